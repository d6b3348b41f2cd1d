import type { Element, Nodes, RootContent } from 'hast'
import type { NodeSpot } from '../../select/outline.js'
import { withChildren } from '../../tree/children.js'

/** The way to the marked spots of a tree: for each of some siblings, nothing if all of it stays as it is. */
export type MarkedPaths<Mark> = readonly (Branch<Mark> | undefined)[]

interface Branch<Mark> {
  mark: Mark | undefined
  inner: (Branch<Mark> | undefined)[] | undefined
}

/** Gives the nodes that take a marked node's place. Its insides have been rewritten already. */
type Edit<Mark> = (node: Nodes, mark: Mark, row: Row<Mark>) => readonly Nodes[]

/** Plans the way from some roots to the marked spots below them. */
export function pathsTo<Mark>(roots: readonly NodeSpot[], marks: ReadonlyMap<NodeSpot, Mark>): MarkedPaths<Mark> {
  const branches = new Map<NodeSpot, Branch<Mark>>()
  const tops = new Set(roots)
  const branchOf = (spot: NodeSpot): Branch<Mark> => {
    let branch = branches.get(spot)
    if (!branch) {
      branches.set(spot, (branch = { mark: marks.get(spot), inner: undefined }))
      if (spot.parent && !tops.has(spot)) {
        const outer = branchOf(spot.parent)
        outer.inner ??= spot.parent.children.map(() => undefined)
        outer.inner[spot.index] = branch
      }
    }
    return branch
  }
  for (const spot of marks.keys()) branchOf(spot)
  return roots.map((root) => branches.get(root))
}

/**
 * Siblings being rewritten, left to right and inside out. Only the nodes on the way to a mark are made anew; all
 * others are shared with the tree as it was. Rules and update lists both run on this.
 */
export class Row<Mark> {
  /** The index of the sibling to rewrite next. An edit may move it on, to take siblings out. */
  next = 0

  constructor(
    readonly spots: readonly NodeSpot[],
    private readonly plan: MarkedPaths<Mark>,
    private readonly edit: Edit<Mark>,
  ) {}

  /** Rewrites the siblings up to an index, and gives what they became. */
  rewrite(end: number = this.spots.length): RootContent[] {
    // Sized for the usual case, in which each sibling stays one node. An array that grows wastes most of its room.
    // oxlint-disable-next-line unicorn/no-new-array
    const nodes = new Array<Nodes>(Math.max(0, end - this.next))
    let count = 0
    while (this.next < end) {
      const branch = this.plan[this.next]
      const spot = this.spots[this.next++]!
      const node = branch?.inner
        ? withChildren(spot.node as Element, new Row(spot.children, branch.inner, this.edit).rewrite())
        : spot.node
      if (branch?.mark === undefined) nodes[count++] = node
      else for (const each of this.edit(node, branch.mark, this)) nodes[count++] = each
    }
    if (count < nodes.length) nodes.length = count
    return nodes as RootContent[]
  }
}
