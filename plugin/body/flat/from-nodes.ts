import type { Comment, Element, RootContent } from 'hast'
import { attributesOf } from '../../tree/attributes.js'
import { childrenOf } from '../../tree/children.js'
import { escapeComment, escapeText } from '../../tree/escape.js'
import { VOID } from '../../tree/html/element-kinds.js'
import { isWrittenPlainly, writeStartTag } from '../../tree/html/writer.js'
import { FlatBuilder } from './flat-builder.js'
import { Hole, type Flat } from './flat-tree.js'
import { holeOfStartTag } from './holes.js'

/** Is shown nodes as they are added. */
interface Visitor {
  /** May change a node before it is written. */
  before?(node: Element | Comment): void
  /** May add more after a comment, to the same parent. */
  afterComment?(value: string, parent: number): void
}

/** Makes a flat tree of hast nodes. */
export function flattenNodes(nodes: readonly RootContent[], visitor: Visitor = {}): Flat {
  const builder = new FlatBuilder()
  addNodes(builder, nodes, 0, visitor)
  return builder.finish()
}

/** Adds hast nodes to a flat tree, inside the node of some rank. */
export function addNodes(
  builder: FlatBuilder,
  nodes: readonly RootContent[],
  parent: number,
  visitor: Visitor,
  isInSvg = false,
): void {
  const open = (name: string, startTag: string): number =>
    builder.open(name, parent, builder.html.length, (builder.html += startTag).length)
  const close = (rank: number, endTag: string): void =>
    builder.close(rank, builder.html.length, (builder.html += endTag).length)
  for (const node of nodes) {
    if (node.type === 'text') builder.html += escapeText(node.value)
    if (node.type !== 'element' && node.type !== 'comment') continue
    visitor.before?.(node)
    const { position, data } = node
    if (node.type === 'comment') {
      const rank = open('#comment', '<!--')
      builder.html += node.value
      close(rank, '-->')
      builder.describe(rank, position, data && ({ data } as object))
      if (data || escapeComment(node.value) !== node.value) builder.setHole(rank, Hole.whole)
      visitor.afterComment?.(node.value, parent)
      continue
    }
    const { tagName, properties } = node
    const [attributes, children, isSvg] = [attributesOf(node), childrenOf(node), isInSvg || tagName === 'svg']
    const rank = open(tagName, writeStartTag(tagName, attributes))
    builder.describe(rank, position, isSvg ? { data: node.data, properties } : node.data && { data: node.data })
    // An image is written otherwise when its parent is a picture.
    const isWhole = !isWrittenPlainly(node) || tagName === 'picture'
    builder.setHole(rank, isWhole ? Hole.whole : holeOfStartTag(tagName, attributes))
    addNodes(builder, children, rank, visitor, isSvg)
    close(rank, children.length === 0 && VOID.has(tagName) ? '' : `</${tagName}>`)
  }
}
