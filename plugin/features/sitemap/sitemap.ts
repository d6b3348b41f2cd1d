import type { Feature } from '../../pages/feature.js'
import { isHtmlPath, isNotFoundPath, type Route } from '../../pages/routes.js'
import type { Site } from '../../pages/site.js'
import { View } from '../../pages/view.js'
import { forbidsIndexing, markIfNoindex } from '../noindex.js'
import { rowOf, rowsIn, sitemapFiles, sitemapPaths } from './sitemap-files.js'

/** What a shard records, if any of its pages forbid indexing: the sitemap's files, and its rows for those pages. */
export interface SitemapRecord {
  sitemap?: { address: string; paths: string[]; unlisted: string[] } | undefined
}

/** Writes `sitemap.xml` for a site whose origin is known, unless it has its own. */
export function sitemap(site: Site): Feature {
  const address = site.address!
  const unlisted = new Set<Route>()
  let candidates: Route[] = []
  let paths: string[] = []
  const filesOf = (routes: Route[]): Map<string, string> => {
    const rows = routes.toSorted((a, b) => (a.url < b.url ? -1 : 1)).map((route) => rowOf(route, address))
    return sitemapFiles(rows, address)
  }
  return {
    name: 'sitemap',
    onViews(_, routes) {
      if (routes.has('sitemap.xml') || site.publicFiles.has('sitemap.xml')) return undefined
      candidates = [...routes.values()].filter(mayBeListed)
      paths = sitemapPaths(candidates, address, () => filesOf(candidates))
      // A shard cannot know which pages of the others forbid indexing, so it lists all, and `merge` takes those out.
      let files: Map<string, string> | undefined
      const render = ({ url }: { url: string }): string | undefined => (files ??= filesOf(candidates)).get(url.slice(1))
      const pages = paths.map((path) => ({ url: `/${path}` }))
      return new View(pages, { pages, render }, site.settings.callSite)
    },
    tags: { meta: markIfNoindex },
    onPage(route, page) {
      if (paths.length > 0 && mayBeListed(route) && forbidsIndexing(page)) unlisted.add(route)
    },
    record(): SitemapRecord {
      const rows = Array.from(unlisted, (route) => rowOf(route, address)).sort()
      return rows.length > 0 ? { sitemap: { address, paths, unlisted: rows } } : {}
    },
    makeFiles: () => (paths.length > 0 ? filesOf(candidates.filter((route) => !unlisted.has(route))) : new Map()),
  }
}

/** Takes the pages that forbid indexing out of the shards' sitemap. `takeFile` removes a file, and gives its text. */
export function mergedSitemap(
  records: readonly SitemapRecord[],
  takeFile: (path: string) => string | undefined,
): Feature {
  const recorded = records.flatMap(({ sitemap }) => sitemap ?? [])
  return {
    name: 'sitemap',
    makeFiles() {
      if (!recorded[0]) return new Map()
      const { address, paths } = recorded[0]
      const unlisted = new Set(recorded.flatMap((each) => each.unlisted))
      const rows = paths.flatMap((path) => rowsIn(takeFile(path) ?? '')).filter((row) => !unlisted.has(row))
      return sitemapFiles(rows, address)
    },
  }
}

function mayBeListed({ path, view }: Route): boolean {
  return view.options.sitemap !== false && isHtmlPath(path) && !isNotFoundPath(path)
}
