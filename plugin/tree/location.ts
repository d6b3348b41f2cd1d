import { host } from './host.js'

/** A file or URL, and where known a line and column in it, counted from 1. */
export interface Location {
  file: string
  line?: number | undefined
  column?: number | undefined
  /** The text that the line counts in, when it is not on disk. */
  text?: string | undefined
}

const FRAME_WIDTH = 120

/** The location of an offset in a file's text. */
export function locationAt(file: string, text: string, offset: number): Location {
  const before = text.slice(0, offset)
  return { file, text, line: before.split('\n').length, column: offset - before.lastIndexOf('\n') }
}

/** `file:line:column`, with as much of it as is known. */
export function showLocation({ file, line, column }: Location): string {
  return [host.showPath(file), line, line && column].filter(Boolean).join(':')
}

/** The line at a location and the one before it, with a caret under the column. */
export function frameOf({ file, line, column, text }: Location): string | undefined {
  const lines = line && text !== '' ? (text ?? host.readText(file))?.split(/\r?\n/) : undefined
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
