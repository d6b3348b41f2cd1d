import type { Element, Nodes, Root, RootContent } from 'hast'
import { childrenOf, withChildren } from '../tree/children.js'
import type { Markup } from '../tree/markup.js'

/**
 * A node at one place in a tree. Trees share nodes, so one node may stand in several places, and it is places that
 * selectors match.
 */
export interface Spot<Node extends Nodes = Nodes> {
  node: Node
  parent: Spot | undefined
  children: Spot[]
  /** Its index among its parent's children. */
  index: number
  /** Its rank in document order, and that of the last node inside it. */
  order: number
  last: number
}

const outlines = new WeakMap<Nodes, Spot>()

/** The spots of a tree, with any body in it parsed. Those of a frozen tree are kept. */
export function outline<Tree extends Nodes>(tree: Tree): Spot<Tree> {
  let top = outlines.get(tree)
  if (!top) {
    let order = 0
    const visit = (node: Nodes, parent: Spot | undefined, index: number): Spot => {
      const spot: Spot = { node, parent, children: [], index, order: order++, last: 0 }
      const children = childrenOf(node)
      for (let each = 0; each < children.length; each++) spot.children.push(visit(children[each]!, spot, each))
      spot.last = order - 1
      return spot
    }
    top = visit(withBodiesParsed(tree), undefined, 0)
    if (Object.isFrozen(tree)) outlines.set(tree, top)
  }
  return top as Spot<Tree>
}

/** Whether a spot holds an element. */
export function holdsElement(spot: Spot): spot is Spot<Element> {
  return spot.node.type === 'element'
}

/** The spot of the whole tree that a spot is in. */
export function topOf(spot: Spot): Spot {
  return spot.parent ? topOf(spot.parent) : spot
}

/** Whether one spot is inside another. */
export function isInside(inner: Spot, outer: Spot): boolean {
  return inner.order > outer.order && inner.order <= outer.last
}

/** The elements at and below some spots, in document order. */
export function elementsFrom(spots: readonly Spot[], found: Spot<Element>[] = []): Spot<Element>[] {
  for (const spot of spots) {
    if (holdsElement(spot)) found.push(spot)
    elementsFrom(spot.children, found)
  }
  return found
}

/** Of spots in document order, those that are inside none of the others. */
export function outermost<Each extends Spot>(spots: readonly Each[]): Each[] {
  let last = -1
  return spots.filter((spot) => spot.order > last && ((last = spot.last), true))
}

/** A tree in which every body is parsed, so that it can be looked into. */
export function withBodiesParsed<Tree extends Nodes>(tree: Tree): Tree {
  const children = childrenOf(tree)
  let changed: RootContent[] | undefined
  for (let index = 0; index < children.length; index++) {
    const child = children[index]!
    const parsed =
      child.type === 'raw' ? (child as Markup).parse() : child.type === 'element' ? withBodiesParsed(child) : child
    if (parsed !== child) changed ??= children.slice(0, index)
    if (parsed.type !== 'root') changed?.push(parsed)
    else for (const each of parsed.children) changed?.push(each)
  }
  return changed ? (withChildren(tree as Element | Root, changed) as Tree) : tree
}
