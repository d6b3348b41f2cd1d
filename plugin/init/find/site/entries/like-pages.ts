import type { Element } from 'hast'
import { isNotFoundPath } from '../../../../pages/routes.js'
import { isMatch } from '../../../../select/selector.js'
import { isElement } from '../../../../tree/content.js'
import { best, byCount, grouped } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { collapse } from '../../../../tree/text-of.js'
import { dateIn } from '../../dates.js'
import type { BodyPlace } from '../old/find-bodies.js'
import type { BuiltPage } from '../old/old-output.js'
import { headTitleOf } from '../old/titles.js'
import { isFilled, pathOf, signatureOf, squash, tagsIn, textIn, trailsIn, type Piece } from '../tags.js'
import { listsAmong, type Scale } from './list-pages.js'

/** A page, and the place of its own text. */
export type Placed = readonly [BuiltPage, BodyPlace]

/** The pages of a site with no source, by what they seem to be. */
interface LikePages {
  /** Pages of one form. */
  groups: Placed[][]
  /** The pages that list others, each with the URLs of those. */
  lists: Map<BuiltPage, Set<string>>
}

const LEAST_PAGES = 3
const HOLDER = /^(?:body|main|article|section|div|td|tr|tbody|table|center|form)$/
const ROW = /^(?:tr|tbody|table)$/
/** An element holds a page's text if it has this share of the words that are the page's own. */
const MOST_OF_IT = 0.7

/** Finds the groups of like pages, and in each page what is its body. Those at some paths are known to be `unlike`. */
export function findLikePages(pages: readonly BuiltPage[], unlike: ReadonlySet<string>): LikePages {
  const weigh = scaleFor(pages)
  const lists = listsAmong(pages, weigh)
  const others = pages.filter((page) => !lists.has(page) && page.url !== '/' && !isNotFoundPath(page.path))
  const holders = new Map(others.map((page) => [page, holdersIn(page.top, weigh)]))
  // A short page's title and date weigh as much as its text, so each goes by where the others have theirs.
  const votes = new Map(byCount(Array.from(holders.values(), (own) => likeliestOf(own, weigh))))
  const [[usual], listed] = [votes.keys(), new Set([...lists.values()].flatMap((urls) => [...urls]))]
  const trails = [...holders].flatMap(([page, own]) => {
    // A post with no words of its own has the place for them all the same.
    const isListed = listed.has(page.url) && !own.has(usual!)
    const empty = isListed && trailsIn(page.top).find((trail) => pathOf(trail) === usual)
    if (empty) own.set(usual!, empty)
    const voted = [...own.keys()].filter((each) => votes.has(each))
    const [path] = voted.sort((a, b) => votes.get(b)! - votes.get(a)! || b.length - a.length)
    return path && !unlike.has(page.path) ? { page, path, trail: own.get(path)! } : []
  })
  const groups = [...grouped(trails, ({ path }) => path).values()].filter(({ length }) => length >= LEAST_PAGES)
  // "About" often has the form of a post, and is in no list.
  const parted = groups.flatMap((group) => {
    const all = bodiesIn(group, weigh)
    const [usualOnes = [], others = []] = grouped(all, ([page]) => listed.has(page.url)).values()
    return all.length < LEAST_PAGES ? [] : listed.has(usualOnes[0]![0].url) ? [usualOnes, others] : [all]
  })
  return { groups: parted.filter(({ length }) => length > 0), lists }
}

/** The scale on which what most pages say weighs nothing. */
function scaleFor(pages: readonly BuiltPage[]): Scale {
  const ownTextsOf = ({ children }: Element): string[] =>
    children.flatMap((child) => (child.type === 'text' && child.value.trim()) || [])
  const textsIn = ({ top }: BuiltPage): string[] => [...new Set(tagsIn(top).flatMap(ownTextsOf))]
  const [counts, most] = [new Map(byCount(pages.flatMap(textsIn))), Math.max(2, pages.length * 0.6)]
  const weights = new WeakMap<Piece, number>()
  const weigh = (piece: Piece): number => {
    if (!isElement(piece)) return (counts.get(textIn(piece).trim()) ?? 0) > most ? 0 : textIn(piece).trim().length
    if (/^(?:head|script|style|svg|nav)$/.test(piece.tagName)) return 0
    return getOrMake(weights, piece, () => piece.children.reduce((sum, child) => sum + weigh(child), 0))
  }
  return weigh
}

/** The way down through the elements that hold most of a page's words, by the path of each. */
function holdersIn(top: Element, weigh: Scale): Map<string, Element[]> {
  const found = new Map<string, Element[]>()
  for (const trail = [top]; ;) {
    const inside = trail.at(-1)!.children.filter(isElement)
    const holders = inside.filter(({ tagName }) => HOLDER.test(tagName))
    const heaviest = best(holders, weigh)
    if (!heaviest || weigh(heaviest) < 0.15 * weigh(top) || weigh(heaviest) === 0) return found
    trail.push(heaviest)
    // One of several sections, or a cell of a table of figures, is not the whole text.
    const isLike = (each: Element): boolean =>
      signatureOf(each) === signatureOf(heaviest) && weigh(each) > weigh(heaviest) / 5
    if (inside.filter(isLike).length > 1 && weigh(heaviest) < MOST_OF_IT * weigh(top)) return found
    if (!ROW.test(heaviest.tagName)) found.set(pathOf(trail), [...trail])
  }
}

/** The innermost holder with most of a page's words. If it has no prose itself, and the next one has, that one. */
function likeliestOf(holders: ReadonlyMap<string, Element[]>, weigh: Scale): string | undefined {
  const all = [...holders]
  const rank = all.findLastIndex(([, trail]) => weigh(trail.at(-1)!) >= MOST_OF_IT * weigh(trail[0]!))
  const isProse = (piece: Piece): boolean => isMatch(piece, 'p:not([class])')
  const [hasProse, hasInner] = [rank, rank + 1].map((at) => all[at]?.[1].at(-1)!.children.some(isProse))
  return all[!hasProse && hasInner ? rank + 1 : rank]?.[0]
}

/** A body is what its element holds, less what most pages of the group have at its two ends, such as a title and a date. */
function bodiesIn(group: readonly { page: BuiltPage; trail: Element[] }[], weigh: Scale): Placed[] {
  const roleOf = (piece: Piece, page: BuiltPage, holder: Element): string | undefined => {
    if (!isElement(piece)) return undefined
    const text = collapse(textIn(piece))
    const isTitle = (): boolean => piece.tagName === 'h1' || squash(headTitleOf(page)).includes(squash(text))
    if (/^h[1-3]$/.test(piece.tagName) && text && isTitle()) return 'title'
    const name = signatureOf(piece)
    const isAlone = holder.children.filter((each) => isElement(each) && signatureOf(each) === name).length === 1
    const isNamed = isAlone && /\.|^(?:header|footer|nav|aside|time)$/.test(name)
    if (isNamed && (weigh(piece) < 200 || weigh(piece) < weigh(holder) / 4)) return name
    if (text.length < 80 && dateIn(text)) return 'date'
    const isOfSite = weigh(piece) === 0 && (text !== '' || isMatch(piece, 'script, hr, br, a'))
    return isOfSite ? `${piece.tagName} ${text}` : undefined
  }
  const ends = group.map(({ page, trail }) => {
    const holder = trail.at(-1)!
    const filled = holder.children.filter(isFilled)
    const roles = (pieces: Piece[]): (string | undefined)[] =>
      pieces.slice(0, 6).map((piece) => roleOf(piece, page, holder))
    return { filled, sides: [roles(filled), roles(filled.toReversed())] }
  })
  const leading = (roles: (string | undefined)[]): unknown[] => roles.slice(0, [...roles, undefined].indexOf(undefined))
  const usual = [0, 1].map((side) => {
    const counts = byCount(ends.flatMap(({ sides }) => [...new Set(leading(sides[side]!))]))
    return new Set<unknown>(counts.flatMap(([role, count]) => (count >= Math.max(2, group.length * 0.4) ? role : [])))
  })
  return group.flatMap(({ page, trail }, index) => {
    const { filled, sides } = ends[index]!
    const [before, after] = sides.map((roles, side) =>
      [...roles, undefined].findIndex(
        (role, at) => !usual[side]!.has(role) || (role === 'title' && (side === 1 || roles.indexOf(role) < at)),
      ),
    )
    const own = filled.slice(before, filled.length - after!)
    const { children } = trail.at(-1)!
    const [start, end] = own.length > 0 ? [children.indexOf(own[0]!), children.indexOf(own.at(-1)!) + 1] : [0, 0]
    return own.length > 0 || filled.length === 0 ? [[page, { trail, start, end }] as const] : []
  })
}
