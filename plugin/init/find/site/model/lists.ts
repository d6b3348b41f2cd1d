import type { Entry } from '../../../../content/entries/entry.js'
import { holdsPart, joined, named, record, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { ANY_PAGE, entriesExpr, selectionFor, selectionsOf, sharesOf, type Selection } from './selections.js'
import type { Series } from './series.js'
import { defineTaxonomies, taxonomiesOf, type Taxonomy } from './taxonomies.js'

/** What the built lists of a site are lists of. */
export interface Lists {
  /** Each gives the pages of one list, or of all the terms of a taxonomy. */
  lists: Expr[]
  taxonomies: Taxonomy[]
  /** The ways to pick entries, the posts first. */
  selections: Selection[]
  /** The entries of the home page's paged list, or else of the longest, or else those that have dates. */
  posts: Selection | undefined
}

type Titles = (series: Series) => string

/** Tells which entries each built list shows, and defines the posts and the terms. A list that fits none is left out. */
export function explainLists(plan: SitePlan, built: Series[], languages: string[], titleOf: Titles): Lists {
  const entries = plan.valueOf<Entry[]>(named('entries'))
  // An archive may be longer than the home page's list, by the pages that are no posts.
  const reachOf = ({ url, size, urls }: Series): number => (url === '/' && size ? Number.MAX_SAFE_INTEGER : urls.length)
  const all = built.toSorted((a, b) => reachOf(b) - reachOf(a))
  const selections = selectionsOf(plan, entries, languages)
  const isDated = (each?: Selection): boolean => Boolean(each?.entries.every(({ date }) => date))
  const main = all.map(({ urls }) => selectionFor(urls, selections)).find(isDated) ?? selections.find(isDated)
  const posts = main?.share?.of ?? main
  if (!posts) return { lists: listsOf(all, [], selections), taxonomies: [], selections, posts }

  plan.define('posts', { module: 'content', value: entriesExpr(posts) })
  const byLanguage = js`Object.fromEntries(LANGUAGES.map((language) => [language, inLanguage(posts, language)]))`
  plan.define('postsIn', { module: 'content', value: byLanguage })
  const among = languages.length > 1 ? js`postsIn[languageAt(post?.url ?? '/')]` : named('posts')
  for (const [name, step] of Object.entries({ newer: -1, older: 1 }))
    plan.define(name, { module: 'content', value: js`(post: Post | undefined) => beside(${among}, post, ${step})` })
  // Terms may also gather pages that are no posts.
  const wider = selections.filter((each) => each.order === posts.order && !each.share && holdsPart(each.test, ANY_PAGE))
  const shares = languages.length > 1 ? sharesOf(plan, posts, languages) : []
  const taxonomies =
    shares.length > 0 ? shares.flatMap((share) => taxonomiesOf([share], all)) : taxonomiesOf([posts, ...wider], all)
  defineTaxonomies(plan, taxonomies, posts)
  const ranked = [posts, ...selections]
  return { lists: listsOf(all, taxonomies, [...shares, ...ranked]), taxonomies, selections: ranked, posts }

  function listsOf(series: readonly Series[], ofTerms: readonly Taxonomy[], likely: readonly Selection[]): Expr[] {
    const taken = new Set(ofTerms.flatMap((each) => [...each.series.values()]))
    const rest = series.filter((each) => !taken.has(each))
    const archives = posts ? archivesOf(plan, rest) : []
    for (const each of archives.flatMap((archive) => archive.series)) taken.add(each)
    const paged = series.find(({ size }) => size)
    /** A list that has had one page so far is paged as the others are, if it could be. */
    const paging = (own: readonly Series[], isLike: boolean): (number | string)[] => {
      const fits = isLike && own.every(({ urls }) => urls.length <= paged!.size!)
      const { size, numbering } = own.find((each) => each.size) ?? (fits ? paged! : own[0]!)
      return size ? [size, ...(numbering === 'page/#/' ? [] : [numbering!])] : []
    }
    const plain = series.flatMap((each) => {
      const selection = !taken.has(each) && selectionFor(each.urls, likely)
      if (!selection) return []
      const items = entriesExpr(selection, posts, each.size ? Infinity : each.urls.length)
      const { url } = each
      const own = entries.some((entry) => entry.url === url) ? js`entries.find(({ url }) => url === ${url})` : undefined
      const kind = ['/', ...languages.map((one) => `/${one}/`)].includes(url) ? 'home' : 'list'
      const list = record({ kind, url, title: titleOf(each), entry: own, items })
      return js`listPages(${list}, ...${paging([each], paged?.form === each.form && each.urls.length === selection.entries.length)})`
    })
    const terms = ofTerms.flatMap(({ field, name, series: own }) => {
      const [first] = own.values()
      if (!first) return []
      const list = js`{ kind: ${field}, url, title: name, items }`
      return js`${named(name)}.flatMap(({ url, name, items }) => listPages(${list}, ...${paging([...own.values()], paged?.form === first.form)}))`
    })
    const byDates = archives.map(({ pattern, prefix, series: own }) => {
      const list = js`{ kind: 'archive', url: ${joined([prefix, js`name`, '/'])}, title: name, items }`
      const options = paging(own, paged?.form === own[0]!.form)
      return js`byDate(posts, ${pattern}).flatMap(({ name, items }) => listPages(${list}, ...${options}))`
    })
    return [...plain, ...terms, ...byDates]
  }
}

/** The lists of one year's or one month's posts, at URLs such as `/archives/2026/03/`. */
function archivesOf(plan: SitePlan, all: readonly Series[]): { pattern: string; prefix: string; series: Series[] }[] {
  return ['YYYY', 'YYYY/MM'].flatMap((pattern) => {
    const groups = plan.valueOf<{ name: string; items: Entry[] }[]>(js`byDate(posts, ${pattern})`)
    const series = all.filter(({ url, urls }) =>
      groups.some(({ name, items }) => url.endsWith(`/${name}/`) && items.some((post) => post.url === urls[0])),
    )
    return series[0] ? { pattern, prefix: series[0].url.slice(0, -pattern.length - 1), series } : []
  })
}
