import type { Comment, Element, RootContent } from 'hast'
import { attributesOf } from '../../tree/attributes.js'
import { childrenOf } from '../../tree/children.js'
import { escapeComment, escapeText } from '../../tree/escape.js'
import { VOID } from '../../tree/html/element-kinds.js'
import { isWrittenPlainly, writeStartTag } from '../../tree/html/writer.js'
import type { Raw } from '../../tree/markup.js'
import { Hole, numberOfName, Row, type Extra, type Flat, type FlatTree } from './flat-tree.js'
import { isHeading, isStartTagHole } from './holes.js'

/** Some siblings of another flat tree, by their ranks. */
export interface Run {
  tree: FlatTree
  from: number
  to: number
}

/** Is shown each node but text before it is written. It may mend the node, or give a run to put in its place. */
type Visit = (node: Element | Comment) => Run | undefined

const OFFSETS = [Row.start, Row.inner, Row.innerEnd, Row.end]

/** Makes a flat tree of hast nodes. */
export function flattenNodes(nodes: readonly RootContent[], visit: Visit): Flat {
  return new NodeFlattener(visit).flatten(nodes)
}

class NodeFlattener {
  private html = ''
  private rows = new Int32Array(256 * Row.size)
  private count = 0
  private readonly names: string[] = []
  private readonly extras = new Map<number, string>()

  constructor(private readonly visit: Visit) {}

  flatten(nodes: readonly RootContent[]): Flat {
    const root = this.open('#root', undefined, 0, '')
    this.children(nodes, root, false)
    this.close(root, '', Hole.none)
    const { html, names, extras } = this
    return { html, rows: this.rows.slice(0, this.count * Row.size), names, ids: [], extras }
  }

  private children(nodes: readonly RootContent[], parent: number, isInSvg: boolean): void {
    for (const node of nodes) {
      if (node.type === 'text') this.html += escapeText(node.value)
      if (node.type === 'raw') this.raw(node, parent)
      if (node.type !== 'element' && node.type !== 'comment') continue
      const run = this.visit(node)
      if (run) this.copy(run, parent)
      else if (node.type === 'comment') this.comment(node, parent)
      else this.element(node, parent, isInSvg || node.tagName === 'svg')
    }
  }

  private raw({ value, position }: Raw, parent: number): void {
    const rank = this.open('#raw', position, parent, '')
    this.html += value
    this.close(rank, '', Hole.none)
  }

  private comment({ value, position, data }: Comment, parent: number): void {
    const rank = this.open('#comment', position, parent, '<!--')
    this.html += value
    if (data) this.extras.set(rank, JSON.stringify({ data }))
    this.close(rank, '-->', data || escapeComment(value) !== value ? Hole.whole : Hole.none)
  }

  private element(element: Element, parent: number, isSvg: boolean): void {
    const { tagName, properties, data } = element
    const attributes = attributesOf(element)
    const children = childrenOf(element)
    const rank = this.open(tagName, element.position, parent, writeStartTag(tagName, attributes))
    if (data || isSvg) this.extras.set(rank, JSON.stringify({ data, ...(isSvg && { properties }) } satisfies Extra))
    this.children(children, rank, isSvg)
    // An image is written otherwise when its parent is a picture.
    const isWhole = !isWrittenPlainly(element) || tagName === 'picture'
    const hole = isWhole ? Hole.whole : isHeading(tagName) || isStartTagHole(attributes) ? Hole.startTag : Hole.none
    this.close(rank, children.length === 0 && VOID.has(tagName) ? '' : `</${tagName}>`, hole)
  }

  private open(name: string, position: Element['position'], parent: number, startTag: string): number {
    const at = this.reserve(1)
    const { rows } = this
    rows[at + Row.name] = numberOfName(name, this.names)
    rows[at + Row.parent] = parent
    rows[at + Row.start] = this.html.length
    rows[at + Row.inner] = (this.html += startTag).length
    rows[at + Row.line] = position?.start.line ?? 0
    rows[at + Row.column] = position?.start.column ?? 0
    rows[at + Row.endLine] = position?.end.line ?? 0
    rows[at + Row.endColumn] = position?.end.column ?? 0
    return this.count++
  }

  private close(rank: number, endTag: string, hole: Hole): void {
    const at = rank * Row.size
    this.rows[at + Row.last] = this.count - 1
    this.rows[at + Row.hole] = hole
    this.rows[at + Row.innerEnd] = this.html.length
    this.rows[at + Row.end] = (this.html += endTag).length
  }

  private copy({ tree, from, to }: Run, parent: number): void {
    const last = tree.lastIn(to)
    const moved = { ranks: this.count - from, offsets: this.html.length - tree.get(from, Row.start) }
    const first = this.reserve(last + 1 - from)
    const { rows } = this
    rows.set(tree.flat.rows.subarray(from * Row.size, (last + 1) * Row.size), first)
    for (let rank = from, at = first; rank <= last; rank++, at += Row.size) {
      if (tree.flat.names.length > 0) rows[at + Row.name] = numberOfName(tree.nameOf(rank), this.names)
      rows[at + Row.parent] = tree.get(rank, Row.parent) < from ? parent : tree.get(rank, Row.parent) + moved.ranks
      rows[at + Row.last]! += moved.ranks
      for (const column of OFFSETS) rows[at + column]! += moved.offsets
      if (tree.flat.extras.has(rank)) this.extras.set(rank + moved.ranks, tree.flat.extras.get(rank)!)
    }
    this.count += last + 1 - from
    this.html += tree.html.slice(tree.get(from, Row.start), tree.get(to, Row.end))
  }

  /** Makes room for some rows, and gives where the first starts. */
  private reserve(count: number): number {
    const needed = (this.count + count) * Row.size
    if (needed > this.rows.length) {
      const { rows } = this
      ;(this.rows = new Int32Array(2 * needed)).set(rows)
    }
    return this.count * Row.size
  }
}
