import type { Entry } from '../../../content/entries/entry.js'
import { paginate, type Page } from '../../../content/entries/paginate.js'
import type { Term } from '../../../content/entries/taxonomy.js'
import { isHtmlPath, isNotFoundPath } from '../../../pages/routes.js'
import { sampleOf } from '../induce/scope.js'
import { classesIn, pathOf, squash, tagsIn, textIn, trailsIn, type Piece, type Tag } from '../induce/tag.js'
import { findBodies, type BodyPlace, type Pair } from '../old/find-bodies.js'
import { findRuns, type ListPlace } from '../old/find-runs.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'
import { titleIn } from '../old/titles.js'
import { selectionFor, selectionsOf, type Selection } from './selections.js'
import { seriesOf, type Series } from './series.js'
import { taxonomiesOf, type Taxonomy } from './taxonomies.js'

/** A page as the new site's code has it. */
export interface SitePage extends Partial<Page<Entry>> {
  kind: string
  url: string
  title: string
  entry?: Entry | undefined
  terms?: Term<Entry>[] | undefined
  /** Those of all the pages of its list. */
  urls?: string[] | undefined
  /** How many items those pages have. */
  total?: number | undefined
}

/** A built page that we know the making of. */
export interface KnownPage {
  built: BuiltPage
  page: SitePage
  /** Pages of one form share a mock-up. */
  form: string
  /** The trails to its body, its title or its items. */
  anchors: (readonly Tag[])[]
  /** What stood in the place of its body. */
  oldBody?: Piece[] | undefined
}

/** A list of entries that is no term's. */
interface KnownList {
  series: Series
  selection: Selection
  kind: string
  title: string
}

/** What the pages of an old site are. */
export interface Survey {
  entries: readonly Entry[]
  entryPages: KnownPage[]
  listPages: KnownPage[]
  /** Those that list a taxonomy's terms. */
  termsPages: KnownPage[]
  lists: KnownList[]
  taxonomies: Taxonomy[]
  selections: Selection[]
  /** The entries of the home page's paged list, or else of the longest, or else those that have dates. */
  posts: Selection | undefined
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
  // A page of Jekyll's or Eleventy's that is HTML is often the template of a list.
  const isTemplate = ({ entry }: Pair): boolean => !/\.(?:md|markdown|mdown)$/i.test(entry.file) && !entry.date
  const isBranch = ({ entry }: Pair): boolean => entry.id.endsWith('_index')
  const bodies = findBodies(pairs.filter((pair) => !isTemplate(pair) || pairs.every(isTemplate)))
  const entryPages = new Map([...bodies].map(([pair, place]) => [pair.page, withSlot(pair, place)]))

  const selections = selectionsOf(entries)
  const plain = pairs.filter((pair) => pair.entry.date && !isBranch(pair) && bodies.has(pair)).map(({ page }) => page)
  const articles = plain.length > 0 ? plain : [...entryPages.keys()]
  const isArticle = new Set(plain)
  const others = built.filter((page) => !isArticle.has(page))
  const listed = new Map(
    pairs
      .filter((pair) => !isBranch(pair) && pair.entry.url !== '/')
      .map(({ entry }) => [entry.url, String(entry.data.title ?? '')]),
  )
  const runs = findRuns(
    others,
    listed,
    sampleOf(articles, MOST_ASKED),
    entries.find(({ url, date }) => date && listed.has(url))?.url,
  )
  // An archive may be longer than the home page's list, by the pages that are no posts.
  const reachOf = ({ url, size, urls }: Series): number => (url === '/' && size ? Number.MAX_SAFE_INTEGER : urls.length)
  const series = seriesOf(runs).sort((a, b) => reachOf(b) - reachOf(a))
  const posts =
    series.map(({ urls }) => selectionFor(urls, selections)).find((each) => each?.entries.every(({ date }) => date)) ??
    selections.find(({ test }) => test.includes('entry.date'))
  // Terms may also gather pages that are no posts.
  const bases = posts
    ? [posts, ...selections.filter(({ test, order }) => order === posts.order && test.startsWith('entry.url'))]
    : []
  const taxonomies = posts ? taxonomiesOf(bases, series) : []

  const ofTerms = new Set(taxonomies.flatMap((each) => [...each.series.values()]))
  const lists = series.flatMap((each): KnownList | [] => {
    const selection = ofTerms.has(each)
      ? undefined
      : selectionFor(each.urls, [...(posts ? [posts] : []), ...selections])
    if (!selection) return []
    const title = entryAt.get(each.pages[0]!.path)?.data.title ?? titleIn(each.pages[0]!, siteName)
    return { series: each, selection, kind: each.url === '/' ? 'home' : 'list', title: String(title) }
  })
  const pagesOf = (each: Series, items: readonly Entry[], own: Pick<SitePage, 'kind' | 'title'>): KnownPage[] => {
    const pageUrl = (number: number): string => each.pages[number - 1]?.url ?? ''
    const pages = paginate(each.size ? items : items.slice(0, each.urls.length), {
      url: each.url,
      size: each.size ?? Infinity,
      pageUrl,
    })
    return each.pages.slice(0, pages.length).map((page, index) => {
      const entry = entryAt.get(each.pages[0]!.path)
      return asList(
        page,
        {
          ...own,
          ...pages[index]!,
          entry,
          urls: pages.map(({ url }) => url),
          total: pages.flatMap(({ items }) => items).length,
        },
        runs.get(page)!,
        entryPages.get(page),
      )
    })
  }
  const listPages = [
    ...lists.flatMap(({ series: each, selection, kind, title }) => pagesOf(each, selection.entries, { kind, title })),
    ...taxonomies.flatMap(({ field, terms, series: all }) =>
      terms.flatMap(({ url, name, items }) =>
        all.has(url) ? pagesOf(all.get(url)!, items, { kind: field, title: name }) : [],
      ),
    ),
  ]
  const isList = new Set(listPages.map((known) => known.built))
  const termsPages = taxonomies.flatMap(({ terms, series: all }) => {
    const found =
      all.size > 0
        ? findRuns(
            others.filter((page) => !isList.has(page)),
            new Map(terms.filter(({ url }) => all.has(url)).map(({ url, name }) => [url, name])),
            sampleOf(articles, MOST_ASKED),
          )
        : []
    return [...found].flatMap(([page, place]) => {
      const own = { kind: 'terms', url: page.url, title: titleIn(page, siteName), entry: entryAt.get(page.path), terms }
      return place.urls.length === all.size ? asList(page, own, place, entryPages.get(page)) : []
    })
  })

  for (const { built: page } of [...listPages, ...termsPages]) entryPages.delete(page)
  const templates = pairs.filter((pair) => isTemplate(pair) && !isList.has(pair.page) && !entryPages.has(pair.page))
  for (const [pair, place] of findBodies(templates)) entryPages.set(pair.page, withSlot(pair, place))
  const isPost = new Set(posts?.entries)
  for (const { page } of entryPages.values()) if (isPost.has(page.entry!)) page.kind = 'post'
  return { entries, entryPages: [...entryPages.values()], listPages, termsPages, lists, taxonomies, selections, posts }
}

/** A class that names the entry says nothing of the form of its page, which the first class tells. */
function moveOwnClassesLast({ entry, page }: Pair): void {
  const ending = `-${entry.slug.split('/').at(-1)}`
  for (const tag of tagsIn(page.top).filter(({ attrs }) => attrs.class?.includes(ending))) {
    const [own, others] = [true, false].map((side) => classesIn(tag).filter((name) => name.endsWith(ending) === side))
    tag.attrs.class = [...others!, ...own!].join(' ')
  }
}

function withSlot({ entry, page }: Pair, { trail, start, end }: BodyPlace): KnownPage {
  const sample = { name: 'p', attrs: {}, children: ['The body goes here.'] }
  const slot: Tag = { name: 'div', attrs: {}, children: [sample], slot: 'post.body' }
  const oldBody = trail.at(-1)!.children.splice(start, end - start, slot)
  const title = String(entry.data.title ?? '')
  const isTitle = (each: readonly Tag[]): boolean =>
    /^h[12]$/.test(each.at(-1)!.name) && squash(textIn(each.at(-1)!)) === squash(title)
  const heading = [...trailsIn(page.top)].findLast(isTitle)
  const anchors = [[...trail, slot], ...(heading && title ? [heading] : [])]
  return { built: page, page: { kind: 'page', url: entry.url, title, entry }, form: pathOf(trail), anchors, oldBody }
}

function asList(built: BuiltPage, page: SitePage, { trails }: ListPlace, own: KnownPage | undefined): KnownPage {
  const slot = own?.anchors[0]!.at(-1)
  if (slot) slot.slot = 'page.entry?.body ?? null'
  const [first] = trails
  return {
    built,
    page,
    form: `${pathOf(first!.slice(0, -1))} ${first!.at(-1)!.name}`,
    anchors: [...trails, ...(own?.anchors ?? [])],
  }
}
