import { liquidString, NunjucksExpression } from './expression.js'

/** The tag that stands for Nunjucks which has no like in Liquid. Its argument is what was typed, in hexadecimal. */
export const UNREAD_TAG = 'njk_unread'

/** A text in Liquid, and the Nunjucks that each of its tags came from. */
interface Rewritten {
  liquid: string
  typed: Map<string, string>
}

const MARKUP = String.raw`(?:"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[^"'])*?`
const PIECE = new RegExp(
  [
    String.raw`\{%-?\s*(?<raw>raw|verbatim)\s*-?%\}`,
    String.raw`\{#[^]*?#\}`,
    String.raw`\{%-?\s*(?<name>\w+)\b(?<markup>${MARKUP})-?%\}`,
    String.raw`\{\{-?(?<value>${MARKUP})-?\}\}`,
  ].join('|'),
  'g',
)
/** What opens a block must open one even if it cannot be read. */
const NEVER_TRUE = new Map([
  ['if', ['if false']],
  ['elif', ['else', 'if false']],
  ['elseif', ['else', 'if false']],
  ['for', ['for njk_pair in nil']],
  ['asyncEach', ['for njk_pair in nil']],
  ['asyncAll', ['for njk_pair in nil']],
])
/** Tags that need only another name. A macro's calls become components. A layout is the view's, so blocks only show what they hold. */
const RENAMED: Record<string, string> = {
  else: 'else',
  endset: 'endcapture',
  endeach: 'endfor',
  endall: 'endfor',
  macro: 'comment',
  endmacro: 'endcomment',
  import: '#',
  from: '#',
  extends: '#',
  block: '#',
  endblock: '#',
}

/** Rewrites Nunjucks as Liquid, which needs the filters of `NUNJUCKS_FILTERS`. */
export function nunjucksAsLiquid(text: string): Rewritten {
  const typed = new Map<string, string>()
  /** For each open `if`, how many more are open in it for its `elif`s, whose steps can only run inside an `else`. */
  const conditions: number[] = []
  let count = 0

  const tagsFor = (name: string | undefined, markup: string): string[] => {
    const read = (source: string, last: (expression: NunjucksExpression) => string | string[]): string[] => {
      const expression = new NunjucksExpression(source, () => `njk_${count++}`)
      const tags = last(expression)
      return expression.steps.concat(tags)
    }
    if (name === undefined) {
      const [, macro, args] = /^(\w+)\s*(\(.*\))(?:\s*\|\s*safe)?$/s.exec(markup) ?? []
      if (macro) return tagsFor(macro, args!)
      const isSafe = /\|\s*(?:safe|escape|e)$/.test(markup)
      return read(markup, (each) => `echo ${each.filter(each.whole(), isSafe ? 'string' : 'escape')}`)
    }
    if (Object.hasOwn(RENAMED, name)) return [RENAMED[name]!]
    switch (name) {
      case 'if':
        conditions.push(0)
        return read(markup, (each) => `if ${each.whole()}`)
      case 'elif':
      case 'elseif':
        conditions.push((conditions.pop() ?? 0) + 1)
        return ['else', ...read(markup, (each) => `if ${each.whole()}`)]
      case 'endif':
        return Array.from({ length: (conditions.pop() ?? 0) + 1 }, () => 'endif')
      case 'for':
      case 'asyncEach':
      case 'asyncAll': {
        const [, item = '', second, list = ''] = /^(\w+)(?:\s*,\s*(\w+))?\s+in\b(.*)$/s.exec(markup) ?? []
        const parts = second ? [`assign ${second} = njk_pair[1]`, `assign ${item} = njk_pair[0]`] : []
        return read(list, (each) => [`for ${second ? 'njk_pair' : item} in ${each.whole()}`, ...parts])
      }
      case 'set': {
        const [, variable, value = ''] = /^(\w+)\s*=(.*)$/s.exec(markup) ?? []
        return /^\w+$/.test(markup)
          ? [`capture ${markup}`]
          : read(value, (each) => `assign ${variable} = ${each.whole()}`)
      }
      case 'include':
        return read(markup.replace(/\signore missing$/, ''), (each) => `include ${each.filter(each.whole(), 'string')}`)
      default:
        return read(markup, (each) => `${name} ${each.arguments()}`.trim())
    }
  }

  const rewrite = (written: string, name: string | undefined, markup: string): string => {
    let tags: string[]
    try {
      tags = written.startsWith('{#') ? ['#'] : tagsFor(name, markup.trim())
    } catch {
      tags = [`${UNREAD_TAG} "${Buffer.from(written).toString('hex')}"`, ...(NEVER_TRUE.get(name!) ?? [])]
    }
    const [before, after] = [written[2], written.at(-3)].map((sign) => (sign === '-' ? sign : ''))
    const made = tags.map((tag, at) => `{%${at === 0 ? before : ''} ${tag} ${at === tags.length - 1 ? after : ''}%}`)
    for (const tag of made) typed.set(tag, written)
    return made.join('')
  }

  let liquid = ''
  let done = 0
  const pieces = new RegExp(PIECE)
  for (let found = pieces.exec(text); found; found = pieces.exec(text)) {
    const { raw, name, markup, value = '' } = found.groups!
    liquid += text.slice(done, found.index)
    if (raw) {
      const [inner, end] = rawTextAt(text, pieces.lastIndex, raw)
      liquid += `{% echo ${liquidString(inner)} %}`
      pieces.lastIndex = end
    } else liquid += rewrite(found[0], name, markup ?? value)
    done = pieces.lastIndex
  }
  return { liquid: liquid + text.slice(done), typed }
}

/** What a raw block holds, and where it ends. Unlike Liquid's, it may hold another. */
function rawTextAt(text: string, start: number, name: string): [inner: string, end: number] {
  let depth = 1
  for (const { 0: tag, 1: isEnd, index } of text
    .slice(start)
    .matchAll(new RegExp(`\\{%-?\\s*(end)?${name}\\s*-?%\\}`, 'g')))
    if ((depth += isEnd ? -1 : 1) === 0) return [text.slice(start, start + index), start + index + tag.length]
  return [text.slice(start), text.length]
}
