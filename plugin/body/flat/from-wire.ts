import { MAX_DEPTH } from '../../report/limits.js'
import { attributesOf, propertiesOf } from '../../tree/attributes.js'
import { escapeAttribute, escapeText } from '../../tree/escape.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { Hole, numberOfName, Row, USUAL_NAMES, type Flat } from './flat-tree.js'
import { isStartTagHole } from './holes.js'
import { BY_FIRST_LETTER, CODE, IS_HEADING, IS_VOID, LINK, RAW, ROOT } from './usual-names.js'
import { Kind, Wire } from './wire.js'

declare module 'hast' {
  interface ElementData {
    /** Marks a link that was written `[[name]]`. */
    isWikilink?: boolean | undefined
  }
}

/** For each byte, how it is written if not as itself, and whether it needs any care. */
interface Escapes {
  written: (string | undefined)[]
  isPlain: Uint8Array
}

function escapesOf(escape: (text: string) => string): Escapes {
  const escapes: Escapes = { written: [], isPlain: new Uint8Array(256).fill(1, 0, 0x80) }
  for (const character of '&<>"\0') {
    if (escape(character) === character) continue
    escapes.written[character.charCodeAt(0)] = escape(character)
    escapes.isPlain[character.charCodeAt(0)] = 0
  }
  return escapes
}

const ESCAPES = { text: escapesOf(escapeText), attribute: escapesOf(escapeAttribute), none: escapesOf(String) }
const LONGEST_ESCAPE = '&quot;'.length
const START_TAGS = USUAL_NAMES.map((name) => `<${name}>`)
const END_TAGS = USUAL_NAMES.map((name) => `</${name}>`)
const WIKILINK = JSON.stringify({ data: { isWikilink: true } })
const NEWLINE = 0x0a
// Nearly every post fits, so writing one needs no new buffer.
const scratch = { units: new Uint16Array(512 * 1024), rows: new Int32Array(8192 * Row.size) }

/**
 * Writes the parser's tree as `HtmlWriter` would write its nodes, but straight from its bytes, without making them. Raw HTML
 * stays as it is, in nodes named `#raw`. `linesBefore` are those of the file before the Markdown.
 */
export function flattenWire(bytes: Uint8Array, linesBefore: number): Flat {
  return new WireFlattener(new Wire(bytes), linesBefore).flatten()
}

class WireFlattener {
  private readonly rows: Int32Array
  private readonly names: string[] = []
  private readonly extras = new Map<number, string>()
  /** In UTF-16, so that a place in it is one in the string, which is then made by a plain copy. */
  private out = scratch.units
  private length = 0
  private count = 0

  constructor(
    private readonly wire: Wire,
    private readonly linesBefore: number,
  ) {
    const most = wire.nodeCount * Row.size
    this.rows = most > scratch.rows.length ? new Int32Array(most) : scratch.rows
  }

  flatten(): Flat {
    const { rows, names, extras } = this
    this.open(0, ROOT!, 0)
    this.children(0, 0, 0)
    // A document that is not empty ends its last line.
    if (this.length > 0 && this.out[this.length - 1] !== NEWLINE) this.append('\n')
    rows[Row.last] = this.count - 1
    rows[Row.innerEnd] = rows[Row.end] = this.length
    const html = Buffer.from(this.out.buffer, 0, 2 * this.length).toString('utf16le')
    return { html, rows: rows.slice(0, this.count * Row.size), names, ids: [], extras }
  }

  /** Starts a node's row, and gives its rank. */
  private open(node: number, name: number, parent: number): number {
    const { rows, wire } = this
    const at = this.count * Row.size
    const linesBefore = wire.placeOf(node, 0) === 0 ? 0 : this.linesBefore
    rows[at + Row.name] = name
    rows[at + Row.parent] = parent
    rows[at + Row.last] = this.count
    rows[at + Row.start] = rows[at + Row.inner] = this.length
    rows[at + Row.hole] = Hole.none
    rows[at + Row.id] = 0
    for (let index = 0; index < 4; index++)
      rows[at + Row.line + index] = wire.placeOf(node, index) + (index % 2 === 0 ? linesBefore : 0)
    return this.count++
  }

  private children(parent: number, rank: number, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError('Too deep')
    const { wire, rows } = this
    const count = wire.childCountOf(parent)
    for (let index = 0; index < count; index++) {
      const node = wire.childOf(parent, index)
      const kind = wire.kindOf(node)
      if (kind === Kind.text) this.copy(wire.stringOf(node), ESCAPES.text)
      else if (kind === Kind.element) this.element(node, rank, depth + 1)
      else {
        const at = this.open(node, RAW!, rank) * Row.size
        this.copy(wire.stringOf(node), ESCAPES.none)
        rows[at + Row.innerEnd] = rows[at + Row.end] = this.length
      }
    }
  }

  private element(node: number, parent: number, depth: number): void {
    const { wire, rows } = this
    const name = wire.stringOf(node)
    const number = this.numberOf(name)
    const rank = this.open(node, number, parent)
    const at = rank * Row.size
    if (this.startTag(node, number, rank) || IS_HEADING[number]) rows[at + Row.hole] = Hole.startTag
    const data = number === CODE ? wire.dataOf(node) : undefined
    if (data !== undefined) this.extras.set(rank, `{"data":${data}}`)
    rows[at + Row.inner] = this.length
    this.children(node, rank, depth)
    rows[at + Row.last] = this.count - 1
    rows[at + Row.innerEnd] = this.length
    if (wire.childCountOf(node) > 0 || !IS_VOID[number]) this.append(END_TAGS[number] ?? `</${wire.decode(name)}>`)
    rows[at + Row.end] = this.length
  }

  /** Says whether it is a hole. */
  private startTag(node: number, number: number, rank: number): boolean {
    const { wire } = this
    if (wire.propertyCountOf(node) === 0 && number < START_TAGS.length) {
      this.append(START_TAGS[number]!)
      return false
    }
    const href = number === LINK ? wire.loneHrefOf(node) : undefined
    if (href === undefined) return this.anyStartTag(node, USUAL_NAMES[number] ?? wire.decode(wire.stringOf(node)))
    this.append('<a href="')
    this.copy(href, ESCAPES.attribute)
    this.append('">')
    if (wire.startsWith(href, 'https://') || wire.startsWith(href, 'http://')) return false
    if (wire.isWrittenAs(node, '[[')) this.extras.set(rank, WIKILINK)
    return true
  }

  private anyStartTag(node: number, tagName: string): boolean {
    const element = { type: 'element' as const, tagName, properties: this.wire.propertiesOf(node), children: [] }
    // As they will be when they are read back.
    element.properties = propertiesOf(attributesOf(element), false)
    const attributes = attributesOf(element)
    this.append(writeStartTag(tagName, attributes))
    return isStartTagHole(attributes)
  }

  private numberOf(name: number): number {
    const { wire } = this
    for (const number of BY_FIRST_LETTER[wire.bytes[wire.startOf(name)]!]!)
      if (wire.equals(name, USUAL_NAMES[number]!)) return number
    return numberOfName(this.wire.decode(name), this.names)
  }

  private append(text: string): void {
    this.reserve(text.length)
    const { out, length } = this
    for (let at = 0; at < text.length; at++) out[length + at] = text.charCodeAt(at)
    this.length += text.length
  }

  private copy(string: number, { written, isPlain }: Escapes): void {
    const { bytes } = this.wire
    const start = this.wire.startOf(string)
    const end = start + this.wire.lengthOf(string)
    this.reserve(LONGEST_ESCAPE * (end - start))
    const { out } = this
    let { length } = this
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!
      if (isPlain[byte] === 1) out[length++] = byte
      else if (byte < 0x80) {
        const escape = written[byte]!
        for (let index = 0; index < escape.length; index++) out[length++] = escape.charCodeAt(index)
      } else {
        // The parser's strings are valid UTF-8, in which each byte after a character's first gives six more bits.
        const later = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
        let point = byte & (0x3f >> later)
        for (let count = later; count > 0; count--) point = (point << 6) | (bytes[++at]! & 0x3f)
        if (later === 3) out[length++] = 0xd800 + ((point - 0x10000) >> 10)
        out[length++] = later === 3 ? 0xdc00 + (point & 0x3ff) : point
      }
    }
    this.length = length
  }

  private reserve(units: number): void {
    if (this.length + units <= this.out.length) return
    const larger = new Uint16Array(2 * (this.length + units))
    larger.set(this.out)
    this.out = larger
  }
}
