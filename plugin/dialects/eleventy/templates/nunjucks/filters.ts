import { filters as standard, toValue, type Context, type Liquid } from 'liquidjs'
import { fieldsOf, isFields, listOf } from '../../../shared/values.js'

type Filter = (this: { context: Context }, value: never, ...args: never[]) => unknown

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }
/** Nunjucks has no `date`. Sites add one, on a library that spells the parts of a date in one of these ways. */
const DATE_PARTS: Record<string, string> = { yyyy: '%Y', YYYY: '%Y', y: '%Y', MM: '%m', LL: '%m', dd: '%d', DD: '%d' }
/** Filters that Liquid has too, by their names in Nunjucks. */
const ALIKE = { lower: 'downcase', upper: 'upcase', trim: 'strip', striptags: 'strip_html', dump: 'json' }
const SAME = ['abs', 'capitalize', 'first', 'last', 'replace', 'reverse', 'round']

// Nunjucks compares and adds as JavaScript does, whatever the two values are.
const OPERATORS: Record<string, (left: number, right: number) => unknown> = {
  or: (left, right) => left || right,
  and: (left, right) => left && right,
  '==': (left, right) => isEqual(left, right),
  '!=': (left, right) => !isEqual(left, right),
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  in: (left, right: unknown) =>
    isFields(right)
      ? Object.hasOwn(right, left)
      : (Array.isArray(right) ? right : textOf(right)).includes(left as never),
  '~': (left, right) => textOf(left) + textOf(right),
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
}

const OWN: Record<string, Filter> = {
  njk_operate(left: number, sign: string, right: number) {
    const made = OPERATORS[sign]!(toValue(left), toValue(right))
    if (typeof made === 'string') this.context.memoryLimit.use(made.length)
    return made
  },
  njk_choose: (test: unknown, yes: unknown, no: unknown) => (toValue(test) ? yes : no),
  njk_defined: (value: unknown) => value !== undefined,
  njk_given: (value: unknown) => toValue(value) ?? '',
  njk_list: (_: unknown, ...items: unknown[]) => items,
  njk_fields: (_: unknown, ...parts: unknown[]) =>
    Object.fromEntries(parts.flatMap((key, at) => (at % 2 === 0 ? [[key, parts[at + 1]]] : []))),
  safe: (value: unknown) => value,
  string: textOf,
  escape,
  e: escape,
  default: orDefault,
  d: orDefault,
  int: (value: unknown) => Number.parseInt(textOf(value), 10) || 0,
  length: (value: unknown) =>
    (Array.isArray(value) || typeof value === 'string' ? value : Object.keys(fieldsOf(value))).length,
  title: (value: unknown) =>
    textOf(value).replace(/[^ ]+/g, (word) => word[0]!.toUpperCase() + word.slice(1).toLowerCase()),
  urlencode: (value: unknown) => encodeURIComponent(textOf(value)),
  join(list: unknown, separator: string = '') {
    return Reflect.apply(standard.join as () => unknown, this, [list, separator])
  },
  date(value: unknown, format: string = '') {
    const known = (part: string): string => {
      if (Object.hasOwn(DATE_PARTS, part)) return DATE_PARTS[part]!
      throw new Error(`the site's own filter \`date\` is code, and we do not know its \`${part}\``)
    }
    const pattern = format.includes('%') ? format : format.replace(/[a-z]+|^$/gi, known)
    return Reflect.apply(standard.date as () => unknown, this, [value, pattern])
  },
}

/** The filters of Nunjucks, and those that its signs become. Any other of Liquid's names would be a site's own filter. */
export const NUNJUCKS_FILTERS: Liquid['filters'] = {
  ...Object.fromEntries(Object.keys(standard).map((name) => [name, SAME.includes(name) ? standard[name] : undefined])),
  ...Object.fromEntries(Object.entries(ALIKE).map(([name, alike]) => [name, standard[alike]])),
  ...OWN,
} as Liquid['filters']

/** Fields come here only past a filter that we lack, and would show as `[object Object]`. */
function textOf(value: unknown): string {
  return listOf(toValue(value)).some(isFields) ? '' : String(toValue(value) ?? '')
}

function escape(value: unknown): string {
  return textOf(value).replace(/[&<>"']/g, (sign) => ENTITIES[sign]!)
}

function orDefault(value: unknown, fallback: unknown, replacesFalse = false): unknown {
  return value === undefined || (replacesFalse && !value) ? fallback : value
}

function isEqual(left: unknown, right: unknown): boolean {
  const isMixed = [left, right].every((each) => typeof each === 'string' || typeof each === 'number')
  return isMixed ? String(left) === String(right) : (left ?? null) === (right ?? null)
}
