import type { Element } from 'hast'
import { elementsFrom, holdsElement, openAll, type NodeSpot } from './outline.js'

/** The part of a tree in which a selector is matched. */
export class Region {
  private all: NodeSpot<Element>[] | undefined

  constructor(
    /** The region is these spots and all inside them. */
    readonly roots: readonly NodeSpot[],
    /** What `:scope` names. */
    readonly anchors: readonly NodeSpot[] = roots.flatMap((root) => (holdsElement(root) ? [root] : root.children)),
  ) {}

  /** Takes in all that its outline left shut. */
  openAll(): void {
    if (this.roots.map(openAll).includes(true)) this.all = undefined
  }

  /** Its elements, in document order. */
  get elements(): NodeSpot<Element>[] {
    return (this.all ??= elementsFrom(this.roots))
  }
}
