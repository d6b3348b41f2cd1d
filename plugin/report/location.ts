import { currentHost, type Location } from './host.js'

export type { Location }

const FRAME_WIDTH = 120

/** The location of an offset in a file's text. */
export function locationAt(file: string, text: string, offset: number): Location {
  const before = text.slice(0, offset)
  return { file, text, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') }
}

/** A path as a message shows it. */
export function showPath(file: string): string {
  return currentHost().showPath(file)
}

/** `file:line:column`, with as much of it as is known. */
export function showLocation({ file, line, column }: Location): string {
  return [showPath(file), line, line && column].filter(Boolean).join(':')
}

/** The line at a location and the one before it, with a caret under the column. */
export function frameOf({ file, line, column, text }: Location): string | undefined {
  const lines = line && text !== '' ? (text ?? currentHost().readText(file))?.split(/\r?\n/) : undefined
  if (!line || lines?.[line - 1] === undefined) return undefined
  const skipped = Math.max(0, (column ?? 0) - FRAME_WIDTH + 20)
  const width = String(line).length
  const rows = [line - 1, line]
    .filter((number) => number > 0)
    .map((number) => {
      // Control characters in a broken file must not reach the terminal.
      const shown = lines[number - 1]!.slice(skipped, skipped + FRAME_WIDTH).replace(/\p{Cc}/gu, ' ')
      return `  ${String(number).padStart(width)} | ${shown}`.trimEnd()
    })
  if (column) rows.push(`  ${' '.repeat(width)} | ${' '.repeat(column - skipped - 1)}^`)
  return rows.join('\n')
}
