import { mentions } from '../../code/module.js'
import { wordsOf } from '../../code/names.js'
import { Explainer } from '../induce/explainer.js'
import type { MockUp } from '../induce/mock-up.js'
import { TagPlanner } from '../induce/plan-tag.js'
import { stepsIn } from '../induce/plan.js'
import { sampleOf, type Example, type Fact, type Scope } from '../induce/scope.js'
import { isFilled, isTag, type Piece, type Tag } from '../induce/tag.js'

/** A sample in the mock-up of a body's parts. */
export interface Part {
  tag: Tag
  /** Its steps, to see what they use. */
  steps: string
  /** The code of its template, once that mock-up stands. */
  code(mockUp: MockUp): string
}

/** The values that a part's template is given, by the code that names each. */
export type Values = Record<string, string | undefined>

/** How a template is written. */
interface Signature {
  name: string
  /** What its one parameter holds, and the type of that. */
  members: string[]
  type: string
}

const MOST_EXAMPLES = 60
/** A few uses may be of another form, as one with a flag that is rarely set. */
const MOST_ODD = 0.2

/** A value that is text, and that one match proves. */
export function valueFact(code: string, name: string, isOptional = true, key = code): Fact<Values> {
  return { code, name, isOptional, isTelling: true, read: (values) => values[key] }
}

/** The sample and the template that make some old markup from its values, unless those do not explain it. */
export function learnPart(
  given: readonly Example<Values, Piece[]>[],
  { facts, tests }: Pick<Scope<Values>, 'facts' | 'tests'>,
  { name, members, type }: Signature,
): Part | undefined {
  const some = sampleOf(given, MOST_EXAMPLES)
  const [first] = some[0]?.built.filter(isFilled) ?? []
  const isOneTag = some.every(({ built }) => {
    const [only, second] = built.filter(isFilled)
    return !second && isTag(only) && isTag(first) && only.name === first.name && !only.slot
  })
  const all = some.map(({ built, subject }, index) => ({
    built: isOneTag ? built.find(isTag)! : { name: 'div', attrs: {}, children: built },
    subject: { ...subject, rank: String(index) },
  }))
  if (all.length === 0) return undefined
  const scope: Scope<Values> = { facts, tests, key: { code: 'rank', read: ({ rank }) => rank! } }
  let plan = new TagPlanner<Values>(new Explainer()).plan(all, scope)
  const odd = new Set(plan.leftovers.flatMap(({ values }) => [...values.keys()]))
  const usual = all.filter(({ subject }) => !odd.has(subject.rank))
  if (odd.size > 0 && odd.size <= MOST_ODD * all.length)
    plan = new TagPlanner<Values>(new Explainer()).plan(usual, scope)
  if (plan.leftovers.length > 0) return undefined

  const { tag } = plan
  if (!isOneTag) tag.attrs['data-part'] = wordsOf(name).join('-') || 'part'
  const rules = [...plan.rules, ...(isOneTag ? [] : [{ target: tag, name, steps: ['unwrap()'] }])]
  const steps = stepsIn(plan).join('\n')
  const used = members.filter((member) => mentions(steps, member))
  const parameter = `${used.length > 0 ? `{ ${used.join(', ')} }` : '_'}: ${type}`
  return {
    tag,
    steps,
    code: (mockUp) =>
      `template(parts, ${mockUp.selectorOf(tag, name)}, (${parameter}) => ${mockUp.rulesCode(rules, tag)})`,
  }
}
