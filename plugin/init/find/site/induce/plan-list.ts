import type { Element } from 'hast'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { grouped, sampleOf } from '../../../../tree/counting.js'
import { lambda, named, record, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { GROUP, groupOf, pathOf, slotOf, tagOf, tagsIn, withRunReplaced, type Slot } from '../tags.js'
import { rulesOf } from './mock-up.js'
import { joinPlans, type TagPlan } from './plan.js'
import { headOf, runIn, tailNameOf, UNWRAPPED, type Run } from './runs.js'
import type { Example, Listed, Scope, ListSource } from './scope.js'

/** Plans the elements that stand in one place, and gives templates names that are free. */
interface Planner {
  plan(examples: readonly Example[], scope: Scope): TagPlan
  claim(name: string): string
}

/** An item of a run, with the subject of the rules around its list. */
type Item = Example & { listed: Listed }

/** Marks where the children go in a sample that `repeat` nests. It needs no rule. */
const NESTED_SAMPLE: Slot = { name: 'nested sample' }
const MENU_CHILDREN: Slot = { name: 'children', content: named('children') }
const MENU_PARAMETERS = { item: 'NavigationItem<Post>', path: 'number[]', children: 'Content', page: 'SitePage<Post>' }
/** A sidebar has every page on every page, and a few of those show all its forms but that of a current item. */
const MOST_MENUS = 12

/** The sample and the rules for a list, from the runs that show it. */
export function planList(runs: readonly Example<Run>[], source: ListSource, planner: Planner): TagPlan {
  const { expr, variable, scope, inside } = source
  const items = runs.flatMap(itemsIn)
  for (const item of inside ? items : [])
    item.built = { ...item.built, children: [tagOf('span', item.built.children, inside)] }
  // A lone item shows none of the siblings that stand between two.
  const isGrouped = items.some(({ built }) => built.tagName === GROUP)
  const alike = (built: Element): Element => (isGrouped && built.tagName !== GROUP ? groupOf([built]) : built)
  const examples = items.flatMap((item) => withChildrenOut({ ...item, built: alike(item.built) }, NESTED_SAMPLE))
  // An item with others in it that are not its children would put those into the sample.
  const isClear = ({ built }: Example): boolean =>
    !source.nesting || tagsIn(built).every((each) => each === built || each.tagName !== built.tagName || slotOf(each))
  const { tag, ...inner } = planner.plan(examples.some(isClear) ? examples.filter(isClear) : examples, scope)
  const head = headOf(tag)
  const gap = runs.find(({ built }) => built.gap)?.built.gap ?? ''
  // White space shows only between items that stand in a line.
  const showsGap = gap.trim() !== '' || (gap !== '' && /^(?:a|span|img)$/.test(head.tagName))
  const parting = js`index > 0 && before(${gap.replace(/[ \t\n]+/g, ' ')})`
  if (showsGap) inner.rules.push({ target: head, name: variable, steps: [parting] })
  const tails = tag.tagName === GROUP ? tag.children.filter(isElement).slice(1) : []
  const isNested = examples.length > items.length
  const including = [...new Set(tails.map((tail) => tailNameOf(tail, head)))].join(', ') || undefined
  const children = isNested ? lambda([variable], js`${named(variable)}.children`) : undefined
  const rules = lambda([variable, 'index'], rulesOf(inner.rules, tag))
  const step = js`repeat(${expr}, ${rules}, ...${including || children ? [record({ including, children })] : []})`
  const own = joinPlans({ holds: [expr], doubts: source.doubt ? [source.doubt] : [] }, inner)
  return { ...own, tag, rules: [{ target: head, name: variable, steps: [step], isRepeat: true }] }
}

/** A menu whose pages and sections differ has a template for each. */
export function planMenu(runs: readonly Example<Run>[], { expr, scope }: ListSource, planner: Planner): TagPlan {
  const some = new Set(sampleOf(runs, MOST_MENUS))
  const isAt = (page: Listed, { url, children }: Listed): boolean =>
    url === page.url || children.some((each) => isAt(page, each))
  const items = runs.flatMap((run) =>
    itemsIn(run).filter(({ listed }) => some.has(run) || isAt(run.subject.page as Listed, listed)),
  )
  const examples = items.flatMap((item) => withChildrenOut(item, MENU_CHILDREN))
  const isSection = (built: Element): boolean => tagsIn(built).some((tag) => slotOf(tag) === MENU_CHILDREN)
  const isTop = ({ subject }: Example): boolean => (subject.path as number[]).length === 1
  const links = examples.filter(({ built }) => !isSection(built))
  const formsAt = (level: boolean): string[] =>
    links.flatMap((each) => (isTop(each) === level ? pathOf(tagsIn(each.built).slice(0, 2)) : []))
  const lowerForms = new Set(formsAt(false))
  const differs = lowerForms.size > 0 && formsAt(true).length > 0 && !formsAt(true).some((form) => lowerForms.has(form))
  const kindOf = (each: Example): string =>
    (getAttr(each.built, UNWRAPPED) !== undefined || (differs && isTop(each)) ? 'top' : 'menu') +
    (isSection(each.built) ? 'Section' : 'Link')
  const kinds = Array.from(grouped(examples, kindOf), ([kind, alike]) => {
    const [name, plan] = [planner.claim(kind), planner.plan(alike, scope)]
    const used = usesOf(rulesOf(plan.rules, plan.tag))
    const own = Object.entries(MENU_PARAMETERS).filter(([each]) => used.has(each))
    const call = js`${named(name)}(...${own.map(([each]) => named(each))})`
    return { ...plan, kind, name, call, parameters: own.map((each) => each.join(': ')) }
  })
  const [top, lower] = ['top', 'menu'].map((level): Expr | undefined => {
    const [section, link] = ['Section', 'Link'].map((form) => kinds.find(({ kind }) => kind === level + form)?.call)
    return section && link ? js`item.children.length > 0 ? ${section} : ${link}` : (section ?? link)
  })
  const shown = top && lower ? js`path.length === 1 ? ${top} : ${lower}` : (top ?? lower)
  const step = js`replace(menuOf(${expr}, ${lambda(['item', 'path', 'children'], shown)}))`
  const rules = kinds.map(({ tag, name }, index) => ({ target: tag, name, steps: [index === 0 ? step : js`remove()`] }))
  const tag = groupOf(kinds.flatMap((kind) => [kind.tag, '\n']))
  return { ...joinPlans(...kinds, { templates: kinds }), tag, rules, holds: [expr] }
}

function itemsIn({ built, subject }: Example<Run>): Item[] {
  return built.items.map((item) => ({ ...item, subject }))
}

/** An item and all below it, each with a slot in the place of its children. */
function withChildrenOut({ built, subject, listed: { children, variables } }: Item, slot: Slot): Example[] {
  const below: Example[] = []
  const visit = (tag: Element): Element => {
    const run = below.length === 0 ? runIn(tag, children) : undefined
    const name = run && headOf(run.items[0]!.built).tagName
    if (!run || !name || (children.length === 1 && name !== 'li' && name !== headOf(built).tagName))
      return { ...tag, children: tag.children.map((each) => (isElement(each) && !below[0] ? visit(each) : each)) }
    for (const each of run.items) below.push(...withChildrenOut({ ...each, subject }, slot))
    return withRunReplaced(tag, run, tagOf(name, ['Child'], slot))
  }
  return [{ built: children.length > 0 ? visit(built) : built, subject: { ...subject, ...variables } }, ...below]
}
