import type { Element, ElementContent, RootContent } from 'hast'
import { attributesOf, propertiesOf, tokensOf } from '../../../tree/attributes.js'
import { childrenOf, rootOf } from '../../../tree/children.js'
import { toHtml } from '../../../tree/html/writer.js'

/** An element of a built page, or of the mock-up that is made from it. Unlike a parsed tree, it is ours to change. */
export interface Tag {
  name: string
  attrs: Record<string, string>
  children: Piece[]
  /** If it only holds a place: the code of what goes there. Its children are then the mock-up's sample. */
  slot?: string | undefined
}

/** An element, or a text. */
export type Piece = Tag | string

/** The name of a tag that stands for several siblings, and is itself never written. */
export const GROUP = '#group'

/** The attribute of a wrapper that is only in the mock-up, where it makes one sample of several siblings. */
export const UNWRAPPED = 'data-unwrapped'

const UNSEEN = /^(?:script|style|template|svg)$/
const STATE = /active|current|selected|first|last|odd|even|\d{2}/

/** Whether a piece is an element. */
export function isTag(piece: Piece | undefined): piece is Tag {
  return typeof piece === 'object'
}

/** Whether a piece is more than white space. */
export function isFilled(piece: Piece): boolean {
  return isTag(piece) || /[^ \t\n]/.test(piece)
}

/** Some pieces as one tag. */
export function groupOf(children: Piece[]): Tag {
  return { name: GROUP, attrs: {}, children }
}

/** Some nodes as pieces, without their comments. */
export function piecesOf(nodes: readonly RootContent[]): Piece[] {
  const pieces: Piece[] = []
  for (const node of nodes) {
    if (node.type === 'element') {
      const attrs = Object.fromEntries(attributesOf(node).map(([name, value]) => [name, value === true ? '' : value]))
      pieces.push({ name: node.tagName, attrs, children: piecesOf(childrenOf(node)) })
    } else if (node.type === 'text')
      pieces.push(typeof pieces.at(-1) === 'string' ? pieces.pop() + node.value : node.value)
  }
  return pieces
}

/** Some pieces as nodes. `made` is told of each tag's element. */
export function nodesFor(pieces: readonly Piece[], made?: Map<Tag, Element>, isInSvg = false): ElementContent[] {
  return pieces.flatMap((piece): ElementContent | ElementContent[] => {
    if (!isTag(piece)) return { type: 'text', value: piece }
    const isSvg = isInSvg || piece.name === 'svg'
    const children = nodesFor(piece.children, made, isSvg)
    if (piece.name === GROUP) return children
    const holds = piece.name === 'template' ? { children: [], content: rootOf(children) } : { children }
    const properties = propertiesOf(Object.entries(piece.attrs), isSvg)
    const element: Element = { type: 'element', tagName: piece.name, properties, ...holds }
    made?.set(piece, element)
    return element
  })
}

/** Some pieces as HTML. */
export function markupOf(pieces: readonly Piece[]): string {
  return toHtml(nodesFor(pieces))
}

/** The text that a piece shows. */
export function textIn(piece: Piece): string {
  if (!isTag(piece)) return piece
  return UNSEEN.test(piece.name) || piece.slot ? '' : piece.children.map(textIn).join('')
}

/** Only the letters and digits of a text, in lower case: what two renderings of it agree on. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '')
}

/** The letters and digits that some pieces show. */
export function wordsOf(pieces: readonly Piece[]): string {
  return squash(pieces.map(textIn).join(''))
}

/** A tag and all the tags in it, in order. A slot's sample is not looked into. */
export function tagsIn(tag: Tag, found: Tag[] = []): Tag[] {
  found.push(tag)
  if (!tag.slot) for (const child of tag.children) if (isTag(child)) tagsIn(child, found)
  return found
}

/** Each tag in a tree, with those from the top down to it. */
export function* trailsIn(tag: Tag, above: readonly Tag[] = []): Generator<readonly Tag[]> {
  const trail = [...above, tag]
  yield trail
  if (!tag.slot) for (const child of tag.children) if (isTag(child)) yield* trailsIn(child, trail)
}

/** A tag's classes. */
export function classesIn(tag: Tag): string[] {
  return [...new Set(tokensOf(tag.attrs.class ?? ''))]
}

/** What a tag has in common with its like on other pages. */
export function signatureOf(tag: Tag): string {
  const name = /^(?:html|body)$/.test(tag.name) ? undefined : classesIn(tag).find((each) => !STATE.test(each))
  return name ? `${tag.name}.${name}` : tag.name
}

/** The same for a way down from the top. */
export function pathOf(trail: readonly Tag[]): string {
  return trail.map(signatureOf).join(' ')
}

/** The values that are not `undefined`, the commonest first, each with its count. */
export function byCount<Value>(values: Iterable<Value | undefined>): [Value, number][] {
  const counts = new Map<Value, number>()
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}
