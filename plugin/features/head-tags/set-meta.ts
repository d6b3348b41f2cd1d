import { parseDate } from '../../content/data/parse-date.js'
import { escapePath } from '../../pages/urls/address.js'
import { CreaseworkError, describe } from '../../report/error.js'
import { checkOptionNames } from '../../report/option-names.js'
import { elementStep, warnAt, type Place, type Transformer } from '../../rules/step.js'
import { keep } from '../../rules/steps/node-steps.js'
import { isNode, isSequence, type Content } from '../../tree/content.js'
import { collapse } from '../../tree/text-of.js'
import { visibleText } from '../../tree/visible-text.js'
import { CANONICAL, HeadTags, TITLE } from './head-tags.js'

/**
 * What a page says of itself. A field with no value takes the mock-up's sample out, and `keep` uses it.
 * @example const meta: Meta = { title: 'The crane', date: '2026-03-01', image: keep }
 */
export interface Meta {
  title?: Content | typeof keep
  /** Content, such as an excerpt, gives the words that a reader sees. */
  description?: Content | typeof keep
  /** Relative to the page's entry, from the site's root, or absolute. */
  image?: Content | URL | typeof keep
  /** Open Graph's: by default `article` with a date, and `website` without. */
  type?: Content | typeof keep
  /** When the page was published. */
  date?: Date | string | null | undefined | typeof keep
  author?: Content | typeof keep
}

/** A field as text. `null` is none, and `undefined` is none unless another rule has set one. */
type Value = string | null | undefined | typeof keep

/** The tags that each field goes into. */
const FIELD_TAGS: Record<keyof Meta, readonly string[]> = {
  title: [TITLE, 'og:title', 'twitter:title'],
  description: ['description', 'og:description', 'twitter:description'],
  image: ['og:image', 'twitter:image'],
  type: ['og:type'],
  date: ['article:published_time'],
  author: ['author', 'article:author'],
}
const FIELDS = Object.keys(FIELD_TAGS) as (keyof Meta)[]
/** What a mock-up says of its own image is not true of another. */
const IMAGE_DETAILS = [
  ...['url', 'secure_url', 'type', 'width', 'height', 'alt'].map((detail) => `og:image:${detail}`),
  ...['src', 'width', 'height', 'alt'].map((detail) => `twitter:image:${detail}`),
]
const NO_TITLE = "setMeta() has no `title`, so the page keeps the mock-up's"
const NO_TITLE_HINT = "Give it one, or write `title ?? keep` if the mock-up's is meant."

/**
 * A step for `<head>`: sets or adds the title, the description, the canonical URL, and Open Graph and Twitter tags.
 * @example
 * const rules = (post: Entry): Rules => [['head', setMeta({ title: post.data.title, description: post.excerpt })]]
 */
export function setMeta(meta: Meta = {}): Transformer {
  if (typeof meta !== 'object' || meta === null || isSequence(meta) || meta instanceof Promise)
    throw new CreaseworkError(`setMeta() needs an object such as { title }, not ${describe(meta)}`)
  checkOptionNames('setMeta()', meta, FIELDS)
  const values = new Map<keyof Meta, Value>(FIELDS.map((field) => [field, toValue(field, meta[field])]))
  return elementStep((head, place) => {
    if (head.tagName !== 'head')
      throw new CreaseworkError(`setMeta() is for <head>, not <${head.tagName}>`, { code: 'content' })
    const tags = new HeadTags(head)
    fill(tags, values, place)
    return tags.toElement()
  })
}

function fill(tags: HeadTags, values: ReadonlyMap<keyof Meta, Value>, place: Place | undefined): void {
  const settle = (field: keyof Meta): string | undefined => {
    const value = values.get(field)
    if (value !== keep && value !== undefined) return value ?? undefined
    return FIELD_TAGS[field].map((name) => (value ? tags.value(name) : tags.valueFromRule(name))).find(Boolean)
  }
  const set = (field: keyof Meta, text: string | undefined, names = FIELD_TAGS[field]): void => {
    const value = values.get(field)
    for (const name of names) {
      if ((value === keep || value === undefined) && tags.leave(name, value === keep)) continue
      if (field === 'image') tags.setUrl(name, text)
      else tags.set(name, text)
    }
  }

  const title = settle('title')
  if (title === undefined) warnAt(place, NO_TITLE, NO_TITLE_HINT)
  set('title', title ?? (tags.value(TITLE) || undefined))
  set('description', settle('description'))

  if (!tags.leave(CANONICAL)) tags.setPageUrl(CANONICAL)
  if (!tags.leave('og:url')) tags.setPageUrl('og:url')
  if (tags.has('twitter:url') && !tags.leave('twitter:url')) tags.setPageUrl('twitter:url')

  const date = settle('date')
  const type = settle('type') ?? (date ? 'article' : 'website')
  set('type', type)
  set('date', date)
  const author = settle('author')
  set('author', author, ['author'])
  set('author', type === 'article' ? author : undefined, ['article:author'])

  const image = settle('image')
  // A kept image resolves from the mock-up, which a new tag would not. Twitter falls back on Open Graph's.
  if (values.get('image') !== keep) {
    set('image', image)
    for (const name of IMAGE_DETAILS) if (!tags.leave(name)) tags.set(name, undefined)
  }
  if (!tags.leave('twitter:card')) tags.set('twitter:card', image ? 'summary_large_image' : 'summary')
}

function toValue(field: keyof Meta, value: unknown): Value {
  if (value === undefined || value === keep) return value
  if (value === null || value === false || value === '') return null
  if (field === 'date') return isoDate(value)
  if (field === 'image') return imageUrl(value)
  return collapse(wordsOf(field, value)) || null
}

function wordsOf(field: keyof Meta, value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value)
  if (isNode(value)) return visibleText(value)
  if (Array.isArray(value) && field === 'author') return value.map((each) => wordsOf(field, each)).join(', ')
  if (isSequence(value)) return visibleText(value as Content)
  throw notText(field, value)
}

function imageUrl(value: unknown): string | null {
  if (typeof value !== 'string' && !(value instanceof URL)) throw notText('image', value)
  const url = String(value).trim()
  // Those who read these tags have no page to take a scheme from, and are less forgiving than a browser.
  if (url.startsWith('//')) return `https:${url}`
  return url.startsWith('/') ? escapePath(url) : url || null
}

function isoDate(value: unknown): string {
  const date = parseDate(value)
  if (date instanceof Date) return date.toISOString()
  throw new CreaseworkError(`The \`date\` of setMeta() cannot be ${describe(value)}: ${date}`, { code: 'date' })
}

function notText(field: keyof Meta, value: unknown): CreaseworkError {
  return new CreaseworkError(`The \`${field}\` of setMeta() must be text, not ${describe(value)}`, {
    hint: value instanceof Promise ? 'Write `await` before it.' : 'Pass one of its fields.',
  })
}
