import type { Element } from 'hast'
import { Finding } from '../../report/error.js'
import { currentHost, type Watch } from '../../report/host.js'
import type { Spot } from '../../select/outline.js'
import { showSpot } from '../../select/show-spot.js'
import { getAttr } from '../../tree/attributes.js'
import { isElement } from '../../tree/content.js'
import { placeRule } from '../apply/locate-rule.js'
import { nameOfRegion, suggestionFor } from '../apply/selector-errors.js'
import type { Outcome, SelectorUse } from '../apply/selector-use.js'
import { noteFill } from './sample-twins.js'
import { suspicionOf, wordsOf, type Suspicion } from './suspicion.js'

/** What a rule gave one element. */
type Gift = { text: string | undefined; link: string | undefined }

/** A rule does much the same on every page, so only its first runs in a view are looked at. */
const MOST_LOOKS = 16

/** Reports the members of a selector that match nothing, and gives what is to be shown the rule's outcomes, if anything is. */
export function watchRule(use: SelectorUse, suspicion: Suspicion): ((outcome: Outcome) => void) | undefined {
  const { watches } = currentHost().tracing
  if (!watches.has(suspicion)) watches.set(suspicion, { looks: 0 })
  const watch: Watch = watches.get(suspicion)!
  const isLooking = watch.looks++ < MOST_LOOKS
  if (!isLooking && !watch.hasShippingTwin) return undefined
  if (watch.looks === 1) reportDeadMembers(use, suspicion)
  const gifts = new Map<Spot, Gift>()
  return (outcome) => {
    if (outcome.nesting) return
    const twins = suspicion.twins.get(outcome.spot)
    if (twins) noteFill(use, outcome, twins, watch)
    const crowds = isLooking
      ? suspicion.crowds.filter(({ spots }) => spots.includes(outcome.spot as Spot<Element>))
      : []
    if (crowds.length > 0) gifts.set(outcome.spot, giftOf(outcome))
    for (const { member, spots } of crowds)
      if (spots.every((spot) => gifts.has(spot))) judgeCrowd(use, member.text, spots, gifts)
  }
}

/** The same for a selector with no steps, such as a template's own. */
export function reportDeadMembersOf(use: SelectorUse, matches: readonly Spot[]): void {
  const suspicion = suspicionOf(use.query, use.region, matches)
  if (suspicion?.deadMembers.length) watchRule(use, suspicion)
}

function reportDeadMembers(use: SelectorUse, { deadMembers }: Suspicion): void {
  for (const member of deadMembers) {
    const reason = `\`${member.text}\`, in \`${use.query.text}\`, matches nothing in ${nameOfRegion(use.region)}`
    const hint = `${suggestionFor({ ...use, query: member })}If it may be absent, put the list in :is(…).`
    currentHost().note(new Finding(reason, { at: placeRule(use), hint, code: 'dead-member' }))
  }
}

/** A value that is the sample's own counts too, if the rule put it there. */
function giftOf({ input, made }: Outcome): Gift {
  const [before, after] = [input, made].map((nodes) => nodes.find(isElement))
  const linkOf = (element: Element | undefined): string | undefined => element && getAttr(element, 'href')
  const hasNewText = made.length > 0 && (after?.children[0] !== before?.children[0] || wordsOf(made) !== wordsOf(input))
  return {
    text: (hasNewText && wordsOf(made)) || undefined,
    link: after?.properties === before?.properties ? undefined : linkOf(after),
  }
}

function judgeCrowd(use: SelectorUse, member: string, spots: Spot<Element>[], gifts: Map<Spot, Gift>): void {
  const samples = {
    text: spots.map(({ node }) => wordsOf(node)),
    link: spots.map(({ node }) => getAttr(node, 'href')),
  }
  const kind = (['text', 'link'] as const).find((each) => {
    const given = new Set(spots.map((spot) => gifts.get(spot)![each]))
    return given.size === 1 && !given.has(undefined) && new Set(samples[each]).size > 1
  })
  if (!kind) return
  const places = spots.map((spot) => `\n  ${showSpot(spot)}`).join('')
  currentHost().note(
    new Finding(`\`${member}\` gives one ${kind} to ${spots.length} elements whose samples differ:${places}`, {
      at: placeRule(use),
      hint: `Narrow the selector to the one that is meant. If all are, write every('${use.query.text}').`,
      code: 'many-matches',
    }),
  )
}
