import type { Element } from 'hast'
import type { Entry } from '../../../../content/entries/entry.js'
import { commonest, grouped } from '../../../../tree/counting.js'
import { holdsPart, lambda, named, spread, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { camelCase, claim } from '../../../plan/names.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { topFolderOf } from '../entries/entries.js'
import { settledRules } from '../induce/mock-up.js'
import { TagPlanner } from '../induce/plan-tag.js'
import type { TagPlan } from '../induce/plan.js'
import type { KnownPage, Survey } from '../model/survey.js'
import type { Scopes } from '../scopes/scopes.js'
import { tagsIn, withReplaced } from '../tags.js'
import type { SiteFrame } from './frame.js'
import type { Leftovers } from './leftovers.js'
import { addMockUp } from './mock-ups.js'

/** Pages of one structure, which share a mock-up and a view. */
export interface Kind {
  name: string
  showsEntry: boolean
  pages: KnownPage[]
  planned: TagPlan
}

/** What planning a kind draws on. */
interface KindContext {
  plan: SitePlan
  frame: SiteFrame
  leftovers: Leftovers
  scopes: Scopes
  /** Whether `setMeta` is to write the head's tags anew. If not, they are learned as all else is. */
  setsMeta: boolean
  hasLanguages: boolean
}

/** Pages of rarer forms stay whole mock-ups. */
const MOST_KINDS = 8
/** What `setMeta` writes anew for each page, and what describes a page in a way that we cannot keep true. */
const REWRITTEN =
  'description generator keywords og:title og:description og:url og:type twitter:title twitter:description twitter:url twitter:card'
    .split(' ')
    .map((name) => `[name="${name}"], [property="${name}"]`)
    .concat('[name^="article:"], [property^="article:"]')
    .concat('[itemprop]:not(title), [rel=canonical], [type="application/ld+json"]')
const TRANSLATION_LINKS = js`['head', append(translationsOf(entries, page, LANGUAGES).map(({ language, url }) =>
  h('link', { rel: 'alternate', hreflang: language, href: absoluteUrl(url) })))]`

/** Sorts pages into kinds, the commonest first, by their names. An entry's page takes its kind's name. */
export function kindsOf({ entryPages, listPages, termsPages }: Survey): Map<string, KnownPage[]> {
  // All the pages that one expression gives are of the form that most of them have.
  const lists = [...grouped([...listPages, ...termsPages], ({ from }) => from).values()]
  const formOf = (pages: KnownPage[]): string =>
    `${pages[0]!.page.terms ? 'terms' : Boolean(pages[0]!.page.items![0]?.date)} ${commonest(pages.map(({ form }) => form))}`
  const all = [
    ...grouped(entryPages, ({ page, form }) => `${page.kind} ${form}`).values(),
    ...Array.from(grouped(lists, formOf).values(), (some) => some.flat()),
  ]
  const names = new Set(['frame', 'pages', 'plain', 'feeds', 'redirects', 'search', 'parts'])
  const kinds = new Map<string, KnownPage[]>()
  for (const pages of all.sort((a, b) => b.length - a.length).slice(0, MOST_KINDS)) {
    const [{ page, from }] = pages as [KnownPage]
    const words = new Set(pages.map(({ page: { url } }) => (url === '/' ? 'home' : /[a-z][a-z-]*/.exec(url)?.[0])))
    const [own] = words.size === 1 || from ? words : []
    const wanted = pages.every((each) => each.page.kind === page.kind) ? page.kind : 'list'
    const name = claim(names, own ? [wanted, own, wanted] : [wanted])
    if (!from) for (const each of pages) each.page.kind = name
    kinds.set(name, pages)
  }
  return kinds
}

/** Defines `kindOf`, which tells the view of an entry, unless one view makes all. It goes by whether that is a post, or else by its folder. */
export function defineKindOf(pages: KnownPage[], { entries, posts }: Survey, { plan, leftovers }: KindContext): void {
  const kindAt = new Map(pages.map(({ page, from }) => [page.url, from ? 'list' : page.kind]))
  const usualOf = (some: readonly Entry[]): string | undefined =>
    commonest(some.map(({ url }) => kindAt.get(url)).filter((kind) => kind !== 'list'))
  const isPost = new Set(posts?.entries)
  const others = entries.filter((entry) => !isPost.has(entry))
  const usual = usualOf(others) ?? usualOf(entries) ?? 'page'
  const folders = [...grouped(others, topFolderOf)].filter(([folder, own]) => folder && own.length > 2)
  const tests = [
    ...(posts ? [[posts.test, posts.entries] as const] : []),
    ...folders.map(([folder, own]) => [js`entry.id.startsWith(${folder})`, own] as const),
  ]
  const choose = (other: Expr, [test, own]: (typeof tests)[number]): Expr =>
    (usualOf(own) ?? usual) === usual ? other : js`${test} ? ${usualOf(own)} : ${other}`
  const byRule = tests.reduceRight(choose, toExpr(usual))
  const isOdd = (entry: Entry): boolean => kindAt.get(entry.url) !== plan.valueOf(byRule, { entry })
  const odd = entries.filter((entry) => kindAt.has(entry.url) && isOdd(entry))
  if (odd.length === 0 && byRule.kind === 'literal') return
  const field = { kind: 'literal' as const, value: 'kind' }
  if (odd.length > 0)
    leftovers.add([{ table: 'asBuilt', field, values: new Map(odd.map(({ url }) => [url, kindAt.get(url)!])) }])
  leftovers.counts.delete(field.value)
  const value = lambda(['entry: Post'], odd.length > 0 ? js`asBuilt[entry.url]?.[${field}] ?? ${byRule}` : byRule)
  plan.define('kindOf', { module: 'content', value, comment: "Which view makes an entry's page." })
}

/** Plans a kind's mock-up and its view. A list whose items cannot be told apart gets none. */
export function planKind(name: string, pages: KnownPage[], context: KindContext): Kind | undefined {
  const { plan, frame, leftovers, scopes, setsMeta, hasLanguages } = context
  const showsEntry = !pages[0]!.from
  const scope = showsEntry ? scopes.entry() : scopes.list(Boolean(pages[0]!.page.terms))
  const namesTranslations = hasLanguages && tagsIn(pages[0]!.top, 'link[hreflang]').length > 0
  const stale = [...(setsMeta ? REWRITTEN : []), ...(namesTranslations ? ['link[hreflang]'] : [])].join()
  const withoutStale = (top: Element): Element => {
    const tags = stale ? tagsIn(top, 'head').flatMap((head) => tagsIn(head, stale)) : []
    return withReplaced(top, new Map(tags.map((tag) => [tag, []])))
  }
  const pageKinds = [...new Set(pages.map(({ page }) => page.kind))]
  const examples = pages.map((each) => ({
    built: withoutStale(frame.withStandIns(each, pageKinds)),
    subject: { page: each.page, ...(showsEntry && { post: each.page.entry }) },
  }))
  const planned = new TagPlanner((wanted) => plan.claim(wanted)).plan(examples, scope)
  const isListed = (held: Expr): boolean => holdsPart(held, js`page.items`) || holdsPart(held, js`page.terms`)
  if (!showsEntry && !planned.holds.some(isListed)) return undefined
  leftovers.add(planned.leftovers)

  const [module, path] = [`${name}.view`, `layouts/${name}.html`]
  const own = settledRules(plan, planned, module, plan.layout(path))
  const meta = showsEntry
    ? js`{ description: post.data.description ?? post.excerpt, date: post.date, author: keep, image: keep }`
    : js`{ description: site.description, author: keep, image: keep }`
  if (setsMeta) own.push(js`['head', setMeta(${meta})]`)
  if (namesTranslations) own.push(TRANSLATION_LINKS)
  const ownPage = js`pageOf(post, ${name})`
  const needsPage = !showsEntry || usesOf(toExpr(own)).has('page')
  if (frame.parts.length > 0) own.unshift(spread(js`frame(${needsPage ? named('page') : ownPage})`))
  const typed = { module, type: '(post: Post, page: SitePage<Post>) => Rules', value: lambda(['post', 'page'], own) }
  const isApart = showsEntry && needsPage
  const body = isApart ? js`${plan.define(plan.claim(camelCase(`${name} rules`)), typed)}(post, ${ownPage})` : own
  const rules = lambda([showsEntry ? 'post' : 'page'], body)
  const layout = addMockUp(plan, path, planned.tag, pages[0]!.built)
  const ofKind = js`entries.filter((entry) => kindOf(entry) === ${name})`
  const items = !showsEntry ? defineLists(plan, name, pages) : plan.definitions.has('kindOf') ? ofKind : js`entries`
  plan.views.set(name, js`view({ pages: without(plainPages, ${items}), layout: ${layout}, rules: ${rules} })`)
  return { name, showsEntry, pages, planned }
}

function defineLists(plan: SitePlan, name: string, pages: readonly KnownPage[]): Expr {
  const lists = [...new Set(pages.map(({ from }) => from!))]
  const all = lists.length > 1 ? lists.map(spread) : lists[0]
  // With its entry's file, a list at `/news` is written to `news.html`, as that entry would be.
  const isBare = pages.some(({ page, built }) => built.path.endsWith('.html') && !/(?:\/|\.html)$/.test(page.url))
  const value = isBare ? js`${all}.map((page) => ({ ...page, file: page.entry?.file }))` : all
  const about = { module: `${name}.view`, type: pages[0]!.page.terms ? 'SitePage<Post>[]' : 'ListPage<Post>[]', value }
  return plan.define(plan.claim(camelCase(`${name} pages`), camelCase(`${name} lists`)), about)
}
