import type { Entry } from '../../../content/entries/entry.js'
import type { Page } from '../../../content/entries/paginate.js'
import type { Term } from '../../../content/entries/taxonomy.js'
import { pathOf, squash, textIn, trailsIn, type Piece, type Tag } from '../induce/tag.js'
import type { BodyPlace, Pair } from '../old/find-bodies.js'
import type { ListPlace } from '../old/find-runs.js'
import type { BuiltPage } from '../old/old-output.js'

/** A page as the new site's code has it. */
export interface SitePage extends Partial<Page<Entry>> {
  kind: string
  url: string
  title: string
  entry?: Entry | undefined
  terms?: Term<Entry>[] | undefined
  /** Those of all the pages of its list. */
  urls?: string[] | undefined
  /** How many items those pages have. */
  total?: number | undefined
}

/** A built page that we know the making of. */
export interface KnownPage {
  built: BuiltPage
  page: SitePage
  /** Pages of one form share a mock-up. */
  form: string
  /** The trails to its body, its title or its items. */
  anchors: (readonly Tag[])[]
  /** What stood in the place of its body. */
  oldBody?: Piece[] | undefined
}

/** An entry's page. Its body is replaced with a slot. */
export function entryPageOf({ entry, page }: Pair, { trail, start, end }: BodyPlace): KnownPage {
  const sample = { name: 'p', attrs: {}, children: ['The body goes here.'] }
  const slot: Tag = { name: 'div', attrs: {}, children: [sample], slot: 'post.body' }
  const oldBody = trail.at(-1)!.children.splice(start, end - start, slot)
  const title = String(entry.data.title ?? '')
  const isTitle = (each: readonly Tag[]): boolean =>
    /^h[12]$/.test(each.at(-1)!.name) && squash(textIn(each.at(-1)!)) === squash(title)
  const heading = [...trailsIn(page.top)].findLast(isTitle)
  const anchors = [[...trail, slot], ...(heading && title ? [heading] : [])]
  return { built: page, page: { kind: 'page', url: entry.url, title, entry }, form: pathOf(trail), anchors, oldBody }
}

/** The page of a list. `own` is what it would be as an entry's page. */
export function listPageOf(
  built: BuiltPage,
  page: SitePage,
  { trails }: ListPlace,
  own: KnownPage | undefined,
): KnownPage {
  const slot = own?.anchors[0]!.at(-1)
  if (slot) slot.slot = 'page.entry?.body ?? null'
  const [first] = trails
  return {
    built,
    page,
    form: `${pathOf(first!.slice(0, -1))} ${first!.at(-1)!.name}`,
    anchors: [...trails, ...(own?.anchors ?? [])],
  }
}
