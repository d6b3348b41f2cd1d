/** A piece of JavaScript. Only a string has a `value`, and a template has one if nothing is put into it. */
export interface Token {
  text: string
  value?: string | undefined
  startsLine: boolean
}

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/y
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y
const OTHER = /\d[\w.]*|[\p{L}_$][\p{L}\p{N}_$]*|\.\.\.|=>|[=!]==?|[^]/uy
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*/y
const BEFORE_REGEXP = /^(?:[(,=:[!&|?{};]|=>|return)$/
const ESCAPE = /\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi
const ESCAPED = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', '\n': '' }))

/** The tokens of some JavaScript or TypeScript, without its comments. */
export function tokensIn(code: string): Token[] {
  let at = 0
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at
    const text = pattern.exec(code)?.[0] ?? ''
    at += text.length
    return text
  }
  const template = (): string | undefined => {
    let text: string | undefined = take(TEMPLATE_TEXT)
    while (code.startsWith('${', at)) {
      at += 2
      upToBrace()
      take(TEMPLATE_TEXT)
      text = undefined
    }
    at++
    return text
  }
  const upToBrace = (): Token[] => {
    const tokens: Token[] = []
    for (let depth = 0; ;) {
      const startsLine = take(SPACE).includes('\n')
      const start = at
      const mayBeRegExp = BEFORE_REGEXP.test(tokens.at(-1)?.text ?? '(')
      const string = take(STRING)
      const text = string || (mayBeRegExp && take(REGEXP)) || take(OTHER)
      if (text === '{') depth++
      if (text === '' || (text === '}' && depth-- === 0)) return tokens
      const typed = string ? string.slice(1, -1) : text === '`' ? template() : undefined
      tokens.push({ text: code.slice(start, at), value: typed && unescaped(typed), startsLine })
    }
  }
  return upToBrace()
}

function unescaped(typed: string): string {
  return typed.replace(ESCAPE, (_, point?: string, unit?: string, byte?: string, other?: string) =>
    other === undefined
      ? String.fromCodePoint(Number.parseInt((point ?? unit ?? byte)!, 16))
      : (ESCAPED.get(other) ?? other),
  )
}
