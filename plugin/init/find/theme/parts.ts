import type { Element } from 'hast'
import { elementsFrom, holdsElement, isInside, type NodeSpot } from '../../../select/outline.js'
import { tellingClassesOf } from '../../../select/stable-selector.js'
import { classesOf, getAttr } from '../../../tree/attributes.js'
import { getOrMake } from '../../../tree/get-or-make.js'
import { collapse } from '../../../tree/text-of.js'

/** An element of a mock-up. */
export type Part = NodeSpot<Element>

/** The class that names an icon. */
export const ICON: RegExp = /^(?:fa[bsrl]?$|(?:fa|bi|ti|ion|icon|icofont|lni|mdi|ri|bx[ls]?|tf|pe|flaticon|glyphicon)-)/
const UNREAD = /^(?:head|script|style|svg|template|noscript|select|textarea)$/
const INLINE = /^(?:a|abbr|b|br|cite|code|em|font|i|img|mark|small|span|strong|sub|sup|svg|time|u)$/
const HINTING = ['class', 'id', 'rel', 'itemprop', 'role', 'aria-label']
const words = new WeakMap<NodeSpot, string>()

/** The text that a reader sees. */
export function wordsIn(spot: NodeSpot): string {
  return getOrMake(words, spot, () => collapse(textsIn(spot).map(valueOf).join(' ')).trim())
}

/** The text nodes that a reader sees, at any depth. */
export function textsIn(spot: NodeSpot): NodeSpot[] {
  if (spot.node.type === 'text') return spot.node.value.trim() ? [spot] : []
  return isTag(spot, UNREAD) ? [] : spot.children.flatMap(textsIn)
}

/** Whether a spot is, or lies in, an element whose text no reader sees. */
export function isUnread(spot: NodeSpot): boolean {
  return trailOf(spot).some((each) => isTag(each, UNREAD))
}

/** A text node's value as it is written. */
export function valueOf({ node }: NodeSpot): string {
  return node.type === 'text' ? node.value : ''
}

/** The texts of an element that are in none of its children. */
export function ownTextsOf(spot: NodeSpot): NodeSpot[] {
  return spot.children.filter((child) => valueOf(child).trim())
}

/** Whether an element has any of those. */
export function hasOwnText(spot: NodeSpot): boolean {
  return ownTextsOf(spot).length > 0
}

/** Whether a spot is an element with one of some tags. */
export function isTag(spot: NodeSpot | undefined, tags: RegExp | string): boolean {
  const node = spot?.node
  return node?.type === 'element' && (typeof tags === 'string' ? node.tagName === tags : tags.test(node.tagName))
}

/** Whether a spot is text, or an element that stands in a line. */
export function isInline(spot: NodeSpot): boolean {
  return !holdsElement(spot) || isTag(spot, INLINE)
}

/** What the designer calls an element, as lower-case words with spaces between. */
export function hintsOf({ node }: Part): string {
  const names = HINTING.map((name) => getAttr(node, name)?.replace(/(?<=[a-z])(?=[A-Z])|[-_]+/g, ' '))
  return names.join(' ').toLowerCase().trim()
}

/** What like elements have in common. */
export function signatureOf({ node }: Part): string {
  return [node.tagName, ...classesOf(node)].join('.')
}

/** An element's child elements. */
export function childrenIn(spot: NodeSpot): Part[] {
  return spot.children.filter(holdsElement)
}

/** An element and those inside it, or only the ones with some tags. */
export function partsIn(spot: NodeSpot, tags?: RegExp | string): Part[] {
  return elementsFrom([spot]).filter((each) => !tags || isTag(each, tags))
}

/** A spot's element and its ancestors, from the inside out: up to `top`, and short of `<body>`. */
export function trailOf(spot: NodeSpot, top?: NodeSpot): Part[] {
  const trail: Part[] = []
  for (let each: NodeSpot | undefined = spot; each && !isTag(each, /^(?:body|html)$/); each = each.parent) {
    if (holdsElement(each)) trail.push(each)
    if (each === top) break
  }
  return trail
}

/** Whether one spot is another, or is around it. */
export function holds(outer: NodeSpot, inner: NodeSpot): boolean {
  return outer === inner || isInside(inner, outer)
}

/** Whether a spot is one of some others, or lies in one. */
export function isInAny(spot: NodeSpot, others: readonly NodeSpot[]): boolean {
  return others.some((each) => holds(each, spot))
}

/** Selectors for those of an element's classes that say what it is. */
export function classSelectorsOf({ node }: Part): string[] {
  return tellingClassesOf(node).flatMap((name) => (/^[a-z][\w-]*$/i.test(name) && !ICON.test(name) ? `.${name}` : []))
}

/** The item of a list that a link is in, or else the element itself. */
export function itemOf(part: Part): Part {
  return !isTag(part, 'li') && isTag(part.parent, 'li') ? (part.parent as Part) : part
}

/** The innermost spot that holds all of some. */
export function commonAncestor(spots: readonly NodeSpot[]): NodeSpot {
  let ancestor = spots[0]!
  while (!spots.every((spot) => holds(ancestor, spot))) ancestor = ancestor.parent!
  return ancestor
}

/** The outermost element for which a test holds all the way up from a part. */
export function grown(part: Part, fits: (ancestor: Part) => boolean): Part {
  const trail = trailOf(part).slice(1)
  const end = trail.findIndex((each) => !fits(each))
  return (end < 0 ? trail : trail.slice(0, end)).at(-1) ?? part
}

/** A part with the wrappers that are there only for it. */
export function wrapped(part: Part): Part {
  return grown(part, (parent) => childrenIn(parent).length === 1 && !hasOwnText(parent) && !isTag(parent, 'main'))
}

/** The short text that stands before a part as its heading, if any does. */
export function headingBefore(part: Part): Part | undefined {
  for (const each of trailOf(part).slice(0, 4)) {
    const [first] = childrenIn(each.parent!).filter((sibling) => wordsIn(sibling))
    if (!first || first.order >= each.order || signatureOf(first) === signatureOf(each)) continue
    const isShort = wordsIn(first).length < 40 && partsIn(first, 'a').length === 0
    return isShort ? first : undefined
  }
  return undefined
}
