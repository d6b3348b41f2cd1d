import { markFor } from './marks.js'

/** What stands between the braces of an attribute list. */
export const ATTRIBUTES: string = String.raw`\{:(?![:/])((?:\\\}|[^}])+)\}`

const SPAN = new RegExp(
  [
    String.raw`(?<code>(?<!\x60)(?<ticks>\x60+)(?!\x60)[^]*?(?<!\x60)\k<ticks>(?!\x60))`,
    String.raw`\$\$(?<math>[^]+?)\$\$`,
    String.raw`\{::comment\}[^]*?\{:/(?:comment)?\}`,
    String.raw`\{::nomarkdown[^}]*\}(?<raw>[^]*?)\{:/(?:nomarkdown)?\}`,
    String.raw`(?<=[)\]*_\x60>}])(?<attributes>${ATTRIBUTES})`,
    String.raw`\]\([ \t]*(?<target>[^\s<>()"']+(?: +(?:[^\s<>()"']|\(\w*\))+)+)(?=\s*[)"'])`,
    String.raw`(?<kept><!--[^]*?-->|</?[A-Za-z](?:"[^"]*"|[^<>])*>|\w+://[^\s<>)\]]*|~~)`,
    String.raw`\\\\(?=\n)|\\[^]|~|<< ?| ?>>`,
  ].join('|'),
  'g',
)
const SIGNS = new Map(Object.entries({ '~': '\\~', '<<': '«', '>>': '»', '<< ': '«\u00A0', ' >>': '\u00A0»' }))

/** The text of a paragraph, a heading or a cell, as CommonMark. */
export function convertSpans(text: string): string {
  return text.replace(SPAN, (written: string, ...rest: unknown[]) => {
    const { math, raw, attributes, target } = rest.at(-1) as Record<string, string | undefined>
    if (math !== undefined) return literal(`\\(${math.trim()}\\)`)
    if (raw !== undefined) return raw
    if (attributes !== undefined) return markFor('before', attributes.slice(2, -1))
    if (target !== undefined) return `](<${target}>`
    if (written === '\\\\' && text[(rest.at(-3) as number) + 2] === '\n') return '\\'
    return written.startsWith('{::') ? '' : (SIGNS.get(written) ?? written)
  })
}

/** Markdown that shows a text just as it is. */
export function literal(text: string): string {
  return text.replace(/[!-/:-@[-`{-~\n]/g, (sign) => `&#${sign.charCodeAt(0)};`)
}
