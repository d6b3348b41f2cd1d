import type { Element } from 'hast'
import { propertiesOf } from '../../../../tree/attributes.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { isSameExpr, named, negated, partsOf, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { byCount, sampleOf } from '../counting.js'
import {
  GROUP,
  groupOf,
  isFilled,
  isTag,
  lettersIn,
  markupOf,
  piecesOf,
  slotOf,
  tagOf,
  textIn,
  type Piece,
  type Slot,
} from '../tags.js'
import { alignChildren, type Column } from './align.js'
import { summaryFor } from './explain-text.js'
import { explainCondition, explainValue, keep, nameOf, type Condition } from './explain.js'
import { withMarkupOut } from './markup-runs.js'
import { planAttributes } from './plan-attributes.js'
import { planList, planMenu } from './plan-list.js'
import { joinPlans, type Plan, type PlannedRule, type TagPlan } from './plan.js'
import { fieldsShownIn, fullestFirst, runsOf, UNWRAPPED, withRunReplaced } from './runs.js'
import { asExamples, type Example, type Scope, type Source } from './scope.js'

/** What an element holds in the mock-up, and what takes the place of that. */
interface Inside extends Partial<Plan> {
  children: (Piece | string)[]
  content?: Expr | undefined
  /** What must be there for the element to be shown. */
  needs?: Expr | undefined
  name?: string | undefined
}

/** With more than this left over in it, an element is kept whole. */
const MOST_LEFTOVERS = 2
const LONGEST_CONTEXT = 120
const LONGEST_LABEL = 20
const MOST_CHILDREN = 300
const RAW_TEXT = /^(?:script|style|pre|textarea)$/
/** What stands around a text that has no element of its own, in the mock-up alone. */
const LOOSE_TEXT = 'loose text'

/** Works out one mock-up, and the rules that make each of some built trees from it. */
export class TagPlanner {
  /** The lists that have been planned, by the slots that stand for them. */
  private readonly lists = new Map<Slot, TagPlan>()

  /** `claim` gives a template a name that is free. */
  constructor(private readonly claim: (name: string) => string) {}

  /** Plans the elements that stand in one place. `presence` says which of their parents have one, if not all do. */
  plan(
    examples: readonly Example[],
    scope: Scope,
    presence?: readonly Example<boolean>[],
    label?: string,
  ): TagPlan & { isOdd?: boolean } {
    const { built: first } = examples[0]!
    const slot = slotOf(first)
    if (slot) return this.lists.get(slot) ?? slotPlan(first, slot, scope, presence)
    const attributes = planAttributes(examples, scope)
    const inside = this.planInside(examples, scope, label)
    const [[tagName], [other] = []] = byCount(examples.map(({ built }) => built.tagName)) as [
      [string, number],
      [string, number]?,
    ]
    const isSvg =
      'viewBox' in first.properties ||
      Object.keys(first.properties).some((key) => /^(?:xLink|stroke|fill|clip)/.test(key))
    const isSame =
      attributes.steps.length === 0 &&
      examples.every(({ built }) => JSON.stringify(built.properties) === JSON.stringify(first.properties))
    const properties = isSame ? first.properties : propertiesOf(Object.entries(attributes.attrs), isSvg)
    const tag: Element = { ...first, tagName, properties, children: groupOf(inside.children).children }
    const renaming =
      other &&
      explainCondition(
        asExamples(examples, (built) => built.tagName === other),
        { ...scope, key: undefined },
        tag,
      )
    const isLoose = label === LOOSE_TEXT
    const mayStay = inside.content && usesOf(inside.content).has('keep')
    let steps = [
      ...(inside.content ? [js`${named(isLoose && !mayStay ? 'replace' : 'content')}(${inside.content})`] : []),
      ...(isLoose && mayStay ? [js`unwrap()`] : []),
      ...attributes.steps,
      ...(renaming ? [js`${renaming.expr} && rename(${other})`] : []),
      ...(UNWRAPPED in attributes.attrs ? [js`unwrap()`] : []),
    ]
    const plan = joinPlans(attributes, inside)
    const needs = inside.needs ?? attributes.needs
    const shown = [...steps, ...plan.rules.flatMap((rule) => rule.steps)]
    const given = presence && (goesWith(needs, plan, presence, scope) ?? explainCondition(presence, scope, tag, shown))
    const isImplied = !needs || (given && partsOf(given.expr).some((part) => isSameExpr(part, needs)))
    const condition = given && !isImplied ? js`${given.expr} && ${needs}` : (given?.expr ?? needs)
    if (condition && isLoose && steps.length === 0) steps = [js`unwrap()`]
    if (condition)
      steps =
        steps.length === 1 && steps[0]!.kind === 'call'
          ? [js`${condition} ? ${steps[0]} : remove()`]
          : [js`${negated(condition)} && remove()`, ...steps]
    const rules: PlannedRule[] =
      steps.length > 0 ? [{ target: tag, name: inside.name ?? attributes.name ?? nameOf(first), steps }] : []
    if (attributes.marking) rules.push({ target: tag, name: 'menu', steps: [attributes.marking], isForLikes: true })
    return { tag, ...joinPlans({ rules }, plan, given), isOdd: presence && !given }
  }

  private planInside(examples: readonly Example[], scope: Scope, label?: string): Inside {
    const { built: first } = examples[0]!
    const filled = examples.map(({ built }) => built.children.filter(isFilled))
    if (filled.every((pieces) => pieces.length === 0)) return { children: piecesOf(first.children) }
    if (filled.every((pieces) => !pieces.some(isTag))) return planText(examples, scope, label ? 'text' : nameOf(first))
    const only = filled[0]![0] as Element
    const slot = slotOf(only)
    if (slot?.content && first.tagName !== GROUP && filled.every(([one, more]) => !more && slotOf(one) === slot))
      return { children: piecesOf(only.children), content: slot.content, holds: [slot.content], name: slot.name }

    const marked = filled.some((pieces) => pieces.some(slotOf)) ? undefined : withMarkupOut(examples, scope)
    if (marked) return this.planInside(marked, scope)
    const listed = this.withListsOut(examples, scope)
    const isSprawling = listed === examples && filled.some((pieces) => pieces.length > MOST_CHILDREN)
    const inside = isSprawling ? undefined : this.planColumns(listed, scope)
    const leftovers = inside?.leftovers.filter(({ table }) => table !== 'words').length ?? Infinity
    const isOdd =
      !inside?.holds.some((held) => !isSummary(held)) &&
      leftovers > MOST_LEFTOVERS * (inside && showsDate(inside.rules) ? 4 : 1)
    if (inside && (!isOdd || !scope.key || /^(?:head|body|html|creasework-group)$/.test(first.tagName))) return inside
    return keptWhole(examples, scope)
  }

  private planColumns(examples: readonly Example[], scope: Scope): Inside & Plan {
    const plans = alignChildren(
      examples.map(({ built }) => built),
      fieldsShownIn(examples, scope),
    ).map((column) => this.planColumn(column, examples, scope))
    if (plans.filter(({ rules }) => rules?.length).length > 1) plans.forEach(guardLabel)
    const last = examples[0]!.built.children.at(-1)
    const end = last && !isFilled(last) ? [textIn(last)] : []
    return { ...joinPlans(...plans), children: [...plans.flatMap(({ children }) => children), ...end] }
  }

  private planColumn({ first, lead, pieces }: Column, parents: readonly Example[], scope: Scope): Inside {
    const having = parents.flatMap(({ subject }, index) => {
      const built = pieces[index]
      return built ? { subject, built: isTag(built) ? built : tagOf('span', {}, [collapse(textIn(built))]) } : []
    })
    // A list with no items leaves nothing by itself.
    const isSure = having.length === parents.length || (slotOf(first) && slotOf(first)!.name !== 'part')
    const presence = isSure ? undefined : asExamples(parents, (_, index) => pieces[index] !== undefined)
    const around = textIn(parents[0]!.built)
    const own = around.length < LONGEST_CONTEXT ? { ...scope, context: around } : scope
    const { tag, isOdd, ...plan } = this.plan(having, own, presence, isTag(first) ? undefined : LOOSE_TEXT)
    if (isOdd && having.length <= parents.length / 2 && plan.holds.length === 0) return { children: [] }
    if (isTag(first)) return { ...plan, children: [lead, tag] }
    const [before, after] = [/^[ \t\n]*/, /[ \t\n]*$/].map((space) => space.exec(textIn(first))![0])
    return { ...plan, children: [before!, ...(plan.rules.length > 0 ? [tag] : tag.children), after!] }
  }

  /** The examples with a slot in the place of each list that their children show. */
  private withListsOut(given: readonly Example[], scope: Scope): readonly Example[] {
    let examples = given
    const take = (source: Source): void => {
      const runs = runsOf(examples, source)
      if (!runs) return
      const found = runs.flatMap((run) => (run?.items.length ? run : []))
      const planTag = this.plan.bind(this)
      const plan =
        source.nesting === 'sections' ? planMenu(found, source, planTag, this.claim) : planList(found, source, planTag)
      const slot = { name: 'list' }
      this.lists.set(slot, plan)
      examples = asExamples(examples, (built, at) =>
        runs[at] ? withRunReplaced(built, runs[at], tagOf(GROUP, {}, [], slot)) : built,
      )
    }
    // A menu may well have the name of each page's category.
    const some = sampleOf(given, 8)
    const isSame = given.length > 2 && some.every(({ built }) => textIn(built) === textIn(some[0]!.built))
    const fits = ({ read }: Source): boolean =>
      !isSame ||
      new Set(
        some.map(({ subject }) =>
          read(subject)
            .map(({ url, title }) => url ?? title)
            .join(),
        ),
      ).size === 1
    for (const source of fullestFirst(examples, (scope.lists?.() ?? []).filter(fits))) take(source)
    if (examples === given) for (const source of fullestFirst(examples, scope.discover?.(examples) ?? [])) take(source)
    return examples
  }
}

/** A box with only a label and a list of the entry's own, as "Contents" is, goes where a new entry's list is empty. */
function guardLabel({ children: [, box], rules = [], holds: [list] = [] }: Inside): void {
  const [only, second] = rules
  const isOfEntry =
    list && partsOf(list).some((part) => isSameExpr(part, named('post')) || isSameExpr(part, js`page.entry`))
  if (!only || second || !isOfEntry || !only.isRepeat || typeof box !== 'object' || !isTag(box)) return
  const label = lettersIn([box]).length - lettersIn([only.target]).length
  if (label > 0 && label <= LONGEST_LABEL)
    rules.push({ target: box, name: nameOf(box), steps: [js`${list}.length === 0 && remove()`] })
}

/** An element that shows a value which was kept is there for just the entries that have the value. */
function goesWith(
  needs: Expr | undefined,
  { leftovers, rules }: Plan,
  presence: readonly Example<boolean>[],
  { key }: Scope,
): Condition | undefined {
  const isFor = ({ values }: Plan['leftovers'][number]): boolean =>
    presence.every(({ built, subject }) => built === Boolean(values.get(key!.read(subject))))
  const { field } = (key && !showsDate(rules) ? leftovers.find(isFor) : undefined) ?? {}
  const parts = [...(needs ? [needs] : []), ...rules.flatMap(({ steps }) => steps)].flatMap(partsOf)
  const expr = field && parts.find((part) => part.kind === 'member' && part.key === field)
  return expr && { expr }
}

/** A new entry must not lose its date to the odds and ends around that. */
function showsDate(rules: readonly PlannedRule[]): boolean {
  return rules.some(({ name }) => name === 'date')
}

function isSummary(expr: Expr): boolean {
  return usesOf(expr).has('openingOf') || partsOf(expr).some((part) => isSameExpr(part, js`post.excerpt`))
}

function planText(examples: readonly Example[], scope: Scope, name: string): Inside {
  const isRaw = RAW_TEXT.test(examples[0]!.built.tagName)
  const texts = asExamples(examples, (built) => (isRaw ? textOf(built) : collapse(textOf(built))))
  // A script from data has its `<!--` escaped, and so would not run.
  if (isRaw && texts.some(({ built }) => built.includes('<!--')))
    return { children: piecesOf(examples[0]!.built.children) }
  // A title in a script would need that language's escapes.
  const own = isRaw
    ? { ...scope, facts: scope.facts.filter((fact) => /url$|^root$/.test(fact.name)), fit: undefined }
    : scope
  const { expr, sample, ...value } = explainValue(texts, own, name)
  const shown = examples[texts.findIndex(({ built }) => built === sample)]!.built
  // Space at an element's edge may be all that parts it from its neighbour.
  const [before, after] = [/^[ \t\n]/, /[ \t\n]$/].map((edge) =>
    !isRaw && /^(?:span|a|b|i|em|strong|time)$/.test(shown.tagName) && edge.test(textOf(shown)) ? [' '] : [],
  )
  const content =
    expr && before!.length + after!.length > 0 && !partsOf(expr).some((part) => isSameExpr(part, named('keep')))
      ? toExpr([...before!, expr, ...after!])
      : expr
  const isNeverLeftOut = shown.tagName === 'title' && value.needs
  return {
    ...value,
    children: piecesOf(shown.children),
    ...(isNeverLeftOut
      ? {
          content: js`${expr} ?? ${scope.facts.find((fact) => fact.name === 'title')?.expr ?? named('keep')}`,
          needs: undefined,
        }
      : { content }),
  }
}

/** Each example's markup as data. A new page has the commonest, or a summary, or nothing. */
function keptWhole(examples: readonly Example[], scope: Scope): Inside {
  const all = asExamples(examples, (built) => markupOf(built.children).trim())
  const [[usual, count]] = byCount(all.map(({ built }) => built)) as [[string, number]]
  const children = piecesOf(examples[all.findIndex(({ built }) => built === usual)]!.built.children)
  if (!scope.key || count === all.length) return { children }
  const summary = summaryFor(
    asExamples(examples, textIn),
    scope.facts.filter(({ isMarkup }) => isMarkup),
  )
  // A menu in which one link differs from page to page is better than none.
  const alike = examples.filter(({ built }) => lettersIn([built]) === lettersIn(children))
  const isUsual = !summary && alike.length > Math.max(2, all.length / 2)
  const name = summary ? 'summary' : nameOf(examples[0]!.built)
  const kept = keep(
    `${name} html`,
    all.filter(({ built }) => !isUsual || built !== usual),
    scope,
  )
  const [own, otherwise] = [js`markup(${kept.expr})`, summary?.expr ?? (isUsual ? named('keep') : undefined)]
  return {
    ...kept,
    children,
    name,
    ...(otherwise ? { content: js`${own} ?? ${otherwise}` } : { content: own, needs: kept.expr }),
  }
}

/** Only a shared part has a `presence`. It may show any list of the page's, such as its outline. */
function slotPlan(
  sample: Element,
  { name, content }: Slot,
  scope: Scope,
  presence?: readonly Example<boolean>[],
): TagPlan {
  const tag = { ...sample, children: piecesOf(sample.children), data: undefined }
  const lists = (scope.lists?.() ?? []).map(({ expr }) => expr)
  const given =
    presence &&
    (explainCondition(presence, { ...scope, key: undefined }, tag, lists) ?? explainCondition(presence, scope, tag))
  const step = content ? js`replace(${content})` : given && js`${negated(given.expr)} && remove()`
  const rules = step ? [{ target: tag, name, steps: [step] }] : []
  return { tag, ...joinPlans({ rules, holds: [content ?? toExpr(name)] }, given) }
}
