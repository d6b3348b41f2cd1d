import type { Element, Nodes } from 'hast'
import { CreaseworkError, describe } from '../report/error.js'
import type { Item } from '../tree/content.js'
import type { Sought } from '../tree/fold.js'
import { compileCss } from './css/compile-css.js'
import type { UpwardTest } from './css/upward-test.js'
import { outline, type Spot } from './outline.js'
import { Region } from './region.js'

/** A selector in its general form, as `optional` and `xpath` give it. */
export interface Query {
  /** The selector as it was written. */
  readonly text: string
  /** Whether a template accepts no match. */
  readonly isOptional: boolean
  /** @internal The matching spots, in document order. */
  readonly spots: (region: Region) => readonly Spot[]
  /** @internal The elements that it may match, if it can be judged without the rest of a tree. */
  readonly sought?: readonly Sought[] | undefined
  /** @internal Tells a match from an element and its ancestors, if those are all that it looks at. */
  readonly upwardTest?: UpwardTest | undefined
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
    compiled.set(selector, (query = { text: selector, isOptional: false, ...compileCss(selector) }))
  }
  return query
}

/** A selector that a template lets match nothing. */
export function optional(selector: Selector): Query {
  const query = toQuery(selector)
  if (!optionals.has(query)) optionals.set(query, { ...query, isOptional: true })
  return optionals.get(query)!
}

/** The spots of a tree that some queries need. */
export function outlineFor<Tree extends Nodes>(tree: Tree, queries: readonly (Query | undefined)[]): Spot<Tree> {
  const sought: Sought[] = []
  for (const query of queries) {
    if (query && !query.sought) return outline(tree)
    if (query) sought.push(...query.sought!)
  }
  return outline(tree, sought)
}

/** The elements of a tree that a CSS selector matches. */
export function selectIn(tree: Nodes, selector: string): Element[] {
  const query = toQuery(selector)
  return query.spots(new Region([outlineFor(tree, [query])])).map(({ node }) => node as Element)
}

/** All that a query gives in a region. */
export function resultsOf(query: Query, region: Region): Result[] {
  return query.results?.(region) ?? query.spots(region).map((spot) => ({ item: spot.node, spot }))
}
