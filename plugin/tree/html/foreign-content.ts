import type { Element } from 'hast'
import { getAttr } from '../attributes.js'

/** How a parser reads the tags at some place. The last two are places in MathML where some tags are not MathML. */
export type Context = 'html' | 'svg' | 'math' | 'math-text' | 'annotation'

/** The void elements that a browser reads as HTML wherever they stand. It would take `</br>` for a second `<br>`. */
const ALWAYS_HTML = new Set(['br', 'embed', 'hr', 'img', 'meta'])
const HOLDS_HTML = new Set(['foreignobject', 'desc', 'title'])
const MATH_TEXT = new Set(['mi', 'mo', 'mn', 'ms', 'mtext'])

/** The context of an element's children if a parser reads it as SVG or MathML, and nothing if it reads it as HTML. */
export function contextInside(element: Element, context: Context): Context | undefined {
  const name = element.tagName.toLowerCase()
  if (ALWAYS_HTML.has(name)) return undefined
  if (context === 'html' || (context === 'math-text' && name !== 'mglyph' && name !== 'malignmark'))
    return name === 'svg' || name === 'math' ? name : undefined
  if (context === 'svg') return HOLDS_HTML.has(name) ? 'html' : 'svg'
  if (context === 'annotation' && name === 'svg') return 'svg'
  if (name !== 'annotation-xml') return MATH_TEXT.has(name) ? 'math-text' : 'math'
  return /^(?:text\/html|application\/xhtml\+xml)$/i.test(getAttr(element, 'encoding') ?? '') ? 'html' : 'annotation'
}
