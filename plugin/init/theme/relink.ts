import type { Element } from 'hast'
import { setAttr } from '../../rules/steps/attribute-steps.js'
import { remove, unwrap } from '../../rules/steps/node-steps.js'
import { elementsFrom, holdsElement, outermost, type NodeSpot } from '../../select/outline.js'
import { stableSelector } from '../../select/stable-selector.js'
import { getAttr } from '../../tree/attributes.js'
import { quote } from '../code/literals.js'
import type { Item, PlannedRule, PlannedStep } from './lists/plan.js'
import { isWords } from './own-text.js'
import type { PagePlan } from './page-plan.js'
import type { ThemeChanges } from './theme-changes.js'
import type { Theme } from './theme.js'

/** The rules that take out the links to dropped pages, and send others elsewhere. A list's data sees to its own. */
export function relinkRules(
  plan: PagePlan,
  taken: readonly NodeSpot[],
  theme: Theme,
  changes: ThemeChanges,
): PlannedRule[] {
  const { mockUp, lists } = plan
  const urlOf = ({ node }: NodeSpot<Element>): string | undefined =>
    theme.pageAt(getAttr(node, 'href') ?? '', mockUp.path)?.replace(/[?#].*/, '')
  const isDead = (link: NodeSpot<Element>): boolean => changes.dropped?.some(({ url }) => url === urlOf(link)) ?? false
  const listOf = (link: NodeSpot): Item[] | undefined =>
    [...lists].find(([first]) =>
      elementsFrom(first.parent!.children.slice(first.index)).some((each) => each === link),
    )?.[1].items
  const ruleFor = (spot: NodeSpot<Element>, step: PlannedStep): PlannedRule[] => {
    const selector = stableSelector([spot], mockUp.region)
    return selector ? [{ selector, steps: [step] }] : []
  }
  const aside = new Set<NodeSpot>(elementsFrom(taken))
  const links = linksIn(mockUp.region.roots[0]!).filter((link) => !aside.has(link))
  const dead = links.filter((link) => isDead(link) && !leadsTo(listOf(link) ?? [], urlOf(link)!))
  const isInProse = (link: NodeSpot): boolean => link.parent!.children.filter(({ node }) => isWords(node)).length > 0
  const items = dead.filter((link) => !isInProse(link)).map((link) => itemOf(link, isDead))
  return [
    ...dead.filter(isInProse).flatMap((link) => ruleFor(link, { code: 'unwrap()', make: unwrap })),
    ...outermost(items.sort((a, b) => a.order - b.order)).flatMap((item) =>
      ruleFor(item, { code: 'remove()', make: remove }),
    ),
    ...links.flatMap((link) => {
      const url = listOf(link) ? undefined : changes.relink?.(link, mockUp)
      return url ? ruleFor(link, { code: `setAttr('href', ${quote(url)})`, make: () => setAttr('href', url) }) : []
    }),
  ]
}

function linksIn(spot: NodeSpot): NodeSpot<Element>[] {
  return elementsFrom([spot]).filter(({ node }) => node.tagName === 'a')
}

function leadsTo(items: readonly Item[], url: string): boolean {
  const below = (item: Item): Item[] => Object.values(item).flatMap((value) => (Array.isArray(value) ? value : []))
  return items.some((item) => String(item.url).replace(/[?#].*/, '') === url || leadsTo(below(item), url))
}

/** A link, or the outermost item of a menu that would lead nowhere without it. */
function itemOf(link: NodeSpot<Element>, isDead: (link: NodeSpot<Element>) => boolean): NodeSpot<Element> {
  let item = link
  for (let each = link.parent; each && holdsElement(each); each = each.parent) {
    const [first, ...rest] = linksIn(each)
    const opens = rest.length > 0 && (getAttr(first!.node, 'href') ?? '#').startsWith('#')
    if (!rest.every(isDead) || !(opens || isDead(first!))) break
    if (each.node.tagName === 'li') item = each
  }
  return item
}
