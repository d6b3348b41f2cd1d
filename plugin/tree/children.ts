import type { Element, ElementContent, Nodes, Root, RootContent } from 'hast'
import { foldOf, withFold, type Fold } from './fold.js'
import { derive } from './origin.js'
import { isXml } from './xml/namespaces.js'

const NONE: readonly RootContent[] = []

/** A node's children. A `<template>` keeps its own under `content`. */
export function childrenOf(node: Nodes): readonly RootContent[] {
  if (node.type === 'element') return node.content ? node.content.children : node.children
  return node.type === 'root' ? node.children : NONE
}

/** A copy of an element or a root with other children. */
export function withChildren<Parent extends Element | Root>(parent: Parent, children: readonly RootContent[]): Parent {
  if (parent.type === 'root') return rootOf(children) as Parent
  if (parent.content) return derive(parent, { content: rootOf(children) }) as Parent
  return derive(parent, { children: children as ElementContent[] }) as Parent
}

/** A copy of an element or a root whose children are a fold. */
export function withFoldedChildren<Parent extends Element | Root>(parent: Parent, fold: Fold): Parent {
  return (parent.type === 'root' ? withFold<Root>({ type: 'root' }, fold) : derive(parent, {}, fold)) as Parent
}

/** A copy of an element with another tag name. Its children move if it becomes a `<template>`, or stops being one. */
export function renamed(element: Element, tagName: string): Element {
  const copy = derive(element, { tagName, children: [] })
  if (tagName === 'template' && !isXml(element)) copy.content = rootOf([])
  else if (copy.content) delete copy.content
  return withChildren(copy, childrenOf(element))
}

/** A root that holds these nodes. */
export function rootOf(children: readonly RootContent[]): Root {
  return { type: 'root', children: children as RootContent[] }
}

/** Freezes a tree. Only frozen trees are cached, so no cache can go stale, and no step can spoil a shared layout. */
export function freeze<Tree extends Nodes>(tree: Tree): Tree {
  if (Object.isFrozen(tree)) return tree
  if (tree.type === 'element') {
    for (const key in tree.properties) if (Array.isArray(tree.properties[key])) Object.freeze(tree.properties[key])
    Object.freeze(tree.properties)
    if (tree.content) freeze(tree.content)
  }
  if ('children' in tree && !foldOf(tree)) for (const child of Object.freeze(tree.children)) freeze(child)
  return Object.freeze(tree)
}
