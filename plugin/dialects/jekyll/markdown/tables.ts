import { instruction } from '../../shared/instructions.js'
import { convertSpans } from './spans.js'

const RULE = /^[+|: \t]*[-=][-=+|: \t]*$/
const CELL_PART = /(`+).*?\1|<code.*?<\/code>|\$\$.*?\$\$|\\.|[^]/g

/** Some lines as a table of GFM, if kramdown takes them for one. It needs only a bar in each line, and no head. */
export function convertTable(lines: readonly string[]): string[] | undefined {
  if (!lines.every((line) => line.includes('|'))) return undefined
  const rows = lines.filter((line) => !RULE.test(line)).map(cellsOf)
  if (rows.length === 0 || !rows.every((cells) => cells !== undefined)) return undefined
  const firstRow = lines.findIndex((line) => !RULE.test(line))
  const rule = lines[firstRow + 1]
  const hasHead = rule !== undefined && RULE.test(rule) && rows.length > 1
  const aligns = (hasHead && rule.match(/:?-+:?/g)) || []
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0)
  const lineOf = (cells: readonly string[], empty = ''): string =>
    `| ${Array.from({ length: width }, (_, index) => cells[index] ?? empty).join(' | ')} |`
  const head = hasHead ? rows.shift()! : [instruction('headless')]
  return [lineOf(head), lineOf(aligns, '-'), ...rows.map((cells) => lineOf(cells))]
}

function cellsOf(line: string): string[] | undefined {
  const cells = ['']
  for (const [part] of line.trim().matchAll(CELL_PART)) {
    if (part === '|') cells.push('')
    else cells[cells.length - 1] += part
  }
  if (cells.length === 1) return undefined
  const inner = cells.slice(cells[0] === '' ? 1 : 0, cells.at(-1) === '' ? -1 : undefined)
  return inner.map((cell) => convertSpans(cell.trim()).replace(/(?<!\\)\|/g, '\\|'))
}
