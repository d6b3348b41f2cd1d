import { filters as standard, toValue, type Liquid } from 'liquidjs'
import { encodePath, decodeUrl } from '../../../tree/urls/url.js'
import { dateIfAny } from '../../../content/data/parse-date.js'
import { isFields, settingAt, stringOf } from '../../shared/values.js'
import type { Config } from '../config.js'
import { slugify } from '../slugs.js'

type Filter = Extract<Liquid['filters'][string], (...args: never[]) => unknown>

const DATE_FILTERS = ['date', 'date_to_string', 'date_to_long_string', 'date_to_xmlschema', 'date_to_rfc822']
/** Ruby takes fields for a list of their pairs, or of their values, and no value for an empty list. */
const LIST_FILTERS = ['where', 'where_exp', 'find', 'find_exp']
const HAS_SCHEME = /^[a-z][\w+.-]*:/i

/** Jekyll's filters that liquidjs lacks, or reads otherwise. */
export function jekyllFilters(config: Config, toHtml: (markdown: string) => string): Liquid['filters'] {
  const { base, fields, timeZone } = config
  const urlFrom = (origin: string) => (value: unknown) => {
    const url = isFields(value) ? value.url : value
    if (typeof url !== 'string' || HAS_SCHEME.test(url)) return url
    const path = url.replace(/^[^?#]+/, (each) => encodePath(decodeUrl(each)))
    return origin + base + (url === '' || url.startsWith('/') ? '' : '/') + path
  }
  const prepared = (name: string, prepare: (value: unknown) => unknown): [string, Filter] => [
    name,
    function (value, ...args) {
      return (standard[name] as Filter).call(this, prepare(toValue(value)), ...args)
    },
  ]
  const asDate = (value: unknown): unknown =>
    (typeof value === 'string' && !/^\d+$/.test(value) && dateIfAny(value, timeZone)) || value
  return {
    ...Object.fromEntries(DATE_FILTERS.map((name) => prepared(name, asDate))),
    ...Object.fromEntries(
      LIST_FILTERS.map((name) => prepared(name, (each) => (isFields(each) ? Object.values(each) : each))),
    ),
    relative_url: urlFrom(''),
    absolute_url: urlFrom((stringOf(fields.url) ?? '').replace(/\/$/, '')),
    strip_index: (url) => textOf(url).replace(/\/index\.html?$/, '/'),
    markdownify: (text) => toHtml(textOf(text)),
    smartify: (text) => toHtml(textOf(text).replace(/[*_`#[\]]/g, '\\$&')).replace(/^<p>|<\/p>\s*$/g, ''),
    slugify: (text, mode) => slugify(textOf(text), stringOf(mode)),
    sort: sorted,
    divided_by(value, divisor) {
      const quotient = Number(value) / Number(divisor)
      // JavaScript does not tell 2.0 from 2, so the tag's own text must.
      const { input, begin, end } = this.token
      const isWhole = [value, divisor].every((each) => Number.isInteger(Number(each)))
      return isWhole && !/\d\.\d/.test(input.slice(input.lastIndexOf('{', begin), end))
        ? Math.floor(quotient)
        : quotient
    },
  }
}

function textOf(value: unknown): string {
  return String(toValue(value) ?? '')
}

function sorted(given: unknown, property?: unknown, nils?: unknown): unknown[] {
  const items: unknown[] = isFields(given) ? Object.entries(given) : [toValue(given) ?? []].flat()
  const keyOf = (item: unknown): unknown => {
    if (typeof property !== 'string') return Array.isArray(item) ? item[0] : item
    const value = settingAt(item, property)
    return typeof value === 'string' && /^\s*-?\d+(?:\.\d+)?\s*$/.test(value) ? Number(value) : value
  }
  return items.toSorted((first, second) => {
    const [a, b] = [keyOf(first) ?? undefined, keyOf(second) ?? undefined]
    if (a !== undefined && b !== undefined) return a < b ? -1 : Number(a > b)
    return (Number(b === undefined) - Number(a === undefined)) * (nils === 'last' ? -1 : 1)
  })
}
