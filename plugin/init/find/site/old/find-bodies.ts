import type { Element } from 'hast'
import type { Entry } from '../../../../content/entries/entry.js'
import { isElement } from '../../../../tree/content.js'
import { byCount } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { bodyOf, isFilled, lettersIn, pathOf, trailsIn, UNSEEN, type Piece, type Span } from '../tags.js'
import type { BuiltPage } from './old-output.js'

/** An entry, and the page that was built from it. */
export interface Pair {
  entry: Entry
  page: BuiltPage
}

/** Where an entry's body stands in its page: some children of the last tag of a trail. */
export type BodyPlace = Span & { trail: readonly Element[] }

/** The children of one element that are blocks of the body. */
interface Match {
  trail: readonly Element[]
  places: number[]
  /** How much of the body's text they are, and whether they hold its first block and its last. */
  share: number
  hasFirst: boolean
  hasLast: boolean
}

const LEAST_SHARE = 0.3
const LANDMARK = /^(?:nav|header|footer)$/

/** Finds each body by its blocks' text. One that is short, empty or shown otherwise is where the others are. */
export function findBodies(pairs: readonly Pair[]): Map<Pair, BodyPlace> {
  const all = pairs.map((pair) => {
    const blocks = bodyOf(pair.entry).flatMap((block) => (isFilled(block) ? lettersIn([block]) : []))
    return { pair, blocks, matches: matchesIn(pair.page.top, blocks) }
  })
  const likeliest = all.flatMap(({ matches }) => matches.slice(0, 1))
  const votes = new Map(byCount(likeliest.flatMap(({ share, trail }) => (share >= LEAST_SHARE ? pathOf(trail) : []))))
  const around = new Set(likeliest.flatMap(neighboursOf))
  const places = new Map<Pair, BodyPlace>()
  for (const { pair, blocks, matches } of all) {
    const votesFor = ({ trail }: Match): number => votes.get(pathOf(trail)) ?? 0
    const [match] = matches
      .filter((each) => votesFor(each) > 0 && each.share > matches[0]!.share / 2)
      .sort((a, b) => votesFor(b) - votesFor(a))
    const trail = match?.trail ?? usualTrailIn(pair.page.top, votes)
    if (!trail) continue
    const { children } = trail.at(-1)!
    const isOutside = (piece: Piece, side: string): boolean =>
      isElement(piece) ? LANDMARK.test(piece.tagName) || around.has(side + pathOf([...trail, piece])) : !isFilled(piece)
    let [start, end] = [0, children.length]
    while (start < (match?.places[0] ?? end) && (match?.hasFirst || isOutside(children[start]!, '<'))) start++
    while (end > (match ? match.places.at(-1)! + 1 : start) && (match?.hasLast || isOutside(children[end - 1]!, '>')))
      end--
    // What a page shows there with no body to show comes from a template.
    const isTemplate = blocks.length === 0 && lettersIn(children.slice(start, end)) !== ''
    if (!isTemplate) places.set(pair, { trail, start, end })
  }
  return places
}

/** The elements that hold blocks of a body, the one with most of it first. */
function matchesIn(top: Element, blocks: readonly string[]): Match[] {
  const known = new Set(blocks.filter(Boolean))
  const whole = blocks.join('').length
  const texts = new Map<Element, string>()
  const squashed = (piece: Piece): string => {
    if (!isElement(piece)) return lettersIn([piece])
    return getOrMake(texts, piece, () => (UNSEEN.test(piece.tagName) ? '' : piece.children.map(squashed).join('')))
  }
  const matches: Match[] = []
  for (const trail of known.size > 0 ? trailsIn(top) : []) {
    const { tagName, children } = trail.at(-1)!
    if (/^(?:html|head|title|p|h\d|a|span|li|pre|code)$/.test(tagName)) continue
    const own = children.map(squashed)
    const places = [...own.keys()].filter((index) => known.has(own[index]!))
    if (places.length === 0) continue
    const share = [...new Set(places.map((index) => own[index]))].join('').length / whole
    const [first, last] = [blocks[0], blocks.at(-1)].map((block) => places.findLast((index) => own[index] === block))
    // A title that the body repeats stands before it too.
    const isRepeated = first !== undefined && blocks.lastIndexOf(blocks[0]!) === 0
    const rest = isRepeated ? places.filter((index) => index >= first) : places
    matches.push({ trail, places: rest, share, hasFirst: first !== undefined, hasLast: last === places.at(-1) })
  }
  // A body of one block is also all the text of each element around it, and the innermost is meant.
  return matches.sort((a, b) => b.share - a.share || b.trail.length - a.trail.length)
}

/** The paths of what stands beside a body's ends, where those are sure: after `<` if before it, and `>` if after. */
function neighboursOf({ trail, places, hasFirst, hasLast }: Match): string[] {
  return trail.at(-1)!.children.flatMap((child, at) => {
    const side = hasFirst && at < places[0]! ? '<' : hasLast && at > places.at(-1)! && '>'
    return side && isElement(child) ? side + pathOf([...trail, child]) : []
  })
}

function usualTrailIn(top: Element, votes: ReadonlyMap<string, number>): readonly Element[] | undefined {
  const lastFirst = trailsIn(top).reverse()
  const trails = new Map(lastFirst.map((trail) => [pathOf(trail), trail]))
  return Array.from(votes.keys(), (path) => trails.get(path)).find(Boolean)
}
