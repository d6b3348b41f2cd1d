import { decodeHTMLAttribute } from 'entities/decode'
import type { Attribute } from './attributes.js'
import { VOID } from './html/element-kinds.js'

/** A start tag in a string of HTML. */
export interface Tag {
  /** In lower case. */
  name: string
  /** The text between the name and the `>`. */
  rest: string
  start: number
  end: number
  /** Where the text of a `<script>`, `<style>` or the like ends. For other tags it is `end`. */
  textEnd: number
}

const TEXT_ONLY = 'script|style|textarea|title|xmp|iframe|noembed|noframes'
const IS_TEXT_ONLY = new RegExp(`^(?:${TEXT_ONLY})$`)
// Each branch may end with the input, so a match never fails late and never backtracks.
const COMMENT = String.raw`<!--(?:-?>|[^]*?(?:--!?>|$))`
const NAME = String.raw`[a-z][^\s/<>]*(?=\s)|(?:h[1-6]|noscript|${TEXT_ONLY})(?=>)`
const REST = String.raw`(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*`
const TOKEN = new RegExp(`${COMMENT}|<(${NAME})(${REST})(?:>|$)`, 'gi')
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g

/**
 * Finds the headings and the tags with attributes in HTML, outside comments and scripts. It builds no tree: parsing
 * each body only to see its links would take longer than all the rest of a build.
 */
export function scanTags(html: string): Tag[] {
  const tags: Tag[] = []
  TOKEN.lastIndex = 0
  for (let match = TOKEN.exec(html); match; match = TOKEN.exec(html)) {
    if (match[1] === undefined) continue
    const name = match[1].toLowerCase()
    const end = TOKEN.lastIndex
    const textEnd = IS_TEXT_ONLY.test(name) && !match[2]!.endsWith('/') ? endTagAfter(html, name, end) : end
    tags.push({ name, rest: match[2]!, start: match.index, end, textEnd })
    TOKEN.lastIndex = textEnd
  }
  return tags
}

/** Where the next end tag of that name starts, or the end of the HTML. */
export function endTagAfter(html: string, name: string, from: number): number {
  for (let at = html.indexOf('</', from); at >= 0; at = html.indexOf('</', at + 2)) {
    const after = at + 2 + name.length
    if (html.slice(at + 2, after).toLowerCase() === name && /[\s/>]/.test(html.charAt(after))) return at
  }
  return html.length
}

/** A tag's attributes, with their character references decoded. */
export function attributesOfTag({ rest }: Pick<Tag, 'rest'>): Attribute[] {
  const attributes: Attribute[] = []
  ATTRIBUTE.lastIndex = 0
  for (let match = ATTRIBUTE.exec(rest); match; match = ATTRIBUTE.exec(rest)) {
    const value = match[2] ?? match[3] ?? match[4]
    attributes.push([match[1]!.toLowerCase(), value?.includes('&') ? decodeHTMLAttribute(value) : (value ?? true)])
  }
  return attributes
}

/** HTML in which each tag that `edit` gives a string for is replaced, along with its text if `edit` moves `end` past it. */
export function editTags(html: string, edit: (tag: Tag) => string | undefined): string {
  let edited = ''
  let done = 0
  for (const tag of scanTags(html)) {
    const next = edit(tag)
    if (next === undefined) continue
    // In SVG the slash closes the element.
    const isClosed = /["'\s]\/$/.test(tag.rest) && !VOID.has(tag.name)
    edited += html.slice(done, tag.start) + (isClosed ? next.replace(/>$/, ' />') : next)
    done = tag.end
  }
  return done === 0 ? html : edited + html.slice(done)
}
