import { CreaseworkError } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { showPath } from '../../report/location.js'
import { topOf, type NodeSpot } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { isMet, tooMany, type Query } from '../../select/selector.js'
import { showPlace } from '../../select/show-spot.js'
import { namesIn, suggestSelector } from '../../select/suggest-selector.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { locationOf } from '../../tree/origin.js'
import { hintFromHistory } from './hint-from-history.js'
import { placeRule } from './locate-rule.js'
import type { RuleScope } from './scope.js'
import type { SelectorUse } from './selector-use.js'

const MOST_LISTED = 12

/** The error for a selector that matches nothing where it must match, or several elements where it must match one. */
export function selectorError(use: SelectorUse, matches: readonly NodeSpot[]): CreaseworkError {
  const { query, region } = use
  const at = placeRule(use)
  if (matches.length > 0) return tooMany(query, matches, at)
  const written = query.results ? `xpath(${JSON.stringify(query.text)})` : `'${query.text}'`
  return new CreaseworkError(`\`${query.text}\` matches nothing in ${nameOfRegion(region)}`, {
    at,
    hint: `${suggestionFor(use)}If it may be absent, write optional(${written}).`,
    code: 'dead-selector',
  })
}

/** The query to match for a selector that is not a rule's own. It is an error if it does not match as it must. */
export function checkedQuery(use: SelectorUse, scope: RuleScope): Query {
  const query = (use.context.isStrict && currentHost().auditor?.revise(use)) || use.query
  const matches = scope.matches(query)
  if (!isMet(query, matches.length, use.context.isStrict)) throw selectorError(use, matches)
  return query
}

/** A part of a mock-up, as a message names it. */
export function nameOfRegion(region: Region): string {
  const { node } = region.roots[0]!
  const file = region.elements.map((spot) => locationOf(spot.node)?.file).find(Boolean)
  const layout = file ? showPath(file) : 'the layout'
  if (node.type !== 'element') return layout
  const line = node.position?.start.line
  return `the <${node.tagName}> of ${layout}${line && file ? `:${line}` : ''}`
}

/** The sentences that say what a selector which matches nothing may have meant. Each ends in a space. */
export function suggestionFor({ query, region, beside = [] }: SelectorUse): string {
  // Every page of a view meets the same dead selector, and a suggestion takes milliseconds.
  const known = getOrMake(currentHost().tracing.hints, region, () => new Map())
  return getOrMake(known, query.text, () => hintFromHistory(query, region) ?? guess(query, region, beside))
}

function guess(query: Query, region: Region, beside: readonly (Query | undefined)[]): string {
  if (query.results) return ''
  const [outside] = query.spots(new Region([topOf(region.roots[0]!)]))
  const elsewhere = outside ? `It matches outside that element${where(outside)}; nested rules see only their own. ` : ''
  const filled = new Set(beside.flatMap((other) => other?.spots(region) ?? []))
  const suggestion = suggestSelector(query.text, region, filled)
  if (suggestion) return `${elsewhere}Did you mean \`${suggestion.selector}\`${where(suggestion.spot)}? `

  const words = new Set(query.text.match(/[a-z]{3,}(?![\w-])/gi))
  const rank = (name: string): number => (/^\w/.test(name) ? 2 : words.has(name.replace(/.*\W/, '')) ? 0 : 1)
  const names = namesIn(region.elements.filter((spot) => !filled.has(spot))).sort((a, b) => rank(a) - rank(b))
  const listed = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', …' : '')
  return `${elsewhere}${listed ? `It has ${listed}. ` : ''}`
}

function where(spot: NodeSpot): string {
  return locationOf(spot.node) ? ` (${showPlace(spot)})` : ''
}
