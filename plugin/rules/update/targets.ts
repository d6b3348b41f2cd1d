import type { Nodes } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import type { NodeSpot } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { resultsOf, toQuery, type Selector } from '../../select/selector.js'
import { isAttributeItem, isNode, isSequence, type AttributeItem, type Item } from '../../tree/content.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { PendingChanges } from './pending-changes.js'

/** A node of the tree, a list of them, or a selector. */
export type Target = Selector | Nodes | AttributeItem | Iterable<Item>

/** The types of node that a change can be made to, where that is not all. */
const TYPES: Record<string, string[]> = {
  rename: ['element'],
  setAttr: ['element'],
  content: ['element', 'root'],
  append: ['element', 'root'],
  prepend: ['element', 'root'],
}

/** Finds what the targets of an update name, and holds the changes recorded for each. */
export class Targets {
  readonly changes: Map<NodeSpot, PendingChanges> = new Map()
  /** Kept, so that an update whose function catches the error still fails. */
  conflict: CreaseworkError | undefined
  isClosed = false
  private readonly region: Region
  private readonly spots = new Map<unknown, NodeSpot[]>()

  constructor(top: NodeSpot) {
    this.region = new Region([top])
    const add = (spot: NodeSpot): void => {
      getOrMake(this.spots, spot.node, () => []).push(spot)
      spot.children.forEach(add)
    }
    add(top)
  }

  /** What a selector gives. A node that the tree holds in several places is copied, so that it names only one. */
  select(selector: Selector): Item[] {
    return resultsOf(toQuery(selector), this.region).map(({ item, spot }) => {
      if (!spot || this.spots.get(item)?.length === 1) return item
      const alias = { ...(item as Nodes) }
      this.spots.set(alias, [spot])
      return alias
    })
  }

  /** The spots that a target names, and for an attribute, its name. */
  find(target: unknown): { spot: NodeSpot; attribute: string | undefined }[] {
    if (isSequence(target))
      return [...new Set(target)].flatMap((each) => (typeof each === 'string' ? this.held(each) : this.find(each)))
    if (isNode(target) || isAttributeItem(target)) return this.held(target)
    return this.select(target as Selector).flatMap((item) => this.held(item))
  }

  /** The nodes that a target names. Each must be one that the verb can change. */
  nodes(target: Target, verb: string): NodeSpot[] {
    return this.find(target).map(({ spot, attribute }) => {
      if (!attribute && (TYPES[verb]?.includes(spot.node.type) ?? true)) return spot
      const what = attribute ? 'an attribute' : `a ${spot.node.type} node`
      const hint = attribute ? 'Select its element, and use setAttr().' : undefined
      throw new CreaseworkError(`${verb}() cannot change ${what}`, { hint })
    })
  }

  /** The changes recorded for a spot. */
  of(spot: NodeSpot): PendingChanges {
    if (this.isClosed) throw new CreaseworkError('This update has been applied already, and takes no more changes')
    return getOrMake(this.changes, spot, () => new PendingChanges())
  }

  /** Fails the update for two changes that cannot both hold. */
  refuse(changes: string, { node }: NodeSpot): never {
    const name = node.type === 'element' ? `<${node.tagName}>` : `${node.type} node`
    throw (this.conflict = new CreaseworkError(`Conflict: two ${changes} for one ${name}`, {
      hint: 'Nothing was changed.',
      code: 'conflict',
    }))
  }

  private held(item: unknown): ReturnType<Targets['find']> {
    const spots = this.spots.get(item)
    if (spots) return spots.map((spot) => ({ spot, attribute: isAttributeItem(item) ? item.name : undefined }))
    const what = isNode(item) ? 'a node of another tree' : describe(item)
    throw new CreaseworkError(`A target must be in the tree that is updated, and this is ${what}`, {
      hint: 'Get it with select().',
    })
  }
}
