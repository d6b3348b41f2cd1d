import type { Element } from 'hast'
import { isElement } from '../../../../tree/content.js'
import { sampleOf } from '../../../../tree/counting.js'
import { named, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { claim, wordsOf } from '../../../plan/names.js'
import { PlannedMockUp, rulesOf } from '../induce/mock-up.js'
import { TagPlanner } from '../induce/plan-tag.js'
import type { Example, Scope } from '../induce/scope.js'
import { isFilled, setAttribute, slotOf, tagOf, type Piece } from '../tags.js'

/** What one kind of element in a body is, in a user's words, and the rule that gives it its old markup. */
export type Dressing = [about: string, rule: Expr]

/** The mock-up of a body's parts. */
export const PARTS = 'layouts/parts.html'

const MOST_EXAMPLES = 60
/** A few uses may be of another form, as one with a flag that is rarely set. */
const MOST_ODD = 0.2

/** The samples in that mock-up, each in an element that names it. */
export class BodyParts {
  readonly samples: Element[] = []
  private readonly names = new Set<string>()

  /**
   * Adds the sample, and gives the template, that make some old markup from its subject, unless that does not explain
   * it. The template takes the subject's members as one object, of some `type`.
   */
  learn(given: readonly Example<Piece[]>[], stock: Scope, name: string, type: string): Expr | undefined {
    const some = sampleOf(given, MOST_EXAMPLES)
    const [first] = some[0]?.built.filter(isFilled) ?? []
    const isOneTag = some.every(({ built }) => {
      const [only, second] = built.filter(isFilled)
      return !second && isElement(only) && isElement(first) && only.tagName === first.tagName && !slotOf(only)
    })
    const all = some.map(({ built, subject }, rank) => ({
      built: isOneTag ? built.find(isElement)! : tagOf('div', built),
      subject: { ...subject, rank: String(rank) },
    }))
    if (all.length === 0) return undefined
    const scope: Scope = { ...stock, key: { expr: named('rank'), read: ({ rank }) => rank as string } }
    let plan = new TagPlanner(String).plan(all, scope)
    const odd = new Set(plan.leftovers.flatMap(({ values }) => [...values.keys()]))
    const usual = all.filter(({ subject }) => !odd.has(subject.rank))
    if (odd.size > 0 && odd.size <= MOST_ODD * all.length) plan = new TagPlanner(String).plan(usual, scope)
    if (plan.leftovers.length > 0) return undefined

    const { tag, rules } = plan
    if (!isOneTag) rules.push({ target: tag, name, steps: [js`unwrap()`] })
    const body = new PlannedMockUp(tag).settle(rulesOf(rules, tag))
    const label = claim(this.names, [wordsOf(name).join('-') || 'part'])
    const sample = isOneTag ? tagOf('div', [tag]) : tag
    setAttribute(sample, 'data-sample', label)
    this.samples.push(sample)
    const names = [...usesOf(body)].filter((each) => each === 'children' || each in all[0]!.subject).sort()
    const parameter = names[0] ? { names, isObject: true, type } : { names: ['_'], type }
    const fill: Expr = { kind: 'function', parameters: [parameter], body }
    return js`template(${named(PARTS)}, ${`[data-sample=${label}]${isOneTag ? ' > *' : ''}`}, ${fill})`
  }
}
