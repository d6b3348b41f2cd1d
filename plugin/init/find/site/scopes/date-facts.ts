import { formatDate } from '../../../../content/data/format-date.js'
import { sampleOf } from '../../../../tree/counting.js'
import { distinctExprs, record, type Expr } from '../../../plan/expression.js'
import { dateAs } from '../../../plan/helpers.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { dateIn } from '../../dates.js'
import { known, Stock, type Example, type Fact, type Texts } from '../induce/scope.js'

/** The parts of a date by their letters in a pattern. Where two read alike, the first is the likelier. */
const PARTS = 'YYYY MMMM MMM dddd ddd Do MM DD M D YY'.split(' ')
const TIME_PARTS = 'HH hh h mm ss A'.split(' ')
/** What may stand between two parts of one date. */
const JOINT = /^(?:[\s,./:年月日-]|T|of|at|de)*$/
const MOST_PATTERNS = 12

/**
 * The patterns by which a text shows a date, the likeliest first. Each covers all the parts that stand together, so a
 * month and a year that all examples share are never taken for fixed words.
 */
function datePatternsIn(text: string, date: Date, locale: string, padsDays: boolean): string[] {
  const values = [...PARTS, ...TIME_PARTS].map((letters) => [letters, dateAs(date, letters, locale)] as const)
  const tokens = Array.from(text.matchAll(/\d+(?:st|nd|rd|th)?|\p{L}+\.?/gu), ({ 0: word, index }) => {
    const own = values.some(([, value]) => value === word) ? word : word.replace(/\.$/, '')
    const letters = values.flatMap(([each, value]) => (value === own ? each : []))
    return { start: index, end: index + own.length, letters }
  }).filter(({ letters }) => letters.length > 0)
  const unitOf = (letters: string): string => letters[0]!.replace('H', 'h')
  const found: { pattern: string; units: string[] }[] = []
  const extend = (pattern: string, units: string[], rank: number): void => {
    const [last, next] = [tokens[rank - 1], tokens[rank]]
    const joint = pattern && next ? text.slice(last!.end, next.start) : ''
    // Figures with no name among them are a time only after the day.
    const options = next && JOINT.test(joint) && joint.length < 5 ? next.letters : []
    const free = options.filter((it) => !units.includes(unitOf(it)) && (PARTS.includes(it) || units.includes('D')))
    const written = joint.replace(/[a-z]+/gi, '[$&]')
    for (const letters of free) extend(pattern + written + letters, [...units, unitOf(letters)], rank + 1)
    if (free.length === 0 && units.includes('M') && units.length > 1) found.push({ pattern, units })
  }
  for (const start of tokens.keys()) extend('', [], start)
  const most = Math.max(...found.map(({ units }) => units.length))
  // A day beside a month's name is seldom padded, unless the old templates say so.
  const oddness = (pattern: string): number => Number(/MMM/.test(pattern) && /DD/.test(pattern) !== padsDays)
  const best = found.filter(({ units }) => units.length === most).map(({ pattern }) => pattern)
  return [...new Set(best)].sort((a, b) => oddness(a) - oddness(b)).slice(0, MOST_PATTERNS)
}

/** The ways in which some texts show a date. The language is the site's, or on a site with several, the page's. */
export function dateFacts(plan: SitePlan, expr: Expr, texts: Texts, languageExpr: Expr, padsDays = false): Fact[] {
  const stock = new Stock(plan)
  const date = known<Date | undefined>(plan, expr)
  const language = known<string>(plan, languageExpr)
  const isFixed = languageExpr.kind === 'literal'
  const found: Expr[] = []
  for (const { built, subject } of sampleOf(texts, isFixed ? 6 : 24)) {
    const [own, locale] = [date.read(subject), language.read(subject)]
    if (!own || built.length > 400 || !/\d/.test(built)) continue
    if (built.includes(own.toISOString())) found.push(js`${expr}?.toISOString()`)
    for (const dateStyle of isFixed && locale === 'en' ? [] : (['long', 'medium', 'full'] as const))
      if (built.includes(formatDate(own, locale, { dateStyle })))
        found.push(js`formatDate(${expr}, ${languageExpr}, ${record({ dateStyle })})`)
    for (const each of new Set(['en', locale]))
      for (const pattern of datePatternsIn(built, own, each, padsDays)) {
        const rest = each === 'en' || !/MMM|ddd/.test(pattern) ? [] : [languageExpr]
        const isUsual = pattern === 'MMMM D, YYYY' && rest.length === 0
        found.push(isUsual ? js`formatDate(${expr})` : js`dateAs(${expr}, ${pattern}, ...${rest})`)
      }
  }
  stock.shows('date', distinctExprs(found))
  // A date may be cut into an element for each part.
  const isOnePart = texts.every(({ built }) => /^[\p{L}\d]{1,12}\W?$/u.test(built))
  for (const letters of ['YYYY', ...(isOnePart ? ['MMMM', 'MMM', 'DD', 'D', 'MM'] : [])])
    stock.shows('date', js`dateAs(${expr}, ${letters})`, { isTelling: isOnePart && letters.length > 2 })
  const isDay = ({ built, subject }: Example<string>): boolean =>
    built.length < 24 && dateIn(built) === dateAs(date.read(subject), 'YYYY-MM-DD')
  if (sampleOf(texts, 6).every(isDay)) stock.shows('date', js`formatDate(${expr})`, { standsIn: true })
  return stock.facts
}
