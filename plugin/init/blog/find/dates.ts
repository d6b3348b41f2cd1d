/** The name of a month or a weekday: its language, and the options that make `Intl` write it so. */
interface DateName {
  locale: string
  field: 'month' | 'weekday'
  style: 'long' | 'short'
}

const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl']

/** The names of months and weekdays in lower case. Where languages share one, it is English. */
export const DATE_NAMES: ReadonlyMap<string, DateName> = new Map(
  LOCALES.flatMap((locale) => [
    ...namesIn({ locale, field: 'month', style: 'long' }),
    ...namesIn({ locale, field: 'weekday', style: 'long' }),
    ...(locale === 'en' ? namesIn({ locale, field: 'month', style: 'short' }) : []),
    ...(locale === 'en' ? namesIn({ locale, field: 'weekday', style: 'short' }) : []),
  ])
    .concat([['sept', { locale: 'en', field: 'month', style: 'short' }]])
    .reverse(),
)

const MONTH = `(?:${namesOf('month')})(?!\\p{L})\\.?`
const DAY = '\\d{1,2}(?!\\d)(?:st|nd|rd|th|\\.)?'
const YEAR = '(?:,?\\s+(?:de\\s+)?\\d{4})?'
const FORMS = [
  `(?:(?:${namesOf('weekday')}),?\\s+)?(?:${MONTH}\\s+${DAY}|${DAY}[\\s-]+(?:of\\s+|de\\s+)?${MONTH})${YEAR}`,
  '\\d{4}[-./]\\d\\d?[-./]\\d\\d?',
  '\\d\\d?[-./]\\d\\d?[-./](?:\\d{4}|\\d\\d)',
  '\\d{4}年\\d\\d?月\\d\\d?日',
  '(?:\\d+|an?) (?:min|hour|day|week|month|year)\\w* ago',
]

/** A day as designers write one. */
export const DATE: RegExp = new RegExp(`(?<![\\p{L}\\p{N}])(?:${FORMS.join('|')})(?!\\d)`, 'iu')
/** A month and its year, as in a list of archives. */
export const MONTH_OF_YEAR: RegExp = new RegExp(`^${MONTH},?\\s+\\d{4}`, 'iu')

function namesIn(name: DateName): [string, DateName][] {
  const format = new Intl.DateTimeFormat(name.locale, { [name.field]: name.style, timeZone: 'UTC' })
  const dates = Array.from({ length: 12 }, (_, index) =>
    name.field === 'month' ? Date.UTC(2024, index, 1) : Date.UTC(2024, 0, index + 1),
  )
  return dates.map((date) => [format.format(date).toLowerCase(), name])
}

function namesOf(field: DateName['field']): string {
  return [...DATE_NAMES]
    .flatMap(([name, each]) => (each.field === field ? name : []))
    .sort((a, b) => b.length - a.length)
    .join('|')
}
