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
  /** Whether it is settled which thread renders the bodies. */
  isAssigned: boolean
}

const SIZE = 64
const AHEAD_PER_THREAD = 6

/**
 * Hands out a build's routes in batches, and has workers render the bodies of those ahead. The order is always that of
 * the routes, since rules and components may keep state: timing decides only which thread renders a body.
 */
export class Batches {
  /** The views whose pages have been seen to use their bodies. Only those are worth rendering ahead. */
  readonly readsBodies: Set<View> = new Set()
  /** The batches not yet begun. */
  private readonly waiting: Batch[] = []

  constructor(
    routes: readonly Route[],
    private readonly workers: Workers | undefined,
  ) {
    for (const route of routes) {
      const { view } = route
      let batch = this.waiting.at(-1)
      if (batch?.view !== view || batch.routes.length === SIZE)
        this.waiting.push((batch = { view, routes: [], bodies: [], isAssigned: false }))
      const body = bodyOf(route)
      batch.routes.push(route)
      if (body) batch.bodies.push(body.file)
    }
  }

  /** The next batch. */
  next(): Batch | undefined {
    if (this.workers) this.assignAhead(this.workers)
    return this.waiting.shift()
  }

  private assignAhead(workers: Workers): void {
    const ahead = this.waiting.slice(0, AHEAD_PER_THREAD * workers.count)
    let areBehind = ahead[0]?.bodies.some((file) => workers.waitFor(file))
    for (const batch of ahead) {
      if (batch.isAssigned || !this.readsBodies.has(batch.view)) continue
      // A body that is there already may be another view's, which will take it.
      batch.isAssigned = !batch.bodies.some((file) => workers.has(file))
      // Workers that keep the main thread waiting leave a batch to it, and catch up meanwhile.
      if (areBehind && batch.isAssigned) areBehind = false
      else workers.render(batch.bodies)
    }
  }
}

/** The body of the entry that a page shows, if it shows one. */
export function bodyOf({ item }: Route): Body | undefined {
  const { body } = item as { body?: unknown }
  return body instanceof Body ? body : undefined
}
