import { parseSync, type ESTree } from 'vite'
import { isFields } from './values.js'

type Node = ESTree.Node
type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression

/** The field that an object has if some of its fields are not known even by name. */
export const UNREAD_FIELDS = '...'

/** Such as `defineConfig` and `withMermaid`, which give back what they are given, with additions. */
const WRAPPER = /^(?:define|with|extend)[A-Z]/
const CHANGES = ['push', 'unshift', 'splice', 'sort', 'reverse']
const BRANCH = /^(?:If|For\w*|\w*While|Switch|Try)Statement$/

/**
 * Reads the values that a module spells out: literals, variables that never change, and functions with no parameters that
 * only return such a value. Nothing is run. In the place of any other value stands a symbol, whose description is the file.
 */
export class Literals {
  /** Its code without its comments. */
  readonly text: string
  /** Why it cannot be parsed, if nothing of it can. */
  readonly fault: string | undefined
  /** All the nodes of its tree, in the code's order. */
  protected readonly nodes: Node[] = []
  protected readonly unread: symbol
  private readonly named = new Map<string, unknown>([['undefined', undefined]])

  /** `imported` gives the module that an import names, if it is one of the site's own. */
  constructor(
    readonly file: string,
    code: string,
    private readonly imported: (specifier: string) => Literals | undefined = () => undefined,
  ) {
    const lang = /\.[cm]?js$/.test(file) ? 'jsx' : 'ts'
    const { program, comments, errors } = parseSync(file, code, { lang, preserveParens: false })
    const add = (value: unknown): void => {
      if (typeof value !== 'object' || value === null) return
      if ('type' in value) this.nodes.push(value as Node)
      Object.values(value).forEach(add)
    }
    add(program)
    this.text = [{ end: 0 }, ...comments].map(({ end }, at) => code.slice(end, comments[at]?.start)).join(' ')
    this.fault = program.body.length === 0 ? errors[0]?.message : undefined
    this.unread = Symbol(file)
  }

  /** The value that the module declares or imports under a name. `default` is its default export. */
  get(name: string): unknown {
    // It is marked first, so that a value that refers to itself has an end.
    if (!this.named.has(name)) this.named.set(name, this.unread).set(name, this.declared(name))
    return this.named.get(name)
  }

  protected all<Type extends Node['type']>(type: Type): (Node & { type: Type })[] {
    return this.nodes.filter((node): node is Node & { type: Type } => node.type === type)
  }

  protected evaluate(node: Node | null | undefined): unknown {
    switch (node?.type) {
      case 'Literal':
        return 'regex' in node || 'bigint' in node ? this.unread : node.value
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : this.unread
      case 'UnaryExpression': {
        const value = this.evaluate(node.argument)
        return node.operator === '-' && typeof value === 'number' ? -value : this.unread
      }
      case 'Identifier':
        return this.get(node.name)
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.evaluate(node.expression)
      case 'ArrayExpression':
        return this.listWith(this.itemsOf(node.elements))
      case 'ObjectExpression':
        return Object.fromEntries(node.properties.flatMap((each) => this.fieldsOf(each)))
      case 'MemberExpression': {
        const [object, key] = [this.evaluate(node.object), keyOf(node.property, node.computed)]
        return isFields(object) && key !== undefined && Object.hasOwn(object, key) ? object[key] : this.unread
      }
      case 'CallExpression': {
        if (node.callee.type !== 'Identifier') return this.unread
        if (node.arguments.length === 0) return this.evaluate(node.callee)
        const given = WRAPPER.test(node.callee.name) && this.evaluate(node.arguments[0])
        return isFields(given) ? given : this.unread
      }
      default:
        return node && isFunction(node) && node.params.length === 0 ? this.returnedBy(node) : this.unread
    }
  }

  protected itemsOf(nodes: readonly (Node | null)[]): unknown[] {
    return nodes.flatMap((node) =>
      node?.type === 'SpreadElement' ? this.evaluate(node.argument) : [this.evaluate(node)],
    )
  }

  /** The value of a list that has these items, some of which may be unread. */
  protected listWith(items: unknown[]): unknown {
    return items
  }

  private fieldsOf(node: ESTree.ObjectPropertyKind): [string, unknown][] {
    if (node.type === 'SpreadElement') {
      const value = this.evaluate(node.argument)
      return isFields(value) ? Object.entries(value) : [[UNREAD_FIELDS, this.unread]]
    }
    const key = keyOf(node.key, node.computed)
    const isPlain = key !== undefined && !node.method && node.kind === 'init'
    return [[key ?? UNREAD_FIELDS, isPlain ? this.evaluate(node.value) : this.unread]]
  }

  private declared(name: string): unknown {
    if (name === 'default') {
      const exported =
        this.all('ExportDefaultDeclaration')[0]?.declaration ??
        this.all('AssignmentExpression').find(({ left }) => /^(?:module\.)?exports$/.test(pathOf(left)))?.right
      // The generator calls an exported function, so that may have parameters.
      return exported && isFunction(exported) ? this.returnedBy(exported) : this.evaluate(exported)
    }
    const [own, rival] = [...this.all('VariableDeclarator'), ...this.all('FunctionDeclaration')].filter(
      ({ id }) => id && pathOf(id) === name,
    )
    if (rival) return this.unread
    if (own) return own.type === 'VariableDeclarator' ? this.variable(name, own.init) : this.evaluate(own)
    for (const { source, specifiers } of this.all('ImportDeclaration')) {
      const found = specifiers.find(({ local }) => local.name === name)
      if (!found || found.type === 'ImportNamespaceSpecifier') continue
      const exported = found.type === 'ImportSpecifier' ? keyOf(found.imported, false) : undefined
      return this.imported(source.value)?.get(exported ?? 'default') ?? this.unread
    }
    return this.unread
  }

  private variable(name: string, start: Node | null): unknown {
    const assigned = this.all('AssignmentExpression').map(({ left }) => pathOf(left))
    const called = this.all('CallExpression').map(({ callee }) => pathOf(callee))
    if (assigned.includes(name) || CHANGES.some((change) => called.includes(`${name}.${change}`))) return this.unread
    const value = this.evaluate(start)
    const set = assigned
      .map((path) => path.split('.'))
      .filter((path) => path.length === 2 && path[0] === name && path[1])
    return isFields(value) ? { ...value, ...Object.fromEntries(set.map(([, key]) => [key, this.unread])) } : value
  }

  /** What a function gives, if it has one way out. */
  private returnedBy({ body }: FunctionNode): unknown {
    if (body?.type !== 'BlockStatement') return this.evaluate(body)
    const last = body.body.find(({ type }) => type === 'ReturnStatement' || BRANCH.test(type))
    return last?.type === 'ReturnStatement' ? this.evaluate(last.argument) : this.unread
  }
}

/** The name of a field, if it is written out. */
export function keyOf(key: Node, isComputed: boolean): string | undefined {
  return key.type === 'Literal' ? String(key.value) : key.type === 'Identifier' && !isComputed ? key.name : undefined
}

/** A name or a chain of fields, as `a.b.c`. Any other part of it is empty. */
export function pathOf(node: Node): string {
  if (node.type === 'MemberExpression') return `${pathOf(node.object)}.${keyOf(node.property, node.computed) ?? ''}`
  return node.type === 'Identifier' ? node.name : ''
}

/** Whether a value is one that only running the code would give. */
export function isUnread(value: unknown): value is symbol {
  return typeof value === 'symbol'
}

/** Whether all of a value was read. */
export function isRead(value: unknown): boolean {
  return !isUnread(value) && (typeof value !== 'object' || value === null || Object.values(value).every(isRead))
}

function isFunction(node: Node): node is FunctionNode {
  return /^(?:Arrow)?Function(?:Expression|Declaration)$/.test(node.type)
}
