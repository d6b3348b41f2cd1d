import { CreaseworkError, describe } from '../tree/error.js'
import { encodePath } from '../tree/url.js'
import { parseFrontMatter, splitFrontMatter } from './front-matter.js'
import { isHtmlFile, languagesIn, type BodyFile } from './markdown.js'
import { parseDate } from './parse-date.js'
import { readText } from './read-text.js'
import { locateField } from './validate.js'

/** What an entry's path and front matter say. */
export interface EntryFile extends BodyFile {
  id: string
  slug: string
  /** Its permalink, or else the URL that it has unless an option gives another. */
  url: string
  hasPermalink: boolean
  date: Date | undefined
  isDraft: boolean
  /** The front matter, with `tags` and `categories` as lists of strings. */
  data: Record<string, unknown>
  /** The fields of `data` that were changed, as they were written. */
  written: Record<string, unknown> | undefined
  languages: string[]
}

/** How a collection's files are read. */
export interface Reading {
  /** What the entries' URLs start with. */
  prefix: string
  encoding: string | undefined
  findsLanguages: boolean
}

const DATE_PREFIX = /(?<=^|\/)(\d{4}-\d\d?-\d\d?)(?:[-_](?=[^/])|(?=\/|$))/
const LAST_DATE_PREFIX = /(?<=^|\/)\d{4}-\d\d?-\d\d?[-_](?=[^/]+$)/
const LIST_FIELDS = ['tags', 'categories']
// Decoding a whole post only to read its head would be most of the work.
const YAML_FENCES = [Buffer.from('---\n'), Buffer.from('\n---\n')] as const
const NONE: string[] = []

/** Reads all of an entry but its body. `path` is the file's path within its collection. */
export function readEntryFile(file: string, path: string, { prefix, encoding, findsLanguages }: Reading): EntryFile {
  const text = readText({ file, encoding, isMarkup: isHtmlFile(file) }, findsLanguages ? undefined : YAML_FENCES)
  const split = splitFrontMatter(text, file)
  const data = parseFrontMatter(split, file)
  const id = path.slice(0, path.lastIndexOf('.')).normalize()
  const stem = id.replace(/(?:^|\/)_?index$/, '')
  let written: EntryFile['written']
  for (const field of LIST_FIELDS) {
    const value = data[field]
    if (value === undefined || (Array.isArray(value) && value.every((each) => typeof each === 'string'))) continue
    const names = [value].flat().filter((each) => each !== null && each !== '')
    if (names.some((each) => typeof each === 'object')) continue
    written = { ...written, [field]: value }
    data[field] = names.map(String)
  }
  const permalink = textField(data, 'permalink', file)
  if (permalink && /\{[{%]|\/:\w/.test(permalink)) {
    const hint = 'Write the URL out, or remove it and pass collection() a `url` function.'
    throw new CreaseworkError('`permalink` holds a placeholder of another generator', {
      at: locateField(file, ['permalink']),
      hint,
    })
  }
  const slug = textField(data, 'slug', file)?.replace(/^\/+|\/+$/g, '') ?? stem.replace(LAST_DATE_PREFIX, '')
  return {
    file,
    encoding,
    id,
    slug,
    url: permalink?.replace(/^(?!\/)/, '/') ?? (slug ? `${prefix}${encodePath(slug)}/` : prefix),
    hasPermalink: permalink !== undefined,
    date: dateOf(data.date, stem, file),
    isDraft: flagField(data, 'draft', file) === true || data.published === false,
    data,
    written,
    languages: findsLanguages ? [...new Set(languagesIn(split.body))] : NONE,
  }
}

function dateOf(written: unknown, stem: string, file: string): Date | undefined {
  const isNamed = written === undefined || written === null || written === ''
  const value = isNamed ? DATE_PREFIX.exec(stem)?.[1] : written
  if (value === undefined) return undefined
  const date = parseDate(value)
  if (date instanceof Date) return date
  throw new CreaseworkError(
    `Cannot read the date ${JSON.stringify(value)}${isNamed ? " in the file's name" : ''}: ${date}`,
    {
      at: isNamed ? { file } : locateField(file, ['date']),
      hint: 'Write it year first, as 2024-03-01 or 2024-03-01 14:30 +0200.',
      code: 'date',
    },
  )
}

function textField(data: Record<string, unknown>, field: string, file: string): string | undefined {
  const value = data[field]
  if (value === undefined || value === null || value === '') return undefined
  if (typeof value === 'string' || typeof value === 'number') return String(value).trim()
  const hint = value === false ? 'To leave an entry out of the site, write `draft: true`.' : undefined
  throw new CreaseworkError(`\`${field}\` must be text, not ${describe(value)}`, {
    at: locateField(file, [field]),
    hint,
  })
}

/** A draft must not be published because its flag was spelled as in YAML 1.1, or quoted. */
function flagField(data: Record<string, unknown>, field: string, file: string): boolean {
  const value = data[field]
  if (!value || /^(false|no|n|off|0)$/i.test(String(value))) return false
  if (/^(true|yes|y|on|1)$/i.test(String(value))) return true
  throw new CreaseworkError(`\`${field}\` must be true or false, not ${describe(value)}`, {
    at: locateField(file, [field]),
  })
}
