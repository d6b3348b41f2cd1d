import type { Expr, Parameter } from './expression.js'

/** The values of the variables that are bound around an expression. */
export type Variables = Readonly<Record<string, unknown>>

type Callable = (...args: unknown[]) => unknown

/** What an optional chain gives once it has met nothing. */
const CUT_SHORT = Symbol('cut short')
const OPERATORS: Record<string, (left: number, right: number) => unknown> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
}

/** What an expression gives, as its printed code would. `lookUp` gives the names that are no variables. It never waits. */
export function evaluate(expr: Expr, variables: Variables, lookUp: (name: string) => unknown): unknown {
  const valueOf = (part: Expr): unknown => evaluate(part, variables, lookUp)
  const valuesOf = (items: readonly Expr[]): unknown[] =>
    items.flatMap((item) => (isSpread(item) ? [...(valueOf(item.of) as unknown[])] : [valueOf(item)]))

  /** A link of a chain, and the object that it is a member of. */
  const follow = (link: Expr): [value: unknown, owner?: unknown] => {
    if (link.kind !== 'member' && link.kind !== 'call') return [valueOf(link)]
    const [of, owner] = follow(link.of)
    if (of === CUT_SHORT || (link.kind === 'member' && link.isOptional && (of ?? null) === null)) return [CUT_SHORT]
    if (link.kind === 'call') return [(of as Callable).apply(owner, valuesOf(link.items))]
    return [(of as Record<string, unknown>)[valueOf(link.key) as string], of]
  }

  switch (expr.kind) {
    case 'literal':
      return expr.value
    case 'name':
      return Object.hasOwn(variables, expr.name) ? variables[expr.name] : lookUp(expr.name)
    case 'member':
    case 'call': {
      const [value] = follow(expr)
      return value === CUT_SHORT ? undefined : value
    }
    case 'prefix':
      if (expr.operator === '!') return !valueOf(expr.of)
      if (expr.operator === '-') return -(valueOf(expr.of) as number)
      throw new TypeError(`\`${expr.operator}\` cannot be evaluated here`)
    case 'binary': {
      const left = valueOf(expr.left)
      if (expr.operator === '&&') return left && valueOf(expr.right)
      if (expr.operator === '||') return left || valueOf(expr.right)
      if (expr.operator === '??') return left ?? valueOf(expr.right)
      return OPERATORS[expr.operator]!(left as number, valueOf(expr.right) as number)
    }
    case 'choice':
      return valueOf(valueOf(expr.test) ? expr.yes : expr.no)
    case 'text':
      return expr.texts.reduce((all, text, index) => all + String(valueOf(expr.items[index - 1]!)) + text)
    case 'list':
      return valuesOf(expr.items)
    case 'record':
      return Object.fromEntries(
        expr.items.flatMap((item, index) =>
          isSpread(item) ? Object.entries(valueOf(item.of) ?? {}) : [[expr.keys[index], valueOf(item)]],
        ),
      )
    case 'function':
      return (...args: unknown[]) => evaluate(expr.body, bound(variables, expr.parameters, args), lookUp)
  }
}

function isSpread(expr: Expr): expr is Expr & { kind: 'prefix' } {
  return expr.kind === 'prefix' && expr.operator === '...'
}

function bound(outer: Variables, parameters: readonly Parameter[], args: unknown[]): Variables {
  const inner = { ...outer }
  for (const [rank, { names, isObject }] of parameters.entries())
    for (const name of names) inner[name] = isObject ? (args[rank] as Variables)[name] : args[rank]
  return inner
}
