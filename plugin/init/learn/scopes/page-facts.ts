import { quote } from '../../code/literals.js'
import type { Fact, Scope, Source, Test } from '../induce/scope.js'
import type { SitePage } from '../model/known-page.js'
import type { Survey } from '../model/survey.js'
import { capitalised, plainFact, sourceOf } from './list-sources.js'
import type { Subject } from './subject.js'
import { languagesOf } from '../model/selections.js'

/** How many numbers a pager is likely to show. */
const PAGER_SIZES = [Infinity, 7, 5, 3]

/** The URL of a page, or of the first page of its list. */
export function firstUrlOf({ url, urls }: SitePage): string {
  return urls?.[0] ?? url
}

/** What a view can show and ask of its page. `isAnyPage` says that it need not be a list's. */
export function pageScope(
  { entries, listPages, termsPages, entryPages }: Survey,
  address: string,
  isAnyPage: boolean,
): Pick<Scope<Subject>, 'facts' | 'tests'> {
  const kinds = new Set([...entryPages, ...listPages, ...termsPages].map(({ page }) => page.kind))
  const optional = (code: string, name: string, read: (page: SitePage) => string | undefined): Fact<Subject> => ({
    ...plainFact(code, name, ({ page }) => read(page)),
    isOptional: true,
  })
  const test = (code: string, read: (page: SitePage) => unknown, isKind = false): Test<Subject> => ({
    code,
    read: ({ page }) => Boolean(read(page)),
    isKind,
  })
  const [number, count] = ['number', 'count'].map((name) => (isAnyPage ? `(page.${name} ?? 1)` : `page.${name}`))
  return {
    facts: [
      plainFact('page.title', 'title', ({ page }) => page.title),
      plainFact('capitalised(page.title)', 'title', ({ page }) => capitalised(page.title), false),
      plainFact('page.url', 'url', ({ page }) => page.url, false),
      plainFact('absoluteUrl(page.url)', 'url', ({ page }) => address + page.url),
      plainFact('page.kind', 'kind', ({ page }) => page.kind, false),
      optional('page.prev', 'prev', ({ prev }) => prev),
      optional('page.next', 'next', ({ next }) => next),
      plainFact('firstUrlOf(page)', 'first', ({ page }) => firstUrlOf(page), false),
      optional('page.urls?.at(-1)', 'last', ({ urls }) => urls?.at(-1)),
      ...[0, -1, 1].map((step) =>
        plainFact(
          `${number}${['', ' + 1', ' - 1'].at(step)}`,
          'number',
          ({ page }) => (page.number ?? 1) + step,
          false,
        ),
      ),
      plainFact('(page.total ?? 0)', 'count', ({ page }) => page.total ?? 0, false),
      { ...plainFact(count!, 'count', ({ page }) => page.count ?? 1, false), isSteady: true },
    ],
    tests: [
      ...Array.from(kinds, (kind) => test(`page.kind === ${quote(kind)}`, (page) => page.kind === kind, true)),
      test("page.url === '/'", ({ url }) => url === '/', true),
      ...languagesOf(entries).map((language) =>
        test(`page.url.startsWith('/${language}/')`, ({ url }) => url.startsWith(`/${language}/`), true),
      ),
      ...(isAnyPage ? [test('page.items', ({ items }) => items)] : []),
      test('page.entry', ({ entry }) => entry),
      test(`${count} > 1`, (page) => (page.count ?? 1) > 1),
      test(`${number} > 2`, (page) => (page.number ?? 1) > 2),
      test(`${count} - ${number} > 1`, (page) => (page.count ?? 1) - (page.number ?? 1) > 1),
      ...Array.from(new Set(listPages.map(({ page }) => page.kind)), (kind) =>
        test(`(page.kind === ${quote(kind)} && page.prev)`, (page) => page.kind === kind && page.prev, true),
      ),
    ],
  }
}

/** The numbers of a pager: all of them, or those around the current one. */
export function pagerSources(): Source<Subject>[] {
  const scope: Scope<Subject> = {
    facts: [
      plainFact('numbered.number', 'number', ({ numbered }) => numbered!.number),
      plainFact('numbered.url', 'url', ({ numbered }) => numbered!.url),
    ],
    tests: [{ code: 'numbered.url === page.url', read: ({ numbered, page }) => numbered!.url === page.url }],
  }
  return PAGER_SIZES.map((size) => {
    const read = ({ page: { urls = [], number: own = 1 } }: Subject): { number: number; url: string }[] => {
      const start = Math.max(0, Math.min(own - Math.ceil(size / 2), urls.length - size))
      return urls.length > 1 ? urls.map((url, index) => ({ url, number: index + 1 })).slice(start, start + size) : []
    }
    const code = `pagesAround(page${size === Infinity ? '' : `, ${size}`})`
    return {
      ...sourceOf({ code, read }, 'numbered', scope, ({ number }) => ({ label: String(number) })),
      mayDiffer: true,
    }
  })
}
