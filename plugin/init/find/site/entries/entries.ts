import type { Entry } from '../../../../content/entries/entry.js'
import { partsOf, record, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { keyFor, typeOf } from '../../../plan/print.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import type { GivenContent } from '../../content/read-content.js'

/** The options of a site's collection, and the test of an `entry` that it is to keep, if not all. */
export interface Reading {
  url?: Expr | undefined
  components?: Expr | undefined
  rules?: Expr | undefined
  test?: Expr | undefined
}

/** Defines `entries`, and what follows from them, for content that was read in some way. */
export function defineEntries(plan: SitePlan, content: GivenContent, { url, components, rules, test }: Reading): void {
  const { dialect, path, entries } = content
  const module = 'content'
  const options = dialect || url || components ? [record({ dialect, url, components, rules })] : []
  const value = js`await collection<Fields>(${path}, ...${options})`
  plan.defineType('Post', module, `${dialect ? 'DialectEntry' : 'Entry'}${entries.length > 0 ? '<Fields>' : ''}`)
  const all = plan.define(test ? 'allEntries' : 'entries', { module, value, known: entries })
  const comment = 'The others had no page on the old site.'
  if (test) plan.define('entries', { module, value: js`${all}.filter((entry) => ${test})`, comment })
  plan.define('sidebar', { module, value: js`navigation(entries)` })
  plan.forget()
}

/** The first folder of an entry's id, with its slash, if it lies in one. */
export function topFolderOf({ id }: Entry): string | undefined {
  return /^[^/]+\//.exec(id)?.[0]
}

/** Defines the type of the front matter, with the fields that the plan's expressions read. */
export function defineFields(plan: SitePlan, entries: readonly Entry[]): void {
  const defined = [...plan.definitions.values()].flatMap(({ value }) => (typeof value === 'string' ? [] : value))
  const keyOf = (part: Expr): unknown => part.kind === 'member' && part.key.kind === 'literal' && part.key.value
  const names = [...plan.views.values(), ...defined]
    .flatMap(partsOf)
    .flatMap((part) => (part.kind === 'member' && keyOf(part.of) === 'data' ? String(keyOf(part)) : []))
  const members = Array.from(new Set(['title', ...names]), (name) => {
    const values = entries.map(({ data }) => data[name])
    const type = /^(?:weight|rank)$/.test(name) ? typeOf([...values, 0]) : typeOf(values)
    return `${keyFor(name)}${name === 'title' && values.every(Boolean) ? '' : '?'}: ${type}`
  })
  plan.defineType('Fields', 'content', `{ ${members} }`, 'The front matter that the views read.')
}
