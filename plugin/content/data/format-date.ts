import { CreaseworkError, describe } from '../../report/error.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import { parseDate } from './parse-date.js'
import { wallClockOf, zoneOf } from './time-zone.js'

const INTL_OPTIONS = (
  'dateStyle timeStyle timeZone timeZoneName weekday era year month day dayPeriod hour minute second ' +
  'fractionalSecondDigits hour12 hourCycle calendar numberingSystem localeMatcher formatMatcher'
).split(' ')

const MOST_KEPT = 10_000
// Making a formatter takes a hundred times as long as using one.
const formatters = new Map<string, (time: number) => string>()

/**
 * A date as people read it, the same on every machine: in English unless told otherwise, and in the zone of its
 * collection, or else UTC. No date gives `''`.
 * @example formatDate('2026-03-01', 'de') // → '1. März 2026'
 */
export function formatDate(
  date: Date | string | null | undefined,
  locale = 'en',
  options: Intl.DateTimeFormatOptions = {},
): string {
  noteUnknownOptions('formatDate()', options, INTL_OPTIONS)
  if (date === undefined || date === null) return ''
  const parsed = date instanceof Date && !Number.isNaN(date.getTime()) ? date : parseDate(date)
  if (typeof parsed === 'string') throw new CreaseworkError(`Cannot format ${describe(date)}: ${parsed}`)
  const zone = options.timeZone ?? zoneOf(parsed)
  const timeZone = typeof zone === 'string' ? zone : 'UTC'
  // Intl takes no offset for a zone before Node 22, so the date is moved instead, unless its zone is to be named.
  const namesZone = options.timeZoneName ?? /full|long/.test(options.timeStyle ?? '')
  const shown = typeof zone === 'number' && !namesZone ? wallClockOf(parsed) : parsed
  const key = locale + timeZone + JSON.stringify(options)
  if (!formatters.has(key)) {
    const hasStyle = Object.keys(options).some((name) => name !== 'timeZone')
    // English comes second, or an unknown locale would fall back to the machine's.
    const format = new Intl.DateTimeFormat([locale, 'en'], {
      ...(!hasStyle && { dateStyle: 'long' }),
      ...options,
      timeZone,
    })
    formatters.set(key, remembering(format))
  }
  return formatters.get(key)!(shown.getTime())
}

/** An entry's date stands on its page and in each list that has it. */
function remembering(format: Intl.DateTimeFormat): (time: number) => string {
  const texts = new Map<number, string>()
  return (time) => {
    if (texts.size >= MOST_KEPT) texts.clear()
    if (!texts.has(time)) texts.set(time, format.format(time))
    return texts.get(time)!
  }
}
