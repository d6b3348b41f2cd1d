import { CreaseworkError } from '../../report/error.js'
import { showLocation, showPath, type Location } from '../../report/location.js'
import { topOf, type Spot } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import type { Query } from '../../select/selector.js'
import { namesIn, suggestSelector } from '../../select/suggest-selector.js'
import { locationOf } from '../../tree/origin.js'

const MOST_LISTED = 12
// Every page of a view meets the same dead selector, and a suggestion takes milliseconds.
const hints = new WeakMap<Region, Map<Query, string>>()

/** The error for a selector that matches nothing where it must match. */
export function deadSelector(query: Query, region: Region, at: Location | undefined): CreaseworkError {
  const known = hints.get(region) ?? new Map<Query, string>()
  hints.set(region, known)
  if (!known.has(query)) known.set(query, hintFor(query, region))
  const reason = `\`${query.text}\` matches nothing in ${nameOf(region)}`
  return new CreaseworkError(reason, { at, hint: known.get(query), code: 'dead-selector' })
}

function nameOf(region: Region): string {
  const { node } = region.roots[0]!
  const file = region.elements.map((spot) => locationOf(spot.node)?.file).find(Boolean)
  const layout = file ? showPath(file) : 'the layout'
  if (node.type !== 'element') return layout
  const line = node.position?.start.line
  return `the <${node.tagName}> of ${layout}${line && file ? `:${line}` : ''}`
}

function hintFor(query: Query, region: Region): string {
  const written = query.results ? `xpath(${JSON.stringify(query.text)})` : `'${query.text}'`
  const optOut = `If it may be absent, write optional(${written}).`
  if (query.results) return optOut

  const [outside] = query.spots(new Region([topOf(region.roots[0]!)]))
  const elsewhere = outside ? `It matches outside that element${where(outside)}; nested rules see only their own. ` : ''
  const suggestion = suggestSelector(query.text, region)
  if (suggestion) return `${elsewhere}Did you mean \`${suggestion.selector}\`${where(suggestion.spot)}? ${optOut}`

  const names = namesIn(region).sort((a, b) => Number(/^\w/.test(a)) - Number(/^\w/.test(b)))
  const listed = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', …' : '')
  return `${elsewhere}${listed ? `It has ${listed}. ` : ''}${optOut}`
}

function where({ node }: Spot): string {
  const location = locationOf(node)
  return location ? ` (${showLocation({ file: location.file, line: location.line })})` : ''
}
