/** The width that generated code keeps to where it can. */
export const WIDTH = 100

/** An array, one element to a line. */
export function listCode(parts: readonly string[]): string {
  return `[\n${parts.map((part) => `${indent(part)},\n`).join('')}]`
}

/** Code, one level deeper. */
export function indent(code: string): string {
  return code.replace(/^/gm, '  ')
}

/** Whether a key needs no quotes, and may follow a dot. */
export function isPlainKey(key: string): boolean {
  return /^[a-z_]\w*$/i.test(key)
}

/** A rule's selector. `isEvery` says that it is meant for several elements. */
export function selectorCode(selector: string, isEvery = false): string {
  return isEvery ? `every(${quote(selector)})` : quote(selector)
}

/** A string literal. */
export function quote(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16)}`)
  if (text.includes("'") && !text.includes('"')) return json
  return `'${json.slice(1, -1).replace(/\\.|'/g, (sign) => (sign === '\\"' ? '"' : sign === "'" ? "\\'" : sign))}'`
}
