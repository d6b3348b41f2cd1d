import type { Entry } from '../../../content/entries/entry.js'
import { groupOf, isFilled, isTag, piecesOf, wordsOf, type Piece, type Tag } from '../induce/tag.js'

/** One entry's body, as we make it and as the old generator did. Each is the children of a group. */
export interface BuiltBody {
  entry: Entry
  /** The file of its old page. */
  path: string
  ours: Tag
  old: Tag
}

/** An element with a slot in the place of some pieces in it. */
interface Slotted {
  tag: Tag
  taken: Piece[]
}

/** An entry's body as we make it. */
export function ownBodyOf(entry: Entry): Tag {
  return groupOf(piecesOf(entry.body.parse().children))
}

/**
 * Finds the siblings in an old element that show what some of our pieces do, and puts a slot in their place. Of several
 * levels that would do, it takes the innermost that starts as ours does.
 */
export function withSlotFor(tag: Tag, ours: readonly Piece[], slot: string): Slotted | undefined {
  const words = wordsOf(ours)
  const found = words === '' ? [] : placesOf(tag, words, slot)
  return found.findLast(({ taken }) => nameOfFirst(taken) === nameOfFirst(ours)) ?? found.at(-1)
}

/** The name of the first piece that is more than space, if that is an element. */
export function nameOfFirst(pieces: readonly Piece[]): string | undefined {
  const first = pieces.find(isFilled)
  return isTag(first) ? first.name : undefined
}

function placesOf(tag: Tag, words: string, slot: string): Slotted[] {
  const texts = tag.children.map((child) => wordsOf([child]))
  const replaced = (start: number, end: number, piece: Piece): Tag => ({
    ...tag,
    children: tag.children.toSpliced(start, end - start, piece),
  })
  const places: Slotted[] = []
  for (const [start, text] of texts.entries()) {
    let [end, joined] = [start + 1, text]
    while (text !== '' && joined !== words && words.startsWith(joined) && end < texts.length) joined += texts[end++]
    if (joined === words) {
      const taken = tag.children.slice(start, end)
      const sample: Tag = { name: nameOfFirst(taken) === 'p' ? 'p' : 'span', attrs: {}, children: ['Some words'], slot }
      places.push({ tag: replaced(start, end, sample), taken })
    }
    const child = tag.children[start]
    const inner = isTag(child) && !child.slot && text.includes(words) ? placesOf(child, words, slot) : []
    places.push(...inner.map((each) => ({ ...each, tag: replaced(start, start + 1, each.tag) })))
    if (places.length > 0) break
  }
  return places
}
