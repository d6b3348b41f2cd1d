import { sampleOf, type Example, type Listed, type Source } from './scope.js'
import {
  byCount,
  GROUP,
  groupOf,
  isFilled,
  isTag,
  signatureOf,
  squash,
  tagsIn,
  textIn,
  UNWRAPPED,
  type Piece,
  type Tag,
} from './tag.js'

/** The children of an element that show a list. */
export interface Run<Subject> {
  /** The first of those children, and the one after the last. */
  start: number
  end: number
  /** Each item's element, or a group of it and the siblings that go with it. */
  items: { built: Tag; listed: Listed<Subject> }[]
  /** The text between two items. */
  gap: string
}

const MOST_TRIED = 8
const LEAST_SHARE = 0.8
/** Where no list has two items, nothing else tells which of the elements around an item is the one to repeat. */
const USUAL_ITEM = /^(?:li|article|tr)$/
/** What holds one of these is the page itself, though it may link to an item, such as its only tag. */
const BODY_SLOT = /^main$|\.body\b/
const contents = new WeakMap<Tag, { links: Set<string>; holdsBody: boolean; text?: string }>()

/** The run of each example, if most of them show the list among their children. */
export function runsOf<Subject>(
  examples: readonly Example<Subject>[],
  source: Source<Subject>,
): (Run<Subject> | undefined)[] | undefined {
  const tried = sampleOf(examples, MOST_TRIED).filter(({ subject }) => source.read(subject).length > 0)
  if (tried.length > 2 && !tried.some(({ built, subject }) => runOf(built, source.read(subject), source)))
    return undefined
  const runs: (Run<Subject> | undefined)[] = []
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
  const isUsual = ({ name }: Tag): boolean => USUAL_ITEM.test(name) || (name === 'a' && Boolean(source.mayBeLone))
  const isProven = runs.some((run) => run && (run.items.length > 1 || isUsual(run.items[0]!.built)))
  if (!isProven) return undefined
  // What another example has in the same place is the list too, only not as we would make it.
  const [[name]] = byCount(runs.map((run) => run && headOf(run.items[0]!.built).name)) as [[string, number]]
  return runs.map(
    (run, index) =>
      run ?? (source.read(examples[index]!.subject).length > 0 ? strayRun(examples[index]!.built, name) : undefined),
  )
}

/**
 * The lists that some examples show. Where two overlap, the one that explains more items comes first, or else the one
 * that fewer examples lack.
 */
export function fullestFirst<Subject>(
  examples: readonly Example<Subject>[],
  sources: readonly Source<Subject>[],
): Source<Subject>[] {
  const judged = sources.map((source) => {
    const runs = runsOf(examples, source) ?? []
    const cover = runs.reduce((sum, run) => sum + (run?.items.length ? run.end - run.start : 0), 0)
    const lacking = runs.filter((run, index) => !run?.items.length && source.read(examples[index]!.subject).length > 0)
    return { source, cover, misses: lacking.length }
  })
  return judged
    .filter(({ cover }) => cover > 0)
    .sort((a, b) => b.cover - a.cover || a.misses - b.misses)
    .map(({ source }) => source)
}

/** The children of an element that show some items, one after the other. */
export function runIn<Subject>(
  { children }: Tag,
  list: readonly Listed<Subject>[],
  mayDiffer = false,
): Run<Subject> | undefined {
  if (list.length === 0 || children.length < list.length) return undefined
  const places = placesIn(children, list, mayDiffer)
  if (places.length < list.length) return undefined
  const first = children[places[0]!] as Tag
  const between = places.slice(1).map((place, index) => children.slice(places[index]! + 1, place))
  const tailNames = between.map((pieces) => pieces.filter(isTag).map((tag) => tailNameOf(tag, first)))
  const [usual = []] = tailNames
  if (
    usual.includes(signatureOf(first)) ||
    usual.includes(first.name) ||
    tailNames.some((names) => names.join() !== usual.join())
  )
    return undefined
  // Links with other words between each two are a sentence.
  const gaps = between.map((pieces) => (typeof pieces.at(-1) === 'string' ? (pieces.at(-1) as string) : ''))
  if (gaps.some((gap) => gap.trim() !== gaps[0]!.trim())) return undefined

  let end = places.at(-1)! + 1
  for (const tail of usual) {
    const next = children.findIndex((child, index) => index >= end && isFilled(child))
    if (isTag(children[next]) && tailNameOf(children[next], first) === tail) end = next + 1
  }
  const items = places.map((place, index) => {
    const pieces = children.slice(place, places[index + 1] ?? end)
    const group = groupOf(pieces.slice(0, pieces.findLastIndex(isTag) + 1))
    return { built: usual.length > 0 ? group : (pieces[0] as Tag), listed: list[index]! }
  })
  return { start: places[0]!, end, items, gap: gaps[0] ?? '' }
}

/** An element with something else in the place of a run. */
export function withRunReplaced<Subject>(tag: Tag, { start, end }: Run<Subject>, piece: Piece): Tag {
  return { ...tag, children: tag.children.toSpliced(start, end - start, piece) }
}

/** An item's own element. */
export function headOf(item: Tag): Tag {
  return item.name === GROUP ? item.children.find(isTag)! : item
}

/** The selector of a sibling that goes with an item. Its class tells it from an item of its name. */
export function tailNameOf(tail: Tag, item: Tag): string {
  return tail.name === item.name ? signatureOf(tail) : tail.name
}

function runOf<Subject>(
  tag: Tag,
  list: readonly Listed<Subject>[],
  { nesting, mayDiffer }: Source<Subject>,
): Run<Subject> | undefined {
  return runIn(tag, list, mayDiffer) ?? (nesting === 'sections' ? looseRunIn(tag, list) : undefined)
}

/** The top of a menu in which a section is a caption and a list, with no element around the two. */
function looseRunIn<Subject>({ children }: Tag, list: readonly Listed<Subject>[]): Run<Subject> | undefined {
  const places = children.length < list.length ? [] : placesIn(children, list, true)
  if (list.length < 2 || places.length < list.length) return undefined
  const ends = places.map((place, index) => {
    const next = children.findIndex((child, at) => at > place && isTag(child))
    const hasList = list[index]!.children!.length > 0 && next >= 0 && !places.includes(next)
    return (hasList ? next : place) + 1
  })
  if (ends.some((end, index) => children.slice(end, places[index + 1] ?? end).some(isFilled))) return undefined
  const items = places.map((place, index) => ({
    built: { name: 'div', attrs: { [UNWRAPPED]: '' }, children: children.slice(place, ends[index]) },
    listed: list[index]!,
  }))
  return { start: places[0]!, end: ends.at(-1)!, items, gap: '' }
}

function placesIn<Subject>(children: readonly Piece[], list: readonly Listed<Subject>[], mayDiffer: boolean): number[] {
  const places: number[] = []
  for (const [index, child] of children.entries()) {
    if (!isTag(child) || child.slot || places.length === list.length) continue
    const isAlike = mayDiffer || places.length === 0 || (children[places[0]!] as Tag).name === child.name
    if (isAlike && shows(child, list[places.length]!)) places.push(index)
  }
  return places
}

function shows<Subject>(tag: Tag, { url, title, label }: Listed<Subject>): boolean {
  if (!contents.has(tag)) {
    const inner = tagsIn(tag)
    const links = inner.flatMap(({ name, attrs }) => (name === 'a' && attrs.href) || [])
    contents.set(tag, { links: new Set(links), holdsBody: inner.some(({ slot = '' }) => BODY_SLOT.test(slot)) })
  }
  const content = contents.get(tag)!
  if (content.holdsBody) return false
  if (url !== undefined && content.links.has(url)) return true
  if (label !== undefined) return (content.text ??= squash(textIn(tag))) === label
  const start = squash(title ?? '')
  return start !== '' && (content.text ??= squash(textIn(tag))).startsWith(start)
}

function strayRun<Subject>({ children }: Tag, name: string): Run<Subject> | undefined {
  const isItem = (child: Piece): boolean => isTag(child) && child.name === name
  const start = children.findIndex(isItem)
  return start < 0 ? undefined : { start, end: children.findLastIndex(isItem) + 1, items: [], gap: '' }
}

/** Whether an outline has as many links as we have headings for it, at all its levels. */
function isWhole<Subject>({ items }: Run<Subject>): boolean {
  const urlsOf = ({ url, children = [] }: Listed<Subject>): unknown[] => [url, ...children.flatMap(urlsOf)]
  return items.every(
    ({ built, listed }) => tagsIn(built).filter(({ name }) => name === 'a').length === new Set(urlsOf(listed)).size,
  )
}
