import { CreaseworkError, describe } from '../report/error.js'
import type { Item } from '../tree/content.js'
import { compileCss } from './css/compile-css.js'
import type { Spot } from './outline.js'
import type { Region } from './region.js'

/** A selector in its general form, as `optional` and `xpath` give it. */
export interface Query {
  /** The selector as it was written. */
  readonly text: string
  /** Whether a template accepts no match. */
  readonly isOptional: boolean
  /** @internal The matching spots, in document order. */
  readonly spots: (region: Region) => readonly Spot[]
  /** @internal For a language that can also give attributes and values: all that it gives. */
  readonly results?: ((region: Region) => Result[]) | undefined
}

/** One thing that a query gives. `spot` is the node's place, or for an attribute its element's. */
export interface Result {
  item: Item
  spot: Spot | undefined
}

/** A CSS selector, or what `optional` or `xpath` returns. `Known` are the strings that an editor offers. */
export type Selector<Known extends string = never> = Known | (string & {}) | Query

// Selectors that are made from data could otherwise fill the memory.
const MOST_KEPT = 5000
const compiled = new Map<string, Query>()
const optionals = new WeakMap<Query, Query>()

/** A selector as a query. The same text gives the same object, so it can key a cache. */
export function toQuery(selector: unknown): Query {
  if (typeof selector !== 'string') {
    if (typeof (selector as Query | undefined)?.spots === 'function') return selector as Query
    throw new CreaseworkError(`Expected a selector, but got ${describe(selector)}`, { code: 'selector' })
  }
  let query = compiled.get(selector)
  if (!query) {
    if (compiled.size >= MOST_KEPT) compiled.clear()
    compiled.set(selector, (query = { text: selector, isOptional: false, spots: compileCss(selector) }))
  }
  return query
}

/** A selector that a template lets match nothing. */
export function optional(selector: Selector): Query {
  const query = toQuery(selector)
  if (!optionals.has(query)) optionals.set(query, { ...query, isOptional: true })
  return optionals.get(query)!
}

/** All that a query gives in a region. */
export function resultsOf(query: Query, region: Region): Result[] {
  return query.results?.(region) ?? query.spots(region).map((spot) => ({ item: spot.node, spot }))
}
