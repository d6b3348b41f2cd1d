import type { Element } from 'hast'
import { isMatch } from '../../../../select/selector.js'
import { isElement } from '../../../../tree/content.js'
import { commonest, sampleOf } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { GROUP, groupOf, isFilled, linksIn, pathOf, setAttribute, signatureOf, slotOf, squash } from '../tags.js'
import { tagOf, tagsIn, textIn, wordsAt, type Piece, type Span } from '../tags.js'
import type { Example, Listed, Scope, ListSource } from './scope.js'

/** The children of an element that show a list. */
export interface Run extends Span {
  /** Each item's element, or a group of it and the siblings that go with it. */
  items: { built: Element; listed: Listed }[]
  /** The text between two items. */
  gap: string
}

/** The attribute of a wrapper that is only in the mock-up, where it makes one sample of several siblings. */
export const UNWRAPPED = 'data-unwrapped'

const MOST_TRIED = 8
const LEAST_SHARE = 0.8
/** Where no list has two items, nothing else tells which of the elements around an item is the one to repeat. */
const USUAL_ITEM = /^(?:li|article|tr)$/
const contents = new WeakMap<Element, { links: Set<string>; holdsBody: boolean; text?: string }>()

/** The run of each example, if most of them show the list among their children. */
export function runsOf(examples: readonly Example[], source: ListSource): (Run | undefined)[] | undefined {
  const tried = sampleOf(examples, MOST_TRIED).filter(({ subject }) => source.read(subject).length > 0)
  if (tried.length > 2 && !tried.some(({ built, subject }) => runOf(built, source.read(subject), source)))
    return undefined
  const runs: (Run | undefined)[] = []
  let [found, failed] = [0, 0]
  for (const { built, subject } of examples) {
    const list = source.read(subject)
    const shown = runOf(built, list, source)
    const run = shown && (source.nesting !== 'alike' || isWhole(shown)) ? shown : undefined
    runs.push(run)
    if (run) found++
    else if (list.length > 0 && ++failed > (1 - LEAST_SHARE) * examples.length) return undefined
  }
  if (found === 0 || found < LEAST_SHARE * (found + failed)) return undefined
  const isUsual = ({ tagName }: Element): boolean =>
    USUAL_ITEM.test(tagName) || (tagName === 'a' && Boolean(source.mayBeLone))
  const isTelling = ({ items: [first, second] }: Run): unknown =>
    second ?? (first!.listed.lastUrl || isUsual(first!.built))
  if (!runs.some((run) => run && isTelling(run))) return undefined
  const lead = leadOf(examples, runs)
  if (lead > 0) runs.forEach((run, index) => (runs[index] = run && withLead(examples[index]!.built, run, lead)))
  // What another example has in the same place is the list too, only not as we would make it.
  const name = commonest(runs.map((run) => run && headOf(run.items[0]!.built).tagName))!
  return examples.map(({ built, subject }, at) => runs[at] ?? (source.read(subject)[0] && strayRun(built, name)))
}

/**
 * The lists that some examples show. Where two overlap, the one that explains more items comes first, or else the one
 * that fewer examples lack.
 */
export function fullestFirst(examples: readonly Example[], sources: readonly ListSource[]): ListSource[] {
  const judged = sources.map((source) => {
    const runs = runsOf(examples, source) ?? []
    const cover = runs.reduce((sum, run) => sum + (run?.items.length ? run.end - run.start : 0), 0)
    const lacking = runs.filter((run, index) => !run?.items.length && source.read(examples[index]!.subject).length > 0)
    return { source, cover, misses: lacking.length }
  })
  judged.sort((a, b) => b.cover - a.cover || a.misses - b.misses)
  return judged.flatMap(({ source, cover }) => (cover > 0 ? source : []))
}

/** The children of an element that show some items, one after the other. */
export function runIn({ children }: Element, list: readonly Listed[], mayDiffer = false): Run | undefined {
  if (list.length === 0 || children.length < list.length) return undefined
  const places = placesIn(children, list, mayDiffer)
  if (places.length < list.length) return undefined
  // Two boxes that each have all of two tags are no list of those.
  const [first, other] = [children[places[0]!] as Element, list[1]?.url]
  if (list[0]!.isAlone && other && linksIn(first).includes(other)) return undefined
  const between = places.slice(1).map((place, index) => children.slice(places[index]! + 1, place))
  const tailNames = between.map((pieces) => pieces.filter(isElement).map((tag) => tailNameOf(tag, first)))
  const [usual = []] = tailNames
  const isItem = (name: string): boolean => name === signatureOf(first) || name === first.tagName
  if (usual.some(isItem) || tailNames.some((names) => names.join() !== usual.join())) return undefined
  // Links with other words between each two are a sentence.
  const gaps = between.map((pieces) => textIn(groupOf(pieces.slice(pieces.findLastIndex(isElement) + 1))))
  if (gaps.some((gap) => gap.trim() !== gaps[0]!.trim())) return undefined

  let end = places.at(-1)! + 1
  for (const tail of usual) {
    const next = children.findIndex((child, index) => index >= end && isFilled(child))
    if (isElement(children[next]) && tailNameOf(children[next], first) === tail) end = next + 1
  }
  const items = places.map((place, index) => {
    const pieces = children.slice(place, places[index + 1] ?? end)
    const group = groupOf(pieces.slice(0, pieces.findLastIndex(isElement) + 1))
    return { built: usual.length > 0 ? group : (pieces[0] as Element), listed: list[index]! }
  })
  return { start: places[0]!, end, items, gap: gaps[0] ?? '' }
}

/** The children of some examples that each show a list from front matter, with that list. */
export function fieldsShownIn(examples: readonly Example[], scope: Scope): Map<Piece, ListSource> {
  const fields = scope.lists.filter(({ isField }) => isField)
  const shown = new Map<Piece, ListSource>()
  for (const { built, subject } of fields.length > 1 ? examples : [])
    for (const child of built.children.filter(isElement)) {
      const field = /^[uo]l$/.test(child.tagName) && fields.find(({ read }) => runIn(child, read(subject)))
      if (field) shown.set(child, field)
    }
  return shown
}

/** An item's own element. */
export function headOf(item: Element): Element {
  return item.tagName === GROUP ? item.children.find(isElement)! : item
}

/** The selector of a sibling that goes with an item. Its class tells it from an item of its name. */
export function tailNameOf(tail: Element, item: Element): string {
  return tail.tagName === item.tagName ? signatureOf(tail) : tail.tagName
}

/** How many siblings stand before each item, as a date may, if those between two items do not come after the last. */
function leadOf(examples: readonly Example[], runs: readonly (Run | undefined)[]): number {
  const index = runs.findIndex((run) => run && run.items.length > 1)
  const { items = [], start } = runs[index] ?? {}
  if (items[0]?.built.tagName !== GROUP || items.at(-1)!.built.children.filter(isElement).length > 1) return 0
  const tails = items[0].built.children.filter(isElement).slice(1)
  const before = examples[index]!.built.children.slice(0, start).filter(isElement)
  return pathOf(before.slice(-tails.length)) === pathOf(tails) ? tails.length : 0
}

function withLead({ children }: Element, { items }: Run, lead: number): Run | undefined {
  const tags = [...children.keys()].filter((at) => isElement(children[at]))
  const ends = items.map(({ built }) => children.indexOf(headOf(built)) + 1)
  const starts = ends.map((end) => tags[tags.indexOf(end - 1) - lead] ?? end - 1)
  const list = items.map(({ listed }) => listed)
  return runOfSpans(children, list, starts, ends)
}

function runOf(tag: Element, list: readonly Listed[], { nesting, mayDiffer }: ListSource): Run | undefined {
  if (list[0]?.lastUrl) return groupsIn(tag, list)
  return runIn(tag, list, mayDiffer) ?? (nesting === 'sections' ? looseRunIn(tag, list) : undefined)
}

/** Groups that each have an element around them, or else are a caption and the siblings up to their last item. */
function groupsIn(tag: Element, list: readonly Listed[]): Run | undefined {
  const { children } = tag
  const places = placesIn(children, list, false)
  const isEnd = (child: Piece, rank: number): boolean =>
    isElement(child) && linksIn(child).includes(list[rank]!.lastUrl!)
  const ends = places.map((place, rank) => children.findIndex((child, at) => at >= place && isEnd(child, rank)))
  if (places.length < list.length || ends.some((end, index) => end < 0 || end >= (places[index + 1] ?? Infinity)))
    return undefined
  // A teaser may start with its date, and so with its year.
  const isCaption = (place: number, index: number): boolean =>
    /^\s*(?:\(\d+\)|\d{4}|年)?\W*$/.test(wordsAt(children[place], 0).slice(list[index]!.title!.length))
  if (!places.every(isCaption)) return undefined
  if (ends.every((end, index) => end === places[index])) return runIn(tag, list)
  const afters = ends.map((end) => end + 1)
  return runOfSpans(children, list, places, afters)
}

/** The top of a menu in which a section is a caption and a list, with no element around the two. */
function looseRunIn({ children }: Element, list: readonly Listed[]): Run | undefined {
  const places = children.length < list.length ? [] : placesIn(children, list, true)
  if (list.length < 2 || places.length < list.length) return undefined
  const ends = places.map((place, index) => {
    const next = children.findIndex((child, at) => at > place && isElement(child))
    const hasList = list[index]!.children[0] && isMatch(children[next], ':not(a)') && !places.includes(next)
    return (hasList ? next : place) + 1
  })
  return runOfSpans(children, list, places, ends)
}

/** A run whose items are each several siblings, if nothing stands between them. */
function runOfSpans(children: Piece[], list: readonly Listed[], places: number[], ends: number[]): Run | undefined {
  if (ends.some((end, index) => children.slice(end, places[index + 1] ?? end).some(isFilled))) return undefined
  const items = places.map((place, at) => ({ built: tagOf('div', children.slice(place, ends[at])), listed: list[at]! }))
  for (const { built } of items) setAttribute(built, UNWRAPPED, '')
  return { start: places[0]!, end: ends.at(-1)!, items, gap: '' }
}

function placesIn(children: readonly Piece[], list: readonly Listed[], mayDiffer: boolean): number[] {
  const places: number[] = []
  for (const [index, child] of children.entries()) {
    if (!isElement(child) || slotOf(child) || places.length === list.length) continue
    const isAlike = mayDiffer || places.length === 0 || (children[places[0]!] as Element).tagName === child.tagName
    if (isAlike && shows(child, list[places.length]!)) places.push(index)
  }
  return places
}

function shows(tag: Element, { url, title = '', label, mostMore }: Listed): boolean {
  const content = getOrMake(contents, tag, () => ({
    links: new Set(linksIn(tag)),
    holdsBody: tagsIn(tag).some((each) => /^(?:body|part)$/.test(slotOf(each)?.name ?? '')),
  }))
  // What holds the body is the page itself, though it may link to an item, such as its only tag.
  if (content.holdsBody) return false
  const text = (): string => (content.text ??= squash(textIn(tag)))
  if (mostMore !== undefined && text().length > title.length + mostMore) return false
  if (url !== undefined && content.links.has(url)) return true
  if (label !== undefined) return text() === label
  const start = squash(title)
  return start !== '' && text().startsWith(start)
}

function strayRun({ children }: Element, name: string): Run | undefined {
  const isItem = (child: Piece): boolean => isElement(child) && child.tagName === name && !slotOf(child)
  const start = children.findIndex(isItem)
  return start < 0 ? undefined : { start, end: children.findLastIndex(isItem) + 1, items: [], gap: '' }
}

/** Whether an outline has as many links as we have headings for it, at all its levels. */
function isWhole({ items }: Run): boolean {
  const urlsOf = ({ url, children }: Listed): unknown[] => [url, ...children.flatMap(urlsOf)]
  return items.every(({ built, listed }) => linksIn(built).length === new Set(urlsOf(listed)).size)
}
