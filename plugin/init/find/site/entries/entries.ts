import type { Entry } from '../../../../content/entries/entry.js'
import { partsOf, type Expr } from '../../../plan/expression.js'
import { keyFor, typeOf } from '../../../plan/print.js'
import type { SitePlan } from '../../../plan/site-plan.js'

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
