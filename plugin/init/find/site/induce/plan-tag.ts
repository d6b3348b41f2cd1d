import type { Element } from 'hast'
import { propertiesOf } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { commonest, sampleOf } from '../../../../tree/counting.js'
import { collapse } from '../../../../tree/text-of.js'
import { chained, holdsPart, named, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { GROUP, groupOf, isFilled, piecesOf, slotOf, tagOf, textIn, withRunReplaced, type Slot } from '../tags.js'
import { alignChildren, type Column } from './align.js'
import { showsDate, slotDraft, withConditions, type Draft } from './conditions.js'
import { explainCondition, nameOf } from './explain.js'
import { withMarkupOut } from './markup-runs.js'
import { planAttributes } from './plan-attributes.js'
import { keptWhole, planText, type Inside } from './plan-inside.js'
import { planList, planMenu } from './plan-list.js'
import { joinPlans, type Plan, type TagPlan } from './plan.js'
import { fieldsShownIn, fullestFirst, runsOf, UNWRAPPED } from './runs.js'
import { asExamples, type Example, type Scope, type ListSource } from './scope.js'

/** With more than this left over in it, an element is kept whole. */
const MOST_LEFTOVERS = 2
const LONGEST_CONTEXT = 120
const MOST_CHILDREN = 300

/** Works out one mock-up, and the rules that make each of some built trees from it. */
export class TagPlanner {
  /** The lists that have been planned, by the slots that stand for them. */
  private readonly lists = new Map<Slot, TagPlan>()

  /** `claim` gives a template a name that is free. */
  constructor(readonly claim: (name: string) => string) {}

  /** Plans the elements that stand in one place. */
  plan(examples: readonly Example[], scope: Scope): TagPlan {
    return withConditions([this.draft(examples, scope)], scope)[0]!
  }

  private draft(examples: readonly Example[], scope: Scope, presence?: Example<boolean>[], isLoose = false): Draft {
    const { built: first } = examples[0]!
    const list = this.lists.get(slotOf(first)!)
    if (slotOf(first)) return list ? { ...list, name: 'list', steps: [] } : slotDraft(first, scope, presence)
    const attributes = planAttributes(examples, scope)
    const inside = this.planInside(examples, scope, isLoose ? 'text' : nameOf(first))
    const tagName = commonest(examples.map(({ built }) => built.tagName))!
    const other = commonest(examples.map(({ built }) => built.tagName).filter((each) => each !== tagName))
    const isSvg = Object.keys(first.properties).some((key) => /^(?:viewBox|xLink|stroke|fill|clip)/.test(key))
    const isSame =
      attributes.steps.length === 0 &&
      examples.every(({ built }) => JSON.stringify(built.properties) === JSON.stringify(first.properties))
    const properties = isSame ? first.properties : propertiesOf(Object.entries(attributes.attrs), isSvg)
    const tag: Element = { ...first, tagName, properties, children: groupOf(inside.children).children }
    const isOther = asExamples(examples, (built) => built.tagName === other)
    const renaming = other && explainCondition(isOther, { ...scope, key: undefined }, tag, [])
    const mayStay = inside.content && usesOf(inside.content).has('keep')
    const steps = [
      ...(inside.content ? [js`${named(isLoose && !mayStay ? 'replace' : 'content')}(${inside.content})`] : []),
      ...attributes.steps,
      ...(renaming ? [js`${renaming.expr} && rename(${other})`] : []),
      ...((isLoose && mayStay) || UNWRAPPED in attributes.attrs ? [js`unwrap()`] : []),
    ]
    const rules = attributes.marking && [{ target: tag, name: 'menu', steps: [attributes.marking], isForLikes: true }]
    const [name, needs] = [inside.name ?? attributes.name ?? nameOf(first), inside.needs ?? attributes.needs]
    return { tag, name, steps, needs, presence, isLoose, ...joinPlans({ rules }, attributes, inside) }
  }

  private planInside(examples: readonly Example[], scope: Scope, name: string): Inside {
    const { built: first } = examples[0]!
    const filled = examples.map(({ built }) => built.children.filter(isFilled))
    if (filled.every((pieces) => pieces.length === 0)) return { children: piecesOf(first.children) }
    if (filled.every((pieces) => !pieces.some(isElement))) return planText(examples, scope, name)
    const only = filled[0]![0] as Element
    const slot = slotOf(only)
    if (slot?.content && first.tagName !== GROUP && filled.every(([one, more]) => !more && slotOf(one) === slot))
      return { children: piecesOf(only.children), content: slot.content, holds: [slot.content], name: slot.name }

    const [marked, kept] = (!filled.some((pieces) => pieces.some(slotOf)) && withMarkupOut(examples, scope)) || []
    const rest = marked && this.planInside(marked, scope, name)
    if (rest) return { ...rest, ...joinPlans(rest, kept) }
    const listed = this.withListsOut(examples, scope)
    const isSprawling = listed === examples && filled.some((pieces) => pieces.length > MOST_CHILDREN)
    const inside = isSprawling ? undefined : this.planColumns(listed, scope)
    const leftovers = inside?.leftovers.filter(({ table }) => table !== 'words').length ?? Infinity
    const isOdd =
      !inside?.holds.some((held) => !isSummary(held)) &&
      leftovers > MOST_LEFTOVERS * (inside && showsDate(inside) ? 4 : 1)
    if (inside && (!isOdd || !scope.key || ['head', 'body', 'html', GROUP].includes(first.tagName))) return inside
    return keptWhole(examples, scope)
  }

  private planColumns(examples: readonly Example[], scope: Scope): Inside & Plan {
    const parents = examples.map(({ built }) => built)
    const columns = alignChildren(parents, fieldsShownIn(examples, scope))
    const around = textIn(parents[0]!)
    const own = around.length < LONGEST_CONTEXT ? { ...scope, context: around } : scope
    const drafts = columns.map((column) => this.draftColumn(column, examples, own))
    const plans = withConditions(drafts, own).flatMap(({ tag, isOdd, ...plan }, index) => {
      const { first, lead, pieces } = columns[index]!
      if (isOdd && pieces.filter(Boolean).length <= parents.length / 2 && plan.holds.length === 0) return []
      if (isElement(first)) return { ...plan, children: [lead, tag] }
      const [before, after] = [/^[ \t\n]*/, /[ \t\n]*$/].map((space) => space.exec(textIn(first))![0])
      return { ...plan, children: [before!, ...(plan.rules.length > 0 ? [tag] : tag.children), after!] }
    })
    const last = parents[0]!.children.at(-1)
    const end = last && !isFilled(last) ? [textIn(last)] : []
    // A list that holds only kept values would be left empty.
    const isKept =
      /^(?:li|ul|ol)$/.test(parents[0]!.tagName) && drafts[0] && drafts.every((each) => each.needs && each.leftovers[0])
    const needed = drafts.flatMap((each) => each.needs ?? [])
    const needs = isKept ? chained('||', needed) : undefined
    return { ...joinPlans(...plans), needs, children: [...plans.flatMap(({ children }) => children), ...end] }
  }

  private draftColumn({ first, pieces }: Column, parents: readonly Example[], scope: Scope): Draft {
    const having = parents.flatMap(({ subject }, index) => {
      const built = pieces[index]
      return built ? { subject, built: isElement(built) ? built : tagOf('span', [collapse(textIn(built))]) } : []
    })
    // A list with no items leaves nothing by itself.
    const isSure = having.length === parents.length || (slotOf(first) && slotOf(first)!.name !== 'part')
    const presence = isSure ? undefined : asExamples(parents, (_, index) => pieces[index] !== undefined)
    return this.draft(having, scope, presence, !isElement(first))
  }

  /** The examples with a slot in the place of each list that their children show. */
  private withListsOut(given: readonly Example[], scope: Scope): readonly Example[] {
    let examples = given
    const take = (source: ListSource): void => {
      const runs = runsOf(examples, source)
      if (!runs) return
      const found = asExamples(examples, (_, at) => runs[at]!).filter(({ built }) => built?.items.length)
      const slot = { name: 'list' }
      this.lists.set(slot, (source.nesting === 'sections' ? planMenu : planList)(found, source, this))
      const place = tagOf(GROUP, [], slot)
      examples = asExamples(examples, (built, at) => (runs[at] ? withRunReplaced(built, runs[at], place) : built))
    }
    // A menu may well have the name of each page's category.
    const some = sampleOf(given, 8)
    const isSame = given.length > 2 && some.every(({ built }) => textIn(built) === textIn(some[0]!.built))
    const fits = ({ read }: ListSource): boolean =>
      !isSame || new Set(some.map(({ subject }) => `${read(subject).map(({ url, title }) => url ?? title)}`)).size === 1
    for (const source of fullestFirst(examples, scope.lists.filter(fits))) take(source)
    if (examples === given) for (const source of fullestFirst(examples, scope.discover?.(examples) ?? [])) take(source)
    return examples
  }
}

function isSummary(expr: Expr): boolean {
  return usesOf(expr).has('openingOf') || holdsPart(expr, js`post.excerpt`)
}
