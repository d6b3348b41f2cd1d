import type { Element } from 'hast'
import type { Entry } from '../../../../content/entries/entry.js'
import { isNotFoundPath } from '../../../../pages/routes.js'
import { classesOf, getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { commonest, grouped, sampleOf } from '../../../../tree/counting.js'
import { lambda, named, record, type Expr } from '../../../plan/expression.js'
import { isSection, pageOf, titleOf, type SitePage } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { SiteContent } from '../entries/site-content.js'
import { findBodies, type BodyPlace, type Pair } from '../old/find-bodies.js'
import { findRuns, type ListPlace } from '../old/find-runs.js'
import type { BuiltPage } from '../old/old-output.js'
import { titleIn } from '../old/titles.js'
import { pathOf, setAttribute, slotOf, squash, tagOf, tagsIn, textIn, withReplaced, withRunReplaced } from '../tags.js'
import type { Piece, Slot } from '../tags.js'
import { explainLists, type Lists } from './lists.js'
import { seriesOf } from './series.js'

/** A built page that we know the making of. */
export interface KnownPage {
  built: BuiltPage
  page: SitePage<Entry>
  /** Pages of one form share a mock-up. */
  form: string
  /** Its tree, with a slot in the place of its entry's body. */
  top: Element
  /** Its body, its title or its items, which no other page shares. */
  own: Element[]
  /** For a list: the expression that gives its page among others. */
  from?: Expr | undefined
  /** What stood in the place of its body, and the way down to there. */
  oldBody?: Piece[] | undefined
  trail?: readonly Element[] | undefined
}

/** What the pages of an old site are. */
export interface Survey extends Lists {
  entries: readonly Entry[]
  /** The first is that of the URLs that name none. */
  languages: string[]
  entryPages: KnownPage[]
  listPages: KnownPage[]
  /** Those that list a taxonomy's terms. */
  termsPages: KnownPage[]
  /** What goes in the place of a body, on an entry's page and on a list's. */
  bodySlots: Slot[]
}

const MOST_ASKED = 12

/** Pairs each entry with its page, and finds the lists. */
export function survey({ plan, output, places, siteName }: SiteContent): Survey {
  const entries = plan.valueOf<Entry[]>(named('entries'))
  const built = output.pages().filter((page) => !isNotFoundPath(page.path))
  const languages = defineLanguages(plan, built)
  const entryAt = new Map(entries.map((entry) => [output.pathFor(entry.url), entry]))
  const pairs = built.flatMap((page) => (entryAt.has(page.path) ? { page, entry: entryAt.get(page.path)! } : []))
  for (const pair of places ? [] : pairs) moveOwnClassesLast(pair)
  for (const { page } of pairs) joinOutline(page)
  const bodySlots = [js`post.body`, js`page.entry?.body ?? null`].map((content) => ({ name: 'body', content }))
  const pagesFor = (some: readonly Pair[]): [BuiltPage, KnownPage][] => {
    const found = places ? some.map((pair) => [pair, places.get(pair.page)!] as const) : findBodies(some)
    return Array.from(found, ([pair, place]) => [pair.page, entryPageOf(pair, place, bodySlots[0]!)])
  }
  const written = pairs.filter((pair) => places || !isTemplate(pair))
  const entryPages = new Map(pagesFor(written[0] ? written : pairs))

  const leaves = pairs.filter(({ entry }) => !isSection(entry))
  const dated = new Set(leaves.filter(({ entry, page }) => entry.date && entryPages.has(page)).map(({ page }) => page))
  const shown = (page: BuiltPage): BuiltPage => ({ ...page, top: entryPages.get(page)?.top ?? page.top })
  const articles = sampleOf([...(dated.size > 0 ? dated : entryPages.keys())], MOST_ASKED).map(shown)
  const others = built.filter((page) => !dated.has(page) && !places?.has(page)).map(shown)
  const titles = new Map(leaves.flatMap(({ entry }) => (entry.url === '/' ? [] : [[entry.url, `${titleOf(entry)}`]])))
  const runs = findRuns(others, titles, articles, entries.find(({ url, date }) => date && titles.has(url))?.url)
  const series = seriesOf(runs)
  const lists = explainLists(plan, series, languages, ({ pages: [first] }) =>
    String(entryAt.get(first!.path)?.data.title ?? titleIn(first!, siteName)),
  )

  const listPageOf = (old: BuiltPage, page: SitePage<Entry>, form: string, place: ListPlace, from: Expr): KnownPage => {
    const source = output.pageAt(old.path)!
    const ofEntry = entryPages.get(source)?.own ?? []
    entryPages.delete(source)
    const further = new Set<unknown>(page.urls?.slice(1))
    const pager = tagsIn(old.top, 'a').filter(({ properties }) => further.has(properties.href))
    const slot = ofEntry.find(slotOf)
    if (slot) slot.data = { slot: bodySlots[1] }
    const own = [...place.trails.map((trail) => trail.at(-1)!), ...pager, ...ofEntry]
    return { built: source, page, form, top: old.top, own, from }
  }
  const oldAt = new Map(series.flatMap(({ pages, form }) => pages.map((old) => [old.path, { old, form }])))
  const listPages = lists.lists.flatMap((from) =>
    plan.valueOf<SitePage<Entry>[]>(from).flatMap((page) => {
      const { old, form } = oldAt.get(output.pathFor(page.url)!) ?? {}
      return old ? listPageOf(old, page, form!, runs.get(old)!, from) : []
    }),
  )
  const taken = new Set(listPages.map((each) => each.built.path))
  const termsPages = lists.taxonomies.flatMap(({ name, terms, series: own }) => {
    const names = new Map(terms.filter(({ url }) => own.has(url)).map((term) => [term.url, term.name]))
    const rest = others.filter(({ path }) => !taken.has(path))
    const found = names.size > 0 ? findRuns(rest, names, articles) : []
    return [...found].flatMap(([old, place]) => {
      if (place.urls.length !== names.size) return []
      const { url } = old
      const entry = entryAt.has(old.path) ? js`entries.find(({ url }) => url === ${url})` : undefined
      const from = js`[${record({ kind: 'terms', url, title: titleIn(old, siteName), entry, terms: named(name) })}]`
      taken.add(old.path)
      return listPageOf(old, plan.valueOf<SitePage<Entry>[]>(from)[0]!, pathOf(place.trails[0]!), place, from)
    })
  })

  const templates = places ? [] : pairs.filter(({ page }) => !taken.has(page.path) && !entryPages.has(page))
  const isPost = new Set(lists.posts?.entries)
  const all = [...entryPages.values(), ...pagesFor(templates.filter(isTemplate)).map(([, page]) => page)]
  for (const { page } of all) if (isPost.has(page.entry!)) page.kind = 'post'
  return { ...lists, entries, languages, entryPages: all, listPages, termsPages, bodySlots }
}

/** A language has a folder of its name, whose pages say that they are in it, or mostly have twins outside it. */
function defineLanguages(plan: SitePlan, pages: readonly BuiltPage[]): string[] {
  const langOf = ({ top }: BuiltPage): string => getAttr(top, 'lang')?.toLowerCase() ?? ''
  const topOf = ({ url }: BuiltPage): string | undefined => /^\/([a-z]{2}(?:-[a-z]{2,4})?)\//.exec(url)?.[1]
  const urls = new Set(pages.map(({ url }) => url))
  const mirrors = [...grouped(pages, topOf)].flatMap(([folder, own]) => {
    const twins = folder ? own.filter(({ url }) => urls.has(url.slice(folder.length + 1))) : []
    const isMirror = twins.length > own.length / 2 && twins.some(({ url }) => url !== `/${folder}/`)
    return isMirror && Intl.DateTimeFormat.supportedLocalesOf(folder)[0] ? folder : []
  })
  const folderOf = (page: BuiltPage, folder = topOf(page)): string | undefined =>
    folder && (langOf(page).startsWith(folder.slice(0, 2)) || mirrors.includes(folder)) ? folder : undefined
  const ofDefault = pages.filter((page) => !folderOf(page))
  const usual = commonest(ofDefault.map((page) => /^[a-z]{2,3}\b/.exec(langOf(page))?.[0]))
  const first = Intl.DateTimeFormat.supportedLocalesOf(usual)[0] ?? 'en'
  const languages = [...new Set([first, ...pages.flatMap((page) => folderOf(page) ?? [])])]
  const module = 'content'
  plan.define('LANGUAGES', { module, value: languages })
  plan.define('languageAt', { module, value: lambda(['url: string'], js`languageOf(url, LANGUAGES)`) })
  const share = js`items.filter(({ url }) => languageAt(url) === language)`
  plan.define('inLanguage', { module, value: lambda(['items: Post[]', 'language: string'], share) })
  return languages
}

function entryPageOf({ entry, page: built }: Pair, { trail, ...span }: BodyPlace, slot: Slot): KnownPage {
  const holder = trail.at(-1)!
  const place = tagOf('div', [tagOf('p', ["The entry's text."])], slot)
  const top = withReplaced(built.top, new Map([[holder, withRunReplaced(holder, span, place)]]))
  const page = pageOf(entry, 'page')
  const headings = tagsIn(top, 'h1, h2, .post-title, .entry-title, .article-title')
  const own = [place, ...headings.filter((tag) => squash(textIn(tag)) === squash(String(page.title))).slice(-1)]
  return { built, page, form: pathOf(trail), top, own, oldBody: holder.children.slice(span.start, span.end), trail }
}

/** A page of Jekyll's or Eleventy's that is HTML is often the template of a list. */
function isTemplate({ entry }: Pair): boolean {
  return !/\.(?:md|markdown|mdown)$/i.test(entry.file) && !entry.date
}

/** A class that names the entry says nothing of the form of its page, which the first class tells. */
function moveOwnClassesLast({ entry, page }: Pair): void {
  const isOwn = (name: string): boolean => name.endsWith(`-${entry.slug.split('/').at(-1)}`)
  for (const tag of tagsIn(page.top).filter((each) => classesOf(each).some(isOwn))) {
    const names = classesOf(tag).toSorted((a, b) => Number(isOwn(a)) - Number(isOwn(b)))
    setAttribute(tag, 'class', names.join(' '))
  }
}

/** Hugo starts its outline anew at each main heading. */
function joinOutline({ top }: BuiltPage): void {
  const nav = tagsIn(top, '#TableOfContents')[0]
  const [first, ...more] = nav?.children.filter(isElement) ?? []
  if (more[0]?.tagName === first?.tagName && first)
    nav!.children = [{ ...first, children: [first, ...more].flatMap(({ children }) => children) }]
}
