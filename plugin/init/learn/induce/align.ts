import { classesIn, isFilled, isTag, type Piece, type Tag } from './tag.js'

/** The pieces that stand in one place, in each of some elements that has it. */
export interface Column {
  /** The first of them, and the white space before it. */
  first: Piece
  lead: string
  pieces: (Piece | undefined)[]
}

/** These say which tag it is, and not what it holds. */
const IDENTITY: Record<string, string[]> = {
  meta: ['name', 'property', 'itemprop', 'http-equiv'],
  link: ['rel', 'type'],
  script: ['src', 'type'],
  input: ['type'],
}

/** The children of some elements, side by side. The fullest element sets the order, and the others' own pieces are fitted in. */
export function alignChildren(parents: readonly Tag[]): Column[] {
  const rows = parents.map(({ children }) => children.filter(isFilled))
  let columns: Column[] = []
  for (const index of [...rows.keys()].sort((a, b) => rows[b]!.length - rows[a]!.length)) {
    const row = rows[index]!
    const { children } = parents[index]!
    const scores = scoresOf(columns, row)
    const merged: Column[] = []
    for (let [at, own] = [0, 0]; at < columns.length || own < row.length;) {
      const [column, piece] = [columns[at], row[own]]
      const score = column && piece !== undefined ? likeness(column.first, piece) : 0
      if (score > 0 && scores[at]![own] === scores[at + 1]![own + 1]! + score) {
        column!.pieces[index] = row[own++]
        merged.push(columns[at++]!)
      } else if (column && (piece === undefined || scores[at]![own] === scores[at + 1]![own]))
        merged.push(columns[at++]!)
      else {
        const before = children[children.indexOf(piece!) - 1]
        const pieces: Column['pieces'] = []
        pieces[index] = row[own++]
        merged.push({ first: piece!, lead: before === undefined || isFilled(before) ? '' : (before as string), pieces })
      }
    }
    columns = merged
  }
  return columns
}

/** For each two places, the most that the columns and pieces from there on can score. */
function scoresOf(columns: readonly Column[], row: readonly Piece[]): number[][] {
  const scores = Array.from({ length: columns.length + 1 }, () => Array<number>(row.length + 1).fill(0))
  for (let at = columns.length - 1; at >= 0; at--) {
    for (let own = row.length - 1; own >= 0; own--) {
      const paired = scores[at + 1]![own + 1]! + likeness(columns[at]!.first, row[own]!)
      scores[at]![own] = Math.max(paired, scores[at + 1]![own]!, scores[at]![own + 1]!)
    }
  }
  return scores
}

function likeness(a: Piece, b: Piece): number {
  if (!isTag(a) || !isTag(b)) return isTag(a) || isTag(b) ? 0 : a === b ? 2 : 1
  if (a.name !== b.name || a.slot !== b.slot) return 0
  if (a.slot) return 20
  if (IDENTITY[a.name]?.some((name) => a.attrs[name] !== b.attrs[name])) return 0
  const isSame = (name: string): number => Number(a.attrs[name] !== undefined && a.attrs[name] === b.attrs[name])
  const [mine, theirs] = a.attrs.class === b.attrs.class ? [[], []] : [classesIn(a), classesIn(b)]
  const isOtherKind = mine.length > 0 && theirs.length > 0 && !mine.some((name) => theirs.includes(name))
  if (isOtherKind && a.name !== 'body' && !isSame('id')) return 0
  const startsAlike = typeof a.children[0] === 'string' && isFilled(a.children[0]) && a.children[0] === b.children[0]
  return 2 + 2 * (isSame('id') + isSame('class') + isSame('href') + isSame('rel') + Number(startsAlike))
}
