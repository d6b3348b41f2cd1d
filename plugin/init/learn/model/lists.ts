import type { Entry } from '../../../content/entries/entry.js'
import { selectionFor, selectionsOf, type Selection } from './selections.js'
import type { Series } from './series.js'
import { taxonomiesOf, type Taxonomy } from './taxonomies.js'

/** A list of entries that is no term's. */
interface KnownList {
  series: Series
  selection: Selection
  kind: string
  title: string
}

/** What the built lists of a site are lists of. */
export interface Lists {
  lists: KnownList[]
  taxonomies: Taxonomy[]
  selections: Selection[]
  /** The entries of the home page's paged list, or else of the longest, or else those that have dates. */
  posts: Selection | undefined
}

/** Tells which entries each built list shows. One that fits no selection and no term is left out. */
export function explainLists(
  built: readonly Series[],
  entries: readonly Entry[],
  titleOf: (series: Series) => string,
): Lists {
  // An archive may be longer than the home page's list, by the pages that are no posts.
  const reachOf = ({ url, size, urls }: Series): number => (url === '/' && size ? Number.MAX_SAFE_INTEGER : urls.length)
  const all = built.toSorted((a, b) => reachOf(b) - reachOf(a))
  const selections = selectionsOf(entries)
  const posts =
    all.map(({ urls }) => selectionFor(urls, selections)).find((each) => each?.entries.every(({ date }) => date)) ??
    selections.find(({ test }) => test.includes('entry.date'))
  // Terms may also gather pages that are no posts.
  const wider = selections.filter(({ test, order }) => order === posts?.order && test.startsWith('entry.url'))
  const taxonomies = posts ? taxonomiesOf([posts, ...wider], all) : []

  const ofTerms = new Set(taxonomies.flatMap(({ series }) => [...series.values()]))
  const lists = all.flatMap((series): KnownList | [] => {
    const selection = !ofTerms.has(series) && selectionFor(series.urls, [...(posts ? [posts] : []), ...selections])
    return selection ? { series, selection, kind: series.url === '/' ? 'home' : 'list', title: titleOf(series) } : []
  })
  return { lists, taxonomies, selections, posts }
}
