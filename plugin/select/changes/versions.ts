import type { Element, Nodes, Root } from 'hast'
import { Alignment } from '../../tree/align/alignment.js'
import { currentHost } from '../../report/host.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { originOf } from '../../tree/origin.js'
import { holdsElement, outline, type NodeSpot } from '../outline.js'
import { Region } from '../region.js'
import { spotOf, type Versions } from './compare-matches.js'

/** What a region has of one mock-up. Rules may have changed it, or have put it together from several. */
export interface PartOfMockUp {
  file: string
  tree: Root
  /** The same part in the mock-up as it was written, or else all of that. */
  part: Region
  /** The spots in the region of those of the mock-up's elements that it still has. */
  present: Map<NodeSpot, NodeSpot<Element>[]>
}

const versions = new WeakMap<Root, WeakMap<Root, Versions>>()

/** A whole mock-up beside an earlier version of it. */
export function versionsOfMockUp(old: Root, now: Root): Versions {
  const known = getOrMake(versions, now, () => new WeakMap())
  return getOrMake(known, old, () => {
    const alignment = new Alignment(old.children, now.children)
    return { old: new Region([outline(old)]), now: new Region([outline(now)]), alignment }
  })
}

/** Traces a region back to the mock-ups that its elements were written in. */
export function inMockUps(region: Region): PartOfMockUp[] {
  const parts = new Map<string, PartOfMockUp>()
  const writtenAs = new Map<NodeSpot, NodeSpot<Element>>()
  let last: PartOfMockUp | undefined
  for (const spot of region.elements) {
    const origin = originOf(spot.node)
    const file = origin?.source.kind === 'layout' ? origin.source.file : undefined
    const tree = file === undefined ? undefined : currentHost().layouts.get(file)
    if (file && tree && !parts.has(file))
      parts.set(file, { file, tree, part: new Region([outline(tree)]), present: new Map() })
    // An element that the parser supplied, such as a `<tbody>`, has no origin.
    const own = origin ? parts.get(file!) : last
    const written = own && spotOf((origin?.node ?? spot.node) as Nodes, own.part)
    if (!written) continue
    last = own
    writtenAs.set(spot, written)
    getOrMake(own.present, written, () => []).push(spot)
  }
  const [only, other] = parts.values()
  const written = (spots: readonly NodeSpot[]): NodeSpot[] => spots.flatMap((spot) => writtenAs.get(spot) ?? [])
  const roots = region.roots.filter(holdsElement)
  if (only && !other && roots.length > 0 && written(roots).length === roots.length)
    only.part = new Region(written(roots), written(region.anchors))
  return [...parts.values()]
}
