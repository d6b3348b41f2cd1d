import { throwAll } from '../tree/error.js'
import type { Markup } from '../tree/markup.js'
import { Body, Excerpt, type Shelf } from './body.js'
import { headingsIn, type Heading } from './headings.js'
import type { EntryFile } from './read-entry-file.js'
import { faultError, locateField, validate, type Schema } from './validate.js'

/** A value of front matter that no schema describes. For nested objects, give a schema. */
export type Field = string | number | boolean | null | undefined | Field[]

/** Front matter that no schema describes. The named fields are what a blog usually has; nothing checks them. */
export interface FrontMatter {
  title: string
  description?: string
  author?: string
  tags?: string[]
  categories?: string[]
  draft?: boolean
  [field: string]: Field
}

/** One file of a collection. */
export interface Entry<Data = FrontMatter> {
  /** The path in the folder, without its extension. */
  id: string
  /** The file's absolute path. */
  file: string
  slug: string
  url: string
  date: Date | undefined
  data: Data
  body: Markup
  /** The body up to `<!-- more -->`, else its first paragraph. */
  excerpt: Markup
  readonly headings: Heading[]
}

// An own property, so that `{ ...entry }` keeps it.
const HEADINGS: PropertyDescriptor = {
  enumerable: true,
  get(this: Entry) {
    return structuredClone(headingsIn(this.body.value))
  },
}

/** The entry of a file. */
export function toEntry<Data>(source: EntryFile, data: Data, shelf: Shelf): Entry<Data> {
  const { id, file, slug, url, date } = source
  const entry = { id, file, slug, url, date: date && new Date(date), data }
  return withBody(entry, new Body(source, entry, shelf))
}

/** Gives an entry its body, and the fields that are made from the body. */
export function withBody<Fields extends object>(
  entry: Fields,
  body: Body,
): Fields & Pick<Entry, 'body' | 'excerpt' | 'headings'> {
  const whole = entry as Fields & Entry
  whole.body = body
  whole.excerpt = new Excerpt(body)
  return Object.defineProperty(whole, 'headings', HEADINGS)
}

/** A schema may ask for `date` and `tags` as we read them or as they were written, so a refused one is tried again. */
export async function validated<Data>({ data, date, written, file }: EntryFile, schema: Schema<Data>): Promise<Data> {
  const hasDate = Boolean(date && data.date)
  const read = hasDate ? { ...data, date: new Date(date!) } : { ...data }
  let result = await validate(schema, read)
  const asWritten = { ...written, ...(hasDate ? { date: data.date } : {}) }
  const retried = Object.entries(asWritten).filter(([field]) => result.faults?.some(({ path }) => path[0] === field))
  if (retried.length > 0) result = await validate(schema, { ...read, ...Object.fromEntries(retried) })
  if (!result.faults) return result.value
  return throwAll(result.faults.map((fault) => faultError(fault, locateField(file, fault.path)))) as never
}
