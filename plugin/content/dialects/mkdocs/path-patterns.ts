import { escapeRegExp } from '../../../tree/escape.js'
import { listOf } from '../shared/values.js'

const WILDCARD = /\*\*\/|\*\*|[*?]|\[!?[\w.-]+\]|\\?[^]/g
const IN_GITIGNORE: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' }
const IN_SHELL: Record<string, string> = { '**/': '.*/', '**': '.*', '*': '.*', '?': '.' }

/** Whether a path is among those that the lines of a `.gitignore` name. The last line that fits it decides. */
export function gitignoreMatcher(written: unknown): (path: string) => boolean {
  const lines = listOf(written).flatMap((each) => String(each).split('\n'))
  const rules = lines.flatMap((typed) => {
    const line = typed.trim()
    const pattern = line.replace(/^!/, '')
    if (pattern === '' || line.startsWith('#')) return []
    const start = /\/./.test(pattern) ? '^' : '(?:^|/)'
    const end = pattern.endsWith('/') ? '/' : '(?:/|$)'
    const source = sourceOf(pattern.replace(/^\/|\/$/g, ''), IN_GITIGNORE)
    return [{ fits: new RegExp(start + source + end), isMatch: line === pattern }]
  })
  return (path) => rules.findLast(({ fits }) => fits.test(path))?.isMatch ?? false
}

/** A pattern for whole paths, in which a star also stands for slashes. */
export function shellPattern(glob: string): RegExp {
  return new RegExp(`^${sourceOf(glob, IN_SHELL)}$`)
}

function sourceOf(glob: string, wildcards: Record<string, string>): string {
  return glob.replace(WILDCARD, (piece) => {
    if (piece.length > 2 && piece[0] === '[') return piece.replace('[!', '[^')
    return wildcards[piece] ?? escapeRegExp(piece.at(-1)!)
  })
}
