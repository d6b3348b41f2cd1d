import type { Element, Nodes } from 'hast'
import { childrenOf } from './children.js'
import { toNodes, type Content } from './content.js'
import { ENDS_PARAGRAPH } from './html/element-kinds.js'
import type { Markup } from './markup.js'

/** Elements whose text a browser does not show. */
const UNSEEN = new Set(
  'head script style template noscript iframe noembed noframes video audio canvas datalist rp annotation'.split(' '),
)
const UNSEEN_IN_SVG = new Set(['title', 'desc', 'metadata'])
const ENDS_WORD = new Set([...ENDS_PARAGRAPH, 'br', 'caption', 'td', 'th', 'legend', 'option'])

/**
 * The words of some content as one reads them: without scripts, hidden elements and footnotes, and with a space where
 * only a line break or the edge of a block parts two words. Its own white space stays as it is.
 */
export function visibleText(content: Content): string {
  const pieces: string[] = []
  let isAtEdge = false
  const add = (node: Nodes, isInSvg: boolean): void => {
    if (node.type === 'raw') return add((node as Markup).parse(), isInSvg)
    if (node.type === 'text' && node.value) {
      if (isAtEdge && /^\S\S$/.test(`${pieces.at(-1)?.at(-1) ?? ' '}${node.value[0]}`)) pieces.push(' ')
      pieces.push(node.value)
      isAtEdge = false
    }
    const name = node.type === 'element' ? node.tagName : ''
    if (node.type === 'element' && (isUnread(node) || (isInSvg && UNSEEN_IN_SVG.has(name)))) return
    isAtEdge ||= ENDS_WORD.has(name)
    for (const child of childrenOf(node)) add(child, isInSvg || name === 'svg')
    isAtEdge ||= ENDS_WORD.has(name)
  }
  for (const node of toNodes(content)) add(node, false)
  return pieces.join('')
}

/** Whether an element is no part of the running text. Every dialect marks its footnotes with these attributes. */
export function isUnread({ tagName, properties: { hidden, dataFootnoteRef, dataFootnotes } }: Element): boolean {
  return UNSEEN.has(tagName) || Boolean(hidden) || dataFootnoteRef !== undefined || dataFootnotes !== undefined
}
