import { setImmediate as nextTurn } from 'node:timers/promises'
import { Body } from '../content/body.js'
import type { Problems } from '../pages/problems.js'
import type { RenderedPage, Renderer } from '../pages/renderer.js'
import type { Route } from '../pages/routes.js'
import type { View } from '../pages/view.js'
import { startTracing } from '../rules/apply-rules.js'
import type { Helpers } from './helpers.js'
import type { Folders } from './stage-file.js'
import { stagePages, type PageTask } from './worker.js'

/** What it takes to make a build's pages. */
export interface PageRun {
  renderer: Renderer
  routes: readonly Route[]
  /** Where pages go. A check has nowhere. */
  folders: Folders | undefined
  helpers: Helpers | undefined
  problems: Problems
  /** Is shown each page, with the milliseconds that it took, before the page is let go. */
  onPage(this: void, route: Route, page: RenderedPage | undefined, time: number): void
}

const BATCH = 40
const BATCHES_AHEAD = 6

/**
 * Makes pages in batches, and lets each go once it is written. Helpers render the bodies of the batches ahead and write
 * those behind; when they have enough to do, the main thread does that work itself.
 */
export async function renderPages(run: PageRun): Promise<void> {
  const { folders, helpers, problems } = run
  const batches = batchesOf(run.routes)
  const readsBodies = new Set<View>()
  const writes = new Set<Promise<void>>()
  let failure: unknown

  for (const [index, batch] of batches.entries()) {
    for (const next of helpers ? batches.slice(index + 1, index + 1 + BATCHES_AHEAD * helpers.count) : []) {
      if (readsBodies.has(next[0]!.view) && !helpers!.areBusy)
        helpers!.render(next.flatMap((route) => bodyOf(route)?.file ?? []))
    }
    if (batch[0]!.view !== batches[index - 1]?.[0]!.view) startTracing()
    const reads = Body.reads
    const pages = await renderBatch(batch, run)
    if (Body.reads > reads) readsBodies.add(batch[0]!.view)

    // A build that has failed goes on only to find its other errors.
    if (folders && !problems.areFatal(false)) {
      if (!helpers || helpers.areBusy) stagePages({ folders, pages })
      else {
        const write: Promise<void> = helpers
          .stage({ folders, pages })
          .catch((error: unknown) => void (failure ??= error))
          .finally(() => writes.delete(write))
        writes.add(write)
      }
    }
    await nextTurn()
    if (failure) break
  }
  await Promise.all(writes)
  if (failure) throw failure
}

async function renderBatch(
  batch: Route[],
  { renderer, helpers, problems, onPage }: PageRun,
): Promise<PageTask['pages']> {
  const pages: PageTask['pages'] = []
  for (const route of batch) {
    const body = helpers && bodyOf(route)
    const underWay = body && helpers.waitFor(body.file)
    if (underWay) await underWay
    const start = performance.now()
    let page: RenderedPage | undefined
    try {
      const html = body && helpers.take(body.file)
      if (html !== undefined) body!.accept(html)
      const rendered = renderer.render(route)
      page = rendered instanceof Promise ? await rendered : rendered
      pages.push([route.path, page.data])
    } catch (error) {
      problems.addThrown(error, route)
    }
    onPage(route, page, performance.now() - start)
  }
  return pages
}

/** The routes in order, in batches that each have one view. */
function batchesOf(routes: readonly Route[]): Route[][] {
  const batches: Route[][] = []
  for (const route of routes) {
    const last = batches.at(-1)
    if (last && last.length < BATCH && last[0]!.view === route.view) last.push(route)
    else batches.push([route])
  }
  return batches
}

function bodyOf({ item }: Route): Body | undefined {
  const { body } = item as { body?: unknown }
  return body instanceof Body ? body : undefined
}
