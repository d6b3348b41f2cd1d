import { copyDate, shownIn, timeShownIn, type Zone } from './time-zone.js'

const MONTHS = 'january february march april may june july august september october november december'.split(' ')
const ZONES: Record<string, number> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
  cet: 1,
  cest: 2,
}

const ISO = /^\d{4}-\d\d-(?:0[1-9]|1\d|2[0-8])(?:T\d\d:\d\d:\d\d(?:\.\d{3})?Z)?$/
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?'
const TIME =
  '(?:(?:t|,? (?:at )?)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?<fraction>[.,]\\d+)?)? ?(?<half>[ap]m)?)?' +
  ' ?(?<zone>[a-z]{1,4})?(?:(?<sign>[+-])(?<hours>\\d\\d?)(?::?(?<minutes>\\d\\d))?)?'
const FORMS = [
  '(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)',
  '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)',
  '(?<month>[a-z]{3,})\\.? (?<day>\\d\\d?)(?:st|nd|rd|th)?,? (?<year>\\d{4})',
  '(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[ -](?<month>[a-z]{3,})\\.?,?[ -](?<year>\\d{4})',
  '(?<either>\\d\\d?)[-/.](?<other>\\d\\d?)[-/.](?<year>\\d{4})',
].map((form) => new RegExp(`^${WEEKDAY}${form}${TIME}$`))

/** TOML's dates are objects before anybody knows their zone, so their text is kept. */
const typedTexts = new WeakMap<Date, string>()

/** A date and the offset from UTC that was written with it, in minutes. */
interface Written {
  date: Date
  offset: number | undefined
}

/**
 * Reads a date as people write one, or says why it cannot. With no offset it is in `zone`, or else UTC. `Date.parse`
 * would use the machine's zone, guess between day and month, and turn 30 February into March.
 */
export function parseDate(value: unknown, zone?: Zone): Date | string {
  if (value instanceof Date && (zone === undefined || !typedTexts.has(value)))
    return Number.isNaN(value.getTime()) ? 'it is not a valid date' : copyDate(value)
  const written = readDate(value)
  if (typeof written === 'string') return written
  const { date, offset } = written
  if (zone === undefined) return date
  return shownIn(offset === undefined ? new Date(timeShownIn(date.getTime(), zone)) : date, zone)
}

/** The same, with nothing for what cannot be read. */
export function dateIfAny(value: unknown, zone?: Zone): Date | undefined {
  const date = parseDate(value, zone)
  return date instanceof Date ? date : undefined
}

/** The same as `parseDate`, for a date that a data format has a type for. It can be read again, in a zone. */
export function parseTypedDate(text: string): Date | string {
  const date = parseDate(text)
  if (date instanceof Date) typedTexts.set(date, text)
  return date
}

/** The offset from UTC that a date was written with, in minutes. */
export function writtenOffsetOf(value: unknown): number | undefined {
  const written = readDate(value)
  return typeof written === 'string' ? undefined : written.offset
}

function readDate(given: unknown): Written | string {
  const value = typedTexts.get(given as Date) ?? given
  const time = typeof value === 'string' && ISO.test(value) ? Date.parse(value) : Number.NaN
  if (!Number.isNaN(time)) return { date: new Date(time), offset: String(value).endsWith('Z') ? 0 : undefined }
  const text = String(value).trim().toLowerCase().replace(/\s+/g, ' ')
  const parts = FORMS.map((form) => form.exec(text)?.groups).find(Boolean)
  if (!parts || typeof value === 'object') return 'it is not a date that we can read'

  let day = Number(parts.day)
  let month = Number(parts.month) || MONTHS.findIndex((name) => name.startsWith(parts.month!)) + 1
  if (parts.either) {
    const [low, high] = [Number(parts.either), Number(parts.other)].sort((a, b) => a - b) as [number, number]
    if (high <= 12 && low !== high) return 'it is ambiguous, since either number could be the month'
    ;[month, day] = [low, high]
  }
  if (month < 1 || month > 12) return 'there is no such month'
  const date = new Date(0)
  date.setUTCFullYear(Number(parts.year), month - 1, day)
  if (date.getUTCDate() !== day) return 'there is no such day'
  const clock = clockOf(parts)
  return typeof clock === 'string' ? clock : { date: new Date(date.getTime() + clock.time), offset: clock.offset }
}

/** Whether a value tells a time, if only a year or a month, or in a form that `parseDate` refuses. */
export function looksLikeDate(value: unknown): boolean {
  if (typeof value === 'object') return value instanceof Date
  const text = String(value).trim().toLowerCase()
  const word = /^([a-z]{3,})\b.*\d{4}/.exec(text)?.[1]
  if (word)
    return /^(?:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]*day)?$/.test(word) || MONTHS.some((name) => name.startsWith(word))
  return /^(?=\d).*\d{4}|^\d+[-/.]\d+[-/.]\d/.test(text)
}

/** Milliseconds from midnight UTC, and the offset that was written. */
function clockOf({
  hour = '0',
  minute = '0',
  second = '0',
  fraction = '.0',
  half,
  zone,
  sign,
  hours,
  minutes,
}: Record<string, string | undefined>): { time: number; offset: number | undefined } | string {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60) return 'there is no such time'
  if (!Object.hasOwn(ZONES, zone ?? 'z') || Number(hours) > 14 || Number(minutes) > 59)
    return 'its time zone is not one that we know'
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes ?? 0)) : ZONES[zone ?? 'z']! * 60
  const fullHour = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour)
  const milliseconds = Number(fraction.slice(1, 4).padEnd(3, '0'))
  const time = ((fullHour * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000 + milliseconds
  return { time, offset: (sign ?? zone) ? offset : undefined }
}
