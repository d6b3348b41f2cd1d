import { wallClockOf } from '../../content/data/time-zone.js'
import type { Route } from '../../pages/routes.js'
import { urlAt } from '../../pages/urls/address.js'
import { escapeXmlText } from '../../tree/escape.js'

/** The protocol's limits for one file, less room for the lines around the rows. */
const MOST_URLS = 50_000
const MOST_BYTES = 50 * 2 ** 20 - 200

/** The paths of a sitemap of some pages. `files` makes it, which is needed only if its size may split it. */
export function sitemapPaths(pages: readonly Route[], address: string, files: () => Map<string, string>): string[] {
  // Escaping makes at most nine bytes of a character.
  const mostBytes = pages.reduce((sum, { url }) => sum + 9 * url.length + address.length + 60, 0)
  if (mostBytes > MOST_BYTES) return [...files().keys()]
  const count = Math.ceil(pages.length / MOST_URLS)
  return ['sitemap.xml', ...(count > 1 ? Array.from({ length: count }, (_, index) => partName(index)) : [])]
}

/** The line that lists a page. */
export function rowOf({ url, item }: Route, address: string): string {
  const { date: published, updated } = item as { date?: unknown; updated?: unknown }
  const date = updated instanceof Date ? updated : published
  const day = date instanceof Date ? wallClockOf(date) : undefined
  const hasFourDigitYear = day && day.getUTCFullYear() > 0 && day.getUTCFullYear() < 10_000
  const modified = hasFourDigitYear ? `<lastmod>${day.toISOString().slice(0, 10)}</lastmod>` : ''
  return `<url>${locationTag(address, url)}${modified}</url>`
}

/** The files of a sitemap of some rows, by their paths. For a large site, `sitemap.xml` is an index of the others. */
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
