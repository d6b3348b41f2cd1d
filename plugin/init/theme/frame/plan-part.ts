import type { Element, Root } from 'hast'
import { template, transform } from '../../../rules/template.js'
import { elementsFrom, outline, type NodeSpot } from '../../../select/outline.js'
import { Region } from '../../../select/region.js'
import { freeze, rootOf } from '../../../tree/children.js'
import { toRules, type PlannedRule } from '../lists/plan.js'
import { listsOf } from '../lists/share-lists.js'
import { Mends, type Publishing } from '../mends.js'
import { attempt, PagePlan } from '../page-plan.js'
import type { MockUp, Theme } from '../theme.js'
import { differences } from './differences.js'
import { HERE, isCue, markRules, unmarkRules } from './marks.js'
import { nameRules, type NameRule } from './site-name.js'

/** What planning the frame draws on. */
export interface FrameContext {
  theme: Theme
  publishing: Publishing
  siteName: string | undefined
  /** The URL that each page's menus mark. */
  currents: ReadonlyMap<MockUp, string>
}

/** What one page has of a part: one element, or the tags of its head. */
export interface Copy {
  mockUp: MockUp
  spots: NodeSpot<Element>[]
}

/** A part of one mock-up that several pages show. */
export interface Part {
  kind: string
  selector: string
  source: MockUp
  /** Its mends and its lists. */
  plan: PagePlan
  names: NameRule[]
  /** The rules that take the mock-up's marks off its menus, and that mark a page's item. */
  unmark: PlannedRule[]
  mark: PlannedRule[]
  /** Each page that shows it, with the rules for what is different there. */
  uses: (Copy & { changes: PlannedRule[] })[]
}

/** With more, a page's copy is a design of its own. */
const MOST_CHANGES = 6

/** Plans a part from the first of some copies. It is used by the pages whose copies the engine can make from it. */
export function planPart(kind: string, selector: string, copies: Copy[], context: FrameContext): Part | undefined {
  const { theme, publishing, siteName, currents } = context
  const [{ mockUp: source, spots }] = copies as [Copy]
  const unmark = unmarkRules(elementsFrom(spots), source, theme)
  // Its lists are planned without the marks, so that no page's mark gets into the data.
  const alone = excerpt(
    { ...source, name: kind },
    transform(
      spots.map(({ node }) => node),
      toRules(unmark, {}, ''),
    ),
  )
  const names = siteName ? nameRules(siteName, alone.region.elements, alone) : []
  const plan = new PagePlan(
    theme,
    alone,
    new Mends(theme, alone, publishing),
    names.map(({ spot }) => spot),
  )
  const rules = [...plan.mends.rules, ...names, ...listsOf(plan).flatMap((list) => list.rules(''))]
  const filled = attempt(theme, () =>
    transform(template(source.tree, selector, toRules(rules, {}, ''))(), toRules(unmark, {}, '')),
  )
  if (!filled) return undefined
  const region = new Region([outline(freeze(filled))])
  const keepsCues = region.elements.some(({ node }) => isCue(node))
  const marked = copies.flatMap(({ mockUp, spots: own }) => {
    const elements = elementsFrom(own).filter(({ node }) => keepsCues || !isCue(node))
    return elements.length === region.elements.length ? { mockUp, elements, current: currents.get(mockUp)! } : []
  })
  const mark = markRules(region, marked, theme)

  const uses = copies.flatMap((copy) => {
    const current = currents.get(copy.mockUp)!
    const here = mark.map((rule) => ({ ...rule, selector: rule.selector.replaceAll(HERE, current) }))
    const tree = transform(filled, toRules(here, {}, ''))
    const own = mended(copy, context)
    const changes = own && differences({ tree, mockUp: source }, { tree: own, mockUp: copy.mockUp }, theme, publishing)
    if (!changes || changes.length > (kind === 'head' ? 0 : MOST_CHANGES)) return []
    return attempt(theme, () => transform(tree, toRules(changes, {}, ''))) ? { ...copy, changes } : []
  })
  return uses[0]?.mockUp === source ? { kind, selector, source, plan, names, unmark, mark, uses } : undefined
}

/** A page's copy as the page would show it with no frame. */
function mended({ mockUp, spots }: Copy, { theme, publishing }: FrameContext): Root | undefined {
  const alone = excerpt(mockUp, rootOf(spots.map(({ node }) => node)))
  return attempt(theme, () => transform(alone.tree, toRules(new Mends(theme, alone, publishing).rules, {}, '')))
}

/** Some of a mock-up as one of its own, which is on no page in particular. */
function excerpt(mockUp: MockUp, tree: Root): MockUp {
  return { ...mockUp, tree, region: new Region([outline(freeze(tree))]), url: HERE }
}
