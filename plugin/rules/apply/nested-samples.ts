import type { Element, Nodes, RootContent, Text } from 'hast'
import { elementsFrom, holdsElement, isInside, outline, type NodeSpot } from '../../select/outline.js'
import { childrenOf, rootOf } from '../../tree/children.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { originOf } from '../../tree/origin.js'
import { pathsTo, Row } from './rewrite.js'
import { endOfSample, gapBefore } from './sample-extent.js'
import { ChangedRuleScope, RuleScope } from './scope.js'

/** What a match of a nested `repeat` is: inside another, the one to copy, one to drop, or one of a list that cannot nest. */
type SampleRole = 'inner' | 'spare' | 'flat' | NestingSample

/** The scopes in which an item's rules run, with no nested samples in them. */
interface ItemScopes {
  /** For an item with children. It has a slot for them. */
  branch: RuleScope
  leaf: RuleScope
  /** Whether it has nothing but a mock-up's own nodes, which cannot change. */
  isAsWritten: boolean
}

const NONE: readonly NodeSpot[] = []
const roles = new WeakMap<readonly NodeSpot[], WeakMap<readonly NodeSpot[], Map<NodeSpot, SampleRole>>>()

/** A sample that has samples inside it. */
class NestingSample {
  /** The space between two items, at the top and further down. */
  readonly gap: RootContent[]
  readonly innerGap: RootContent[]
  private readonly slot: Text = { type: 'text', value: 'children' }
  private readonly whole: RuleScope
  private readonly pruned: RuleScope
  private readonly unchanged: ItemScopes

  constructor(
    roots: readonly NodeSpot[],
    /** The nested samples, with what is between them. */
    private readonly nested: readonly NodeSpot[],
    second: NodeSpot | undefined,
  ) {
    const [first] = nested as [NodeSpot<Element>]
    const innerSecond = nested.find((spot) => spot !== first && isNamed(spot, first.node.tagName))
    this.gap = gapBefore(second)
    this.innerGap = innerSecond ? gapBefore(innerSecond) : this.gap
    this.whole = RuleScope.of(roots[0]!, roots.length - 1)
    const top = outline(rootOf(this.withSlot(roots, nested)))
    this.pruned = RuleScope.of(top.children[0]!, roots.length - 1)
    this.unchanged = this.scopesFrom(
      roots,
      nested,
      roots.every(({ node }) => isOfMockUp(node)),
    )
  }

  /** The scopes for the sample as earlier rules left it, unless they left no nested sample. */
  scopesOf(nodes: readonly RootContent[]): ItemScopes | undefined {
    const written = this.whole.roots.map(({ node }) => node)
    if (areAsWritten(nodes, written)) return this.unchanged
    const changed = new ChangedRuleScope(this.whole, nodes)
    const nested = changed.versionsOf(this.nested)
    return nested.some(holdsElement) ? this.scopesFrom(changed.roots, nested, false) : undefined
  }

  private scopesFrom(roots: readonly NodeSpot[], nested: readonly NodeSpot[], isAsWritten: boolean): ItemScopes {
    const parent = nested[0]!.parent!
    // A sample may hold its children itself, with no list around them.
    const isOwn = parent === roots.find(holdsElement) || !holdsElement(parent)
    return {
      isAsWritten,
      branch: new ChangedRuleScope(this.pruned, this.withSlot(roots, nested), this.slot),
      leaf: new ChangedRuleScope(
        this.pruned,
        replacing(roots, isOwn ? nested : [parent], () => []),
      ),
    }
  }

  private withSlot(roots: readonly NodeSpot[], nested: readonly NodeSpot[]): RootContent[] {
    return replacing(roots, nested, (spot) => (spot === nested[0] ? [this.slot] : []))
  }
}

/** The role of each spot of a layout that a nested `repeat` matches. `included` are those that `including` matches. */
export function sampleRoles(
  matches: readonly NodeSpot[],
  included: readonly NodeSpot[] = NONE,
): Map<NodeSpot, SampleRole> {
  const known = getOrMake(roles, matches, () => new WeakMap())
  return getOrMake(known, included, () => findRoles(matches, new Set(included)))
}

function findRoles(matches: readonly NodeSpot[], included: ReadonlySet<NodeSpot>): Map<NodeSpot, SampleRole> {
  const found = new Map<NodeSpot, SampleRole>()
  const matched = new Set(matches)
  for (const first of matches) {
    if (found.has(first)) continue
    const samples = matches.filter((spot) => spot.parent === first.parent)
    const extents = extentsOf(samples, included)
    const nests = extents.map((roots) => nestedIn(roots, matched, included))
    const chosen = nests.findIndex((nested) => nested.length > 0)
    for (const sample of samples) found.set(sample, chosen < 0 ? 'flat' : 'spare')
    if (chosen >= 0) found.set(samples[chosen]!, new NestingSample(extents[chosen]!, nests[chosen]!, samples[1]))
    const roots = extents.flat()
    for (const spot of matches) if (roots.some((root) => isInside(spot, root))) found.set(spot, 'inner')
  }
  return found
}

/** Each of some sibling samples, with the following siblings that are part of it. */
function extentsOf(samples: readonly NodeSpot[], included: ReadonlySet<NodeSpot>): NodeSpot[][] {
  return samples.map((sample, index) => {
    const row = sample.parent?.children
    return row?.slice(sample.index, endOfSample(row, sample.index + 1, included, samples[index + 1])) ?? [sample]
  })
}

/** The nested samples of a sample, and the space between them. */
function nestedIn(
  roots: readonly NodeSpot[],
  matched: ReadonlySet<NodeSpot>,
  included: ReadonlySet<NodeSpot>,
): NodeSpot[] {
  const { tagName } = roots[0]!.node as Element
  const first = elementsFrom(roots.flatMap((root) => root.children)).find((spot) => isNamed(spot, tagName))
  if (!first) return []
  const row = first.parent!.children
  // Where the selector reaches this deep it says which are samples, so a divider stays, as it does at the top.
  const samples = row.filter((spot) => isNamed(spot, tagName) && (matched.has(spot) || !matched.has(first)))
  // `including` may be written for the top level only, as `.menu > dd` is.
  const followers = new Set(roots.slice(1).flatMap(({ node }) => (node.type === 'element' ? [node.tagName] : [])))
  const isReached = row.some((spot) => included.has(spot))
  const parts = isReached ? included : new Set(elementsFrom(row).filter(({ node }) => followers.has(node.tagName)))
  return extentsOf(samples, parts).flatMap((extent, index) => {
    const before = row[extent[0]!.index - 1]
    return index > 0 && gapBefore(extent[0]).length > 0 ? [before!, ...extent] : extent
  })
}

/** A rule that matches the nested samples too has made anew the elements around them, though it changed nothing. */
function areAsWritten(nodes: readonly Nodes[], written: readonly Nodes[]): boolean {
  const isAsWritten = (node: Nodes, index: number): boolean => {
    const old = written[index]!
    if (node === old || node.type !== 'element' || old.type !== 'element') return node === old
    const hasSameTag = node.tagName === old.tagName && node.properties === old.properties && node.data === old.data
    return hasSameTag && areAsWritten(childrenOf(node), childrenOf(old))
  }
  return nodes.length === written.length && nodes.every(isAsWritten)
}

function isOfMockUp(node: Nodes): boolean {
  if (node.type !== 'element') return node.type !== 'raw'
  const kind = originOf(node)?.source.kind
  return (kind === 'layout' || kind === 'code') && Object.isFrozen(node) && childrenOf(node).every(isOfMockUp)
}

function isNamed(spot: NodeSpot, tagName: string): boolean {
  return holdsElement(spot) && spot.node.tagName === tagName
}

function replacing(
  roots: readonly NodeSpot[],
  spots: readonly NodeSpot[],
  by: (spot: NodeSpot) => RootContent[],
): RootContent[] {
  const plan = pathsTo(roots, new Map(spots.map((spot) => [spot, spot])))
  return new Row(roots, plan, (_, spot: NodeSpot) => by(spot)).rewrite()
}
