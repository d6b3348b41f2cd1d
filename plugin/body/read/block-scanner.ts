import { decodeHTML } from 'entities/decode'
import { MAX_DEPTH } from '../../report/limits.js'
import { escapeComment, escapeText } from '../../tree/escape.js'
import type { FlatBuilder } from '../flat/flat-builder.js'
import { Hole } from '../flat/flat-tree.js'
import type { Reading } from './reading.js'
import { readStartTag } from './start-tags.js'
import { kindOf, mayStandIn, type TagKind } from './tag-kinds.js'

/** What text cannot keep as it is written. */
const UNWRITTEN = /&(?!amp;|lt;|gt;)|[\0\r]/g
const REST_OF_END_TAG = /([a-zA-Z][a-zA-Z\d-]*)[ \t\n]*>/y
const [SLASH, BANG, CLOSE, HYPHEN] = ['/', '!', '>', '-'].map((each) => each.charCodeAt(0))
const [PARAGRAPH, LINK, PRE, TABLE, ROW] = ['p', 'a', 'pre', 'table', 'tr'].map(kindOf)
const ROWS = kindOf('tbody')

/**
 * Reads HTML in one pass, for as long as it is well nested, so that a parser would give just the elements that its tags
 * spell. Nearly all that Markdown makes is, and most of what people write. It is several times quicker than parse5.
 */
export class BlockScanner {
  /** Where reading has got to. */
  at = 0
  /** The HTML before this has been given to the builder. */
  private copied = 0
  private nextUnwritten = -1
  private readonly kinds: TagKind[] = []
  private readonly ranks: number[] = []
  private isInParagraph = false
  private isInLink = false

  constructor(
    private readonly builder: FlatBuilder,
    private readonly reading: Reading,
    private readonly parent: number,
    private readonly afterComment: (value: string, parent: number) => void,
  ) {}

  /** Adds nodes from an offset on. It stops before a block that it cannot read, and gives where that starts. */
  scan(from: number): number {
    const { builder, reading, kinds } = this
    const { html } = reading
    let block = { start: from, copied: from, progress: builder.progress }
    this.at = this.copied = from
    while (this.at < html.length) {
      const found = html.indexOf('<', this.at)
      const start = found < 0 ? html.length : found
      if (start > this.at && !this.text(start)) break
      if (kinds.length === 0) block = { start, copied: this.copied, progress: builder.progress }
      if (found >= 0 && !this.tag(start)) break
    }
    const isWhole = this.at === html.length && kinds.length === 0
    if (!isWhole) {
      builder.backTo(block.progress)
      this.copied = block.copied
      kinds.length = this.ranks.length = 0
      this.isInParagraph = this.isInLink = false
    }
    const end = isWhole ? html.length : block.start
    this.respell(end, end, '')
    return end
  }

  private text(end: number): boolean {
    const { at, reading } = this
    const { html } = reading
    if (this.nextUnwritten < at) {
      UNWRITTEN.lastIndex = at
      this.nextUnwritten = UNWRITTEN.test(html) ? UNWRITTEN.lastIndex - 1 : html.length
    }
    const parent = this.kinds.at(-1)
    if (parent?.isStructure && /[^ \t\n]/.test(html.slice(at, end))) return false
    const close = html.indexOf('>', at)
    if (this.nextUnwritten < end || (close >= 0 && close < end)) {
      const written = html.slice(at, end)
      if (/[\0\r]/.test(written)) return false
      this.respell(at, end, escapeText(decodeHTML(written)))
    }
    this.at = end
    return true
  }

  private tag(start: number): boolean {
    const next = this.reading.html.charCodeAt(start + 1)
    return next === SLASH ? this.endTag(start) : next === BANG ? this.comment(start) : this.startTag(start)
  }

  private startTag(start: number): boolean {
    const { builder, reading, kinds } = this
    const { html } = reading
    let nameEnd = start + 1
    while (isInName(html.charCodeAt(nameEnd), nameEnd === start + 1)) nameEnd++
    const written = html.slice(start + 1, nameEnd)
    const kind = kindOf(written.toLowerCase())
    if (kind === ROW && kinds.at(-1) === TABLE) this.supplyRows(start)
    if (written === '' || !this.mayOpen(kind)) return false
    const isPlain = html.charCodeAt(nameEnd) === CLOSE && written === kind.name
    const tag = isPlain ? undefined : readStartTag(html, kind.name, start, nameEnd)
    const end = isPlain ? nameEnd + 1 : tag?.end
    // A parser drops the first line end of a `<pre>`.
    if (end === undefined || (kind === PRE && /[\n&]/.test(html.charAt(end)))) return false

    const offset = this.offsetOf(start)
    if (tag?.respelled) this.respell(start, end, tag.respelled)
    const inner = this.offsetOf(end)
    const rank = builder.open(kind.name, this.ranks.at(-1) ?? this.parent, offset, inner)
    builder.setHole(rank, tag?.hole ?? (kind.isHeading ? Hole.startTag : Hole.none))
    this.place(rank, start)
    this.at = end
    if (kind.isVoid) builder.close(rank, inner, inner)
    else {
      if (kinds.push(kind) > MAX_DEPTH) throw new RangeError('Too deep')
      this.ranks.push(rank)
      this.setOpen(kind, true)
    }
    return true
  }

  /** People seldom write the `<tbody>` of a table, or its end. */
  private supplyRows(start: number): void {
    const offset = this.offsetOf(start)
    this.respell(start, start, '<tbody>')
    this.ranks.push(this.builder.open(ROWS.name, this.ranks.at(-1)!, offset, this.offsetOf(start)))
    this.kinds.push(ROWS)
  }

  private mayOpen(kind: TagKind): boolean {
    const endsAnother = (kind.endsParagraph && this.isInParagraph) || (kind === LINK && this.isInLink)
    return !endsAnother && mayStandIn(kind, this.kinds.at(-1))
  }

  private setOpen(kind: TagKind, isOpen: boolean): void {
    if (kind === PARAGRAPH) this.isInParagraph = isOpen
    else if (kind === LINK) this.isInLink = isOpen
  }

  private endTag(start: number): boolean {
    const { html } = this.reading
    const kind = this.kinds.at(-1)
    if (!kind) return false
    const offset = this.offsetOf(start)
    let end = start + kind.endTag.length
    if (kind === ROWS && html.startsWith('</table>', start)) this.respell(start, (end = start), kind.endTag)
    else if (!html.startsWith(kind.endTag, start)) {
      REST_OF_END_TAG.lastIndex = start + '</'.length
      if (REST_OF_END_TAG.exec(html)?.[1]!.toLowerCase() !== kind.name) return false
      this.respell(start, (end = REST_OF_END_TAG.lastIndex), kind.endTag)
    }
    this.kinds.pop()
    this.setOpen(kind, false)
    this.builder.close(this.ranks.pop()!, offset, offset + kind.endTag.length)
    this.at = end
    return true
  }

  private comment(start: number): boolean {
    const { builder, reading } = this
    const { html } = reading
    const inner = start + '<!--'.length
    const innerEnd = html.startsWith('<!--', start) ? html.indexOf('-->', inner) : -1
    const value = html.slice(inner, innerEnd)
    if (innerEnd < 0 || value.includes('\r') || escapeComment(value) !== value) return false
    const parent = this.ranks.at(-1) ?? this.parent
    const end = (this.at = innerEnd + '-->'.length)
    const rank = builder.open('#comment', parent, this.offsetOf(start), this.offsetOf(inner))
    builder.close(rank, this.offsetOf(innerEnd), this.offsetOf(end))
    this.place(rank, start)
    this.respell(end, end, '')
    this.afterComment(value, parent)
    return true
  }

  private place(rank: number, start: number): void {
    const place = this.reading.places?.at(start)
    if (place) this.builder.describe(rank, place.position, place.data && { data: place.data })
  }

  /** Where an offset of the HTML that is read will be in the tree's. */
  private offsetOf(offset: number): number {
    return this.builder.html.length + offset - this.copied
  }

  private respell(start: number, end: number, spelling: string): void {
    this.builder.html += this.reading.html.slice(this.copied, start) + spelling
    this.copied = end
  }
}

function isInName(code: number, isFirst: boolean): boolean {
  const lower = code | 0x20
  return (lower >= 0x61 && lower <= 0x7a) || (!isFirst && ((code >= 0x30 && code <= 0x39) || code === HYPHEN))
}
