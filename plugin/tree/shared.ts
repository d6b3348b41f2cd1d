import type { Element, RootContent } from 'hast'
import { childrenOf, freeze } from './children.js'
import { foldOf } from './fold.js'
import { originOf } from './origin.js'

const shared = new WeakSet<Element>()

/** Freezes nodes that many pages will have. They must hold nothing of an entry's, which is fitted to each page. */
export function share(nodes: readonly RootContent[]): void {
  for (const node of nodes) if (freeze(node).type === 'element') shared.add(node as Element)
}

/** Whether an element was given to `share`, so that its HTML is worth keeping. */
export function isShared(element: Element): boolean {
  return shared.has(element)
}

/** Whether new nodes say just what some older ones do, and those are fit to be shared in their place. */
export function mayShareInstead(nodes: readonly RootContent[], older: readonly RootContent[]): boolean {
  if (nodes.length !== older.length) return false
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!
    const old = older[index]!
    if (node.type === 'element') {
      if (old.type !== 'element' || !isSameElement(node, old)) return false
    } else if (node.type === 'text') {
      if (old.type !== 'text' || node.value !== old.value || node.position !== old.position) return false
    } else if (node !== old || node.type !== 'comment' || node.data) return false
  }
  return true
}

function isSameElement(element: Element, old: Element): boolean {
  if (element === old && shared.has(old)) return true
  // A program that gives one element twice may mean to change it.
  if (element === old && !Object.isFrozen(old)) return false
  const kind = originOf(element)?.source.kind
  if (kind === 'entry' || kind === 'data' || foldOf(element) || foldOf(old) || element.data?.pageUrlIn) return false
  return (
    element.tagName === old.tagName &&
    element.position === old.position &&
    haveSameFields(element.properties, old.properties) &&
    haveSameFields(element.data, old.data) &&
    mayShareInstead(childrenOf(element), childrenOf(old))
  )
}

/** The order counts, since attributes are written in it. */
function haveSameFields(one: object | undefined, other: object | undefined): boolean {
  if (one === other || !one || !other) return one === other
  const names = Object.keys(other)
  let count = 0
  for (const name in one) {
    if (name !== names[count++]) return false
    const value: unknown = one[name as keyof object]
    const old: unknown = other[name as keyof object]
    if (value === old) continue
    if (!Array.isArray(value) || !Array.isArray(old) || value.length !== old.length) return false
    if (value.some((each, index) => each !== old[index])) return false
  }
  return count === names.length
}
