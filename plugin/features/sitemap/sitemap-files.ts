import { isHtmlPath, isNotFoundPath, type Route } from '../../pages/routes.js'
import { urlAt } from '../../pages/urls/address.js'
import { View } from '../../pages/view.js'
import type { CallSite } from '../../report/call-site.js'
import { escapeXmlText } from '../../tree/escape.js'

/** The protocol's limits for one file, less room for the lines around the rows. */
const MOST_URLS = 50_000
const MOST_BYTES = 50 * 2 ** 20 - 200

/** A site's `sitemap.xml`, which for a large site is an index of `sitemap-1.xml` and so on. */
export class Sitemap {
  /** The pages that it lists, unless one proves to forbid that once it is made. */
  readonly pages: readonly Route[]
  /** Its files with every one of those pages in them. */
  readonly view: View

  constructor(
    routes: Iterable<Route>,
    readonly address: string,
    callSite: CallSite,
  ) {
    this.pages = [...routes].filter(mayBeListed)
    // Escaping makes at most nine bytes of a character.
    const mostBytes = this.pages.reduce((sum, { url }) => sum + 9 * url.length + address.length + 60, 0)
    const count = mostBytes > MOST_BYTES ? partsOf(this.rows()).length : Math.ceil(this.pages.length / MOST_URLS)
    const parts = count > 1 ? Array.from({ length: count }, (_, index) => partName(index)) : []
    const pages = ['sitemap.xml', ...parts].map((path) => ({ url: `/${path}` }))
    let files: Map<string, string> | undefined
    this.view = new View(pages, { pages, render: ({ url }) => (files ??= this.files()).get(url.slice(1)) }, callSite)
  }

  /** Its files by their paths, without some pages. */
  files(unlisted?: ReadonlySet<Route>): Map<string, string> {
    return sitemapFiles(this.rows(unlisted), this.address)
  }

  /** The line that lists a page. */
  rowOf({ url, item }: Route): string {
    const { date } = item as { date?: unknown }
    const year = date instanceof Date ? date.getUTCFullYear() : 0
    const modified = year > 0 && year < 10_000 ? `<lastmod>${(date as Date).toISOString().slice(0, 10)}</lastmod>` : ''
    return `<url>${locationTag(this.address, url)}${modified}</url>`
  }

  private rows(unlisted?: ReadonlySet<Route>): string[] {
    return this.pages
      .filter((route) => !unlisted?.has(route))
      .sort((a, b) => (a.url < b.url ? -1 : 1))
      .map((route) => this.rowOf(route))
  }
}

/** Whether a page is of a kind that a sitemap lists. */
export function mayBeListed({ path, view }: Route): boolean {
  return view.options.sitemap !== false && isHtmlPath(path) && !isNotFoundPath(path)
}

/** The files of a sitemap of some rows, by their paths. */
export function sitemapFiles(rows: string[], address: string): Map<string, string> {
  const parts = partsOf(rows).map((part) => document('urlset', part))
  if (parts.length === 1) return new Map([['sitemap.xml', parts[0]!]])
  const index = parts.map((_, position) => `<sitemap>${locationTag(address, `/${partName(position)}`)}</sitemap>`)
  return new Map([
    ['sitemap.xml', document('sitemapindex', index)],
    ...parts.map((part, position) => [partName(position), part] as const),
  ])
}

/** The rows of one of those files. */
export function rowsIn(file: string): string[] {
  return file.split('\n').filter((line) => line.startsWith('<url>'))
}

/** Rows are ASCII, so their length is their size. */
function partsOf(rows: string[]): string[][] {
  const parts: string[][] = [[]]
  let bytes = 0
  for (const row of rows) {
    if (parts.at(-1)!.length === MOST_URLS || bytes + row.length >= MOST_BYTES) {
      parts.push([])
      bytes = 0
    }
    parts.at(-1)!.push(row)
    bytes += row.length + 1
  }
  return parts
}

function partName(index: number): string {
  return `sitemap-${index + 1}.xml`
}

function document(name: string, rows: string[]): string {
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...rows,
    `</${name}>\n`,
  ].join('\n')
}

function locationTag(address: string, url: string): string {
  return `<loc>${escapeXmlText(urlAt(address, url)).replaceAll("'", '&apos;')}</loc>`
}
