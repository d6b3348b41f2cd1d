import { CreaseworkError, describe } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { decodeUrl } from '../../tree/urls/url.js'
import { locateField } from '../data/validate.js'
import { currentProject } from '../project.js'
import type { Entry } from './entry.js'
import { hasPage, oldPageOf, type OldPageFacts, type MenuPlace, type Section } from './old-site-facts.js'
import { compare, naturalKey } from './natural-order.js'

/**
 * A page or a folder. A folder with no index has no `url` and no `entry`.
 * @example const isFolder = (item: NavigationItem) => item.children.length > 0
 */
export interface NavigationItem<Each = Entry> {
  title: string
  url: string | undefined
  entry: Each | undefined
  children: NavigationItem<Each>[]
}

/** All that `navigation` reads of an entry. One with no `id` nests by its URL. */
export interface Listed {
  url: string
  id?: string | undefined
  file?: string | undefined
  data?: unknown
  lang?: string | undefined
  textLang?: string | undefined
}

/** An entry, and the names that lead to it from the folder at hand. */
interface File<Each> {
  path: string[]
  entry: Each
}

/** An item, and what it is sorted by. */
interface Ranked<Each> {
  item: NavigationItem<Each>
  order: number
  key: string
  name: string
}

const INDEX = /^_?index$/i
const README = /^readme$/i
const ORDER_FIELDS = ['order', 'weight']
const DECIMAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*$/

/** The entries of one language as a tree. The top folder has no item, so its index stands first among the others. */
export function itemsOf<Each extends Listed>(entries: readonly Each[]): NavigationItem<Each>[] {
  const listed = entries.filter((entry) => placeOf(entry) !== 'unlisted')
  if (listed.some((entry) => menuPlaceOf(entry)?.sections)) return sorted(sectionsOf(listed, 0))
  // Which of two rivals becomes an index must not depend on the order of the list.
  const top = listed.sort((a, b) => compare(a.url, b.url)).map((entry) => ({ path: pathOf(entry), entry }))
  const index = take(top, INDEX) ?? take(top, README)
  const home = index ? [ranked('home', index, [], -Infinity)] : []
  return sorted([...home, ...contentsOf(top)])
}

/** An old site's menu may have sections of its own, whatever the folders. */
function sectionsOf<Each extends Listed>(entries: readonly Each[], depth: number): Ranked<Each>[] {
  const groups = new Map<Section | undefined, Each[]>()
  for (const entry of entries) {
    const section = menuPlaceOf(entry)?.sections?.[depth]
    if (!groups.get(section)?.push(entry)) groups.set(section, [entry])
  }
  return [...groups].flatMap(([section, members]) => {
    if (!section) return members.map((entry) => ranked(pathOf(entry).at(-1) ?? 'home', entry, []))
    const index = members.find(
      (entry) => menuPlaceOf(entry)!.isIndex && menuPlaceOf(entry)!.sections!.at(-1) === section,
    )
    const others = members.filter((entry) => entry !== index)
    const made = ranked(section.title, index, sorted(sectionsOf(others, depth + 1)))
    return { ...made, item: { ...made.item, title: section.title }, order: section.order }
  })
}

function placeOf(entry: Listed): OldPageFacts['place'] {
  return oldPageOf(entry, currentProject().oldPages)?.place
}

function menuPlaceOf(entry: Listed): MenuPlace | undefined {
  const place = placeOf(entry)
  return place === 'unlisted' ? undefined : place
}

function pathOf({ id, url, textLang }: Listed): string[] {
  const path = typeof id === 'string' ? id : decodeUrl(url).replace(/\.html?$/, '')
  const parts = path.split('/').filter(Boolean)
  if (!textLang) return parts
  // A translation stands where its original does, whether it is `de/about` or `about.de`.
  const lang = textLang.toLowerCase()
  if (parts[0]?.toLowerCase() === lang && (parts.length > 1 || path !== id)) return parts.slice(1)
  const name = parts.at(-1)
  return name?.toLowerCase().endsWith(`.${lang}`) ? parts.with(-1, name.slice(0, -lang.length - 1)) : parts
}

function contentsOf<Each extends Listed>(all: readonly File<Each>[]): Ranked<Each>[] {
  const folders = new Map<string, File<Each>[]>()
  for (const { path, entry } of all.filter((file) => file.path.length > 1)) {
    const file = { path: path.slice(1), entry }
    if (!folders.get(path[0]!)?.push(file)) folders.set(path[0]!, [file])
  }
  const loose = new Set(all.filter(({ path }) => path.length <= 1))
  const namesakes = new Map(Array.from(loose, (file) => [nameOf(file), file]))
  const inner = Array.from(folders, ([name, files]) => {
    const own = take(files, INDEX)
    // `guide.md` beside `guide/` has the URL that the folder's index would have.
    const namesake = own ? undefined : namesakes.get(name)
    if (namesake) loose.delete(namesake)
    const index = own ?? namesake?.entry ?? take(files, README)
    return ranked(name, index, sorted(contentsOf(files)))
  })
  return [...inner, ...Array.from(loose, (file) => ranked(nameOf(file), file.entry, []))]
}

function nameOf({ path }: File<unknown>): string {
  return path.join('/') || 'index'
}

function take<Each>(files: File<Each>[], name: RegExp): Each | undefined {
  const at = files.findIndex((file) => name.test(nameOf(file)))
  return at < 0 ? undefined : files.splice(at, 1)[0]!.entry
}

function ranked<Each extends Listed>(
  name: string,
  entry: Each | undefined,
  children: NavigationItem<Each>[],
  usualOrder = Infinity,
): Ranked<Each> {
  const place = entry && menuPlaceOf(entry)
  const title = place?.title || (entry && titleOf(entry)) || readable(name)
  // The top folder's index stood above the old menu, so its rank there says nothing.
  const order = place ? Math.min(place.order, usualOrder) : ((entry && orderOf(entry)) ?? usualOrder)
  return {
    item: { title, url: hasPage(entry) ? entry?.url : undefined, entry, children },
    order,
    key: naturalKey(title),
    name,
  }
}

function sorted<Each>(siblings: Ranked<Each>[]): NavigationItem<Each>[] {
  return siblings
    .sort((a, b) => compare(a.order, b.order) || compare(a.key, b.key) || compare(a.name, b.name))
    .map(({ item }) => item)
}

function titleOf(entry: Listed): string | undefined {
  const title = fieldOf(entry, 'title')?.value ?? (entry as { title?: unknown }).title
  return title === undefined || typeof title === 'object' ? undefined : String(title).trim()
}

function readable(name: string): string {
  const words = name.replace(/[\s_-]+/g, ' ').trim() || name
  return words.replace(/^./u, (first) => first.toUpperCase())
}

function orderOf(entry: Listed): number | undefined {
  for (const name of ORDER_FIELDS) {
    const { key, value } = fieldOf(entry, name) ?? {}
    if (key === undefined) continue
    const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value
    if (typeof number === 'number' && !Number.isNaN(number)) return number
    currentHost().warn(
      new CreaseworkError(`navigation() cannot sort by this \`${key}\`: it must be a number, not ${describe(value)}`, {
        at: entry.file ? locateField(entry.file, [key]) : undefined,
        code: 'order',
      }),
    )
  }
  return undefined
}

/** A field of the front matter that has a value, in any letter case. */
function fieldOf({ data }: Listed, name: string): { key: string; value: unknown } | undefined {
  const fields = (data ?? {}) as Record<string, unknown>
  const isSet = (key: string): boolean => (fields[key] ?? '') !== ''
  const key = isSet(name) ? name : Object.keys(fields).find((each) => each.toLowerCase() === name && isSet(each))
  return key === undefined ? undefined : { key, value: fields[key] }
}
