import type { Translation } from '../../../body/translation/syntax.js'
import { codeMaskOf } from '../../shared/code-ranges.js'
import { settingAt, type Fields } from '../../shared/values.js'
import { CallWriter, SCALAR, valueOf } from './calls.js'

const INSIDE = String.raw`(?:"[^"]*"|'[^']*'|[^"'])*?`
const TAG = new RegExp(
  [
    String.raw`\{%-?\s*raw\s*(?:-%\}\s*|%\})(?<raw>[^]*?)(?:\s*\{%-|\{%)\s*endraw\s*-?%\}`,
    String.raw`(?<comment>\{#[^]*?#\})`,
    String.raw`\{\{-?(?<value>${INSIDE})-?\}\}`,
    String.raw`\{%-?(?<statement>${INSIDE})-?%\}`,
  ].join('|'),
  'g',
)
const COMPONENT = /^<(\/?)([A-Za-z_][\w.]*)([^]*?)\/?>$/
const ARGUMENT = /(\w+)(?:\s*=\s*(?:("[^"]*"|'[^']*'|`[^`]*`)|\{((?:"[^"]*"|[^"}])*)\}))?/g
const LITERAL = new RegExp(String.raw`^(?:${SCALAR}|\[(?:${SCALAR}|[\s,[\]])*\])$`)
const TELLTALE = /\{[{%]-?\s*<[\w.]+[^\n]*?>\s*-?[%}]\}|\{%-?\s*raw\s*-?%\}/g

/** Whether a body's prose shows that it was written for Zola 0.23 or later. */
export function looksLikeTera(text: string): boolean {
  const found = [...text.matchAll(TELLTALE)]
  const code = found.length > 0 ? codeMaskOf(text) : undefined
  return found.some(({ index }) => !code![index])
}

/** A body that is a Tera template, with its components as uses and its plain values filled in. No logic is run. */
export function withTeraRead(text: string, values: Fields, translation: Translation): string {
  const writer = new CallWriter(text, translation)
  const notRun = (piece: string, written: string): string => {
    const reason = `\`${piece.split('\n', 1)[0]}\` is Tera that we do not run, and stays as it is written`
    translation.report('warning', reason, { written, hint: 'Write out what it gave, or call a component for it.' })
    return translation.escaped(piece)
  }
  let done = 0
  for (const { 0: written, groups, index } of text.matchAll(TAG)) {
    const { raw, comment, value, statement } = groups!
    const before = text.slice(done, index)
    writer.write(written[2] === '-' ? before.trimEnd() : before)
    const end = index + written.length
    done = written.at(-3) === '-' ? text.length - text.slice(end).trimStart().length : end

    const [, slash, name, rest] = COMPONENT.exec((value ?? statement ?? '').trim()) ?? []
    if (raw !== undefined) writer.write(translation.escaped(raw))
    else if (slash) writer.end(written, index)
    else if (name) {
      const attrs = Array.from(rest!.matchAll(ARGUMENT), ([whole, key, quoted, braced]): [string, string] => [
        key!,
        evaluate(quoted ?? braced ?? key!, values) ?? notRun(whole, written),
      ])
      const use = { name, attrs: Object.fromEntries(attrs), written }
      if (value) writer.write(translation.call(use))
      else writer.start(use, end)
    } else if (!comment) writer.write(evaluate(value ?? '', values) ?? notRun(written, written))
  }
  writer.write(text.slice(done))
  return writer.finish()
}

/** A literal, or a name such as `page.extra.kiln`. A list or a table is JSON. */
function evaluate(written: string, values: Fields): string | undefined {
  const expression = written.trim().replace(/\s*\|\s*safe$/, '')
  if (LITERAL.test(expression)) return valueOf(expression)
  const found = settingAt(values, expression)
  if (found instanceof Date) return found.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z')
  return typeof found === 'string' ? found : JSON.stringify(found)
}
