import type { Element } from 'hast'
import { isElement } from '../../../../tree/content.js'
import { sampleOf } from '../../../../tree/counting.js'
import { named, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { wordsOf } from '../../../plan/names.js'
import { rulesOf, type PlannedMockUp } from '../induce/mock-up.js'
import { TagPlanner } from '../induce/plan-tag.js'
import type { TagPlan } from '../induce/plan.js'
import type { Example, Scope } from '../induce/scope.js'
import { isFilled, setAttribute, slotOf, tagOf, type Piece } from '../tags.js'

/** A sample in the mock-up of a body's parts. */
export interface BodyPart {
  tag: Element
  /** Its rules, with no selectors yet. */
  rules: Expr
  /** Its template, once that mock-up stands. */
  template(mockUp: PlannedMockUp): Expr
}

/** What gives one kind of element in a body the markup that the old generator gave it. */
export interface Dressing {
  /** What it is for, in a user's words. */
  about: string
  /** Its sample in the mock-up of the parts. */
  tag?: Element | undefined
  rule(mockUp: PlannedMockUp): Expr
}

/** The mock-up of a body's parts. */
export const PARTS = 'layouts/parts.html'

const MOST_EXAMPLES = 60
/** A few uses may be of another form, as one with a flag that is rarely set. */
const MOST_ODD = 0.2

/**
 * The sample and the template that make some old markup from its subject, unless that does not explain it. The
 * template takes the subject's members as one object, of some `type`.
 */
export function learnPart(
  given: readonly Example<Piece[]>[],
  { facts, tests }: Pick<Scope, 'facts' | 'tests'>,
  name: string,
  type: string,
): BodyPart | undefined {
  const some = sampleOf(given, MOST_EXAMPLES)
  const [first] = some[0]?.built.filter(isFilled) ?? []
  const isOneTag = some.every(({ built }) => {
    const [only, second] = built.filter(isFilled)
    return !second && isElement(only) && isElement(first) && only.tagName === first.tagName && !slotOf(only)
  })
  const all = some.map(({ built, subject }, rank) => ({
    built: isOneTag ? built.find(isElement)! : tagOf('div', {}, built),
    subject: { ...subject, rank: String(rank) },
  }))
  if (all.length === 0) return undefined
  const scope: Scope = { facts, tests, key: { expr: named('rank'), read: ({ rank }) => rank as string } }
  const planOf = (examples: readonly Example[]): TagPlan => new TagPlanner(String).plan(examples, scope)
  let plan = planOf(all)
  const odd = new Set(plan.leftovers.flatMap(({ values }) => [...values.keys()]))
  if (odd.size > 0 && odd.size <= MOST_ODD * all.length)
    plan = planOf(all.filter(({ subject }) => !odd.has(subject.rank)))
  if (plan.leftovers.length > 0) return undefined

  const { tag } = plan
  if (!isOneTag) setAttribute(tag, 'data-part', wordsOf(name).join('-') || 'part')
  const rules = rulesOf([...plan.rules, ...(isOneTag ? [] : [{ target: tag, name, steps: [js`unwrap()`] }])], tag)
  const names = [...usesOf(rules)]
    .filter((each) => each === 'children' || each === 'title' || each in all[0]!.subject)
    .sort()
  const parameter = names.length > 0 ? { names, isObject: true, type } : { names: ['_'], type }
  const fill: Expr = { kind: 'function', parameters: [parameter], body: rules }
  return { tag, rules, template: (mockUp) => mockUp.templateOf(named(PARTS), tag, name, fill) }
}
