import type { Nodes, RootContent } from 'hast'
import { CreaseworkError, describe, throwAll } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { toQuery, type Query } from '../../select/selector.js'
import { reportBuried, watchRule } from '../findings/watch-rule.js'
import { findNonStep, type Rule, type Rules } from '../step.js'
import { locateRule, placeRule } from './locate-rule.js'
import { Row } from './rewrite.js'
import { RulePlace } from './rule-place.js'
import { inTurn, ruleRunner } from './run-rule.js'
import type { Hit, RuleScope } from './scope.js'
import { selectorError } from './selector-errors.js'
import type { Context, Outcome, SelectorUse } from './selector-use.js'

/** Applies rules to a scope: inner elements first, and on one element in the order written. `slotted` fills its slot. */
export function applyRules(
  scope: RuleScope,
  rules: Rules,
  context: Context,
  written: (Query | undefined)[] = queriesOf(rules, context),
  slotted: readonly RootContent[] = [],
): RootContent[] {
  const useOf = (index: number): SelectorUse => ({
    rule: rules[index] as Rule,
    index,
    context,
    query: written[index]!,
    region: scope.region,
    beside: written,
  })
  const auditor = context.isStrict ? currentHost().auditor : undefined
  const queries = auditor ? written.map((query, index) => query && auditor.revise(useOf(index))) : written
  const { plan, unmet, suspects, buried } = scope.match(queries, context.isStrict)
  if (unmet.length > 0) throwAll(unmet.map((index) => selectorError(useOf(index), scope.matches(queries[index]!))))
  for (const { index, part } of buried) reportBuried(useOf(index), part)
  const watchers: (((outcome: Outcome) => void) | undefined)[] = []
  // What stands in for a selector is at fault already.
  for (const { index, suspicion } of suspects)
    if (queries[index] === written[index]) watchers[index] = watchRule(useOf(index), suspicion)

  const run = ruleRunner(rules, queries, context)
  const runOn = (input: Nodes[], hit: Hit, row: Row<Hit[]>): Nodes[] => {
    const { rule: index } = hit
    const place = new RulePlace(hit, rules[index] as Rule, queries[index]!, row, scope, context, applyRules)
    const made = run(input, index, place)
    if (!auditor && !watchers[index]) return made
    const outcome = { spot: scope.originalOf(hit.spot)!, input, made, nesting: place.nesting }
    watchers[index]?.(outcome)
    auditor?.see(useOf(index), outcome)
    return made
  }
  return new Row(scope.roots, plan, (node, hits: Hit[], row) =>
    hits.length === 0 ? slotted : inTurn(node, hits, (input, hit) => runOn(input, hit, row)),
  ).rewrite()
}

/** The selectors of some rules, once the rules have been checked. A falsy rule has none. */
export function queriesOf(rules: Rules, context: Context): (Query | undefined)[] {
  if (!Array.isArray(rules)) {
    const hint =
      rules instanceof Promise ? 'Rules cannot be async: await the data first.' : "Return [['selector', ...steps], …]."
    throw new CreaseworkError(`Rules must be an array, not ${describe(rules)}`, { at: locateRule([], context), hint })
  }
  return rules.map((rule: unknown, index) => {
    if (!rule) return undefined
    if (!Array.isArray(rule) || Array.isArray(rule[0])) {
      const hint = Array.isArray(rule)
        ? 'Spread a list of rules with `...`.'
        : "One rule still needs a list around it: [['h1', content(title)]]."
      const reason = `A rule must be [selector, ...steps], not ${Array.isArray(rule) ? 'a list of rules' : describe(rule)}`
      throw new CreaseworkError(reason, { at: locateRule(rules, context), hint })
    }
    const fault = findNonStep(rule, 1)
    if (fault) throw new CreaseworkError(fault.reason, { at: placeRule({ rule, index, context }), hint: fault.hint })
    return queryAt(rule, index, context)
  })
}

/** A rule's selector as a query, or an error at the rule's line. */
export function queryAt(rule: readonly unknown[], index: number, context: Context): Query {
  try {
    return toQuery(rule[0])
  } catch (error) {
    const { reason, hint, code } = error as CreaseworkError
    throw new CreaseworkError(reason, { at: placeRule({ rule, index, context }), hint, code })
  }
}
