import type { Fields } from '../../shared/values.js'
import { isRead, Literals } from '../../shared/literals.js'

const FRONT_MATTER = /^\$?frontmatter((?:\??\.[\p{L}\p{N}_$]+|\[(?:\d+|'[^']*'|"[^"]*")\])*)$/u
const KEY = /[.[](?:['"](.*?)['"]|([^.?[\]]+))/g
const LONGEST = 2000
const WITH_BASE = /^withBase\((.*)\)$/s

/** The value of a Vue expression that is a literal or a field of the page's front matter, and else one that `isUnread`. */
export function valueOf(expression: string, frontMatter: Fields): unknown {
  const bare = expression.trim().replace(WITH_BASE, '$1')
  const path = FRONT_MATTER.exec(bare)?.[1]
  if (path === undefined) {
    // The parser is native, and brackets nested by the thousand would end the process.
    if (bare.length > LONGEST) return Symbol(bare)
    const value = new Literals('', `export default (${bare}\n)`).get('default')
    return isRead(value) ? value : Symbol(bare)
  }
  return Array.from(path.matchAll(KEY), ([, quoted, word]) => quoted ?? word!).reduce<unknown>(
    (value, key) => (Object.hasOwn(Object(value), key) ? (value as Fields)[key] : undefined),
    frontMatter,
  )
}

/** A value as Vue shows it. */
export function shown(value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  return typeof value === 'object' && value !== null ? JSON.stringify(value, null, 2) : String(value ?? '')
}
