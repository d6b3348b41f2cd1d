import { isFields, type Fields } from '../values.js'
import { tokensIn, type Token } from './tokens.js'

/** The field that an object has if some of its fields are not known even by name. */
export const UNREAD_FIELDS = '...'

/** Gives the module that an import names, if it is one of the site's own. */
type Importer = (specifier: string) => Literals | undefined

/** The words that declare a variable. */
export const DECLARES: RegExp = /^(?:const|let|var)$/

const CONSTANTS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null, undefined }))
/** Such as `defineConfig` and `withMermaid`, which give back what they are given, with additions. */
const WRAPPER = /^(?:define|with|extend)[A-Z]/
const CHANGE = /^(?:push|unshift|splice|sort|reverse)$/
const [OPENER, CLOSER, END] = [/^[([{]$/, /^[)\]}]$/, /^[)\]},;]?$/]

/**
 * Reads the values that a module spells out: literals, variables that never change, and functions with no parameters that
 * only return such a value. Nothing is run. In the place of any other value stands a symbol, whose description is the file.
 */
export class Literals {
  protected readonly tokens: Token[]
  protected readonly unread: symbol
  private readonly named = new Map<string, unknown>()
  private at = 0

  constructor(
    readonly file: string,
    code: string,
    private readonly imported: Importer = () => undefined,
  ) {
    this.tokens = tokensIn(code)
    this.unread = Symbol(file)
  }

  /** The value of code that is one expression. */
  whole(): unknown {
    return this.from(0)
  }

  /** The value that the module declares or imports under a name. `default` is its default export. */
  get(name: string): unknown {
    // It is marked first, so that a value that refers to itself has an end.
    if (!this.named.has(name)) this.named.set(name, this.unread).set(name, this.declared(name))
    return this.named.get(name)
  }

  /** The items between a bracket at some place and its partner. */
  protected itemsAt(opening: number): unknown[] {
    return this.reading(opening + 1, () => this.items())
  }

  /** The value of the expression at some place. */
  protected from(start: number): unknown {
    return this.reading(start, () => this.expression())
  }

  /** The place of the bracket that closes those in which some place lies. */
  protected closerFrom(start: number): number {
    return this.reading(start, () => {
      while (this.textAt() !== '' && !CLOSER.test(this.textAt())) this.skip()
      return this.at
    })
  }

  /** The value of a list that has these items, some of which may be unread. */
  protected listWith(items: unknown[]): unknown {
    return items
  }

  private declared(name: string): unknown {
    if (name === 'default') {
      const [start] = [...this.after('export', 'default'), ...this.after('exports', '=')]
      return start === undefined ? this.unread : this.reading(start, () => this.exportedHere())
    }
    const variables = this.after(name).filter((at) => DECLARES.test(this.textAt(at - 2)))
    const functions = this.after('function', name)
    if (variables.length + functions.length > 1) return this.unread
    if (variables.length > 0) return this.variable(name, variables[0]!)
    if (functions.length > 0) return this.from(functions[0]! - 2)
    for (const start of this.after('import')) {
      const end = this.next('from', start)
      const at = this.tokens.slice(start, end).findLastIndex(({ text }) => text === name) + start
      if (at < start || /^[.(]$/.test(this.textAt(start))) continue
      const own = at === start ? 'default' : this.textAt(this.textAt(at - 1) === 'as' ? at - 2 : at)
      return this.imported(this.tokens[end + 1]?.value ?? '')?.get(own) ?? this.unread
    }
    return this.unread
  }

  /** An exported function is called by the generator, so it may have parameters. */
  private exportedHere(): unknown {
    if (this.textAt() === 'async') this.at++
    const start = this.at
    this.skip()
    const isFunction = this.textAt(start) === 'function' || this.textAt() === '=>'
    this.at = start
    return isFunction ? this.returned() : this.expression()
  }

  private variable(name: string, declaration: number): unknown {
    const uses = this.after(name).filter((at) => at !== declaration && this.textAt(at - 2) !== '.')
    const fields = uses.filter((at) => this.textAt(at) === '.').map((at) => at + 1)
    const isChanged = uses.some((at) => this.textAt(at) === '=') || fields.some((at) => CHANGE.test(this.textAt(at)))
    if (isChanged || !/^[=:]$/.test(this.textAt(declaration))) return this.unread
    const value = this.from(this.next('=', declaration) + 1)
    const set = fields.filter((at) => this.textAt(at + 1) === '=').map((at) => [this.textAt(at), this.unread])
    return set.length > 0 && isFields(value) ? { ...value, ...Object.fromEntries(set) } : value
  }

  private reading<Value>(start: number, read: () => Value): Value {
    const { at } = this
    this.at = start
    const value = read()
    this.at = at
    return value
  }

  private expression(): unknown {
    const start = this.at
    let value = this.operand()
    for (; this.textAt() === '.' && isFields(value); this.at += 2)
      value = Object.hasOwn(value, this.textAt(this.at + 1)) ? value[this.textAt(this.at + 1)] : this.unread
    const { text = '', startsLine = false } = this.tokens[this.at] ?? {}
    const isTyped = text === 'as' || text === 'satisfies'
    if (END.test(text) || (startsLine && !isTyped && /^\w/.test(text))) return value
    for (this.at = start; !END.test(this.textAt());) this.skip()
    return isTyped ? value : this.unread
  }

  private operand(): unknown {
    if (this.textAt() === 'async') this.at++
    const { text = '', value } = this.tokens[this.at] ?? {}
    if (END.test(text)) return this.unread
    if (text === 'function' || (text === '(' && this.textAt(this.at + 1) === ')')) {
      const hasParameters = this.textAt(this.next('(', this.at) + 1) !== ')'
      const result = this.returned()
      return hasParameters ? this.unread : result
    }
    this.at++
    if (value !== undefined) return value
    if (text === '[') return this.listWith(this.items())
    if (text === '{') return this.fields()
    if (text === '(') return this.items()[0]
    if (/^\d/.test(text)) return Number(text)
    if (text === '-' && /^\d/.test(this.textAt())) return -Number(this.textAt(this.at++))
    if (CONSTANTS.has(text)) return CONSTANTS.get(text)
    if (this.textAt() === '<' && WRAPPER.test(text)) this.at = this.next('(', this.at)
    if (this.textAt() !== '(') return this.get(text)
    this.at++
    const args = this.items()
    return args.length === 0 ? this.get(text) : WRAPPER.test(text) && isFields(args[0]) ? args[0] : this.unread
  }

  /** What a function gives, if it has one way out. */
  private returned(): unknown {
    while (!/^(?:\{|=>|)$/.test(this.textAt())) this.skip()
    if (this.textAt() === '=>') this.at++
    if (this.textAt() !== '{') return this.expression()
    const body = this.at + 1
    this.skip()
    const first = this.next('return', body)
    return this.reading(body, () => {
      while (this.at < first && !CLOSER.test(this.textAt())) this.skip()
      const mayBranch = this.tokens.slice(body, first).some(({ text }) => /^(?:if|for|while)$/.test(text))
      return this.at === first && !mayBranch ? this.from(first + 1) : this.unread
    })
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
        return void fields.push(...Object.entries(isFields(value) ? value : { [UNREAD_FIELDS]: this.unread }))
      }
      if (this.textAt() === '[') return void fields.push([UNREAD_FIELDS, this.unread])
      if (/^(?:async|get)$/.test(this.textAt()) && /^\w/.test(this.textAt(this.at + 1))) this.at++
      const key = this.tokens[this.at]?.value ?? this.textAt()
      this.skip()
      const after = this.textAt()
      if (after === ':') this.at++
      fields.push([key, after === ':' ? this.expression() : END.test(after) ? this.get(key) : this.unread])
    })
    return Object.fromEntries(fields)
  }

  private eachInBrackets(read: (isSpread: boolean) => void): void {
    const goesOn = (): boolean => this.textAt() !== '' && !CLOSER.test(this.textAt())
    while (goesOn()) {
      const isSpread = this.textAt() === '...'
      if (isSpread) this.at++
      read(isSpread)
      while (goesOn() && this.textAt() !== ',') this.skip()
      if (this.textAt() === ',') this.at++
    }
    this.at++
  }

  /** Passes over a token, or over brackets and all that they hold. */
  private skip(): void {
    let depth = 0
    do depth += Number(OPENER.test(this.textAt())) - Number(CLOSER.test(this.textAt(this.at++)))
    while (depth > 0 && this.textAt() !== '')
  }

  /** The places that follow some tokens. */
  protected after(...texts: string[]): number[] {
    return this.tokens.flatMap((_, at) =>
      texts.every((text, index) => this.textAt(at + index) === text) ? at + texts.length : [],
    )
  }

  private next(text: string, from: number): number {
    let at = from
    while (at < this.tokens.length && this.textAt(at) !== text) at++
    return at
  }

  protected textAt(at = this.at): string {
    return this.tokens[at]?.text ?? ''
  }
}

/** Whether a value is one that only running the code would give. */
export function isUnread(value: unknown): value is symbol {
  return typeof value === 'symbol'
}

/** Whether all of a value was read. */
export function isRead(value: unknown): boolean {
  return !isUnread(value) && (typeof value !== 'object' || value === null || Object.values(value).every(isRead))
}
