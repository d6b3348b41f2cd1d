import type { RootContent } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { isElement, isSequence } from '../../tree/content.js'
import { withData } from '../../tree/origin.js'

declare module 'hast' {
  interface ElementData {
    /** The file of the entry that this copy of a sample shows. Relative URLs from its data resolve there. */
    entryFile?: string | undefined
  }
}

/** What `repeat` was given, as an array. */
export function listOf<Each>(items: Iterable<Each> | null | undefined): Each[] {
  if (items === null || items === undefined) return []
  // Front matter often has one word where other posts have a list.
  if (typeof items === 'string' || typeof items === 'number') return items === '' ? [] : [items as Each]
  if (isSequence(items)) return [...items]
  const hint =
    (items as unknown) instanceof Promise
      ? 'Write `await` before it.'
      : 'For the fields of an object, pass Object.entries(object).'
  throw new CreaseworkError(`repeat() needs a list, not ${describe(items)}`, { hint })
}

/** The file of an item that is an entry. */
export function entryFileOf(item: unknown): string | undefined {
  const { file, body } = (item ?? {}) as { file?: unknown; body?: unknown }
  return typeof file === 'string' && body ? file : undefined
}

/** An item's copy, marked with its file if the item is an entry. */
export function heldBy(item: unknown, nodes: RootContent[]): RootContent[] {
  const entryFile = entryFileOf(item)
  if (!entryFile) return nodes
  return nodes.map((node) => (isElement(node) && !Object.isFrozen(node) ? withData(node, { entryFile }) : node))
}
