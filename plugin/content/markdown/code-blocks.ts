import type { Element, RootContent } from 'hast'
import { classesOf } from '../../tree/attributes.js'
import { freeze } from '../../tree/children.js'
import { foldOf, withFold, type Fold, type Sought } from '../../tree/fold.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import type { CodeBlock, Highlighted } from './highlight/blocks.js'

/** A block to highlight, and its elements. */
export interface CodeElements extends CodeBlock {
  pre: Element
  inner: Element
}

/** The kinds of element in highlighted code, but for their colours. */
const SPANS = [['line'], ['line', 'highlighted'], undefined].map((className): Element => ({
  type: 'element',
  tagName: 'span',
  properties: { className },
  children: [],
}))

/** The blocks to highlight among a body's notable elements. */
export function codeBlocksIn(notable: readonly Element[]): CodeElements[] {
  return notable.flatMap((pre) => {
    const [inner, other] = pre.tagName === 'pre' ? pre.children : []
    if (inner?.type !== 'element' || inner.tagName !== 'code' || other) return []
    const [text, more] = inner.children
    const classes = classesOf(inner)
    const written = classes.find((name) => name.startsWith('language-'))?.slice('language-'.length)
    // Maths is left for a typesetter, and a block in HTML that has attributes of its own, for its author's script.
    const attributeCount = Object.keys({ ...pre.properties, ...inner.properties }).length
    const isAuthors =
      !foldOf(pre) && !inner.data && (attributeCount > 1 || classes.length > 1 || (attributeCount > 0 && !written))
    if (written === 'math' || isAuthors || more || (text && text.type !== 'text')) return []
    const language = /^[\w#+.-]*/.exec(written ?? '')![0].toLowerCase()
    return { pre, inner, language, code: text?.value.replace(/\n$/, '') ?? '' }
  })
}

/** Puts the highlighted code in a block that is not frozen yet. */
export function showHighlighted({ pre, inner }: CodeElements, { properties, html }: Highlighted): void {
  const { tagName, position, data } = inner
  const code = withFold<Element>({ type: 'element', tagName, properties: inner.properties }, new HighlightedFold(html))
  pre.properties = { ...properties, ...pre.properties }
  pre.children = [freeze(Object.assign(code, { position }, data && { data }))]
}

class HighlightedFold implements Fold {
  private made: RootContent[] | undefined

  constructor(private readonly html: string) {}

  get children(): RootContent[] {
    return (this.made ??= parseMarkup(this.html, { kind: 'code' }, 'fragment').children)
  }

  holds(sought: Sought): boolean {
    if ((sought.tagName ?? 'span') !== 'span') return false
    return sought.attributeNames.includes('style') || SPANS.some((span) => sought.matches(span))
  }

  write(): string {
    return this.html
  }
}
