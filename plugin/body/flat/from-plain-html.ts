import { MAX_DEPTH } from '../../report/limits.js'
import { valueIn } from '../../tree/attributes.js'
import { FlatTree, Hole, Row, USUAL_NAMES, type Flat } from './flat-tree.js'
import { isStartTagHole } from './holes.js'
import { BY_FIRST_LETTER, CODE, IS_HEADING, IS_VOID, LINK, ROOT } from './usual-names.js'

/** The rest of a start tag whose attributes are just as `writeStartTag` would write them. */
const ATTRIBUTES = /(?: [a-z]+(?:="[^"&<>]*(?:&(?:amp|quot);[^"&<>]*)*")?)+>/y
const TO_THE_WEB = /<a href="https?:\/\//y
const LANGUAGE = /^language-([\w+#.-]+)$/
const [SPACE, SLASH, CLOSE] = [' ', '/', '>'].map((each) => each.charCodeAt(0))
const MOST_ROWS = 8192
// Not shared with `flattenWire`: the columns for ids and places are never written here, and must stay 0.
const rows = new Int32Array(MOST_ROWS * Row.size)

/**
 * The tree that `flattenWire` would give, from the HTML that the parser wrote for Markdown with no raw HTML in it. It
 * lacks only the nodes' places. If any tag is not plainly as we would write it, there is none.
 */
export function flattenPlainHtml(html: string): Flat | undefined {
  const flat: Flat = { html, rows, names: [], ids: [], extras: new Map(), lacksPlaces: true }
  const tree = new FlatTree(flat)
  let [count, parent, depth] = [1, 0, 0]
  open(0, ROOT!, 0, 0, 0)
  for (let start = html.indexOf('<'), end; start >= 0; start = html.indexOf('<', end)) {
    if (html.charCodeAt(start + 1) === SLASH) {
      end = start + '</>'.length + tree.nameOf(parent).length
      close(parent, count - 1, start, end)
      parent = tree.get(parent, Row.parent)
      depth--
      continue
    }
    const name = nameAt(html, start + 1)
    if (name === undefined || count === MOST_ROWS || depth === MAX_DEPTH) return undefined
    ATTRIBUTES.lastIndex = end = start + 1 + USUAL_NAMES[name]!.length
    const hasAttributes = html.charCodeAt(end) === SPACE
    if (hasAttributes && !ATTRIBUTES.test(html)) return undefined
    end = hasAttributes ? ATTRIBUTES.lastIndex : end + 1
    const rank = count++
    open(rank, name, parent, start, end)
    if (hasAttributes && name === CODE && !noteLanguage(tree, rank)) return undefined
    if (IS_HEADING[name] || (hasAttributes && isHole(tree, rank))) tree.set(rank, Row.hole, Hole.startTag)
    if (IS_VOID[name]) close(rank, rank, end, end)
    else {
      parent = rank
      depth++
    }
  }
  close(0, count - 1, html.length, html.length)
  flat.rows = rows.slice(0, count * Row.size)
  return flat
}

function open(rank: number, name: number, parent: number, start: number, inner: number): void {
  const at = rank * Row.size
  rows[at + Row.name] = name
  rows[at + Row.parent] = parent
  rows[at + Row.start] = start
  rows[at + Row.inner] = inner
  rows[at + Row.hole] = Hole.none
}

function close(rank: number, last: number, innerEnd: number, end: number): void {
  const at = rank * Row.size
  rows[at + Row.last] = last
  rows[at + Row.innerEnd] = innerEnd
  rows[at + Row.end] = end
}

function nameAt(html: string, at: number): number | undefined {
  for (const number of BY_FIRST_LETTER[html.charCodeAt(at)]!) {
    const name = USUAL_NAMES[number]!
    const next = html.charCodeAt(at + name.length)
    if ((next === CLOSE || next === SPACE) && html.startsWith(name, at)) return number
  }
  return undefined
}

function isHole(tree: FlatTree, rank: number): boolean {
  if (tree.get(rank, Row.name) !== LINK || !tree.hasOnlyHref(rank)) return isStartTagHole(tree.attributesOf(rank))
  TO_THE_WEB.lastIndex = tree.get(rank, Row.start)
  return !TO_THE_WEB.test(tree.html)
}

/** Gives a fence's `<code>` the `data` that the parser's tree has, and says whether its class told that. */
function noteLanguage(tree: FlatTree, rank: number): boolean {
  const language = LANGUAGE.exec(valueIn(tree.attributesOf(rank), 'class') ?? '')?.[1]
  if (language) tree.flat.extras.set(rank, `{"data":{"lang":"${language}"}}`)
  return language !== undefined
}
