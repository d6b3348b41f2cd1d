import type { Element } from 'hast'
import type { Entry } from '../../../../content/entries/entry.js'
import { isElement } from '../../../../tree/content.js'
import { named } from '../../../plan/expression.js'
import { isFilled, lettersIn, slotOf, tagOf, withRunReplaced, type Piece, type Slot } from '../tags.js'

/** One entry's body, as we make it and as the old generator did. Each is the children of a group. */
export interface BuiltBody {
  entry: Entry
  /** The file of its old page. */
  path: string
  ours: Element
  old: Element
}

/** An element with a slot in the place of some pieces in it. */
interface Slotted {
  tag: Element
  taken: Piece[]
}

const SPACE: Piece = { type: 'text', value: ' ' }

/** The place of what a component or a box holds. */
export const CHILDREN: Slot = { name: 'children', content: named('children') }

/**
 * Finds the siblings in an old element that show what some of our pieces do, and puts a slot in their place. Of several
 * levels that would do, it takes the innermost that starts as ours does.
 */
export function withSlotFor(tag: Element, ours: readonly Piece[], slot: Slot): Slotted | undefined {
  const words = lettersIn(ours)
  const found = words === '' ? [] : placesOf(tag, words, slot)
  return found.findLast(({ taken }) => nameOfFirst(taken) === nameOfFirst(ours)) ?? found.at(-1)
}

/** The name of the first piece that is more than space, if that is an element. */
export function nameOfFirst(pieces: readonly Piece[]): string | undefined {
  const first = pieces.find(isFilled)
  return isElement(first) ? first.tagName : undefined
}

function placesOf(tag: Element, words: string, slot: Slot): Slotted[] {
  const texts = tag.children.map((child) => lettersIn([child]))
  const places: Slotted[] = []
  for (const [start, text] of texts.entries()) {
    let [end, joined] = [start + 1, text]
    while (text !== '' && joined !== words && words.startsWith(joined) && end < texts.length) joined += texts[end++]
    if (joined === words) {
      const taken = tag.children.slice(start, end)
      const sample = tagOf(nameOfFirst(taken) === 'p' ? 'p' : 'span', ['Some words'], slot)
      // The space after a label is the template's.
      const isParted = start > 0 && taken[0]!.type === 'text' && taken[0]!.value.startsWith(' ')
      places.push({ tag: withRunReplaced(tag, { start, end }, ...(isParted ? [SPACE] : []), sample), taken })
    }
    const child = tag.children[start]
    const inner = isElement(child) && !slotOf(child) && text.includes(words) ? placesOf(child, words, slot) : []
    places.push(...inner.map((each) => ({ ...each, tag: { ...tag, children: tag.children.with(start, each.tag) } })))
    if (places.length > 0) break
  }
  return places
}
