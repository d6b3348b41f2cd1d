import type { Element, Nodes } from 'hast'
import { hashOf } from '../../files/hash.js'
import { tellingClassesOf, tellingIdOf } from '../../select/stable-selector.js'
import { getAttr } from '../../tree/attributes.js'
import { isElement } from '../../tree/content.js'
import { byCount } from '../../tree/counting.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { textOf } from '../../tree/text-of.js'

/** Something that several pages have around their own content. */
export interface FramePart<Page> {
  /** What to call it: `header`, `nav`, `sidebar` or `footer`. */
  kind: string
  /** Its element on each page that has one, whether or not they agree. */
  copies: Map<Page, Element>
}

/** What a finder's caller knows of the pages, and does with the parts. */
interface FrameSearch<Page> {
  treeOf(page: Page): Nodes
  /** Whether an element is a page's own content. Neither it nor what holds it is a part. */
  isOwn(element: Element, page: Page): boolean
  /** Is offered each part, and says whether it takes it. If not, the parts inside that one are offered. */
  take(part: FramePart<Page>): boolean
}

/** An element that might be a part. */
interface Candidate {
  element: Element
  parent: Candidate | undefined
  /** What it shows, and where it stands. Each is the same for its like on other pages. */
  words: string
  place: string
  /** What it is called, or else where it stands beside the page's text. */
  landmark: string | undefined
  side: string
  holdsTaken?: boolean
  isEmpty?: boolean
  isTaken?: boolean
}

const LANDMARKS: Record<string, RegExp> = {
  footer: /footer|contentinfo|colophon|copyright/i,
  header: /header|masthead|^banner$|top-?bar/i,
  sidebar: /^aside$|side-?bar|complementary/i,
  nav: /(?:^|[^a-z])nav|[a-z]Nav|[mM]enu/,
}
const BLOCK = /^(?:div|nav|ul|ol|section|header|footer|aside|form|p|h[1-6]|table|tr|td|center|address|map)$/
const NEVER_LOOKED_INTO = /^(?:head|article|svg|script|style|template|pre)$/
/** An element with no telling name is a part if this share of the pages has its very words. */
const LEAST_SHARE = 0.25

/** What kind of part an element's tag, role, id or class says that it is. */
export function landmarkOf(element: Element): string | undefined {
  const labels = [element.tagName, getAttr(element, 'role'), tellingIdOf(element), ...tellingClassesOf(element)]
  return labels.flatMap((label) => Object.keys(LANDMARKS).filter((kind) => LANDMARKS[kind]!.test(label ?? '')))[0]
}

/**
 * Finds the headers, menus and footers of some pages, outer ones first. A part is known by its name, or in a layout that
 * names nothing, by being on many pages word for word.
 */
export function findFrame<Page>(pages: readonly Page[], { treeOf, isOwn, take }: FrameSearch<Page>): void {
  const all = pages.map((page) => candidatesIn(treeOf(page), (element) => isOwn(element, page)))
  const index = { words: new Map<string, Map<Page, Candidate>>(), place: new Map<string, Map<Page, Candidate>>() }
  all.forEach((candidates, rank) => {
    for (const each of candidates)
      for (const by of each.isEmpty ? (['place'] as const) : (['words', 'place'] as const)) {
        const found = getOrMake(index[by], each[by], () => new Map())
        if (!found.has(pages[rank]!)) found.set(pages[rank]!, each)
      }
  })
  const least = Math.max(2, LEAST_SHARE * pages.length)
  const depthOf = ({ parent }: Candidate): number => (parent ? depthOf(parent) + 1 : 0)
  const commonness = ({ words }: Candidate): number => index.words.get(words)!.size
  const isLikely = (each: Candidate): boolean =>
    !each.isEmpty && ((each.landmark && index.place.get(each.place)!.size >= least) || commonness(each) >= least)
  const likely = all.flatMap((candidates) => candidates.filter(isLikely))
  likely.sort((a, b) => depthOf(a) - depthOf(b) || commonness(b) - commonness(a))

  const offered = new Set<Candidate>()
  for (const candidate of likely) {
    if (offered.has(candidate) || !isAvailable(candidate)) continue
    const alike = new Map([...index.place.get(candidate.place)!, ...index.words.get(candidate.words)!])
    const copies = [...alike].filter(([, each]) => isAvailable(each))
    for (const [, each] of copies) offered.add(each)
    const kind = candidate.landmark ?? landmarkAround(candidate) ?? landmarkWithin(candidate.element) ?? candidate.side
    if (copies.length < 2 || !take({ kind, copies: new Map(copies.map(([page, { element }]) => [page, element])) }))
      continue
    for (const [, each] of copies) {
      each.isTaken = true
      for (let outer = each.parent; outer; outer = outer.parent) outer.holdsTaken = true
    }
  }
}

function isAvailable(candidate: Candidate): boolean {
  for (let each: Candidate | undefined = candidate; each; each = each.parent) if (each.isTaken) return false
  return !candidate.holdsTaken
}

function landmarkAround({ parent }: Candidate): string | undefined {
  return parent && (parent.landmark ?? landmarkAround(parent))
}

function landmarkWithin({ children }: Element): string | undefined {
  const first = children.find(isElement)
  return first && (landmarkOf(first) ?? landmarkWithin(first))
}

function candidatesIn(tree: Nodes, isOwn: (element: Element) => boolean): Candidate[] {
  const found: (Candidate & { at: number })[] = []
  const shown: string[] = []
  let links = 0
  /** Gives whether the node holds any of the page's own content. */
  const visit = (node: Nodes, parent: Candidate | undefined, path: string, isInMain: boolean): boolean => {
    if (node.type === 'text') shown.push(node.value.replace(/\s+/g, ''))
    if (!('children' in node)) return false
    const element = isElement(node) ? node : undefined
    if (element && isOwn(element)) return (shown.push(textOf(element)), true)
    if (element && NEVER_LOOKED_INTO.test(element.tagName)) return element.tagName === 'article'
    if (element && /^(?:a|area)$/.test(element.tagName)) links++
    if (element?.tagName === 'img') shown.push(getAttr(element, 'src')?.replace(/.*\//, '') ?? '')
    const [start, linksBefore, foundBefore] = [shown.length, links, found.length]
    const isMain = element?.tagName === 'main'
    // Some themes put the site's menu into `<main>`, too.
    const mayBe =
      element && BLOCK.test(element.tagName) && !leadsElsewhere(element) && (!isInMain || element.tagName === 'nav')
    const own = mayBe && { element, parent, words: '', place: path, landmark: landmarkOf(element), side: '', at: start }
    const counts = new Map<string, number>()
    let holdsOwn = isMain
    for (const child of node.children) {
      const name = isElement(child) ? nameOf(child) : ''
      const rank = counts.set(name, (counts.get(name) ?? 0) + 1).get(name)
      holdsOwn = visit(child, own || parent, `${path} ${name}:${rank}`, isInMain || isMain) || holdsOwn
    }
    if (!own) return holdsOwn
    const text = shown.slice(start).join('')
    // A wrapper shows the same as what it wraps, and must not be taken for that on another page.
    const key = `${element.tagName} ${hashOf(text)}`
    const wrapped = found.slice(foundBefore).filter(({ words }) => words.startsWith(key)).length
    Object.assign(own, { words: `${key} ${wrapped}`, side: links - linksBefore > 2 ? 'nav' : 'header' })
    // Words alone may be a page's own, though the samples agree.
    const hasSubstance =
      links > linksBefore || (text !== '' && (own.landmark === 'footer' || /©|copyright/i.test(text)))
    // A footer that holds only the way to the next page is empty on the last.
    if (!holdsOwn && (hasSubstance || (own.landmark && text === '')))
      found.push(Object.assign(own, { isEmpty: !hasSubstance }))
    return holdsOwn
  }
  visit(tree, undefined, '', false)
  const names = new Map(byCount(found.map(({ element }) => nameOf(element))))
  const middle = shown.join('').length / 2
  for (const each of found) {
    const name = nameOf(each.element)
    if ((each.landmark || /[#.]/.test(name)) && names.get(name) === 1) each.place = name
    if (shown.slice(0, each.at).join('').length > middle) each.side = 'footer'
  }
  return found
}

function nameOf(element: Element): string {
  const [id, [name]] = [tellingIdOf(element), tellingClassesOf(element)]
  return element.tagName + (/^(?:html|body)$/.test(element.tagName) ? '' : id ? `#${id}` : name ? `.${name}` : '')
}

/** Breadcrumbs and the ways to the page before or after differ between pages, however alike their samples look. */
function leadsElsewhere(element: Element): boolean {
  if (/breadcrumb|pager|pagination/i.test(`${getAttr(element, 'class')} ${getAttr(element, 'aria-label')}`)) return true
  const isShort = element.children.length < 8 && element.tagName !== 'table'
  // So does the caption of a year's posts.
  if (isShort && /^\s*\d{4}\s*$/.test(textOf(element))) return true
  return isShort && /^\W*(?:(?:prev(?:ious)?|next|older|newer)\W*(?:(?:post|page)s?\W*)?)+$/i.test(textOf(element))
}
