import type { Entry } from '../../../../content/entries/entry.js'
import { claim } from '../../../plan/names.js'
import { typeOf } from '../../../plan/print.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { Leftover } from '../induce/plan.js'

type Row = Record<string, unknown>

/** Fields of front matter that mean something to a collection. */
const MEANINGFUL =
  'title date slug permalink draft published publish unpublished status updated lastmod tags categories order weight'

/** What no rule explains: in a table by URL, in one by language, or in the front matter of entries that we write. */
export class Leftovers {
  /** How many pages or entries have each field, apart from words. */
  readonly counts: Map<string, number> = new Map()
  private readonly rows: Record<Leftover['table'], Record<string, Row>>
  private readonly names: Record<Leftover['table'], Set<string>>

  constructor(
    private readonly plan: SitePlan,
    entries: readonly Entry[],
  ) {
    this.rows = { asBuilt: {}, words: {}, entry: Object.fromEntries(entries.map(({ url, data }) => [url, data])) }
    const fields = [...MEANINGFUL.split(' '), ...entries.flatMap(({ data }) => Object.keys(data))]
    this.names = { asBuilt: new Set(), words: new Set(), entry: new Set(fields) }
    const about = 'What the old pages showed and no rule makes, by URL. A new page goes without it.'
    plan.defineData('asBuilt', 'content', 'as-built.yaml', this.rows.asBuilt, 'Partial<Record<string, AsBuilt>>', about)
    const words = 'The words that differ between languages.'
    plan.defineData('words', 'content', 'words.yaml', this.rows.words, 'Partial<Record<string, Words>>', words)
  }

  /** Names some leftovers and keeps their values. Gives the function that takes them back. */
  add(leftovers: readonly Leftover[]): () => void {
    const added = leftovers.filter(({ table, field, values }) => {
      const [rows, wanted] = [this.rows[table], field.value as string]
      // A teaser and a page may have left the same over.
      if (this.counts.get(wanted) === values.size && [...values].every(([key, value]) => rows[key]?.[wanted] === value))
        return false
      field.value = claim(this.names[table], [wanted, `${wanted}Text`], '')
      if (table !== 'words') this.counts.set(field.value, values.size)
      for (const [key, value] of values) (rows[key] ??= {})[field.value] = value
      return true
    })
    return () => {
      for (const { table, field, values } of added) {
        this.names[table].delete(field.value as string)
        this.counts.delete(field.value as string)
        for (const key of values.keys()) delete this.rows[table][key]![field.value as string]
      }
    }
  }

  /** Defines the types of the two tables, once all is in them. */
  defineTypes(): void {
    this.plan.defineType('AsBuilt', 'content', typeOf([{}, ...Object.values(this.rows.asBuilt)]))
    this.plan.defineType('Words', 'content', typeOf([{}, ...Object.values(this.rows.words)]))
  }
}
