import type { Comment, Element, Root, RootContent } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { attributesOf, checkAttributeName, checkTagName, getAttr, type Attribute } from '../attributes.js'
import { childrenOf } from '../children.js'
import { toNodes, type Content } from '../content.js'
import { escapeAttribute, escapeComment, escapeScript, escapeStyle, escapeText } from '../escape.js'
import { foldOf, type HoleWriter, type LazyTag } from '../fold.js'
import { Markup, type Raw } from '../markup.js'
import { locationOf, originOf } from '../origin.js'
import { textOf } from '../text-of.js'
import { isScriptUrl, refuseScriptUrl } from '../urls/script-url.js'
import { isXml } from '../xml/namespaces.js'
import { VOID } from './element-kinds.js'
import { contextInside, type Context } from './foreign-content.js'

declare module 'hast' {
  interface CommentData {
    /** Marks the place of an end tag in an entry that closes nothing of the entry's. hast has no node for one. */
    strayEndTag?: string | undefined
  }
  interface ElementData {
    /** For a void element: the attribute that is to hold its page's URL. Without that, the element is left out. */
    pageUrlIn?: 'href' | 'content' | undefined
  }
}

type Kind = 'plain' | 'void' | 'foreign' | 'preformatted' | 'plaintext' | 'text' | 'unescaped'

const KINDS = new Map<string, Kind>([
  ...[...VOID].map((name) => [name, 'void'] as const),
  ...['svg', 'math'].map((name) => [name, 'foreign'] as const),
  ['plaintext', 'plaintext'],
  ...['pre', 'listing'].map((name) => [name, 'preformatted'] as const),
  ...['title', 'textarea'].map((name) => [name, 'text'] as const),
  ...['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes'].map((name) => [name, 'unescaped'] as const),
])

/**
 * Writes trees as HTML. A frozen element cannot change, so it is written once and its string is kept: a page costs
 * what its rules changed. Pages extend this to rewrite URLs on the way.
 */
export class HtmlWriter {
  /** In SVG and MathML no element is void, and all text is escaped. */
  protected context: Context = 'html'
  private isInKept = false
  private readonly kept = new WeakMap<Element, string>()
  private readonly holes: HoleWriter = {
    nodes: (nodes) => this.nodes(nodes),
    startTag: (element) => this.startTag(element),
    accepts: (tagName, attribute, tag) => this.accepts(tagName, attribute, tag),
  }
  /** Each `<plaintext>` so far: as it was written, and as it may be if nothing follows it. */
  private plaintexts: WeakMap<Element, { closed: string; open: string }> | undefined

  /** The HTML of some content. */
  write(content: Content): string {
    this.context = 'html'
    this.isInKept = false
    const nodes = toNodes(content)
    const html = this.nodes(nodes)
    return this.plaintexts ? this.withOpenEnd(html, nodes) : html
  }

  protected nodes(nodes: readonly RootContent[]): string {
    let html = ''
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      if (node.type === 'text') html += escapeText(node.value)
      else if (node.type === 'element') html += this.anyElement(node)
      else if (node.type === 'raw') html += node instanceof Markup ? this.inside(node.parse()) : this.raw(node)
      else if (node.type === 'comment') html += this.comment(node)
      else if (node.type === 'doctype') html += node.data?.written ?? '<!DOCTYPE html>'
      // A user's step may have put any content among an element's children.
      else html += this.nodes(toNodes(node))
    }
    return html
  }

  private anyElement(element: Element): string {
    return this.isInKept || !Object.isFrozen(element) ? this.element(element) : this.frozen(element)
  }

  private inside(parent: Element | Root): string {
    const fold = this.context === 'html' ? foldOf(parent) : undefined
    return fold ? fold.write(this.holes) : this.nodes(childrenOf(parent))
  }

  protected comment({ value, data }: Comment): string {
    return data?.strayEndTag ? `</${data.strayEndTag}>` : `<!--${escapeComment(value)}-->`
  }

  protected frozen(element: Element): string {
    if (this.context !== 'html') return this.element(element)
    let html = this.kept.get(element)
    if (html === undefined) this.kept.set(element, (html = this.whole(element)))
    return html
  }

  /** Writes an element that is about to be kept. Nothing inside it needs keeping as well. */
  protected whole(element: Element): string {
    this.isInKept = true
    const html = this.element(element)
    this.isInKept = false
    return html
  }

  protected element(element: Element): string {
    const kind = kindOf(element.tagName)
    if (this.context !== 'html' || kind === 'foreign') return this.foreign(element, kind)
    return this.html(element, kind)
  }

  private foreign(element: Element, kind: Kind): string {
    const { tagName } = element
    const { context } = this
    const inside = contextInside(element, context)
    const children = childrenOf(element)
    this.context = inside ?? 'html'
    const isCss = tagName === 'style' && !children.some(({ type }) => type === 'element' || type === 'comment')
    const html = inside
      ? `${this.startTag(element)}${isCss ? escapeText(this.css(textOf(children), element)) : this.nodes(children)}</${tagName}>`
      : this.html(element, kind)
    this.context = context
    return html
  }

  private html(element: Element, kind: Kind): string {
    const { tagName } = element
    const start = this.startTag(element)
    if (kind === 'plaintext') return this.plaintext(element, start)
    if (kind === 'void') {
      if (awaitsPageUrl(element)) return ''
      if (element.children.length === 0) return start
      if (!isXml(element)) throw cannotHoldContent(element)
    }
    let inner: string
    if (kind === 'unescaped') inner = this.unescaped(element)
    else inner = kind === 'text' ? escapeText(textOf(element)) : this.inside(element)
    // A browser drops the first newline of these, so one that is meant needs another before it.
    if ((kind === 'preformatted' || tagName === 'textarea') && inner.startsWith('\n')) inner = `\n${inner}`
    return `${start}${inner}</${tagName}>`
  }

  protected startTag(element: Element): string {
    return writeStartTag(element.tagName, this.attributes(element))
  }

  protected accepts(_tagName: string, _attribute: Attribute, _tag: LazyTag): boolean {
    return true
  }

  protected attributes(element: Element): Attribute[] {
    const attributes = attributesOf(element)
    for (const { 0: name, 1: value } of attributes) {
      if (isXml(element)) checkAttributeName(name)
      if (value !== true && isScriptUrl(name, value) && !this.mayRun(element, name, value)) {
        refuseScriptUrl(name, value, locationOf(element))
      }
    }
    return attributes
  }

  /** Whether a `javascript:` URL may stay: only where it was written as markup. */
  protected mayRun(element: Element, name: string, value: string): boolean {
    const parsed = originOf(element)?.node
    return parsed?.type === 'element' && getAttr(parsed, name) === value
  }

  /** HTML that a rehype plugin made. */
  protected raw(node: Raw): string {
    return node.value
  }

  protected css(text: string, _element: Element): string {
    return text
  }

  /** Whether a script or a style has the text that it had as markup. */
  protected isAsWritten(element: Element, name: string): boolean {
    const parsed = originOf(element)?.node
    return parsed?.type === 'element' && parsed.tagName === name && textOf(parsed) === textOf(element)
  }

  private unescaped(element: Element): string {
    const name = element.tagName.toLowerCase()
    const text = name === 'style' ? this.css(textOf(element), element) : textOf(element)
    const isSafe = !text.toLowerCase().includes(`</${name}`) || (element.data?.hasFalseEnd && text === textOf(element))
    if (this.isAsWritten(element, name) && isSafe) return text
    if (name === 'script') return escapeScript(text)
    return name === 'style' ? escapeStyle(text) : escapeText(text)
  }

  /** Nothing ends a `<plaintext>`, so it is written as a `<pre>`, which looks the same, until it proves to be last. */
  private plaintext(element: Element, start: string): string {
    const text = textOf(element)
    const closed = `<pre${start.slice('<plaintext'.length)}\n${escapeText(text)}</pre>`
    ;(this.plaintexts ??= new WeakMap()).set(element, { closed, open: start + text })
    return closed
  }

  private withOpenEnd(html: string, nodes: readonly RootContent[]): string {
    let endTags = ''
    for (
      let last = nodes.at(-1);
      last?.type === 'element' && last.tagName !== 'noscript';
      last = childrenOf(last).at(-1)
    ) {
      const { closed, open } = this.plaintexts!.get(last) ?? {}
      if (closed) return html.slice(0, -(closed + endTags).length) + open
      endTags += `</${last.tagName}>`
    }
    return html
  }
}

const writer = new HtmlWriter()

/**
 * Writes content as a string of HTML.
 * @example toHtml(['a < b', h('br')]) // → 'a &lt; b<br>'
 */
export function toHtml(content: Content): string {
  return writer.write(content)
}

/** A start tag with its attributes. */
export function writeStartTag(tagName: string, attributes: readonly Attribute[]): string {
  let tag = `<${tagName}`
  for (const { 0: name, 1: value } of attributes)
    tag += value === true ? ` ${name}` : ` ${name}="${escapeAttribute(value)}"`
  return `${tag}>`
}

/** Whether an element is written as its start tag, its children as they would be anywhere, and any end tag. */
export function isWrittenPlainly({ tagName, children: [first], content }: Element): boolean {
  const kind = kindOf(tagName)
  if (kind === 'preformatted') return first?.type !== 'text' || !first.value.startsWith('\n')
  return !content && (kind === 'plain' || kind === 'void')
}

/** Whether an element is still without the URL of its page. A rule may have given it another meanwhile. */
export function awaitsPageUrl(element: Element): boolean {
  const name = element.data?.pageUrlIn
  return name !== undefined && getAttr(element, name) === undefined
}

function kindOf(tagName: string): Kind {
  let kind = KINDS.get(tagName)
  if (kind) return kind
  // A parser takes odd names such as `o:p` or `a@b.c`, and they must be written back. Only a name that could end its tag is refused.
  if (!/^[^\s/>!?][^\t\n\f\r />]*$/.test(tagName)) checkTagName(tagName)
  KINDS.set(tagName, (kind = KINDS.get(tagName.toLowerCase()) ?? 'plain'))
  return kind
}

function cannotHoldContent(element: Element): CreaseworkError {
  return new CreaseworkError(`<${element.tagName}> cannot hold content in HTML`, {
    at: locationOf(element),
    hint: 'Set one of its attributes with setAttr(), or write XML with toXml().',
  })
}
