import { holdsElement, type NodeSpot } from '../../../../select/outline.js'
import { isMatch } from '../../../../select/selector.js'
import { classesOf } from '../../../../tree/attributes.js'
import { best } from '../../../../tree/counting.js'
import { lambda, named, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { childrenIn, grown, holds, isInAny, isTag, partsIn } from '../../theme/parts.js'
import { signatureOf, textsIn, trailOf, wordsIn, type Part } from '../../theme/parts.js'
import { RuleList } from '../../theme/rule-list.js'
import type { MockUp } from '../../theme/theme.js'
import { mainRowOf, type Choice } from '../find/choose-mock-ups.js'
import { commentsIn } from '../find/landmarks.js'
import { findNeighbours, findPager } from '../find/pager.js'
import { NEIGHBOUR } from '../find/phrases.js'
import { findPostArea } from '../find/post-area.js'
import { findRows, isAside, type Teaser } from '../find/teasers.js'
import { bindPager, bindPagerToList } from './bind-pager.js'
import { bindRow, cardsOf } from './bind-rows.js'
import { bindSample } from './bind-sample.js'
import { bindWidgets } from './bind-widgets.js'

/** The rules for one use of a mock-up. */
export interface BoundPage {
  mockUp: MockUp
  /** Those that depend on the page, and those that any page with the same boxes can share. */
  own: RuleList
  boxes: RuleList
  /** What it shows, in words for the user. */
  shows: string[]
}

const MOST_LEADS = 4
/** The styles of `fitText` find by this the elements that show the words of posts. */
const FITS_TEXT = js`addClass('fits-text')`
/** What a head says of the sample post, beyond what `setMeta` sets. */
const FACTS =
  '[type$="ld+json"], meta:is([name=keywords], [property$=":tag"], [property$=":section"], [property$=modified_time])'

/** Binds the mock-up of a post. With `isList`, the page shows a plain list in place of the post. */
export function bindPostPage(choice: Choice, isList = false): BoundPage {
  const { post: mockUp, article, clues } = choice
  const { title, container, body } = article
  const { own, boxes, taken } = begin(mockUp)
  if (mockUp === choice.list) {
    const cards = cardsOf(mainRowOf(choice.teasers.get(mockUp)!)!)
    const pager = findPager(mockUp.page, cards[0]!, cards)
    taken.push(...cards.filter((card) => !holds(card, title)), ...(pager ? [pager.root] : []))
    own.remove(...taken)
  }
  // These must be known before teasers are sought.
  for (const [name, root] of findNeighbours(mockUp.page, title, [...taken, title, ...body])) {
    const texts = textsIn(root).filter((each) => /\p{L}/u.test(wordsIn(each)) && !NEIGHBOUR.test(wordsIn(each)))
    const inner = new RuleList(root)
    bindSample({ roots: [root], title: best(texts, (each) => wordsIn(each).length), skipped: [] }, name, inner)
    if (isList) own.remove(root)
    else own.add(root, js`repeat(${named(`${name}Than`)}(post), ${lambda([name], inner.rules())})`)
    taken.push(root)
  }
  const articles = trailOf(container).filter((each) => isTag(each, 'article'))
  const found = findRows(mockUp, clues, [...taken, title, ...body])
  const rows = found.filter(([first, second]) => second || !holds(articles[0] ?? title, first!.card))
  for (const row of rows)
    if (isAside(row) || isList) bindRow(row, js`posts.slice(0, ${row.length})`, boxes)
    else bindRow(row, js`othersThan(post, ${row.length})`, own, 'other')
  taken.push(...rows.flatMap(cardsOf))
  bindWidgets(mockUp.page, [...taken, title, ...body, ...articles], boxes, true)

  const sample = findPostArea(choice, [...taken, ...boxes.parts])
  const fields = bindSample(sample, isList ? 'page' : 'post', own)
  own.remove(...sample.leftovers, ...partsIn(mockUp.page).filter(({ node }) => isMatch(node, FACTS)))
  const tagged = js`[bodyOf(post), tagsOf(post).length > 0 && h('p', 'Tags: ', tagLinks(tagsOf(post)))]`
  const text = fields.includes('tags') ? js`bodyOf(post)` : tagged
  placeText(choice, isList ? js`[h('ul', page.items.map(plainTeaser)), pagerOf(page)]` : text, own)
  const shows = isList ? ['title', 'date'] : [...fields, 'body', ...(rows.length > 0 ? ['other posts'] : [])]
  return { mockUp, own, boxes, shows }
}

/** Binds the mock-up of the lists, and says how many posts each of its pages has. */
export function bindListPage({ teasers, post }: Choice, mockUp: MockUp): BoundPage & { size: number } {
  const { own, boxes, taken } = begin(mockUp)
  const rows = teasers.get(mockUp)!
  const main = mainRowOf(rows)!
  const cards = cardsOf(main)
  const parent = cards[0]!.parent as Part
  let leads = 0
  for (const row of rows.filter((each) => each !== main)) {
    const [isCentral, isBefore] = [!isAside(row), row[0]!.card.order < cards[0]!.order]
    if (isCentral && !isBefore && kindOf(row) === kindOf(main)) own.remove(...emptied(cardsOf(row)))
    else if (isCentral && isBefore && leads + row.length <= MOST_LEADS)
      bindRow(row, js`page.items.slice(${leads}, ${(leads += row.length)})`, own)
    else bindRow(row, js`posts.slice(0, ${row.length})`, boxes)
  }
  const fields = bindRow(main, leads ? js`page.items.slice(${leads})` : js`page.items`, own)
  own.add(parent, ...(classesOf(parent.node).includes('columns') ? [js`addClass('is-multiline')`] : []), FITS_TEXT)
  taken.push(...rows.flatMap(cardsOf))

  const pager = findPager(mockUp.page, cards[0]!, taken)
  if (pager) bindPager(pager, own)
  else insertBeside(cards, 'after', js`pagerOf(page)`, taken, own)
  const ofSite = partsIn(post.page, /^h\d$/).map(wordsIn)
  const isFree = (each: Part): boolean => !isInAny(each, taken) && partsIn(each, 'a').length === 0
  const heading = partsIn(mockUp.page, 'h1').find((each) => isFree(each) && !ofSite.includes(wordsIn(each)))
  const top = leads ? cardsOf(rows.find((row) => !isAside(row))!) : cards
  if (heading && heading.order < cards[0]!.order) own.add(heading, js`page.title && content(page.title)`)
  else insertBeside(top, 'before', js`headingOf(page.title)`, taken, own)
  bindWidgets(mockUp.page, taken, boxes)
  const isGrid = /\b(?<!flex-)(?:col|grid|w-1\/\d|masonry)/.test(`${signatureOf(cards[0]!)} ${signatureOf(parent)}`)
  return { mockUp, own, boxes, size: leads + (isGrid ? 12 : 10), shows: [...fields, ...(pager ? ['pager'] : [])] }
}

/** Binds the teasers of any other page to the newest posts. */
export function bindOtherPage({ clues }: Choice, mockUp: MockUp, listUrl: string): BoundPage {
  const { own, boxes, taken } = begin(mockUp, true)
  const rows = findRows(mockUp, { ...clues, isStrict: mockUp.url !== '/' }, taken)
  let shown = 0
  for (const row of rows)
    if (isAside(row)) bindRow(row, js`posts.slice(0, ${row.length})`, boxes)
    else bindRow(row, js`posts.slice(${shown}, ${(shown += row.length)})`, boxes)
  taken.push(...rows.flatMap(cardsOf))
  const main = mainRowOf(rows)
  const pager = main && findPager(mockUp.page, main[0]!.card, taken)
  if (pager) bindPagerToList(pager, listUrl, own)
  bindWidgets(mockUp.page, taken, boxes)
  return { mockUp, own, boxes, shows: rows.length > 0 ? ['the newest posts'] : [] }
}

/** Takes the sample comments out. A contact form may be called "Leave a comment", so any other page `keepsForms`. */
function begin({ page }: MockUp, keepsForms = false): { own: RuleList; boxes: RuleList; taken: Part[] } {
  const [own, found] = [new RuleList(page), commentsIn(page)]
  const taken = keepsForms && found.some((each) => partsIn(each, 'form').length > 0) ? [] : found
  own.remove(...taken)
  return { own, boxes: new RuleList(page), taken }
}

/** Adds the rules that put something in the place of the sample post's text. */
function placeText({ article: { title, container, body } }: Choice, text: Expr, rules: RuleList): void {
  const elements = body.filter(holdsElement)
  const isAll = container.children.every((each) => body.includes(each) || (!holdsElement(each) && !wordsIn(each)))
  const next = childrenIn(container).find((each) => each.order > (body.at(-1) ?? title).last)
  if (!isAll && elements.length < body.length) rules.add(container, js`ownText(null)`)
  if (isAll) rules.add(container, js`content(${text})`)
  else if (elements[0]) rules.add(elements, elements[1] ? js`replaceAll(${text})` : js`replace(${text})`)
  else rules.add(next ?? container, next ? js`before(${text})` : js`append(${text})`)
  rules.add(container, FITS_TEXT)
}

function kindOf([first]: readonly Teaser[]): string {
  return `${first!.card.node.tagName} ${signatureOf(first!.title)} ${trailOf(first!.title, first!.card).length}`
}

/** Some cards, or the outermost element that would be empty without them. */
function emptied(cards: readonly Part[]): Part[] {
  return cards.map((card) => grown(card, (parent) => wordsIn(parent) === cards.map(wordsIn).join(' ')))
}

function insertBeside(cards: Part[], side: 'before' | 'after', added: Expr, taken: NodeSpot[], rules: RuleList): void {
  const parent = cards[0]!.parent as Part
  const list = isTag(parent, /^(?:[ou]l|tbody)$/) && trailOf(parent).find((each) => isTag(each, /^(?:[ou]l|table)$/))
  const others = childrenIn(parent).filter((each) => !taken.includes(each) && wordsIn(each))
  const next = others.find((each) => each.order > cards.at(-1)!.order)
  const last = others.findLast((each) => each.order < cards[0]!.order)
  if (list) rules.add(list, js`${named(side)}(${added})`)
  else if (side === 'after') rules.add(next ?? parent, next ? js`before(${added})` : js`append(${added})`)
  else rules.add(last ?? parent, last ? js`after(${added})` : js`prepend(${added})`)
}
