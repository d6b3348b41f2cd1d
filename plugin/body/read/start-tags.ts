import { decodeHTMLAttribute } from 'entities/decode'
import { attributesOf, propertiesOf, type Attribute } from '../../tree/attributes.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { Hole } from '../flat/flat-tree.js'
import { holeOfStartTag } from '../flat/holes.js'

/** A start tag that has attributes, or is not spelled as we would write it. */
interface StartTag {
  /** Where it ends in the HTML. */
  end: number
  /** How we write it, if that is otherwise. */
  respelled: string | undefined
  hole: Hole
}

const SPACE = '[ \\t\\n\\f]'
const ATTRIBUTE = `${SPACE}+([a-zA-Z][\\w:.-]*)(?:${SPACE}*=${SPACE}*(?:"([^"\\0\\r]*)"|'([^'\\0\\r]*)'|([^\\s"'<>=\`\\0]+)(?=[\\s>])))?`
const REST_OF_TAG = new RegExp(`(?:${ATTRIBUTE})*${SPACE}*/?>`, 'y')
const EACH_ATTRIBUTE = new RegExp(ATTRIBUTE, 'g')
/** Most of a body's tags with attributes are such links. */
const REST_OF_WEB_LINK = / href="https?:\/\/[^"&<>\0\r]*">/y
/** The others recur: the class of a fence, the alignment of a cell. */
const MOST_KEPT = 2000
const known = new Map<string, Omit<StartTag, 'end'>>()

/** Reads a start tag whose name ends at some offset, unless its syntax is of a kind that only the full parser knows. */
export function readStartTag(html: string, name: string, start: number, nameEnd: number): StartTag | undefined {
  REST_OF_WEB_LINK.lastIndex = REST_OF_TAG.lastIndex = nameEnd
  if (html.startsWith('<a ', start) && REST_OF_WEB_LINK.test(html))
    return { end: REST_OF_WEB_LINK.lastIndex, respelled: undefined, hole: Hole.none }
  if (!REST_OF_TAG.test(html)) return undefined
  const end = REST_OF_TAG.lastIndex
  const written = html.slice(start, end)
  let tag = known.get(written)
  if (!tag) {
    // A slice would keep its whole body alive.
    const own = structuredClone(written)
    if (known.size === MOST_KEPT) known.clear()
    known.set(own, (tag = judge(name, own)))
  }
  return { end, respelled: tag.respelled, hole: tag.hole }
}

function judge(tagName: string, written: string): Omit<StartTag, 'end'> {
  const values = new Map<string, string>()
  for (const [, name = '', doubleQuoted, singleQuoted, bare] of written.matchAll(EACH_ATTRIBUTE))
    if (!values.has(name.toLowerCase()))
      values.set(name.toLowerCase(), decodeHTMLAttribute(doubleQuoted ?? singleQuoted ?? bare ?? ''))
  // As they will be when they are read back.
  const properties = propertiesOf([...values] as Attribute[], false)
  const attributes = attributesOf({ type: 'element', tagName, properties, children: [] })
  const ours = writeStartTag(tagName, attributes)
  return { respelled: ours === written ? undefined : ours, hole: holeOfStartTag(tagName, attributes) }
}
