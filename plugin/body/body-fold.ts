import type { Comment, Element, RootContent } from 'hast'
import { withFoldedChildren } from '../tree/children.js'
import type { Ancestry, Fold, HoleWriter, LazyTag, Replace, SoughtElements } from '../tree/fold.js'
import { writeStartTag } from '../tree/html/writer.js'
import type { MarkupSource } from '../tree/source.js'
import { Hole, Row, type FlatTree } from './flat/flat-tree.js'

/** Gives the nodes of a flat tree by their ranks. */
export interface NodeMaker {
  readonly tree: FlatTree
  readonly source: MarkupSource
  nodeAt(rank: number): Element | Comment
  /** Whether an element is no longer as the tree has it. */
  isChanged(rank: number): boolean
  /** An element that is good only for its name, attributes and place. */
  startTagAt(rank: number): Element
  /** A node's children. `nodesAt` may give others for one of them. */
  childrenAt(rank: number, nodesAt: (rank: number) => readonly RootContent[] | undefined): RootContent[]
  /** Whether a node may be sought, or hold a sought element that has no rank. */
  mayBe(rank: number, sought: SoughtElements): boolean
  /** Whether that holds for any node inside one. */
  holds(rank: number, sought: SoughtElements): boolean
}

/** The replacement of a node that goes, with the text before it, as part of a run that its first node's replacement stands for. */
export const SWALLOWED: readonly RootContent[] = Object.freeze([])

/** What takes the place of some elements, by their ranks. An element that holds one of those has `null`. */
type Replacements = ReadonlyMap<number, readonly RootContent[] | null>

/** The children of one node of a body. */
export class BodyFold implements Fold {
  private made: RootContent[] | undefined

  constructor(
    private readonly nodes: NodeMaker,
    private readonly rank: number,
    private readonly replacements?: Replacements,
  ) {}

  get children(): RootContent[] {
    const { nodes, replacements } = this
    const nodesAt = (rank: number): readonly RootContent[] | undefined => {
      const others = replacements?.get(rank)
      if (others !== null) return others
      return [withFoldedChildren(nodes.nodeAt(rank) as Element, new BodyFold(nodes, rank, replacements))]
    }
    return (this.made ??= Object.freeze(nodes.childrenAt(this.rank, nodesAt)) as RootContent[])
  }

  holds(sought: SoughtElements): boolean {
    return this.replacements !== undefined || this.nodes.holds(this.rank, sought)
  }

  write(writer: HoleWriter): string {
    const { nodes, replacements } = this
    const { tree } = nodes
    const last = tree.lastIn(this.rank)
    let html = ''
    let done = tree.get(this.rank, Row.inner)
    for (let rank = this.rank + 1; rank <= last; rank++) {
      const hole = tree.get(rank, Row.hole)
      const others = replacements?.get(rank)
      if (hole === Hole.none && !others) continue
      const startTag = others || hole === Hole.whole ? undefined : this.startTagAt(rank, writer)
      if (startTag === '') continue
      if (others !== SWALLOWED) html += tree.html.slice(done, tree.get(rank, Row.start))
      if (startTag === undefined) {
        html += writer.nodes(others ?? [nodes.nodeAt(rank)])
        done = tree.get(rank, Row.end)
        rank = tree.lastIn(rank)
      } else {
        html += startTag
        done = tree.get(rank, Row.inner)
      }
    }
    return html + tree.html.slice(done, tree.get(this.rank, Row.innerEnd))
  }

  replacing(sought: readonly SoughtElements[], outer: Ancestry | undefined, replace: Replace): Fold | undefined {
    if (this.replacements) return undefined
    const { nodes } = this
    const { tree } = nodes
    const top = { nodes, rank: this.rank, outer }
    const replacements = new Map<number, readonly RootContent[] | null>()
    const mayBeSought = (rank: number): boolean => {
      for (const each of sought) if (nodes.mayBe(rank, each)) return tree.nameOf(rank) !== '#comment'
      return false
    }
    for (let rank = this.rank + 1; rank <= tree.lastIn(this.rank); rank++) {
      if (!mayBeSought(rank)) continue
      const others = replace(new BodyAncestry(top, rank))
      if (others) {
        replacements.set(rank, others)
        for (let at = rank; (at = tree.get(at, Row.parent)) > this.rank && !replacements.has(at);)
          replacements.set(at, null)
      }
      rank = tree.lastIn(rank)
    }
    return replacements.size === 0 ? this : new BodyFold(nodes, this.rank, replacements)
  }

  /** What to write for a start tag, or `''` if the HTML has just that. */
  private startTagAt(rank: number, writer: HoleWriter): string {
    const { nodes } = this
    const { tree } = nodes
    const tagName = tree.nameOf(rank)
    const attributes = nodes.isChanged(rank) ? [] : tree.attributesOf(rank)
    const isAccepted = attributes.length === 1 && writer.accepts(tagName, attributes[0]!, new BodyTag(nodes, rank))
    if (!isAccepted) return writer.startTag(nodes.startTagAt(rank))
    return tree.get(rank, Row.id) === 0 ? '' : writeStartTag(tagName, attributes)
  }
}

class BodyTag implements LazyTag {
  constructor(
    private readonly nodes: NodeMaker,
    private readonly rank: number,
  ) {}

  get source(): MarkupSource {
    return this.nodes.source
  }

  get element(): Element {
    return this.nodes.startTagAt(this.rank)
  }
}

/** Most selectors ask for no ancestor, so none is made until one does. */
class BodyAncestry implements Ancestry {
  readonly element: Element

  constructor(
    private readonly top: { nodes: NodeMaker; rank: number; outer: Ancestry | undefined },
    private readonly rank: number,
  ) {
    this.element = top.nodes.nodeAt(rank) as Element
  }

  get parent(): Ancestry | undefined {
    const { top } = this
    const parent = top.nodes.tree.get(this.rank, Row.parent)
    return parent === top.rank ? top.outer : new BodyAncestry(top, parent)
  }
}
