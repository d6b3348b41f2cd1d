import { slug } from 'github-slugger'
import type { Element, Root, RootContent } from 'hast'
import { selectIn } from '../../select/selector.js'
import { getAttr } from '../../tree/attributes.js'
import { childrenOf } from '../../tree/children.js'
import { collapse } from '../../tree/text-of.js'

/** A heading of an entry, for a table of contents. */
export interface Heading {
  /** 1 for `<h1>`, and so on. */
  depth: number
  id: string
  text: string
}

const WRITTEN_ID = /\s*\{#([\p{L}\p{N}_:.-]+)\}\s*$/u
const PLAIN_WORDS = /^[a-z\d][a-z\dà-öø-ÿ -]*$/i
const FOOTNOTES_ID = 'footnote-label'

/**
 * Gives each heading among a body's notable elements an id, as GitHub does, or the one written after it as `{#id}`. It
 * gives the ids that the author did not choose: those, and the footnotes'.
 */
export function addHeadingIds(notable: readonly Element[]): Set<string> {
  const taken = new Set<string | undefined>()
  const made = new Set<string>()
  const nameless: Element[] = []
  for (const element of notable) {
    const { tagName, properties } = element
    if (isHeading(element) && properties.id === undefined && !takeWrittenId(element)) nameless.push(element)
    if (element.properties.id !== undefined) taken.add(getAttr(element, 'id'))
    // An anchor's name is a target just as an id is.
    if (tagName === 'a' && properties.name !== undefined) taken.add(getAttr(element, 'name'))
    if (properties.dataFootnoteRef === undefined) continue
    for (const name of ['id', 'href', 'aria-describedby']) made.add(getAttr(element, name)?.replace(/^#/, '') ?? '')
  }
  for (const heading of nameless) {
    const stem = slugOf(textIn(heading))
    let id = stem
    for (let count = 1; taken.has(id); count++) id = `${stem}-${count}`
    taken.add(id)
    made.add(id)
    heading.properties = { ...heading.properties, id }
  }
  return made
}

/** The headings of a body, but for the label of its footnotes. */
export function headingsIn(body: Root): Heading[] {
  return selectIn(body, 'h1, h2, h3, h4, h5, h6').flatMap((heading) => {
    const id = getAttr(heading, 'id')
    return !id || id.endsWith(FOOTNOTES_ID) ? [] : { depth: Number(heading.tagName[1]), id, text: textIn(heading) }
  })
}

/** The id that a heading's text asks for. */
export function slugOf(text: string): string {
  // The slugger's pattern lists all of Unicode, and is slow even on the plainest heading.
  if (PLAIN_WORDS.test(text)) return text.toLowerCase().replaceAll(' ', '-')
  return slug(/[\p{L}\p{N}]/u.test(text) ? text : 'section')
}

function takeWrittenId(heading: Element): boolean {
  const last = heading.children.at(-1)
  const written = last?.type === 'text' && last.value.includes('{#') ? WRITTEN_ID.exec(last.value) : null
  if (!written) return false
  const value = written.input.slice(0, written.index)
  heading.children = [...heading.children.slice(0, -1), ...(value ? [{ type: 'text', value } as const] : [])]
  heading.properties = { ...heading.properties, id: written[1] }
  return true
}

function isHeading({ tagName }: Element): boolean {
  return tagName.length === 2 && tagName >= 'h1' && tagName <= 'h6'
}

function textIn(heading: Element): string {
  const wordsOf = (node: RootContent): string => {
    if (node.type === 'text') return node.value
    if (node.type !== 'element' || node.properties.dataFootnoteRef !== undefined) return ''
    return childrenOf(node).map(wordsOf).join('')
  }
  return collapse(wordsOf(heading))
}
