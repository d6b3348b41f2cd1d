import type { Element } from 'hast'
import { isMatch } from '../../../../select/selector.js'
import { isElement } from '../../../../tree/content.js'
import { grouped } from '../../../../tree/counting.js'
import type { BuiltPage } from '../old/old-output.js'
import { headTitleOf } from '../old/titles.js'
import { itemPathOf, lettersIn, signatureOf, squash, tagsIn, trailsIn, type Piece } from '../tags.js'

/** Tells how much a piece says. */
export type Scale = (piece: Piece) => number

/** An element with a link that bears another page's title. */
interface Teaser {
  item: Element
  /** The way down to it. */
  path: string
  url: string
}

/** How many letters may stand before a teaser's title. */
const LONGEST_LEAD = 200
const HEADLINE = 'h1, h2, h3, h4, h5, h6, [class*=title]'

/**
 * The pages that list others, each with the URLs of those. A place is one for lists if it holds most of what some page
 * says, and the listed pages lack it, as they would not a sidebar.
 */
export function listsAmong(pages: readonly BuiltPage[], weigh: Scale): Map<BuiltPage, Set<string>> {
  const titles = new Map(pages.map((page) => [page.url, [squash(headTitleOf(page)), ...headingsIn(page.top)]]))
  const places = new Map(pages.map((page) => [page.url, grouped(teasersOn(page, titles), ({ path }) => path)]))
  const isProof = (page: BuiltPage, teasers: Teaser[]): boolean =>
    teasers.reduce((sum, { item }) => sum + weigh(item), 0) > weigh(page.top) / 2 ||
    (teasers.length > 2 &&
      teasers.every(({ url, path }) => !places.get(url)!.has(path)) &&
      weigh(page.top) < 100 * teasers.length)
  const provenBy = (page: BuiltPage): string[] =>
    [...places.get(page.url)!].flatMap(([path, teasers]) => (isProof(page, teasers) ? path : []))
  // A list of posts that are alike stands on the pages of those too.
  const isAside = (path: string): boolean => {
    const listed = new Set(pages.flatMap(({ url }) => places.get(url)!.get(path) ?? []).map(({ url }) => url))
    const hasOnTheSide = (page: BuiltPage): boolean =>
      listed.has(page.url) && places.get(page.url)!.has(path) && !isProof(page, places.get(page.url)!.get(path)!)
    return pages.filter(hasOnTheSide).length > listed.size / 2
  }
  const paths = [...new Set(pages.flatMap(provenBy))].filter((path) => !isAside(path))
  const listedOn = (page: BuiltPage): string[] =>
    paths.flatMap((path) => places.get(page.url)!.get(path) ?? []).map(({ url }) => url)
  return new Map(pages.map((page) => [page, new Set(listedOn(page))] as const).filter(([, urls]) => urls.size > 0))
}

function headingsIn(top: Element): string[] {
  return tagsIn(top, 'h1, h2').flatMap((tag, rank) => (rank < 3 ? lettersIn([tag]) : []))
}

function teasersOn(page: BuiltPage, titles: ReadonlyMap<string, string[]>): Teaser[] {
  const teasers = new Map<Element, Teaser>()
  for (const trail of trailsIn(page.top)) {
    const link = trail.at(-1)!
    const url = link.tagName === 'a' ? String(link.properties.href) : ''
    const [head, ...headings] = (url !== page.url && titles.get(url)) || []
    if (head === undefined || trail.some(({ tagName }) => /^(?:nav|aside|footer)$/.test(tagName))) continue
    // An empty link lies over its whole teaser.
    const teaser = lettersIn([link]) === '' ? trail.at(-2)! : link
    const inner = tagsIn(teaser, HEADLINE).find((tag) => tag !== teaser)
    const words = lettersIn([inner ?? link])
    if (words.length < 2 || !(head.includes(words) || headings.includes(words))) continue
    const hasHeadline = inner !== undefined || trail.slice(-3).some((tag) => isMatch(tag, HEADLINE))
    const isWhole = inner && teaser === link && !trail.slice(-3).some((tag) => isMatch(tag, 'li, article'))
    const isCard = (tag: Element, at: number): boolean =>
      isMatch(tag, 'article, section') || hasLike(tag, trail[at - 1])
    const isItem = (tag: Element, at: number): unknown => (tag === link ? isWhole : hasHeadline && isCard(tag, at))
    const depth = trail.findLastIndex((tag, at) => tag.tagName === 'li' || isItem(tag, at))
    const item = trail[depth]
    // In running text, a list's item goes on after its link. A post names its neighbours only after its text.
    const shown = item && !teasers.has(item) ? lettersIn([item]) : undefined
    if (shown && (hasHeadline ? shown.indexOf(words) < LONGEST_LEAD : shown.length < words.length + 30))
      teasers.set(item!, { item: item!, url, path: itemPathOf(trail.slice(0, depth + 1)) })
  }
  return [...teasers.values()]
}

function hasLike(tag: Element, parent: Element | undefined): boolean {
  const isLike = (other: Piece): boolean => other !== tag && isElement(other) && signatureOf(other) === signatureOf(tag)
  return /^(?:div|tr|dt)$/.test(tag.tagName) && parent!.children.some(isLike)
}
