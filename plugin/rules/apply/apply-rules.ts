import type { Nodes, RootContent } from 'hast'
import { CreaseworkError, describe, throwAll } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { toQuery, type Query } from '../../select/selector.js'
import { isElement, toNodes, type Item } from '../../tree/content.js'
import { lineageOf } from '../../tree/origin.js'
import { findNonStep, runSteps, type Rule, type Rules } from '../step.js'
import { deadSelector } from './dead-selector.js'
import { locateRule, placeRule, type Context } from './locate-rule.js'
import { Row } from './rewrite.js'
import { RulePlace } from './rule-place.js'
import type { Hit, Scope } from './scope.js'

/** Applies rules to a scope: inner elements first, and on one element in the order written. */
export function applyRules(
  scope: Scope,
  rules: Rules,
  context: Context,
  queries: (Query | undefined)[] = queriesOf(rules, context),
): RootContent[] {
  const { plan, dead } = scope.match(queries)
  if (context.isStrict && dead.length > 0) {
    throwAll(
      dead.map((index) => deadSelector(queries[index]!, scope.region, placeRule(rules[index] as Rule, index, context))),
    )
  }
  const observer = currentHost().ruleObserver
  return new Row(scope.roots, plan, (node, hits: Hit[], row) =>
    inTurn(node, hits, (input, hit) => {
      const rule = rules[hit.rule] as Rule
      const made = runRule(input, rule, hit.rule, new RulePlace(hit, rule, row, scope, context, applyRules), context)
      return observer ? observer(made, queries[hit.rule]!.text, () => locateRule(rule, context)) : made
    }),
  ).rewrite()
}

function runRule(input: Nodes[], rule: Rule, index: number, place: RulePlace, context: Context): Nodes[] {
  try {
    const items = runSteps(input as Item[], rule, place, 1)
    return items.length === 1 && isElement(items[0]) ? (items as Nodes[]) : toNodes(items)
  } catch (error) {
    // These are found after the user's code has returned, so their stack does not lead to the rule.
    const isLate = error instanceof CreaseworkError && (error.code === 'content' || error.code === 'script-url')
    if (!isLate || error.cause) throw error
    const at = placeRule(rule, index, context)
    throw new CreaseworkError(error.reason, { at, hint: error.hint, code: error.code, cause: error })
  }
}

/** Runs the rules of one element, each on what the last one left of it. */
function inTurn(node: Nodes, hits: Hit[], run: (input: Nodes[], hit: Hit) => Nodes[]): Nodes[] {
  let nodes = [node]
  if (hits.length === 1) return run(nodes, hits[0]!)
  let own = new Set(nodes)
  for (const hit of hits) {
    const mine = own
    const runOn = (input: Nodes[]): Nodes[] => {
      const made = run(input, hit)
      for (const each of leftOf(input, made)) own.add(each)
      return made
    }
    own = new Set()
    const isAllMine = nodes.length > 0 && nodes.every((each) => mine.has(each))
    nodes = isAllMine ? runOn(nodes) : nodes.flatMap((each) => (mine.has(each) ? runOn([each]) : each))
  }
  return nodes
}

/** What a rule left of an element: its own versions if any are there, and not the siblings put beside them. */
function leftOf(input: Nodes[], made: Nodes[]): Nodes[] {
  const lineages = new Set(input.filter(isElement).map(lineageOf))
  const versions = made.filter((node) => lineages.has(lineageOf(node)))
  return versions.length > 0 ? versions : made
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
