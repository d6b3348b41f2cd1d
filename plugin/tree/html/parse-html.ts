import type { Element, ElementContent, Root, RootContent } from 'hast'
import { defaultTreeAdapter, html as names, type DefaultTreeAdapterTypes as Parsed, type Token } from 'parse5'
import { CreaseworkError, describe } from '../../report/error.js'
import { checkTagCount, MAX_DEPTH, MAX_SIZE, tooDeep, tooLarge } from '../../report/limits.js'
import { propertiesOf } from '../attributes.js'
import { freeze, rootOf } from '../children.js'
import { setOrigin, type Position } from '../origin.js'
import type { MarkupSource } from '../source.js'
import { HtmlParser } from './parser.js'

declare module 'hast' {
  interface DoctypeData {
    /** The doctype as written. An old one puts a browser in the mode that the designer saw. */
    written?: string | undefined
  }
  interface ElementData {
    /** Marks a `<script>` or the like whose text seems to hold its end tag, where a parser reads on. */
    hasFalseEnd?: boolean | undefined
  }
}

type Point = Position['start']

const PROLOGUE = /(?:\s+|<!--[^]*?-->|<\?[^>]*>)*/y
const DOCUMENT_START = /<(?:!doctype|html|head|body|frameset)[\s/>]/iy
const START: Point = { line: 1, column: 1, offset: 0 }
const treeAdapter: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  // In place, where parse5's own makes a copy.
  updateNodeSourceCodeLocation({ sourceCodeLocation: location }, { endLine, endCol, endOffset, endTag }) {
    location!.endLine = endLine!
    location!.endCol = endCol!
    location!.endOffset = endOffset!
    if (endTag) (location as Token.ElementLocation).endTag = endTag
  },
}
// With scripting on, a `<noscript>` ends where it does for most readers, and an `<img>` in one does not end the head.
const OPTIONS = { sourceCodeLocationInfo: true, scriptingEnabled: true, treeAdapter }

/**
 * Parses a whole document or a fragment, even a lone `<tr>`.
 * @example toHtml(parseHtml('<tr><td>One')) // → '<tr><td>One</td></tr>'
 */
export function parseHtml(markup: string): Root {
  return parseMarkup(markup, { kind: 'code' })
}

/**
 * Turns a string into markup. Nothing in it is escaped, so it must be trusted.
 * @example toHtml(h('p', '<b>', html('<b>bold</b>'))) // → '<p>&lt;b&gt;<b>bold</b></p>'
 */
export function html(markup: string): Root {
  return parseHtml(markup)
}

/** Parses HTML from a source into a frozen tree whose nodes know where they were written. */
export function parseMarkup(markup: string, source: MarkupSource, form?: 'document' | 'fragment'): Root {
  if (typeof markup !== 'string') throw new CreaseworkError(`Expected a string of HTML, but got ${describe(markup)}`)
  const at = source.file ? { file: source.file } : undefined
  if (markup.length > MAX_SIZE) throw tooLarge(at)
  checkTagCount(markup, at)
  const text = markup.replace(/^\uFEFF/, '')
  try {
    const fragment = (form ? form === 'fragment' : !startsAsDocument(text)) ? parseFragment(text, true) : undefined
    // A mock-up may leave out the tags before its `<body>`.
    const isDocument = !fragment || (fragment.hasMetDocumentTag && source.kind === 'layout')
    const parsed = isDocument ? HtmlParser.parse<Parsed.DefaultTreeAdapterMap>(text, OPTIONS) : fragment.getFragment()
    const tree = rootOf(nodesOf(parsed, text, source))
    tree.data = { quirksMode: 'mode' in parsed && parsed.mode !== names.DOCUMENT_MODE.NO_QUIRKS }
    const end = { line: text.split('\n').length, column: text.length - text.lastIndexOf('\n'), offset: text.length }
    tree.position = { start: { ...START }, end }
    setOrigin(tree, source)
    return freeze(tree)
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(at) : error
  }
}

function startsAsDocument(text: string): boolean {
  PROLOGUE.lastIndex = 0
  DOCUMENT_START.lastIndex = PROLOGUE.exec(text)![0].length
  return DOCUMENT_START.test(text)
}

/** A parser for a fragment that is given in pieces, to its tokenizer. In a `<template>`, even a lone row is read. */
export function fragmentParser(scriptingEnabled = true, context: 'template' | 'div' = 'template'): HtmlParser {
  const around = treeAdapter.createElement(context, names.NS.HTML, [])
  return HtmlParser.getFragmentParser(around, { ...OPTIONS, scriptingEnabled }) as HtmlParser
}

/** The nodes that a parser made of some text. They are not frozen yet, and have no origin unless `source` is given. */
export function nodesOf(parsed: Parsed.ParentNode, text: string, source?: MarkupSource): RootContent[] {
  return new Converter(text, source).nodes(parsed, 1)
}

/** The part of a whole document's text from the first node of its `<body>` on, and where that starts. */
export function bodyOfPage(text: string): { html: string; start: Point } {
  const { childNodes } = HtmlParser.parse<Parsed.DefaultTreeAdapterMap>(text, OPTIONS)
  const page = childNodes.find(({ nodeName }) => nodeName === 'html') as Parsed.Element
  const body = page.childNodes.findLast((node) => 'tagName' in node) as Parsed.Element
  const [first] = nodesOf(body, text, { kind: 'code' }).flatMap(({ position }) => position?.start ?? [])
  return first ? { html: text.slice(first.offset), start: first } : { html: '', start: START }
}

function parseFragment(text: string, scriptingEnabled: boolean): HtmlParser {
  const parser = fragmentParser(scriptingEnabled)
  parser.tokenizer.write(text, true)
  return parser
}

/** Makes hast of parse5's nodes. hast-util-from-parse5 would read `<a.b>` as a selector, and `height="007"` as 7. */
class Converter {
  private latest: Token.Location | undefined

  /** `start` is where the text stands in its file, if it is that of a `<noscript>`. */
  constructor(
    private readonly text: string,
    private readonly source: MarkupSource | undefined,
    private readonly start: Point = START,
  ) {}

  nodes(parent: Parsed.ParentNode, depth: number): RootContent[] {
    if (depth > MAX_DEPTH + 1 && parent.childNodes.length > 0) throw new RangeError('Too deep')
    const { source } = this
    const nodes: RootContent[] = []
    for (const parsed of parent.childNodes) {
      // The end tag of a `<noscript>` within another would end both.
      if (this.start !== START && 'tagName' in parsed && parsed.tagName === 'noscript') {
        for (const node of this.nodes(parsed, depth + 1)) nodes.push(node)
        continue
      }
      // An element that the parser copied, to mend bad nesting, has no place, but its URLs are the file's all the same.
      const location = parsed.sourceCodeLocation ?? ('attrs' in parsed && parsed.attrs[0] ? this.latest : undefined)
      this.latest = location ?? this.latest
      const node = this.node(parsed, depth)
      if (location && (source || node.type !== 'text')) node.position = this.positionOf(location)
      if (source && (node.type !== 'text' || source.kind === 'layout')) setOrigin(node, source)
      nodes.push(node)
    }
    return nodes
  }

  private node(parsed: Parsed.ChildNode, depth: number): RootContent {
    if ('tagName' in parsed) return this.element(parsed, depth)
    if (parsed.nodeName === '#text') return { type: 'text', value: parsed.value }
    if (parsed.nodeName === '#comment') return { type: 'comment', value: parsed.data }
    const written = this.text.slice(parsed.sourceCodeLocation?.startOffset, parsed.sourceCodeLocation?.endOffset)
    return written.endsWith('>') ? { type: 'doctype', data: { written } } : { type: 'doctype' }
  }

  private element(parsed: Parsed.Element | Parsed.Template, depth: number): Element {
    const { tagName, namespaceURI, attrs, sourceCodeLocation: location } = parsed
    const properties = propertiesOf(
      attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
      namespaceURI === names.NS.SVG,
    )
    const isHtml = namespaceURI === names.NS.HTML
    const children =
      isHtml && tagName === 'noscript' ? this.insideNoscript(location!, depth + 1) : this.nodes(parsed, depth + 1)
    const element: Element = { type: 'element', tagName, properties, children: children as ElementContent[] }
    if ('content' in parsed) element.content = rootOf(this.nodes(parsed.content, depth + 1))
    const [first] = children
    const isRawText = isHtml && names.hasUnescapedText(tagName, false)
    if (isRawText && location?.endTag && first?.type === 'text' && first.value.toLowerCase().includes(`</${tagName}`))
      element.data = { hasFalseEnd: true }
    return element
  }

  /** What a `<noscript>` holds is parsed by itself, so that rules reach it, and nothing left open in it leaks out. */
  private insideNoscript({ startTag, endTag }: Token.ElementLocation, depth: number): RootContent[] {
    const text = this.text.slice(startTag!.endOffset, endTag?.startOffset)
    const converter = new Converter(text, this.source, this.positionOf(startTag!).end)
    return converter.nodes(parseFragment(text, false).getFragment(), depth)
  }

  private positionOf({ startLine, startCol, startOffset, endLine, endCol, endOffset }: Token.Location): Position {
    return { start: this.pointAt(startLine, startCol, startOffset), end: this.pointAt(endLine, endCol, endOffset) }
  }

  private pointAt(line: number, column: number, offset: number): Point {
    const { start } = this
    return {
      line: start.line + line - 1,
      column: line === 1 ? start.column + column - 1 : column,
      offset: start.offset! + offset,
    }
  }
}
