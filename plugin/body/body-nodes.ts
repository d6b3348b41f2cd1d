import type { Comment, Element, ElementContent, Properties, Root, RootContent, Text } from 'hast'
import { propertiesOf } from '../tree/attributes.js'
import { freeze, rootOf } from '../tree/children.js'
import { withFold, type SoughtElements } from '../tree/fold.js'
import { getOrMake } from '../tree/get-or-make.js'
import { setOrigin } from '../tree/origin.js'
import type { MarkupSource } from '../tree/source.js'
import { BodyFold, SWALLOWED, type NodeMaker } from './body-fold.js'
import { Hole, Row, type Extra, type FlatTree } from './flat/flat-tree.js'

const NO_PROPERTIES = Object.freeze({})
const NO_CHILDREN = Object.freeze([]) as never[]

/** Makes hast nodes of a flat tree, each when it is first asked for. */
export class BodyNodes implements NodeMaker {
  private readonly made = new Map<number, Element | Comment>()
  private counts: Map<SoughtElements, Int32Array> | undefined
  private changed: Set<number> | undefined

  constructor(
    readonly tree: FlatTree,
    readonly source: MarkupSource,
  ) {}

  /** The whole, folded. */
  root(): Root {
    return freeze(withFold<Root>({ type: 'root' }, new BodyFold(this, 0)))
  }

  /** The whole, folded, with what `replace` gives in the place of each run of top nodes. Runs that overlap count as one. */
  rootWith(
    runs: readonly (readonly [first: number, last: number])[],
    replace: (nodes: RootContent[]) => readonly RootContent[],
  ): Root {
    const { tree } = this
    const replacements = new Map<number, readonly RootContent[]>()
    const waiting = runs.map((run) => [Math.min(...run), Math.max(...run)] as const).sort(([a], [b]) => b - a)
    while (waiting.length > 0) {
      const [first, reach] = waiting.pop()!
      let last = reach
      while (waiting.length > 0 && waiting.at(-1)![0] <= last) last = Math.max(last, waiting.pop()![1])
      const nodes: RootContent[] = [this.nodeAt(first)]
      for (let before = first, rank; (rank = tree.lastIn(before) + 1) <= last; before = rank) {
        const [end, start] = [tree.get(before, Row.end), tree.get(rank, Row.start)]
        if (start > end) nodes.push(this.text(end, start))
        nodes.push(this.nodeAt(rank))
        replacements.set(rank, SWALLOWED)
      }
      replacements.set(first, replace(nodes))
    }
    return freeze(withFold<Root>({ type: 'root' }, new BodyFold(this, 0, replacements)))
  }

  /** Lets an element be changed before anybody else sees it. A page will write it, or just its start tag, anew. */
  change(rank: number, hole: Hole, change: (element: Element) => void): void {
    const element = this.element(rank)
    change(element)
    this.made.set(rank, freeze(element))
    ;(this.changed ??= new Set()).add(rank)
    this.tree.set(rank, Row.hole, Math.max(hole, this.tree.get(rank, Row.hole)))
  }

  isChanged(rank: number): boolean {
    return this.changed?.has(rank) ?? false
  }

  nodeAt(rank: number): Element | Comment {
    return getOrMake(this.made, rank, () =>
      freeze(this.tree.nameOf(rank) === '#comment' ? this.comment(rank) : this.element(rank)),
    )
  }

  startTagAt(rank: number): Element {
    if (this.made.has(rank)) return this.made.get(rank) as Element
    const extra = this.tree.extraOf(rank)
    const tagName = this.tree.nameOf(rank)
    const properties = this.propertiesAt(rank, extra)
    return this.placed({ type: 'element', tagName, properties, children: NO_CHILDREN }, rank, extra)
  }

  childrenAt(rank: number, nodesAt: (rank: number) => readonly RootContent[] | undefined): RootContent[] {
    const { tree } = this
    const nodes: RootContent[] = []
    let done = tree.get(rank, Row.inner)
    for (let child = rank + 1; child <= tree.lastIn(rank); child = tree.lastIn(child) + 1) {
      const others = nodesAt(child)
      if (tree.get(child, Row.start) > done && others !== SWALLOWED)
        nodes.push(this.text(done, tree.get(child, Row.start)))
      if (others) for (const node of others) nodes.push(node)
      else nodes.push(this.nodeAt(child))
      done = tree.get(child, Row.end)
    }
    if (tree.get(rank, Row.innerEnd) > done) nodes.push(this.text(done, tree.get(rank, Row.innerEnd)))
    return nodes
  }

  holds(rank: number, sought: SoughtElements): boolean {
    const { tree } = this
    let counts: Int32Array | undefined = (this.counts ??= new Map()).get(sought)
    if (!counts) {
      counts = new Int32Array(tree.lastIn(0) + 1)
      for (let each = 1; each < counts.length; each++)
        counts[each] = counts[each - 1]! + Number(this.mayBe(each, sought))
      this.counts.set(sought, counts)
    }
    return counts[tree.lastIn(rank)]! > counts[rank]!
  }

  mayBe(rank: number, sought: SoughtElements): boolean {
    const { tree } = this
    // What is written whole may have been changed, and SVG's names have capitals.
    if (tree.get(rank, Row.hole) === Hole.whole) return true
    const tagName = tree.nameOf(rank)
    if (sought.tagName) return tagName.length === sought.tagName.length && tagName.toLowerCase() === sought.tagName
    if (tagName === '#comment' || this.hasNoAttributes(rank)) return false
    return sought.matches(this.startTagAt(rank))
  }

  private element(rank: number): Element {
    const { tree } = this
    const extra = tree.extraOf(rank)
    const tagName = tree.nameOf(rank)
    const properties = this.propertiesAt(rank, extra)
    // A fold costs more than one piece of text.
    if (tree.lastIn(rank) > rank && tagName !== 'template') {
      const folded = withFold<Element>({ type: 'element', tagName, properties }, new BodyFold(this, rank))
      return this.placed(folded, rank, extra)
    }
    const children = this.childrenAt(rank, () => undefined) as ElementContent[]
    const element: Element = { type: 'element', tagName, properties, children }
    if (tagName === 'template' && !extra?.properties)
      Object.assign(element, { children: [], content: rootOf(children) })
    return this.placed(element, rank, extra)
  }

  private comment(rank: number): Comment {
    const { tree } = this
    const value = tree.html.slice(tree.get(rank, Row.inner), tree.get(rank, Row.innerEnd))
    return this.placed<Comment>({ type: 'comment', value }, rank, tree.extraOf(rank))
  }

  private text(from: number, to: number): Text {
    return Object.freeze({ type: 'text', value: this.tree.textBetween(from, to) })
  }

  private propertiesAt(rank: number, extra: Extra | undefined): Properties {
    if (this.hasNoAttributes(rank)) return NO_PROPERTIES
    if (!extra?.properties) return propertiesOf(this.tree.attributesOf(rank), false)
    const id = this.tree.givenIdOf(rank)
    return id === undefined ? extra.properties : { ...extra.properties, id }
  }

  private hasNoAttributes(rank: number): boolean {
    const { tree } = this
    const length = tree.get(rank, Row.inner) - tree.get(rank, Row.start)
    return length === tree.nameOf(rank).length + '<>'.length && tree.get(rank, Row.id) === 0
  }

  private placed<Node extends Element | Comment>(node: Node, rank: number, extra: Extra | undefined): Node {
    node.position = this.tree.positionOf(rank)
    if (extra?.data) node.data = extra.data
    setOrigin(node, this.source)
    return node
  }
}
