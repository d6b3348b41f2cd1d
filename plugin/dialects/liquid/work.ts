import { defaultOperators, type Context, type Liquid, type Operators } from 'liquidjs'
import { limitError, MAX_STEPS } from './limits.js'

type Filter = Liquid['filters'][string]

/** What is dearer than one step, in steps. The figures are rough, and on the low side. */
export const COSTS = { ownTag: 20, include: 100, slowFilter: 20 }

/** Filters that parse or compare all that they are given. The others are quick, or count towards the limit of memory. */
const SLOW_FILTER = /^(?:date|sort|slug|markdownify|smartify|(?:relative|absolute)_url)/
const CHARACTERS_PARSED_IN_A_STEP = 10
const ITEMS_COPIED_IN_A_STEP = 1000

/**
 * Counts the work of one body, so that it passes or fails alike on any machine, however busy. A step is a tag, a round of a
 * loop or a field that is read. It takes the place of the `renderLimit` of liquidjs, which reads the clock.
 */
export class Work {
  private steps = 0

  /** The count of a context, which shares it with those that it spawns. */
  static of(context: Context): Work {
    return context.renderLimit as unknown as Work
  }

  /** liquidjs calls this before each template, and in each round of a loop. */
  check(): void {
    this.spend(1)
  }

  spend(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS) throw limitError('work')
  }

  /** Counts a text or a list that is taken whole, since whatever takes it may copy or search it. */
  take(value: unknown): void {
    if (typeof value === 'string' || Array.isArray(value)) this.spend(value.length / ITEMS_COPIED_IN_A_STEP)
  }
}

/** A filter that counts its work, if that is more than its tag's step. */
export function counted(name: string, filter: Filter): Filter {
  if (typeof filter !== 'function' || !SLOW_FILTER.test(name)) return filter
  return function (value: unknown, ...args: unknown[]) {
    const size = typeof value === 'string' ? value.length / CHARACTERS_PARSED_IN_A_STEP : itemsIn(value)
    Work.of(this.context).spend(COSTS.slowFilter + size)
    return filter.call(this, value, ...args)
  }
}

/** The operators of liquidjs, which count each item of a list that they may compare. */
export const COUNTED_OPERATORS: Operators = Object.fromEntries(
  Object.entries(defaultOperators).map(([sign, operate]) => {
    if (!['contains', '==', '!='].includes(sign)) return [sign, operate]
    const compare = (left: unknown, right: unknown, context: Context): boolean => {
      Work.of(context).spend(sign === 'contains' ? itemsIn(left) : Math.min(itemsIn(left), itemsIn(right)))
      return Reflect.apply(operate, undefined, [left, right, context])
    }
    return [sign, compare]
  }),
)

function itemsIn(value: unknown): number {
  return Array.isArray(value) ? value.length : 0
}
