import { decodeHTML } from 'entities/decode'
import { slug } from 'github-slugger'
import { valueIn } from '../../tree/attributes.js'
import { attributesOfTag, endTagAfter, scanTags, type Tag } from '../../tree/scan-tags.js'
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

/** Gives each heading an id, as GitHub does, or the one written after it as `{#id}`. */
export function addHeadingIds(html: string): string {
  const tags = scanTags(html)
  const taken = new Set<string | undefined>()
  for (const tag of tags) taken.add(idOf(tag))
  let result = ''
  let done = 0
  for (const tag of tags) {
    if (!isHeading(tag) || tag.start < done || idOf(tag) !== undefined) continue
    const close = endTagAfter(html, tag.name, tag.end)
    const inner = html.slice(tag.end, close)
    const written = inner.includes('{#') ? WRITTEN_ID.exec(inner) : null
    const id = written?.[1] ?? freeId(textIn(inner), taken)
    taken.add(id)
    result += `${html.slice(done, tag.end - 1)} id="${id}">`
    done = tag.end
    if (!written) continue
    result += inner.slice(0, written.index)
    done = close
  }
  return result + html.slice(done)
}

/** The headings in a body's HTML, but for the label of its footnotes. */
export function headingsIn(html: string): Heading[] {
  return scanTags(html).flatMap((tag) => {
    const id = isHeading(tag) ? idOf(tag) : undefined
    if (!id || id.endsWith(FOOTNOTES_ID)) return []
    return { depth: Number(tag.name[1]), id, text: textIn(html.slice(tag.end, endTagAfter(html, tag.name, tag.end))) }
  })
}

function freeId(text: string, taken: ReadonlySet<string | undefined>): string {
  // The slugger's pattern lists all of Unicode, and is slow even on the plainest heading.
  const stem = PLAIN_WORDS.test(text)
    ? text.toLowerCase().replaceAll(' ', '-')
    : slug(/[\p{L}\p{N}]/u.test(text) ? text : 'section')
  let id = stem
  for (let count = 1; taken.has(id); count++) id = `${stem}-${count}`
  return id
}

function isHeading({ name }: Tag): boolean {
  return name.length === 2 && name >= 'h1' && name <= 'h6'
}

function idOf(tag: Tag): string | undefined {
  return tag.rest !== '' && /\bid\b/i.test(tag.rest) ? valueIn(attributesOfTag(tag), 'id') : undefined
}

function textIn(html: string): string {
  if (!/[<&]/.test(html)) return collapse(html)
  return collapse(decodeHTML(html.replace(/<sup><a [^>]*data-footnote-ref.*?<\/sup>|<[^>]*>/g, '')))
}
