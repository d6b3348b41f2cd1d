import type { Region } from '../../../../select/region.js'
import { toQuery } from '../../../../select/selector.js'
import { stableSelector } from '../../../../select/stable-selector.js'
import { best } from '../../../../tree/counting.js'
import { lambda, withValue } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { singularOf } from '../../../plan/names.js'
import { classSelectorsOf, isTag, partsIn, type Part } from '../parts.js'
import { Mismatch } from './fields.js'
import { listNames } from './names.js'
import { ItemPlan, type Condition, type ListContext, type Row } from './plan-items.js'
import type { Sample } from './samples.js'

/** A row of samples in a mock-up. */
export interface List extends Row {
  /** Names for it, best first, and what the code calls one item. */
  names: string[]
  variable: string
  heads: Part[]
}

/** Stands for a list's data until that has a name. */
const ITEMS = js`$items`

/** The way to make a row of samples from data, if there is one. It has not been tried yet. */
export function planList(samples: Sample[], region: Region, context: ListContext): List | undefined {
  const heads = samples.map(({ head }) => head)
  const names = listNames(heads, context.mockUp.name)
  const variable = singularOf(names[0]!)
  const row = unlessMismatch(() => planRow(context, samples, samples, variable, region))
  return row && { names, variable, heads, ...row }
}

/** The data of some samples, and the rules that make them from the row that is `own`: from its first, or its fullest. */
function planRow(context: ListContext, own: Sample[], all: Sample[], variable: string, region: Region): Row {
  const heads = own.map(({ head }) => head)
  const selector = stableSelector(heads, region) ?? ''
  const positions = selector.split(':nth-').length - 1
  // Siblings that only their positions set apart are seldom a list, and an edit would soon break the rule.
  if (!selector || positions > (own.length > 3 && selector.length < 60 ? 1 : 0)) throw new Mismatch()
  const ends: Condition[] = [
    [js`index === 0`, heads.map((_, index) => index === 0)],
    [js`index === ${ITEMS}.length - 1`, heads.map((each) => each === heads.at(-1))],
  ]
  const planFrom = (prototype: Sample): Row => {
    const plan = new ItemPlan(prototype, all, variable, context, planRow.bind(undefined, context))
    const { items } = plan.fields
    // In a menu, what sets one item apart is more likely that it is the current page's.
    const inner = plan.rules(own === all && items.every(({ url }) => url !== context.mockUp.url) ? ends : [])
    const including = prototype.tail && selectorLike(prototype.tail)
    const options = including ? [js`{ including: ${including} }`] : []
    const mark = prototype === own[0] ? '' : markOf(prototype.head, selector, region)
    const main = js`[${selector + mark}, repeat(${ITEMS}, ${lambda([variable, 'index'], inner)}, ...${options})]`
    const lesser = `${selector}:not(${mark})`
    const comment = 'The first sample lacks a part, so a fuller one is the pattern for all.'
    const removal = js`[${including ? `${lesser}, ${lesser} + ${including}` : lesser}, remove()]`
    const made = mark ? [{ ...removal, comment }, main] : [main]
    return { items, rules: (data) => made.map((rule) => withValue(rule, '$items', data)) }
  }
  const fullest = best(own, ({ head }) => partsIn(head).length + 100 * partsIn(head, 'ul').length)!
  return unlessMismatch(() => planFrom(own[0]!)) ?? planFrom(fullest)
}

function unlessMismatch(plan: () => Row): Row | undefined {
  try {
    return plan()
  } catch (error) {
    if (error instanceof Mismatch) return undefined
    throw error
  }
}

/** A test that the prototype is the first of its row to pass, since `repeat` copies the first sample that it is given. */
function markOf(prototype: Part, all: string, region: Region): string {
  const marks = ['ul', ...partsIn(prototype).slice(1).map(selectorLike)].map((name) => `:has(${name})`)
  const mark = marks.find((each) => toQuery(all + each).spots(region)[0] === prototype)
  if (!mark) throw new Mismatch()
  return mark
}

/** A selector for elements like one. */
export function selectorLike(part: Part): string {
  return (!isTag(part, 'hr') && classSelectorsOf(part)[0]) || (isTag(part, /^[\w-]+$/) ? part.node.tagName : '*')
}
