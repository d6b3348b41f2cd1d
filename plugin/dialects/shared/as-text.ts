/** A text in which Markdown finds no syntax. */
export function asText(text: string): string {
  return text.replace(/[\n!-/:-@[-`{-~]/g, (sign) => `&#${sign.charCodeAt(0)};`)
}
