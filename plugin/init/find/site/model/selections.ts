import type { Entry } from '../../../../content/entries/entry.js'
import { chained, lambda, named, type Expr } from '../../../plan/expression.js'
import { isSection } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'

/** Some of the entries, in some order. */
export interface Selection {
  /** The test of an `entry`, and what sorts `a` and `b`, if the collection's order does not do. */
  test: Expr
  order: Expr | undefined
  entries: Entry[]
  /** If it is one language's share of another selection. */
  share?: { of: Selection; language: string } | undefined
}

/** A list may leave out this share of a selection, and at least one entry. */
const MOST_UNLISTED = 0.2
const FOLDERS = [/^[^/]+\//, /^[^/]+\/[^/]+\/(?!_?index(?:\.|$))/]
const NEWEST = js`timeOf(b) - timeOf(a)`
const TITLE = js`(a.data.title ?? '').localeCompare(b.data.title ?? '')`
const ORDERS = [
  undefined,
  js`${NEWEST} || ${TITLE}`,
  js`${NEWEST} || (a.data.rank ?? 0) - (b.data.rank ?? 0)`,
  js`${NEWEST} || b.id.localeCompare(a.id)`,
  js`(a.data.weight || 1e9) - (b.data.weight || 1e9) || ${NEWEST} || ${TITLE}`,
  js`timeOf(a) - timeOf(b)`,
  TITLE,
]

/** The test that an entry is any but a page of some other kind, which suits the terms of a whole site. */
export const ANY_PAGE: Expr = js`entry.url !== '/'`

/** All the ways in which a list is likely to pick and sort entries, the plainest first. */
export function selectionsOf(plan: SitePlan, entries: readonly Entry[], languages: readonly string[]): Selection[] {
  const notBranch = entries.some(isSection) ? [js`!isSection(entry)`] : []
  const folders = [...new Set(entries.flatMap(({ id }) => FOLDERS.flatMap((top) => top.exec(id)?.[0] ?? [])))]
  const inLanguages = folders.flatMap(
    (each) => (languages.includes(each.split('/')[0]!) && /\/.+/.exec(each)?.[0]) || [],
  )
  const byFolder = [
    ...Array.from(new Set(inLanguages), (folder) => js`entry.id.includes(${folder})`),
    ...folders.map((folder) => js`entry.id.startsWith(${folder})`),
    js`entry.id.includes('_posts/')`,
  ]
  const [isDated, leaves] = [js`entry.date !== undefined`, (own: Expr): Expr => chained('&&', [own, ...notBranch])]
  const dated = (own: Expr): Expr => js`${leaves(own)} && ${isDated}`
  const tests = [...byFolder.map(leaves), ...byFolder.map(dated), leaves(isDated), leaves(ANY_PAGE), dated(ANY_PAGE)]
  const picked = tests.map((test) => ({ test, all: entries.filter((entry) => plan.valueOf(test, { entry })) }))
  const whole = ORDERS.flatMap((order) => {
    const compare = order && plan.valueOf<(a: Entry, b: Entry) => number>(lambda(['a', 'b'], order))
    return picked.flatMap(({ test, all }) =>
      all.length > 0 ? { test, order, entries: compare ? all.toSorted(compare) : all } : [],
    )
  })
  return languages.length > 1 ? whole.flatMap((each) => [...sharesOf(plan, each, languages), each]) : whole
}

/** Each language's share of a selection. */
export function sharesOf(plan: SitePlan, of: Selection, languages: readonly string[]): Selection[] {
  return languages.flatMap((language) => {
    const entries = plan.valueOf<Entry[]>(js`inLanguage(all, ${language})`, { all: of.entries })
    return entries.length > 0 ? { ...of, share: { of, language }, entries } : []
  })
}

/** The selection that some URLs are the whole of, or else the start of, or else the whole of in another order. */
export function selectionFor(urls: readonly string[], selections: readonly Selection[]): Selection | undefined {
  const starts = selections.filter(({ entries }) => urls.every((url, index) => entries[index]?.url === url))
  const all = new Set(urls)
  return (
    starts.find(({ entries }) => entries.length === urls.length) ??
    (urls.length > 1 ? starts[0] : undefined) ??
    selections.find(({ entries }) => entries.length === all.size && entries.every(({ url }) => all.has(url))) ??
    withSomeUnlisted(urls, selections)
  )
}

/** A selection less a few of its entries, which the old site hid from a list by some means of its own. */
function withSomeUnlisted(urls: readonly string[], selections: readonly Selection[]): Selection | undefined {
  const all = new Set(urls)
  for (const { test, order, entries, share } of urls.length > 2 ? selections : []) {
    if (entries.length - urls.length > Math.max(1, MOST_UNLISTED * entries.length)) continue
    const listed = entries.filter(({ url }) => all.has(url))
    if (urls.some((url, index) => listed[index]?.url !== url)) continue
    const unlisted = entries.filter(({ url }) => !all.has(url)).map(({ url }) => url)
    const rest = { test: js`${test} && !${unlisted}.includes(entry.url)`, order, entries: listed }
    const whole = share?.of.entries.filter(({ url }) => !unlisted.includes(url))
    return { ...rest, share: share && { ...share, of: { ...rest, entries: whole! } } }
  }
  return undefined
}

/** The expression for a selection's entries, or for the first `count`. `posts` is the selection that has that name. */
export function entriesExpr(selection: Selection, posts?: Selection, count = Infinity): Expr {
  const { test, order, share, entries } = selection
  let all = js`entries.filter(${lambda(['entry'], test)})`
  if (order) all = js`${all}.sort((a, b) => ${order})`
  if (share) all = js`inLanguage(${entriesExpr(share.of, posts)}, ${share.language})`
  if (posts && (share?.of ?? selection) === posts) all = share ? js`postsIn[${share.language}]` : named('posts')
  return count < entries.length ? js`${all}.slice(0, ${count})` : all
}
