import type { BodyFile } from '../../content/markdown/body-reader.js'
import { Body } from '../../content/markdown/body.js'
import type { Route } from '../../pages/routes.js'
import type { View } from '../../pages/view.js'
import type { Workers } from './workers.js'

const SIZE = 64
const AHEAD_PER_THREAD = 5

/** Hands out a build's routes in batches, in an order that keeps every thread at work. */
export class Batches {
  /** The views whose pages have been seen to use their bodies. Only those are worth rendering ahead. */
  readonly readsBodies: Set<View> = new Set()
  /** The batches not yet begun, last first, and those whose bodies the workers have been asked for. */
  private readonly waiting: Route[][] = []
  private readonly asked: Route[][] = []

  constructor(
    routes: readonly Route[],
    private readonly workers: Workers | undefined,
  ) {
    for (const route of routes) {
      const last = this.waiting.at(-1)
      if (last && last.length < SIZE && last[0]!.view === route.view) last.push(route)
      else this.waiting.push([route])
    }
    this.waiting.reverse()
  }

  /** The next batch. `isAlone` says that the workers are behind, and should be given no part of it. */
  next(): { routes: Route[]; isAlone: boolean } | undefined {
    const { workers, waiting, asked } = this
    while (workers && asked.length < AHEAD_PER_THREAD * workers.count && waiting.length > 0) {
      if (!this.readsBodies.has(waiting.at(-1)![0]!.view)) break
      asked.push(waiting.pop()!)
      workers.render(bodyFilesOf(asked.at(-1)!))
    }
    const isReady = (routes: Route[]): boolean => !bodyFilesOf(routes).some((file) => workers!.waitFor(file))
    const isAlone = asked.length > 0 && waiting.length > 0 && !isReady(asked[0]!)
    const routes = isAlone ? this.takeOther() : (asked.shift() ?? waiting.pop())
    return routes && { routes, isAlone }
  }

  /** Lists come first: to read bodies too, the main thread must warm up a parser of its own. */
  private takeOther(): Route[] | undefined {
    const { waiting } = this
    const index = waiting.findLastIndex(([route]) => !bodyOf(route!))
    return index < 0 ? waiting.pop() : waiting.splice(index, 1)[0]
  }
}

/** The body of the entry that a page shows, if it shows one. */
export function bodyOf({ item }: Route): Body | undefined {
  const { body } = item as { body?: unknown }
  return body instanceof Body ? body : undefined
}

function bodyFilesOf(routes: Route[]): BodyFile[] {
  return routes.flatMap((route) => bodyOf(route)?.file ?? [])
}
