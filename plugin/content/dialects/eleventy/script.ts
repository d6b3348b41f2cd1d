import { fieldsOf, isFields, type Fields } from '../shared/values.js'

/** In an object, the name that stands for fields whose own names only code can tell. */
export const OTHER_FIELDS = '...'

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`|(?<=[(,=:!&|?]\s{0,9})\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/|-?\d+(?:\.\d+)?|[\p{L}_$][\p{L}\d_$]*|=>|[=!]==?|\.{3}|\S/gu
const WORDS: Fields = { true: true, false: false, null: null, undefined }
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '\n': '' }
const DECLARES = /^(?:const|let|var)$/

/**
 * The literal values of a JavaScript file, which is read as text and never run. In the place of any value that takes code
 * stands a symbol, whose description is the file.
 */
export class Script {
  /** Its tokens with a space between each two, and no comments. */
  readonly text: string
  private readonly tokens: string[]
  private readonly code: symbol
  /** The index of the closing bracket for each opening one. */
  private readonly closers = new Map<number, number>()
  private readonly variables = new Map<string, unknown>()

  constructor(
    readonly file: string,
    source: string,
  ) {
    this.tokens = (source.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token))
    this.text = this.tokens.join(' ')
    this.code = Symbol(file)
    const open: number[] = []
    for (const [at, token] of this.tokens.entries()) {
      if (/^[([{]$/.test(token)) open.push(at)
      else if (/^[)\]}]$/.test(token)) this.closers.set(open.pop() ?? -1, at)
    }
  }

  /** The arguments of each call of a function, such as `ignores.add`. */
  callsOf(name: string): unknown[][] {
    return this.after(...name.split(/(\.)/), '(').map((at) => this.itemsIn(at - 1).map((item) => this.valueAt(item)))
  }

  /** The value of each field of some name, in any object. */
  valuesOf(name: string): unknown[] {
    const written = [name, `"${name}"`, `'${name}'`].flatMap((key) => this.after(key, ':'))
    const shorthands = this.after(name).filter((at) => this.isShorthandBefore(at))
    return [...written.map((at) => this.valueAt(at)), ...shorthands.map(() => this.variable(name))]
  }

  /** The variables that it declares. */
  declared(): Fields {
    const names = this.tokens.filter((token, at) => /^\w+$/.test(token) && DECLARES.test(this.tokens[at - 1] ?? ''))
    return Object.fromEntries(names.map((name) => [name, this.variable(name)]))
  }

  /** What it exports, or what the function that it exports gives. */
  exported(): unknown {
    let [at] = [...this.after('export', 'default'), ...this.after('module', '.', 'exports', '=')]
    if (at === undefined) return this.after('export').length > 0 ? this.declared() : this.code
    const { tokens } = this
    if (tokens[at] === 'async') at++
    if (tokens[at] === 'function') at = this.next(tokens.indexOf('(', at))
    else if (tokens[this.next(at)] === '=>') at = this.next(at) + 1
    else return this.valueAt(at)
    if (tokens[at] !== '{') return this.valueAt(at)
    const [start, end] = [at, this.next(at)]
    const returns = this.after('return').filter((each) => each > start && each < end)
    const isOnlyWayOut = (each: number): boolean => returns.every((other) => other >= each && other < this.next(each))
    return returns[0] !== undefined && isOnlyWayOut(returns[0]) ? this.valueAt(returns[0]) : this.code
  }

  private after(...run: string[]): number[] {
    const { tokens } = this
    return tokens.flatMap((_, at) => (run.every((token, step) => tokens[at + step] === token) ? at + run.length : []))
  }

  /** Whether a name stands alone in an object, and not in a pattern or an import. */
  private isShorthandBefore(start: number): boolean {
    const { tokens } = this
    if (!/^[{,]$/.test(tokens[start - 2] ?? '') || !/^[,}]$/.test(tokens[start] ?? '')) return false
    let end = start
    while (end < tokens.length && !/^[)\]}]$/.test(tokens[end]!)) end = this.next(end)
    return tokens[end] === '}' && !/^(?:=|from|\))$/.test(tokens[end + 1] ?? '')
  }

  private next(at: number): number {
    return (this.closers.get(at) ?? at) + 1
  }

  /** Where each item between two brackets starts. */
  private itemsIn(opening: number): number[] {
    const starts: number[] = []
    for (let at = opening + 1; at < this.next(opening) - 1; at = this.next(at))
      if (at === opening + 1 || this.tokens[at - 1] === ',') starts.push(at)
    return starts
  }

  private valueAt(start: number): unknown {
    const { tokens } = this
    let value = this.operandAt(start)
    let at = this.next(start)
    for (; tokens[at] === '.' && isFields(value); at += 2)
      value = Object.hasOwn(value, tokens[at + 1]!) ? value[tokens[at + 1]!] : this.code
    const following = tokens[at] ?? ';'
    const isWhole = /^[,;)\]}]$/.test(following) || (/^\w/.test(following) && !/^in(?:stanceof)?$/.test(following))
    return isWhole ? value : this.code
  }

  private operandAt(at: number): unknown {
    const token = this.tokens[at] ?? ''
    if (token === '(') return this.valueAt(at + 1)
    if (token === '{') return Object.fromEntries(this.itemsIn(at).map((item) => this.fieldAt(item)))
    if (token === '[') {
      const items = this.itemsIn(at).map((item) => this.valueAt(item))
      return items.includes(this.code) ? this.code : items
    }
    if (/^["'`]./s.test(token)) return /^`.*\$\{/s.test(token) ? this.code : unquoted(token)
    if (/^-?\d/.test(token)) return Number(token)
    return Object.hasOwn(WORDS, token) ? WORDS[token] : this.variable(token)
  }

  private fieldAt(at: number): [string, unknown] {
    const [key, following] = this.tokens.slice(at, at + 2) as [string, string]
    if (key === '...' || key === '[') return [OTHER_FIELDS, this.code]
    if (following === ':') return [unquoted(key), this.valueAt(at + 2)]
    if (following === ',' || following === '}') return [key, this.variable(key)]
    return [following === '(' ? unquoted(key) : following, this.code]
  }

  private variable(name: string): unknown {
    if (this.variables.has(name)) return this.variables.get(name)
    // One that is defined by itself must not be followed for ever.
    this.variables.set(name, this.code)
    const assigned = this.after(name, '=').filter((at) => this.tokens[at - 3] !== '.')
    if (assigned.length !== 1 || !DECLARES.test(this.tokens[assigned[0]! - 3] ?? '')) return this.code
    let value = this.valueAt(assigned[0]!)
    for (const at of this.after(name, '.')) {
      if (this.tokens[at + 1] === '=') value = { ...fieldsOf(value), [this.tokens[at]!]: this.code }
      else if (this.tokens[at] === 'push') value = this.code
    }
    this.variables.set(name, value)
    return value
  }
}

function unquoted(token: string): string {
  if (!/^["'`]/.test(token)) return token
  return token
    .slice(1, -1)
    .replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_, hex: string | undefined, sign: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[sign] ?? sign),
    )
}
