import { formatDate } from '../../../content/data/format-date.js'
import type { Entry } from '../../../content/entries/entry.js'
import type { Term } from '../../../content/entries/taxonomy.js'
import type { Fact, Known, Listed, Scope, Source, Test } from '../induce/scope.js'
import { dateFacts } from './date-facts.js'
import type { Group, Subject } from './subject.js'

const FIRST: Test<Subject> = { code: 'index === 0', read: ({ index }) => index === 0 }

/** A fact that is always there, and that one match proves. */
export function plainFact(
  code: string,
  name: string,
  read: (subject: Subject) => string | number | undefined,
  isTelling = true,
): Fact<Subject> {
  return { code, name, isTelling, read: (subject) => read(subject)?.toString() }
}

/** A text with each word's first letter in upper case, as Hugo shows a term. */
export function capitalised(text: string): string {
  return text.replace(/(?<![\p{L}\p{N}'])\p{Ll}/gu, (letter) => letter.toUpperCase())
}

/** A list whose items are each the value of one variable. */
export function sourceOf<Name extends keyof Subject>(
  { code, read }: Known<Subject, readonly NonNullable<Subject[Name]>[]>,
  variable: Name,
  scope: Scope<Subject>,
  marksOf: (item: NonNullable<Subject[Name]>) => Pick<Listed<Subject>, 'url' | 'title' | 'label'>,
): Source<Subject> {
  const last: Test<Subject> = { code: `index === ${code}.length - 1`, read: ({ isLast }) => Boolean(isLast) }
  return {
    code,
    variable,
    scope: { ...scope, tests: [FIRST, last, ...scope.tests] },
    read: (outer) =>
      read(outer).map((item, index, all) => ({
        ...marksOf(item),
        subject: { ...outer, [variable]: item, index, isLast: index === all.length - 1 },
      })),
  }
}

/** Whether a list has any item. */
export function isFilledTest({ code, read }: Source<Subject>): Test<Subject> {
  return { code: `${code}.length > 0`, read: (subject) => read(subject).length > 0 }
}

/** Some terms, in the orders that themes show them in. */
export function termSources(
  { code, read }: Known<Subject, readonly Term<Entry>[]>,
  isOwnOrder: boolean,
): Source<Subject>[] {
  const scope: Scope<Subject> = {
    facts: [
      plainFact('term.name', 'name', ({ term }) => term!.name),
      plainFact('capitalised(term.name)', 'name', ({ term }) => capitalised(term!.name)),
      plainFact('term.url', 'url', ({ term }) => term!.url),
      plainFact('term.slug', 'name', ({ term }) => term!.slug),
      plainFact('term.items.length', 'count', ({ term }) => term!.items.length),
      ...dateFacts({ code: 'term.items[0]?.date', read: ({ term }) => term!.items[0]?.date }, 'en'),
    ],
    tests: [],
    key: { code: 'term.url', read: ({ term }) => term!.url },
  }
  const sorted = (
    order: string,
    compare: (a: Term<Entry>, b: Term<Entry>) => number,
  ): Known<Subject, Term<Entry>[]> => ({
    code: `${code}.toSorted((a, b) => ${order})`,
    read: (subject) => read(subject).toSorted(compare),
  })
  const newest = ({ items }: Term<Entry>): number => items[0]!.date?.getTime() ?? 0
  const others = isOwnOrder
    ? [sorted('a.slug.localeCompare(b.slug)', (a, b) => a.slug.localeCompare(b.slug))]
    : [
        sorted('b.items.length - a.items.length', (a, b) => b.items.length - a.items.length),
        sorted('timeOf(b.items[0]) - timeOf(a.items[0])', (a, b) => newest(b) - newest(a)),
      ]
  return [{ code, read }, ...others].map((list) => ({
    ...sourceOf(list, 'term', scope, ({ url, name }) => ({ url, title: name })),
    mayBeLone: isOwnOrder,
  }))
}

/** Some entries by year, and those of a year by month. `inner` gives the lists that a group holds. */
export function groupSource(
  entries: Known<Subject, readonly Entry[]>,
  unit: 'year' | 'month',
  inner: (items: Known<Subject, readonly Entry[]>) => Source<Subject>[],
): Source<Subject> {
  const options: Intl.DateTimeFormatOptions = unit === 'year' ? { year: 'numeric' } : { month: 'long' }
  const read = (subject: Subject): Group[] => {
    const groups = new Map<string, Entry[]>()
    for (const entry of entries.read(subject)) {
      const name = formatDate(entry.date, 'en', options)
      if (!groups.get(name)?.push(entry)) groups.set(name, [entry])
    }
    return Array.from(groups, ([name, items]) => ({ name, items }))
  }
  const items = { code: `${unit}.items`, read: (subject: Subject) => subject[unit]!.items }
  const lists = [...(unit === 'year' ? [groupSource(items, 'month', inner)] : []), ...inner(items)]
  const facts = [
    plainFact(`${unit}.name`, unit, (subject) => subject[unit]!.name),
    plainFact(`${unit}.items.length`, 'count', (subject) => subject[unit]!.items.length, false),
    ...(unit === 'month' ? [plainFact('year.name', 'year', ({ year }) => year?.name)] : []),
  ]
  const code = `byDate(${entries.code}, { ${unit}: '${options[unit]}' })`
  return sourceOf({ code, read }, unit, { facts, tests: [], lists: () => lists }, ({ name }) => ({ title: name }))
}
