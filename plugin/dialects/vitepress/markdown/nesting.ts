import { continuationAt } from '../../shared/indentation.js'

/** The marks of quotes and list items, and the indentation, that a line starts with. */
export const LINE_START: RegExp = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+[ \t>]*)*/

const CODE_INDENT = 4

/** How far a line is indented, with the marks of quotes. */
export function indentOf(line: string): number {
  return widthOf(/^[ \t>]*/.exec(line)![0])
}

/** For each line, the column at which the blocks of its list item or quote start. */
export function marginsOf(lines: readonly string[]): number[] {
  const items: number[] = []
  return lines.map((line) => {
    const start = LINE_START.exec(line)![0]
    if (start !== line) while (indentOf(line) < (items.at(-1) ?? 0)) items.pop()
    if (/[^ \t>]/.test(start) && indentOf(line) < (items.at(-1) ?? 0) + CODE_INDENT + start.lastIndexOf('>') + 1)
      items.push(widthOf(continuationAt(line, line.length)))
    const quote = start.includes('>') ? widthOf(start.slice(0, start.lastIndexOf('>') + 2)) : 0
    return Math.max(quote, items.at(-1) ?? 0)
  })
}

/** Whether a line is indented so far from its margin that it can start no block but code. */
export function isDeep(line: string, margin: number): boolean {
  return indentOf(line) - margin >= CODE_INDENT
}

function widthOf(start: string): number {
  return [...start].reduce((width, sign) => width + (sign === '\t' ? CODE_INDENT - (width % CODE_INDENT) : 1), 0)
}
