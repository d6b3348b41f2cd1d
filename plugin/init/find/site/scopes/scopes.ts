import type { Entry } from '../../../../content/entries/entry.js'
import { isElement } from '../../../../tree/content.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { named, toExpr, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { COUNT, known, OPTIONAL, Stock, WEAK, type Example, type Scope } from '../induce/scope.js'
import type { Survey } from '../model/survey.js'
import { groupOf, linksIn, textIn } from '../tags.js'
import { dateFacts } from './date-facts.js'
import { addEntryFacts, addLinkTo, fieldOf, fieldsOf, type EntryOf, type FieldKinds } from './entry-facts.js'
import type { Habits } from './habits.js'
import { addGroups, addNavigation, addOutlines, addPagers, addPeriods, addTerms, addWords } from './sources.js'
import { addSummaries, cutFacts } from './summary-facts.js'

/** How a site's entries are read and shown. */
interface EntryTraits extends Habits {
  dialect: string | undefined
  /** Whether we write them. Then what no rule explains goes into their front matter. */
  areOurs: boolean
  /** The lists in their front matter that hold Markdown. */
  markedUp: readonly string[]
  dressed(body: Expr): Expr
}

/** How many recent posts a sidebar is likely to show. A longer list starts as a shorter does, so it is tried first. */
const RECENT_COUNTS = [10, 8, 7, 6, 5, 4, 3, 2]
const PAGE_URL = js`page.url`
const PAGE_ENTRY = { expr: js`page.entry`, isMaybe: true }

/** What the rules for each part of a site may use. */
export class Scopes {
  private readonly fields: FieldKinds
  /** With what the old site's shortcodes showed. */
  private readonly builtTexts = new Map<Entry, string>()
  private readonly teasers = new Map<string, Scope>()

  constructor(
    private readonly plan: SitePlan,
    private readonly survey: Survey,
    private readonly traits: EntryTraits,
  ) {
    this.fields = fieldsOf(survey.entries)
    for (const { page, oldBody } of survey.entryPages) this.builtTexts.set(page.entry!, textIn(groupOf(oldBody!)))
  }

  /** For an entry's page, apart from the parts that it shares. */
  entry(): Scope {
    const [stock, post, url] = [new Stock(this.plan), named('post'), js`post.url`]
    this.addEntry(stock, { expr: post }, url)
    this.addAround(stock, post, url)
    this.addTranslations(stock, url)
    this.addSite(stock, url)
    return { ...this.scopeOf(stock, url), entry: this.traits.areOurs ? post : undefined }
  }

  /** For a page that lists entries, or else terms. */
  list(isOfTerms: boolean): Scope {
    const stock = new Stock(this.plan)
    this.addPage(stock, isOfTerms)
    this.addEntry(stock, PAGE_ENTRY, PAGE_URL)
    this.addTranslations(stock, PAGE_URL)
    if (isOfTerms) addTerms(stock, js`page.terms ?? []`, this.languageAt(PAGE_URL))
    else {
      addGroups(stock, (group, items) => this.addEntries(group, items, 'post'))
      addPagers(this.addEntries(stock, js`page.items`, 'post'))
    }
    this.addSite(stock, PAGE_URL)
    return { ...this.scopeOf(stock, PAGE_URL), discover: (parents) => this.laterPosts(parents) }
  }

  /** For the parts that pages share. Nothing is kept for them by URL: a page that no rule explains keeps its own copy. */
  frame(): Scope {
    const stock = new Stock(this.plan)
    this.addPage(stock, true)
    this.addEntry(stock, PAGE_ENTRY, PAGE_URL)
    this.addAround(stock, PAGE_ENTRY.expr, PAGE_URL)
    this.addTranslations(stock, PAGE_URL)
    this.addSite(stock, PAGE_URL)
    return { ...this.scopeOf(stock, PAGE_URL), key: undefined }
  }

  private scopeOf(stock: Stock, url: Expr): Scope {
    const [key, language] = [url, this.languageAt(url)].map((expr) => known<string>(this.plan, expr))
    for (const { expr } of stock.lists) stock.asks(js`${expr}.length > 0`, { about: expr })
    if (this.survey.languages.length < 2) return { ...stock, key, url: key }
    for (const each of this.survey.languages) stock.asks(js`${language!.expr} === ${each}`, { isKind: true })
    return { ...stock.shows('language', language!.expr, WEAK), key, url: key, language }
  }

  private languageAt(url: Expr): Expr {
    return this.survey.languages.length > 1 ? js`languageAt(${url})` : toExpr(this.survey.languages[0])
  }

  private postsAt(url: Expr): Expr {
    return this.survey.languages.length > 1 ? js`postsIn[languageAt(${url})]` : named('posts')
  }

  private addDate(stock: Stock, date: Expr, url: Expr): void {
    stock.fits.push((texts) => dateFacts(this.plan, date, texts, this.languageAt(url), this.traits.padsDays))
  }

  private addCount(stock: Stock, count: Expr): void {
    stock.shows('count', count, { ...WEAK, cue: COUNT }).fits.push((texts) => {
      const nouns = [...new Set(texts.flatMap(({ built }) => COUNT.exec(built)?.[1] ?? []))]
      const counted = nouns.map((noun) => js`howMany(${count}, ${noun})`)
      return new Stock(this.plan).shows('count', counted).facts
    })
  }

  /** What any page can show of the whole site. */
  private addSite(stock: Stock, url: Expr): void {
    const [{ survey }, posts] = [this, this.postsAt(url)]
    stock.shows('site name', js`site.name`)
    if (survey.entries.length > 0) addNavigation(stock)
    for (const { name, field, terms } of survey.taxonomies) {
      stock.shows('count', js`${named(name)}.length`, { ...WEAK, cue: new RegExp(`\\d\\W+${field.slice(0, 3)}`, 'i') })
      if (terms.length > 1) addTerms(stock, named(name), this.languageAt(url))
    }
    stock.shows('root', [js`upFrom(${url})`, js`upFrom(${url}).slice(0, -1) || '.'`], WEAK)
    if (!survey.posts) return
    this.addCount(stock, js`${posts}.length`)
    addPeriods(stock, posts)
    const recent = RECENT_COUNTS.filter((count) => count <= survey.posts!.entries.length).flatMap((count) => [
      js`${posts}.slice(0, ${count})`,
      js`${posts}.slice(0, ${count + 1}).filter((other) => other.url !== ${url}).slice(0, ${count})`,
    ])
    if (recent[0]) this.addEntries(stock, [posts, ...recent], 'other')
  }

  /** What a page can show of itself. `isAnyPage` says that it need not be a list's. */
  private addPage(stock: Stock, isAnyPage: boolean): void {
    const { entryPages, listPages, termsPages, posts } = this.survey
    const [number, count] = isAnyPage ? [js`page.number ?? 1`, js`page.count ?? 1`] : [js`page.number`, js`page.count`]
    const isKind = (pages: Survey['listPages']): Expr[] =>
      Array.from(new Set(pages.map(({ page }) => page.kind)), (kind) => js`page.kind === ${kind}`)
    const later = isKind(listPages).map((test) => js`${test} && page.prev`)
    stock
      .shows('title', js`page.title`)
      .shows('page url', js`absoluteUrl(page.url)`)
      .shows('page url', [PAGE_URL, js`firstUrlOf(page)`], WEAK)
      .shows('page url', [js`page.prev`, js`page.next`, js`page.urls?.at(-1)`], OPTIONAL)
      .shows('title', [js`capitalised(page.title)`, js`asSentence(page.title)`], WEAK)
      .shows('kind', js`page.kind`, WEAK)
      .shows('number', [number, js`${number} + 1`, js`${number} - 1`], WEAK)
      .shows('count', count, { ...WEAK, cue: /\d+\s*(?:of|\/)\s*\d/ })
      .asks([...isKind([...entryPages, ...listPages, ...termsPages]), js`page.url === '/'`, ...later], { isKind: true })
      .asks([...(isAnyPage ? [js`page.items`] : []), js`page.entry`, js`${count} > 1`, js`${number} === 1`])
      .asks([js`${number} < ${count}`, js`${number} > 2`, js`${count} - ${number} > 1`])
    const all = js`page.all?.length ?? 0`
    const others = posts ? [js`${this.postsAt(PAGE_URL)}.length - ${all}`] : []
    for (const each of [all, ...others, js`page.terms?.length ?? 0`]) this.addCount(stock, each)
  }

  private addEntry(stock: Stock, entry: EntryOf, url: Expr): void {
    const { fields, survey, traits } = this
    addEntryFacts(stock, entry, fields, traits)
    const textOfBody = (own: unknown): string =>
      collapse(this.builtTexts.get(own as Entry) ?? textOf((own as Entry).body))
    const body = { read: known(this.plan, entry.expr, textOfBody).read, expr: traits.dressed(js`${entry.expr}.body`) }
    if (!entry.isMaybe) addSummaries(stock, entry.expr, fields.texts, body, traits.dialect)
    for (const field of new Set(survey.taxonomies.map((each) => each.field)))
      addTerms(stock, js`${named(`${field}Of`)}(${entry.expr})`, this.languageAt(url), true)
    for (const field of fields.lists) addWords(stock, fieldOf(entry, `data.${field}`), traits.markedUp.includes(field))
    this.addDate(stock, fieldOf(entry, 'date'), url)
    if (survey.entries.some(({ updated }) => updated)) this.addDate(stock, fieldOf(entry, 'updated'), url)
  }

  /** What a page can show of the entries around its own. */
  private addAround(stock: Stock, entry: Expr, url: Expr): void {
    const { posts, entries } = this.survey
    addOutlines(stock, entry)
    for (const expr of posts ? [js`newer(${entry})`, js`older(${entry})`] : []) {
      addLinkTo(stock, { expr, isMaybe: true }, this.fields)
      this.addDate(stock, js`${expr}?.date`, url)
    }
    if (entries.length === 0) return
    for (const side of ['prev', 'next']) {
      addLinkTo(stock, { expr: js`sidebar[${side}](${url})?.entry`, isMaybe: true }, this.fields)
      stock.shows(side, js`sidebar[${side}](${url})?.title`, OPTIONAL)
    }
    const scope = new Stock(this.plan).shows('title', js`link.title`).shows('page url', js`link.url`, OPTIONAL)
    const trails = posts ? [] : [js`sidebar.trail(${url})`, js`sidebar.trail(${url}).slice(0, -1)`]
    stock.repeats<{ title: string }>(trails, { variable: 'link', scope }, ({ title }) => ({ title }))
  }

  /** What a page can show of its translations. */
  private addTranslations(stock: Stock, url: Expr): void {
    if (this.survey.languages.length < 2) return
    const versions = js`translationsOf(entries, page, LANGUAGES)`
    for (const each of this.survey.languages)
      stock.shows('page url', js`${versions}.find(({ language }) => language === ${each})?.url`, OPTIONAL)
    const own = new Stock(this.plan)
      .shows('page url', [js`version.url`, js`absoluteUrl(version.url)`])
      .shows('language', js`version.language`)
      .shows('title', js`version.title`)
      .asks(js`version.language === languageAt(${url})`)
    const scope = { ...own, language: known<string>(this.plan, js`version.language`) }
    const lists = [versions, js`${versions}.filter(({ language }) => language !== languageAt(${url}))`]
    stock.repeats<Entry>(lists, { variable: 'version', scope, mayBeLone: true }, (each) => ({ url: each.url }))
  }

  /** The posts that a page shows apart from its list, such as the few after those: "More posts". */
  private laterPosts([first, second]: readonly Example[]): Scope['lists'] {
    const ranks = new Map(this.survey.posts?.entries.map(({ url }, rank) => [url, rank]))
    const children = first && !second ? first.built.children.filter(isElement) : []
    const shown = children.flatMap((child) => ranks.get(linksIn(child).find((url) => ranks.has(url))!) ?? [])
    if (shown.length < 2 || shown.some((rank, index) => rank !== shown[0]! + index)) return []
    return this.addEntries(new Stock(this.plan), js`posts.slice(${shown[0]}, ${shown[0]! + shown.length})`, 'post')
      .lists
  }

  private addEntries(stock: Stock, lists: Expr | Expr[], variable: 'post' | 'other'): Stock {
    const scope = getOrMake(this.teasers, variable, () => {
      const [own, ofPage, expr] = [new Stock(this.plan), new Stock(this.plan), named(variable)]
      const url = js`${expr}.url`
      this.addEntry(own, { expr }, url)
      this.addPage(ofPage, false)
      for (const about of [url, js`openingOf(${expr})`]) own.asks(js`isCut(${expr})`, { about })
      if (variable === 'post') own.tests.push(...ofPage.tests)
      own.fits.push((texts) => cutFacts(this.plan, expr, texts))
      return { ...this.scopeOf(own, url), url: undefined, entry: this.traits.areOurs ? expr : undefined }
    })
    return stock.repeats<Entry>(lists, { variable, scope }, ({ url }) => ({ url }))
  }
}
