import { groupOf, isFilled, isTag, tagsIn, wordsOf, type Piece, type Tag } from '../induce/tag.js'
import { withSlotFor } from './built-body.js'

/** The element that stands for a use of a shortcode in our body, around what the use holds. */
export const PROBE = 'shortcode-use'

/** What the old body has in the place of each probe in ours. The two are walked side by side. */
export function findUses(
  ours: readonly Piece[],
  old: readonly Piece[],
  found = new Map<Tag, Piece[]>(),
): Map<Tag, Piece[]> {
  if (!ours.some(holdsProbe)) return found
  const theirs = old.filter(isFilled)
  const words = theirs.map((piece) => wordsOf([piece]))
  let gap: Piece[] = []
  let done = 0
  for (const piece of ours.filter(isFilled)) {
    const own = holdsProbe(piece) ? '' : wordsOf([piece])
    const at = own === '' ? -1 : words.indexOf(own, done)
    if (at < 0) gap.push(piece)
    else {
      pairGap(gap, theirs.slice(done, at), found)
      gap = []
      done = at + 1
    }
  }
  pairGap(gap, theirs.slice(done), found)
  return found
}

function holdsProbe(piece: Piece): boolean {
  return isTag(piece) && tagsIn(piece).some(({ name }) => name === PROBE)
}

/** Pairs what lies between two pieces that both bodies have. */
function pairGap(ours: Piece[], old: Piece[], found: Map<Tag, Piece[]>): void {
  if (!ours.some(holdsProbe)) return
  // A shortcode that gives text is one piece with the words around it.
  while (!holdsProbe(ours[0]!)) {
    const [own, theirs] = [ours.shift()!, old.shift()]
    if (!isTag(own) && typeof theirs === 'string' && theirs.startsWith(own)) old.unshift(theirs.slice(own.length))
  }
  while (!holdsProbe(ours.at(-1)!)) {
    const [own, theirs] = [ours.pop()!, old.pop()]
    if (!isTag(own) && typeof theirs === 'string' && theirs.endsWith(own)) old.push(theirs.slice(0, -own.length))
  }
  // A block that a template wrote within a paragraph leaves an empty one on each side.
  const rest = old.filter(
    (piece) => isFilled(piece) && !(isTag(piece) && piece.name === 'p' && !piece.children.some(isFilled)),
  )
  if (ours.length === 1) pair(ours[0] as Tag, rest, found)
  else if (ours.length === rest.length)
    for (const [index, own] of ours.entries()) if (holdsProbe(own)) pair(own as Tag, [rest[index]!], found)
}

function pair(own: Tag, old: Piece[], found: Map<Tag, Piece[]>): void {
  const [only, second] = old
  const isLike = isTag(only) && !second && only.name === own.name && only.attrs.class === own.attrs.class
  if (own.name === PROBE) {
    found.set(own, old)
    findUses(own.children, withSlotFor(groupOf(old), own.children, 'children')?.taken ?? [], found)
  } else if (own.name === 'p' && !isLike) findUses(own.children, old, found)
  else if (isTag(only) && !second) findUses(own.children, only.children, found)
}
