const TOKEN = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\d+(?:\.\d+)?|[\p{L}_][\p{L}\d_]*|[=!]==?|[<>]=|\S/gu
/** The signs that stand between two values, from those that bind least. */
const LEVELS = [
  ['or'],
  ['and'],
  ['==', '===', '!=', '!==', '<', '>', '<=', '>=', 'in'],
  ['~'],
  ['+', '-'],
  ['*', '/', '%'],
]
const COMPARISONS = 2
const WORDS = new Map(Object.entries({ none: 'nil', null: 'nil', loop: 'forloop' }))
const LOOP_FIELDS = new Map(Object.entries({ revindex: 'rindex', revindex0: 'rindex0' }))
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r' }

/** A text as a string of Liquid, in which nothing can be taken for the end of a tag. */
export function liquidString(text: string): string {
  return `"${text.replace(/[{}%"'\\\n\r]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`
}

/**
 * Turns expressions of Nunjucks into Liquid, which has no brackets and few signs: each step is assigned to a variable of its
 * own. It throws a `SyntaxError` at what it cannot turn.
 */
export class NunjucksExpression {
  /** The `assign` tags that must come first, without their braces. */
  readonly steps: string[] = []
  private readonly tokens: string[]

  constructor(
    markup: string,
    private readonly newVariable: () => string,
  ) {
    this.tokens = (markup.match(TOKEN) ?? []).reverse()
  }

  /** All of it as one value. */
  whole(): string {
    const value = this.value()
    return this.tokens.length === 0 ? value : this.fail()
  }

  /** All of it as the arguments of a shortcode. */
  arguments(): string {
    const each = (): string => {
      const name = this.tokens.at(-2) === '=' ? `${this.tokens.splice(-2)[1]}=` : ''
      return name + this.filter(this.value(), 'njk_given')
    }
    const isBracketed = this.tokens[0] === ')' && this.takes('(')
    return this.list(isBracketed ? ')' : undefined, each).join(' ')
  }

  /** A variable for what a filter makes of a value. */
  filter(value: string, name: string, ...args: string[]): string {
    const variable = this.newVariable()
    this.steps.push(`assign ${variable} = ${value} | ${name}${args.length > 0 ? `: ${args.join(', ')}` : ''}`)
    return variable
  }

  private value(): string {
    const value = this.operation(0)
    if (!this.takes('if')) return value
    return this.filter(this.operation(0), 'njk_choose', value, this.takes('else') ? this.value() : '""')
  }

  private operation(level: number): string {
    if (level === LEVELS.length) return this.filtered()
    if (level === COMPARISONS && this.takes('not')) return this.negated(this.operation(level))
    let left = this.operation(level + 1)
    if (level === COMPARISONS && this.takes('is')) {
      const isNegated = this.takes('not')
      const test = this.takes('defined') ? this.filter(left, 'njk_defined') : this.fail()
      return isNegated ? this.negated(test) : test
    }
    const isNegated = level === COMPARISONS && this.takes('not')
    while (LEVELS[level]!.includes(this.tokens.at(-1)!))
      left = this.filter(left, 'njk_operate', liquidString(this.tokens.pop()!), this.operation(level + 1))
    return isNegated ? this.negated(left) : left
  }

  private negated(value: string): string {
    return this.filter(value, 'njk_choose', 'false', 'true')
  }

  private filtered(): string {
    let value = this.takes('-') ? this.filter('0', 'njk_operate', '"-"', this.path()) : this.path()
    while (this.takes('|')) value = this.filter(value, this.name(), ...(this.takes('(') ? this.list(')') : []))
    return value
  }

  private path(): string {
    let path = this.operand()
    for (;;) {
      if (this.takes('.')) {
        const name = this.name()
        path += `.${(path === 'forloop' && LOOP_FIELDS.get(name)) || name}`
      } else if (this.takes('[')) path += `[${this.list(']')[0] ?? this.fail()}]`
      else return path
    }
  }

  private operand(): string {
    if (this.takes('(')) return this.list(')')[0] ?? this.fail()
    if (this.takes('[')) return this.filter('nil', 'njk_list', ...this.list(']'))
    if (this.takes('{')) return this.filter('nil', 'njk_fields', ...this.list('}', () => this.field()))
    if (/^\d/.test(this.tokens.at(-1) ?? '')) return this.tokens.pop()!
    const text = this.string()
    if (text !== undefined) return text
    const name = this.name()
    return WORDS.get(name) ?? name
  }

  private field(): string {
    const key = this.string() ?? liquidString(this.name())
    return this.takes(':') ? `${key}, ${this.value()}` : this.fail()
  }

  private string(): string | undefined {
    if (!/^["']./s.test(this.tokens.at(-1) ?? '')) return undefined
    const typed = this.tokens.pop()!.slice(1, -1)
    return liquidString(typed.replace(/\\([^])/g, (_, sign: string) => ESCAPES[sign] ?? sign))
  }

  private name(): string {
    return /^[\p{L}_]/u.test(this.tokens.at(-1) ?? '') ? this.tokens.pop()! : this.fail()
  }

  private list(end: string | undefined, item = (): string => this.value()): string[] {
    const items: string[] = []
    while (this.tokens.at(-1) !== end) {
      items.push(item())
      if (!this.takes(',') && this.tokens.at(-1) !== end) this.fail()
    }
    this.tokens.pop()
    return items
  }

  private takes(token: string): boolean {
    return this.tokens.at(-1) === token && Boolean(this.tokens.pop())
  }

  private fail(): never {
    throw new SyntaxError(`Unexpected ${this.tokens.at(-1) ?? 'end'}`)
  }
}
