import { CreaseworkError, describe } from '../../report/error.js'
import { isSequence } from '../../tree/content.js'
import { splitUrl } from '../../tree/urls/url.js'
import type { Entry } from './entry.js'
import { itemsOf, type Listed, type NavigationItem } from './navigation-items.js'

/**
 * Entries as a tree of their folders. A URL that is not in it has an empty trail, and nothing before or after it.
 * @example const breadcrumbs = (menu: Navigation, url: string) => menu.trail(url).map(({ title }) => title)
 */
export interface Navigation<Each = Entry> {
  items: NavigationItem<Each>[]
  /** The items from the top down to that URL's. */
  trail(url: string): NavigationItem<Each>[]
  /** The page before that URL's, in reading order. */
  prev(url: string): NavigationPage<Each> | undefined
  /** The page after that URL's, in reading order. */
  next(url: string): NavigationPage<Each> | undefined
}

/** An item that is no bare folder. */
type NavigationPage<Each> = NavigationItem<Each> & { url: string; entry: Each }

/** Where an item stands. */
interface Stop<Each> {
  item: NavigationItem<Each>
  parent: Stop<Each> | undefined
  prev?: NavigationPage<Each> | undefined
  next?: NavigationPage<Each> | undefined
}

/**
 * Nests entries as their folders do, for a sidebar, breadcrumbs, and links to the previous and the next page.
 * @example navigation(await collection('posts')).items.map(({ title }) => title) // → ['The crane']
 */
export function navigation<Each extends Listed = Entry>(entries: Iterable<Each>): Navigation<Each> {
  const trees = byLanguage(entries).map(itemsOf)
  const stops = new Map<string, Stop<Each>>()
  for (const tree of trees) {
    const pages = pagesIn(tree, undefined)
    pages.forEach((stop, index) => {
      stop.prev = pages[index - 1]?.item as NavigationPage<Each> | undefined
      stop.next = pages[index + 1]?.item as NavigationPage<Each> | undefined
      for (const key of [stop.item.url!, plainUrl(stop.item.url!)]) if (!stops.has(key)) stops.set(key, stop)
    })
  }
  const stopAt = (url: string, caller: string): Stop<Each> | undefined => {
    if (typeof url === 'string') return stops.get(url) ?? stops.get(plainUrl(url))
    throw new CreaseworkError(`${caller}() needs a URL, not ${describe(url)}`, { hint: "Pass the page's `url`." })
  }
  return {
    items: trees.flat(),
    trail(url) {
      const trail: NavigationItem<Each>[] = []
      for (let stop = stopAt(url, 'trail'); stop; stop = stop.parent) trail.push(stop.item)
      return trail.reverse()
    },
    prev: (url) => stopAt(url, 'prev')?.prev,
    next: (url) => stopAt(url, 'next')?.next,
  }
}

/** What `localize` gives has each entry once per language, and a reader is not to be led from one into another. */
function byLanguage<Each extends Listed>(entries: Iterable<Each>): Each[][] {
  if (!isSequence(entries)) {
    const hint = (entries as unknown) instanceof Promise ? 'Write `await` before it.' : 'Pass what collection() gives.'
    throw new CreaseworkError(`navigation() needs a list of entries, not ${describe(entries)}`, { hint })
  }
  const groups = new Map<string | undefined, Each[]>()
  for (const entry of entries) {
    if (typeof entry?.url !== 'string')
      throw new CreaseworkError(`Each entry of navigation() needs a \`url\`, and this one is ${describe(entry)}`)
    const lang = entry.textLang && entry.lang
    if (!groups.get(lang)?.push(entry)) groups.set(lang, [entry])
  }
  return [...groups.values()]
}

function pagesIn<Each>(items: NavigationItem<Each>[], parent: Stop<Each> | undefined): Stop<Each>[] {
  return items.flatMap((item) => {
    const stop = { item, parent }
    const inner = pagesIn(item.children, stop)
    return item.url === undefined ? inner : [stop, ...inner]
  })
}

/** What the spellings of one page's URL have in common. */
function plainUrl(url: string): string {
  return (splitUrl(url)?.path ?? url).normalize().replace(/(?<!^)\/(?:index\.html)?$|(?<=^\/)index\.html$/, '')
}
