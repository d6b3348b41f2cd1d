import type { Element, Text } from 'hast'
import { holdsElement, isInside, topOf, type NodeSpot } from '../../select/outline.js'
import type { Region } from '../../select/region.js'
import { membersOf, type Query } from '../../select/selector.js'
import { getAttr } from '../../tree/attributes.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { collapse, textOf } from '../../tree/text-of.js'

/** What a selector's matches alone say may be wrong with a rule. What its steps do decides. */
export interface Suspicion {
  /** The members of its list that match nothing. */
  deadMembers: Query[]
  /** The members that match several elements which differ in their texts or in their links. */
  crowds: { member: Query; spots: NodeSpot<Element>[] }[]
  /** For each match whose sample stands elsewhere too, those other texts. */
  twins: Map<NodeSpot, NodeSpot<Text>[]>
}

/** Such a sample, as "1" or "·", is like another by chance. */
const TOO_SHORT = /^\P{L}{0,2}$|^.$/u
const suspicions = new WeakMap<readonly NodeSpot[], Suspicion | undefined>()
const samples = new WeakMap<NodeSpot, Map<string, NodeSpot<Text>[]>>()

/** The suspicion of a selector in a part of a mock-up, if there is any. It is kept for as long as the scope keeps the matches. */
export function suspicionOf(query: Query, region: Region, matches: readonly NodeSpot[]): Suspicion | undefined {
  if (matches.length === 0) return undefined
  return getOrMake(suspicions, matches, () => suspect(query, region, matches.filter(holdsElement)))
}

/** An element's text, as a reader would compare it with another. */
export function wordsOf(content: Parameters<typeof textOf>[0]): string {
  return collapse(textOf(content))
}

function suspect(query: Query, region: Region, matches: NodeSpot<Element>[]): Suspicion | undefined {
  const members = membersOf(query).map((member) => ({
    member,
    spots: member === query ? matches : member.spots(region).filter(holdsElement),
  }))
  const differ = (spots: NodeSpot<Element>[], read: (element: Element) => unknown): boolean =>
    spots.some(({ node }) => read(node) !== read(spots[0]!.node))
  const deadMembers = members.flatMap(({ member, spots }) => (spots.length === 0 && !query.isOptional ? member : []))
  const crowds = members.filter(
    ({ spots }) => !query.count && (differ(spots, wordsOf) || differ(spots, (each) => getAttr(each, 'href'))),
  )
  const twins = new Map<NodeSpot, NodeSpot<Text>[]>()
  for (const spot of matches) {
    const top = topOf(spot)
    const same = getOrMake(samples, top, () => samplesIn(top)).get(wordsOf(spot.node)) ?? []
    const others = same.filter((text) => !matches.some((match) => isInside(text, match)))
    if (others.length > 0) twins.set(spot, others)
  }
  return deadMembers.length + crowds.length + twins.size > 0 ? { deadMembers, crowds, twins } : undefined
}

/** The texts of a mock-up, by their words. */
function samplesIn(top: NodeSpot): Map<string, NodeSpot<Text>[]> {
  const found = new Map<string, NodeSpot<Text>[]>()
  const visit = (spot: NodeSpot): void => {
    const { node } = spot
    const words = node.type === 'text' ? collapse(node.value) : ''
    if (!TOO_SHORT.test(words)) getOrMake(found, words, () => []).push(spot as NodeSpot<Text>)
    if (node.type !== 'element' || !/^(?:script|style)$/.test(node.tagName)) spot.children.forEach(visit)
  }
  visit(top)
  return found
}
