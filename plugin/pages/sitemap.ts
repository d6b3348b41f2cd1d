import type { CallSite } from '../tree/call-site.js'
import { escapeXmlText } from '../tree/escape.js'
import { isHtmlPath, type Route } from './routes.js'
import { absoluteUrl } from './site.js'
import { View, type PageItem } from './view.js'

/** The protocol's limit for one file. */
const MOST_URLS = 50_000

/** Views for `sitemap.xml`, which for a large site is an index of `sitemap-1.xml` and so on. */
export function sitemapViews(routes: readonly Route[], callSite: CallSite): View[] {
  const listed = routes.filter(
    ({ path, view }) => view.options.sitemap !== false && isHtmlPath(path) && !/(?:^|\/)404\.html$/.test(path),
  )
  const count = Math.ceil(listed.length / MOST_URLS)
  const viewAt = (url: string, render: () => string): View => new View([{ url }], { url, render }, callSite)
  const part = (index: number): string => {
    const sorted = listed.toSorted((a, b) => (a.url < b.url ? -1 : 1)).slice(index * MOST_URLS, (index + 1) * MOST_URLS)
    return document(
      'urlset',
      sorted.map(({ url, item }) => `<url>${locationTag(url)}${modifiedTag(item)}</url>`),
    )
  }
  if (count <= 1) return [viewAt('/sitemap.xml', () => part(0))]
  const urls = Array.from({ length: count }, (_, index) => `/sitemap-${index + 1}.xml`)
  return [
    viewAt('/sitemap.xml', () =>
      document(
        'sitemapindex',
        urls.map((url) => `<sitemap>${locationTag(url)}</sitemap>`),
      ),
    ),
    ...urls.map((url, index) => viewAt(url, () => part(index))),
  ]
}

function document(name: string, rows: string[]): string {
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...rows,
    `</${name}>\n`,
  ].join('\n')
}

function locationTag(url: string): string {
  return `<loc>${escapeXmlText(absoluteUrl(url))}</loc>`
}

function modifiedTag(item: PageItem): string {
  const { date } = item as { date?: unknown }
  return date instanceof Date ? `<lastmod>${date.toISOString().slice(0, 10)}</lastmod>` : ''
}
