import type { Element, Root, RootContent } from 'hast'
import { Token } from 'parse5'
import { childrenOf, rootOf } from '../../tree/children.js'
import { HOLDS_BLOCKS } from '../../tree/html/element-kinds.js'
import { fragmentParser, nodesInBody, nodesOf } from '../../tree/html/parse-html.js'
import type { HtmlParser } from '../../tree/html/parser.js'
import type { Source } from '../../tree/origin.js'
import { firstFrom, type MarkdownNodes } from './markdown-nodes.js'

/** A body's tree, and in document order its elements that may need a change. Neither are frozen yet. */
export interface Draft {
  root: Root
  notable: Element[]
}

/** Some top nodes, by their ranks, and where they start in what the HTML parser was given. */
interface Piece {
  offset: number
  from: number
  to: number
  /** Whether the parser got only a mark for them. */
  isPassed: boolean
}

// No comment in a file can start with this: the parser replaces a NUL.
const STRAY = '\0'
const WHOLE_PAGE = /^\s*<(?:!doctype|html)/i

/** The nodes of an entry that is HTML. It may be a whole page, whose head has no place inside a layout. */
export function draftOfHtml(text: string, source: Source, linesBefore: number): Draft {
  const notable: Element[] = []
  const parser = bodyParser()
  if (!WHOLE_PAGE.test(text)) parser.tokenizer.write(text, true)
  const nodes = WHOLE_PAGE.test(text) ? nodesInBody(text, source) : nodesOf(parser.getFragment(), text, source)
  const children = settle(nodes, notable, (node) => {
    for (const point of node.position ? [node.position.start, node.position.end] : []) point.line += linesBefore
    return undefined
  })
  return { root: rootOf(children), notable }
}

/**
 * The nodes of Markdown that has raw HTML in it. A tag may open in one block and close in another, so the HTML parser
 * gets all in order. But where it would only give back a run of blocks as they are, it gets a mark for them instead.
 */
export function draftWithRawHtml(nodes: MarkdownNodes, source: Source): Draft {
  const { html, raw } = nodes.parsed
  const parser = bodyParser()
  const pieces: Piece[] = []
  let text = ''
  for (let rank = 1; rank <= nodes.lastIn(0);) {
    const nextRaw = raw[firstFrom(raw, rank)] ?? Infinity
    const from = rank
    const mayPass = nodes.isElement(rank) && parser.isBetweenBlocks
    while (mayPass && rank <= nodes.lastIn(0) && nodes.lastIn(rank) < nextRaw) rank = nodes.lastIn(rank) + 1
    const isPassed = rank > from
    if (!isPassed) rank = nodes.lastIn(rank) + 1
    const given = isPassed ? '<!---->' : html.slice(nodes.startOf(from), nodes.endOf(from))
    pieces.push({ offset: text.length, from, to: rank - 1, isPassed })
    parser.tokenizer.write(given, false)
    text += given
  }
  parser.tokenizer.write(nodes.ending, true)
  text += nodes.ending

  const offsets = pieces.map(({ offset }) => offset)
  const notable: Element[] = []
  const locator = new Locator(nodes)
  const children = settle(nodesOf(parser.getFragment(), text, source), notable, (node) => {
    const at = node.position?.start.offset
    if (at === undefined) return undefined
    const { offset, from, to, isPassed } = pieces[firstFrom(offsets, at + 1) - 1]!
    if (!isPassed || node.type !== 'comment') return void locator.place(node, nodes.startOf(from) + at - offset)
    for (const element of nodes.lift(from, to)) notable.push(element)
    return nodes.siblings(from, to)
  })
  return { root: rootOf(children), notable }
}

/** Finds the place in the Markdown of nodes that were parsed from its HTML. */
class Locator {
  /** How far the lines of a piece of raw HTML have been counted. Its nodes come in order, so each goes on from there. */
  private counted = { rank: -1, offset: 0, line: 0, lineStart: 0 }

  constructor(private readonly nodes: MarkdownNodes) {}

  place(node: RootContent, offset: number): void {
    const { nodes } = this
    const rank = this.rankAt(offset)
    const { start, end } = nodes.positionOf(rank)
    if (nodes.isElement(rank)) {
      const data = node.type === 'element' && nodes.startOf(rank) === offset && nodes.dataOf(rank, node.tagName)
      if (data) node.data = data
      return void Object.assign(node.position!, { start, end })
    }
    if (this.counted.rank !== rank || this.counted.offset > offset) {
      const first = nodes.startOf(rank)
      this.counted = { rank, offset: first, line: start.line, lineStart: first - start.column + 1 }
    }
    const { counted } = this
    for (; counted.offset < offset; counted.offset++)
      if (nodes.parsed.html[counted.offset] === '\n')
        Object.assign(counted, { line: counted.line + 1, lineStart: counted.offset + 1 })
    const point = { line: counted.line, column: offset - counted.lineStart + 1 }
    Object.assign(node.position!, { start: point, end: point })
  }

  private rankAt(offset: number): number {
    let [rank, last] = [0, this.nodes.lastIn(0)]
    while (rank < last) {
      const middle = (rank + last + 1) >> 1
      if (this.nodes.startOf(middle) <= offset) rank = middle
      else last = middle - 1
    }
    return rank
  }
}

/** A parser that leaves a mark for an end tag that closes nothing here, but would close a part of the layout. */
function bodyParser(): HtmlParser {
  const parser = fragmentParser()
  parser.onTag = ({ tagName, location }, isStart) => {
    if (isStart || !HOLDS_BLOCKS.has(tagName)) return
    const { items, stackTop, currentTmplContentOrNode: parent } = parser.openElements
    if (items.slice(0, stackTop + 1).some(({ nodeName }) => nodeName === tagName)) return
    parser._appendCommentNode({ type: Token.TokenType.COMMENT, data: STRAY + tagName, location }, parent)
  }
  return parser
}

/** Shows each node to `visit`, which may give others for it, and collects the elements. */
function settle(
  nodes: readonly RootContent[],
  elements: Element[],
  visit: (node: RootContent) => RootContent[] | undefined,
): RootContent[] {
  const settled: RootContent[] = []
  const add = (node: RootContent): void => {
    const last = settled.at(-1)
    if (node.type !== 'text' || last?.type !== 'text') settled.push(node)
    else settled[settled.length - 1] = { type: 'text', value: last.value + node.value }
  }
  for (const node of nodes) {
    const isStray = node.type === 'comment' && node.value.startsWith(STRAY)
    if (isStray) Object.assign(node, { value: '', data: { strayEndTag: node.value.slice(STRAY.length) } })
    const others = visit(node)
    for (const each of others ?? [node]) add(each)
    if (others || node.type !== 'element') continue
    elements.push(node)
    const children = settle(childrenOf(node), elements, visit)
    ;(node.content ?? node).children = children as Element['children']
  }
  return settled
}
