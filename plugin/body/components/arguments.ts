import { decodeHTMLAttribute } from 'entities/decode'
import type { Call } from './component.js'

const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"|'([^']*)'`
const ARGUMENT = new RegExp(String.raw`(?:([^\s"'=]+)\s*=\s*)?(?:${QUOTED}|(\S+))`, 'gs')

/**
 * The arguments between a directive's braces or in a tag. A word by itself is positional in a directive, where `#a` and
 * `.b` are an id and a class. In a tag it is an empty attribute, as in HTML.
 */
export function parseArguments(written: string, isTag: boolean): Pick<Call, 'attrs' | 'args'> {
  const attrs = new Map<string, string>()
  const args: string[] = []
  for (const [, name, doubleQuoted, singleQuoted, word] of written.matchAll(ARGUMENT)) {
    const unquoted = isTag ? doubleQuoted : doubleQuoted?.replace(/\\(["\\])/g, '$1')
    const value = decodeHTMLAttribute(unquoted ?? singleQuoted ?? word!)
    if (name !== undefined) attrs.set(name, value)
    else if (word !== undefined && isTag) attrs.set(word, '')
    else if (word && /^#[\w-]+$/.test(word)) attrs.set('id', word.slice(1))
    else if (word && /^(?:\.[a-z_-][\w-]*)+$/i.test(word))
      attrs.set('class', `${attrs.get('class') ?? ''}${word.replaceAll('.', ' ')}`.trim())
    else args.push(value)
  }
  return { attrs: Object.fromEntries(attrs), args }
}
