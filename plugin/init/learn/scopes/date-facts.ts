import { formatDate } from '../../../content/data/format-date.js'
import { quote } from '../../code/literals.js'
import type { Fact, Known } from '../induce/scope.js'
import type { Subject } from './subject.js'

type Format = Intl.DateTimeFormatOptions

/** The parts of a date, by their letters in a pattern. */
export const DATE_PARTS: Record<string, Format> = {
  YYYY: { year: 'numeric' },
  MMMM: { month: 'long' },
  MMM: { month: 'short' },
  MM: { month: '2-digit' },
  M: { month: 'numeric' },
  D: { day: 'numeric' },
  DD: { day: '2-digit' },
  dddd: { weekday: 'long' },
  ddd: { weekday: 'short' },
  HHmm: { timeStyle: 'short', hourCycle: 'h23' },
}

const WHOLE_DATES: [locale: string, format: Format][] = [
  ['en', {}],
  ['en', { dateStyle: 'medium' }],
  ['en', { dateStyle: 'full' }],
  ['en-GB', {}],
]

/** The ways to show a date, in English and in the site's language. */
export function dateFacts(date: Known<Subject, Date | undefined>, language: string): Fact<Subject>[] {
  const fact = (code: string, show: (date: Date) => string, isTelling = true): Fact<Subject> => {
    const shown = new Map<Date, string>()
    const read = (subject: Subject): string | undefined => {
      const own = date.read(subject)
      if (own && !shown.has(own)) shown.set(own, show(own))
      return own && shown.get(own)
    }
    return { code, read, name: 'date', isTelling }
  }
  const whole = ([locale, format]: [string, Format]): Fact<Subject> => {
    const rest =
      Object.keys(format).length > 0 ? [quote(locale), formatCode(format)] : locale === 'en' ? [] : [quote(locale)]
    return fact(`formatDate(${[date.code, ...rest].join(', ')})`, (own) => formatDate(own, locale, format))
  }
  const patternIn = (locale: string) => (pattern: string) =>
    `dateAs(${date.code}, ${quote(pattern)}${locale === 'en' ? '' : `, ${quote(locale)}`})`
  const partsIn = (locale: string): Fact<Subject>[] =>
    Object.entries(DATE_PARTS).map(([letters, format]) => ({
      ...fact(patternIn(locale)(letters), (own) => formatDate(own, locale, format), false),
      datePart: { letters, codeFor: patternIn(locale) },
    }))
  const others = language.startsWith('en') ? [] : [language]
  return [
    { ...fact(`${date.code}?.toISOString()`, (own) => own.toISOString()), isOptional: true },
    ...WHOLE_DATES.map(whole),
    // Swedish writes a date as ISO does.
    fact(patternIn('en')('YYYY-MM-DD'), (own) => formatDate(own, 'sv', { dateStyle: 'short' })),
    ...others.flatMap((locale) => [whole([locale, {}]), whole([locale, { dateStyle: 'medium' }])]),
    ...[...others, 'en'].flatMap(partsIn),
    fact(`ordinalDay(${date.code})`, ordinalDay, false),
  ]
}

/** The code of a date's format. */
export function formatCode(format: Format): string {
  const settings = Object.entries(format).map(([key, value]) => `${key}: ${quote(String(value))}`)
  return `{ ${settings.join(', ')} }`
}

function ordinalDay(date: Date): string {
  const day = formatDate(date, 'en', { day: 'numeric' })
  return day + (['', 'st', 'nd', 'rd'][Number(/(?<!1)[123]$/.exec(day)?.[0])] ?? 'th')
}
