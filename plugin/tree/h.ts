import type { Element, Root } from 'hast'
import { h as hastscript, type Properties } from 'hastscript'
import { attributesOf, checkAttributeName, checkTagName } from './attributes.js'
import { rootOf, withChildren } from './children.js'
import { isNode, isSequence, toNodes, type Content } from './content.js'
import { refuseScriptUrl } from './urls/script-url.js'

/**
 * Builds an element from a selector such as `a.more`, attributes and children, as hastscript does.
 * @example toHtml(h('a.more', { href: '/' }, 'Home')) // → '<a class="more" href="/">Home</a>'
 */
export function h(selector: string, attributes?: Properties | Content, ...children: Content[]): Element
/** Builds a root. */
export function h(selector?: null, ...children: Content[]): Root
export function h(selector?: string | null, first?: Properties | Content, ...children: Content[]): Element | Root {
  if (selector === undefined || selector === null) return rootOf(toNodes([first, children]))
  const hasAttributes = isAttributes(first, selector)
  const element = hastscript(selector, hasAttributes ? first : {})
  // hastscript lowers the case, which XML's `pubDate` and SVG's `linearGradient` need.
  const written = /^[^.#]*/.exec(selector)![0]
  element.tagName = checkTagName(/[a-z]/.test(written) ? written : element.tagName)
  for (const [name, value] of attributesOf(element)) refuseScriptUrl(checkAttributeName(name), String(value))
  return withChildren(element, toNodes(hasAttributes ? children : [first, children]))
}

function isAttributes(value: unknown, selector: string): value is Properties {
  if (typeof value !== 'object' || value === null || isSequence(value)) return false
  if (value instanceof Promise || value instanceof Date) return false
  // `{ type: 'text', value }` is both a text node and an input's attributes. An input has no children.
  return !isNode(value) || /^input(?![\w-])/i.test(selector)
}
