import type { Element } from 'hast'
import { getAttr } from '../../../../tree/attributes.js'
import { byCount } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { itemPathOf, linksIn, slotOf, squash, tagsIn, textIn, trailsIn } from '../tags.js'
import type { BuiltPage } from './old-output.js'

/** The items of the longest list on a page. */
export interface ListPlace {
  urls: string[]
  /** To each item. */
  trails: (readonly Element[])[]
}

/**
 * For each page, the elements in one place that each link to another of some URLs, given with their titles. A place
 * that the `others` have too, as they have a sidebar, does not count. On the front page, one that has the newest post
 * comes before a longer one. A list of one item is found where longer ones stand.
 */
export function findRuns(
  pages: readonly BuiltPage[],
  urls: ReadonlyMap<string, string>,
  others: readonly BuiltPage[],
  newest?: string,
): Map<BuiltPage, ListPlace> {
  // In the main column, one card with the way to the next post may stand where a list has its cards.
  const isLoneBox = ([path, place]: [string, ListPlace]): boolean =>
    place.urls.length === 1 && path.endsWith('-main div')
  const ofOthers = others.flatMap(({ top }) => [...placesIn(top, urls)])
  const elsewhere = byCount(ofOthers.map((each) => (isLoneBox(each) ? undefined : each[0])))
  const shared = new Set(elsewhere.filter(([, count]) => count > others.length / 5).map(([path]) => path))
  const all = pages.map((page) => {
    const places = [...placesIn(page.top, urls)].filter(([path]) => !shared.has(path))
    const leading = places.filter(([, place]) => page.url === '/' && place.urls[0] === newest && place.urls.length > 1)
    return { page, places: leading.length > 0 ? leading : places }
  })
  const longest = (places: [string, ListPlace][]): [string, ListPlace] | undefined =>
    places.toSorted((a, b) => b[1].urls.length - a[1].urls.length || b[1].trails[0]!.length - a[1].trails[0]!.length)[0]
  const isRow = ({ trails }: ListPlace): boolean =>
    trails.some((trail, index) => trail.at(-2) === trails[index + 1]?.at(-2))
  const proven = new Set(all.map(({ places }) => longest(places.filter(([, place]) => isRow(place)))?.[0]))
  const runs = new Map<BuiltPage, ListPlace>()
  for (const { page, places } of all) {
    const usual = places.filter(([, { trails }]) => /^(?:li|article)$/.test(trails[0]!.at(-1)!.tagName))
    const [, place] = longest(places.filter(([path]) => proven.has(path))) ?? longest(usual) ?? []
    if (place) runs.set(page, place)
  }
  return runs
}

function placesIn(top: Element, urls: ReadonlyMap<string, string>): Map<string, ListPlace> {
  const places = new Map<string, ListPlace>()
  const mixed = new Set<string>()
  for (const trail of trailsIn(top)) {
    if (trail.length < 3 || trail[1]!.tagName !== 'body') continue
    const tag = trail.at(-1)!
    const links = linksIn(tag).filter((url) => urls.has(url))
    // What holds the page's own body is no item, though it may link to the neighbours and stand where items do.
    if (links.length === 0 || tagsIn(tag).some(slotOf)) continue
    const path = itemPathOf(trail)
    const place = getOrMake(places, path, () => ({ urls: [], trails: [] }))
    // The first may be pinned, and come again in its turn.
    if (place.urls.includes(links[0]!, 1) || place.urls.at(-1) === links[0]) mixed.add(path)
    place.urls.push(links[0]!)
    place.trails.push(trail)
  }
  for (const path of mixed) places.delete(path)
  for (const [path, place] of places)
    if (startsWithIntroduction(place, urls))
      places.set(path, { urls: place.urls.slice(1), trails: place.trails.slice(1) })
  return places
}

/** A welcome above a list may link to a page too. It has a class of its own, and lacks that page's title. */
function startsWithIntroduction({ urls, trails }: ListPlace, titles: ReadonlyMap<string, string>): boolean {
  const [first, second] = trails.map((trail) => trail.at(-1)!)
  if (!second || getAttr(first!, 'class') === getAttr(second, 'class')) return false
  const headings = tagsIn(first!).filter(({ tagName }) => /^(?:h\d|a)$/.test(tagName))
  return !headings.some((tag) => squash(textIn(tag)).includes(squash(titles.get(urls[0]!)!)))
}
