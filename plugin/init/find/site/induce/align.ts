import type { Element } from 'hast'
import { classesOf, getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { isFilled, slotOf, textIn, wordsAt, type Piece } from '../tags.js'

/** The pieces that stand in one place, in each of some elements that has it. */
export interface Column {
  /** The first of them, and the white space before it. */
  first: Piece
  lead: string
  pieces: (Piece | undefined)[]
}

/** These say which element it is, and not what it holds. */
const IDENTITY: Record<string, string[]> = {
  meta: ['name', 'property', 'itemprop', 'http-equiv'],
  link: ['rel', 'type', 'hreflang'],
  script: ['src', 'type'],
  input: ['type'],
}

const holders = new WeakMap<Element, boolean>()

/**
 * The children of some elements, side by side. The fullest element sets the order, and the others' own pieces are fitted in.
 * Pieces with other `roles` never pair.
 */
export function alignChildren(parents: readonly Element[], roles: ReadonlyMap<Piece, unknown>): Column[] {
  const rows = parents.map(({ children }) => children.filter(isFilled))
  const scoreOf = (a: Piece, b: Piece): number =>
    roles.has(a) && roles.has(b) ? 10 * Number(roles.get(a) === roles.get(b)) : likeness(a, b)
  let columns: Column[] = []
  for (const index of [...rows.keys()].sort((a, b) => rows[b]!.length - rows[a]!.length)) {
    const row = rows[index]!
    const { children } = parents[index]!
    const alike = columns.map(({ first }) => row.map((piece) => scoreOf(first, piece)))
    const scores = scoresOf(alike, row.length)
    const merged: Column[] = []
    for (let [at, own] = [0, 0]; at < columns.length || own < row.length;) {
      const [column, piece, score = 0] = [columns[at], row[own], alike[at]?.[own]]
      if (score > 0 && scores[at]![own] === scores[at + 1]![own + 1]! + score) {
        column!.pieces[index] = row[own++]
        merged.push(columns[at++]!)
      } else if (column && (!piece || scores[at]![own] === scores[at + 1]![own])) merged.push(columns[at++]!)
      else {
        const before = children[children.indexOf(piece!) - 1]
        const pieces: Column['pieces'] = []
        pieces[index] = row[own++]
        merged.push({ first: piece!, lead: !before || isFilled(before) ? '' : textIn(before), pieces })
      }
    }
    columns = merged
  }
  return columns
}

/** For each two places, the most that the columns and pieces from there on can score. */
function scoresOf(alike: readonly number[][], length: number): number[][] {
  const scores = Array.from({ length: alike.length + 1 }, () => Array<number>(length + 1).fill(0))
  for (let at = alike.length - 1; at >= 0; at--)
    for (let own = length - 1, [row, next] = [scores[at]!, scores[at + 1]!]; own >= 0; own--)
      row[own] = Math.max(next[own + 1]! + alike[at]![own]!, next[own]!, row[own + 1]!)
  return scores
}

function holdsBody(tag: Element): boolean {
  return getOrMake(holders, tag, () => slotOf(tag)?.name === 'body' || tag.children.filter(isElement).some(holdsBody))
}

function likeness(a: Piece, b: Piece): number {
  if (!isElement(a) || !isElement(b)) return isElement(a) || isElement(b) ? 0 : textIn(a) === textIn(b) ? 2 : 1
  if (a.tagName !== b.tagName || slotOf(a) !== slotOf(b)) return 0
  if (slotOf(a) || (holdsBody(a) && holdsBody(b))) return 20
  if (IDENTITY[a.tagName]?.some((name) => getAttr(a, name) !== getAttr(b, name))) return 0
  const isSame = (name: string): number =>
    Number(getAttr(a, name) !== undefined && getAttr(a, name) === getAttr(b, name))
  const [mine, theirs] = [classesOf(a), classesOf(b)]
  const isOtherKind = mine.length > 0 && theirs.length > 0 && !mine.some((name) => theirs.includes(name))
  if (isOtherKind && a.tagName !== 'body' && !isSame('id')) return 0
  // "Next" or an arrow tells a link from its neighbour.
  const endsAlike = [0, -1].some((side) => wordsAt(a, side) !== '' && wordsAt(a, side) === wordsAt(b, side))
  return 2 + 2 * (isSame('id') + isSame('class') + isSame('href') + isSame('rel') + Number(endsAlike))
}
