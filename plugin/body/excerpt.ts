import type { Element, Root, RootContent } from 'hast'
import { getAttr, tokensOf } from '../tree/attributes.js'
import { childrenOf, freeze, rootOf } from '../tree/children.js'
import { foldOf, type SoughtElements } from '../tree/fold.js'
import { originOf, setOrigin } from '../tree/origin.js'
import type { MarkupSource } from '../tree/source.js'
import { isUnread, visibleText } from '../tree/visible-text.js'
import { copyOfPosition } from './flat/late-places.js'

const COMMENTS: SoughtElements = { tagName: '#comment', attributeNames: [], matches: () => false }

/** A body up to `<!-- more -->`, else its first paragraph that has text. It is a copy that holds on to none of the body. */
export function excerptOf(body: Root, source: MarkupSource): Root {
  const start = (mayHoldComment(body) && trimmed(beforeMore(body.children))) || firstParagraph(body)
  return freeze(rootOf(start.map((node) => portable(node, source))))
}

/** Whether a comment may be inside a node, at any depth. It makes none of a fold's nodes. */
export function mayHoldComment(parent: Element | Root): boolean {
  return foldOf(parent)?.holds(COMMENTS) ?? true
}

function beforeMore(nodes: readonly RootContent[]): RootContent[] | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.type === 'comment' && /^\s*more\s*$/i.test(node.value)) return nodes.slice(0, index)
    const inner = node.type === 'element' && mayHoldComment(node) ? beforeMore(node.children) : undefined
    if (inner) return [...nodes.slice(0, index), { ...(node as Element), children: inner as Element['children'] }]
  }
  return undefined
}

function trimmed(nodes: RootContent[] | undefined): RootContent[] | undefined {
  return nodes?.flatMap((node, index) => {
    if (node.type !== 'text') return node
    const start = index === 0 ? node.value.trimStart() : node.value
    const value = index === nodes.length - 1 ? start.trimEnd() : start
    return value ? { type: 'text', value } : []
  })
}

function firstParagraph(body: Root): RootContent[] {
  let wordless: Element | undefined
  for (const paragraph of paragraphsIn(body)) {
    if (visibleText(paragraph).trim() !== '') return [paragraph]
    wordless ??= paragraph
  }
  return wordless ? [wordless] : []
}

/** Those of the running text, and so no footnote or callout's title. */
function* paragraphsIn(parent: Element | Root): Generator<Element> {
  for (const child of parent.children) {
    if (child.type !== 'element' || isUnread(child)) continue
    if (child.tagName !== 'p') yield* paragraphsIn(child)
    else if (!tokensOf(getAttr(child, 'class') ?? '').includes('callout-title')) yield child
  }
}

/** A list shows many excerpts, away from the page that their ids and fragments belong to. */
function portable(node: RootContent, source: MarkupSource): RootContent {
  if (node.type !== 'element') return node.type === 'text' ? { type: 'text', value: node.value } : copyOf(node, source)
  const { tagName, content } = node
  const properties = { ...node.properties }
  const href = getAttr(node, 'href')
  if ((tagName === 'a' || /^h\d$/.test(tagName)) && (properties.id !== undefined || href?.startsWith('#'))) {
    delete properties.id
    delete properties.ariaDescribedBy
    if (href?.startsWith('#')) properties.href = source.url + href
  }
  const children = childrenOf(node).map((child) => portable(child, source)) as Element['children']
  return copyOf({ ...node, properties, ...(content ? { content: rootOf(children) } : { children }) }, source)
}

/** An origin names the node as it was parsed, so a copy needs its own. What a rule changed stays the rule's. */
function copyOf<Node extends RootContent>(node: Node, source: MarkupSource): Node {
  const origin = originOf(node)
  if (origin?.source.kind !== 'entry') return node
  const copy = { ...node, position: copyOfPosition(node.position!) }
  setOrigin(copy, source)
  return copy
}
