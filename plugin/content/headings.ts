import { decodeHTML } from 'entities/decode'
import Slugger from 'github-slugger'
import { attributesOfTag, endTagAfter, scanTags, valueIn, type Tag } from '../tree/scan-tags.js'
import { collapse } from '../tree/text-of.js'

/** A heading of an entry, for a table of contents. */
export interface Heading {
  /** 1 for `<h1>`, and so on. */
  depth: number
  id: string
  text: string
}

const WRITTEN_ID = /\s*\{#([\p{L}\p{N}_:.-]+)\}\s*$/u
const FOOTNOTES_ID = 'footnote-label'

/** Gives each heading an id, as GitHub does, or the one written after it as `{#id}`. */
export function addHeadingIds(html: string): string {
  const tags = scanTags(html)
  const slugger = new Slugger()
  for (const tag of tags) {
    const id = idOf(tag)
    if (id) slugger.occurrences[id] = 0
  }
  let result = ''
  let done = 0
  for (const tag of tags) {
    if (!isHeading(tag) || tag.start < done || idOf(tag) !== undefined) continue
    const close = endTagAfter(html, tag.name, tag.end)
    const inner = html.slice(tag.end, close)
    const written = inner.includes('{#') ? WRITTEN_ID.exec(inner) : null
    const text = textIn(inner)
    const id = written?.[1] ?? slugger.slug(/[\p{L}\p{N}]/u.test(text) ? text : 'section')
    if (written) slugger.occurrences[id] = 0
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

function isHeading({ name }: Tag): boolean {
  return name.length === 2 && /h[1-6]/.test(name)
}

function idOf(tag: Tag): string | undefined {
  return /\bid\b/i.test(tag.rest) ? valueIn(attributesOfTag(tag), 'id') : undefined
}

function textIn(html: string): string {
  if (!/[<&]/.test(html)) return collapse(html)
  return collapse(decodeHTML(html.replace(/<sup><a [^>]*data-footnote-ref.*?<\/sup>|<[^>]*>/g, '')))
}
