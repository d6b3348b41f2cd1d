import type { Element, RootContent } from 'hast'
import { propertiesOf, type Attribute } from '../../tree/attributes.js'
import { FlatTree, Row, type Flat } from './flat-tree.js'
import { flattenNodes } from './from-nodes.js'

/** What stands for an end of a callout. */
const MARK = /^\s*<!--cw:\d+-->\s*$/
const HOLDS_PARAGRAPHS = new Set(['#root', 'blockquote'])
/** The `attributes` option lets Markdown set any, such as `onclick`. */
const PLAIN_ATTRIBUTE = /^(?:href|src|alt|title|id|class|start|type|checked|disabled|align|data-footnote.*|aria-.*)$/

/** Markdown's tree with its raw HTML as text, and no attribute that could run a script or hide the page. */
export function withRawAsText(flat: Flat): Flat {
  const tree = new FlatTree(flat)
  const childrenAt = (parent: number): RootContent[] => {
    const nodes: RootContent[] = []
    let done = tree.get(parent, Row.inner)
    for (let rank = parent + 1; rank <= tree.lastIn(parent); rank = tree.lastIn(rank) + 1) {
      nodes.push({ type: 'text', value: tree.textBetween(done, tree.get(rank, Row.start)) }, nodeAt(rank, parent))
      done = tree.get(rank, Row.end)
    }
    return [...nodes, { type: 'text', value: tree.textBetween(done, tree.get(parent, Row.innerEnd)) }]
  }
  const nodeAt = (rank: number, parent: number): RootContent => {
    const tagName = tree.nameOf(rank)
    if (tagName !== '#raw') {
      const isPlain = ([name, value]: Attribute): boolean =>
        PLAIN_ATTRIBUTE.test(name) || /^text-align: \w+$/.test(name === 'style' ? String(value) : '')
      const properties = propertiesOf(tree.attributesOf(rank).filter(isPlain), false)
      return {
        type: 'element',
        tagName,
        properties,
        children: childrenAt(rank) as Element['children'],
        data: tree.extraOf(rank)?.data,
      }
    }
    const value = tree.html.slice(tree.get(rank, Row.start), tree.get(rank, Row.end))
    if (MARK.test(value)) return { type: 'raw', value }
    const text = { type: 'text', value } as const
    return HOLDS_PARAGRAPHS.has(tree.nameOf(parent))
      ? { type: 'element', tagName: 'p', properties: {}, children: [text] }
      : text
  }
  return flattenNodes(childrenAt(0), () => undefined)
}
