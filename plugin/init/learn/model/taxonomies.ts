import type { Entry } from '../../../content/entries/entry.js'
import { taxonomy, type Term } from '../../../content/entries/taxonomy.js'
import { decodeUrl } from '../../../tree/urls/url.js'
import { byCount, squash } from '../induce/tag.js'
import type { Selection } from './selections.js'
import type { Series } from './series.js'

/** The terms of one field of front matter. */
export interface Taxonomy {
  field: string
  /** The entries that are grouped. */
  of: Selection
  /** Each with the URL that it had. */
  terms: Term<Entry>[]
  /** What stands around a slug in a term's URL. */
  prefix: string
  suffix: string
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
    if (
      !fields.has(field) ||
      NO_TERMS.test(field) ||
      !/^[a-z][a-zA-Z]*$/.test(field) ||
      !bases.every(({ entries }) => entries.every(isText))
    )
      return []
    const [best] = bases.map((base) => taxonomyOf(field, base, [...free])).sort((a, b) => exactIn(b) - exactIn(a))
    const hasPages = best!.series.size > 0 && exactIn(best!) >= best!.terms.length / 2
    if (!hasPages) return USUAL_FIELDS.includes(field) ? taxonomyOf(field, bases[0]!, []) : []
    for (const each of best!.series.values()) free.delete(each)
    return best!
  })
}

function taxonomyOf(field: string, of: Selection, all: readonly Series[]): Taxonomy {
  const byName = new Map<string, { prefix: string; suffix: string; series: Series }[]>()
  for (const series of all) {
    const [, prefix, name, suffix] = /^(.*\/)([^/]+?)(\/|\.html|)$/.exec(series.url) ?? []
    const key = squash(decodeUrl(name ?? ''))
    if (name) byName.set(key, [...(byName.get(key) ?? []), { prefix: prefix!, suffix: suffix!, series }])
  }
  const plain = taxonomy(of.entries, ({ data }) => data[field])
  const pagesOf = ({ name, items }: Term<Entry>): NonNullable<ReturnType<typeof byName.get>> =>
    (byName.get(squash(name)) ?? []).filter(({ series }) => items.some(({ url }) => url === series.urls[0]))
  const [[prefix] = [`/${field}/`]] = byCount(plain.flatMap(pagesOf).map((page) => page.prefix))
  const suffix = plain.flatMap(pagesOf).find((page) => page.prefix === prefix)?.suffix ?? '/'
  const found: Taxonomy = { field, of, terms: [], prefix, suffix, ownUrls: {}, series: new Map() }
  for (const term of plain) {
    const usual = prefix + term.slug + suffix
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
