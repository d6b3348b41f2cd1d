import type { Entry } from '../../../content/entries/entry.js'
import { paginate } from '../../../content/entries/paginate.js'
import { isHtmlPath, isNotFoundPath } from '../../../pages/routes.js'
import { sampleOf } from '../induce/scope.js'
import { classesIn, tagsIn } from '../induce/tag.js'
import { findBodies, type Pair } from '../old/find-bodies.js'
import { findRuns } from '../old/find-runs.js'
import type { OldOutput } from '../old/old-output.js'
import { titleIn } from '../old/titles.js'
import { entryPageOf, listPageOf, type KnownPage, type SitePage } from './known-page.js'
import { explainLists, type Lists } from './lists.js'
import { seriesOf, type Series } from './series.js'

/** What the pages of an old site are. */
export interface Survey extends Lists {
  entries: readonly Entry[]
  entryPages: KnownPage[]
  listPages: KnownPage[]
  /** Those that list a taxonomy's terms. */
  termsPages: KnownPage[]
}

const MOST_ASKED = 12

/** Pairs each entry with its page, and finds the lists. Each body that is found is replaced with a slot. */
export function survey(output: OldOutput, entries: readonly Entry[], siteName: string): Survey {
  const built = [...output.paths]
    .filter((path) => isHtmlPath(path) && !isNotFoundPath(path))
    .flatMap((path) => output.pageAt(path) ?? [])
    .filter(({ leadsTo }) => !leadsTo)
  const entryAt = new Map(entries.map((entry) => [output.pathFor(entry.url), entry]))
  const pairs = built.flatMap((page) => (entryAt.has(page.path) ? { page, entry: entryAt.get(page.path)! } : []))
  for (const pair of pairs) moveOwnClassesLast(pair)
  const bodies = findBodies(pairs.every(isTemplate) ? pairs : pairs.filter((pair) => !isTemplate(pair)))
  const entryPages = new Map([...bodies].map(([pair, place]) => [pair.page, entryPageOf(pair, place)]))

  const leaves = pairs.filter(({ entry }) => !entry.id.endsWith('_index'))
  const dated = new Set(leaves.filter((pair) => pair.entry.date && bodies.has(pair)).map(({ page }) => page))
  const articles = sampleOf([...(dated.size > 0 ? dated : entryPages.keys())], MOST_ASKED)
  const others = built.filter((page) => !dated.has(page))
  const titles = new Map(leaves.map(({ entry }) => [entry.url, String(entry.data.title ?? '')]))
  titles.delete('/')
  const runs = findRuns(others, titles, articles, entries.find(({ url, date }) => date && titles.has(url))?.url)
  const known = explainLists(seriesOf(runs), entries, ({ pages: [first] }) =>
    String(entryAt.get(first!.path)?.data.title ?? titleIn(first!, siteName)),
  )

  const pagesOf = (series: Series, items: readonly Entry[], own: Pick<SitePage, 'kind' | 'title'>): KnownPage[] =>
    pagedAs(series, items).flatMap((page, index) => {
      const [first, old] = [series.pages[0]!, series.pages[index]]
      return old
        ? listPageOf(old, { ...own, ...page, entry: entryAt.get(first.path) }, runs.get(old)!, entryPages.get(old))
        : []
    })
  const listPages = [
    ...known.lists.flatMap(({ series, selection, kind, title }) => pagesOf(series, selection.entries, { kind, title })),
    ...known.taxonomies.flatMap(({ field, terms, series }) =>
      terms.flatMap(({ url, name, items }) =>
        series.has(url) ? pagesOf(series.get(url)!, items, { kind: field, title: name }) : [],
      ),
    ),
  ]
  const isList = new Set(listPages.map((each) => each.built))
  const rest = others.filter((page) => !isList.has(page))
  const termsPages = known.taxonomies.flatMap(({ terms, series }) => {
    const names = new Map(terms.filter(({ url }) => series.has(url)).map(({ url, name }) => [url, name]))
    return [...(names.size > 0 ? findRuns(rest, names, articles) : [])].flatMap(([page, place]) => {
      const own = { kind: 'terms', url: page.url, title: titleIn(page, siteName), entry: entryAt.get(page.path), terms }
      return place.urls.length === names.size ? listPageOf(page, own, place, entryPages.get(page)) : []
    })
  })

  for (const { built: page } of [...listPages, ...termsPages]) entryPages.delete(page)
  const templates = pairs.filter((pair) => isTemplate(pair) && !isList.has(pair.page) && !entryPages.has(pair.page))
  for (const [pair, place] of findBodies(templates)) entryPages.set(pair.page, entryPageOf(pair, place))
  const isPost = new Set(known.posts?.entries)
  for (const { page } of entryPages.values()) if (isPost.has(page.entry!)) page.kind = 'post'
  return { ...known, entries, entryPages: [...entryPages.values()], listPages, termsPages }
}

/** A page of Jekyll's or Eleventy's that is HTML is often the template of a list. */
function isTemplate({ entry }: Pair): boolean {
  return !/\.(?:md|markdown|mdown)$/i.test(entry.file) && !entry.date
}

/** Some entries, cut into pages as a built list is. */
function pagedAs(
  { url, size, urls: shown, pages: built }: Series,
  items: readonly Entry[],
): Omit<SitePage, 'kind' | 'title'>[] {
  const listed = size ? items : items.slice(0, shown.length)
  const pages = paginate(listed, { url, size: size ?? Infinity, pageUrl: (number) => built[number - 1]?.url ?? '' })
  const urls = pages.map((page) => page.url)
  return pages.map((page) => ({ ...page, urls, total: listed.length }))
}

/** A class that names the entry says nothing of the form of its page, which the first class tells. */
function moveOwnClassesLast({ entry, page }: Pair): void {
  const ending = `-${entry.slug.split('/').at(-1)}`
  for (const tag of tagsIn(page.top).filter(({ attrs }) => attrs.class?.includes(ending))) {
    const [own, others] = [true, false].map((side) => classesIn(tag).filter((name) => name.endsWith(ending) === side))
    tag.attrs.class = [...others!, ...own!].join(' ')
  }
}
