import type { Entry } from '../../../../content/entries/entry.js'
import { taxonomy, type Term } from '../../../../content/entries/taxonomy.js'
import { best, commonest, grouped } from '../../../../tree/counting.js'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { joined, lambda, named, record, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { camelCase } from '../../../plan/names.js'
import { TEXTS, type SitePlan } from '../../../plan/site-plan.js'
import { squash } from '../tags.js'
import { entriesExpr, type Selection } from './selections.js'
import type { Series } from './series.js'

/** The terms of one field of front matter. */
export interface Taxonomy {
  field: string
  /** Of its definition. */
  name: string
  /** The entries that are grouped. */
  of: Selection
  /** Each with the URL that it had. */
  terms: Term<Entry>[]
  /** What stands before a slug in a term's URL, and the whole URL of a `term`, unless that is as usual. */
  prefix: string
  url: Expr | undefined
  /** The URLs that are not made so, by the terms' names. */
  ownUrls: Record<string, string>
  /** The built lists, by the terms' URLs. Terms that are only shown, and have no pages, have none. */
  series: Map<string, Series>
}

const USUAL_FIELDS = ['tags', 'categories']
const NO_TERMS = /^(?:title|description|summary|slug|url|permalink|layout|aliases|date)$/

/** The fields whose values have built lists, and the usual ones in any case. */
export function taxonomiesOf(bases: readonly Selection[], series: readonly Series[]): Taxonomy[] {
  const fields = new Set(bases.flatMap(({ entries }) => entries.flatMap(({ data }) => Object.keys(data))))
  const free = new Set(series)
  return [...new Set([...USUAL_FIELDS, ...fields])].flatMap((field) => {
    const isText = ({ data }: Entry): boolean => [data[field] ?? []].flat().every((each) => typeof each === 'string')
    const isFit = fields.has(field) && !NO_TERMS.test(field) && /^[a-z][a-zA-Z]*$/.test(field)
    if (!isFit || !bases.every(({ entries }) => entries.every(isText))) return []
    const options = bases.map((base) => taxonomyOf(field, base, [...free]))
    const found = best(options, exactIn)!
    const hasPages = found.series.size > 0 && exactIn(found) >= found.terms.length / 2
    if (!hasPages) return USUAL_FIELDS.includes(field) ? taxonomyOf(field, bases[0]!, []) : []
    for (const each of found.series.values()) free.delete(each)
    return found
  })
}

/** Defines each taxonomy, and for each field the function that gives an entry's terms. */
export function defineTaxonomies(plan: SitePlan, all: readonly Taxonomy[], posts: Selection): void {
  for (const each of all) {
    const { field, of, prefix, ownUrls } = each
    each.name = plan.claim(camelCase(`${field} ${of.share?.language ?? ''}`), `${field}Terms`)
    const every = js`taxonomy(${entriesExpr(of, posts)}, (post) => post.data[${field}], ${record({ url: prefix })})`
    // Eleventy gathers posts by a tag, which it shows nowhere.
    const isMarker = ({ url, items }: Term<Entry>): boolean =>
      each.series.size > 0 && !each.series.has(url) && items.length > of.entries.length / 2
    const terms = each.terms
      .filter(isMarker)
      .reduce((rest, { name }) => js`${rest}.filter(({ name }) => name !== ${name})`, every)
    let { url } = each
    if (Object.keys(ownUrls).length > 0) {
      const [name, path, about] = [plan.claim(`${each.name}Urls`), `${each.name}-urls.yaml`, 'These had other URLs.']
      url = js`${plan.defineData(name, 'content', path, ownUrls, TEXTS, about)}[term.name] ?? ${url ?? js`term.url`}`
    }
    const value = !url ? terms : js`${terms}.map((term) => ({ ...term, url: ${url} }))`
    each.terms = plan.valueOf(plan.define(each.name, { module: 'content', value }))
  }
  for (const [field, own] of grouped(all, (each) => each.field)) {
    const names = own.map(({ name }) => named(name))
    const terms = names.length > 1 ? js`${names}.flat()` : names[0]
    const value = lambda(['post: Post | undefined'], js`termsOf(${terms}, post, post?.data[${field}])`)
    plan.define(`${field}Of`, { module: 'content', value })
  }
}

function taxonomyOf(field: string, of: Selection, all: readonly Series[]): Taxonomy {
  const lists = all.flatMap((series) => {
    const [, prefix, name, suffix] = /^(.*\/)([^/]+?)(\/|\.html|)$/.exec(series.url) ?? []
    return name ? { prefix: prefix!, name: decodeUrl(name), suffix: suffix!, series } : []
  })
  const byName = grouped(lists, ({ name }) => squash(name))
  const plain = taxonomy(of.entries, ({ data }) => data[field])
  const pagesOf = ({ name, items }: Term<Entry>): typeof lists =>
    (byName.get(squash(name)) ?? []).filter(({ series }) => items.some(({ url }) => url === series.urls[0]))
  const pages = plain.flatMap(pagesOf)
  const prefix = commonest(pages.map((page) => page.prefix)) ?? `/${field}/`
  const own = pages.filter((page) => page.prefix === prefix)
  const [suffix, keepsCase] = [own[0]?.suffix ?? '/', own.some(({ name }) => name !== name.toLowerCase())]
  const last = keepsCase ? js`term.name.replaceAll(' ', '-')` : js`term.slug`
  const pattern = suffix === '/' && !keepsCase ? undefined : joined([prefix, last, suffix])
  const found: Taxonomy = { field, name: field, of, terms: [], prefix, url: pattern, ownUrls: {}, series: new Map() }
  for (const term of plain) {
    const usual = prefix + (keepsCase ? term.name.replaceAll(' ', '-') : term.slug) + suffix
    const rivals = pagesOf(term).filter((page) => page.prefix === prefix && !found.series.has(page.series.url))
    const { series } = rivals.find((page) => page.series.url === usual) ?? rivals[0] ?? {}
    const url = series?.url ?? usual
    if (series) found.series.set(url, series)
    if (url !== usual) found.ownUrls[term.name] = url
    found.terms.push({ ...term, url })
  }
  return found
}

function exactIn({ terms, series }: Taxonomy): number {
  return terms.filter(({ url, items }) => series.get(url)?.urls.length === items.length).length
}
