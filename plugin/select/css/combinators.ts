import { holdsElement, type NodeSpot } from '../outline.js'

type Test = (spot: NodeSpot) => boolean

/** A relation between the two sides of a combinator, as tests that take constant time. */
export interface Combinator {
  /** Whether a spot can be the right side, given the left. */
  after(left: readonly NodeSpot[]): Test
  /** Whether a spot can be the left side, given the right. */
  before(right: readonly NodeSpot[]): Test
}

/** The four combinators of CSS. */
export const COMBINATORS: Record<string, Combinator> = {
  ' ': chained((spot) => spot.parent),
  '>': single((spot) => spot.parent),
  '+': single(previousElement),
  '~': chained(previousElement),
}

function single(back: (spot: NodeSpot) => NodeSpot | undefined): Combinator {
  return {
    after(left) {
      const found = new Set<NodeSpot | undefined>(left)
      return (spot) => found.has(back(spot))
    },
    before(right) {
      const found = new Set(right.map(back))
      return (spot) => found.has(spot)
    },
  }
}

function chained(back: (spot: NodeSpot) => NodeSpot | undefined): Combinator {
  return {
    after(left) {
      // Spots are asked about in document order, so the answer for the one before is already here.
      const found = new Set<NodeSpot | undefined>(left)
      return (spot) => found.has(back(spot)) && Boolean(found.add(spot))
    },
    before(right) {
      const found = new Set<NodeSpot>()
      for (const spot of right) for (let each = back(spot); each && !found.has(each); each = back(each)) found.add(each)
      return (spot) => found.has(spot)
    },
  }
}

function previousElement({ parent, index }: NodeSpot): NodeSpot | undefined {
  for (let each = index - 1; each >= 0; each--) if (holdsElement(parent!.children[each]!)) return parent!.children[each]
  return undefined
}
