import { VOID } from '../../../tree/html/element-kinds.js'
import { asText } from '../../shared/as-text.js'
import { instruction } from '../../shared/instructions.js'

/** What stands between the braces of an attribute list. */
export const ATTRIBUTES: string = String.raw`\{:(?![:/])((?:\\\}|[^}])+)\}`

/** A sign of punctuation that is taken out of the tree. Before a tag, it keeps the line from being read as a block of HTML. */
export const TEXT_START = '\u2E3C'

const TARGET_PART = String.raw`(?:[^\s<>()"']|\([^()\n]*\))`
const SPAN = new RegExp(
  [
    String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)[^]*?(?<!\x60)\k<ticks>(?!\x60)`,
    String.raw`\$\$(?<math>[^]+?)\$\$`,
    String.raw`\{::comment\}[^]*?\{:/(?:comment)?\}`,
    String.raw`\{::nomarkdown[^}]*\}(?<raw>[^]*?)\{:/(?:nomarkdown)?\}`,
    String.raw`(?<=[)\]*_\x60>}])(?<attributes>${ATTRIBUTES})`,
    String.raw`\]\([ \t]*(?<target>${TARGET_PART}+(?: +${TARGET_PART}+)+)(?=\s*[)"'])`,
    String.raw`(?<=<(?:code|kbd|samp|var|script|style)(?:\s[^<>]*)?>)(?<typed>[^<]+)(?=</)`,
    String.raw`<(?<slash>/?)(?<name>[A-Za-z][\w-]*)(?:\s(?:"[^"]*"|[^<>"])*|/)?>`,
    String.raw`(?<stars>\*+)`,
    String.raw`(?<lineBreak>\\\\(?=\n))`,
    String.raw`<!--[^]*?-->|\w+://[^\s<>)\]]*|~~|\\[^]|~|<< ?| ?>>`,
  ].join('|'),
  'g',
)
const SIGNS = new Map(Object.entries({ '~': '\\~', '<<': '«', '>>': '»', '<< ': '«\u00A0', ' >>': '\u00A0»' }))
/** Left open, one of these would be opened again in each block that follows. */
const FORMATTING = /^(?:a|b|big|code|em|font|i|s|small|strike|strong|tt|u)$/

/** The text of a paragraph, a heading or a cell, as CommonMark. */
export function convertSpans(text: string): string {
  const open: string[] = []
  const emphases = new Set<string>()
  const made = text.replace(SPAN, (written: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Record<string, string | undefined>
    const { math, raw, attributes, target, typed, slash, name, lineBreak, stars } = groups
    if (stars !== undefined) return emphasisMark(stars, text, rest.at(-3) as number, emphases)
    if (math !== undefined) return asText(`\\(${math.trim()}\\)`)
    if (raw !== undefined) return raw
    if (attributes !== undefined) return instruction('before', attributes.slice(2, -1))
    if (target !== undefined) return `](<${target}>`
    // An address in it must be parted, or it would become a link and keep the backslashes.
    if (typed !== undefined)
      return typed.replace(/[-"'*.[\\\]_`~]/g, '\\$&').replace(/:\/\/|@|(?<=www)\\/g, `${instruction('gap')}$&`)
    if (lineBreak !== undefined) return '\\'
    if (name === undefined) return written.startsWith('{::') ? '' : (SIGNS.get(written) ?? written)
    if (slash && open.includes(name)) open.splice(open.lastIndexOf(name), 1)
    else if (!slash && FORMATTING.test(name) && !written.endsWith('/>')) open.push(name)
    return withEndTag(written, name)
  })
  return open.reduceRight((all, name) => `${all}</${name}>`, made)
}

/**
 * CommonMark passes over stars between a letter and punctuation that they enclose, as in `**Note:**text`, and kramdown does
 * not. A sign in the letter's place makes them count. `open` has the runs of stars that await their end.
 */
function emphasisMark(stars: string, text: string, at: number, open: Set<string>): string {
  const end = at + stars.length
  const [before, after] = [text.slice(Math.max(0, at - 2), at), text.slice(end, end + 2)]
  if (/\S$/.test(before) && open.delete(stars))
    return /[\p{P}\p{S}]$/u.test(before) && /^[\p{L}\p{N}]/u.test(after) ? stars + TEXT_START : stars
  if (!/^\S/.test(after) || !text.includes(stars, end)) return stars
  open.add(stars)
  return /[\p{L}\p{N}]$/u.test(before) && /^[\p{P}\p{S}]/u.test(after) ? TEXT_START + stars : stars
}

/** A tag, with an end tag if it closes itself as `<a name="b" />` does. kramdown minds that slash, and HTML does not. */
export function withEndTag(tag: string, name: string): string {
  return tag.endsWith('/>') && !VOID.has(name.toLowerCase()) ? `${tag.slice(0, -2)}></${name}>` : tag
}
