import type { Element, Nodes, RootContent } from 'hast'
import type { Spot } from '../../select/outline.js'
import { toQuery, type Query, type Selector } from '../../select/selector.js'
import { toNodes, type Item } from '../../tree/content.js'
import type { Place, Rule, Rules } from '../step.js'
import { deadSelector } from './dead-selector.js'
import { placeRule, type Context } from './locate-rule.js'
import type { Row } from './rewrite.js'
import { warnAtRule } from './run-rule.js'
import { ChangedScope, Scope, type Hit } from './scope.js'

/** The place of one rule's match, as its steps see it. */
export class RulePlace implements Place {
  private lastTaken: Spot | undefined

  constructor(
    private readonly hit: Hit,
    private readonly rule: Rule,
    private readonly row: Row<Hit[]>,
    private readonly scope: Scope,
    private readonly context: Context,
    private readonly applyRules: (scope: Scope, rules: Rules, context: Context) => RootContent[],
  ) {}

  get original(): Element {
    return this.scope.originalOf(this.hit.spot)!.node as Element
  }

  get index(): number {
    return this.hit.index
  }

  get count(): number {
    return this.hit.siblings.length
  }

  get matches(): Element[] {
    return this.scope.matches(toQuery(this.rule[0])).map((spot) => spot.node as Element)
  }

  get isStrict(): boolean {
    return this.context.isStrict
  }

  enter(items: readonly Item[]): (rules: Rules) => RootContent[] {
    const first = this.scope.originalOf(this.hit.spot)!
    const last = this.lastTaken && this.scope.originalOf(this.lastTaken)
    const layout = Scope.of(first, last ? last.index - first.index : 0)
    layout.region.openAll()
    const isUnchanged =
      items.length === layout.roots.length && layout.roots.every(({ node }, index) => node === items[index])
    const scope = isUnchanged ? layout : new ChangedScope(layout, toNodes(items))
    const context = { ...this.context, outer: { rule: this.rule, context: this.context } }
    return (rules) => this.applyRules(scope, rules, context)
  }

  take(including?: Selector): { following: RootContent[]; gap: RootContent[] } {
    const { row, hit } = this
    const nextSample = hit.siblings[hit.index + 1]
    let end = row.next
    if (including !== undefined) {
      const query = toQuery(including)
      this.scope.region.openAll()
      const included = new Set(this.scope.targets(query))
      if (hit.index === 0) this.checkIncluded(query)
      for (let at = skipFiller(row.spots, end); included.has(row.spots[at]!) && row.spots[at] !== nextSample;) {
        this.lastTaken = row.spots[at]
        at = skipFiller(row.spots, (end = at + 1))
      }
    }
    const following = row.rewrite(end)
    const gapEnd = skipFiller(row.spots, row.next)
    const between = nextSample && row.spots[gapEnd] === nextSample ? row.rewrite(gapEnd) : []
    return { following, gap: between.filter((node) => node.type === 'text').slice(-1) }
  }

  warn(reason: string, hint?: string): void {
    warnAtRule(this.rule, this.hit.rule, this.context, reason, hint)
  }

  private checkIncluded(query: Query): void {
    if (!this.isStrict || query.isOptional || this.scope.matches(query).length > 0) return
    throw deadSelector(query, this.scope.region, placeRule(this.rule, this.hit.rule, this.context))
  }
}

function skipFiller(spots: readonly Spot[], from: number): number {
  while (from < spots.length && isFiller(spots[from]!.node)) from++
  return from
}

function isFiller(node: Nodes): boolean {
  return node.type === 'comment' || (node.type === 'text' && !/[^ \t\n\f\r]/.test(node.value))
}
