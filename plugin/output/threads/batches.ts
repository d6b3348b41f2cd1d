import type { BodyFile } from '../../body/body-reader.js'
import { Body } from '../../body/body.js'
import type { Route } from '../../pages/routes.js'
import type { View } from '../../pages/view.js'
import type { Workers } from './workers.js'

/** Some pages of one view. */
interface Batch {
  view: View
  routes: Route[]
  bodies: BodyFile[]
  /** Whether the workers have been asked for the bodies. */
  isAsked: boolean
}

const SIZE = 64
const AHEAD_PER_THREAD = 6

/**
 * Hands out a build's routes in batches, in an order that keeps every thread at work. A view with too few pages to fill
 * a batch still follows all of the views before it, since it may sum up what their rules have gathered.
 */
export class Batches {
  /** The views whose pages have been seen to use their bodies. Only those are worth rendering ahead. */
  readonly readsBodies: Set<View> = new Set()
  /** The batches not yet begun, last first. */
  private readonly waiting: Batch[]

  constructor(
    routes: readonly Route[],
    private readonly workers: Workers | undefined,
  ) {
    const byView = batchesByView(routes)
    this.waiting = (workers ? interleaved(byView) : byView.flat()).reverse()
  }

  /** The next batch: the first in order, unless a worker is still at its bodies and there is other work to do. */
  next(): Batch | undefined {
    const { workers, waiting } = this
    if (!workers || waiting.length === 0) return waiting.pop()
    for (const batch of waiting.slice(-AHEAD_PER_THREAD * workers.count).reverse()) {
      if (batch.isAsked || !this.readsBodies.has(batch.view)) continue
      // A body that is there already may be another view's, which will take it.
      batch.isAsked = !batch.bodies.some((file) => workers.has(file))
      workers.render(batch.bodies)
    }
    const isFree = ({ bodies }: Batch): boolean => !bodies.some((file) => workers.waitFor(file))
    if (isFree(waiting.at(-1)!)) return waiting.pop()
    // Lists come first: to read bodies too, the main thread must warm up a parser of its own.
    const list = waiting.findLastIndex((batch) => isFull(batch) && batch.bodies.length === 0)
    const other = list < 0 ? waiting.findLastIndex((batch) => isFull(batch) && isFree(batch)) : list
    return other < 0 ? waiting.pop() : waiting.splice(other, 1)[0]
  }
}

/** The body of the entry that a page shows, if it shows one. */
export function bodyOf({ item }: Route): Body | undefined {
  const { body } = item as { body?: unknown }
  return body instanceof Body ? body : undefined
}

function isFull({ routes }: Batch): boolean {
  return routes.length === SIZE
}

function batchesByView(routes: readonly Route[]): Batch[][] {
  const byView = new Map<View, Batch[]>()
  for (const route of routes) {
    const { view } = route
    if (!byView.has(view)) byView.set(view, [])
    const batches = byView.get(view)!
    if (batches.length === 0 || isFull(batches.at(-1)!)) batches.push({ view, routes: [], bodies: [], isAsked: false })
    const batch = batches.at(-1)!
    const body = bodyOf(route)
    batch.routes.push(route)
    if (body) batch.bodies.push(body.file)
  }
  return [...byView.values()]
}

/**
 * Spreads each view's batches over the whole build. Workers have little to do for lists, and would idle if those came
 * in a row. And V8 compiles code for the shapes of node that it has met, so it would compile again for a late view.
 */
function interleaved(byView: Batch[][]): Batch[] {
  let latest = 0
  const placed = byView.flatMap((batches) =>
    batches.map((batch, index) => {
      const at = isFull(batches[0]!) ? index / batches.length : latest
      latest = Math.max(latest, at)
      return { batch, at }
    }),
  )
  return placed.sort((a, b) => a.at - b.at).map(({ batch }) => batch)
}
