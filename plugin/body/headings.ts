import { slug } from 'github-slugger'
import type { Element, ElementContent, Root, RootContent } from 'hast'
import { selectIn } from '../select/selector.js'
import { getAttr, valueIn } from '../tree/attributes.js'
import { childrenOf } from '../tree/children.js'
import { collapse } from '../tree/text-of.js'
import { visibleText } from '../tree/visible-text.js'
import { Hole, Row, type FlatTree } from './flat/flat-tree.js'
import { isHeading } from './flat/holes.js'
import { uniqueId } from './unique-ids.js'

/**
 * A heading of an entry, for a table of contents.
 * @example const linkTo = (heading: Heading) => h('a', { href: `#${heading.id}` }, heading.text)
 */
export interface Heading {
  /** 1 for `<h1>`, and so on. */
  depth: number
  id: string
  text: string
}

declare module 'hast' {
  interface ElementData {
    /** Whether it is no part of the name of a heading that holds it, as a badge is not. */
    isAside?: boolean | undefined
  }
}

const WRITTEN_ID = /\s*\{#([\p{L}\p{N}_:.-]+)\}\s*$/u
const PLAIN_WORDS = /^[a-z\d][a-z\dà-öø-ÿ -]*$/i
const FOOTNOTE_MARK = 'data-footnote-ref'
const FOOTNOTES_ID = 'footnote-label'

/**
 * Gives each heading of a body an id, as GitHub does, or the one written after it as `{#id}`. It gives the ids that the
 * author did not choose: those, and the footnotes'. A dialect has its own `maker`.
 */
export function addHeadingIds(
  tree: FlatTree,
  maker: (taken: Set<string | undefined>) => (text: string, rank: number) => string | undefined = idMaker,
): string[] {
  const taken = new Set<string | undefined>()
  const made: string[] = []
  const nameless: number[] = []
  for (const rank of tree.holes) {
    const name = tree.nameOf(rank)
    if (name === '#comment' || (name === 'a' && tree.hasOnlyHref(rank))) continue
    const attributes = tree.attributesOf(rank)
    const id = valueIn(attributes, 'id') ?? (isHeading(name) ? takeWrittenId(tree, rank) : undefined)
    if (isHeading(name) && id === undefined) nameless.push(rank)
    taken.add(id)
    // An anchor's name is a target just as an id is.
    if (name === 'a') taken.add(valueIn(attributes, 'name'))
    if (valueIn(attributes, FOOTNOTE_MARK) === undefined) continue
    for (const each of ['id', 'href', 'aria-describedby']) made.push(valueIn(attributes, each)?.replace(/^#/, '') ?? '')
  }
  const idFor = maker(taken)
  for (const rank of nameless) {
    const id = idFor(wordsAt(tree, rank), rank)
    if (!id) continue
    made.push(id)
    tree.giveId(rank, id)
  }
  return made
}

/** The headings of a body, but for the label of its footnotes. */
export function headingsIn(body: Root): Heading[] {
  return selectIn(body, 'h1, h2, h3, h4, h5, h6').flatMap((heading) => {
    const id = getAttr(heading, 'id')
    if (!id || id.endsWith(FOOTNOTES_ID)) return []
    return { depth: Number(heading.tagName[1]), id, text: collapse(visibleText(outlined(heading.children))) }
  })
}

function outlined(nodes: readonly ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent | [] =>
    node.type !== 'element' ? node : node.data?.isAside ? [] : { ...node, children: outlined(node.children) },
  )
}

/** Gives each heading's text an id that is not in `taken`, and adds it there. */
export function idMaker(taken: Set<string | undefined>): (text: string) => string {
  return (text) => uniqueId(slugOf(collapse(text)), taken)
}

/** The id that a heading's text asks for. */
export function slugOf(text: string): string {
  // The slugger's pattern lists all of Unicode, and is slow even on the plainest heading.
  if (PLAIN_WORDS.test(text)) return text.toLowerCase().replaceAll(' ', '-')
  return slug(/[\p{L}\p{N}]/u.test(text) ? text : 'section')
}

function takeWrittenId(tree: FlatTree, heading: number): string | undefined {
  const [start, end] = [tree.get(heading, Row.inner), tree.get(heading, Row.innerEnd)]
  let lastText = start
  for (let rank = heading + 1; rank <= tree.lastIn(heading); rank = tree.lastIn(rank) + 1)
    lastText = tree.get(rank, Row.end)
  const text = tree.textBetween(lastText, end)
  const written = text.includes('{#') ? WRITTEN_ID.exec(text) : null
  if (!written) return undefined
  // None of its characters is escaped, so it is as long in the HTML.
  tree.set(heading, Row.innerEnd, end - written[0].length)
  tree.set(heading, Row.hole, Hole.whole)
  tree.giveId(heading, written[1]!)
  return written[1]
}

function wordsAt(tree: FlatTree, parent: number): string {
  let words = ''
  let done = tree.get(parent, Row.inner)
  for (let rank = parent + 1; rank <= tree.lastIn(parent); rank = tree.lastIn(rank) + 1) {
    const isSilent = tree.nameOf(rank) === '#comment' || valueIn(tree.attributesOf(rank), FOOTNOTE_MARK) !== undefined
    words += tree.textBetween(done, tree.get(rank, Row.start)) + (isSilent ? '' : wordsAt(tree, rank))
    done = tree.get(rank, Row.end)
  }
  return words + tree.textBetween(done, tree.get(parent, Row.innerEnd))
}

/** The text that a heading's id is made from: all but any footnote's mark. */
export function textIn(heading: Element): string {
  const wordsOf = (node: RootContent): string => {
    if (node.type === 'text') return node.value
    if (node.type !== 'element' || node.properties.dataFootnoteRef !== undefined) return ''
    return childrenOf(node).map(wordsOf).join('')
  }
  return collapse(wordsOf(heading))
}
