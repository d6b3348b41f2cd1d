import type { Entry } from '../../../content/entries/entry.js'
import { collapse } from '../../../tree/text-of.js'
import type { Fact, Known, Test } from '../induce/scope.js'
import { dateFacts } from './date-facts.js'
import type { Subject } from './subject.js'
import { summaryFacts, textsOf } from './summary-facts.js'
import { isPlainKey, quote } from '../../code/literals.js'
import { languagesOf } from '../model/selections.js'

/** What is the same for all the entries of a site. */
export interface EntryContext {
  /** The fields that hold text, such as `author` and `cover.image`. */
  fields: readonly string[]
  language: string
  /** The site's URL, without its last slash. */
  address: string
  /** The text of each entry's body as it was built. Unlike ours, it has what the site's shortcodes showed. */
  builtTexts: ReadonlyMap<Entry, string>
}

type Traits = Omit<Fact<Subject>, 'code' | 'read'>

const TELLING = /^(?:title|description|subtitle|summary|author)$/
const READING_SPEEDS = [213, 200]

/** The fields of some entries that hold text or a number, also within another field. */
export function textFieldsOf(entries: readonly Entry[]): string[] {
  const pathsIn = (fields: object, above = ''): string[] =>
    Object.entries(fields).flatMap(([name, value]) => {
      if (!isPlainKey(name) || /^(?:date|layout|slug|url|permalink|params)$/.test(above + name)) return []
      if (typeof value === 'string' || typeof value === 'number') return above + name
      return above === '' && value?.constructor === Object ? pathsIn(value as object, `${name}.`) : []
    })
  // A field that is text in one entry may hold a list or other fields in the next.
  const mixed = fieldsWhere(entries, isCompound)
  return [...new Set(['title', ...entries.flatMap(({ data }) => pathsIn(data)).filter((path) => !mixed.has(path))])]
}

/** What a view can show of an entry. `isMaybe` says that there may be none, and then its body is not looked into. */
export function entryFacts(
  entry: Known<Subject, Entry | undefined>,
  isMaybe: boolean,
  context: EntryContext,
): Fact<Subject>[] {
  const of = `${entry.code}${isMaybe ? '?' : ''}`
  const fact = (code: string, read: (entry: Entry) => string | undefined, traits: Traits): Fact<Subject> => {
    const known = new Map<Entry | undefined, string | undefined>([[undefined, undefined]])
    const cached = (subject: Subject): string | undefined => {
      const own = entry.read(subject)
      if (!known.has(own)) known.set(own, read(own!))
      return known.get(own)
    }
    return { code, read: cached, ...traits }
  }
  const field = (path: string): Fact<Subject> =>
    fact(`${of}.data.${path.replace('.', '?.')}`, ({ data }) => textAt(data, path), {
      name: path.replace('.', ' '),
      isOptional: isMaybe || path !== 'title',
      isTelling: TELLING.test(path),
    })
  const dates = (name: 'date' | 'updated'): Fact<Subject>[] =>
    dateFacts({ code: `${of}.${name}`, read: (subject) => entry.read(subject)?.[name] }, context.language)
  const facts = [
    fact(`${of}.url`, ({ url }) => url, { name: 'url', isTelling: true, isOptional: isMaybe }),
    ...context.fields.map(field),
    fact(`${of}.slug.split('/').at(-1)`, ({ slug }) => slug.split('/').at(-1), { name: 'slug', isOptional: true }),
    ...dates('date'),
  ]
  if (isMaybe) return facts
  const words = fact(`wordCount(${of})`, (own) => String(wordCountOf(own)), {
    name: 'words',
  })
  return [
    ...facts,
    fact(`absoluteUrl(${of}.url)`, ({ url }) => context.address + url, { name: 'url', isTelling: true }),
    fact(`titleOf(${of}).toLowerCase()`, ({ data }) => textAt(data, 'title')?.toLowerCase(), { name: 'title' }),
    ...dates('updated'),
    words,
    ...READING_SPEEDS.map((speed) => ({
      code: `Math.ceil(wordCount(${of}) / ${speed})`,
      name: 'reading time',
      read: (subject: Subject) => String(Math.ceil(Number(words.read(subject)) / speed)),
    })),
    ...summaryFacts(entry, context.fields, context.builtTexts),
  ]
}

/** What a view can ask of an entry, beside whether it has some field. */
export function entryTests(
  entry: Known<Subject, Entry | undefined>,
  isMaybe: boolean,
  entries: readonly Entry[],
): Test<Subject>[] {
  const of = `${entry.code}${isMaybe ? '?' : ''}`
  const flags = (flag: boolean): Set<string> => fieldsWhere(entries, (value) => value === flag)
  const folders = new Set(entries.flatMap(({ id }) => /^[^/]+\//.exec(id) ?? []))
  const test = (code: string, read: (entry: Entry) => unknown): Test<Subject> => ({
    code,
    read: (subject) => entry.read(subject) !== undefined && Boolean(read(entry.read(subject)!)),
  })
  return [
    test(`${of}.date`, ({ date }) => date),
    ...Array.from(folders, (folder) =>
      test(`${of}.id.startsWith(${quote(folder)})`, ({ id }) => id.startsWith(folder)),
    ),
    ...languagesOf(entries).map((language) =>
      test(`${of}.url.startsWith('/${language}/')`, ({ url }) => url.startsWith(`/${language}/`)),
    ),
    ...Array.from(flags(true), (name) => test(`${of}.data.${name}`, ({ data }) => data[name])),
    ...Array.from(flags(false), (name) => test(`${of}.data.${name} === false`, ({ data }) => data[name] === false)),
    test(`${of}.headings.some(({ depth }) => depth === 1)`, ({ headings }) =>
      headings.some(({ depth }) => depth === 1)),
    // One minute of reading has words of its own.
    ...(isMaybe ? [] : READING_SPEEDS).map((speed) =>
      test(`(wordCount(${of}) > ${speed})`, (own) => wordCountOf(own) > speed),
    ),
    ...Array.from(fieldsWhere(entries, isCompound), (name) => test(`${of}.data.${name}`, ({ data }) => data[name])),
  ]
}

/** The fields that have a value of some kind in any entry. */
function fieldsWhere(entries: readonly Entry[], isOfKind: (value: unknown) => boolean): Set<string> {
  return new Set(
    entries.flatMap(({ data }) => Object.keys(data).filter((name) => isOfKind(data[name]) && isPlainKey(name))),
  )
}

function isCompound(value: unknown): boolean {
  return Array.isArray(value) || value?.constructor === Object
}

function wordCountOf(entry: Entry): number {
  return textsOf(entry).body.split(' ').filter(Boolean).length
}

function textAt(data: object, path: string): string | undefined {
  const value = path
    .split('.')
    .reduce<unknown>((holder, name) => (holder as Record<string, unknown> | undefined)?.[name], data)
  return typeof value === 'string' || typeof value === 'number' ? collapse(String(value)) : undefined
}
