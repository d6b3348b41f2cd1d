import type { Position } from '../../tree/origin.js'
import { numberOfName, Row, type Extra, type Flat, type Hole } from './flat-tree.js'

/** How far a tree had got, so that what was added since can be taken back. */
interface Progress {
  html: string
  count: number
}

/** Gathers the HTML and the rows of a flat tree. Its root is open from the start. */
export class FlatBuilder {
  html = ''
  count = 0
  private rows = new Int32Array(128 * Row.size)
  private readonly names: string[] = []
  private readonly extras = new Map<number, string>()

  constructor() {
    this.open('#root', 0, 0, 0)
  }

  get progress(): Progress {
    return { html: this.html, count: this.count }
  }

  /** Starts the row of a node whose start tag is, or will be, between two offsets, and gives its rank. */
  open(name: string, parent: number, start: number, inner: number): number {
    const at = this.count * Row.size
    if (at === this.rows.length) {
      const { rows } = this
      ;(this.rows = new Int32Array(4 * at)).set(rows)
    }
    const { rows } = this
    rows[at + Row.name] = numberOfName(name, this.names)
    rows[at + Row.parent] = parent
    rows[at + Row.start] = start
    rows[at + Row.inner] = inner
    return this.count++
  }

  /** Ends a node's row, once all inside it have theirs. */
  close(rank: number, innerEnd: number, end: number): void {
    const at = rank * Row.size
    this.rows[at + Row.last] = this.count - 1
    this.rows[at + Row.innerEnd] = innerEnd
    this.rows[at + Row.end] = end
  }

  setHole(rank: number, hole: Hole): void {
    this.rows[rank * Row.size + Row.hole] = hole
  }

  /** Notes where a node was written, and what it has that its HTML does not say. */
  describe(rank: number, position: Position | undefined, extra: Extra | undefined): void {
    if (extra) this.extras.set(rank, JSON.stringify(extra))
    if (!position) return
    const { start, end } = position
    this.rows.set([start.line, start.column, end.line, end.column], rank * Row.size + Row.line)
  }

  backTo({ html, count }: Progress): void {
    this.rows.fill(0, count * Row.size, this.count * Row.size)
    while (this.count > count) this.extras.delete(--this.count)
    this.html = html
  }

  finish(): Flat {
    const { html, names, extras } = this
    this.close(0, html.length, html.length)
    return { html, rows: this.rows.slice(0, this.count * Row.size), names, ids: [], extras }
  }
}
