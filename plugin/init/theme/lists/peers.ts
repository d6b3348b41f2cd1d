import type { Element } from 'hast'
import { holdsElement, type NodeSpot } from '../../../select/outline.js'
import { Mismatch } from './fields.js'
import { isSameKind, LINK_LIKE, runsIn } from './samples.js'

/** An element's counterpart in each sample, where the sample has one. */
export type Peers = readonly (NodeSpot<Element> | undefined)[]

/** A list within each sample, such as a teaser's tags: its members in the prototype, and in each of the peers. */
export interface InnerList {
  own: NodeSpot<Element>[]
  lists: (NodeSpot<Element>[] | undefined)[]
}

/** The list among the children of a prototype's element, if it or any of its peers has more than one member. */
export function innerListIn(own: NodeSpot<Element>, peers: Peers): InnerList | undefined {
  for (const { node: first } of own.children.filter(holdsElement)) {
    if (!/^(li|a|img|span)$/.test(first.tagName)) continue
    const membersIn = (parent: NodeSpot): NodeSpot<Element>[] =>
      parent.children
        .filter(holdsElement)
        .filter(({ node }) => (first.tagName === 'li' ? node.tagName === 'li' : isSameKind(first, node)))
    const lists = peers.map((peer) => peer && membersIn(peer))
    const isRun = (list: NodeSpot[] | undefined): boolean =>
      !list ||
      list.length < 2 ||
      runsIn(list[0]!.parent!).some((run) => run[0]!.head === list[0] && run.length === list.length && !run[0]!.tail)
    if (lists.some((list) => list && list.length > 1) && lists.every(isRun)) return { own: membersIn(own), lists }
  }
  return undefined
}

/** Finds each child of a sample's element among the prototype's, in order, but for the members of a list. */
export function pairChildren(
  own: NodeSpot,
  peer: NodeSpot,
  list: InnerList | undefined,
): Map<NodeSpot, NodeSpot<Element>> {
  const pairs = new Map<NodeSpot, NodeSpot<Element>>()
  const listed = new Set(list?.lists.flat())
  const childrenOf = (spot: NodeSpot): NodeSpot<Element>[] =>
    spot.children.filter(holdsElement).filter((child) => !listed.has(child))
  const children = childrenOf(peer)
  const isItem = holdsElement(own) && own.node.tagName === 'li'
  let left = childrenOf(own)
  for (const [index, child] of children.entries()) {
    const reach = left.slice(0, Math.max(0, left.length - (children.length - index - 1)))
    const match =
      reach.find(({ node }) => isSameKind(node, child.node)) ??
      reach.find(({ node }) => node.tagName === child.node.tagName) ??
      reach.find(
        ({ node }) => index === 0 && isItem && [node, child.node].every(({ tagName }) => LINK_LIKE.test(tagName)),
      )
    if (!match) throw new Mismatch()
    pairs.set(match, child)
    left = left.slice(left.indexOf(match) + 1)
  }
  return pairs
}
