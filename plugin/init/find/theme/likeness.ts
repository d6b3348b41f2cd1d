import type { Element, Nodes } from 'hast'
import { attributesOf, classesOf } from '../../../tree/attributes.js'
import { childrenOf } from '../../../tree/children.js'
import { ENDS_PARAGRAPH, SELF_ENDING } from '../../../tree/html/element-kinds.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import { rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { splitUrl } from '../../../tree/urls/url.js'
import { isCue, isMark } from './marks.js'
import type { MockUp, Theme } from './theme.js'

/** All that a reader could notice of a mock-up's tree. That leaves out a menu's marks, and how a URL is spelled. */
export function likenessOf(tree: Nodes, { path }: MockUp, theme: Theme, hasClasses = true): string {
  const respell = (url: string): string => {
    const file = /^\/.*\/(?:[?#]|$)/.test(url) ? undefined : theme.fileAt(url, path)
    return file === undefined ? url : (theme.pageAt(url, path) ?? `/${file}${splitUrl(url)!.suffix}`)
  }
  const traitsOf = (element: Element): string => {
    const attributes = attributesOf(element).filter(([name]) => name !== 'class' && name !== 'aria-current')
    rewriteUrls(element.tagName, attributes, respell, theme.lazy)
    const classes = hasClasses ? looksOf(element).sort() : []
    return JSON.stringify([classes, attributes.map(([name, value]) => [name, value === true ? '' : value]).sort()])
  }
  let flow = ''
  const visit = (node: Nodes): string => {
    if (node.type === 'text') return ((flow += node.value), node.value.replace(/\s+/g, ''))
    if (isCue(node)) return ''
    const tag = node.type === 'element' ? node.tagName : ''
    const edge = ENDS_PARAGRAPH.has(tag) || SELF_ENDING.has(tag) || tag === 'br' ? ' ' : ''
    flow += edge
    const inner = /^(?:pre|textarea)$/.test(tag) ? textOf(node) : childrenOf(node).map(visit).join('')
    flow += edge
    return node.type === 'element' ? `<${tag}${traitsOf(node)}>${inner}</>` : inner
  }
  return visit(tree) + collapse(flow)
}

/** An element's classes, less the holes that a theme's own build left, and less any marks if it `isMarked`. */
export function looksOf(element: Element, isMarked = true): string[] {
  return classesOf(element).filter((name) => !(isMarked && isMark(name, element)) && !name.startsWith('@@'))
}
