import type { Element, Nodes } from 'hast'
import { CreaseworkError, describe } from '../report/error.js'
import type { Location } from '../report/location.js'
import type { Item } from '../tree/content.js'
import type { SoughtElements } from '../tree/fold.js'
import { getOrMake } from '../tree/get-or-make.js'
import { compileCss } from './css/compile-css.js'
import type { UpwardTest } from './css/upward-test.js'
import { outline, type NodeSpot } from './outline.js'
import { Region } from './region.js'
import { showSpot } from './show-spot.js'

/**
 * A selector in its general form, as `optional`, `one`, `every` and `xpath` give it.
 * @example const advert: Query = optional('.advert')
 */
export interface Query {
  /** The selector as it was written. */
  readonly text: string
  /** Whether a template accepts no match. */
  readonly isOptional: boolean
  /** @internal How many matches are meant, if that was said. */
  readonly count?: 'one' | 'every' | undefined
  /** @internal Whether its matches give way to another mock-up's. */
  readonly isShared?: boolean | undefined
  /** @internal The selectors of a list. */
  readonly members?: readonly string[] | undefined
  /** @internal The matching spots, in document order. */
  readonly spots: (region: Region) => readonly NodeSpot[]
  /** @internal The elements that it may match, if it can be judged without the rest of a tree. */
  readonly sought?: readonly SoughtElements[] | undefined
  /** @internal Tells a match from an element and its ancestors, if those are all that it looks at. */
  readonly upwardTest?: UpwardTest | undefined
  /** @internal For a language that can also give attributes and values: all that it gives. */
  readonly results?: ((region: Region) => Result[]) | undefined
}

/** One thing that a query gives. `spot` is the node's place, or for an attribute its element's. */
export interface Result {
  item: Item
  spot: NodeSpot | undefined
}

/**
 * A CSS selector, or what `optional`, `one`, `every` or `xpath` returns.
 * @example const hide = (selector: Selector): Rule => [selector, remove()]
 */
export type Selector<Known extends string = never> = Known | (string & {}) | Query

// Selectors that are made from data could otherwise fill the memory.
const MOST_KEPT = 5000
const compiled = new Map<string, Query>()
const variants = new WeakMap<Query, Map<string, Query>>()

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

/**
 * Lets a selector match nothing, which in a mock-up is otherwise an error.
 * @example toHtml(template(parseHtml('<p>Hi</p>'), [[optional('.advert'), remove()]])()) // → '<p>Hi</p>'
 */
export function optional(selector: Selector): Query {
  return variantOf(selector, { isOptional: true })
}

/**
 * A selector that must match exactly one element. Within `optional`, it may match none.
 * @example template(parseHtml('<b>A</b><b>B</b>'), [[one('b'), content('C')]])() // → throws 'must match one element'
 */
export function one(selector: Selector): Query {
  return variantOf(selector, { count: 'one' })
}

/**
 * A selector that is meant for all that it matches, however many they are and whatever a new design adds.
 * @example toHtml(template(parseHtml('<b>A</b><b>B</b>'), [[every('b'), content('C')]])()) // → '<b>C</b><b>C</b>'
 */
export function every(selector: Selector): Query {
  return variantOf(selector, { count: 'every' })
}

/** The selectors of a list, or the selector itself. */
export function membersOf(query: Query): Query[] {
  return query.members?.map(toQuery) ?? [query]
}

/** @internal Whether a selector may have some number of matches. Outside a template, only `one` asks for any. */
export function isMet({ count, isOptional }: Query, matches: number, isStrict: boolean): boolean {
  return matches === 0 ? isOptional || !(isStrict || count === 'one') : matches === 1 || count !== 'one'
}

/** The error for a selector that must match one element, and matches several. */
export function tooMany({ text }: Query, matches: readonly NodeSpot[], at?: Location): CreaseworkError {
  const places = matches.map((spot) => `\n  ${showSpot(spot)}`).join('')
  return new CreaseworkError(`\`${text}\` must match one element, and matches ${matches.length}:${places}`, {
    at,
    hint: `Narrow the selector to the one that is meant. If all are, write every('${text}').`,
    code: 'not-one',
  })
}

/** The spots of a tree that some queries need. */
export function outlineFor<Tree extends Nodes>(tree: Tree, queries: readonly (Query | undefined)[]): NodeSpot<Tree> {
  const sought: SoughtElements[] = []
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

/** Whether a node is an element that a selector matches. That may look at nothing but the element itself. */
export function isMatch(node: Nodes | undefined, selector: string): boolean {
  return node?.type === 'element' && toQuery(selector).upwardTest!({ element: node, parent: undefined })
}

/** All that a query gives in a region. */
export function resultsOf(query: Query, region: Region): Result[] {
  const results = query.results?.(region) ?? query.spots(region).map((spot) => ({ item: spot.node, spot }))
  if (isMet(query, results.length, false)) return results
  if (results.length > 0)
    throw tooMany(
      query,
      results.flatMap(({ spot }) => spot ?? []),
    )
  throw new CreaseworkError(`\`${query.text}\` must match one element, and matches nothing`, { code: 'dead-selector' })
}

/** @internal A selector with one thing changed. The same change gives the same object, so it can key a cache. */
export function variantOf(selector: Selector, change: Partial<Query>): Query {
  const query = toQuery(selector)
  const known = getOrMake(variants, query, () => new Map())
  const key = change.count ?? (change.isShared ? 'shared' : String(change.isOptional))
  return getOrMake(known, key, () => ({ ...query, ...change }))
}
