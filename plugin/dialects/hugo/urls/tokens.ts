import { wallClockOf } from '../../../content/data/time-zone.js'
import { stringOf } from '../../shared/values.js'
import { keyOf } from '../sources.js'
import type { HugoPage } from '../page.js'

const TOKEN = /:(\w+)(?:\[([^\]]*)\])?/g
/** What Go's `time` shows for a page with no date. */
const NO_DATE = new Date('0001-01-01T00:00:00Z')

const padded = (value: number, length = 2): string => String(value).padStart(length, '0')
const named = (date: Date, options: Intl.DateTimeFormatOptions): string =>
  date.toLocaleDateString('en', { ...options, timeZone: 'UTC' })

const WORD_TOKENS: Record<string, (page: HugoPage, slice: string | undefined) => string> = {
  title: titleOf,
  slug: (page) => page.slug ?? titleOf(page),
  filename: (page) => (page.kind === 'page' ? baseOf(page) : ''),
  slugorfilename: (page) => page.slug ?? (page.kind === 'page' ? baseOf(page) : ''),
  contentbasename: baseOf,
  slugorcontentbasename: (page) => page.slug ?? baseOf(page),
  section: (page) => sectionsOf(page, false)[0] ?? '',
  sectionslug: (page) => sectionsOf(page, true)[0] ?? '',
  sections: (page, slice) => sliced(sectionsOf(page, false), slice).join('/'),
  sectionslugs: (page, slice) => sliced(sectionsOf(page, true), slice).join('/'),
}

/** The parts of a date, most of them as Go's layouts spell them. */
const DATE_TOKENS: Record<string, (date: Date) => string | number> = {
  year: (date) => date.getUTCFullYear(),
  weekday: (date) => date.getUTCDay(),
  yearday: (date) => Math.floor((date.getTime() - new Date(date).setUTCMonth(0, 0)) / 86_400_000),
  '2006': (date) => padded(date.getUTCFullYear(), 4),
  '06': (date) => padded(date.getUTCFullYear() % 100),
  '01': (date) => padded(date.getUTCMonth() + 1),
  '1': (date) => date.getUTCMonth() + 1,
  January: (date) => named(date, { month: 'long' }),
  Jan: (date) => named(date, { month: 'short' }),
  '02': (date) => padded(date.getUTCDate()),
  '2': (date) => date.getUTCDate(),
  Monday: (date) => named(date, { weekday: 'long' }),
  Mon: (date) => named(date, { weekday: 'short' }),
  '15': (date) => padded(date.getUTCHours()),
  '04': (date) => padded(date.getUTCMinutes()),
  '05': (date) => padded(date.getUTCSeconds()),
}
const SYNONYMS = new Map(Object.entries({ month: '01', monthname: 'January', day: '02', weekdayname: 'Monday' }))
const GO_LAYOUT = /2006|January|Monday|Jan|Mon|0[12456]|15|[12]|[_-]/g

/** A pattern such as `/:year/:slug/` for some page. `tidy` makes a path of words, and `unknown` is told of a token that is none. */
export function expandTokens(
  pattern: string,
  page: HugoPage,
  tidy: (words: string) => string,
  unknown: (token: string) => void,
): string {
  return pattern.replace(TOKEN, (token: string, name: string, slice: string | undefined) => {
    if (Object.hasOwn(WORD_TOKENS, name)) return tidy(WORD_TOKENS[name]!(page, slice))
    const date = page.dates.date ? wallClockOf(page.dates.date) : NO_DATE
    const layout = SYNONYMS.get(name) ?? name
    if (Object.hasOwn(DATE_TOKENS, layout)) return String(DATE_TOKENS[layout]!(date))
    if (name.replace(GO_LAYOUT, '') === '')
      return name.replace(GO_LAYOUT, (part) => String(DATE_TOKENS[part]?.(date) ?? part))
    unknown(token)
    return name
  })
}

function baseOf({ parts }: HugoPage): string {
  return parts.at(-1) ?? ''
}

function titleOf({ fields }: HugoPage): string {
  return stringOf(fields.title)?.replaceAll('/', '-') ?? ''
}

/** The folders down to its nearest section. A top folder is one even with no `_index`. */
function sectionsOf(page: HugoPage, asSlugs: boolean): string[] {
  const branches = (page.kind === 'page' ? page.branches : [...page.branches, page]).filter(({ key }) => key !== '')
  const depth = Math.max(branches.at(-1)?.parts.length ?? 0, Math.min(page.parts.length - 1, 1))
  return page.parts.slice(0, depth).flatMap((folder, index) => {
    if (!asSlugs) return folder
    const branch = branches.find(({ key }) => key === keyOf(page.parts.slice(0, index + 1).join('/')))
    return branch ? (branch.slug ?? titleOf(branch)) : index === 0 ? folder : []
  })
}

function sliced(items: string[], slice: string | undefined): string[] {
  if (!slice) return items
  const [from, to] = slice
    .split(':')
    .map((end) => (end === 'last' ? items.length - 1 : end === '' ? undefined : Number(end)))
  return slice.includes(':') ? items.slice(from, to) : items.slice(from, from! + 1)
}
