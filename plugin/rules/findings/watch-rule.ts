import type { Element, Nodes } from 'hast'
import { noteFinding } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import type { NodeSpot } from '../../select/outline.js'
import type { Query } from '../../select/selector.js'
import { showSpot } from '../../select/show-spot.js'
import { getAttr } from '../../tree/attributes.js'
import { isElement } from '../../tree/content.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { placeRule } from '../apply/locate-rule.js'
import { nameOfRegion, suggestionFor } from '../apply/selector-errors.js'
import type { Outcome, SelectorUse } from '../apply/selector-use.js'
import { noteFill } from './sample-twins.js'
import { suspicionOf, wordsOf, type Suspicion } from './suspicion.js'

/** A rule does much the same on every page, so only its first runs in a view are looked at. */
const MOST_LOOKS = 16

/** Reports the members of a selector that match nothing, and gives what is to be shown the rule's outcomes, if anything is. */
export function watchRule(use: SelectorUse, suspicion: Suspicion): ((outcome: Outcome) => void) | undefined {
  const watch = getOrMake(currentHost().tracing.watches, suspicion, () => ({ looks: 0 }))
  const isLooking = watch.looks++ < MOST_LOOKS
  if (!isLooking && !watch.hasShippingTwin) return undefined
  if (watch.looks === 1) reportDeadMembers(use, suspicion)
  const outcomes = new Map<NodeSpot, Outcome>()
  return (outcome) => {
    if (outcome.nesting) return
    const twins = suspicion.twins.get(outcome.spot)
    if (twins) noteFill(use, outcome, twins, watch)
    const crowds = isLooking
      ? suspicion.crowds.filter(({ spots }) => spots.includes(outcome.spot as NodeSpot<Element>))
      : []
    if (crowds.length > 0) outcomes.set(outcome.spot, outcome)
    for (const { member, spots } of crowds)
      if (spots.every((spot) => outcomes.has(spot))) judgeCrowd(use, member.text, spots, outcomes)
  }
}

/** The same for a selector with no steps, such as a template's own. */
export function reportDeadMembersOf(use: SelectorUse, matches: readonly NodeSpot[]): void {
  const suspicion = suspicionOf(use.query, use.region, matches)
  if (suspicion?.deadMembers.length) watchRule(use, suspicion)
}

/** Reports a rule that matches only inside a part which `shared` replaces. */
export function reportBuried(use: SelectorUse, part: Query): void {
  noteFinding(`\`${use.query.text}\` has no effect: it matches only in \`${part.text}\`, which shared() replaces`, {
    at: placeRule(use),
    hint: 'Move the rule into the list that shared() takes.',
    code: 'buried-rule',
  })
}

function reportDeadMembers(use: SelectorUse, { deadMembers }: Suspicion): void {
  for (const member of deadMembers) {
    const reason = `\`${member.text}\`, in \`${use.query.text}\`, matches nothing in ${nameOfRegion(use.region)}`
    const hint = `${suggestionFor({ ...use, query: member })}If it may be absent, put the list in :is(…).`
    noteFinding(reason, { at: placeRule(use), hint, code: 'dead-member' })
  }
}

function judgeCrowd(
  use: SelectorUse,
  member: string,
  spots: NodeSpot<Element>[],
  outcomes: Map<NodeSpot, Outcome>,
): void {
  const kind = (['text', 'link'] as const).find((each) => {
    const valuesIn = (nodesOf: (spot: NodeSpot) => readonly Nodes[]): Set<string | undefined> =>
      new Set(spots.map(nodesOf).map(each === 'text' ? wordsOf : linkOf))
    const given = valuesIn((spot) => outcomes.get(spot)!.made)
    const differed = valuesIn((spot) => outcomes.get(spot)!.input).size > 1 && valuesIn(({ node }) => [node]).size > 1
    return differed && given.size === 1 && [...given].every(Boolean)
  })
  if (!kind) return
  const places = spots.map((spot) => `\n  ${showSpot(spot)}`).join('')
  noteFinding(`\`${member}\` gives one ${kind} to ${spots.length} elements whose samples differ:${places}`, {
    at: placeRule(use),
    hint: `Narrow the selector to the one that is meant. If all are, write every('${use.query.text}').`,
    code: 'many-matches',
  })
}

function linkOf(nodes: readonly Nodes[]): string | undefined {
  const element = nodes.find(isElement)
  return element && getAttr(element, 'href')
}
