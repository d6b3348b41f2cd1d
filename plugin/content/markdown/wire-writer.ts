import { MAX_DEPTH } from '../../report/limits.js'
import { attributesOf, type Attribute } from '../../tree/attributes.js'
import { escapeAttribute, escapeText } from '../../tree/escape.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { KIND, Wire } from './wire.js'

/** What `index` holds for each node. Its rank is its place in document order, and `last` that of the last node in it. */
export const INDEX = { node: 0, last: 1, start: 2, end: 3, size: 4 } as const

/** A Markdown text, parsed and written once. It is plain data, so that a worker can send it. */
export interface ParsedMarkdown {
  wire: Uint8Array
  html: string
  /** For each node by its rank: its number in the wire, and where its HTML starts and ends. */
  index: Int32Array
  /** The ranks of the elements that may need more than their HTML: headings, code, and all with an id or a local URL. */
  notable: number[]
  /** The ranks of the pieces of raw HTML. */
  raw: number[]
}

/** For each byte, how it is written if not as itself. */
type Escapes = (Buffer | undefined)[]

const escapesOf = (escape: (text: string) => string): Escapes =>
  Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).map((character) =>
    escape(character) === character ? undefined : Buffer.from(escape(character)),
  )
const ESCAPES = { text: escapesOf(escapeText), attribute: escapesOf(escapeAttribute), none: escapesOf(String) }
const LONGEST_ESCAPE = '&quot;'.length
const VOID_TAGS = ['br', 'hr', 'img', 'input']
const NOTABLE_TAGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'pre']
const INERT = /^(?:class|title|alt|start|type|checked|disabled)$/
const [OPEN, SLASH, CLOSE] = Buffer.from('</>')
// Nearly every post fits, so writing one needs no new buffer.
const scratch = Buffer.allocUnsafeSlow(256 * 1024)

/** Writes the parser's tree as `HtmlWriter` would write its nodes, but from bytes to bytes, without making them. */
export function writeWire(bytes: Uint8Array): ParsedMarkdown {
  return new WireWriter(new Wire(bytes)).write()
}

class WireWriter {
  private readonly index: Int32Array
  private readonly notable: number[] = []
  private readonly raw: number[] = []
  private out = scratch
  private length = 0
  /** How many more bytes have been written than the string will have characters. */
  private surplus = 0
  private count = 0

  constructor(private readonly wire: Wire) {
    this.index = new Int32Array(wire.nodeCount * INDEX.size)
  }

  write(): ParsedMarkdown {
    const { wire, notable, raw } = this
    this.node(0, 0)
    const html = this.out.toString(this.surplus === 0 ? 'latin1' : 'utf8', 0, this.length)
    return { wire: wire.bytes, html, index: this.index.subarray(0, this.count * INDEX.size), notable, raw }
  }

  private node(node: number, depth: number): void {
    const { wire, index } = this
    const rank = this.count++
    const at = rank * INDEX.size
    const kind = wire.kindOf(node)
    index[at + INDEX.node] = node
    index[at + INDEX.start] = this.length - this.surplus
    if (kind === KIND.text) this.copy(wire.stringOf(node), ESCAPES.text)
    else if (kind === KIND.element) this.element(node, rank, depth)
    else if (kind === KIND.root) this.children(node, depth)
    else {
      this.raw.push(rank)
      this.copy(wire.stringOf(node), ESCAPES.none)
    }
    index[at + INDEX.last] = this.count - 1
    index[at + INDEX.end] = this.length - this.surplus
  }

  private children(node: number, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError('Too deep')
    const count = this.wire.childCountOf(node)
    for (let child = 0; child < count; child++) this.node(this.wire.childOf(node, child), depth + 1)
  }

  private element(node: number, rank: number, depth: number): void {
    const { wire } = this
    const name = wire.stringOf(node)
    if (this.startTag(node, name) || this.isOneOf(name, NOTABLE_TAGS)) this.notable.push(rank)
    if (wire.childCountOf(node) === 0 && this.isOneOf(name, VOID_TAGS)) return
    this.children(node, depth)
    this.reserve(2)
    this.out[this.length++] = OPEN!
    this.out[this.length++] = SLASH!
    this.copy(name, ESCAPES.none)
    this.out[this.length++] = CLOSE!
  }

  /** Says whether its attributes make it notable. */
  private startTag(node: number, name: number): boolean {
    const { wire } = this
    const href = wire.loneHrefOf(node)
    if (href === undefined && wire.propertyCountOf(node) > 0) {
      const tagName = wire.decode(name)
      const attributes = attributesOf({ type: 'element', tagName, properties: wire.propertiesOf(node), children: [] })
      const tag = writeStartTag(tagName, attributes)
      this.reserve(3 * tag.length)
      const written = this.out.write(tag, this.length)
      this.length += written
      this.surplus += written - tag.length
      return !attributes.every(isInert)
    }
    this.ascii('<')
    this.copy(name, ESCAPES.none)
    if (href !== undefined) {
      this.ascii(' href="')
      this.copy(href, ESCAPES.attribute)
      this.ascii('"')
    }
    this.ascii('>')
    return href !== undefined && !wire.startsWith(href, 'https://') && !wire.startsWith(href, 'http://')
  }

  private isOneOf(name: number, names: readonly string[]): boolean {
    const length = this.wire.lengthOf(name)
    for (let index = 0; index < names.length; index++)
      if (names[index]!.length === length && this.wire.startsWith(name, names[index]!)) return true
    return false
  }

  private ascii(text: string): void {
    this.reserve(text.length)
    for (let at = 0; at < text.length; at++) this.out[this.length++] = text.charCodeAt(at)
  }

  /** Leaves room for one byte more. */
  private copy(string: number, escapes: Escapes): void {
    const { bytes } = this.wire
    const start = this.wire.startOf(string)
    const end = start + this.wire.lengthOf(string)
    this.reserve(LONGEST_ESCAPE * (end - start) + 1)
    const { out } = this
    let { length } = this
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!
      const escape = byte <= CLOSE! ? escapes[byte] : undefined
      if (escape !== undefined) {
        for (let each = 0; each < escape.length; each++) out[length++] = escape[each]!
        continue
      }
      out[length++] = byte
      // In UTF-8 a character's later bytes start with the bits 10, and one of four bytes is two in JavaScript.
      if (byte >= 0x80) this.surplus += byte < 0xc0 ? 1 : byte >= 0xf0 ? -1 : 0
    }
    this.length = length
  }

  private reserve(bytes: number): void {
    if (this.length + bytes > this.out.length) this.out = Buffer.concat([this.out], 2 * (this.length + bytes))
  }
}

function isInert([name, value]: Attribute): boolean {
  if (name === 'href' || name === 'src') return /^https?:\/\//.test(String(value))
  return name === 'style' ? !/[(@]/.test(String(value)) : INERT.test(name)
}
