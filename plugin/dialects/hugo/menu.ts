import type { HugoPage } from './page.js'

/** Each page's place in Hugo's order: by weight, then newest first, then by title. Only a menu asks for it. */
export function ranksOf(pages: readonly HugoPage[]): () => Map<HugoPage, number> {
  let ranks: Map<HugoPage, number> | undefined
  const weight = ({ fields }: HugoPage): number => Number(fields.weight) || Number.MAX_SAFE_INTEGER
  const time = ({ dates }: HugoPage): number => dates.date?.getTime() ?? Number.MIN_SAFE_INTEGER
  const title = ({ fields }: HugoPage): string => String(fields.linktitle ?? fields.title ?? '')
  const compare = (a: HugoPage, b: HugoPage): number =>
    weight(a) - weight(b) || time(b) - time(a) || title(a).localeCompare(title(b), 'en')
  return () => (ranks ??= new Map(pages.toSorted(compare).map((page, rank) => [page, rank])))
}
