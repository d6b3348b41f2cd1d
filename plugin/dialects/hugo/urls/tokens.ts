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

const DATE_TOKENS = new Map<string, (date: Date) => string | number>(
  (
    [
      ['year', (date) => date.getUTCFullYear()],
      ['2006', (date) => padded(date.getUTCFullYear(), 4)],
      ['06', (date) => padded(date.getUTCFullYear() % 100)],
      ['month 01', (date) => padded(date.getUTCMonth() + 1)],
      ['1', (date) => date.getUTCMonth() + 1],
      ['monthname January', (date) => named(date, { month: 'long' })],
      ['Jan', (date) => named(date, { month: 'short' })],
      ['day 02', (date) => padded(date.getUTCDate())],
      ['2', (date) => date.getUTCDate()],
      ['weekday', (date) => date.getUTCDay()],
      ['weekdayname Monday', (date) => named(date, { weekday: 'long' })],
      ['Mon', (date) => named(date, { weekday: 'short' })],
      ['yearday', (date) => Math.floor((date.getTime() - new Date(date).setUTCMonth(0, 0)) / 86_400_000)],
      ['15', (date) => padded(date.getUTCHours())],
      ['04', (date) => padded(date.getUTCMinutes())],
      ['05', (date) => padded(date.getUTCSeconds())],
    ] as [string, (date: Date) => string | number][]
  ).flatMap(([names, read]) => names.split(' ').map((name) => [name, read] as const)),
)
const GO_LAYOUT = /2006|January|Monday|Jan|Mon|0[12456]|15|[12]|[_-]/g

/** A pattern such as `/:year/:slug/` for some page. `tidy` makes a path of words, and `unknown` is told of a token that is none. */
export function expandTokens(
  pattern: string,
  page: HugoPage,
  tidy: (words: string) => string,
  unknown: (token: string) => void,
): string {
  return pattern.replace(TOKEN, (token: string, name: string, slice: string | undefined) => {
    const words = wordsFor(name, slice, page)
    if (words !== undefined) return tidy(words)
    const date = page.dates.date ? wallClockOf(page.dates.date) : NO_DATE
    if (DATE_TOKENS.has(name)) return String(DATE_TOKENS.get(name)!(date))
    if (name.replace(GO_LAYOUT, '') === '')
      return name.replace(GO_LAYOUT, (part) => String(DATE_TOKENS.get(part)?.(date) ?? part))
    unknown(token)
    return name
  })
}

function wordsFor(name: string, slice: string | undefined, page: HugoPage): string | undefined {
  const { parts, slug, kind } = page
  const base = parts.at(-1) ?? ''
  switch (name) {
    case 'title':
      return titleOf(page)
    case 'slug':
      return slug ?? titleOf(page)
    case 'filename':
      return kind === 'page' ? base : ''
    case 'slugorfilename':
      return slug ?? (kind === 'page' ? base : '')
    case 'contentbasename':
      return base
    case 'slugorcontentbasename':
      return slug ?? base
    case 'section':
      return sectionsOf(page, false)[0] ?? ''
    case 'sectionslug':
      return sectionsOf(page, true)[0] ?? ''
    case 'sections':
    case 'sectionslugs':
      return sliced(sectionsOf(page, name === 'sectionslugs'), slice).join('/')
    default:
      return undefined
  }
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
