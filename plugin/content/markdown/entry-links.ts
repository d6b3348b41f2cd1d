import { dirname, join, resolve } from 'node:path'
import type { Element } from 'hast'
import { getAttr } from '../../tree/attributes.js'
import { decodeUrl, splitUrl } from '../../tree/urls/url.js'
import { slugOf } from './headings.js'

/** How the links of one collection's bodies find other entries. */
export interface EntryFinder {
  /** The folders from which a path with a leading slash may start. */
  readonly tops: readonly string[]
  /** The URL of the entry that a file holds. */
  urlOf(file: string): string | undefined
  /** Whether an entry's file is a page by itself: HTML with no front matter. */
  isWholePage(file: string): boolean
  /** The file of the entry that a wikilink's name means. */
  fileNamed(name: string): string | undefined
}

declare module 'hast' {
  interface ElementData {
    /** For a link from the root to an entry's file: what was written, in case the site has a file there too. */
    rootedLink?: { written: string; url: string } | undefined
  }
}

const URL_ATTRIBUTES: Record<string, string> = { a: 'href', area: 'href', iframe: 'src', embed: 'src', object: 'data' }
const ENTRY_PATH = /\.(?:md|markdown|html)$/i

/** Makes the links and frames among a body's notable elements that name an entry's file lead to its URL. */
export function linkToEntries(notable: readonly Element[], file: string, finder: EntryFinder): void {
  for (const element of notable) {
    const name = Object.hasOwn(URL_ATTRIBUTES, element.tagName) ? URL_ATTRIBUTES[element.tagName] : undefined
    const written = name && getAttr(element, name)
    const local = written ? splitUrl(written) : undefined
    if (!local) continue
    const { path, suffix } = local
    let url: string | undefined
    if (element.data?.isWikilink) url = wikilinkUrl(path, suffix, file, finder)
    if (url === undefined && ENTRY_PATH.test(path)) {
      const target = filesFor(path, file, finder).find((each) => finder.urlOf(each))
      // A frame is to show such a file whole, and not inside a layout.
      if (target && (name === 'href' || !finder.isWholePage(target))) url = finder.urlOf(target) + suffix
    }
    if (url === undefined) continue
    element.properties = { ...element.properties, [name!]: url }
    if (path.startsWith('/')) element.data = { ...element.data, rootedLink: { written: written!, url } }
  }
}

function filesFor(path: string, file: string, { tops }: EntryFinder): string[] {
  if (!path.startsWith('/')) return [resolve(dirname(file), path)]
  // From the root, a path that ends in `.html` is a page's URL.
  return /\.html$/i.test(path) ? [] : tops.map((top) => join(top, path))
}

function wikilinkUrl(name: string, suffix: string, file: string, finder: EntryFinder): string | undefined {
  // A wikilink names a heading by its words.
  const fragment =
    suffix.startsWith('#') && /[A-Z]|%20/.test(suffix) ? `#${slugOf(decodeUrl(suffix.slice(1)))}` : suffix
  if (!name) return fragment
  const beside = filesFor(`${name}.md`, file, finder).find((each) => finder.urlOf(each))
  const target = beside ?? finder.fileNamed(name.replace(ENTRY_PATH, ''))
  const url = target && finder.urlOf(target)
  return url && url + fragment
}
