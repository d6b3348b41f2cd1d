import type { Nodes } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { toQuery, type Query } from '../../select/selector.js'
import { isElement, toNodes, type Item } from '../../tree/content.js'
import { lineageOf } from '../../tree/origin.js'
import { runSteps, type Place, type Rule, type Rules } from '../step.js'
import { locateRule, placeRule } from './locate-rule.js'
import type { Context, Nesting } from './selector-use.js'

/** Gives a function that runs one of some rules, by its index, on what it matched. */
export function ruleRunner(
  rules: Rules,
  queries: readonly (Query | undefined)[],
  context: Context,
): (input: Nodes[], index: number, place: Place & { nesting?: Nesting | undefined }) => Nodes[] {
  const observer = currentHost().ruleObserver
  return (input, index, place) => {
    const rule = rules[index] as Rule
    const made = runRule(input, rule, index, place, context)
    if (!observer) return made
    const { original, nesting } = place
    return observer({
      selector: queries[index]!.text,
      locate: () => locateRule(rule, context),
      original,
      input,
      made,
      nesting,
    })
  }
}

/** Reports a problem at a rule's line. */
export function warnAtRule(rule: Rule, index: number, context: Context, reason: string, hint?: string): void {
  const at = placeRule({ rule, index, context })
  currentHost().warn(new CreaseworkError(`\`${toQuery(rule[0]).text}\`: ${reason}`, { at, hint, code: 'rule' }))
}

function runRule(input: Nodes[], rule: Rule, index: number, place: Place, context: Context): Nodes[] {
  try {
    const items = runSteps(input as Item[], rule, place, 1)
    return items.length === 1 && isElement(items[0]) ? (items as Nodes[]) : toNodes(items)
  } catch (error) {
    // These are found after the user's code has returned, so their stack does not lead to the rule.
    const isLate = error instanceof CreaseworkError && (error.code === 'content' || error.code === 'script-url')
    if (!isLate || error.cause) throw error
    const at = placeRule({ rule, index, context })
    throw new CreaseworkError(error.reason, { at, hint: error.hint, code: error.code, cause: error })
  }
}

/** Runs the rules of one element, each on what the last one left of it. */
export function inTurn<Hit>(node: Nodes, hits: Hit[], run: (input: Nodes[], hit: Hit) => Nodes[]): Nodes[] {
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
