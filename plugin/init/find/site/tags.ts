import type { Element, ElementContent, RootContent } from 'hast'
import type { Entry } from '../../../content/entries/entry.js'
import { isMatch } from '../../../select/selector.js'
import { attributesOf, classesOf, withAttribute } from '../../../tree/attributes.js'
import { childrenOf, rootOf } from '../../../tree/children.js'
import { isElement } from '../../../tree/content.js'
import { HtmlWriter } from '../../../tree/html/writer.js'
import { collapse } from '../../../tree/text-of.js'
import type { Expr } from '../../plan/expression.js'

declare module 'hast' {
  interface ElementData {
    /** Marks an element that only holds a place in a mock-up that is being planned. Its children are a sample. */
    slot?: Slot | undefined
  }
}

/** What goes in a place. Places that are for the same thing share one slot. */
export interface Slot {
  name: string
  /** With none, another rule sees to the place. */
  content?: Expr | undefined
}

/** An element, a text or a comment of an old page. Unlike a parsed tree, these have no lines and are not frozen. */
export type Piece = ElementContent

/** The first of some children, and the one after the last. */
export type Span = Record<'start' | 'end', number>

/** The name of an element that stands for several siblings, and is itself never written. */
export const GROUP = 'creasework-group'

/** The elements whose text a page does not show. */
export const UNSEEN: RegExp = /^(?:script|style|template|svg|head)$/

const STATE = /active|current|selected|first|last|odd|even|\d{2}/

/** An old page's scripts and `javascript:` URLs were written as markup, though its pieces no longer show that. */
const writer = new (class extends HtmlWriter {
  protected override mayRun(): boolean {
    return true
  }

  protected override isAsWritten(): boolean {
    return true
  }
})()

/** Whether a piece is more than white space or a comment. */
export function isFilled(piece: Piece): boolean {
  return piece.type === 'text' ? /[^ \t\n]/.test(piece.value) : isElement(piece)
}

/** A new element. A string among its children is text. */
export function tagOf(tagName: string, pieces: readonly (Piece | string)[], slot?: Slot): Element {
  const children = pieces.map((each): Piece => (typeof each === 'string' ? { type: 'text', value: each } : each))
  return { type: 'element', tagName, properties: {}, children, ...(slot && { data: { slot } }) }
}

/** Some pieces as one element. */
export function groupOf(children: readonly (Piece | string)[]): Element {
  return tagOf(GROUP, children)
}

/** The slot that a piece stands for, if any. */
export function slotOf(piece: Piece | undefined): Slot | undefined {
  return isElement(piece) ? piece.data?.slot : undefined
}

/** A copy of some nodes that is ours to change. A group gives way to its children. */
export function piecesOf(nodes: readonly RootContent[]): Piece[] {
  return nodes.flatMap((node): Piece | Piece[] => {
    if (node.type === 'text' || node.type === 'comment') return { type: node.type, value: node.value }
    if (!isElement(node)) return []
    const { tagName, properties, content, data } = node
    const children = piecesOf(childrenOf(node))
    if (tagName === GROUP) return children
    const holds = content ? { children: [], content: rootOf(children) } : { children }
    return { type: 'element', tagName, properties, ...holds, ...(data && { data }) }
  })
}

/** The pieces of an entry's body. */
export function bodyOf({ body }: Entry): Piece[] {
  return piecesOf(body.parse().children)
}

/** Sets or removes an attribute of an element that is ours. */
export function setAttribute(tag: Element, name: string, value: string | true | undefined): void {
  tag.properties = withAttribute(tag, name, value).properties
}

/** An element's attributes by their names in markup. A bare one is `''`. */
export function attrsOf(tag: Element): Record<string, string | undefined> {
  return Object.fromEntries(attributesOf(tag).map(([name, value]) => [name, value === true ? '' : value]))
}

/** A tree with other pieces in the place of some of its elements. What holds none of them is not copied. */
export function withReplaced(top: Element, others: ReadonlyMap<Element, Piece | readonly Piece[]>): Element {
  const children = top.children.flatMap((each) =>
    isElement(each) ? (others.get(each) ?? withReplaced(each, others)) : each,
  )
  const isSame = children.length === top.children.length && children.every((child, at) => child === top.children[at])
  return isSame ? top : { ...top, children }
}

/** An element with something else in the place of some children. */
export function withRunReplaced(tag: Element, { start, end }: Span, ...pieces: Piece[]): Element {
  return { ...tag, children: tag.children.toSpliced(start, Math.max(0, end - start), ...pieces) }
}

/** Some pieces as HTML. */
export function markupOf(pieces: readonly RootContent[]): string {
  return writer.write(piecesOf(pieces))
}

/** The text that a piece shows. */
export function textIn(piece: Piece): string {
  if (!isElement(piece)) return piece.type === 'text' ? piece.value : ''
  return UNSEEN.test(piece.tagName) || slotOf(piece) ? '' : piece.children.map(textIn).join('')
}

/** The first text in an element, or with a `side` of -1, the last. */
export function wordsAt(piece: Piece | undefined, side: number): string {
  return isElement(piece) ? wordsAt(piece.children.filter(isFilled).at(side), side) : piece ? textIn(piece).trim() : ''
}

/** Only the letters and digits of a text, in lower case: what two renderings of it agree on. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '')
}

/** The letters and digits that some pieces show. */
export function lettersIn(pieces: readonly Piece[]): string {
  return squash(pieces.map(textIn).join(''))
}

/** An element and all the elements in it, in order, or only those that a plain selector matches. A slot's sample is not looked into. */
export function tagsIn(top: Element, selector?: string): Element[] {
  const found: Element[] = []
  const visit = (tag: Element): void => {
    if (!selector || isMatch(tag, selector)) found.push(tag)
    if (!slotOf(tag)) for (const child of childrenOf(tag)) if (isElement(child)) visit(child)
  }
  visit(top)
  return found
}

/** The URLs of the links in an element. */
export function linksIn(tag: Element): string[] {
  return tagsIn(tag).flatMap(({ tagName, properties }) => (tagName === 'a' && (properties.href as string)) || [])
}

/** Each element in a tree, with those from the top down to it. */
export function trailsIn(tag: Element, above: readonly Element[] = [], found: Element[][] = []): Element[][] {
  const trail = [...above, tag]
  found.push(trail)
  if (!slotOf(tag)) for (const child of tag.children) if (isElement(child)) trailsIn(child, trail, found)
  return found
}

/** What an element has in common with its like on other pages. */
export function signatureOf(tag: Element): string {
  const names = /^(?:html|body)$/.test(tag.tagName) ? [] : classesOf(tag).filter((each) => !STATE.test(each))
  // The columns of a grid all start with one class.
  const name = names.find((each) => /(?:^|-)main$/.test(each)) ?? names[0]
  return name ? `${tag.tagName}.${name}` : tag.tagName
}

/** The same for a way down from the top. */
export function pathOf(trail: readonly Element[]): string {
  return trail.map(signatureOf).join(' ')
}

/** The same for the item of a list, whose own classes may differ from its neighbours'. */
export function itemPathOf(trail: readonly Element[]): string {
  return `${pathOf(trail.slice(0, -1))} ${trail.at(-1)!.tagName}`
}

/** A string that is the same for nodes that a browser would show alike, but for the attributes that are `ignored`. */
export function shapeOf(nodes: readonly RootContent[], ignored: (name: string, tag: Element) => boolean): string {
  const shape = (node: RootContent, isExact: boolean): string => {
    if (!isElement(node)) return node.type !== 'text' ? '' : isExact ? node.value : node.value.replace(/[ \t\n]+/g, ' ')
    const attributes = Object.entries({ ...attrsOf(node), class: classesOf(node).toSorted().join(' ') })
      .filter(([name, value]) => !ignored(name, node) && (value || name !== 'class'))
      .sort()
    const inner = childrenOf(node).map((child) => shape(child, isExact || node.tagName === 'pre'))
    const text = inner.join('')
    return `\0${node.tagName}${JSON.stringify(attributes)}${isExact ? text.trimEnd() : collapse(text)}\0`
  }
  const all = nodes.map((node) => shape(node, false)).join('')
  return all.replace(/ *\0 */g, '\0').trim()
}
