import type { Element, RootContent } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { showLocation } from '../../report/location.js'
import type { NodeSpot } from '../../select/outline.js'
import { toQuery, type Query, type Selector } from '../../select/selector.js'
import { toNodes, type Item } from '../../tree/content.js'
import { locationOf } from '../../tree/origin.js'
import type { Nest, Place, Rule, Rules } from '../step.js'
import { placeRule } from './locate-rule.js'
import { sampleRoles } from './nested-samples.js'
import type { Row } from './rewrite.js'
import { warnAtRule } from './run-rule.js'
import { endOfSample, skipFiller } from './sample-extent.js'
import { ChangedRuleScope, RuleScope, type Hit } from './scope.js'
import { checkedQuery } from './selector-errors.js'
import type { Context, Nesting } from './selector-use.js'

type ApplyRules = (
  scope: RuleScope,
  rules: Rules,
  context: Context,
  queries?: undefined,
  slotted?: readonly RootContent[],
) => RootContent[]

/** The place of one rule's match, as its steps see it. */
export class RulePlace implements Place {
  /** How a step has applied rules inside the element, if one has. */
  nesting: Nesting | undefined
  private lastTaken: NodeSpot | undefined

  constructor(
    private readonly hit: Hit,
    private readonly rule: Rule,
    private readonly query: Query,
    private readonly row: Row<Hit[]>,
    private readonly scope: RuleScope,
    private readonly context: Context,
    private readonly applyRules: ApplyRules,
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
    return this.scope.matches(this.query).map((spot) => spot.node as Element)
  }

  get isStrict(): boolean {
    return this.context.isStrict
  }

  enter(items: readonly Item[]): (rules: Rules) => RootContent[] {
    this.nesting ??= 'within'
    const first = this.scope.originalOf(this.hit.spot)!
    const last = this.lastTaken && this.scope.originalOf(this.lastTaken)
    const layout = RuleScope.of(first, last ? last.index - first.index : 0)
    layout.region.openAll()
    const isUnchanged =
      items.length === layout.roots.length && layout.roots.every(({ node }, index) => node === items[index])
    const scope = isUnchanged ? layout : new ChangedRuleScope(layout, toNodes(items))
    const context = this.innerContext()
    return (rules) => this.applyRules(scope, rules, context)
  }

  nest(items: readonly Item[], including?: Selector): Nest | 'inner' | 'spare' {
    const { scope } = this
    this.nesting = 'repeat'
    scope.region.openAll()
    const included = including === undefined ? undefined : scope.matches(this.includedBy(including))
    const role = sampleRoles(scope.matches(this.query), included).get(scope.originalOf(this.hit.spot)!)!
    if (role === 'inner') return role
    const { following } = this.take(including)
    if (role === 'spare') return role
    const tag = `<${this.original.tagName}>`
    if (role === 'flat')
      throw this.cannotNest(`has no ${tag} inside it`, `Put a sample ${tag} in it, where the children are to go.`)
    const scopes = role.scopesOf(toNodes([items, following]))
    if (!scopes)
      throw this.cannotNest(`has lost the ${tag} inside it to another rule`, 'Leave it: repeat() drops it by itself.')
    const context = this.innerContext()
    return {
      key: this.isStrict ? role : undefined,
      isAsWritten: scopes.isAsWritten,
      gap: role.gap,
      innerGap: role.innerGap,
      apply: (rules, children) =>
        this.applyRules(children ? scopes.branch : scopes.leaf, rules, context, undefined, children),
    }
  }

  take(including?: Selector): { following: RootContent[]; gap: RootContent[] } {
    const { row, hit } = this
    this.nesting = 'repeat'
    const nextSample = hit.siblings[hit.index + 1]
    let end = row.next
    if (including !== undefined) {
      this.scope.region.openAll()
      const included = new Set(this.scope.targets(this.includedBy(including)))
      end = endOfSample(row.spots, end, included, nextSample)
      if (end > row.next) this.lastTaken = row.spots[end - 1]
    }
    const following = row.rewrite(end)
    const gapEnd = skipFiller(row.spots, row.next)
    const between = nextSample && row.spots[gapEnd] === nextSample ? row.rewrite(gapEnd) : []
    return { following, gap: between.filter((node) => node.type === 'text').slice(-1) }
  }

  warn(reason: string, hint?: string): void {
    warnAtRule(this.rule, this.hit.rule, this.context, reason, hint)
  }

  private innerContext(): Context {
    const { rule, context } = this
    return { callSite: context.callSite, isStrict: context.isStrict, outer: { rule, context, nesting: this.nesting! } }
  }

  private cannotNest(fault: string, hint: string): CreaseworkError {
    const { file, line } = locationOf(this.original) ?? {}
    const sample = `the sample <${this.original.tagName}>${file ? ` of ${showLocation({ file, line })}` : ''}`
    const at = placeRule({ rule: this.rule, index: this.hit.rule, context: this.context })
    return new CreaseworkError(`repeat() has nowhere to put \`children\`: ${sample} ${fault}`, {
      at,
      hint,
      code: 'rule',
    })
  }

  private includedBy(including: Selector): Query {
    const { rule, hit, scope, context } = this
    const query = toQuery(including)
    // It is written among the rule's steps, and so is found from them.
    const use = { rule: [query, ...rule.slice(1)], index: hit.rule, context, query, region: scope.region }
    return checkedQuery({ ...use, nesting: 'repeat' }, scope)
  }
}
