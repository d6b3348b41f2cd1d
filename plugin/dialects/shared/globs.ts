import { createRequire } from 'node:module'
import type picomatch from 'picomatch'

const PIECE = /(?<=^|\/)\*\*\/|\*+|\[!?\]?[^\]]*\]|\\.|./gsu

const matchers = new Map<string, (path: string) => boolean>()

/** Whether a path fits a glob, in which `*` stays within a folder and `**` does not. Dots are not special. */
export function matchesGlob(path: string, glob: string): boolean {
  if (!/[*?[{\\]/.test(glob)) return path === glob
  if (!matchers.has(glob)) {
    // Most sites have no glob, and need not load it.
    const compile = createRequire(import.meta.url)('picomatch') as typeof picomatch
    matchers.set(
      glob,
      compile(glob.replace(/(?<!\\)[()|]/g, '\\$&'), {
        dot: true,
        nonegate: true,
        noextglob: true,
        strictSlashes: true,
      }),
    )
  }
  return matchers.get(glob)!(path)
}

/** Whether a path, or a folder that it lies in, fits such a glob. */
export function isUnderGlob(path: string, glob: string): boolean {
  return matchesGlob(path, glob) || (path.includes('/') && isUnderGlob(path.slice(0, path.lastIndexOf('/')), glob))
}

/** The pattern of a glob in which `*` and `?` match a slash too. A malformed one has none. */
export function widePattern(glob: string): RegExp | undefined {
  let depth = 0
  const source = glob.replace(PIECE, (piece) => {
    if (piece === '**/') return '(?:.*/)?'
    if (piece[0] === '*') return '.*'
    if (piece === '?') return '.'
    if (piece[0] === '[') return piece.replace(/\\|\](?!$)/g, '\\$&').replace(/^\[!/, '[^')
    if (piece === '{' || piece === '}') depth += piece === '{' ? 1 : -1
    if (piece === '{') return '(?:'
    if (piece === '}') return ')'
    if (piece === ',' && depth > 0) return '|'
    return piece.replace(/^\\(?=.)/, '').replace(/[^\w\P{ASCII}]/u, '\\$&')
  })
  try {
    return depth === 0 ? new RegExp(`^${source}$`, 's') : undefined
  } catch {
    return undefined
  }
}

/** The same as Python's and Ruby's `fnmatch` read it, with no braces, and two stars as one. */
export function fnmatchPattern(glob: string): RegExp | undefined {
  return widePattern(glob.replace(/\*+/g, '*').replace(/[{}]/g, '\\$&'))
}
