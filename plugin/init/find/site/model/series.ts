import type { ListPlace } from '../old/find-runs.js'
import type { BuiltPage } from '../old/old-output.js'
import { itemPathOf } from '../tags.js'

/** The built pages of one list. */
export interface Series {
  url: string
  pages: BuiltPage[]
  /** Lists of one form share a mock-up. */
  form: string
  /** Of all its items. */
  urls: string[]
  /** How many a page has, if it has several pages. */
  size: number | undefined
  /** A further page's URL from the first page's folder, with `#` for its number. */
  numbering: string | undefined
}

const SECOND_PAGE = /(?<!\d)2(\/|\.html|)$/

/** Joins each list's further pages to its first. */
export function seriesOf(runs: ReadonlyMap<BuiltPage, ListPlace>): Series[] {
  const byUrl = new Map(Array.from(runs.keys(), (page) => [page.url, page]))
  const firstAt = (folder: string): BuiltPage | undefined =>
    byUrl.get(folder) ?? byUrl.get(`${folder.slice(0, -1)}.html`)
  const further = new Map<BuiltPage, Pick<Series, 'pages' | 'numbering'>>()
  for (const url of byUrl.keys()) {
    const [, after] = SECOND_PAGE.exec(url) ?? []
    if (after === undefined) continue
    const stem = url.slice(0, url.length - after.length - 1)
    const folder = [stem.replace(/[^/]*$/, ''), stem.replace(/[^/]*\/$/, '')].find(firstAt)
    if (folder === undefined || !/^(?:p|page|pages|seite|index)?[/_-]?$/i.test(stem.slice(folder.length))) continue
    const pages: BuiltPage[] = []
    for (let count = 2; byUrl.has(`${stem}${count}${after}`); count++) pages.push(byUrl.get(`${stem}${count}${after}`)!)
    further.set(firstAt(folder)!, { pages, numbering: `${stem.slice(folder.length)}#${after}` })
  }
  const taken = new Set([...further.values()].flatMap(({ pages }) => pages))
  return [...runs.keys()].flatMap((first) => {
    if (taken.has(first)) return []
    const { pages = [], numbering } = further.get(first) ?? {}
    const shown = [first, ...pages].map((page) => runs.get(page)!.urls)
    // A post that is pinned above the list is in the list too.
    const [top] = shown[0]!
    const isPinned = shown.flat().filter((url) => url === top).length > 1
    const own = shown.map((urls, index) =>
      isPinned && urls[0] === top && (index === 0 || shown[1]![0] === top) ? urls.slice(1) : urls,
    )
    const [form, size] = [itemPathOf(runs.get(first)!.trails[0]!), numbering ? own[0]!.length : undefined]
    return { url: first.url, form, pages: [first, ...pages], urls: own.flat(), size, numbering }
  })
}
