import { elementsFrom, holdsElement, type NodeSpot } from '../../../../select/outline.js'
import { getAttr } from '../../../../tree/attributes.js'
import { DATE, DATE_NAMES, MONTH_OF_YEAR } from '../../dates.js'
import { childrenIn, hasOwnText, hintsOf, holds, isInAny, isInline, isTag } from '../../theme/parts.js'
import { partsIn, textsIn, trailOf, valueOf, wordsIn, type Part } from '../../theme/parts.js'
import { pictureKindOf } from './landmarks.js'
import { AUTHOR, COUNTER, LABEL, NEIGHBOUR, PAGE_NAME, READ_MORE, SHARING, SUMMARY, TAGS } from './phrases.js'

/** What a post has to show. A `summary` is its description, or else its `excerpt`. */
export type Field = 'title' | 'date' | 'author' | 'tags' | 'description' | 'excerpt' | 'summary'

/** A stretch of a sample's text. A `label` belongs to the field after it, and `filler` is for no real post. */
export interface Piece {
  text: string
  role: Field | 'label' | 'kept' | 'filler'
  /** Its text node. */
  spot: NodeSpot
}

/** Where one sample post stands. */
export interface Sample {
  roots: Part[]
  title: NodeSpot | undefined
  /** What lies in the roots, and is not to be read. */
  skipped: readonly NodeSpot[]
  /** On a post's own page: where its text starts, and its picture. */
  body?: NodeSpot | undefined
  cover?: Part | undefined
}

const SEPARATOR = /(\s*[·•|—–]\s*|\s+[-/]\s+|,\s+)/
const BYLINE = /^(.*?\b(?:by|von|par|por|author)\b:?\s+)(.+?)((?:\s+(?:on|in|at|under|am|le))?[\s,]*)$/i
const FILED = /^(.*?\b(?:in|under|tags?|category)\b:?\s+)(.+)$/i
const NAME = /^(?:admin\w*|\p{Lu}[\p{Ll}.'-]+(?: \p{Lu}[\p{L}.'-]*){1,2})$/u

/** Tells what each stretch of a sample's text stands for. What is not understood is filler, so that none is left. */
export function readPieces(sample: Sample): Piece[] {
  const { roots, title, skipped } = sample
  const texts = roots.flatMap(textsIn).filter((spot) => !isInAny(spot, skipped))
  const pieces: Piece[] = []
  const blocks: NodeSpot[] = []
  for (const spot of texts) {
    const root = roots.find((each) => holds(each, spot))
    const trail = trailOf(spot, root).filter((each) => !title || !holds(each, title))
    const text = valueOf(spot).replace(/\s+/g, ' ')
    const block = blockOf(spot)
    const add = (role: Piece['role']): number => pieces.push({ text, role, spot })
    const isBeside = title && textsIn(title).length > 1 && text.trim() === DATE.exec(text)?.[0]
    const isSharing = trail.some((each) => SHARING.test(hintsOf(each))) && !COUNTER.test(text)
    if (NEIGHBOUR.test(text) || (READ_MORE.test(text) && !sample.body && !(title && holds(title, spot)))) add('kept')
    else if (title && holds(title, spot) && !isBeside) add('title')
    else if (isSharing && !isInField([...iconsBefore(spot, trail), ...trail])) add('kept')
    else if (sample.body && (PAGE_NAME.test(text.trim()) || text.trim() === wordsIn(title!))) add('title')
    else if (isPartOfDate(text, trail)) add('date')
    else if (isSummary(block, trail) && !(title && holds(block, title))) {
      if (!blocks.includes(block)) blocks.push(block)
      add('summary')
    } else for (const piece of split(text, spot)) pieces.push(settled(piece, pieces, trail))
  }
  settleSummaries(pieces, blocks, sample)
  return pieces
}

/** The paragraph or the like that a text node is a part of. */
function blockOf(spot: NodeSpot): NodeSpot {
  let block = spot.parent!
  while (isInline(block) && hasOwnText(block.parent!)) block = block.parent!
  return childrenIn(block).every(isInline) ? block : spot
}

function isInField(trail: readonly Part[]): boolean {
  const marked = trail.find((each) => [SHARING, TAGS, AUTHOR].some((kind) => kind.test(hintsOf(each))))
  return marked !== undefined && !SHARING.test(hintsOf(marked))
}

function isSummary(block: NodeSpot, trail: readonly Part[]): boolean {
  const words = wordsIn(block)
  const count = words.split(' ').length
  if (words.length > 120) return true
  if (COUNTER.test(words) || LABEL.test(words) || isInField(trail.slice(0, 2))) return false
  if (trail.some((each) => SUMMARY.test(hintsOf(each))) && !DATE.test(words)) return true
  const [, label] = BYLINE.exec(words) ?? FILED.exec(words) ?? []
  const isLine = DATE.test(words) || (label !== undefined && LABEL.test(label)) || /[·•|]/.test(words)
  const isSentence = /[.!?…]$/.test(words) || (count > 2 && isTag(block, /^(?:p|h\d)$/) && /[a-z]/.test(words))
  return !isLine && (count > 4 || isSentence) && partsIn(block, 'a').length < 2
}

/** Whether some text is a day, a month or a year that has an element to itself. */
function isPartOfDate(text: string, trail: readonly Part[]): boolean {
  const words = text.replace(/^\W+|\W+$/g, '').toLowerCase()
  const isPart = /^(?:\d{1,2}|\d{4})$/.test(words) || DATE_NAMES.has(words) || MONTH_OF_YEAR.test(words)
  const isWhole = (part: Part): boolean =>
    wordsIn(part).length < 24 &&
    (isTag(part, 'time') || /\bdate\b/.test(hintsOf(part)) || DATE.exec(wordsIn(part))?.[0] === wordsIn(part))
  return (isPart && trail.slice(0, 3).some(isWhole)) || (trail[0]?.node.tagName === 'time' && !DATE.test(text))
}

/** A short text in stretches. Those that only their place can explain are filler for now. */
function split(text: string, spot: NodeSpot): Piece[] {
  if (!text) return []
  if (LABEL.test(text)) return [{ text, role: 'label', spot }]
  const date = DATE.exec(text)
  if (date) {
    const [before, after] = [text.slice(0, date.index), text.slice(date.index + date[0].length)]
    return [...split(before, spot), { text: date[0], role: 'date', spot }, ...split(after, spot)]
  }
  const stretches = text.split(SEPARATOR)
  const [, label = '', ...rest] = BYLINE.exec(text) ?? FILED.exec(text) ?? []
  if (stretches.length > 1) return stretches.flatMap((each) => split(each, spot))
  if (label && LABEL.test(label)) return [label, ...rest].flatMap((each) => split(each, spot))
  return [{ text, role: 'filler', spot }]
}

/** The elements with no words that stand straight before a text. */
function iconsBefore(spot: NodeSpot, trail: readonly Part[]): Part[] {
  const siblings = [spot, ...trail.slice(0, 2)].flatMap((each) => each.parent!.children.slice(0, each.index).reverse())
  const before = siblings.find((each) => holdsElement(each) || wordsIn(each))
  return before && !wordsIn(before) ? partsIn(before) : []
}

/** Tells an author or a tag by its label, its class, its icon or its form. */
function settled(piece: Piece, earlier: readonly Piece[], trail: readonly Part[]): Piece {
  const words = piece.text.trim()
  if (piece.role !== 'filler' || COUNTER.test(words) || words.split(' ').length > 4 || words.length < 2) return piece
  const label = earlier.at(-1)?.role === 'label' ? earlier.at(-1)!.text : ''
  const near = [...iconsBefore(piece.spot, trail), ...trail]
  const hints = near.map((each) => `${hintsOf(each)} ${getAttr(each.node, 'href')?.replace(/\W/g, ' ')}`)
  const hint = hints.find((each) => AUTHOR.test(each) || TAGS.test(each) || /\bfolder\b/.test(each))
  const hasAuthor = earlier.some(({ role }) => role === 'author')
  const author: Piece = { ...piece, role: hasAuthor ? 'filler' : 'author' }
  if (/\b(?:by|von|par|por|author)\W*$/i.test(label)) return author
  if (/\b(?:in|under|tag\w*|categor\w+|topics?)\W*$/i.test(label)) return { ...piece, role: 'tags' }
  if (hint) return AUTHOR.test(hint) ? author : { ...piece, role: 'tags' }
  const hasPortrait = elementsFrom(trail.slice(0, 3)).some((each) => pictureKindOf(each) === 'portrait')
  const followsTitle = earlier.some(({ role }) => role === 'title')
  if (!hasAuthor && (/^admin/i.test(words) || (NAME.test(words) && (hasPortrait || followsTitle)))) return author
  return /\d|^(?:back|home|edit|share|reply|print|like)\b/i.test(words) ? piece : { ...piece, role: 'tags' }
}

/** A sample has room for a subtitle and an excerpt at most, and a post's own page only for the first. */
function settleSummaries(pieces: Piece[], blocks: readonly NodeSpot[], { body }: Sample): void {
  const [first, second] = blocks.filter((block) => !body || block.order < body.order)
  const tagOf = ({ node }: NodeSpot): string => (node.type === 'element' ? node.tagName : '')
  const hasBoth = first && second && !body && (first.parent !== second.parent || tagOf(first) !== tagOf(second))
  for (const piece of pieces.filter(({ role }) => role === 'summary')) {
    if (first && holds(first, piece.spot)) piece.role = hasBoth || body ? 'description' : 'summary'
    else piece.role = hasBoth && holds(second, piece.spot) ? 'excerpt' : 'filler'
  }
}
