import { createRequire } from 'node:module'

let anyAscii: ((text: string) => string) | undefined

/** A character as ASCII spells it. The library is large, and is loaded for the first one that needs it. */
export function inAscii(character: string): string {
  if (/^\p{ASCII}*$/u.test(character)) return character
  anyAscii ??= (createRequire(import.meta.url)('any-ascii') as typeof import('any-ascii')).default
  return anyAscii(character)
}
