import type { Element } from 'hast'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { tellingClassesOf } from '../../../select/stable-selector.js'
import { classesOf, getAttr } from '../../../tree/attributes.js'
import { collapse, textOf } from '../../../tree/text-of.js'

/** One of a row of like siblings, with what belongs to it: the `<hr>` after a teaser, or a term's `<dd>`. */
export interface Sample {
  head: NodeSpot<Element>
  tail: NodeSpot<Element> | undefined
}

/** Elements in which likeness is no sign of a list. */
export const OPAQUE: RegExp =
  /^(?:head|svg|math|pre|code|p|h\d|select|script|style|template|noscript|picture|video|audio|thead|tfoot)$/
const LISTED = /^(?:li|a|article|div|figure|tr|dt|img|blockquote|details|section|span)$/
const NOT_CONTENT = /^(?:form|input|select|textarea|script|style|link|canvas|main|nav|h1|table)$/
const LEAST_LIKENESS = 0.5

/** The rows of two or more like siblings among an element's children. `isExact` asks for the very same shape. */
export function runsIn(parent: NodeSpot, isExact = false): Sample[][] {
  const runs: Sample[][] = [[]]
  const spots = parent.children.filter((spot) => holdsElement(spot) || collapse(textOf(spot.node)))
  for (let index = 0; index < spots.length; index++) {
    const head = spots[index]!
    if (!holdsElement(head) || !canBeSample(head)) {
      runs.push([])
      continue
    }
    const next = spots[index + 1]
    const tail = next && holdsElement(next) && belongsTo(head.node, next.node) ? next : undefined
    if (tail) index++
    const run = runs.at(-1)!
    const first = run[0]
    const isSeparatedAlike =
      Boolean(first?.tail) === Boolean(run.at(-1)?.tail) && (!tail || tail.node.tagName === first?.tail?.node.tagName)
    if (first && isSeparatedAlike && isAlike(first.head, head, isExact)) run.push({ head, tail })
    else runs.push([{ head, tail }])
  }
  // Two buttons side by side are a choice, not a list.
  const isButton = ({ head }: Sample): boolean => classesOf(head.node).some((name) => /^(btn|button)$/.test(name))
  return runs.filter((run) => run.length > (run.every(isButton) ? 2 : 1))
}

/** Whether two elements have one tag, and classes that make them one kind of thing. */
export function isSameKind(a: Element, b: Element): boolean {
  const [mine, theirs] = [unnumberedClassesOf(a), unnumberedClassesOf(b)]
  const isBare = tellingClassesOf(a).length + tellingClassesOf(b).length === 0 && (!mine.length || !theirs.length)
  return a.tagName === b.tagName && (isBare || mine.some((name) => theirs.includes(name)))
}

/** Whether an element is a row of page numbers, which is for `paginate` to fill. */
export function isPager(spot: NodeSpot): boolean {
  if (!holdsElement(spot) || /^(html|body|main)$/.test(spot.node.tagName)) return false
  const items = spot.children.filter(holdsElement)
  const labels = items.map(({ node }) => collapse(textOf(node)))
  const isWordless = labels.every((label) => label.length < 16)
  const isNamed = /pagination|\bpager\b|paging/i.test(
    `${classesOf(spot.node).join()} ${getAttr(spot.node, 'aria-label')}`,
  )
  const hasLink = elementsFrom(items).some(({ node }) => /^(a|button)$/.test(node.tagName))
  const counts = labels.some((label, index) => /^0?1$/.test(label) && /^0?2$/.test(labels[index + 1] ?? ''))
  return hasLink && (isNamed ? textOf(spot.node).replace(/\s/g, '').length < 80 : isWordless && counts)
}

/** What may stand for the link of a menu's item, when that only opens a submenu. */
export const LINK_LIKE: RegExp = /^(?:a|span|button)$/

function isMenuItem(spot: NodeSpot<Element>): boolean {
  const [label, submenu] = spot.children.filter(holdsElement).map(({ node }) => node.tagName)
  return label === 'a' || (LINK_LIKE.test(label ?? '') && submenu === 'ul')
}

/** `color-1` and `color-2` are one class in two shades. */
function unnumberedClassesOf(element: Element): string[] {
  return classesOf(element).map((name) => name.replace(/\d+$/, ''))
}

function canBeSample(spot: NodeSpot<Element>): boolean {
  const { node, parent } = spot
  const inside = elementsFrom([spot]).map((each) => each.node.tagName)
  if (!LISTED.test(node.tagName) || inside.some((tag) => NOT_CONTENT.test(tag))) return false
  if (node.tagName === 'tr') return inside.includes('td')
  // A page's sections and a grid's rows look alike too, but they are its structure.
  if (
    node.tagName === 'section' &&
    (node.properties.id || (parent && holdsElement(parent) && /^(body|main)$/.test(parent.node.tagName)))
  )
    return false
  if (classesOf(node).some((name) => /^(row|container(-\w+)?)$/.test(name))) return false
  return (
    !/^(div|span)$/.test(node.tagName) ||
    inside.length > 1 ||
    ((tellingClassesOf(node).length > 0 || classesOf(node).some((name) => /^[a-z][a-z_-]{3,}\d+$/.test(name))) &&
      textOf(node).trim() !== '')
  )
}

function belongsTo(head: Element, next: Element): boolean {
  if (head.tagName === 'dt') return next.tagName === 'dd'
  return (
    /^(hr|br)$/.test(next.tagName) ||
    (classesOf(next).some((name) => /divider|separator/.test(name)) && collapse(textOf(next)).length < 2)
  )
}

function isAlike(a: NodeSpot<Element>, b: NodeSpot<Element>, isExact: boolean): boolean {
  const isItem = /^(li|tr|dt|a)$/.test(a.node.tagName) && a.node.tagName === b.node.tagName
  if (!isItem && !isSameKind(a.node, b.node)) return false
  const [mine, theirs] = [shapeOf(a), shapeOf(b)]
  if (isExact) return mine.join() === theirs.join()
  const all = new Set([...mine, ...theirs])
  const shared = new Set(mine.filter((path) => theirs.includes(path)))
  return shared.size >= LEAST_LIKENESS * all.size || (isItem && (mine[1] === theirs[1] || [a, b].every(isMenuItem)))
}

/** The path to each element inside, by tag, or for a `<div>` by its class. */
function shapeOf(spot: NodeSpot<Element>, path = ''): string[] {
  const step = ({ node }: NodeSpot<Element>): string =>
    (node.tagName === 'div' && tellingClassesOf(node)[0]) || node.tagName
  const children = spot.node.tagName === 'svg' ? [] : spot.children.filter(holdsElement)
  return [path, ...children.flatMap((child) => shapeOf(child, `${path}/${step(child)}`))]
}
