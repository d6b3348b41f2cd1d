import { posix } from 'node:path'
import { isUnderGlob } from '../../shared/globs.js'
import { listOf } from '../../shared/values.js'

/** Whether a file is among those that the lines of a `.gitignore` name. The last line that fits it decides. */
export function gitignoreMatcher(written: unknown): (path: string) => boolean {
  const lines = listOf(written).flatMap((each) => String(each).split('\n'))
  const rules = lines.flatMap((typed) => {
    const line = typed.trim()
    const pattern = line.replace(/^!/, '')
    if (pattern === '' || line.startsWith('#')) return []
    const glob = pattern.replace(/^\/|\/$/g, '').replace(/[{}]/g, '\\$&')
    const fits = (path: string): boolean => {
      const named = pattern.endsWith('/') ? posix.dirname(path) : path
      return named !== '.' && isUnderGlob(named, /\/./.test(pattern) ? glob : `**/${glob}`)
    }
    return [{ fits, isMatch: line === pattern }]
  })
  return (path) => rules.findLast(({ fits }) => fits(path))?.isMatch ?? false
}
