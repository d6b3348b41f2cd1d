import type { Element, Root, RootContent, Text } from 'hast'
import { freeze } from '../../tree/children.js'
import { withFold, type Fold, type Sought } from '../../tree/fold.js'
import { setOrigin, type Source } from '../../tree/origin.js'
import { INDEX, type ParsedMarkdown } from './wire-writer.js'
import { KIND, Wire } from './wire.js'

type Position = NonNullable<Element['position']>

declare module 'hast' {
  interface ElementData {
    /** Marks a link that was written `[[name]]`. */
    isWikilink?: boolean | undefined
  }
}

const NO_PROPERTIES = Object.freeze({})

/** Makes hast nodes of parsed Markdown, each when it is first asked for. Nodes go by their ranks in document order. */
export class MarkdownNodes {
  readonly wire: Wire
  /** The notable elements that have been handed out, by rank. Whoever took them may change them before they are frozen. */
  private readonly lifted = new Map<number, Element>()
  private readonly counts = new Map<Sought, Int32Array>()

  /** `linesBefore` are those of the file before the Markdown. */
  constructor(
    readonly parsed: ParsedMarkdown,
    private readonly source: Source,
    private readonly linesBefore: number,
  ) {
    this.wire = new Wire(parsed.wire)
  }

  /** What follows the last node: a document that is not empty ends its last line. */
  get ending(): string {
    const { html } = this.parsed
    return html === '' || html.endsWith('\n') ? '' : '\n'
  }

  /** The whole, folded. */
  root(): Root {
    return withFold<Root>({ type: 'root' }, new MarkdownFold(this, 0, this.ending))
  }

  /** The notable elements from one rank to another, in document order. */
  lift(from: number, to: number): Element[] {
    const { notable } = this.parsed
    const elements: Element[] = []
    for (let at = firstFrom(notable, from); notable[at]! <= to; at++) {
      elements.push(this.element(notable[at]!))
      this.lifted.set(notable[at]!, elements.at(-1)!)
    }
    return elements
  }

  /** The siblings from one rank to another. */
  siblings(from: number, to: number): RootContent[] {
    const nodes: RootContent[] = []
    for (let rank = from; rank <= to; rank = this.lastIn(rank) + 1) {
      if (this.isElement(rank)) nodes.push(this.lifted.get(rank) ?? freeze(this.element(rank)))
      else {
        const before = nodes.at(-1)?.type === 'text' ? (nodes.pop() as Text).value : ''
        nodes.push(
          Object.freeze({ type: 'text', value: before + this.wire.decode(this.wire.stringOf(this.nodeAt(rank))) }),
        )
      }
    }
    return nodes
  }

  /** The HTML of the siblings from one rank to another. */
  write(from: number, to: number, writeElement: (element: Element) => string): string {
    const { html, notable } = this.parsed
    let written = ''
    let done = this.startOf(from)
    for (let at = firstFrom(notable, from); notable[at]! <= to; at++) {
      const rank = notable[at]!
      if (this.startOf(rank) < done) continue
      written += html.slice(done, this.startOf(rank)) + writeElement(this.lifted.get(rank)!)
      done = this.endOf(rank)
    }
    let last = from
    while (this.lastIn(last) < to) last = this.lastIn(last) + 1
    return written + html.slice(done, this.endOf(last))
  }

  /** Whether a sought element may be among the nodes from one rank to another. */
  holds(from: number, to: number, sought: Sought): boolean {
    let counts = this.counts.get(sought)
    if (!counts) {
      counts = new Int32Array(this.lastIn(0) + 2)
      for (let rank = 0; rank + 1 < counts.length; rank++)
        counts[rank + 1] = counts[rank]! + Number(this.mayBe(rank, sought))
      this.counts.set(sought, counts)
    }
    const { notable } = this.parsed
    // What has been lifted may have been changed since.
    return counts[to + 1]! > counts[from]! || notable[firstFrom(notable, from)]! <= to
  }

  /** A node's place in the file. One that the parser made up has that of the nearest before it. */
  positionOf(rank: number): Position {
    const { wire, linesBefore } = this
    while (rank > 0 && wire.placeOf(this.nodeAt(rank), 0) === 0) rank--
    const node = this.nodeAt(rank)
    return {
      start: { line: linesBefore + wire.placeOf(node, 0), column: wire.placeOf(node, 1) },
      end: { line: linesBefore + wire.placeOf(node, 2), column: wire.placeOf(node, 3) },
    }
  }

  /** What the parser knows of an element beyond its HTML. */
  dataOf(rank: number, tagName: string): Element['data'] {
    const node = this.nodeAt(rank)
    if (tagName === 'code') return this.wire.dataOf(node) as Element['data']
    const href = tagName === 'a' ? this.wire.loneHrefOf(node) : undefined
    const mayBeWikilink = href !== undefined && !this.wire.startsWith(href, 'http')
    return mayBeWikilink && this.wire.isWrittenAs(node, '[[') ? { isWikilink: true } : undefined
  }

  isElement(rank: number): boolean {
    return this.wire.kindOf(this.nodeAt(rank)) === KIND.element
  }

  /** The rank of the last node inside one. */
  lastIn(rank: number): number {
    return this.parsed.index[rank * INDEX.size + INDEX.last]!
  }

  /** Where a node's HTML starts. */
  startOf(rank: number): number {
    return this.parsed.index[rank * INDEX.size + INDEX.start]!
  }

  endOf(rank: number): number {
    return this.parsed.index[rank * INDEX.size + INDEX.end]!
  }

  private nodeAt(rank: number): number {
    return this.parsed.index[rank * INDEX.size + INDEX.node]!
  }

  private element(rank: number): Element {
    const { wire } = this
    const node = this.nodeAt(rank)
    const tagName = wire.decode(wire.stringOf(node))
    const properties = wire.propertyCountOf(node) > 0 ? wire.propertiesOf(node) : NO_PROPERTIES
    const element: Element =
      this.lastIn(rank) > rank
        ? withFold<Element>({ type: 'element', tagName, properties }, new MarkdownFold(this, rank))
        : { type: 'element', tagName, properties, children: [] }
    element.position = this.positionOf(rank)
    const data = this.dataOf(rank, tagName)
    if (data) element.data = data
    setOrigin(element, this.source)
    return element
  }

  private mayBe(rank: number, sought: Sought): boolean {
    const { wire } = this
    const node = this.nodeAt(rank)
    if (wire.kindOf(node) !== KIND.element) return false
    if (sought.tagName) return wire.equals(wire.stringOf(node), sought.tagName)
    if (wire.propertyCountOf(node) === 0) return false
    if (wire.loneHrefOf(node) !== undefined) return sought.attributeNames.includes('href')
    return sought.matches({ type: 'element', tagName: '', properties: wire.propertiesOf(node), children: [] })
  }
}

class MarkdownFold implements Fold {
  private made: RootContent[] | undefined

  constructor(
    private readonly nodes: MarkdownNodes,
    private readonly rank: number,
    private readonly ending = '',
  ) {}

  get children(): RootContent[] {
    if (!this.made) {
      const { nodes, rank, ending } = this
      this.made = nodes.siblings(rank + 1, nodes.lastIn(rank))
      if (ending) this.made.push(Object.freeze({ type: 'text', value: ending }))
      Object.freeze(this.made)
    }
    return this.made
  }

  holds(sought: Sought): boolean {
    return this.nodes.holds(this.rank + 1, this.nodes.lastIn(this.rank), sought)
  }

  write(writeElement: (element: Element) => string): string {
    const { nodes, rank } = this
    return nodes.lastIn(rank) > rank ? nodes.write(rank + 1, nodes.lastIn(rank), writeElement) + this.ending : ''
  }
}

/** The index of the first of some sorted numbers that is at least `least`, or else their count. */
export function firstFrom(sorted: readonly number[], least: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle]! < least) low = middle + 1
    else high = middle
  }
  return low
}
