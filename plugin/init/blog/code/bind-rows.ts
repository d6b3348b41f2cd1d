import { classesOf } from '../../../tree/attributes.js'
import { quote } from '../../code/literals.js'
import { isMargin, pictureKindOf } from '../find/landmarks.js'
import { best, childrenIn, groupsOf, isTag, partsIn, signatureOf, textsIn, trailOf, wordsIn } from '../find/parts.js'
import type { Part } from '../find/parts.js'
import { readPieces } from '../find/pieces.js'
import type { Teaser } from '../find/teasers.js'
import type { Widgets } from '../find/widgets.js'
import { bindSample } from './bind-sample.js'
import type { Helpers } from './helpers.js'
import { repeatCode, RuleList } from './rule-list.js'

/** Adds the rules that make a row of teasers show some posts. It gives the fields that they have. */
export function bindRow(
  row: readonly Teaser[],
  items: string,
  post: string,
  rules: RuleList,
  helpers: Helpers,
): Set<string> {
  const pattern = patternOf(row)
  const divider = dividerAfter(pattern.card)
  const inner = new RuleList(pattern.card, divider)
  const fields = bindSample(
    { roots: [pattern.card], title: pattern.title, skipped: [] },
    { post, rules: inner, helpers },
  )
  const cards = cardsOf(row)
  const including = divider && (isTag(divider, 'hr') ? 'hr' : `.${classesOf(divider.node)[0]}`)
  const earlier = cards.filter((card) => card.order < pattern.card.order)
  for (const card of earlier) rules.add([card, dividerAfter(card) ?? []].flat(), 'remove()')
  const options = including ? `{ including: ${quote(including)} }` : ''
  rules.add(cards.slice(earlier.length), repeatCode(items, post, inner.code(), options))
  return fields
}

/** A row's cards, with the siblings of their kind that have no title, such as a quotation. */
export function cardsOf(row: readonly Teaser[]): Part[] {
  const cards = row.map(({ card }) => card)
  const [kind] = classesOf(cards[0]!.node)
  const isKin = (each: Part): boolean =>
    row.length > 1 && (isTag(each, 'article') || /post|entry/.test(kind ?? '')) && classesOf(each.node)[0] === kind
  return childrenIn(cards[0]!.parent!).filter(
    (each) => cards.includes(each) || (isTag(each, cards[0]!.node.tagName) && isKin(each)),
  )
}

/** Whether a row is in a sidebar or a footer. */
export function isAside([first]: readonly Teaser[]): boolean {
  return trailOf(first!.card).some(isMargin)
}

/** Adds the rules that make a sidebar list the real tags, and no sample months. */
export function bindWidgets({ tagLists, archives }: Widgets, rules: RuleList): void {
  for (const part of archives) rules.add(part, 'remove()')
  for (const { items, box } of tagLists) {
    const inner = new RuleList(items[0]!)
    const [link] = partsIn(items[0]!, 'a') as [Part]
    const counts = partsIn(items[0]!)
      .slice(1)
      .filter((each) => /^\(?\d+\)?$/.test(wordsIn(each)))
    const count = counts.at(-1)
    const counter = count && (wordsIn(count).startsWith('(') ? '`(${tag.items.length})`' : 'tag.items.length')
    if (count && counter && count.parent !== link) inner.add(count, `content(${counter})`)
    const hasIcon = textsIn(link).length === 1 && childrenIn(link).length > 0
    inner.add(link, `${hasIcon ? 'setText' : 'content'}(tag.name)`, "setAttr('href', tag.url)")
    if (items[0] !== link && textsIn(items[0]!).some((each) => each.parent === items[0]))
      inner.add(items[0]!, 'dropText')
    rules.add(items, repeatCode('commonTags', 'tag', inner.code()))
    for (const part of box) rules.add(part, 'tags.length === 0 && remove()')
  }
}

/** The sample to copy: of the usual kind, the first that has the most fields. */
function patternOf(row: readonly Teaser[]): Teaser {
  const kinds = groupsOf(row, ({ card }) => signatureOf(card))
  const usual = best(
    kinds,
    (kind) => kind.length - (/featured|sticky|active/.test(signatureOf(kind[0]!.card)) ? 0.5 : 0),
  )!
  return best(usual, ({ card, title }) => {
    const roles = readPieces({ roots: [card], title, skipped: [] }).map(({ role }) => role)
    const hasCover = partsIn(card).some((each) => pictureKindOf(each) === 'cover')
    return new Set(roles.filter((role) => role !== 'label' && role !== 'filler')).size + Number(hasCover)
  })!
}

function dividerAfter(card: Part): Part | undefined {
  const next = childrenIn(card.parent!).find((each) => each.order > card.last)
  const isDivider =
    next && (isTag(next, 'hr') || /^[\w-]*(?:divider|separator)[\w-]*$/.test(classesOf(next.node)[0] ?? ''))
  return isDivider && !wordsIn(next) ? next : undefined
}
