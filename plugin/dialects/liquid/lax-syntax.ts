import { Tokenizer } from 'liquidjs'

/** Tells of a piece that cannot be read, and of what is done with it. */
type Complain = (written: string, outcome: string) => void

const QUOTED = String.raw`"[^"\n]*"|'[^'\n]*'`
const PIECE = new RegExp(
  [
    String.raw`\{%-?\s*raw\s*-?%\}[^]*?\{%-?\s*endraw\s*-?%\}`,
    String.raw`\{%(-?\s*)(\w*)([^]*?)(-?)%\}`,
    String.raw`\{\{(-?)((?:${QUOTED}|[^{}"'])*?|[^]*?)(-?)\}\}`,
    String.raw`\{[{%]`,
  ].join('|'),
  'g',
)
const STRING_OR_NOISE = new RegExp(String.raw`${QUOTED}|\{\{|\}\}|\([^()]*\.\.[^()]*\)|[()]`, 'g')
const FRAGMENT = String.raw`(?:${QUOTED}|[^\s,|'"])+`
const CONDITION = new RegExp(String.raw`^\s*(${FRAGMENT})(\s+(?:[=!<>]+|contains)\s*${FRAGMENT})?`)
const CONDITIONAL = new Set(['if', 'elsif', 'unless', 'case'])
const BARE = /^(?:else|end(?:if|unless|for|case))$/

/**
 * A text as liquidjs can parse it. Ruby's Liquid reads what it can of a tag and drops the rest, and sites rely on that.
 * Its strings have no escapes, which `hasEscapes` says of those of liquidjs.
 */
export function withLaxSyntaxMended(text: string, hasEscapes: boolean, complain: Complain): string {
  const cleaned = (markup: string): string =>
    markup.replace(STRING_OR_NOISE, (found) => {
      if (/^["']/.test(found)) return hasEscapes ? found : found.replaceAll('\\', '\\\\')
      return found.length > 2 ? found : ' '
    })
  const readable = (written: string, markup: string, fallback: string): string => {
    const value = [cleaned(markup), laxValueOf(cleaned(markup))].find(isValue)
    if (value === undefined) complain(written, `it counts as \`${fallback}\``)
    return value ?? ` ${fallback} `
  }

  const mendTag = (written: string, lead: string, name: string, markup: string, trim: string): string => {
    const tag = (mended: string): string => `{%${lead}${name}${mended}${trim}%}`
    if (BARE.test(name)) return tag(' ')
    if (CONDITIONAL.has(name))
      return tag(isValue(cleaned(markup)) ? cleaned(markup) : readable(written, laxConditionOf(markup), 'false'))
    if (name === 'for' || name === 'when') return tag(cleaned(markup))
    const [, target, value] = (name === 'assign' && /^(\s+[\w.-]+\s*=)([^]*)$/.exec(markup)) || []
    if (target) return tag(target + readable(written, value!, 'nil'))
    if (name || markup.startsWith('#')) return written
    complain(written, 'it is left out')
    return ''
  }

  return text.replace(PIECE, (written: string, ...groups: (string | undefined)[]) => {
    const [lead, name, markup, trim, before, value, after] = groups
    if (name !== undefined) return mendTag(written, lead!, name, markup!, trim!)
    if (value !== undefined) return `{{${before}${readable(written, value, 'nil')}${after}}}`
    if (written.length > 2) return written
    complain(written, 'it is shown as text')
    return `{{ "${written}" }}`
  })
}

function isValue(markup: string): boolean {
  // An open quote would take in the text that follows the tag.
  if (/["']/.test(markup.replace(/"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/g, ''))) return false
  try {
    return Boolean(new Tokenizer(markup).readFilteredValue())
  } catch {
    return false
  }
}

/** The first word, and the filters with those of their arguments that follow a colon or a comma. */
function laxValueOf(markup: string): string {
  const [head = '', ...filters] = markup.match(new RegExp(`(?:${QUOTED}|[^|])+`, 'g')) ?? []
  const calls = filters.flatMap((filter) => {
    const args = Array.from(filter.matchAll(new RegExp(`[:,]\\s*(${FRAGMENT})`, 'g')), ([, arg]) => arg)
    const name = /\w+/.exec(filter)?.[0]
    return name === undefined ? [] : name + (args.length > 0 ? `: ${args.join(', ')}` : '')
  })
  return ` ${[new RegExp(FRAGMENT).exec(head)?.[0] ?? '', ...calls].join(' | ')} `
}

/** Of each side of `and` and `or`, only its first comparison. */
function laxConditionOf(markup: string): string {
  const parts = markup.split(/\s(and|or)\s/).map((part) => CONDITION.exec(part)?.[0] ?? part)
  return ` ${parts.join(' ')} `
}
