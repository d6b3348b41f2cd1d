import { byCount, isFilled, isTag, signatureOf, type Piece, type Tag } from '../induce/tag.js'
import type { KnownPage } from './known-page.js'

/** A page in two parts. */
export interface SplitPage {
  /** The whole page, with a slot in the place of the other part. */
  frame: Tag
  /** The tags from the top down to the one that holds the main part, and that part. */
  around: readonly Tag[]
  main: Piece[]
}

/** What stands for the main part in a frame. */
const MAIN_SLOT = 'main'

const LEAST_SHARE = 0.9
const NOT_SHOWN = /^(?:script|noscript|style|link)$/

/** Splits the pages of some kinds at the deepest element that holds, on all of them, what each is about. */
export function splitFrames(kinds: readonly (readonly KnownPage[])[]): Map<KnownPage, SplitPage> {
  const pages = kinds.flat()
  const holders = pages.map(({ anchors }) => sharedStart(anchors.map((trail) => trail.slice(0, -1))))
  const shared = sharedStart(holders.map((trail) => trail.map(signatureOf))).length
  // Where that is the element of every page's own part, it belongs to the part.
  const depth = Math.max(2, holders.every(({ length }) => length === shared) ? shared - 1 : shared)
  const parentOf = ({ anchors }: KnownPage): Tag => anchors[0]![depth - 1]!
  const isUsualIn = (kind: readonly KnownPage[]): Set<string> => {
    const counts = byCount(kind.flatMap((page) => [...new Set(parentOf(page).children.filter(isTag).map(signatureOf))]))
    return new Set(counts.filter(([, count]) => count >= LEAST_SHARE * kind.length).map(([signature]) => signature))
  }
  const usual = kinds.map(isUsualIn)
  const isOfFrame = (piece: Piece | undefined): boolean =>
    piece === undefined ||
    (isTag(piece) && (NOT_SHOWN.test(piece.name) || usual.every((each) => each.has(signatureOf(piece)))))

  const split = (page: KnownPage): SplitPage => {
    const around = page.anchors[0]!.slice(0, depth)
    const { children } = parentOf(page)
    const places = page.anchors.map((trail) => children.indexOf(trail[depth]!))
    let [start, end] = [Math.min(...places), Math.max(...places) + 1]
    while (!isOfFrame(children[start - 1])) start--
    while (!isOfFrame(children[end])) end++
    while (!isFilled(children[start]!)) start++
    while (!isFilled(children[end - 1]!)) end--
    const slot: Tag = { name: 'div', attrs: {}, children: ["Each page's own part goes here."], slot: MAIN_SLOT }
    let frame: Tag = { ...parentOf(page), children: children.toSpliced(start, end - start, slot) }
    for (let level = depth - 2; level >= 0; level--)
      frame = {
        ...around[level]!,
        children: around[level]!.children.map((child) => (child === around[level + 1] ? frame : child)),
      }
    return { frame, around, main: children.slice(start, end) }
  }
  return new Map(pages.map((page) => [page, split(page)]))
}

function sharedStart<Item>([first, ...rest]: readonly (readonly Item[])[]): Item[] {
  const end = first!.findIndex((item, index) => rest.some((other) => other[index] !== item))
  return first!.slice(0, end < 0 ? undefined : end)
}
