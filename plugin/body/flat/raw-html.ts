import type { Comment, Element } from 'hast'
import { Token } from 'parse5'
import { HOLDS_BLOCKS } from '../../tree/html/element-kinds.js'
import { fragmentParser, nodesInBody, nodesOf } from '../../tree/html/parse-html.js'
import type { HtmlParser } from '../../tree/html/parser.js'
import { FlatTree, Row, type Flat } from './flat-tree.js'
import { flattenNodes, type Run } from './from-nodes.js'

/** A part of what the HTML parser was given. */
interface Piece {
  /** Where it starts there, and in the Markdown's HTML. */
  offset: number
  start: number
  /** The blocks for which the parser got only a mark. */
  passed: Run | undefined
}

// No comment in a file can start with this: the parser replaces a NUL.
const STRAY = '\0'
const WHOLE_PAGE = /^\s*<(?:!doctype|html)/i

/** The tree of an entry that is HTML. It may be a whole page, whose head has no place inside a layout. */
export function flattenHtml(text: string, linesBefore: number): Flat {
  const parser = bodyParser()
  if (!WHOLE_PAGE.test(text)) parser.tokenizer.write(text, true)
  return flattenNodes(WHOLE_PAGE.test(text) ? nodesInBody(text) : nodesOf(parser.getFragment(), text), (node) => {
    markIfStray(node)
    for (const point of node.position ? [node.position.start, node.position.end] : []) point.line += linesBefore
    return undefined
  })
}

/**
 * Markdown's tree with its raw HTML parsed. A tag may open in one block and close in another, so the HTML parser gets
 * all in order. But where it would only give back a run of blocks as they are, it gets a mark for them instead.
 */
export function withRawHtmlParsed(flat: Flat): Flat {
  const tree = new FlatTree(flat)
  const last = tree.lastIn(0)
  const nextRaw = (rank: number): number => {
    while (rank <= last && tree.nameOf(rank) !== '#raw') rank++
    return rank
  }
  let raw = nextRaw(1)
  if (raw > last) return flat

  const parser = bodyParser()
  const pieces: Piece[] = []
  let text = ''
  let done = 0
  const give = (end: number, passed?: Run): void => {
    const given = passed ? '<!---->' : tree.html.slice(done, end)
    pieces.push({ offset: text.length, start: done, passed })
    parser.tokenizer.write(given, false)
    text += given
    done = end
  }
  for (let rank = 1; rank <= last; rank = tree.lastIn(rank) + 1) {
    if (raw < rank) raw = nextRaw(rank)
    if (tree.lastIn(rank) >= raw) continue
    give(tree.get(rank, Row.start))
    if (!parser.isBetweenBlocks) continue
    const from = rank
    while (tree.lastIn(rank) < last && tree.lastIn(tree.lastIn(rank) + 1) < raw) rank = tree.lastIn(rank) + 1
    give(tree.get(rank, Row.end), { tree, from, to: rank })
  }
  give(tree.html.length)
  parser.tokenizer.write('', true)

  const locator = new Locator(tree)
  return flattenNodes(nodesOf(parser.getFragment(), text), (node) => {
    markIfStray(node)
    const at = node.position?.start.offset
    if (at === undefined) return undefined
    const { offset, start, passed } = pieces[lastAtMost(at, pieces.length, (index) => pieces[index]!.offset)]!
    return passed && node.type === 'comment' ? passed : void locator.place(node, start + at - offset)
  })
}

/** Finds the place in the Markdown of nodes that were parsed from its HTML. */
class Locator {
  /** How far the lines of a piece of raw HTML have been counted. Its nodes come in order, so each goes on from there. */
  private counted = { rank: -1, line: 0, lineStart: 0, lineEnd: 0 }

  constructor(private readonly tree: FlatTree) {}

  place(node: Element | Comment, offset: number): void {
    const { tree } = this
    const rank = lastAtMost(offset, tree.lastIn(0) + 1, (each) => tree.get(each, Row.start))
    const first = tree.get(rank, Row.start)
    if (tree.nameOf(rank) !== '#raw') {
      const data = first === offset && tree.extraOf(rank)?.data
      if (data) node.data = data
      node.position = tree.positionOf(rank)
      return
    }
    if (this.counted.rank !== rank || this.counted.lineStart > offset) {
      const { line, column } = tree.positionOf(rank).start
      this.counted = { rank, line, lineStart: first - column + 1, lineEnd: tree.html.indexOf('\n', first) }
    }
    const { counted } = this
    while (counted.lineEnd >= 0 && counted.lineEnd < offset) {
      counted.line++
      counted.lineStart = counted.lineEnd + 1
      counted.lineEnd = tree.html.indexOf('\n', counted.lineStart)
    }
    const point = { line: counted.line, column: offset - counted.lineStart + 1 }
    node.position = { start: point, end: point }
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

function markIfStray(node: Element | Comment): void {
  if (node.type === 'comment' && node.value.startsWith(STRAY))
    Object.assign(node, { value: '', data: { strayEndTag: node.value.slice(STRAY.length) } })
}

/** Of `count` numbers that never fall, the index of the last that is at most `most`. */
function lastAtMost(most: number, count: number, numberAt: (index: number) => number): number {
  let low = 0
  let high = count - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (numberAt(middle) <= most) low = middle
    else high = middle - 1
  }
  return low
}
