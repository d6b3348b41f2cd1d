import type { View } from '../pages/view.js'
import { showLocation } from '../report/location.js'

interface Total {
  time: number
  pages: number
}

/** Where a build's time goes, by phase and by view. */
export class Timings {
  private readonly phases = new Map<string, number>()
  private readonly views = new Map<View, Total>()
  private last: number

  /** `start` is on the clock of `performance.now()`. */
  constructor(readonly start: number) {
    this.last = start
  }

  /** Ends a phase that began when the last one ended. */
  end(phase: string): void {
    const now = performance.now()
    this.phases.set(phase, (this.phases.get(phase) ?? 0) + now - this.last)
    this.last = now
  }

  /** Counts a page of a view. */
  addPage(view: View, time: number): void {
    add(this.views, view, { time, pages: 1 })
  }

  /** Two tables, for a person. */
  toString(): string {
    const named = new Map<string, Total>()
    for (const [{ location, items }, each] of this.views) {
      add(named, location ? showLocation({ ...location, column: undefined }) : items[0]!.url, each)
    }
    const total = this.last - this.start
    const width = Math.max(...[...this.phases.keys(), ...named.keys()].map((name) => name.length))
    const row = (name: string, time: number): string =>
      `  ${name.padEnd(width)} ${time.toFixed(0).padStart(7)} ms ${((100 * time) / total).toFixed(0).padStart(3)}%`
    const views = [...named].sort(([, a], [, b]) => b.time - a.time)
    return [
      'Time by phase',
      ...Array.from(this.phases, ([name, time]) => row(name, time)),
      'Time by view, on the main thread',
      ...views.map(
        ([name, { time, pages }]) =>
          `${row(name, time)}  ${pages} ${pages === 1 ? 'page' : 'pages'}, ${(time / pages).toFixed(2)} ms each`,
      ),
    ].join('\n')
  }
}

function add<Key>(totals: Map<Key, Total>, key: Key, { time, pages }: Total): void {
  const before = totals.get(key)
  totals.set(key, { time: time + (before?.time ?? 0), pages: pages + (before?.pages ?? 0) })
}
