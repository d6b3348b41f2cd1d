import { topOf } from '../../../select/outline.js'
import { toQuery } from '../../../select/selector.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import type { PagePlan } from '../page-plan.js'
import { claim } from '../../code/names.js'
import type { List } from './plan-list.js'
import { rulesCode } from './plan.js'

/** A list with the name of its data file, and the number of pages that use it. */
export interface NamedList {
  name: string
  pages: number
}

/** Makes one list of those that several pages have. */
export function shareLists(pages: readonly PagePlan[]): void {
  // A menu that marks the current page also serves the pages that it has no item for, but not the other way round.
  const all = pages
    .flatMap(({ lists }) => [...lists.values()])
    .sort((a, b) => Number(needsUrl(b)) - Number(needsUrl(a)))
  const byText = new Map<string, List[]>()
  for (const list of all) byText.set(textKey(list), [...(byText.get(textKey(list)) ?? []), list])

  for (const page of pages) {
    for (const [first, own] of page.lists) {
      for (const list of byText.get(textKey(own))!) {
        const isElsewhere = list !== own && [...page.lists.values()].includes(list)
        if (list === own || (!isElsewhere && matchesJust(list, own, page) && page.adopt(first, list))) break
      }
    }
  }
}

/** Gives each list its data file. */
export function nameLists(pages: readonly PagePlan[]): Map<List, NamedList> {
  const named = new Map<List, NamedList>()
  const taken = new Set(['site'])
  for (const page of pages) {
    for (const list of listsOf(page)) {
      // Lists with the same data and other markup, as a header's and a footer's links may be, still share a file.
      const twin = [...named].find(([other]) => isTwin(list, other))
      const entry = named.get(list) ?? { name: twin?.[1].name ?? claim(taken, list.names), pages: 0 }
      entry.pages++
      named.set(list, entry)
    }
  }
  return named
}

/** A page's lists, from its top down. */
export function listsOf({ lists }: PagePlan): List[] {
  return [...lists].sort(([a], [b]) => a.order - b.order).map(([, list]) => list)
}

/** Whether a list's rules read the URL of the page. */
export function needsUrl(list: List): boolean {
  return rulesCode(list.rules('')).some((code) => code.includes(' === url && '))
}

function isTwin(a: List, b: List): boolean {
  const isMenu = a.items.some(({ url }) => String(url).startsWith('/'))
  const isNamesake = a.names[0] === b.names[0] && topOf(a.heads[0]!) !== topOf(b.heads[0]!)
  return (isMenu || isNamesake) && JSON.stringify(a.items) === JSON.stringify(b.items)
}

function textKey({ heads }: List): string {
  return heads.map(({ node }) => collapse(textOf(node))).join('\n')
}

/** Another page's selector might leave this page the same by matching something else. */
function matchesJust(list: List, own: List, { mockUp }: PagePlan): boolean {
  const matches = toQuery(
    list
      .rules('')
      .map(({ selector }) => selector)
      .join(),
  ).spots(mockUp.region)
  const parent = own.heads[0]!.parent
  return own.heads.every((head) => matches.includes(head)) && matches.every((spot) => spot.parent === parent)
}
