import type { Element } from 'hast'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { tellingClassesOf, tellingIdOf } from '../../../select/stable-selector.js'
import { getAttr } from '../../../tree/attributes.js'
import { textOf } from '../../../tree/text-of.js'
import { isPager } from '../lists/samples.js'

/** What to call a part of the frame, by its tag, role, id or class. */
const LANDMARKS: Record<string, RegExp> = {
  footer: /footer|contentinfo|colophon|copyright/i,
  header: /header|masthead|^banner$|top-?bar/i,
  sidebar: /^aside$|side-?bar|complementary/i,
  nav: /(?:^|[^a-z])nav|[a-z]Nav|[mM]enu/,
}

/** The kind of part that an element is, if it is one of those around a page's content. */
export function landmarkOf(spot: NodeSpot<Element>): string | undefined {
  const { node } = spot
  if (/^(html|body)$/.test(node.tagName) || elementsFrom([spot]).some((each) => each.node.tagName === 'main'))
    return undefined
  const labels = [node.tagName, getAttr(node, 'role') ?? '', tellingIdOf(node) ?? '', ...tellingClassesOf(node)]
  return labels.flatMap((label) => Object.keys(LANDMARKS).filter((kind) => LANDMARKS[kind]!.test(label)))[0]
}

/** The elements of a page's landmarks, outer ones first, each with the kind of the nearest. */
export function frameElementsIn(parent: NodeSpot, outerKind?: string): Map<NodeSpot<Element>, string> {
  return new Map(
    parent.children.filter(holdsElement).flatMap((spot) => {
      if (isContent(spot)) return []
      // Some themes put the site's menu into `<main>`, too.
      if (spot.node.tagName === 'main') return [...frameElementsIn(spot)].filter(([inner]) => isInSiteMenu(inner, spot))
      const kind = landmarkOf(spot) ?? outerKind
      return [...(kind ? [[spot, kind] as const] : []), ...frameElementsIn(spot, kind)]
    }),
  )
}

function isInSiteMenu(spot: NodeSpot, main: NodeSpot): boolean {
  return spot.parent === main ? holdsElement(spot) && spot.node.tagName === 'nav' : isInSiteMenu(spot.parent!, main)
}

function isContent(spot: NodeSpot<Element>): boolean {
  const { node } = spot
  const isTrail = /breadcrumb/i.test(`${getAttr(node, 'class')} ${getAttr(node, 'aria-label')}`)
  return /^(head|article|svg|script|style)$/.test(node.tagName) || isTrail || leadsOn(spot)
}

/** Whether an element is there to lead to the page before or after, which differs however alike it looks. */
function leadsOn(spot: NodeSpot<Element>): boolean {
  const [only, second] = spot.children.filter(holdsElement)
  const isPair = /^\W*(?:(?:prev(?:ious)?|next|older|newer)\W*(?:(?:post|page)s?\W*)?)+$/i.test(textOf(spot.node))
  return isPair || isPager(spot) || (only !== undefined && !second && leadsOn(only))
}
