import { claim } from '../../code/names.js'
import type { KnownPage } from './known-page.js'
import type { Survey } from './survey.js'

/** Pages of one structure, which share a mock-up. */
export interface Kind {
  /** Of its mock-up and its view. */
  name: string
  shows: 'entry' | 'list' | 'terms'
  pages: KnownPage[]
}

/** With the frame's and that of a body's parts, that makes ten mock-ups. Pages of rarer forms are kept as they were built. */
const MOST_KINDS = 8

/** Sorts pages into kinds, the commonest first. An entry's page takes its kind's name. */
export function kindsOf({ entryPages, listPages, termsPages }: Survey): Kind[] {
  const groups = new Map<string, Kind>()
  const add = (shows: Kind['shows'], name: string, page: KnownPage, form = page.form): void => {
    const key = `${shows} ${shows === 'entry' ? name : ''} ${form}`
    if (!groups.get(key)?.pages.push(page)) groups.set(key, { name, shows, pages: [page] })
  }
  for (const page of entryPages) add('entry', page.page.kind, page)
  // All the pages of one list are of the form of its first.
  let form = ''
  for (const page of listPages) add('list', page.page.kind, page, page.page.number === 1 ? (form = page.form) : form)
  for (const page of termsPages) add('terms', 'terms', page)

  const names = new Set(['frame', 'content', 'feeds', 'redirects', 'components', 'prose', 'parts'])
  const isOneList = ({ pages }: Kind): boolean => pages.every(({ page }) => page.kind === pages[0]!.page.kind)
  return [...groups.values()]
    .sort((a, b) => b.pages.length - a.pages.length)
    .slice(0, MOST_KINDS)
    .map((kind) => {
      const own = kind.pages[0]!.page.url === '/' ? 'home' : kind.pages[0]!.page.url.match(/[a-z][a-z-]*/)?.[0]
      const wanted = kind.shows === 'list' && !isOneList(kind) ? 'list' : kind.name
      const name = claim(names, kind.pages.length === 1 && own ? [wanted, own, wanted] : [wanted])
      if (kind.shows === 'entry') for (const { page } of kind.pages) page.kind = name
      return { ...kind, name }
    })
}
