import type { Nodes, RootContent } from 'hast'
import { CreaseworkError, describe } from '../report/error.js'
import { Markup } from './markup.js'

/**
 * What a step can insert: a node, a string, a number, an entry's body, or nested lists of those. A string is always
 * text. `null`, `false`, `''` and `[]` add nothing. A date, a plain object, a promise or a function is an error.
 * @example const box = (inner: Content) => h('aside', inner)
 */
export type Content = Item | null | undefined | Iterable<Content>

/**
 * One member of a step's input.
 * @example const items: Item[] = pipe(['a', [1, h('br')]])
 */
export type Item = Nodes | Markup | AttributeItem | string | number | boolean

/**
 * An attribute apart from its element, as `attr` gives.
 * @example const id: AttributeItem = { type: 'attribute', name: 'id', value: 'top' }
 */
export interface AttributeItem {
  type: 'attribute'
  name: string
  value: string
  /** Set for an attribute of an XML element: the URI of its prefix, or `''`. */
  namespace?: string | undefined
}

const NODE_TYPES = new Set(['element', 'text', 'comment', 'doctype', 'root'])

/** Whether a value is a node. A `raw` node counts only if it is ours, so that data cannot pose as markup. */
export function isNode(value: unknown): value is Nodes {
  if (typeof value !== 'object' || value === null) return false
  const { type } = value as Nodes
  if (type === 'element') return 'tagName' in value && 'children' in value
  if (type === 'root') return 'children' in value
  if (type === 'raw') return value instanceof Markup
  return NODE_TYPES.has(type) && (type === 'doctype' || 'value' in value)
}

/** Whether an item is an element. */
export function isElement(item: unknown): item is Extract<Nodes, { type: 'element' }> {
  return (item as Nodes | undefined)?.type === 'element'
}

/** Whether an item is an attribute. */
export function isAttributeItem(item: unknown): item is AttributeItem {
  return (item as AttributeItem | undefined)?.type === 'attribute'
}

/** Whether a value is a sequence of others. A string is one value. */
export function isSequence(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !ArrayBuffer.isView(value)
}

/** Content as a flat list of nodes, fit to be children. */
export function toNodes(content: unknown, nodes: RootContent[] = []): RootContent[] {
  if (content === null || content === undefined || content === false || content === '') return nodes
  if (typeof content === 'string') nodes.push({ type: 'text', value: content })
  else if (isNode(content)) {
    if (content.type !== 'root') nodes.push(content)
    else for (const child of content.children) nodes.push(child)
  } else if (Array.isArray(content)) for (let index = 0; index < content.length; index++) toNodes(content[index], nodes)
  else if (isSequence(content)) toNodes([...content], nodes)
  else if (typeof content === 'number' || typeof content === 'bigint' || content === true)
    toNodes(String(content), nodes)
  else throw notContent(content)
  return nodes
}

/** A flat sequence for a pipeline. Numbers, booleans and roots stay items, and bodies are parsed. */
export function toItems(input: unknown, items: Item[] = []): Item[] {
  if (input === null || input === undefined || input === '') return items
  if (input instanceof Markup) items.push(input.parse())
  else if (isSequence(input)) for (const each of input) toItems(each, items)
  else if (typeof input === 'function' || input instanceof Promise) throw notContent(input)
  else items.push(input as Item)
  return items
}

function notContent(value: unknown): CreaseworkError {
  return new CreaseworkError(`Expected content, but got ${describe(value)}`, {
    hint: adviceFor(value),
    code: 'content',
  })
}

function adviceFor(value: unknown): string {
  if (typeof value === 'function') return 'Call it, and pass what it returns: `nav()` rather than `nav`.'
  if (value instanceof Promise) return 'Write `await` before it. Rules do not wait, so await it at the top of the view.'
  if (value instanceof Date) return 'Format it first, as in `formatDate(post.date)`.'
  if (isAttributeItem(value)) return 'Put text() after attr() for its value, or wrap() to make it an attribute again.'
  return 'Pass one of its fields, such as `post.data.title` or `post.body`, or JSON.stringify(value).'
}
