import type { Element } from 'hast'
import { isHeading } from '../../../../body/flat/holes.js'
import { holdsPart, negated, partsOf, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import { js, keptIf } from '../../../plan/js.js'
import { lettersIn, piecesOf, slotOf, textIn } from '../tags.js'
import { explainCondition, type Reason } from './explain.js'
import { joinPlans, type Plan, type TagPlan } from './plan.js'
import type { Scope, Truths } from './scope.js'

/** An element's plan, before it is known on which pages the element stands. */
export interface Draft extends TagPlan {
  name: string
  /** Its own steps. Its `rules` are for what it holds. */
  steps: Expr[]
  /** What must be there for it to be shown. */
  needs?: Expr | undefined
  /** Which of its parents have it, if not all do. */
  presence?: Truths | undefined
  /** Whether it stands around a text that has no element of its own, in the mock-up alone. */
  isLoose?: boolean
}

const SEPARATOR = /^\s*[|·•/–—-]\s*$/
const LONGEST_LABEL = 20

/** Gives each of some siblings its condition. One that `isOdd` comes and goes for no reason that we know. */
export function withConditions(drafts: readonly Draft[], scope: Scope): (TagPlan & { isOdd: boolean })[] {
  return drafts.map((draft, index) => {
    const { tag, name, presence, isLoose } = draft
    // A label or a separator shows nothing itself, and comes and goes with its neighbour.
    const patternOf = (each: Draft): string => `${each.presence?.map(({ built }) => built)}`
    const ifAlike = (each?: Draft): Draft | undefined =>
      each && (patternOf(each) === patternOf(draft) ? each : undefined)
    const [before, after] = [ifAlike(drafts[index - 1]), ifAlike(drafts[index + 1])]
    const shown = [draft, after, before].map(stepsIn).find(({ length }) => length > 0) ?? []
    const owner = SEPARATOR.test(textIn(tag)) ? before : isHeading(tag.tagName) && after?.leftovers[0] && after
    const needs =
      owner && stepsIn(draft).length === 0 ? owner.needs : (draft.needs ?? (drafts[1] && listNeededBy(draft)))
    const given = presence && (goesWith(draft, scope) ?? explainCondition(presence, scope, tag, shown))
    const condition =
      given && needs && !holdsPart(given.expr, needs) ? js`${given.expr} && ${needs}` : (given?.expr ?? needs)
    const steps = condition ? keptIf(condition, isLoose && !draft.steps[0] ? [js`unwrap()`] : draft.steps) : draft.steps
    const rules = steps.length > 0 ? [{ target: tag, name, steps }] : []
    return { tag, ...joinPlans({ rules }, draft, given), isOdd: Boolean(presence && !given) }
  })
}

/** The draft for a slot. Only a shared part has a `presence`. It may show any list of the page's, such as its outline. */
export function slotDraft(sample: Element, scope: Scope, presence?: Truths): Draft {
  const { name, content } = slotOf(sample)!
  const tag = { ...sample, children: piecesOf(sample.children), data: undefined }
  const lists = scope.lists.map(({ expr }) => expr)
  const given =
    presence &&
    (explainCondition(presence, { ...scope, key: undefined }, tag, lists) ?? explainCondition(presence, scope, tag, []))
  const step = content ? js`replace(${content})` : given && js`${negated(given.expr)} && remove()`
  return { tag, name, steps: step ? [step] : [], ...joinPlans({ holds: [content ?? toExpr(name)] }, given) }
}

/** Whether some rules show a date. A new entry must not lose that to the odds and ends around it. */
export function showsDate({ rules }: Plan): boolean {
  return rules.some(({ name }) => name === 'date')
}

function stepsIn(draft: Draft | undefined): Expr[] {
  return draft ? [draft, ...draft.rules].flatMap(({ steps }) => steps) : []
}

/** A box with only a label and a list of the entry's own, as "Contents" is, goes where a new entry's list is empty. */
function listNeededBy({ tag, steps, presence, rules: [only, second], holds: [list, other] }: Draft): Expr | undefined {
  const isOfEntry = list && (usesOf(list).has('post') || holdsPart(list, js`page.entry`))
  if (!isOfEntry || !only?.isRepeat || second || other || presence || steps.length > 0) return undefined
  const label = lettersIn([tag]).length - lettersIn([only.target]).length
  return label > 0 && label <= LONGEST_LABEL ? js`${list}.length > 0` : undefined
}

/** An element that shows a value which was kept is there for just the entries that have the value. */
function goesWith(draft: Draft, { key }: Scope): Reason | undefined {
  const isFor = ({ values }: Plan['leftovers'][number]): boolean =>
    draft.presence!.every(({ built, subject }) => built === Boolean(values.get(key!.read(subject))))
  const { field } = (key && !showsDate(draft) ? draft.leftovers.find(isFor) : undefined) ?? {}
  const parts = [draft.needs ?? [], stepsIn(draft)].flat().flatMap(partsOf)
  const expr = field && parts.find((part) => part.kind === 'member' && part.key === field)
  return expr && { expr }
}
