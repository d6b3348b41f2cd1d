import { Row, type Flat } from './flat-tree.js'

/** A piece of a tree's HTML, and what takes its place. It holds no node's start or end, other than at its own. */
export type HtmlEdit = readonly [start: number, end: number, html: string]

const OFFSETS = [Row.start, Row.inner, Row.innerEnd, Row.end]

/** A tree with some edits made, which are in order. Its nodes only move. */
export function withHtmlEdited(flat: Flat, edits: readonly HtmlEdit[]): Flat {
  /** Where each piece ended, and how far all from there on has moved. */
  const moves: [end: number, by: number][] = []
  let html = ''
  for (const [start, end, made] of edits) {
    html += flat.html.slice(moves.at(-1)?.[0] ?? 0, start) + made
    moves.push([end, html.length - end])
  }
  const rows = flat.rows.slice()
  for (let at = 0; at < rows.length; at += Row.size)
    for (const column of OFFSETS) rows[at + column]! += moveAt(rows[at + column]!, moves)
  return { ...flat, html: html + flat.html.slice(moves.at(-1)?.[0] ?? 0), rows }
}

function moveAt(offset: number, moves: readonly (readonly [number, number])[]): number {
  let [low, high] = [0, moves.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (moves[middle]![0] <= offset) low = middle + 1
    else high = middle
  }
  return moves[low - 1]?.[1] ?? 0
}
