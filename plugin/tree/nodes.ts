import type * as hast from 'hast'

/**
 * One element of a tree, with its `tagName`, `properties` and `children`.
 * @example const link: Element = h('a', 'Home')
 */
export type Element = hast.Element

/**
 * The top of a tree: a document, or a list of nodes.
 * @example const page: Root = parseHtml('<p>Hi</p>')
 */
export type Root = hast.Root
