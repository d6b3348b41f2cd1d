import { getOrMake } from '../../tree/get-or-make.js'

/** A piece of a view's code, as a tree. It is printed, evaluated and asked what it uses, and never read as text. */
export type Expr = (
  | { kind: 'literal'; value: string | number | boolean | null | RegExp }
  | { kind: 'name'; name: string }
  | { kind: 'member'; of: Expr; key: Expr; isOptional: boolean }
  | { kind: 'call'; of: Expr; items: Expr[]; type?: string | undefined }
  | { kind: 'prefix'; operator: '!' | '-' | '...' | 'await '; of: Expr }
  | { kind: 'binary'; operator: string; left: Expr; right: Expr }
  | { kind: 'choice'; test: Expr; yes: Expr; no: Expr }
  /** A template literal: `items` stand between the `texts`. */
  | { kind: 'text'; texts: string[]; items: Expr[] }
  | { kind: 'list'; items: Expr[] }
  /** An object. A spread has no key. */
  | { kind: 'record'; keys: (string | undefined)[]; items: Expr[] }
  | { kind: 'function'; parameters: Parameter[]; body: Expr }
) & {
  /** What to say above it, where it is an item of a list. */
  comment?: string | undefined
}

/** One name, or if it `isObject`, the names that are taken out of that. */
export interface Parameter {
  names: string[]
  isObject?: boolean
  type?: string | undefined
}

/** What may stand for an expression: itself, or plain data. */
export type Value = Expr | string | number | boolean | null | undefined | RegExp | readonly Value[]

/** The expression that gives a value. */
export function toExpr(value: Value): Expr {
  if (value === undefined) return named('undefined')
  if (Array.isArray(value)) return { kind: 'list', items: value.map(toExpr) }
  if (typeof value === 'object' && value !== null && 'kind' in value) return value
  return { kind: 'literal', value: value as string }
}

/** A variable, a function of Creasework's, a helper, or a definition of the plan. */
export function named(name: string): Expr {
  return { kind: 'name', name }
}

/** An object with those of some fields that have a value. */
export function record(fields: Readonly<Record<string, Value>>): Expr {
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined)
  return { kind: 'record', keys, items: keys.map((key) => toExpr(fields[key])) }
}

/** A field of something that, with `isOptional`, may be missing. */
export function member(of: Expr, key: Value, isOptional = false): Expr {
  return { kind: 'member', of, key: toExpr(key), isOptional }
}

/** An item that gives all the items of a list, or all the fields of an object. */
export function spread(of: Expr): Expr {
  return { kind: 'prefix', operator: '...', of }
}

/** A string of some texts and values. It is no template literal where a plainer expression will do. */
export function joined(parts: readonly (string | Expr)[]): Expr {
  const [texts, items]: [string[], Expr[]] = [[''], []]
  for (const part of parts) {
    if (typeof part === 'string') texts[texts.length - 1] += part
    else texts[items.push(part)] = ''
  }
  if (items.length === 0) return toExpr(texts[0])
  return items.length === 1 && texts.join('') === '' ? items[0]! : { kind: 'text', texts, items }
}

/** A function of some parameters, each `name` or `name: Type`. The last ones go if they have no type and no use. */
export function lambda(parameters: readonly string[], body: Value): Expr {
  const used = usesOf(toExpr(body))
  const all = parameters.map((each) => /^(\w+)(?:: (.*))?$/.exec(each)!)
  const kept = all.slice(0, all.findLastIndex(([, name, type]) => type || used.has(name!)) + 1)
  const own = kept.map(([, name, type]) => ({ names: [used.has(name!) ? name! : `_${name}`], type }))
  return { kind: 'function', parameters: own, body: toExpr(body) }
}

const OPPOSITES: Record<string, string> = { '===': '!==', '!==': '===', '>': '<=', '<=': '>', '<': '>=', '>=': '<' }

/** The opposite of a condition. */
export function negated(test: Expr): Expr {
  if (test.kind === 'prefix' && test.operator === '!') return test.of
  if (test.kind !== 'binary' || !OPPOSITES[test.operator]) return { kind: 'prefix', operator: '!', of: test }
  const isCount = test.operator === '>' && test.right.kind === 'literal' && test.right.value === 0
  return { ...test, operator: isCount ? '===' : OPPOSITES[test.operator]! }
}

/** Some expressions with an operator between each two. */
export function chained(operator: '&&' | '||' | '??', [first, ...rest]: readonly Expr[]): Expr {
  return rest.reduce((left, right) => ({ kind: 'binary', operator, left, right }), first!)
}

/** A copy with each direct part changed. */
function withParts(expr: Expr, change: (part: Expr) => Expr): Expr {
  const copy: Record<string, unknown> = { ...expr }
  for (const key of ['of', 'key', 'left', 'right', 'test', 'yes', 'no', 'body'])
    if (key in copy) copy[key] = change(copy[key] as Expr)
  if ('items' in expr) copy.items = expr.items.map(change)
  return copy as Expr
}

/** A copy in which each part for which `change` gives something is that. What it gives is not looked into. */
export function replaced(expr: Expr, change: (part: Expr) => Expr | undefined): Expr {
  return change(expr) ?? withParts(expr, (part) => replaced(part, change))
}

/** A copy with a value in the place of a name. */
export function withValue(expr: Expr, name: string, value: Expr): Expr {
  return replaced(expr, (part) => (part.kind === 'name' && part.name === name ? value : undefined))
}

/** An expression and all its parts, outer ones first. */
export function partsOf(expr: Expr): Expr[] {
  const parts: Expr[] = []
  replaced(expr, (part) => void parts.push(part))
  return parts
}

/** Whether an expression is another, or has it as a part. */
export function holdsPart(expr: Expr, wanted: Expr): boolean {
  return partsOf(expr).some((part) => isSameExpr(part, wanted))
}

/** Whether two expressions are written alike. */
export function isSameExpr(a: Expr, b: Expr): boolean {
  return a === b || (a.kind === b.kind && keyOf(a) === keyOf(b))
}

/** One of each of some expressions. */
export function distinctExprs(all: readonly Expr[]): Expr[] {
  return [...new Map(all.map((expr) => [keyOf(expr), expr])).values()]
}

const keys = new WeakMap<Expr, string>()

/** A string that is the same for expressions that are written alike. */
export function keyOf(expr: Expr): string {
  const flat = (_: string, value: unknown): unknown =>
    value instanceof RegExp ? String(value) : value?.constructor === Object ? Object.entries(value).sort() : value
  return getOrMake(keys, expr, () => JSON.stringify(expr, flat))
}

/** The names that an expression uses and does not bind, with those of the types that it names. */
export function usesOf(expr: Expr): Set<string> {
  const found = new Set<string>()
  const visit = (part: Expr, bound: readonly string[]): Expr => {
    if (part.kind === 'name' && !bound.includes(part.name)) found.add(part.name)
    const parameters = part.kind === 'function' ? part.parameters : []
    for (const { type } of part.kind === 'call' ? [part] : parameters) for (const name of typesIn(type)) found.add(name)
    const inner = [...bound, ...parameters.flatMap(({ names }) => names)]
    return withParts(part, (each) => visit(each, inner))
  }
  visit(expr, [])
  return found
}

/** The names of the types that a type refers to. */
export function typesIn(type = ''): string[] {
  return type.match(/(?<![\w'])[A-Z]\w*(?![\w']|\??:)/g) ?? []
}
