import { decodeUrl, encodePath } from '../../tree/urls/url.js'
import { isPage, servedFile, urlOf, type BuiltFolder } from './built-folder.js'
import { readPage } from './read-page.js'

/** Where a folder is published. A redirect names its target by this, and the folder does not record it. */
export interface SiteAddress {
  host: string
  /** With a slash at each end. */
  base: string
}

/** Stands for the host of a site whose pages name none. */
export const UNNAMED_HOST = 'site.invalid'
const MOST_SAMPLES = 20

/** Learns the host from canonical URLs, and the base from what stands before the folder's files in links to them. */
export function siteAddress(folder: BuiltFolder): SiteAddress {
  const hosts: string[] = []
  const bases: string[] = []
  let samples = 0
  for (const [file, path] of folder) {
    const page = isPage(file) ? readPage(path) : undefined
    if (!page || page instanceof Error || page.redirect) continue
    const own = parseUrl(page.canonical ?? '')
    if (own && pathOf(own).endsWith(urlOf(file))) bases.push(`${pathOf(own).slice(0, -urlOf(file).length)}/`)
    if (own) hosts.push(own.host)
    // A relative link says nothing of the base.
    for (const link of page.links.filter((each) => /^(?:https?:)?\//.test(each))) {
      const url = parseUrl(link, `https://${UNNAMED_HOST}`)
      if (url && (url.host === UNNAMED_HOST || url.host === own?.host)) bases.push(...baseIn(pathOf(url), folder))
    }
    if (++samples === MOST_SAMPLES) break
  }
  return { host: commonest(hosts) ?? UNNAMED_HOST, base: commonest(bases) ?? '/' }
}

/** A URL, unless it is malformed. */
export function parseUrl(written: string, from?: string): URL | undefined {
  return URL.canParse(written, from) ? new URL(written, from) : undefined
}

/** A URL's path, escaped as the files of a `BuiltFolder` are. */
export function pathOf({ pathname }: URL): string {
  return encodePath(decodeUrl(pathname))
}

function baseIn(path: string, folder: BuiltFolder): string[] {
  // The last slash is left out, or every broken link to a folder would pass for the home page under a base.
  for (let slash = 0; slash >= 0 && slash < path.length - 1; slash = path.indexOf('/', slash + 1))
    if (servedFile(folder, path.slice(slash))) return [path.slice(0, slash + 1)]
  return []
}

function commonest(values: string[]): string | undefined {
  const counts = new Map<string, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0]
}
