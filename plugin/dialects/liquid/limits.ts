import { filters as standardFilters, type Context, type Liquid } from 'liquidjs'
import { CreaseworkError } from '../../report/error.js'
import { showPath } from '../../report/location.js'

/** The most steps that one body's Liquid may take, as `Work` counts them. */
export const MAX_STEPS = 30_000_000

/** The most characters and items that it may make. */
export const MAX_MEMORY = 50_000_000

/** The most files that may be open in each other. */
export const MAX_INCLUDE_DEPTH = 50

const OUT_OF_MEMORY = /^(?:memory alloc limit exceeded|Invalid (?:string|array) length|Maximum call stack)/

/** The error for a failure of liquidjs, if a limit is its cause. */
export function limitErrorFor(message: string): CreaseworkError | undefined {
  return OUT_OF_MEMORY.test(message) ? limitError('memory') : undefined
}

/** Makes a list that is put into another count in full, or else one could double in each round at no cost. */
export function weighNestedLists(filters: Liquid['filters']): void {
  for (const name of ['push', 'unshift']) {
    filters[name] = function (this: { context: Context }, list: unknown, item: unknown): unknown {
      if (Array.isArray(item)) this.context.memoryLimit.use(item.flat(Infinity).length * 10)
      return Reflect.apply(standardFilters[name] as () => unknown, this, [list, item])
    }
  }
}

/** The error for includes that never end. It names one round of them. */
export function circleError(chain: readonly string[]): CreaseworkError {
  const end = chain.findIndex((file, index) => chain.indexOf(file) < index)
  const circle = end < 0 ? chain : chain.slice(chain.indexOf(chain[end]!), end + 1)
  return new CreaseworkError(`These includes go round in a circle: ${circle.map(showPath).join(' → ')}`, {
    at: null,
    hint: `Remove one of them. Includes may be ${MAX_INCLUDE_DEPTH} deep at most.`,
    code: 'liquid',
  })
}

/** The error for a body that takes too much of either. */
export function limitError(kind: 'work' | 'memory'): CreaseworkError {
  const [most, unit] = kind === 'work' ? [MAX_STEPS, 'steps'] : [MAX_MEMORY, 'characters and items']
  const reason = `The Liquid of this page is past its limit of ${kind}: ${most.toLocaleString('en')} ${unit}`
  return new CreaseworkError(reason, {
    at: null,
    hint: 'Shorten the loop, or make this part of the page in a view.',
    code: 'liquid',
  })
}
