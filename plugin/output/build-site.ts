import { LinkCheck } from '../features/link-check.js'
import type { SampleFinder } from '../features/sample-text.js'
import { SEARCH_FOLDER } from '../features/search-index.js'
import { forbidsIndexing } from '../features/sitemap/noindex.js'
import { mayBeListed } from '../features/sitemap/sitemap.js'
import { Renderer } from '../pages/renderer.js'
import type { Route } from '../pages/routes.js'
import type { Site } from '../pages/site.js'
import type { Problems } from '../report/problems.js'
import { reportLinks, stageSearchIndex } from './finish-site.js'
import { stageCopy, stageData, type Folders } from './folder/stage-file.js'
import { renderPages } from './render-pages.js'
import { recordOf } from './shards/shard-record.js'
import { isInShard, RECORD, type Shard } from './shards/shard.js'
import type { Workers } from './threads/workers.js'
import type { Timings } from './timings.js'

/** What a build is asked to do with a site whose views have run. */
export interface Job {
  site: Site
  /** Where files go. A check has nowhere. */
  folders: Folders | undefined
  workers: Workers | undefined
  problems: Problems
  timings: Timings
  /** The files that the bundler made. */
  bundled: ReadonlySet<string>
  /** Those that it makes while pages are, which are ours to write. */
  lateFiles: ReadonlyMap<string, string | Uint8Array>
  copiesPublic: boolean
  samples: SampleFinder | undefined
  /** To make only a share of the pages: which share, and all that was read, by path or URL. */
  shard: (Shard & { sources: ReadonlyMap<string, unknown> }) | undefined
  onProgress(done: number, total: number): void
}

const IMAGES_AT_ONCE = 4

/** Stages a whole site or a shard of it, and gives the number of pages. What is wrong ends up in `problems`. */
export async function buildSite(job: Job): Promise<number> {
  const { site, folders, problems, timings, shard, samples } = job
  const { options, project } = site.settings
  const share = [...site.routes.values()].filter(({ path }) => !shard || isInShard(path, shard))
  const pages = share.map(({ path }) => path)
  // The sitemap comes last, since a page may prove to forbid indexing. A shard's lists all, and `merge` mends it.
  const { sitemap } = site
  const routes = sitemap && !shard ? share.filter(({ view }) => view !== sitemap.view) : share
  const unlisted = new Set<Route>()
  const links = new LinkCheck((path) => site.has(path), project.warn)
  let done = 0

  await renderPages({
    ...job,
    routes,
    renderer: new Renderer(site),
    onPage(route, page, time) {
      if (page?.found) links.addPage(route, page.found)
      if (sitemap && page && mayBeListed(route) && forbidsIndexing(page.data)) unlisted.add(route)
      if (page?.tree) samples?.visit(page.tree)
      timings.addPage(route.view, time)
      job.onProgress(++done, routes.length)
    },
  })
  const canStage = folders && !problems.areFatal(false)
  if (canStage && sitemap && !shard) for (const [path, text] of sitemap.files(unlisted)) stageData(folders, path, text)
  timings.end('pages')

  if (canStage) await stageFiles(job, folders)
  timings.end('assets and images')

  if (shard) {
    if (canStage) stageData(folders, RECORD, JSON.stringify(recordOf(job, pages, links, unlisted)))
    return pages.length
  }
  const index = options.search && canStage ? new Set(await stageSearchIndex(folders, pages)) : undefined
  if (index) timings.end('search index')
  const isIndexed = (path: string): boolean =>
    index?.has(path) ?? (Boolean(options.search) && path.startsWith(SEARCH_FOLDER))
  reportLinks(
    links.openLinks,
    (path) => site.has(`/${path}`) || job.bundled.has(path) || isIndexed(path),
    links.ids,
    options.links,
    problems,
  )
  timings.end('link check')
  return pages.length
}

async function stageFiles(
  { site, shard, copiesPublic, bundled, lateFiles, problems }: Job,
  folders: Folders,
): Promise<void> {
  for (const [path, data] of lateFiles) if (!bundled.has(path)) stageData(folders, path, data)
  const publicFiles = copiesPublic && (shard?.index ?? 1) === 1 ? site.publicFiles : []
  // The lanes share one iterator, so each takes the next file when it is free.
  const queue = new Map([...site.assets.files, ...publicFiles]).entries()
  const lane = async (): Promise<void> => {
    for (const [path, file] of queue) {
      const source = typeof file === 'string' ? file : await file().catch((error: unknown) => problems.addThrown(error))
      if (source && !bundled.has(path)) stageCopy(folders, path, source)
    }
  }
  const results = await Promise.allSettled(Array.from({ length: IMAGES_AT_ONCE }, lane))
  for (const result of results) if (result.status === 'rejected') throw result.reason
}
