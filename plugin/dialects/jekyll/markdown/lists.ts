import { HTML_START } from './html-blocks.js'
import { ATTRIBUTES } from './spans.js'

/** An item of a list, or a definition, with its lines moved to the margin. */
interface Item {
  marker: string
  lines: string[]
}

/** The first line of an item. */
export const ITEM: RegExp = /^( {0,3})([*+:-]|\d{1,9}\.)([ \t]+)(.*)$/

/** A line that draws a rule. */
export const RULE: RegExp = /^ {0,3}([-*_])(?:[ \t]*\1){2,}[ \t]*$/

/** A line that ends the block before it, even with no blank line between. */
export const BLOCK_END: RegExp = new RegExp(`^ {0,3}(?:${ATTRIBUTES}|\\^)\\s*$|${HTML_START.source}`, 'i')

const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/

/** The index of the line after the fenced block that starts at some line, if one does and is closed. */
export function endOfFence(lines: readonly string[], start: number): number | undefined {
  const fence = FENCE.exec(lines[start]!)?.[1]
  if (!fence) return undefined
  const closing = new RegExp(`^ {0,${lines[start]!.indexOf(fence) + 3}}${fence}+\\s*$`)
  for (let at = start + 1; at < lines.length; at++) if (closing.test(lines[at]!)) return at + 1
  return undefined
}

/** The list that starts at some line, and where it ends. kramdown asks less indentation of an item's lines than CommonMark does. */
export function readList(lines: readonly string[], start: number): { items: Item[]; end: number } {
  const first = ITEM.exec(lines[start]!)![2]!
  const items: Item[] = []
  let width = 4
  let at = start
  for (; at < lines.length; at++) {
    const line = expanded(lines[at]!)
    const [, lead = '', marker, gap = '', text = ''] = (!RULE.test(line) && ITEM.exec(line)) || []
    if (marker && kindOf(marker) === kindOf(first) && lead.length < width) {
      width = lead.length + marker.length
      width += gap[0] === '\t' ? 4 - (width % 4) : gap.length
      items.push({ marker: kindOf(marker) === '1' ? marker : first, lines: [text] })
      continue
    }
    const indentation = line.search(/\S|$/)
    const isLazy = lines[at - 1]!.trim() !== '' && !BLOCK_END.test(line) && !/^#+ /.test(line) && !RULE.test(line)
    if (line.trim() !== '' && indentation < width && !isLazy) break
    const margin = new RegExp(`^ {0,${Math.min(width, indentation)}}`)
    const end = endOfFence(lines, at) ?? at + 1
    for (const each of lines.slice(at, end)) items.at(-1)!.lines.push(expanded(each).replace(margin, ''))
    at = end - 1
  }
  return { items, end: at }
}

function kindOf(marker: string): string {
  return marker.replace(/[*+]/, '-').replace(/\d+\./, '1')
}

function expanded(line: string): string {
  return line.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length))
}
