import type { Comment, Element } from 'hast'
import { Token } from 'parse5'
import { HOLDS_BLOCKS } from '../../tree/html/element-kinds.js'
import { fragmentParser, nodesOf } from '../../tree/html/parse-html.js'
import type { HtmlParser } from '../../tree/html/parser.js'
import { FlatBuilder } from '../flat/flat-builder.js'
import type { Flat } from '../flat/flat-tree.js'
import { addNodes } from '../flat/from-nodes.js'
import { BlockScanner } from './block-scanner.js'
import type { Reading } from './reading.js'

// No comment in a file can start with this: the parser replaces a NUL.
const STRAY = '\0'
/** A fragment that starts with one of these is read as the inside of a table, to its end. */
const PART_OF_TABLE = /<(?:caption|col|colgroup|t[dhr]|tbody|thead|tfoot)[\s/>]/iy

/**
 * The one way from HTML to a body's tree, which is the tree that parse5 gives for it. The scanner reads all that is well
 * nested, and parse5 each block that is not.
 */
export function readHtml(reading: Reading): Flat {
  const builder = new FlatBuilder()
  const hasPlaces = readInto(builder, reading, 0)
  return { ...builder.finish(), lacksPlaces: !hasPlaces }
}

/** Says whether the places of all that it added are known. */
function readInto(builder: FlatBuilder, reading: Reading, parent: number): boolean {
  const { html, places, after } = reading
  let hasPlaces = places !== undefined
  const afterComment = (value: string, holder: number): void => {
    const inside = after?.(value)
    if (inside) hasPlaces = readInto(builder, inside, holder) && hasPlaces
  }
  const scanner = new BlockScanner(builder, reading, parent, afterComment)
  for (let start = scanner.scan(0); start < html.length;) {
    const from = start
    const { parser, end } = parseBlock(html, from, scanner.at)
    const before = (node: Element | Comment): void => {
      if (node.type === 'comment' && node.value.startsWith(STRAY))
        Object.assign(node, { value: '', data: { strayEndTag: node.value.slice(STRAY.length) } })
      const place = node.position && places?.at(from + node.position.start.offset!)
      node.position = place?.position
      if (place?.data) node.data = place.data
    }
    addNodes(builder, nodesOf(parser.getFragment(), html.slice(from, end)), parent, { before, afterComment })
    start = scanner.scan(end)
  }
  return hasPlaces
}

/** Parses from an offset, past where the scanner stopped, up to the end of a line at which nothing is left open. */
function parseBlock(html: string, start: number, stop: number): { parser: HtmlParser; end: number } {
  PART_OF_TABLE.lastIndex = start
  const isInTable = PART_OF_TABLE.test(html) && html.search(/<[a-z]/i) === start
  const parser = bodyParser(isInTable)
  let end = start
  do {
    const lineEnd = isInTable ? -1 : html.indexOf('>\n', Math.max(end, stop))
    const from = end
    end = lineEnd < 0 ? html.length : lineEnd + 1
    parser.tokenizer.write(html.slice(from, end), end === html.length)
  } while (end < html.length && !parser.isAtRest)
  return { parser, end }
}

/** A parser that leaves a mark for an end tag that closes nothing here, but would close a part of the layout. */
function bodyParser(isInTable: boolean): HtmlParser {
  const parser = fragmentParser(true, isInTable ? 'template' : 'div')
  parser.onTag = ({ tagName, location }, isStart) => {
    if (isStart || !HOLDS_BLOCKS.has(tagName)) return
    const { items, stackTop, currentTmplContentOrNode: parent } = parser.openElements
    if (items.slice(0, stackTop + 1).some(({ nodeName }) => nodeName === tagName)) return
    parser._appendCommentNode({ type: Token.TokenType.COMMENT, data: STRAY + tagName, location }, parent)
  }
  return parser
}
