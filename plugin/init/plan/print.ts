import type { Expr, Parameter } from './expression.js'

/** The code of an expression, with brackets around every operation. `formatted` lays it out, and drops the needless ones. */
export function print(expr: Expr): string {
  const items = (all: readonly Expr[], keys: (string | undefined)[] = []): string =>
    all.map((item, index) => itemOf(item, keys[index])).join(', ')
  switch (expr.kind) {
    case 'literal':
      if (typeof expr.value === 'number') return `(${expr.value})`
      return typeof expr.value === 'string' ? quote(expr.value) : String(expr.value)
    case 'name':
      return expr.name
    case 'member': {
      const { key, isOptional } = expr
      const name = key.kind === 'literal' && typeof key.value === 'string' && isPlainKey(key.value) && key.value
      return print(expr.of) + (isOptional ? '?.' : name ? '.' : '') + (name || `[${print(key)}]`)
    }
    case 'call':
      return `${print(expr.of)}${expr.type ? `<${expr.type}>` : ''}(${items(expr.items)})`
    case 'prefix':
      return expr.operator === '...' ? `...${print(expr.of)}` : `(${expr.operator}${print(expr.of)})`
    case 'binary':
      return `(${print(expr.left)} ${expr.operator} ${print(expr.right)})`
    case 'choice':
      return `(${print(expr.test)} ? ${print(expr.yes)} : ${print(expr.no)})`
    case 'text':
      return `\`${expr.texts.map(inTemplate).reduce((all, text, at) => `${all}\${${print(expr.items[at - 1]!)}}${text}`)}\``
    case 'list':
      return `[${items(expr.items)}]`
    case 'record':
      return `({ ${items(expr.items, expr.keys)} })`
    case 'function':
      return `((${expr.parameters.map(parameterOf).join(', ')}) => ${print(expr.body)})`
  }
}

/** A string literal. Spaces that look like others are spelled out. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u00A0\u2028\u2029]/g, (sign) => `\\u{${sign.charCodeAt(0).toString(16)}}`)
}

/** The key of a field, which needs quotes unless it could follow a dot. */
export function keyFor(name: string): string {
  return isPlainKey(name) ? name : quote(name)
}

/** Whether a key may follow a dot. */
export function isPlainKey(key: string): boolean {
  return /^[a-z_]\w*$/i.test(key)
}

/** The TypeScript type of all of some plain data. A field that some objects lack is optional. */
export function typeOf(values: readonly unknown[]): string {
  const given = values.filter((value) => value !== undefined && value !== null)
  const kindOf = (of: unknown): string => (Array.isArray(of) ? 'list' : of instanceof Date ? 'Date' : typeof of)
  const objects = given.filter((value) => kindOf(value) === 'object') as Record<string, unknown>[]
  const members = [...new Set(objects.flatMap(Object.keys))].map((name) => {
    const own = objects.map((each) => (Object.hasOwn(each, name) ? each[name] : undefined))
    return `${keyFor(name)}${own.includes(undefined) ? '?' : ''}: ${typeOf(own)}`
  })
  const items = given.filter(Array.isArray).flat()
  const typeFor = (kind: string): string =>
    kind === 'list' ? `(${typeOf(items)})[]` : kind === 'object' ? `{ ${members.join('; ')} }` : kind
  return [...new Set(given.map(kindOf))].map(typeFor).join(' | ') || 'string'
}

/** The line that imports some names, if there are any. Those in title case are types. */
export function importOf(names: readonly string[], from: string): string {
  const isType = (name: string): boolean => /^[A-Z][a-z]/.test(name)
  const [values, types] = [names.filter((name) => !isType(name)).sort(), names.filter(isType).sort()]
  const list = values[0] ? `{ ${[...values, ...types.map((name) => `type ${name}`)]} }` : `type { ${types} }`
  return names[0] ? `import ${list} from '${from}'` : ''
}

function itemOf(item: Expr, key: string | undefined): string {
  const comment = item.comment ? `\n// ${item.comment.replace(/\s+/g, ' ')}\n` : ''
  const isBare = key === undefined || (item.kind === 'name' && item.name === key)
  return comment + (isBare ? '' : `${keyFor(key)}: `) + print(item)
}

function parameterOf({ names, isObject, type }: Parameter): string {
  return (isObject ? `{ ${names.join(', ')} }` : names[0]) + (type ? `: ${type}` : '')
}

function inTemplate(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, (sign) => (sign === '\\"' ? '"' : sign[1] ? sign : `\\${sign}`))
}
