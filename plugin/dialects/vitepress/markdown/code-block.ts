import type { Config } from '../config.js'
import { fieldsOf } from '../../shared/values.js'

/** A fenced block, without what only steers how it is shown. */
interface CodeBlock {
  /** The words after its fence, as our own fences have them. */
  info: string
  /** What its tab is called in a group. */
  label: string
  lines: string[]
  /** For the component `code-block`: the numbers of the lines that have each mark, and of the first if they are numbered. */
  attrs: Record<string, string>
}

const MARK = /\s*\[!code (\+\+|--|focus|highlight|hl|error|warning|word:(?:\\.|[^:\]])+)(?::(\d+))?\]/g
const EMPTY_COMMENT = /\s*(?:\/\/|#|--|;{1,2}|%{1,2}|<!--\s*-->|\{?\/\*\s*\*\/\}?)\s*$/
const MARK_NAMES = new Map(Object.entries({ '++': 'added', '--': 'removed', hl: 'highlight' }))
const TITLE = /\[(.*)\]/
const LINE_NUMBERS = /:(no-)?line-numbers(?:=(\d+))?/
const TWOSLASH_NOTE = /^\s*\/\/\s*(?:@(?!ts-)\w+(?::.*)?|\^[?|^]+.*)$/

/** Reads a fence's words and the marks in its code, such as `// [!code ++]`. */
export function readCodeBlock(written: string, typed: readonly string[], config: Config, isTab: boolean): CodeBlock {
  const title = TITLE.exec(written)?.[1]
  const [, language = '', rest = ''] = /^\s*([\w#+.-]*)(.*)/.exec(written.replace(TITLE, ''))!
  const [asked, isOff, start = '1'] = LINE_NUMBERS.exec(rest) ?? []
  const isNumbered = asked ? !isOff : fieldsOf(config.fields.markdown).lineNumbers === true
  const attrs: CodeBlock['attrs'] = isNumbered ? { start } : {}

  const lines: string[] = []
  for (const line of /\btwoslash\b/.test(rest) && /twoslash/i.test(config.code) ? shownByTwoslash(typed) : typed) {
    const marks = [...line.matchAll(MARK)]
    for (const [, mark, count = 1] of marks.filter(([, each]) => !each!.startsWith('word:'))) {
      const name = MARK_NAMES.get(mark!) ?? mark!
      const numbers = Array.from({ length: Math.min(Number(count), typed.length) }, (_, at) => lines.length + at + 1)
      attrs[name] = [attrs[name] ?? [], numbers].flat().join(',')
    }
    const bare = marks.length > 0 ? line.replace(MARK, '').replace(EMPTY_COMMENT, '') : line
    // A comment that holds only marks is about the lines after it.
    if (marks.length === 0 || /[^\s>]/.test(bare)) lines.push(bare)
  }

  const name = language.replace(/-vue$/, '')
  const words = [rest.replace(LINE_NUMBERS, '').trim(), title && !isTab ? `[${title}]` : ''].filter(Boolean)
  return {
    info: [name || (words.length > 0 ? 'txt' : ''), ...words].join(' '),
    label: title || name || 'txt',
    lines,
    attrs,
  }
}

/** Twoslash checks code that it does not show. */
function shownByTwoslash(lines: readonly string[]): string[] {
  const start = lines.findLastIndex((line) => /\/\/ ---cut(?:-before)?---\s*$/.test(line)) + 1
  const end = lines.findIndex((line) => /\/\/ ---cut-after---\s*$/.test(line))
  return lines.slice(start, end < 0 ? undefined : end).filter((line) => !TWOSLASH_NOTE.test(line))
}
