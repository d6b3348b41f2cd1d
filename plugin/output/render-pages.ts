import { setImmediate as nextTurn } from 'node:timers/promises'
import type { RenderedPage } from '../pages/feature.js'
import type { Renderer } from '../pages/renderer.js'
import type { Route } from '../pages/routes.js'
import type { View } from '../pages/view.js'
import type { Problems } from '../report/problems.js'
import { startTracing } from '../rules/step.js'
import type { Folders } from './folder/stage-file.js'
import { batchesOf, bodyOf } from './threads/batches.js'
import { stagePages, type PageTask } from './threads/worker-tasks.js'
import type { Workers } from './threads/workers.js'

/** What it takes to make a build's pages. */
export interface PageRun {
  renderer: Renderer
  routes: readonly Route[]
  /** Where pages go. A check has nowhere. */
  folders: Folders | undefined
  workers: Workers | undefined
  problems: Problems
  /** Is shown each page, with the milliseconds that it took, before the page is let go. */
  onPage(this: void, route: Route, page: RenderedPage | undefined, time: number): void
}

/**
 * Makes pages in batches, and lets each go once it is written. Workers render the bodies of the batches ahead and write
 * those behind. When they fall behind, the main thread takes over the writing, and a share of the bodies.
 */
export async function renderPages(run: PageRun): Promise<void> {
  const { folders, workers, problems } = run
  const readsBodies = new Set<View>()
  const { bodies } = run.renderer.site.settings.project
  const seen = new Set<View>()
  const writes = new Set<Promise<void>>()
  let failure: unknown

  for (const { view, routes } of batchesOf(run.routes, workers, readsBodies)) {
    if (failure) break
    if (!seen.has(view)) startTracing()
    seen.add(view)
    const { uses } = bodies
    const pages = await renderBatch(routes, run)
    if (bodies.uses > uses) readsBodies.add(view)

    // A build that has failed goes on only to find its other errors.
    if (folders && !problems.areFatal(false)) {
      if (!workers?.canTake(pages)) stagePages({ folders, pages })
      else {
        const write: Promise<void> = workers
          .stage({ folders, pages })
          .catch((error: unknown) => void (failure ??= error))
          .finally(() => writes.delete(write))
        writes.add(write)
      }
    }
    await nextTurn()
  }
  await Promise.all(writes)
  if (failure) throw failure
}

async function renderBatch(
  batch: Route[],
  { renderer, workers, problems, onPage }: PageRun,
): Promise<PageTask['pages']> {
  const pages: PageTask['pages'] = []
  for (const route of batch) {
    const body = workers && bodyOf(route)
    const underWay = body && workers.waitFor(body.file)
    if (underWay) await underWay
    const start = performance.now()
    let page: RenderedPage | undefined
    problems.making = route.url
    try {
      body?.offer(workers!.take(body.file))
      const rendered = renderer.render(route)
      page = rendered instanceof Promise ? await rendered : rendered
      pages.push([route.path, page.data])
    } catch (error) {
      problems.addThrown(error, route)
    }
    body?.offer(undefined)
    onPage(route, page, performance.now() - start)
  }
  problems.making = undefined
  return pages
}
