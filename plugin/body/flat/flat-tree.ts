import type { Element, Properties } from 'hast'
import type { Attribute } from '../../tree/attributes.js'
import { unescaped } from '../../tree/escape.js'
import type { Position } from '../../tree/origin.js'

/**
 * The numbers that describe a node. Its rank is its place in document order, and `last` is that of the last node in it.
 * `start` to `end` is its HTML, and `inner` to `innerEnd` that of its children. Text has no row: it is what lies between.
 */
export const enum Row {
  name,
  parent,
  last,
  start,
  inner,
  innerEnd,
  end,
  hole,
  /** Counts from 1 in `ids`. */
  id,
  /** These four are 0 if the parser made the node up. */
  line,
  column,
  endLine,
  endColumn,
  size,
}

/** How much of a node a page must write itself, and cannot take from the HTML. */
export const enum Hole {
  none,
  startTag,
  whole,
}

/** The names that every tree knows by number. */
const USUAL_NAMES: readonly string[] = (
  '#root #comment p a code em strong li ul ol pre h1 h2 h3 h4 h5 h6 blockquote ' +
  'img br hr input table thead tbody tr th td del sup sub section span div'
).split(' ')
const USUAL_NUMBERS = new Map(USUAL_NAMES.map((name, number) => [name, number]))

/** What a node has that its HTML does not say. */
export interface Extra {
  data?: Element['data']
  /** Those of SVG, whose names differ from HTML's. */
  properties?: Properties
}

/** A tree as its HTML and a table of its nodes. It is a few pieces of plain data, so a worker sends it cheaply. */
export interface Flat {
  html: string
  rows: Int32Array
  /** The names that follow the usual ones. */
  names: string[]
  /** The ids that were given to nodes after their HTML was written. */
  ids: string[]
  /** By rank, as JSON, since few are ever asked for. */
  extras: Map<number, string>
  /** Set if the rows have no lines and columns. */
  lacksPlaces?: boolean
}

const FENCE = /<pre><code class="language-([^\s"]+)">/y
const LINK_START = '<a href="'
const [SPACE, EQUALS, CLOSE] = [' ', '=', '>'].map((each) => each.charCodeAt(0))

/** Reads a flat tree. Rank 0 is its root. */
export class FlatTree {
  readonly html: string
  private readonly rows: Int32Array

  /** `latePositionOf` is for one that lacks its places. */
  constructor(
    readonly flat: Flat,
    private readonly latePositionOf?: (rank: number) => Position,
  ) {
    this.html = flat.html
    this.rows = flat.rows
  }

  get(rank: number, column: Row): number {
    return this.rows[rank * Row.size + column]!
  }

  set(rank: number, column: Row, value: number): void {
    this.rows[rank * Row.size + column] = value
  }

  nameOf(rank: number): string {
    const name = this.get(rank, Row.name)
    return name < USUAL_NAMES.length ? USUAL_NAMES[name]! : this.flat.names[name - USUAL_NAMES.length]!
  }

  /** The rank of the last node inside one. */
  lastIn(rank: number): number {
    return this.get(rank, Row.last)
  }

  /** The ranks of the holes, among which are all headings. */
  get holes(): number[] {
    const { rows } = this
    const ranks: number[] = []
    for (let at = Row.hole; at < rows.length; at += Row.size)
      if (rows[at] !== Hole.none) ranks.push((at - Row.hole) / Row.size)
    return ranks
  }

  /** The text between two offsets that have no tag between them. */
  textBetween(from: number, to: number): string {
    return unescaped(this.html.slice(from, to))
  }

  /** An element's attributes. Its start tag is as `writeStartTag` wrote it, so nothing has to be searched or mended. */
  attributesOf(rank: number): Attribute[] {
    const { html } = this
    const attributes: Attribute[] = []
    const end = this.get(rank, Row.inner) - 1
    for (let at = this.get(rank, Row.start) + 1 + this.nameOf(rank).length; at < end;) {
      let stop = at + 2
      for (let code; (code = html.charCodeAt(stop)) !== SPACE && code !== EQUALS && code !== CLOSE;) stop++
      const name = html.slice(at + 1, stop)
      at = html.charCodeAt(stop) === EQUALS ? html.indexOf('"', stop + 2) + 1 : stop
      attributes.push([name, at === stop || this.textBetween(stop + 2, at - 1)])
    }
    const id = this.givenIdOf(rank)
    if (id !== undefined) attributes.push(['id', id])
    return attributes
  }

  /** Whether a link's start tag has an `href` and no more. */
  hasOnlyHref(rank: number): boolean {
    const start = this.get(rank, Row.start)
    const isFirst = this.html.startsWith(LINK_START, start)
    return (
      isFirst &&
      this.html.indexOf('"', start + LINK_START.length) === this.get(rank, Row.inner) - 2 &&
      this.get(rank, Row.id) === 0
    )
  }

  /** The id that an element was given after its HTML was written. */
  givenIdOf(rank: number): string | undefined {
    const id = this.get(rank, Row.id)
    return id === 0 ? undefined : this.flat.ids[id - 1]
  }

  /** Gives an id to a hole that has none. */
  giveId(rank: number, id: string): void {
    this.set(rank, Row.id, this.flat.ids.push(id))
  }

  extraOf(rank: number): Extra | undefined {
    const json = this.flat.extras.get(rank)
    if (json !== undefined) return JSON.parse(json) as Extra
    // A fence that has only a language is known by its HTML, and nothing is kept for it.
    FENCE.lastIndex = this.get(rank, Row.start) - '<pre>'.length
    const lang = this.nameOf(rank) === 'code' && FENCE.lastIndex >= 0 ? FENCE.exec(this.html)?.[1] : undefined
    return lang === undefined ? undefined : { data: { lang: unescaped(lang) } }
  }

  /** A node's place in the file. One that the parser made up has that of the nearest before it. */
  positionOf(rank: number): Position {
    if (this.latePositionOf) return this.latePositionOf(rank)
    while (rank > 0 && this.get(rank, Row.line) === 0) rank--
    return {
      start: { line: this.get(rank, Row.line), column: this.get(rank, Row.column) },
      end: { line: this.get(rank, Row.endLine), column: this.get(rank, Row.endColumn) },
    }
  }
}

/** The number of a name in a tree that is being made. */
export function numberOfName(name: string, names: string[]): number {
  const usual = USUAL_NUMBERS.get(name)
  if (usual !== undefined) return usual
  const known = names.indexOf(name)
  return USUAL_NAMES.length + (known < 0 ? names.push(name) - 1 : known)
}
