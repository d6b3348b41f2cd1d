import { posix } from 'node:path'
import { decodeUrl } from '../../tree/urls/url.js'
import { wallClockOf } from '../../content/data/time-zone.js'
import { listOf, stringOf, type Fields } from '../shared/values.js'
import { isMarkdown, type Config } from './config.js'
import { hyphenated, slugify } from './slugs.js'
import type { Source } from './sources.js'

type Placeholders = Record<string, () => string | number>

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
])
const DAY = 86_400_000

/** The path of a page or a collection's document. `onUnknown` is told of a placeholder that Jekyll does not have. */
export function pathOf(
  source: Source,
  data: Fields,
  date: Date,
  config: Config,
  onUnknown: (placeholder: string) => void,
): string {
  const { dir, name: stem, ext } = posix.parse(source.inner)
  const name = stem.replace(/\.+$/, '')
  const output_ext = (): string => (isMarkdown(source.inner, config) ? '.html' : ext)
  const own = stringOf(data.permalink)
  if (!source.collection) {
    const template = own ?? (name === 'index' ? '/:path/' : `/:path/:basename${suffixOf(config)}`)
    return filled(template, { path: () => dir, basename: () => name, output_ext })
  }
  const slug = stringOf(data.slug) ?? name
  const categories = (change: (name: string) => string): string =>
    [...new Set(listOf(data.categories).map(String).map(change))].join('/')
  const placeholders = {
    ...datePlaceholders(date),
    collection: () => source.collection!,
    path: () => posix.join(dir, name),
    name: () => slugify(name),
    title: () => hyphenated(slug, 'pretty'),
    slug: () => slugify(slug),
    categories: () => categories((each) => each.toLowerCase()),
    slugified_categories: () => categories((each) => slugify(each)),
    output_ext,
  }
  return filled(own ?? templateOf(source.collection, config), placeholders, onUnknown)
}

/** The path of a file that is copied. In a collection it follows the permalink, of which it has only the path. */
export function staticPathOf({ collection, inner }: Source, config: Config): string {
  if (!collection) return `/${inner}`
  const { dir, name, ext } = posix.parse(inner)
  const none = (): string => ''
  const path = (): string => posix.join(dir, name)
  const placeholders = { collection: () => collection, path, name: () => name, title: none, output_ext: none }
  return filled(templateOf(collection, config), placeholders).replace(/\/$/, '') + ext
}

function templateOf(collection: string, config: Config): string {
  const style = stringOf(config.fields.permalink) ?? 'date'
  const usual = collection === 'posts' ? (STYLES.get(style) ?? style) : `/:collection/:path${suffixOf(config)}`
  return stringOf(config.collections.get(collection)!.permalink) ?? usual
}

/** Pages end as the posts' style does. Jekyll leaves `weekdate` out of that rule. */
function suffixOf({ fields }: Config): string {
  const style = stringOf(fields.permalink) ?? 'date'
  return /(?:\/|:output_ext)$/.exec(style === 'weekdate' ? '' : (STYLES.get(style) ?? style))?.[0] ?? ''
}

function filled(template: string, values: Placeholders, onUnknown?: (placeholder: string) => void): string {
  const path = decodeUrl(template).replace(/:([a-z_]*[a-z])/g, (written, name: string) => {
    if (Object.hasOwn(values, name)) return String(values[name]!())
    onUnknown?.(written)
    return written
  })
  return `/${path}`.replaceAll('..', '/').replaceAll('./', '').replace(/\/+/g, '/')
}

function datePlaceholders(date: Date): Placeholders {
  const clock = wallClockOf(date)
  const padded = (number: number, length = 2): string => String(number).padStart(length, '0')
  const named = (options: Intl.DateTimeFormatOptions) => () =>
    clock.toLocaleString('en-US', { ...options, timeZone: 'UTC' })
  const dayOfYear = (day: Date): number => Math.floor((day.getTime() - Date.UTC(day.getUTCFullYear(), 0, 0)) / DAY)
  const weekday = clock.getUTCDay() || 7
  // A week belongs to the year that its Thursday is in.
  const thursday = new Date(clock.getTime() + (4 - weekday) * DAY)
  return {
    year: () => clock.getUTCFullYear(),
    short_year: () => padded(clock.getUTCFullYear() % 100),
    month: () => padded(clock.getUTCMonth() + 1),
    i_month: () => clock.getUTCMonth() + 1,
    short_month: named({ month: 'short' }),
    long_month: named({ month: 'long' }),
    day: () => padded(clock.getUTCDate()),
    i_day: () => clock.getUTCDate(),
    y_day: () => padded(dayOfYear(clock), 3),
    w_year: () => thursday.getUTCFullYear(),
    week: () => padded(Math.ceil(dayOfYear(thursday) / 7)),
    w_day: () => weekday,
    short_day: named({ weekday: 'short' }),
    long_day: named({ weekday: 'long' }),
    hour: () => padded(clock.getUTCHours()),
    minute: () => padded(clock.getUTCMinutes()),
    second: () => padded(clock.getUTCSeconds()),
  }
}
