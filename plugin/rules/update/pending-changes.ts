import type { Element, Nodes, RootContent } from 'hast'
import { childrenOf, renamed, withChildren } from '../../tree/children.js'

/** All that an update list holds for one node. */
export class PendingChanges {
  name: string | undefined
  replacement: RootContent[] | undefined
  content: RootContent[] | undefined
  isRemoved = false
  readonly attributes = new Map<string, (element: Element) => Element>()
  readonly inserts: Record<'before' | 'after' | 'prepend' | 'append', RootContent[][]> = {
    before: [],
    after: [],
    prepend: [],
    append: [],
  }

  /**
   * The nodes that take the node's place. XQuery's order decides between changes: a new content outlasts what was
   * appended, a replacement outlasts a removal, and siblings stay whatever becomes of the node.
   */
  applyTo(node: Nodes): Nodes[] {
    const own = this.replacement ?? (this.isRemoved ? [] : [this.changed(node)])
    return [...this.inserts.before.flat(), ...own, ...this.inserts.after.flat()]
  }

  private changed(node: Nodes): Nodes {
    if (node.type !== 'element' && node.type !== 'root') return node
    const { prepend, append } = this.inserts
    const filled = withChildren(node, this.content ?? [...prepend.flat(), ...childrenOf(node), ...append.flat()])
    if (filled.type === 'root') return filled
    const element = [...this.attributes.values()].reduce((each, change) => change(each), filled)
    return this.name === undefined ? element : renamed(element, this.name)
  }
}
