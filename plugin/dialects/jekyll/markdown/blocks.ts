import { MAX_DEPTH } from '../../../report/limits.js'
import { plainHtmlOf } from '../../../body/satteri/satteri-parser.js'
import { highlightAsFence } from '../templates/highlight-block.js'
import { asText } from '../../shared/as-text.js'
import { instruction } from '../../shared/instructions.js'
import { convertHtmlBlock, HTML_START } from './html-blocks.js'
import { BLOCK_END, endOfFence, ITEM, readList, RULE } from './lists.js'
import { FEATURES, type KramdownOptions } from './options.js'
import { ATTRIBUTES, convertSpans, TEXT_START } from './spans.js'
import { convertTable } from './tables.js'

const ATTRIBUTE_LINE = new RegExp(`^ {0,3}(?:${ATTRIBUTES}[ \t]*)+$`)
const ITEM_ATTRIBUTES = new RegExp(`^${ATTRIBUTES}[ \t]*`)
const HEADING = /^(#{1,6}[ \t].*?)(?:[ \t]+\{#([A-Za-z][\w:-]*)\})?[ \t]*$/
const QUOTE = /^ {0,3}> ?/
const EXTENSION = /^ {0,3}\{::(comment|nomarkdown|options)\b([^}]*)\}/
const LINK_DEFINITION = /^( {0,3}\[(?!\^)[^\]]+\]:[ \t]*)([^\s<].*?|<.*?>)((?:[ \t]+["'(].*["')])?[ \t]*)$/
/** To CommonMark a tag alone on a line starts a block of HTML, and so does a comment. */
const TAKEN_FOR_HTML =
  /^ {0,3}(?=<(?:a|b|br|em|i|img|small|span|strong|sub|sup|u)\b[^>]*>[ \t]*(?:\n|$))|(?<=\n) {0,3}(?=<!--)/g
const INTERRUPTS = /^ {0,3}(?:>|`{3,}[^`]*$|~{3}|\{::comment\}\s*$|\[\^[^\]]+\]:)|^#{1,6}[ \t]/

/** A text of kramdown as CommonMark, with instructions for what the tree must be given later. */
export function toCommonMark(text: string, options: KramdownOptions, depth = 0): string {
  if (depth > MAX_DEPTH) throw new RangeError('Too deep')
  return new BlockConverter(text, options, depth).convert()
}

/** The same as HTML, for `markdownify` and excerpts. */
export function toHtml(text: string, options: KramdownOptions): string {
  return plainHtmlOf(toCommonMark(text, options), FEATURES).replaceAll(TEXT_START, '')
}

class BlockConverter {
  private readonly made: string[] = []
  private readonly lines: string[]
  /** Where each line ends in the text. */
  private readonly ends: number[]
  private at = 0

  constructor(
    private readonly text: string,
    private options: KramdownOptions,
    private readonly depth: number,
  ) {
    let end = -1
    this.lines = text.split('\n')
    this.ends = this.lines.map((line) => (end += line.length + 1))
  }

  convert(): string {
    while (this.at < this.lines.length) this.block(this.lines[this.at]!)
    return this.made.join('\n')
  }

  private block(line: string): void {
    const { lines, at } = this
    if (/^(?:\s*$| {4}|\t)/.test(line) || RULE.test(line)) return this.put(line)
    const fenceEnd = endOfFence(lines, at)
    if (fenceEnd) return this.put(lines.slice(at, fenceEnd).join('\n'), fenceEnd)
    if (ITEM.test(line)) return this.list()
    if (QUOTE.test(line)) return this.quote()
    if (HTML_START.test(line)) return this.html()
    if (/^ {0,3}<!--/.test(line)) return this.upTo(/-->/, (comment) => comment)
    if (EXTENSION.test(line)) return this.extension(line)
    if (ATTRIBUTE_LINE.test(line)) return this.attributes(line)
    if (/^\^\s*$/.test(line)) return this.put('<!---->')
    if (/^ {0,3}\*\[.+?\]:/.test(line)) return this.put(instruction('abbreviation', line.trim()))
    const [, label, target, title] = LINK_DEFINITION.exec(line) ?? []
    if (target) return this.put(/^[^<].* /.test(target) ? `${label}<${target}>${title}` : line)
    const [, heading, id] = HEADING.exec(line) ?? []
    if (heading) return this.put(convertSpans(heading) + (id ? `\n${instruction('before', `#${id}`)}` : ''))
    if (!(/^ {0,3}\$\$/.test(line) && this.math()) && !this.table()) this.paragraph()
  }

  private put(text: string, next = this.at + 1): void {
    this.made.push(text)
    this.at = next
  }

  /** Puts out the first characters of what is left as a block. The rest of their last line starts the next. */
  private putStart(text: string, length: number): void {
    const { lines } = this
    let left = length
    while (left > lines[this.at]!.length) left -= lines[this.at++]!.length + 1
    const rest = lines[this.at]!.slice(left).trimStart()
    if (rest) lines[this.at] = rest
    else this.at++
    const isApart = (line = ''): boolean => line.trim() === ''
    if (!isApart(this.made.at(-1))) this.made.push('')
    this.made.push(text, ...(isApart(lines[this.at]) ? [] : ['']))
  }

  private rest(): string {
    return this.text.slice(this.ends[this.at]! - this.lines[this.at]!.length)
  }

  private inner(text: string): string {
    return toCommonMark(text, this.options, this.depth + 1)
  }

  private upTo(end: RegExp, change: (text: string) => string): void {
    const rest = this.rest()
    const found = end.exec(rest)
    if (!found) return this.paragraph()
    const length = found.index + found[0].length
    this.putStart(change(rest.slice(0, length)), length)
  }

  private list(): void {
    const { items, end } = readList(this.lines, this.at)
    const made = items.map(({ marker, lines }) => {
      const text = lines
        .join('\n')
        .replace(ITEM_ATTRIBUTES, (_, list: string) => TEXT_START + instruction('around', list))
      return `${marker} ${this.inner(text).replace(/\n(?=.)/g, `\n${' '.repeat(marker.length + 1)}`)}`
    })
    this.put(made.join('\n'), end)
  }

  private quote(): void {
    const end = this.endOfRun((line) => BLOCK_END.test(line))
    const held = this.lines.slice(this.at, end).map((line) => line.replace(QUOTE, ''))
    this.put(this.inner(held.join('\n')).replace(/^/gm, '> '), end)
  }

  private html(): void {
    const { made, length } = convertHtmlBlock(this.rest(), {
      isEverywhere: this.options.parsesHtml,
      blocks: (text) => this.inner(text),
      spans: (text) => toHtml(TEXT_START + text, this.options).replace(/^<p>|<\/p>\s*$/g, ''),
    })
    this.putStart(highlightAsFence(made) ?? made.trimStart(), length)
  }

  private extension(line: string): void {
    const [start, name, settings] = EXTENSION.exec(line)!
    const parsesHtml = /parse_block_html=["'](\w+)/.exec(settings!)?.[1]
    if (parsesHtml) this.options = { ...this.options, parsesHtml: parsesHtml === 'true' }
    if (settings!.endsWith('/')) return this.putStart('', start.length)
    this.upTo(/\{:\/\w*\}/, (text) =>
      name === 'nomarkdown'
        ? `</wbr>${`\n${text.slice(start.length, text.lastIndexOf('{'))}`.replace(/\n\s*\n/g, '\n')}`
        : '',
    )
  }

  private attributes(line: string): void {
    const lists = Array.from(line.matchAll(new RegExp(ATTRIBUTES, 'g')), ([, list]) => list).join(' ')
    let above = this.at - 1
    while (above >= 0 && ATTRIBUTE_LINE.test(this.lines[above]!)) above--
    const side = this.lines[above]?.trim() ? 'before' : 'after'
    this.put(instruction(/^\w[\w-]*:/.test(lists) ? 'definition' : side, lists))
  }

  /** kramdown leaves a formula for a script to set, between the signs that MathJax and KaTeX look for. */
  private math(): boolean {
    const [all, formula] = /^ *\$\$((?:(?!\$\$)[^])+)\$\$[ \t]*(?=\n\s*\n|\n\{:|\s*$)/.exec(this.rest()) ?? []
    if (all) this.putStart(asText(`\\[${formula!.trim()}\\]`), all.length)
    return all !== undefined
  }

  private table(): boolean {
    const { lines, at } = this
    const end = lines[at]!.includes('|') ? this.endOfRun((line) => BLOCK_END.test(line)) : at
    const table = convertTable(lines.slice(at, end))
    if (table) this.put(`${this.made.at(-1) ? '\n' : ''}${table.join('\n')}`, end)
    return table !== undefined
  }

  private paragraph(): void {
    const { lines, at } = this
    const isUnderlined = /^[-=]+\s*$/.test(lines[at + 1] ?? '')
    const interrupts = (line: string): boolean => [BLOCK_END, INTERRUPTS, ITEM].some((each) => each.test(line))
    const end = isUnderlined ? at + 1 : this.endOfRun(interrupts)
    const text = convertSpans(lines.slice(at, end).join('\n'))
      .replace(TAKEN_FOR_HTML, TEXT_START)
      .replace(/^( {0,3}\d+)\)/gm, '$1\\)')
    if (isUnderlined) return this.put(`${text}\n${lines[end]}`, end + 1)
    this.put(this.options.breaksLines ? text.replace(/(?<!\\)\n/g, '  \n') : text, end)
  }

  /** The first line after this one that is blank, or of which `ends` is true. */
  private endOfRun(ends: (line: string) => boolean): number {
    const { lines } = this
    let end = this.at + 1
    while (end < lines.length && lines[end]!.trim() !== '' && !ends(lines[end]!)) end++
    return end
  }
}
