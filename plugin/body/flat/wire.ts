import type { Properties } from 'hast'

// The layout of satteri's buffer, in words of four bytes. It is no stable API, so package.json names satteri exactly.
const HEADER = { nodeSize: 4, nodeCount: 5, nodes: 6, children: 8, data: 10, pool: 12, extraCount: 14, extras: 15 }
const enum NodeWord {
  kind = 1,
  offset = 3,
  line = 5,
  children = 9,
  childCount = 10,
  data = 11,
}
const enum ElementWord {
  propertyCount = 2,
  properties = 4,
}
const enum PropertyWord {
  kind = 2,
  value = 3,
  size = 5,
}

/** The kinds of node that Markdown makes, apart from the root and raw HTML. */
export const enum Kind {
  element = 1,
  text = 2,
}

const VALUES: Record<number, (text: string) => Properties[string]> = {
  0: (text) => text,
  1: () => true,
  3: (text) => text.split(' ').filter(Boolean),
  4: (text) => text.split(',').map((each) => each.trim()),
  5: Number,
}

/**
 * The hast tree that the parser made, in the buffer that it came in. Nodes go by their numbers there. A string is the
 * word at which its offset and length stand, so it can be copied or compared without being decoded.
 */
export class Wire {
  readonly bytes: Buffer
  private readonly words: Uint32Array
  private readonly nodes: number
  private readonly nodeSize: number
  private readonly children: number
  private readonly data: number
  private readonly pool: number
  private extras: Map<number, string> | undefined

  constructor(given: Uint8Array) {
    const { buffer, byteOffset, length } = given.byteOffset % 4 === 0 ? given : new Uint8Array(given)
    this.bytes = Buffer.from(buffer, byteOffset, length)
    const words = (this.words = new Uint32Array(buffer, byteOffset, length >> 2))
    this.nodes = words[HEADER.nodes]! >> 2
    this.nodeSize = words[HEADER.nodeSize]! >> 2
    this.children = words[HEADER.children]! >> 2
    this.data = words[HEADER.data]!
    this.pool = words[HEADER.pool]!
  }

  get nodeCount(): number {
    return this.words[HEADER.nodeCount]!
  }

  kindOf(node: number): number {
    return this.field(node, NodeWord.kind) & 0xff
  }

  childCountOf(node: number): number {
    return this.field(node, NodeWord.childCount)
  }

  childOf(node: number, index: number): number {
    return this.words[this.children + this.field(node, NodeWord.children) + index]!
  }

  /** The first and last line and column, by an index from 0 to 3. They are 0 for a node that the parser made up. */
  placeOf(node: number, index: number): number {
    return this.field(node, NodeWord.line + index)
  }

  /** Whether a node was written starting with these ASCII characters. The strings begin with the source. */
  isWrittenAs(node: number, start: string): boolean {
    return this.hasAt(this.pool + this.field(node, NodeWord.offset), start)
  }

  /** An element's name, or the value of any other node. */
  stringOf(node: number): number {
    return (this.data + this.field(node, NodeWord.data)) >> 2
  }

  /** Where a string's bytes start. */
  startOf(string: number): number {
    return this.pool + this.words[string]!
  }

  lengthOf(string: number): number {
    return this.words[string + 1]!
  }

  /** Whether a string starts with these ASCII characters. */
  startsWith(string: number, ascii: string): boolean {
    return this.lengthOf(string) >= ascii.length && this.hasAt(this.startOf(string), ascii)
  }

  equals(string: number, ascii: string): boolean {
    return this.lengthOf(string) === ascii.length && this.startsWith(string, ascii)
  }

  decode(string: number): string {
    const start = this.startOf(string)
    return this.bytes.toString('utf8', start, start + this.lengthOf(string))
  }

  propertyCountOf(element: number): number {
    return this.words[this.stringOf(element) + ElementWord.propertyCount]!
  }

  /** The value of an element's `href`, if that is all that it has, as with nearly every link. */
  loneHrefOf(element: number): number | undefined {
    const name = this.stringOf(element) + ElementWord.properties
    const isLone = this.propertyCountOf(element) === 1 && this.equals(name, 'href')
    return isLone && (this.words[name + PropertyWord.kind]! & 0xff) === 0 ? name + PropertyWord.value : undefined
  }

  propertiesOf(element: number): Properties {
    const properties: Properties = {}
    for (let index = 0; index < this.propertyCountOf(element); index++) {
      const name = this.stringOf(element) + ElementWord.properties + index * PropertyWord.size
      const read = VALUES[this.words[name + PropertyWord.kind]! & 0xff]
      if (read) properties[this.decode(name)] = read(this.decode(name + PropertyWord.value))
    }
    return properties
  }

  /** A node's `data` as JSON, as a fence has for its language and the words after that. */
  dataOf(node: number): string | undefined {
    return this.words[HEADER.extraCount] === 0 ? undefined : (this.extras ??= this.readExtras()).get(node)
  }

  private hasAt(start: number, ascii: string): boolean {
    for (let at = 0; at < ascii.length; at++) if (this.bytes[start + at] !== ascii.charCodeAt(at)) return false
    return true
  }

  private field(node: number, field: number): number {
    return this.words[this.nodes + node * this.nodeSize + field]!
  }

  private readExtras(): Map<number, string> {
    const { bytes, words } = this
    const extras = new Map<number, string>()
    for (let at = words[HEADER.extras]!, count = words[HEADER.extraCount]!; count > 0; count--) {
      const end = at + 8 + bytes.readUInt32LE(at + 4)
      extras.set(bytes.readUInt32LE(at), bytes.toString('utf8', at + 8, end))
      at = end
    }
    return extras
  }
}
