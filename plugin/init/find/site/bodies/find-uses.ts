import type { Element } from 'hast'
import { getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { groupOf, isFilled, lettersIn, tagsIn, type Piece } from '../tags.js'
import { CHILDREN, withSlotFor } from './built-body.js'

/** The element that stands for a use of a shortcode in our body, around what the use holds. */
export const PROBE = 'shortcode-use'

/** What an old body has in the place of each probe in ours. */
type Uses = Map<Element, Piece[]>

/** Finds that by walking the two side by side. */
export function findUses(ours: readonly Piece[], old: readonly Piece[], found: Uses = new Map()): Uses {
  if (!ours.some(holdsProbe)) return found
  const theirs = old.filter(isFilled)
  const words = theirs.map((piece) => lettersIn([piece]))
  let gap: Piece[] = []
  let done = 0
  for (const piece of ours.filter(isFilled)) {
    const own = holdsProbe(piece) ? '' : lettersIn([piece])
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
  return isElement(piece) && tagsIn(piece, PROBE).length > 0
}

/** Pairs what lies between two pieces that both bodies have. */
function pairGap(ours: Piece[], old: Piece[], found: Uses): void {
  if (!ours.some(holdsProbe)) return
  // A shortcode that gives text is one piece with the words around it.
  while (!holdsProbe(ours[0]!)) {
    const [own, theirs] = [ours.shift()!, old.shift()]
    if (own.type === 'text' && theirs?.type === 'text' && theirs.value.startsWith(own.value))
      old.unshift({ type: 'text', value: theirs.value.slice(own.value.length) })
  }
  while (!holdsProbe(ours.at(-1)!)) {
    const [own, theirs] = [ours.pop()!, old.pop()]
    if (own.type === 'text' && theirs?.type === 'text' && theirs.value.endsWith(own.value))
      old.push({ type: 'text', value: theirs.value.slice(0, -own.value.length) })
  }
  // A block that a template wrote within a paragraph leaves an empty one on each side.
  const rest = old.filter((each) => (isElement(each) && each.tagName === 'p' ? each.children : [each]).some(isFilled))
  if (ours.length === 1) pair(ours[0] as Element, rest, found)
  else if (ours.length === rest.length)
    for (const [index, own] of ours.entries()) if (holdsProbe(own)) pair(own as Element, [rest[index]!], found)
}

function pair(own: Element, old: Piece[], found: Uses): void {
  const [only, second] = old
  const isLike =
    isElement(only) && !second && only.tagName === own.tagName && getAttr(only, 'class') === getAttr(own, 'class')
  if (own.tagName === PROBE) {
    found.set(own, old)
    findUses(own.children, withSlotFor(groupOf(old), own.children, CHILDREN)?.taken ?? [], found)
  } else if (own.tagName === 'p' && !isLike) findUses(own.children, old, found)
  else if (isElement(only) && !second) findUses(own.children, only.children, found)
}
