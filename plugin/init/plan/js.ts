import { parseSync, type ESTree } from 'vite'
import { getOrMake } from '../../tree/get-or-make.js'
import { named, negated, replaced, spread, toExpr, type Expr, type Parameter, type Value } from './expression.js'

const HOLE = /^\$(\d+)$/
const parsed = new WeakMap<TemplateStringsArray, Expr>()

/**
 * An expression as TypeScript writes it, with others in its holes: js`content(${title})`. A hole takes a tree or plain
 * data, and never code, so a string there is a string. After `...`, an array is spread at once.
 */
export function js(texts: TemplateStringsArray, ...values: Value[]): Expr {
  const pattern = getOrMake(parsed, texts, () =>
    parse(texts.reduce((all, text, index) => `${all}$${index - 1}${text}`)),
  )
  const valueOf = (part: Expr): { value: Value } | undefined => {
    const [, index] = (part.kind === 'name' && HOLE.exec(part.name)) || []
    return index === undefined ? undefined : { value: values[Number(index)] }
  }
  const itemsFor = (item: Expr): Expr[] => {
    const { value } = (item.kind === 'prefix' && item.operator === '...' && valueOf(item.of)) || {}
    return Array.isArray(value) ? value.map(toExpr) : [replaced(item, fill)]
  }
  const fill = (part: Expr): Expr | undefined => {
    if (part.kind === 'list') return { ...part, items: part.items.flatMap(itemsFor) }
    if (part.kind === 'call') return { ...part, of: replaced(part.of, fill), items: part.items.flatMap(itemsFor) }
    const hole = valueOf(part)
    return hole && toExpr(hole.value)
  }
  return replaced(pattern, fill)
}

/** The steps for an element that stays only where a test holds. */
export function keptIf(test: Expr, steps: readonly Expr[]): Expr[] {
  const isPlain = steps.length === 1 && steps[0]!.kind === 'call'
  return isPlain ? [js`${test} ? ${steps[0]} : remove()`] : [js`${negated(test)} && remove()`, ...steps]
}

function parse(code: string): Expr {
  const source = `(${code})`
  const { program, errors } = parseSync('pattern.ts', source, { sourceType: 'module', preserveParens: false })
  if (errors[0]) throw new SyntaxError(`${errors[0].message}: ${code}`)
  const textOf = (node?: ESTree.Span | null): string | undefined =>
    node ? source.slice(node.start, node.end) : undefined

  const parameterOf = (node: ESTree.ParamPattern): Parameter => {
    const type = 'typeAnnotation' in node ? textOf(node.typeAnnotation?.typeAnnotation) : undefined
    if (node.type === 'Identifier') return { names: [node.name], type }
    return { names: (node as ESTree.ObjectPattern).properties.map((each) => textOf(each)!), isObject: true, type }
  }

  const convert = (node: ESTree.Node): Expr => {
    switch (node.type) {
      case 'Literal':
        return toExpr(node.value as Value)
      case 'Identifier':
        return named(node.name)
      case 'MetaProperty':
        return named('import.meta')
      case 'ChainExpression':
        return convert(node.expression)
      case 'MemberExpression': {
        const key = node.computed ? convert(node.property) : toExpr(node.property.name)
        return { kind: 'member', of: convert(node.object), key, isOptional: node.optional }
      }
      case 'CallExpression': {
        const type = textOf(node.typeArguments)?.slice(1, -1)
        return { kind: 'call', of: convert(node.callee), items: node.arguments.map(convert), type }
      }
      case 'UnaryExpression':
        return { kind: 'prefix', operator: node.operator as '!', of: convert(node.argument) }
      case 'SpreadElement':
        return spread(convert(node.argument))
      case 'AwaitExpression':
        return { kind: 'prefix', operator: 'await ', of: convert(node.argument) }
      case 'BinaryExpression':
      case 'LogicalExpression':
        return { kind: 'binary', operator: node.operator, left: convert(node.left), right: convert(node.right) }
      case 'ConditionalExpression':
        return { kind: 'choice', test: convert(node.test), yes: convert(node.consequent), no: convert(node.alternate) }
      case 'TemplateLiteral':
        return {
          kind: 'text',
          texts: node.quasis.map((each) => each.value.cooked!),
          items: node.expressions.map(convert),
        }
      case 'ArrayExpression':
        return { kind: 'list', items: node.elements.map((each) => convert(each!)) }
      case 'ObjectExpression':
        return {
          kind: 'record',
          keys: node.properties.map((each) => ('key' in each ? textOf(each.key)!.replaceAll("'", '') : undefined)),
          items: node.properties.map((each) => convert('key' in each ? each.value : each)),
        }
      case 'ArrowFunctionExpression':
        return { kind: 'function', parameters: node.params.map(parameterOf), body: convert(node.body) }
      default:
        throw new SyntaxError(`A view's code has no ${node.type}: ${code}`)
    }
  }
  return convert((program.body[0] as ESTree.ExpressionStatement).expression)
}
