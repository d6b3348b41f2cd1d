import { setImmediate as nextTurn } from 'node:timers/promises'
import { Body } from '../content/body.js'
import type { Problems } from '../pages/problems.js'
import type { RenderedPage, Renderer } from '../pages/renderer.js'
import type { Route } from '../pages/routes.js'
import type { View } from '../pages/view.js'
import { startTracing } from '../rules/apply-rules.js'
import type { Helpers, StagedPage } from './helpers.js'
import { stageData, type Folders } from './stage-file.js'

/** What it takes to make a build's pages. */
export interface PageRun {
  renderer: Renderer
  routes: readonly Route[]
  /** Where pages go. A check has nowhere. */
  folders: Folders | undefined
  helpers: Helpers | undefined
  problems: Problems
  /** Is shown each page, with the milliseconds that it took, before the page is let go. */
  onPage(route: Route, page: RenderedPage | undefined, time: number): void
}

const BATCH = 48
const BATCHES_AHEAD = 3

/**
 * Makes pages in batches, and lets each go once it is written. Helpers render the bodies of the batches ahead and write
 * those behind; when they have enough to do, the main thread does that work itself.
 */
export async function renderPages(run: PageRun): Promise<void> {
  const { routes, folders, helpers, problems, renderer } = run
  const { markdown } = renderer.site.settings.project
  const batches = Array.from({ length: Math.ceil(routes.length / BATCH) }, (_, index) =>
    routes.slice(index * BATCH, (index + 1) * BATCH),
  )
  const ahead = new Map<readonly Route[], Promise<(string | undefined)[]>>()
  const usesBodies = new Set<View>()
  const writes = new Set<Promise<void>>()
  let failure: unknown
  let view: View | undefined

  for (const [index, batch] of batches.entries()) {
    for (const next of helpers ? batches.slice(index + 1, index + 1 + BATCHES_AHEAD * helpers.count) : []) {
      if (helpers!.areBusy || ahead.has(next) || !next.every((route) => usesBodies.has(route.view) && bodyOf(route)))
        continue
      ahead.set(
        next,
        helpers!.render(
          next.map((route) => bodyOf(route)!),
          markdown,
        ),
      )
    }
    const bodies = await ahead.get(batch)
    ahead.delete(batch)

    const pages: StagedPage[] = []
    for (const [position, route] of batch.entries()) {
      if (route.view !== view) startTracing()
      view = route.view
      const start = performance.now()
      const reads = Body.reads
      let page: RenderedPage | undefined
      try {
        if (bodies?.[position] !== undefined) bodyOf(route)!.accept(bodies[position])
        const rendered = renderer.render(route)
        page = rendered instanceof Promise ? await rendered : rendered
        pages.push([route.path, page.data])
      } catch (error) {
        problems.addThrown(error, route)
      }
      if (Body.reads > reads) usesBodies.add(view)
      run.onPage(route, page, performance.now() - start)
    }

    // A build that has failed goes on only to find its other errors.
    if (folders && !problems.areFatal(false)) {
      if (!helpers || helpers.areBusy) for (const [path, data] of pages) stageData(folders, path, data)
      else {
        const write: Promise<void> = helpers
          .stage(folders, pages)
          .catch((error: unknown) => void (failure ??= error))
          .finally(() => writes.delete(write))
        writes.add(write)
      }
    }
    await nextTurn()
    if (failure) break
  }
  await Promise.all([...writes, ...ahead.values()])
  if (failure) throw failure
}

function bodyOf({ item }: Route): Body | undefined {
  const { body } = item as { body?: unknown }
  return body instanceof Body ? body : undefined
}
