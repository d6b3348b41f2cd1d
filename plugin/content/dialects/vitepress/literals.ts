import { isFields, type Fields } from '../shared/values.js'
import { tokensIn, type Token } from './js-tokens.js'

/** Stands for a value that only running the code would give. */
export const UNREAD: unique symbol = Symbol('unread')

/** The field that an object has if some of its fields are not known even by name. */
export const UNREAD_FIELDS = '...'

/** Gives the module that an import names, if it is one of the site's own. */
type Importer = (specifier: string) => Literals | undefined

const CONSTANTS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null, undefined }))
/** Such as `defineConfig` and `withMermaid`, which give back what they are given, with additions. */
const WRAPPER = /^(?:define|with|extend)[A-Z]/
const CHANGE = /^(?:push|unshift|splice|sort|reverse)$/
const [OPENER, CLOSER, END] = [/^[([{]$/, /^[)\]}]$/, /^[)\]},;]?$/]

/**
 * Reads the values that a module spells out: literals, constants, and functions with no parameters that only return such a
 * value. Nothing is run.
 */
export class Literals {
  private readonly tokens: Token[]
  private readonly named = new Map<string, unknown>()
  private at = 0

  constructor(
    code: string,
    private readonly imported: Importer = () => undefined,
  ) {
    this.tokens = tokensIn(code)
  }

  /** The value of code that is one expression. */
  whole(): unknown {
    return this.from(0)
  }

  /** The value that the module declares or imports under a name. `default` is its default export. */
  get(name: string): unknown {
    // It is marked first, so that a value that refers to itself has an end.
    if (!this.named.has(name)) this.named.set(name, UNREAD).set(name, this.declared(name))
    return this.named.get(name)
  }

  private declared(name: string): unknown {
    if (name === 'default') {
      const [start] = [...this.after('export', 'default'), ...this.after('exports', '=')]
      return start === undefined ? UNREAD : this.from(start)
    }
    const [constants, functions] = [this.after('const', name), this.after('function', name)]
    const isChanged = this.after(name, '.').some((at) => CHANGE.test(this.text(at)))
    if (isChanged || constants.length + functions.length > 1) return UNREAD
    if (constants.length > 0)
      return /^[=:]$/.test(this.text(constants[0])) ? this.from(this.next('=', constants[0]!) + 1) : UNREAD
    if (functions.length > 0) return this.from(functions[0]! - 2)
    for (const start of this.after('import')) {
      const end = this.next('from', start)
      const at = this.tokens.slice(start, end).findLastIndex(({ text }) => text === name) + start
      if (at < start || /^[.(]$/.test(this.text(start))) continue
      const own = at === start ? 'default' : this.text(this.text(at - 1) === 'as' ? at - 2 : at)
      return this.imported(this.tokens[end + 1]?.value ?? '')?.get(own) ?? UNREAD
    }
    return UNREAD
  }

  private from(start: number): unknown {
    const { at } = this
    this.at = start
    const value = this.expression()
    this.at = at
    return value
  }

  private expression(): unknown {
    const start = this.at
    const value = this.operand()
    const { text = '', startsLine = false } = this.tokens[this.at] ?? {}
    const isTyped = text === 'as' || text === 'satisfies'
    if (END.test(text) || (startsLine && !isTyped && /^\w/.test(text))) return value
    for (this.at = start; !END.test(this.text());) this.skip()
    return isTyped ? value : UNREAD
  }

  private operand(): unknown {
    if (this.text() === 'async') this.at++
    const { text = '', value } = this.tokens[this.at] ?? {}
    if (END.test(text)) return UNREAD
    if (text === 'function' || (text === '(' && this.text(this.at + 1) === ')')) return this.returned()
    this.at++
    if (value !== undefined) return value
    if (text === '[') return this.items()
    if (text === '{') return this.fields()
    if (text === '(') return this.items()[0]
    if (/^\d/.test(text)) return Number(text)
    if (CONSTANTS.has(text)) return CONSTANTS.get(text)
    if (this.text() === '<' && WRAPPER.test(text)) this.at = this.next('(', this.at)
    if (this.text() !== '(') return this.get(text)
    this.at++
    const args = this.items()
    return args.length === 0 ? this.get(text) : WRAPPER.test(text) ? args[0] : UNREAD
  }

  private returned(): unknown {
    const parameters = this.next('(', this.at)
    for (this.at = parameters; !/^(?:\{|=>|)$/.test(this.text());) this.skip()
    if (this.text() === '=>') this.at++
    if (this.text() !== '{') return this.expression()
    const body = this.at + 1
    this.skip()
    return this.text(parameters + 1) === ')' && this.text(body) === 'return' ? this.from(body + 1) : UNREAD
  }

  private items(): unknown[] {
    const items: unknown[] = []
    this.eachInBrackets((isSpread) => {
      const value = this.expression()
      items.push(...(isSpread && Array.isArray(value) ? value : [value]))
    })
    return items
  }

  private fields(): Fields {
    const fields: [string, unknown][] = []
    this.eachInBrackets((isSpread) => {
      if (isSpread) {
        const value = this.expression()
        return void fields.push(...Object.entries(isFields(value) ? value : { [UNREAD_FIELDS]: UNREAD }))
      }
      if (this.text() === '[') return void fields.push([UNREAD_FIELDS, UNREAD])
      if (this.text() === 'async') this.at++
      const key = this.tokens[this.at]?.value ?? this.text()
      this.skip()
      const after = this.text()
      if (after === ':') this.at++
      fields.push([key, after === ':' ? this.expression() : END.test(after) ? this.get(key) : UNREAD])
    })
    return Object.fromEntries(fields)
  }

  private eachInBrackets(read: (isSpread: boolean) => void): void {
    const goesOn = (): boolean => this.text() !== '' && !CLOSER.test(this.text())
    while (goesOn()) {
      const isSpread = this.text() === '...'
      if (isSpread) this.at++
      read(isSpread)
      while (goesOn() && this.text() !== ',') this.skip()
      if (this.text() === ',') this.at++
    }
    this.at++
  }

  /** Passes over a token, or over brackets and all that they hold. */
  private skip(): void {
    let depth = 0
    do depth += Number(OPENER.test(this.text())) - Number(CLOSER.test(this.text(this.at++)))
    while (depth > 0 && this.text() !== '')
  }

  /** The places that follow some tokens. */
  private after(...texts: string[]): number[] {
    return this.tokens.flatMap((_, at) =>
      texts.every((text, index) => this.text(at + index) === text) ? at + texts.length : [],
    )
  }

  private next(text: string, from: number): number {
    let at = from
    while (at < this.tokens.length && this.text(at) !== text) at++
    return at
  }

  private text(at = this.at): string {
    return this.tokens[at]?.text ?? ''
  }
}

/** Whether all of a value was read. */
export function isRead(value: unknown): boolean {
  return value !== UNREAD && (typeof value !== 'object' || value === null || Object.values(value).every(isRead))
}
