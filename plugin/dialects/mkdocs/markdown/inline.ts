import { asText } from '../../shared/as-text.js'
import { replaceOutsideCode } from '../../shared/code-ranges.js'
import { flagOf } from '../../shared/values.js'
import { instruction } from '../../shared/instructions.js'
import type { Body } from './body.js'
import { footnoteMark } from './definitions.js'
import { EMOJI_CODE, iconFor } from './icons.js'
import { PHRASES, type Keep } from './phrases.js'

const CODE_OR_ESCAPE = /\\([^])|(?<!`)(`+)(?!`)([^]+?)(?<!`)\2(?!`)/g
const MATH =
  /\\\\|\\\$|(?<!`)(`+)(?!`)[^]+?(?<!`)\1(?!`)|\$\$([^]+?)\$\$|^\\\[([^]+?)\\\]$|^(\\begin\{[^]+\\end\{[\w*]+\})$|\\\(([^]+?)\\\)|\$(?!\s)((?:\\.|[^$\\])+?)(?<!\s)\$/g
const TAG = /<!--[^]*?-->|<\/?[A-Za-z][\w:-]*(?:\s(?:"[^"]*"|'[^']*'|[^'"<>])*)?\/?>|<(?:\w+:\/\/|[^\s<>@]+@)[^\s<>]*>/g
const TARGET = /(?<=\])\(\s*(<[^<>]*>|(?:[^()]|\([^()]*\))*?)(?:\s+(["'])((?:(?!\2\s*\))[^])*)\2)?\s*\)/g
const BARE_URL =
  /!\[[^[\]]*\]|\b(?:(?:https?|ftp):\/\/|www\.)[^\s<>\]\uE000]*[\w/]|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g
const ATTRIBUTES = /(?<=[\]*_\uE001])\{:? *[^}\n ][^}\n]*\}/g
const LAST_ATTRIBUTES = / +\{:? *[^}\n ][^}\n]*\}$/
const REFERENCE_LINK = /\[([^[\]]+)\](?:\[([^[\]]*)\]|(?!\())/g
const ESCAPABLE = '\\`*_{}[]()>#+-.!|'
const ESCAPABLE_WITH = { tilde: '~ ', caret: '^ ', mark: '=', smarty: `"'`, arithmatex: '$', emoji: ':' } as const
/** What would start a block in CommonMark, and did not in Python-Markdown. */
const BLOCK_START = /^(?:\d+(?=[.)](?: |$))|(?=[-+*](?: |$)|[#>]|[ |:=-]+$))/gm

/** The text of a paragraph as CommonMark. A component reads a title by itself, with no instructions and no definitions. */
export function inline(given: string, body: Body, isTitle = false): string {
  const { on } = body
  const kept: string[] = []
  const restored = (text: string): string => text.replace(/\uE000(\d+)\uE001/g, (_, at: string) => kept[Number(at)]!)
  const keep: Keep = (text) => `\uE000${kept.push(restored(text)) - 1}\uE001`

  let text = on.arithmatex ? withMathKept(given, keep) : given
  if (isTitle) text = withTargetsInPlace(text, body)
  text = text
    .replace(CODE_OR_ESCAPE, (_, sign: string | undefined, ticks: string, code: string) =>
      sign === undefined ? keep(codeSpan(ticks, code, body)) : escaped(sign, body, keep),
    )
    .replace(TARGET, (_, url: string, _quote, title: string | undefined) => {
      const target = `<${url.replace(/^<|>$|\n/g, '').replace(/[<>]/g, encodeURIComponent)}>`
      return keep(`(${target}${title === undefined ? '' : ` "${title.replaceAll('"', '&quot;')}"`})`)
    })
    .replace(TAG, (tag) => keep(tag.replace(/\n\s*/g, ' ')))
    .replace(/\[\^([^\]]*)\]/g, (typed, label: string) => keep(footnoteMark(label, body) ?? typed))
    .replace(/(?<=\])(?<!^\[[ xX]\])\s?\[([^[\]]+)\](?!\uE000|\[)/g, (typed, label: string) =>
      body.labels.has(label.toLowerCase()) ? keep(`[${label}]`) : typed,
    )
    // GFM makes a link of a bare URL, even an escaped one, unless something stands in it.
    .replace(BARE_URL, (url) =>
      url.startsWith('![')
        ? url
        : keep(on.magiclink || isTitle ? url : url.replace(/[:@]|(?<=^www)\./g, `${instruction('gap')}$&`)),
    )
  if (on.emoji)
    text = text.replace(EMOJI_CODE, (typed, name: string, list?: string) => keep(iconFor(typed, name, list, body)))
  for (const [extension, pattern, replace] of PHRASES)
    if (!extension || on[extension]) text = text.replace(pattern, (...found: string[]) => replace(found, keep, body))
  if (on.attr_list)
    text = text.replace(ATTRIBUTES, (list) => (isTitle ? '' : keep(instruction('before', restored(list)))))
  text = text
    .replace(/^ +/gm, '')
    .replace(/[~`]|<(?=[A-Za-z/!?])/g, '\\$&')
    .replace(BLOCK_START, '$&\\')
    .replace(/\n/g, on.nl2br ? '  \n' : '\n')
  // In CommonMark, a tag or a comment that starts a line may make all of the paragraph HTML.
  return restored(text)
    .replace(/^(<[^<>]*>) *\n/, '$1 ')
    .replace(/\n(?=<!--)/g, ' ')
}

/** The same for a heading, a term or a cell, which may end in its own attributes. */
export function lineWithAttributes(text: string, body: Body): string {
  const attributes = body.on.attr_list ? LAST_ATTRIBUTES.exec(text) : null
  return inline(text.slice(0, attributes?.index), body) + (attributes ? instruction('around', attributes[0]) : '')
}

function withTargetsInPlace(text: string, { labels }: Body): string {
  return replaceOutsideCode(text, REFERENCE_LINK, ([typed, words, label]) => {
    const target = labels.get((label || words!).toLowerCase())
    return target === undefined ? typed : `[${words}](${target})`
  })
}

function codeSpan(ticks: string, typed: string, { on }: Body): string {
  const [, language, rest] = (on.inlinehilite && /^(?:#!|:::)([\w#.+-]+)\s+([^]*)/.exec(typed)) || []
  const code = (rest ?? typed).trim().replace(/\n\s*/g, ' ')
  if (language) return `<code class="language-${language}">${asText(code)}</code>`
  return /^`|`$|^$/.test(code) ? `${ticks} ${code} ${ticks}` : ticks + code + ticks
}

/** Before any other sign, a backslash is shown. */
function escaped(sign: string, { on }: Body, keep: Keep): string {
  const more = Object.entries(ESCAPABLE_WITH).flatMap(([name, signs]) => (name in on ? signs : []))
  if (sign === '\n') return on.escapeall && flagOf(on.escapeall.hardbreak) ? `${keep('<br>')}\n` : `${keep('\\\\')}\n`
  if (!on.escapeall && !(ESCAPABLE + more.join('')).includes(sign)) return keep('\\\\') + sign
  return keep(/[\w\s|]/.test(sign) || sign > '~' ? asText(sign) : `\\${sign}`)
}

/** It stays TeX, in the marks that MathJax and KaTeX look for. */
function withMathKept(text: string, keep: Keep): string {
  return text.replace(MATH, (typed, _ticks, ...groups: (string | undefined)[]) => {
    const [block, span] = [groups[0] ?? groups[1] ?? groups[2], groups[3] ?? groups[4]]
    if (block === undefined && span === undefined) return typed
    return keep(`<span class="arithmatex">${asText(block === undefined ? `\\(${span}\\)` : `\\[${block}\\]`)}</span>`)
  })
}
