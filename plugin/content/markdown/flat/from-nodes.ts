import type { Comment, Element, RootContent } from 'hast'
import { attributesOf } from '../../../tree/attributes.js'
import { childrenOf } from '../../../tree/children.js'
import { escapeComment, escapeText } from '../../../tree/escape.js'
import { VOID } from '../../../tree/html/element-kinds.js'
import { isWrittenPlainly, writeStartTag } from '../../../tree/html/writer.js'
import { HOLE, numberOfName, ROW, type Extra, type Flat, type FlatTree } from './flat-tree.js'
import { isStartTagHole } from './holes.js'

/** Some siblings of another flat tree, by their ranks. */
export interface Run {
  tree: FlatTree
  from: number
  to: number
}

/** Is shown each node but text before it is written. It may mend the node, or give a run to put in its place. */
type Visit = (node: Element | Comment) => Run | undefined

const OFFSETS = [ROW.start, ROW.inner, ROW.innerEnd, ROW.end]

/** Makes a flat tree of hast nodes. */
export function flattenNodes(nodes: readonly RootContent[], visit: Visit): Flat {
  return new NodeFlattener(visit).flatten(nodes)
}

class NodeFlattener {
  private html = ''
  private rows = new Int32Array(256 * ROW.size)
  private count = 0
  private readonly names: string[] = []
  private readonly extras = new Map<number, string>()

  constructor(private readonly visit: Visit) {}

  flatten(nodes: readonly RootContent[]): Flat {
    const root = this.open('#root', undefined, 0, '')
    this.children(nodes, root, false)
    this.close(root, '', HOLE.none)
    const { html, names, extras } = this
    return { html, rows: this.rows.slice(0, this.count * ROW.size), names, ids: [], extras }
  }

  private children(nodes: readonly RootContent[], parent: number, isInSvg: boolean): void {
    for (const node of nodes) {
      if (node.type === 'text') this.html += escapeText(node.value)
      if (node.type !== 'element' && node.type !== 'comment') continue
      const run = this.visit(node)
      if (run) this.copy(run, parent)
      else if (node.type === 'comment') this.comment(node, parent)
      else this.element(node, parent, isInSvg || node.tagName === 'svg')
    }
  }

  private comment({ value, position, data }: Comment, parent: number): void {
    const rank = this.open('#comment', position, parent, '<!--')
    this.html += value
    if (data) this.extras.set(rank, JSON.stringify({ data }))
    this.close(rank, '-->', data || escapeComment(value) !== value ? HOLE.whole : HOLE.none)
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
    const hole = isWhole ? HOLE.whole : isStartTagHole(attributes) ? HOLE.startTag : HOLE.none
    this.close(rank, children.length === 0 && VOID.has(tagName) ? '' : `</${tagName}>`, hole)
  }

  private open(name: string, position: Element['position'], parent: number, startTag: string): number {
    const at = this.reserve(1)
    const { rows } = this
    rows[at + ROW.name] = numberOfName(name, this.names)
    rows[at + ROW.parent] = parent
    rows[at + ROW.start] = this.html.length
    rows[at + ROW.inner] = (this.html += startTag).length
    if (position)
      rows.set([position.start.line, position.start.column, position.end.line, position.end.column], at + ROW.place)
    return this.count++
  }

  private close(rank: number, endTag: string, hole: number): void {
    const at = rank * ROW.size
    this.rows[at + ROW.last] = this.count - 1
    this.rows[at + ROW.hole] = hole
    this.rows[at + ROW.innerEnd] = this.html.length
    this.rows[at + ROW.end] = (this.html += endTag).length
  }

  private copy({ tree, from, to }: Run, parent: number): void {
    const last = tree.lastIn(to)
    const moved = { ranks: this.count - from, offsets: this.html.length - tree.get(from, ROW.start) }
    const first = this.reserve(last + 1 - from)
    const { rows } = this
    rows.set(tree.flat.rows.subarray(from * ROW.size, (last + 1) * ROW.size), first)
    for (let rank = from, at = first; rank <= last; rank++, at += ROW.size) {
      if (tree.flat.names.length > 0) rows[at + ROW.name] = numberOfName(tree.nameOf(rank), this.names)
      rows[at + ROW.parent] = tree.get(rank, ROW.parent) < from ? parent : tree.get(rank, ROW.parent) + moved.ranks
      rows[at + ROW.last]! += moved.ranks
      for (const column of OFFSETS) rows[at + column]! += moved.offsets
      if (tree.flat.extras.has(rank)) this.extras.set(rank + moved.ranks, tree.flat.extras.get(rank)!)
    }
    this.count += last + 1 - from
    this.html += tree.html.slice(tree.get(from, ROW.start), tree.get(to, ROW.end))
  }

  /** Makes room for some rows, and gives where the first starts. */
  private reserve(count: number): number {
    const needed = (this.count + count) * ROW.size
    if (needed > this.rows.length) {
      const { rows } = this
      ;(this.rows = new Int32Array(2 * needed)).set(rows)
    }
    return this.count * ROW.size
  }
}
