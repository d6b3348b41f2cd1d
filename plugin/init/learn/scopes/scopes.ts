import type { Entry } from '../../../content/entries/entry.js'
import { navigation, type Navigation } from '../../../content/entries/navigation.js'
import { slugify } from '../../../content/entries/slugify.js'
import type { Example, Fact, Known, Scope, Source } from '../induce/scope.js'
import { isTag, tagsIn } from '../induce/tag.js'
import type { Survey } from '../model/survey.js'
import { entryFacts, entryTests, type EntryContext } from './entry-facts.js'
import { groupSource, isFilledTest, plainFact, sourceOf, termSources } from './list-sources.js'
import { LINK_SCOPE, Menus } from './menus.js'
import { pagerSources, pageScope } from './page-facts.js'
import type { Subject } from './subject.js'
import { cutFacts, isCutTest } from './summary-facts.js'
import { navigationSource } from './navigation-source.js'
import { outlineSources, outlineTests } from './outline-sources.js'

type EntryOf = Known<Subject, Entry | undefined>
type Entries = Known<Subject, readonly Entry[]>

/** How many recent posts a sidebar is likely to show. A longer list starts as a shorter does, so it is tried first. */
const RECENT_COUNTS = [10, 8, 7, 6, 5, 4, 3, 2]
const PAGE_URL: Known<Subject, string> = { code: 'page.url', read: ({ page }) => page.url }

/** What the rules for each part of a site may use. */
export class Scopes {
  readonly menus: Menus = new Menus()
  private readonly sidebar: Navigation
  private readonly posts: readonly Entry[]
  private readonly siteName: Fact<Subject>
  private readonly teasers = new Map<string, Scope<Subject>>()

  constructor(
    private readonly survey: Survey,
    private readonly context: EntryContext,
    siteName: string,
  ) {
    this.sidebar = navigation(survey.entries)
    this.posts = survey.posts?.entries ?? []
    this.siteName = plainFact('site.name', 'site name', () => siteName)
  }

  /** For the main part of an entry's page. */
  entry(): Scope<Subject> {
    const post: EntryOf = { code: 'post', read: (subject) => subject.post }
    const url = { code: 'post.url', read: (subject: Subject) => subject.post!.url }
    const { facts, tests, lists } = this.around(post, url, false)
    return { facts: [...facts, this.siteName], tests, lists: () => lists, key: url }
  }

  /** For the main part of a list's page. */
  list(): Scope<Subject> {
    const items: Entries = { code: 'page.items', read: ({ page }) => page.items ?? [] }
    const terms = termSources({ code: 'page.terms', read: ({ page }) => page.terms ?? [] }, false)
    const lists = [
      groupSource(items, 'year', (inner) => [this.entrySource(inner, 'post')]),
      this.entrySource(items, 'post'),
      ...terms,
      ...pagerSources(),
    ]
    const entry: EntryOf = { code: 'page.entry', read: ({ page }) => page.entry }
    const { facts, tests } = this.ofPage(false)
    return {
      facts: [...facts, ...entryFacts(entry, true, this.context)],
      tests,
      lists: () => lists,
      discover: (parents) => this.laterPosts(parents),
      key: PAGE_URL,
      url: PAGE_URL,
    }
  }

  /** For all that pages share. */
  frame(): Scope<Subject> {
    const own = this.ofPage(true)
    const around = this.around({ code: 'page.entry', read: ({ page }) => page.entry }, PAGE_URL, true)
    const lists = [navigationSource(this.sidebar), ...around.lists, ...pagerSources()]
    return {
      facts: [...own.facts, ...around.facts],
      tests: [...own.tests, ...around.tests],
      lists: () => lists,
      discover: (parents) => this.menus.discover(parents),
      key: PAGE_URL,
      url: PAGE_URL,
    }
  }

  private ofPage(isAnyPage: boolean): Pick<Scope<Subject>, 'facts' | 'tests'> {
    const { facts, tests } = pageScope(this.survey, this.context.address, isAnyPage)
    return { facts: [this.siteName, ...facts], tests }
  }

  /** What a page can show of its entry, and of those around it. */
  private around(
    entry: EntryOf,
    url: Known<Subject, string>,
    isMaybe: boolean,
  ): Pick<Scope<Subject>, 'facts' | 'tests'> & { lists: Source<Subject>[] } {
    const { posts, sidebar, context, survey } = this
    const ranks = new Map(posts.map((post, rank) => [post, rank]))
    const beside = (name: string, step: number): EntryOf => ({
      code: `${name}(${entry.code})`,
      read: (subject) => posts[(ranks.get(entry.read(subject)!) ?? NaN) + step],
    })
    const brief = { ...context, fields: ['title'] }
    const neighbours =
      posts.length > 0 ? [beside('newer', -1), beside('older', 1)].flatMap((each) => entryFacts(each, true, brief)) : []
    const inMenu = (['prev', 'next'] as const).flatMap((side) =>
      (['url', 'title'] as const).map((name) => ({
        ...plainFact(
          `sidebar.${side}(${url.code})?.${name}`,
          side,
          (subject) => sidebar[side](url.read(subject))?.[name],
        ),
        isOptional: true,
      })),
    )
    const file: Fact<Subject> = {
      ...plainFact(`${entry.code}${isMaybe ? '?' : ''}.id`, 'file', (subject) => entry.read(subject)?.id, false),
      isOptional: isMaybe,
    }
    const firstHeading: Fact<Subject> = {
      ...plainFact(
        `${entry.code}${isMaybe ? '?' : ''}.headings[0]?.id`,
        'anchor',
        (subject) => entry.read(subject)?.headings[0]?.id,
        false,
      ),
      isOptional: true,
    }
    const outlines = outlineSources(entry)
    const terms = this.termsOf(entry)
    const trails = ['', '.slice(0, -1)'].map((end) => {
      const read = (subject: Subject): { title: string; url: string | undefined }[] =>
        sidebar.trail(url.read(subject)).slice(0, end ? -1 : undefined)
      return sourceOf(
        { code: `sidebar.trail(${url.code})${end}`, read },
        'link',
        { ...LINK_SCOPE, tests: [] },
        ({ title }) => ({ title }),
      )
    })
    const recent = RECENT_COUNTS.filter((count) => count <= posts.length).flatMap((count): Entries[] => [
      { code: `posts.slice(0, ${count})`, read: () => posts.slice(0, count) },
      {
        code: `posts.filter((other) => other !== ${entry.code}).slice(0, ${count})`,
        read: (subject) =>
          posts
            .slice(0, count + 1)
            .filter((other) => other !== entry.read(subject))
            .slice(0, count),
      },
    ])
    const clouds = survey.taxonomies.flatMap(({ field, terms: all }) =>
      all.length > 2 ? termSources({ code: field, read: () => all }, false) : [],
    )
    return {
      facts: [...entryFacts(entry, isMaybe, context), ...neighbours, ...inMenu, file, firstHeading],
      tests: [...entryTests(entry, isMaybe, survey.entries), ...terms.map(isFilledTest), ...outlineTests(entry)],
      lists: [
        ...clouds,
        ...terms,
        ...outlines,
        ...(posts.length > 0 ? [] : trails),
        ...[...(posts.length > 1 ? [{ code: 'posts', read: () => posts }] : []), ...recent].map((each) =>
          this.entrySource(each, 'other'),
        ),
      ],
    }
  }

  /** The posts that a page shows apart from its list, such as the few after those: "More posts". */
  private laterPosts([first, second]: readonly Example<Subject>[]): Source<Subject>[] {
    const ranks = new Map(this.posts.map(({ url }, rank) => [url, rank]))
    const children = first && !second ? first.built.children.filter(isTag) : []
    const shown = children.flatMap((child) =>
      tagsIn(child)
        .flatMap(({ attrs }) => ranks.get(attrs.href ?? '') ?? [])
        .slice(0, 1),
    )
    const [start, end] = [shown[0]!, shown[0]! + shown.length]
    if (shown.length < 2 || shown.some((rank, index) => rank !== start + index)) return []
    return [
      this.entrySource({ code: `posts.slice(${start}, ${end})`, read: () => this.posts.slice(start, end) }, 'post'),
    ]
  }

  private termsOf(entry: EntryOf): Source<Subject>[] {
    return this.survey.taxonomies.flatMap(({ field, terms }) => {
      const bySlug = new Map(terms.map((term) => [term.slug, term]))
      const read = (subject: Subject): typeof terms =>
        [entry.read(subject)?.data[field] ?? []].flat().flatMap((name) => bySlug.get(slugify(String(name))) ?? [])
      return termSources({ code: `${field}Of(${entry.code})`, read }, true)
    })
  }

  private entrySource(entries: Entries, variable: 'post' | 'other'): Source<Subject> {
    if (!this.teasers.has(variable)) {
      const entry: EntryOf = { code: variable, read: (subject) => subject[variable] }
      const terms = this.termsOf(entry)
      const ofPage =
        variable === 'post'
          ? [...this.ofPage(false).tests, { code: 'page.number === 1', read: ({ page }: Subject) => page.number === 1 }]
          : []
      this.teasers.set(variable, {
        facts: entryFacts(entry, false, this.context),
        tests: [
          ...entryTests(entry, false, this.survey.entries),
          ...terms.map(isFilledTest),
          isCutTest(entry),
          ...ofPage,
        ],
        lists: () => terms,
        fit: (texts) => cutFacts(entry, texts),
        key: { code: `${variable}.url`, read: (subject) => subject[variable]!.url },
      })
    }
    return sourceOf(entries, variable, this.teasers.get(variable)!, ({ url }) => ({ url }))
  }
}
