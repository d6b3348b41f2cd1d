import type { Element } from 'hast'
import type { Position } from '../../tree/origin.js'

/** An element of Markdown's, or a piece of raw HTML, in the HTML that was written for it. */
export interface Span {
  offset: number
  position: Position | undefined
  data?: Element['data']
  /** For raw HTML, where it ends. */
  end?: number
}

/** Finds the place in a file of the nodes that are read from some HTML. A node of raw HTML knows only where it starts. */
export class Places {
  /** How far the lines of a piece of raw HTML have been counted. Its nodes come in order, so each goes on from there. */
  private counted = { span: undefined as Span | undefined, line: 0, lineStart: 0, lineEnd: 0 }

  /** `lineInFile` is for a text whose lines are not the file's. */
  constructor(
    private readonly html: string,
    readonly spans: readonly Span[],
    private readonly lineInFile: (line: number) => number = (line) => line,
  ) {}

  /** What is known of the node whose start tag is at an offset. */
  at(offset: number): Pick<Span, 'position' | 'data'> | undefined {
    const span = this.spanAt(offset)
    if (!span?.position) return span?.offset === offset ? span : undefined
    const { start, end } = span.end === undefined ? span.position : this.withinRaw(span, span.position, offset)
    const position = {
      start: { line: this.lineInFile(start.line), column: start.column },
      end: { line: this.lineInFile(end.line), column: end.column },
    }
    return { position, data: span.offset === offset ? span.data : undefined }
  }

  /** The last that starts at an offset or before it. */
  private spanAt(offset: number): Span | undefined {
    let [low, high] = [0, this.spans.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.spans[middle]!.offset <= offset) low = middle + 1
      else high = middle
    }
    return this.spans[low - 1]
  }

  private withinRaw(span: Span, { start }: Position, offset: number): Position {
    const { html } = this
    if (this.counted.span !== span || this.counted.lineStart > offset) {
      const lineStart = span.offset - start.column + 1
      this.counted = { span, line: start.line, lineStart, lineEnd: html.indexOf('\n', span.offset) }
    }
    const { counted } = this
    while (counted.lineEnd >= 0 && counted.lineEnd < offset) {
      counted.line++
      counted.lineStart = counted.lineEnd + 1
      counted.lineEnd = html.indexOf('\n', counted.lineStart)
    }
    const point = { line: counted.line, column: offset - counted.lineStart + 1 }
    return { start: point, end: point }
  }
}
