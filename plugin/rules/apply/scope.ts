import type { Nodes, RootContent } from 'hast'
import { holdsElement, isInside, outline, type NodeSpot } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { isMet, type Query } from '../../select/selector.js'
import { rootOf } from '../../tree/children.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { lineageOf } from '../../tree/origin.js'
import { suspicionOf, type Suspicion } from '../findings/suspicion.js'
import { pathsTo, type MarkedPaths } from './rewrite.js'

/** One rule's match on one spot. */
export interface Hit {
  /** The rule's index in its list. */
  rule: number
  spot: NodeSpot
  /** The siblings that the rule matches, and this one's rank among them. */
  siblings: readonly NodeSpot[]
  index: number
}

/** What a list of selectors comes to in a scope. */
interface Matching {
  plan: MarkedPaths<Hit[]>
  /** The indexes of the selectors that do not match as they must. */
  unmet: number[]
  suspects: { index: number; suspicion: Suspicion }[]
  /** The selectors that match only inside a shared part. */
  buried: { index: number; part: Query }[]
}

interface Trie {
  /** In `transform`, and in a template. */
  matchings?: [Matching?, Matching?]
  next?: Map<Query | undefined, Trie>
}

// Selectors that are made from data differ on every page, and must not pile up.
const MOST_KEPT = 2000
const scopes = new WeakMap<NodeSpot, Map<number, RuleScope>>()

/** Where rules are applied. It remembers each selector's matches and each list's plan, so later pages match nothing. */
export class RuleScope {
  /** Where the children of a nested `repeat` go. A plan marks it with no hits. */
  protected slot: NodeSpot | undefined
  private readonly found = new Map<Query, readonly NodeSpot[]>()
  private plans: Trie = {}
  private planCount = 0

  constructor(readonly region: Region) {}

  /** The one scope of a spot, with that many of its following siblings. */
  static of(spot: NodeSpot, following = 0): RuleScope {
    const sized = getOrMake(scopes, spot, () => new Map())
    return getOrMake(sized, following, () => {
      const roots = spot.parent?.children.slice(spot.index, spot.index + following + 1) ?? [spot]
      return new RuleScope(new Region(roots, holdsElement(spot) ? [spot] : undefined))
    })
  }

  /** The spots that get rewritten. */
  get roots(): readonly NodeSpot[] {
    return this.region.roots
  }

  /** The layout's spots that a selector matches. */
  matches(query: Query): readonly NodeSpot[] {
    let spots = this.found.get(query)
    if (!spots) {
      if (this.found.size >= MOST_KEPT) this.found.clear()
      this.found.set(query, (spots = query.spots(this.region)))
    }
    return spots
  }

  /** The spots to rewrite for a selector. */
  targets(query: Query): readonly NodeSpot[] {
    return this.matches(query)
  }

  /** The layout's spot for one that gets rewritten. */
  originalOf(spot: NodeSpot): NodeSpot | undefined {
    return spot
  }

  /** The plan for a list of selectors, in which `undefined` stands for a falsy rule. */
  match(queries: readonly (Query | undefined)[], isStrict: boolean): Matching {
    if (this.planCount >= MOST_KEPT) [this.plans, this.planCount] = [{}, 0]
    let trie = this.plans
    for (const query of queries) {
      let next = (trie.next ??= new Map()).get(query)
      if (!next) trie.next.set(query, (next = {}))
      trie = next
    }
    return ((trie.matchings ??= [])[Number(isStrict)] ??= this.plan(queries, isStrict))
  }

  private plan(queries: readonly (Query | undefined)[], isStrict: boolean): Matching {
    this.planCount++
    const hits = new Map<NodeSpot, Hit[]>()
    const unmet: number[] = []
    const suspects: Matching['suspects'] = []
    const buried: Matching['buried'] = []
    const parts = queries.flatMap((query) => (query?.isShared ? query : []))
    queries.forEach((query, rule) => {
      if (!query) return
      const matches = this.matches(query)
      if (!isMet(query, matches.length, isStrict)) unmet.push(rule)
      const suspicion = isStrict ? suspicionOf(query, this.region, matches) : undefined
      if (suspicion) suspects.push({ index: rule, suspicion })
      const holdsAll = (part: Query): boolean =>
        matches.length > 0 && matches.every((spot) => this.matches(part).some((outer) => isInside(spot, outer)))
      buried.push(...parts.filter(holdsAll).map((part) => ({ index: rule, part })))
      const families = new Map<NodeSpot | undefined, NodeSpot[]>()
      for (const spot of this.targets(query)) {
        const siblings = getOrMake(families, spot.parent, () => [])
        getOrMake(hits, spot, () => []).push({ rule, spot, siblings, index: siblings.push(spot) - 1 })
      }
    })
    if (this.slot) hits.set(this.slot, [])
    return { plan: pathsTo(this.roots, hits), unmet, suspects, buried }
  }
}

/**
 * A scope whose nodes earlier rules have changed. Selectors are still matched in the layout, and each match is traced
 * to what is left of it, so no selector sees what a rule inserted.
 */
export class ChangedRuleScope extends RuleScope {
  private readonly top: NodeSpot
  private readonly originals = new Map<NodeSpot, NodeSpot>()

  constructor(
    private readonly layout: RuleScope,
    nodes: readonly RootContent[],
    slot?: Nodes,
  ) {
    super(layout.region)
    this.top = outline(rootOf(nodes))
    const lineages = new Map<object, NodeSpot[]>()
    const collect = (spot: NodeSpot): void => {
      getOrMake(lineages, lineageOf(spot.node), () => []).push(spot)
      spot.children.forEach(collect)
    }
    layout.roots.forEach(collect)
    this.trace(this.roots, undefined, lineages)
    if (slot) this.slot = [...this.originals.keys()].find(({ node }) => node === slot)

    // A step may have built the element anew. If it is the only one, it is what is left of the original.
    const [only, other] = this.roots.filter(holdsElement)
    const [first] = layout.roots
    if (only && !other && first && ![...this.originals.values()].includes(first)) this.originals.set(only, first)
  }

  override get roots(): readonly NodeSpot[] {
    return this.top.children
  }

  override matches(query: Query): readonly NodeSpot[] {
    return this.layout.matches(query)
  }

  override targets(query: Query): readonly NodeSpot[] {
    return this.versionsOf(this.matches(query))
  }

  /** What is left of some of the layout's spots, in document order. */
  versionsOf(originals: readonly NodeSpot[]): NodeSpot[] {
    const sought = new Set(originals)
    return [...this.originals].flatMap(([spot, original]) => (sought.has(original) ? [spot] : []))
  }

  override originalOf(spot: NodeSpot): NodeSpot | undefined {
    return this.originals.get(spot)
  }

  private trace(spots: readonly NodeSpot[], outer: NodeSpot | undefined, lineages: Map<object, NodeSpot[]>): void {
    const seen = new Map<object, number>()
    for (const spot of spots) {
      const lineage = lineageOf(spot.node)
      const kin = lineages.get(lineage)
      if (!kin) {
        this.trace(spot.children, outer, lineages)
        continue
      }
      // Kin that belongs elsewhere in the layout was inserted, as by a template that calls itself.
      const candidates = outer ? kin.filter((each) => isInside(each, outer)) : kin
      const rank = seen.get(lineage) ?? 0
      const original = candidates[rank % candidates.length]
      if (!original) continue
      seen.set(lineage, rank + 1)
      this.originals.set(spot, original)
      this.trace(spot.children, original, lineages)
    }
  }
}
