import { createRequire } from 'node:module'
import type picomatch from 'picomatch'

const matchers = new Map<string, (path: string) => boolean>()

/** Whether a path fits a glob, in which `*` stays within a folder and `**` does not. Dots are not special. */
export function matchesGlob(path: string, glob: string): boolean {
  if (!/[*?[{\\]/.test(glob)) return path === glob
  if (!matchers.has(glob)) {
    // Most sites have no glob, and need not load it.
    const compile = createRequire(import.meta.url)('picomatch') as typeof picomatch
    matchers.set(glob, compile(glob, { dot: true, nonegate: true, noextglob: true, strictSlashes: true }))
  }
  return matchers.get(glob)!(path)
}
