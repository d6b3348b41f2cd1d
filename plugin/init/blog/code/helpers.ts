import { quote } from '../../code/literals.js'
import { mentions } from '../../code/module.js'
import { claim } from '../../code/names.js'
import { DATE, DATE_NAMES } from '../find/dates.js'

/** The step for an element that shows the words of posts, by which the styles of `fitText` find it. */
export const FITS_TEXT: string = "addClass('fits-text')"

/** The functions that views may call, each as the code that defines it. Later ones may use earlier ones. */
const STEPS: Record<string, string> = {
  ordinal: `const ENDINGS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' }
const ordinals = new Intl.PluralRules('en', { type: 'ordinal' })
const ordinal = (day: string) => day + ENDINGS[ordinals.select(Number(day))]`,
  setText: `/** Replaces an element's words, and leaves its icon. */
export const setText = (text: Content) => replaceText(/\\S(?:.*\\S)?/s, text)`,
  dropText: `/** Takes out the sample's words that stand loose among an element's children. */
export const dropText = element((parent) =>
  content(parent.children.filter(({ type }) => type !== 'text'))(parent),
)`,
  replaceAll: `/** Puts one thing in the place of all the siblings that a rule matches. */
export function replaceAll(value: Content): Step {
  return (_, place) => (place?.index ? null : value)
}`,
  setPicture: `/** Shows an image in place of the theme's, if there is one. */
export function setPicture(url?: string) {
  return url !== undefined && setAttr({ src: url, srcset: null, 'data-src': null })
}`,
  setBackground: `/** Shows an image in place of the theme's background, if there is one. */
export function setBackground(url?: string) {
  const swap = (style = '') => style.replace(/url\\(.*?\\)/, () => \`url(\${JSON.stringify(url)})\`)
  return url !== undefined && setAttr('style', swap)
}`,
  fitText: `/** Keeps what posts hold from widening the page. It has no specificity, so the theme's own styles win. */
const FIT = \`
:where(body) { overflow-wrap: break-word }
:where(.fits-text, :has(.fits-text)) { min-width: 0 }
:where(.fits-text pre) { overflow-x: auto }
:where(.fits-text) :where(img, video, iframe, embed, object) { max-width: 100% }
:where(.fits-text) :where([width], [style*=width]) { max-width: 100% }
:where(.fits-text iframe) { box-sizing: border-box }
:where(.fits-text img[width]) { height: auto }
@media (max-width: 48em) {
  :where(.fits-text table) { display: block; overflow-x: auto }
}\`
export const fitText: Rule = ['head', append(h('style', FIT))]`,
  tagLinks: `/** A link to the page of each of a post's tags. */
export function tagLinks(post: Entry, attributes = {}, separator = ', '): Content {
  return tagsOf(post).map(({ name, url }, index) => [
    index > 0 && separator,
    h('a', { ...attributes, href: url }, name),
  ])
}`,
  tagNames: `/** A post's tags as text, for where no link can go. */
export const tagNames = (post: Entry) => tagsOf(post).map(({ name }) => name).join(', ')`,
  pagerLinks: `/** The ways to the pages before and after one. */
export function pagerLinks({ prev, next }: Page<Entry>, newer: string, older: string) {
  return [
    { url: prev, label: newer },
    { url: next, label: older },
  ].filter(({ url }) => url)
}`,
  pagerOf: `/** The theme has no pager, so this is a plain one. */
export function pagerOf(page: Page<Entry>): Content {
  const links = pagerLinks(page, '← Newer posts', 'Older posts →').map(({ url, label }) =>
    h('a', { href: url, style: 'margin: 0 1em' }, label),
  )
  const style = 'width: 100%; grid-column: 1 / -1; clear: both; margin: 2em 0; text-align: center'
  return links.length > 0 && h('nav', { style, 'aria-label': 'More posts' }, links)
}`,
  linksTo: `/** The theme has no teasers, so this is a plain list. */
export function linksTo(items: Entry[]): Content {
  const dateOf = ({ date }: Entry) => (date ? \` · \${formatDate(date)}\` : '')
  return h('ul', items.map((post) => h('li', h('a', { href: post.url }, titleOf(post)), dateOf(post))))
}`,
  headingOf: `/** The theme has no place for the name of a tag's list, so this makes one. */
export function headingOf(title?: string): Content {
  return title ? h('h2', { style: 'width: 100%; grid-column: 1 / -1' }, title) : null
}`,
}
const PROBES = [new Date('2021-09-03'), new Date('2022-11-28')]
const STYLES = ['long', 'medium', 'full'] as const

type Options = Intl.DateTimeFormatOptions

/** The module of small functions that a site's views turn out to need. */
export class Helpers {
  /** The names of the functions that write dates, by their code. */
  private readonly formats = new Map<string, string>()
  private readonly taken = new Set<string>()

  /** Every name that the module could export. */
  get names(): string[] {
    return [...Object.keys(STEPS), ...this.formats.values()]
  }

  /** The name of a function that writes a date as a sample does. */
  formatOf(sample: string): string {
    const pieces = datePieces(sample.trim())
    const fields = pieces.flatMap((each) => (typeof each === 'string' ? [] : Object.keys(each.options)))
    const code = formatCode(pieces)
    if (code === 'formatDate(date)') return 'formatDate'
    const names = fields.length === 1 ? [`${fields[0]}Of`] : ['showDate', 'otherDate']
    if (!this.formats.has(code)) this.formats.set(code, claim(this.taken, names, ''))
    return this.formats.get(code)!
  }

  /** The definitions of those that some code uses. */
  partsFor(code: string): string[] {
    const formats = [...this.formats].map(([body, name]): [string, string] => {
      const head = `export const ${name} = (date?: Date) =>`
      return [name, `${head}${(head + body).length < 100 ? ' ' : '\n  '}${body}`]
    })
    const parts: string[] = []
    for (const [name, part] of [...Object.entries(STEPS), ...formats].reverse())
      if (mentions([code, ...parts].join('\n'), name)) parts.unshift(part)
    return parts
  }
}

/** A day, a month or the like as a sample writes it, or else the signs between those. */
type DatePiece = string | { locale: string; options: Options; isOrdinal?: boolean }

function datePieces(sample: string): DatePiece[] {
  const tokens = sample.match(/\d+(?:st|nd|rd|th)?|[a-zà-ÿ]+|[^a-zà-ÿ\d]+/gi) ?? []
  const numbers = tokens.filter((token) => /^\d/.test(token))
  const isNumeric = numbers.length === 3
  if (/ago/i.test(sample) || (numbers.length > 1 && !DATE.test(sample))) return []
  const isDayFirst = sample.includes('.') || Number(numbers[0]) > 12
  const order =
    numbers[0]?.length === 4
      ? ['year', 'month', 'day']
      : isDayFirst
        ? ['day', 'month', 'year']
        : ['month', 'day', 'year']
  const isPadded =
    numbers.some((each) => each.startsWith('0')) || (isNumeric && numbers.every((each) => each.length > 1))
  return tokens.map((token): DatePiece => {
    const name = DATE_NAMES.get(token.toLowerCase())
    if (name) return { locale: name.locale, options: { [name.field]: name.style } }
    if (!/^\d/.test(token)) return token
    const isYear = /^\d{4}$/.test(token)
    const field = isNumeric ? order.shift()! : isYear ? 'year' : 'day'
    const style = (field === 'year' ? isYear : !isPadded) ? 'numeric' : '2-digit'
    return { locale: 'en', options: { [field]: style }, isOrdinal: /\D$/.test(token) }
  })
}

/** One call of `formatDate` if that writes the same, and else a call for each piece. */
function formatCode(pieces: readonly DatePiece[]): string {
  const fields = pieces.filter((each) => typeof each !== 'string')
  if (fields.length === 0) return 'formatDate(date)'
  const write = (locale: string, options: Options): string[] =>
    PROBES.map((date) => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' }).format(date))
  const wanted = PROBES.map((_, index) =>
    pieces
      .map((each) =>
        typeof each === 'string' ? each : write(each.locale, each.options)[index] + (each.isOrdinal ? 'th' : ''),
      )
      .join(''),
  )
  const all: Options = Object.assign({}, ...fields.map(({ options }) => options))
  for (const locale of [...fields.map((each) => each.locale), 'en-GB', 'en-CA', 'de'])
    for (const options of [...STYLES.map((dateStyle) => ({ dateStyle })), all])
      if (write(locale, options).join() === wanted.join()) return callCode(locale, options)
  const parts = pieces.map((each) => {
    if (typeof each === 'string') return quote(each)
    return each.isOrdinal ? `ordinal(${callCode('en', each.options)})` : callCode(each.locale, each.options)
  })
  return parts.join(' +\n  ')
}

function callCode(locale: string, options: Options): string {
  if (locale === 'en' && options.dateStyle === 'long') return 'formatDate(date)'
  const members = Object.entries(options).map(([name, value]) => `${name}: ${quote(String(value))}`)
  return `formatDate(date, ${quote(locale)}, { ${members.join(', ')} })`
}
