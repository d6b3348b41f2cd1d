import type { Element, Root, RootContent } from 'hast'
import type { SaxesTagNS } from 'saxes'
import { CreaseworkError, describe } from '../../report/error.js'
import { MAX_DEPTH, MAX_SIZE, tooDeep, tooLarge } from '../../report/limits.js'
import type { Location } from '../../report/location.js'
import { freeze } from '../children.js'
import { setOrigin } from '../origin.js'
import type { MarkupSource } from '../source.js'
import loadSaxes from './load-saxes.cjs'

const ENTITY = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')\s*>/g
const ENTITY_HINT =
  'XML knows &amp; &lt; &gt; &quot; &apos; and numbers such as &#160;. An entity that the document declares is read ' +
  'only if it is plain text: never one that is external or holds others.'

/**
 * Parses XML, keeping the case of names and their namespaces.
 * @example textOf(pipe(parseXml('<item><pubDate>May</pubDate></item>'), at('pubDate'))) // → 'May'
 */
export function parseXml(markup: string): Root {
  return parseXmlFrom(markup, { kind: 'code' })
}

/** Parses XML from a source into a frozen tree. Nothing outside the text is ever read. */
export function parseXmlFrom(markup: string, source: MarkupSource): Root {
  if (typeof markup !== 'string') throw new CreaseworkError(`Expected a string of XML, but got ${describe(markup)}`)
  const file = source.file ?? 'XML'
  if (markup.length > MAX_SIZE) throw tooLarge({ file })
  // Exports often begin with blank lines, which XML forbids before its declaration.
  const text = markup.replace(/^\uFEFF/, '').replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')
  const parser = new (loadSaxes().SaxesParser)({ xmlns: true })
  const root: Root = { type: 'root', children: [] }
  const open: Element[] = []
  const here = (): Location => ({ file, text, line: parser.line, column: Math.max(1, parser.column) })
  const add = (node: RootContent): unknown => (open.at(-1) ?? root).children.push(node as Element)
  const addText = (value: string): void => {
    const last = open.at(-1)?.children.at(-1)
    if (last?.type === 'text') last.value += value
    else if (open.length > 0 && value) add({ type: 'text', value })
  }

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '')
    throw new CreaseworkError(`Malformed XML: ${reason}`, {
      at: here(),
      hint: /entity/.test(reason) ? ENTITY_HINT : undefined,
    })
  })
  parser.on('doctype', (doctype) => {
    const references = text.split('&').length
    for (const [, name, double, single] of doctype.matchAll(ENTITY)) {
      const value = double ?? single!
      if (value.length * references > MAX_SIZE) throw tooLarge(here())
      parser.ENTITIES[name!] ??= value
    }
  })
  parser.on('opentag', (tag) => {
    if (open.length >= MAX_DEPTH) throw tooDeep(here())
    const element = toElement(tag, open.at(-1))
    const point = { line: parser.line, column: Math.max(1, parser.column) }
    element.position = { start: point, end: point }
    setOrigin(element, source)
    add(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('comment', (value) => add({ type: 'comment', value }))
  parser.on('processinginstruction', ({ target, body }) => {
    add({ type: 'comment', value: `?${target} ${body}?`, data: { instruction: true } })
  })
  parser.write(text).close()
  return freeze(root)
}

function toElement(tag: SaxesTagNS, parent: Element | undefined): Element {
  const properties = Object.fromEntries(Object.values(tag.attributes).map(({ name, value }) => [name, value]))
  const declaresNone = parent && Object.keys(tag.ns).length === 0
  const data = declaresNone ? parent.data : { namespaces: { ...parent?.data?.namespaces, ...tag.ns } }
  return { type: 'element', tagName: tag.name, properties, children: [], data: data as Element['data'] }
}
