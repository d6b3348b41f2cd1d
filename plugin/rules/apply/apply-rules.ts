import type { RootContent } from 'hast'
import { CreaseworkError, describe, throwAll } from '../../report/error.js'
import { toQuery, type Query } from '../../select/selector.js'
import { findNonStep, type Rule, type Rules } from '../step.js'
import { deadSelector } from './dead-selector.js'
import { locateRule, placeRule, type Context } from './locate-rule.js'
import { Row } from './rewrite.js'
import { RulePlace } from './rule-place.js'
import { inTurn, ruleRunner } from './run-rule.js'
import type { Hit, Scope } from './scope.js'

/** Applies rules to a scope: inner elements first, and on one element in the order written. `slotted` fills its slot. */
export function applyRules(
  scope: Scope,
  rules: Rules,
  context: Context,
  queries: (Query | undefined)[] = queriesOf(rules, context),
  slotted: readonly RootContent[] = [],
): RootContent[] {
  const { plan, dead } = scope.match(queries)
  if (context.isStrict && dead.length > 0) {
    throwAll(
      dead.map((index) => deadSelector(queries[index]!, scope.region, placeRule(rules[index] as Rule, index, context))),
    )
  }
  const run = ruleRunner(rules, queries, context)
  return new Row(scope.roots, plan, (node, hits: Hit[], row) =>
    hits.length === 0
      ? slotted
      : inTurn(node, hits, (input, hit) =>
          run(input, hit.rule, new RulePlace(hit, rules[hit.rule] as Rule, row, scope, context, applyRules)),
        ),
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
    if (fault) throw new CreaseworkError(fault.reason, { at: placeRule(rule, index, context), hint: fault.hint })
    return queryAt(rule, index, context)
  })
}

/** A rule's selector as a query, or an error at the rule's line. */
export function queryAt(rule: readonly unknown[], index: number, context: Context): Query {
  try {
    return toQuery(rule[0])
  } catch (error) {
    const { reason, hint, code } = error as CreaseworkError
    throw new CreaseworkError(reason, { at: placeRule(rule, index, context), hint, code })
  }
}
