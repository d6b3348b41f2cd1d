import type { Element, RootContent } from 'hast'
import { freeze } from './children.js'

const shared = new WeakSet<Element>()

/** Freezes nodes that many pages will have. They must hold only a mock-up's nodes, with plain values put in. */
export function share(nodes: readonly RootContent[]): void {
  for (const node of nodes) if (freeze(node).type === 'element') shared.add(node as Element)
}

/** Whether an element was given to `share`, so that its HTML is worth keeping. */
export function isShared(element: Element): boolean {
  return shared.has(element)
}
