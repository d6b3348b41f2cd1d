import type { NodeSpot } from '../../../select/outline.js'
import { classesOf } from '../../../tree/attributes.js'
import type { MockUp } from '../../theme/theme.js'
import { mainRowOf, pageOf, type Choice } from '../find/choose-mock-ups.js'
import { commentsIn } from '../find/landmarks.js'
import { findPager } from '../find/pager.js'
import { childrenIn, grown, holds, isTag, partsIn, signatureOf, trailOf, wordsIn, type Part } from '../find/parts.js'
import { findRows, type Teaser } from '../find/teasers.js'
import { findWidgets } from '../find/widgets.js'
import { bindPager, bindPagerToList } from './bind-pager.js'
import { bindNeighbours, bindPost } from './bind-post.js'
import { bindRow, bindWidgets, cardsOf, isAside } from './bind-rows.js'
import { FITS_TEXT, type Helpers } from './helpers.js'
import { RuleList } from './rule-list.js'

/** The rules for one use of a mock-up. */
export interface BoundPage {
  mockUp: MockUp
  /** Those that depend on the page, and those that any page with the same boxes can share. */
  own: RuleList
  boxes: RuleList
  /** What it shows, in words for the user. */
  shows: string[]
}

/** The rules for a list, and how many posts each of its pages has. */
export interface BoundList extends BoundPage {
  size: number
}

const MOST_LEADS = 4

/** Binds the mock-up of a post. With `listCode`, the page shows that in place of a post. */
export function bindPostPage(choice: Choice, helpers: Helpers, listCode?: string): BoundPage {
  const { post: mockUp, article, clues } = choice
  const { bound, taken } = begin(mockUp)
  const core = [article.title, ...article.body]
  if (mockUp === choice.list) {
    const cards = cardsOf(mainRowOf(findRows(mockUp, clues, taken))!)
    const pager = findPager(pageOf(mockUp), cards[0]!, cards)
    const others = [...cards.filter((card) => !holds(card, article.title)), ...(pager ? [pager.root] : [])]
    for (const part of others) bound.own.add(part, 'remove()')
    taken.push(...others)
  }
  taken.push(...bindNeighbours(choice, [...taken, ...core], bound.own, helpers, listCode !== undefined))
  const rows = findRows(mockUp, clues, [...taken, ...core]).filter(
    ([first, second]) =>
      second || !holds(trailOf(article.container).find((each) => isTag(each, 'article')) ?? article.title, first!.card),
  )
  for (const row of rows) {
    if (isAside(row) || listCode) bindRow(row, `posts.slice(0, ${row.length})`, 'post', bound.boxes, helpers)
    else bindRow(row, `othersThan(post, ${row.length})`, 'other', bound.own, helpers)
  }
  taken.push(...rows.flatMap(cardsOf))
  const articles = trailOf(article.container).filter((each) => isTag(each, 'article'))
  const widgets = findWidgets(pageOf(mockUp), [...taken, ...core, ...articles], true)
  bindWidgets(widgets, bound.boxes)
  const fields = bindPost(choice, [...taken, ...bound.boxes.parts], bound.own, helpers, listCode)
  return { ...bound, shows: [...fields, ...(rows.length > 0 ? ['other posts'] : [])] }
}

/** Binds the mock-up of the lists. */
export function bindListPage({ clues, post }: Choice, mockUp: MockUp, helpers: Helpers): BoundList {
  const { bound, taken } = begin(mockUp)
  const rows = findRows(mockUp, clues, taken)
  const main = mainRowOf(rows)!
  const cards = cardsOf(main)
  const parent = cards[0]!.parent as Part
  const isLikeMain = (row: Teaser[]): boolean =>
    !isAside(row) && row[0]!.card.order > cards[0]!.order && kindOf(row) === kindOf(main)
  let leads = 0
  for (const row of rows.filter((each) => each !== main)) {
    const isLead = !isAside(row) && row[0]!.card.order < cards[0]!.order && leads + row.length <= MOST_LEADS
    if (isLikeMain(row)) for (const card of cardsOf(row)) bound.own.add(emptied(card, cardsOf(row)), 'remove()')
    else if (isLead) bindRow(row, `page.items.slice(${leads}, ${(leads += row.length)})`, 'post', bound.own, helpers)
    else bindRow(row, `posts.slice(0, ${row.length})`, 'post', bound.boxes, helpers)
  }
  const fields = bindRow(main, leads ? `page.items.slice(${leads})` : 'page.items', 'post', bound.own, helpers)
  if (classesOf(parent.node).includes('columns')) bound.own.add(parent, "addClass('is-multiline')")
  bound.own.add(parent, FITS_TEXT)
  taken.push(...rows.flatMap(cardsOf))

  const pager = findPager(pageOf(mockUp), cards[0]!, taken)
  if (pager) bindPager(pager, bound.own)
  else insertBeside(cards, 'after', 'pagerOf(page)', taken, bound.own)
  const heading = partsIn(pageOf(mockUp), 'h1').find(
    (each) =>
      !taken.some((one) => holds(one, each)) &&
      each.order < cards[0]!.order &&
      partsIn(each, 'a').length === 0 &&
      !partsIn(pageOf(post), /^h\d$/).some((other) => wordsIn(other) === wordsIn(each)),
  )
  if (heading) bound.own.add(heading, 'page.tag && content(page.tag.name)')
  else
    insertBeside(
      leads ? cardsOf(rows.find((row) => !isAside(row))!) : cards,
      'before',
      'headingOf(page.tag?.name)',
      taken,
      bound.own,
    )
  bindWidgets(findWidgets(pageOf(mockUp), taken), bound.boxes)
  const isGrid = /\b(?:col|column|grid|w-1\/\d|masonry)/.test(
    `${signatureOf(cards[0]!)} ${signatureOf(parent)}`.replace(/flex-col/g, ''),
  )
  return { ...bound, size: leads + (isGrid ? 12 : 10), shows: [...fields, ...(pager ? ['pager'] : [])] }
}

/** Binds the teasers of any other page to the newest posts. */
export function bindOtherPage({ clues }: Choice, mockUp: MockUp, listUrl: string, helpers: Helpers): BoundPage {
  const { bound, taken } = begin(mockUp, true)
  const rows = findRows(mockUp, { ...clues, isStrict: mockUp.url !== '/' }, taken)
  let shown = 0
  for (const row of rows) {
    const from = isAside(row) ? 0 : shown
    bindRow(row, `posts.slice(${from}, ${from + row.length})`, 'post', bound.boxes, helpers)
    if (!isAside(row)) shown += row.length
  }
  taken.push(...rows.flatMap(cardsOf))
  const main = mainRowOf(rows)
  const pager = main && findPager(pageOf(mockUp), main[0]!.card, taken)
  if (pager) bindPagerToList(pager, listUrl, bound.own)
  bindWidgets(findWidgets(pageOf(mockUp), taken), bound.boxes)
  return { ...bound, shows: rows.length > 0 ? ['the newest posts'] : [] }
}

/** A contact form may be called "Leave a comment", so a page that `keepsForms` loses only threads. */
function begin(mockUp: MockUp, keepsForms = false): { bound: BoundPage; taken: NodeSpot[] } {
  const page = pageOf(mockUp)
  const bound = { mockUp, own: new RuleList(page), boxes: new RuleList(page), shows: [] }
  const found = commentsIn(page)
  const comments = keepsForms && found.some((each) => partsIn(each, 'form').length > 0) ? [] : found
  for (const part of comments) bound.own.add(part, 'remove()')
  return { bound, taken: [...comments] }
}

function kindOf([first]: readonly Teaser[]): string {
  return `${first!.card.node.tagName} ${signatureOf(first!.title)} ${trailOf(first!.title, first!.card).length}`
}

/** A card, or the outermost element that would be empty without its row. */
function emptied(card: Part, cards: readonly Part[]): Part {
  const words = cards.map(wordsIn).join(' ')
  return grown(card, (parent) => wordsIn(parent) === words)
}

function insertBeside(cards: Part[], side: 'before' | 'after', code: string, taken: NodeSpot[], rules: RuleList): void {
  const parent = cards[0]!.parent as Part
  const others = childrenIn(parent).filter((each) => !taken.includes(each) && !isTag(each, 'hr') && wordsIn(each))
  const next = others.find((each) => each.order > cards.at(-1)!.order)
  const last = others.findLast((each) => each.order < cards[0]!.order)
  if (isTag(parent, /^(?:[ou]l|tbody)$/))
    rules.add(
      trailOf(parent).find((each) => isTag(each, /^(?:[ou]l|table)$/))!,
      `${side}(${code})`,
    )
  else if (side === 'after') rules.add(next ?? parent, `${next ? 'before' : 'append'}(${code})`)
  else rules.add(last ?? parent, `${last ? 'after' : 'prepend'}(${code})`)
}
