import type { Element, RootContent } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { attributesOf, checkTagName, withAttribute } from '../../tree/attributes.js'
import { childrenOf, renamed, withChildren } from '../../tree/children.js'
import { isAttributeItem, isElement, toNodes, type AttributeItem, type Content, type Item } from '../../tree/content.js'
import { HOLDS_A_LINE } from '../../tree/html/element-kinds.js'
import { Markup } from '../../tree/markup.js'
import { derive, withData } from '../../tree/origin.js'
import { refuseScriptUrl } from '../../tree/urls/script-url.js'
import { splitName } from '../../tree/xml/namespaces.js'
import type { Recipe } from '../recipe.js'
import { defineStep, elementStep, warnAt, withoutRoots, type Transformer } from '../step.js'

declare module 'hast' {
  interface ElementData {
    /** Set by `content(keep)`: the designer's text is meant, so a check does not call it a sample. */
    isKept?: boolean | undefined
  }
}

/**
 * As a value for `content` or `setAttr`: leave what the designer wrote.
 * @example toHtml(transform(html('<h1>Welcome</h1>'), [['h1', content(keep)]])) // → '<h1>Welcome</h1>'
 */
export const keep: unique symbol = Symbol('keep')

const UNDEFINED = "content(undefined) leaves the designer's sample in the page"
const UNDEFINED_HINT = 'Write `value ?? null` to empty the element, or `value ?? keep` to keep the sample.'

/**
 * Replaces each element's children. A string is always text. `keep` leaves them; so does `undefined`, with a warning.
 * @example toHtml(transform(html('<h1>Sample</h1>'), [['h1', content('Q&A')]])) // → '<h1>Q&amp;A</h1>'
 */
export function content(value: Content | typeof keep): Transformer {
  if (value === keep) return elementStep((element) => withData(element, { isKept: true }), ['content', keep])
  if (value === undefined) {
    return elementStep((element, place) => {
      warnAt(place, UNDEFINED, UNDEFINED_HINT)
      return element
    })
  }
  const nodes: RootContent[] = value && typeof value === 'string' ? [{ type: 'text', value }] : toNodes(value)
  const recipe = value && typeof value === 'object' ? undefined : ['content', value]
  if (!(value instanceof Markup)) return elementStep((element) => withChildren(element, nodes), recipe)
  return elementStep((element) => withChildren(element, HOLDS_A_LINE.has(element.tagName) ? [value.asLine()] : nodes))
}

/**
 * Puts content in each element's place.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', replace(h('hr'))]])) // → '<hr>'
 */
export function replace(value: Content): Transformer {
  const nodes = toNodes(value)
  return inPlace(() => nodes)
}

/**
 * Removes each element.
 * @example toHtml(transform(html('<p>Hi<b>!</b></p>'), [['b', remove()]])) // → '<p>Hi</p>'
 */
export function remove(): Transformer {
  return inPlace(() => null, ['remove'])
}

/**
 * Puts content before each element.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', before(h('hr'))]])) // → '<hr><p>Hi</p>'
 */
export function before(value: Content): Transformer {
  const nodes = toNodes(value)
  return inPlace((item) => [nodes, item])
}

/**
 * Puts content after each element.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', after(h('hr'))]])) // → '<p>Hi</p><hr>'
 */
export function after(value: Content): Transformer {
  const nodes = toNodes(value)
  return inPlace((item) => [item, nodes])
}

/**
 * Adds content after each element's children.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', append('!')]])) // → '<p>Hi!</p>'
 */
export function append(value: Content): Transformer {
  const nodes = toNodes(value)
  return elementStep((element) => withChildren(element, [...childrenOf(element), ...nodes]))
}

/**
 * Adds content before each element's children.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', prepend('Oh. ')]])) // → '<p>Oh. Hi</p>'
 */
export function prepend(value: Content): Transformer {
  const nodes = toNodes(value)
  return elementStep((element) => withChildren(element, [...nodes, ...childrenOf(element)]))
}

/**
 * Puts each element's children in its place.
 * @example toHtml(transform(html('<p><b>Hi</b></p>'), [['b', unwrap()]])) // → '<p>Hi</p>'
 */
export function unwrap(): Transformer {
  return elementStep(childrenOf, ['unwrap'])
}

/**
 * Gives each element another tag name.
 * @example toHtml(transform(html('<h1>Hi</h1>'), [['h1', rename('h2')]])) // → '<h2>Hi</h2>'
 */
export function rename(name: string): Transformer {
  checkTagName(name)
  return elementStep((element) => renamed(element, name), ['rename', name])
}

/**
 * Replaces each element with what your function returns for it.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', element((p) => h('b', textOf(p)))]])) // → '<b>Hi</b>'
 */
export function element(map: (element: Element) => Content): Transformer {
  if (typeof map !== 'function')
    throw new CreaseworkError(`element() needs a function, not ${describe(map)}`, {
      hint: 'To build an element, use h().',
    })
  return elementStep((each) => map(each))
}

/**
 * Puts the step's whole input in one element, given by its name or as a node. No input gives nothing. Attributes from
 * `attr` become the wrapper's.
 * @example toHtml(transform(html('<p>Hi</p>'), [['p', wrap('aside')]])) // → '<aside><p>Hi</p></aside>'
 */
export function wrap(wrapper: Content): Transformer {
  const shell = typeof wrapper === 'string' ? elementNamed(checkTagName(wrapper)) : onlyElementOf(wrapper)
  return defineStep((input) => {
    const items = withoutRoots(input)
    if (items.length === 0) return null
    const children = toNodes(items.map((item) => (isAttributeItem(item) ? null : item === false ? 'false' : item)))
    return withChildren(items.filter(isAttributeItem).reduce(withItem, shell), [...childrenOf(shell), ...children])
  })
}

/** A step for what stands in a node's place. With no element in the input, as for XPath's text nodes, it takes every item. */
function inPlace(map: (item: Item) => Content, recipe?: Recipe): Transformer {
  return defineStep((input) => {
    const items = withoutRoots(input)
    const hasElement = items.some(isElement)
    return items.map((item) => (hasElement && !isElement(item) ? item : map(item)))
  }, recipe)
}

function elementNamed(tagName: string): Element {
  return renamed({ type: 'element', tagName, properties: {}, children: [] }, tagName)
}

function onlyElementOf(wrapper: Content): Element {
  const [first, second] = toNodes(wrapper).filter(isElement)
  if (!first || second) throw new CreaseworkError('wrap() needs a tag name or one element')
  return first
}

function withItem(shell: Element, { name, value, namespace }: AttributeItem): Element {
  refuseScriptUrl(name, value)
  // Only an XML element keeps a name such as `dateTime` as it is, and knows what a prefix stands for.
  const needsXml = namespace !== undefined && /[A-Z:]/.test(name)
  return withAttribute(
    needsXml ? asXml(shell, namespace ? { [splitName(name)[0]]: namespace } : {}) : shell,
    name,
    value,
  )
}

function asXml(shell: Element, namespaces: Record<string, string>): Element {
  const properties = Object.fromEntries(attributesOf(shell))
  return withData(derive(shell, { properties }), { namespaces: { ...shell.data?.namespaces, ...namespaces } })
}
