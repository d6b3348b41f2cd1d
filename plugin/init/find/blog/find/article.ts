import { holdsElement, topOf, type NodeSpot } from '../../../../select/outline.js'
import { best } from '../../../../tree/counting.js'
import { childrenIn, commonAncestor, hintsOf, holds, isInAny, isTag } from '../../theme/parts.js'
import { isUnread, partsIn, signatureOf, trailOf, wordsIn, type Part } from '../../theme/parts.js'
import { isArticle, isMargin, isMenu, pictureKindOf, titleRank } from './landmarks.js'
import { AUTHOR, BACKWARD, ONWARD, PAGE_NAME, SHARING, SUMMARY, TAGS } from './phrases.js'
import { isDateline } from './teasers.js'

/** Where a mock-up shows one whole text. */
export interface Article {
  title: Part
  /** The element that holds the sample text, and those of its children that are that text. */
  container: Part
  body: NodeSpot[]
  /** The length of its prose. */
  length: number
}

const PROSE = /^(?:p|blockquote|pre)$/
const BODY_CLASS = /\b(?:prose|markdown|rich ?text|article body|(?:post|entry|article|blog) (?:content|body|text))\b/

/** The title and the text in a part of a mock-up, apart from what is `taken`. `titles` are those of teasers. */
export function findArticle(scope: NodeSpot, taken: NodeSpot[], titles: ReadonlySet<string>): Article | undefined {
  const free = partsIn(scope).filter((part) => !isTag(part, 'html') && !isUnread(part) && !isInAny(part, taken))
  const densest = best(free, weightOf)
  if (!densest || weightOf(densest) === 0) return undefined
  const start = densest.children.find(isProse) ?? densest
  const [name] = partsIn(topOf(scope), 'title').map(wordsIn)
  const candidates = free.filter((part) => part.last < start.order && titleRank(part) >= 3)
  const title = best(candidates, (part) => titleScore(part, densest, titles, name ?? ''))
  if (!title) return undefined

  // A text in sections has its paragraphs under several parents.
  let container = densest
  for (const each of trailOf(densest, scope).slice(1)) {
    const inner = childrenIn(each).find((child) => holds(child, container))!
    const like = childrenIn(each).filter((child) => signatureOf(child) === signatureOf(inner) && free.includes(child))
    if (like.filter((child) => weightOf(child) > 0 && !holds(child, title)).length > 1) container = each
    if (holds(each, title)) break
  }
  const length = partsIn(container).reduce((sum, part) => sum + proseIn(part), 0)
  return { title, container, body: bodyIn(container, title, taken), length }
}

function isProse(spot: NodeSpot): boolean {
  if (!holdsElement(spot)) return wordsIn(spot).length > 60
  return isTag(spot, PROSE) && wordsIn(spot) !== '' && !isAboutThePost(spot)
}

/** Whether an element is a byline, a subtitle or the like. */
function isAboutThePost(part: Part): boolean {
  const [hints, words] = [hintsOf(part), wordsIn(part)]
  const isNamed = [AUTHOR, TAGS, SUMMARY, SHARING, /\b(?:meta|date|info)\b/].some((kind) => kind.test(hints))
  const isLine =
    words.length < 100 && /^(?:(?:posted|written) )?by |^(?:tags?|tagged|filed under|posted in)\b/i.test(words)
  return (isNamed && words.length < 400) || isLine || (isDateline(part) && !/\p{L}{3}[.!?]$/u.test(words))
}

function proseIn(part: Part): number {
  if (isTag(part, /^(?:p|h\d|a|li|span|blockquote|pre)$/) || isUnread(part)) return 0
  return part.children.filter(isProse).reduce((sum, each) => sum + wordsIn(each).length, 0)
}

function weightOf(part: Part): number {
  const isMarked = BODY_CLASS.test(hintsOf(part)) && wordsIn(part) !== '' && partsIn(part, 'h1').length === 0
  const prose = proseIn(part)
  if (!prose && !(isMarked && partsIn(part, 'p').length === 0)) return 0
  const trail = trailOf(part)
  if (trail.some((each) => isTag(each, /^(?:form|nav|footer|header)$/))) return 0
  const isAside = trail.some(isMargin) || trail.slice(0, 3).some((each) => AUTHOR.test(hintsOf(each)))
  return (prose + (isMarked ? 300 : 0)) * (isAside ? 0.05 : trail.some(isArticle) ? 2 : 1)
}

function titleScore(part: Part, container: Part, titles: ReadonlySet<string>, pageName: string): number {
  const words = wordsIn(part)
  const trail = trailOf(part)
  const shared = commonAncestor([part, container])
  const peers = childrenIn(part.parent!).filter((each) => signatureOf(each) === signatureOf(part))
  const isHome = ({ node }: Part): boolean => /index\.html?$|^\.?\/$/.test(String(node.properties.href))
  const isBrand = (each: Part): boolean => /\b(?:logo|brand|site)\b/.test(hintsOf(each)) || isHome(each)
  const points: [boolean, number][] = [
    [titles.has(words.toLowerCase()), 3],
    [isTag(part, 'h1'), 1],
    [pageName.includes(words), 0.5],
    [trailOf(shared).some(isArticle), 2],
    [childrenIn(part.parent!).some((each) => each !== part && isAboutThePost(each)), 1],
    [PAGE_NAME.test(words), -1.5],
    [part.parent === container && peers.length > 1, -4],
    [[...trail.slice(0, 2), ...partsIn(part)].some(isBrand), -5],
    [trail.some((each) => !holds(each, container) && (isMenu(each) || isMargin(each))), -6],
  ]
  const nearness = trailOf(shared).length / 20
  return points.reduce((sum, [applies, value]) => sum + (applies ? value : 0), titleRank(part) + nearness)
}

/** The children from after the title, the byline and the cover, up to the tags or whatever else follows the text. */
function bodyIn(container: Part, title: Part, taken: readonly NodeSpot[]): NodeSpot[] {
  const children = container.children.filter((each) => holdsElement(each) || wordsIn(each))
  const hasProse = (spot: NodeSpot): boolean =>
    isProse(spot) || (holdsElement(spot) && !holds(spot, title) && !isApart(spot) && proseIn(spot) > 0)
  const isApart = (part: Part): boolean =>
    taken.some((each) => holds(part, each)) ||
    isTag(part, /^(?:header|footer|nav|form|script)$/) ||
    isAboutThePost(part) ||
    (wordsIn(part).length < 400 &&
      partsIn(part).some((each) => isTag(each, /^(?:div|ul|a|span)$/) && isFurniture(each))) ||
    [AUTHOR, SHARING].some((kind) => kind.test(hintsOf(part)))
  const isCover = (part: Part): boolean =>
    holds(container, title) &&
    wordsIn(part).length < 120 &&
    partsIn(part).some((each) => pictureKindOf(each) === 'cover')
  const first = children.findIndex((each) => each.order > title.order && hasProse(each))
  if (first < 0) return children.filter((each) => each.order > title.last)
  const last = children.findLastIndex(hasProse)
  const isBefore = (part: Part): boolean => holds(part, title) || isApart(part) || isCover(part)
  const start = children.slice(0, first).findLastIndex((each) => holdsElement(each) && isBefore(each))
  const end = children.findIndex((each, index) => index > last && holdsElement(each) && isApart(each))
  return children.slice(start + 1, end < 0 ? undefined : end)
}

function isFurniture(part: Part): boolean {
  const isControl = isTag(part, 'a') && [ONWARD, BACKWARD].some((way) => way.test(hintsOf(part)))
  return isControl || [AUTHOR, TAGS, SHARING].some((kind) => kind.test(hintsOf(part)))
}
