import { isPage, servedFile, type BuiltFolder } from './built-folder.js'
import { readPage, type Page } from './read-page.js'
import { parseUrl, pathOf, siteAddress, UNNAMED_HOST, type SiteAddress } from './site-address.js'

/** Where a reader ends up. */
type Arrival =
  | { at: 'page'; page: Page; isRedirected: boolean }
  | { at: 'file' }
  | { at: 'nothing' }
  /** Only the folder is looked at, so the end of some visits is not known. */
  | { at: 'unknown'; reason: string }

/** Asks a folder for URLs as a browser asks a static host, and follows its redirect pages. */
export class Visitor {
  private address: SiteAddress | undefined

  constructor(private readonly folder: BuiltFolder) {}

  /** `trail` has the redirect pages that led here. */
  visit(url: string, trail: string[] = []): Arrival {
    const file = servedFile(this.folder, url)
    if (!file || trail.includes(file)) return { at: 'nothing' }
    if (!isPage(file)) return { at: 'file' }
    const page = readPage(this.folder.get(file)!)
    if (page instanceof Error) return { at: 'unknown', reason: page.message }
    const here: Arrival = { at: 'page', page, isRedirected: trail.length > 0 }
    if (!page.redirect) return here

    const { host, base } = (this.address ??= siteAddress(this.folder))
    const target = parseUrl(page.redirect, `https://${host}${base}${file.slice(1)}`)
    if (!target) return { at: 'nothing' }
    const path = pathOf(target)
    const next = `${path}/`.startsWith(base) ? `/${path.slice(base.length)}` : undefined
    const nextFile = next && servedFile(this.folder, next)
    // If the pages name no host, one that has a page of this folder is taken for the site's, but any has a home page.
    const isOwnHost = target.host === host || (host === UNNAMED_HOST && nextFile && nextFile !== file && next !== '/')
    if (!isOwnHost) return { at: 'unknown', reason: `It redirects to ${target.href}` }
    if (!next) return { at: 'nothing' }
    // A page with words of its own may reload itself.
    if (nextFile === file && page.text && !page.links.includes(page.redirect)) return here
    return this.visit(next, [...trail, file])
  }
}
