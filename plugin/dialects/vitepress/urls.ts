import type { OldFiles } from '../old-files.js'
import { fieldsOf } from '../shared/values.js'
import type { Config } from './config.js'

/** Gives a page's new path, if it applies to it. */
type Rule = (path: string) => string | undefined

/** In the notation of path-to-regexp: `:name`, `:name(pattern)` or `(pattern)`, perhaps with `?`, `*` or `+`. */
const PART = /\\(.)|([/.]?)(?=:\w|\()(?::(\w+))?(?:\(((?:[^()\\]|\\.|\([^()]*\))+)\))?([?*+]?)|([^])/g

/** Gives the path that `rewrites` gives a page's file. The first rule that matches counts. */
export function rewriterFor({ fields, file }: Config, files: OldFiles): (path: string) => string {
  const rules = Object.entries(fieldsOf(fields.rewrites)).flatMap(([from, to]) => {
    if (typeof to !== 'string') return []
    try {
      return ruleFor(from, to)
    } catch {
      files.unsupported(file, ['rewrites', from], 'its pattern cannot be read, so it moves no page')
      return []
    }
  })
  return (path) => rules.reduce<string | undefined>((found, rule) => found ?? rule(path), undefined) ?? path
}

function ruleFor(from: string, to: string): Rule {
  const pattern = from.startsWith('^') ? new RegExp(from) : new RegExp(`^${sourceOf(from)}$`, 'i')
  return (path) => {
    const match = pattern.exec(path)
    if (!match) return undefined
    let unnamed = 0
    const filled = `/${to}`.replace(PART, (_, escaped?: string, lead?: string, name?: string, ...rest: string[]) => {
      if (lead === undefined) return escaped ?? rest[2]!
      const number = name ? undefined : unnamed++
      const value = match.groups ? match.groups[name ?? `$${number}`] : match[Number(name ?? number) + 1]
      return value ? lead + value : ''
    })
    return filled.replace(/^\/+/, '')
  }
}

function sourceOf(from: string): string {
  const literal = (text: string): string => text.replace(/[^\w/]/g, '\\$&')
  let unnamed = 0
  const parts = Array.from(from.matchAll(PART), ([, escaped, lead = '', name, own = '[^/]+?', count, other]) => {
    if (other === '{') throw new SyntaxError('Groups in braces are not read')
    if (count === undefined) return literal(escaped ?? other!)
    const values = /[*+]/.test(count) ? `(?:${own})(?:${literal(lead || '/')}(?:${own}))*` : own
    return `(?:${literal(lead)}(?<${name ?? `$${unnamed++}`}>${values}))${/[*?]/.test(count) ? '?' : ''}`
  })
  return parts.join('')
}

/** A route's URL. Hosts look for the page of an error at `/404.html`, whatever the other URLs are. */
export function pathOf(route: string, isClean: boolean): string {
  if (/(?:^|\/)index$/.test(route)) return `/${route.slice(0, -'index'.length)}`
  return isClean && route !== '404' ? `/${route}` : `/${route}.html`
}
