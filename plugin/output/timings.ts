/** Where a build's time goes, by phase and by view. */
export class Timings {
  readonly phases: Map<string, number> = new Map()
  readonly views: Map<string, { time: number; pages: number }> = new Map()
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
  addPage(view: string, time: number): void {
    const total = this.views.get(view) ?? { time: 0, pages: 0 }
    this.views.set(view, { time: total.time + time, pages: total.pages + 1 })
  }

  /** Two tables, for a person. */
  toString(): string {
    const total = this.last - this.start
    const width = Math.max(...[...this.phases.keys(), ...this.views.keys()].map((name) => name.length))
    const row = (name: string, time: number): string =>
      `  ${name.padEnd(width)} ${time.toFixed(0).padStart(7)} ms ${((100 * time) / total).toFixed(0).padStart(3)}%`
    const views = [...this.views].sort(([, a], [, b]) => b.time - a.time)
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
