import { parseSync, Visitor, type ESTree } from 'vite'

type Handler = ESTree.Function | ESTree.ArrowFunctionExpression

/**
 * Whether a hook may look at the HTML that it is given, judged by its source. One that never names it, or only hands
 * it back as `{ html, tags }`, must give the same tags for any HTML. In doubt, it may.
 */
export function mayReadHtml(hook: (...args: never[]) => unknown): boolean {
  const source = String(hook)
  // A method is no expression by itself.
  const parsed = [`(${source})`, `({${source}})`]
    .map((text) => parseSync('hook.js', text))
    .find(({ errors }) => errors.length === 0)
  if (!parsed) return true

  let handler: Handler | undefined
  const names: ESTree.Node[] = []
  const harmless = new Set<ESTree.Node>()
  const noteResult = (result: ESTree.Node | null): void => {
    if (result?.type === 'ParenthesizedExpression') noteResult(result.expression)
    for (const field of result?.type === 'ObjectExpression' ? result.properties : [])
      if (field.type === 'Property' && isNamed(field.key, 'html')) harmless.add(field.key).add(field.value)
  }
  let depth = 0
  const enter = (node: Handler): void => {
    if (depth++ === 0) noteResult((handler ??= node).body)
  }
  const leave = (): void => void depth--
  new Visitor({
    FunctionExpression: enter,
    'FunctionExpression:exit': leave,
    FunctionDeclaration: enter,
    'FunctionDeclaration:exit': leave,
    ArrowFunctionExpression: enter,
    'ArrowFunctionExpression:exit': leave,
    ReturnStatement: ({ argument }) => depth === 1 && noteResult(argument),
    Identifier: (node) => names.push(node),
  }).visit(parsed.program)

  const [first] = handler?.params ?? []
  if (!handler || (first && first.type !== 'Identifier')) return true
  const isUse = (node: ESTree.Node): boolean => node !== first && !harmless.has(node)
  return names.some((node) => isNamed(node, 'arguments') || (first && isNamed(node, first.name) && isUse(node)))
}

function isNamed(node: ESTree.Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name
}
