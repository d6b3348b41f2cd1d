import type { Location } from './location.js'

/** A captured stack. The engine formats it only when `stack` is read, so capturing is cheap. */
export interface CallSite {
  stack?: string | undefined
}

const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/
// Our frames name the compiled files, or with source maps on, the sources beside them.
const OWN_FOLDERS = ['.', '../plugin/'].map((folder) => pathOf(new URL(folder, import.meta.url).href))

/** Remembers who is calling, for an error that may come later. */
export function captureCallSite(): CallSite {
  const site: CallSite = {}
  Error.captureStackTrace(site, captureCallSite)
  return site
}

/** The frames of a stack that lie in the user's own code, innermost first. */
export function userFrames({ stack }: CallSite): Location[] {
  return (stack ?? '').split('\n').flatMap((row) => {
    const [, name, line, column] = FRAME.exec(row) ?? []
    if (!name) return []
    const file = pathOf(name)
    const isUsers =
      /^(\/|\w:\/)/.test(file) &&
      !OWN_FOLDERS.some((folder) => file.startsWith(folder)) &&
      !file.includes('/node_modules/')
    return isUsers ? [{ file, line: Number(line), column: Number(column) }] : []
  })
}

function pathOf(name: string): string {
  if (!name.startsWith('file:')) return name.replaceAll('\\', '/')
  return decodeURIComponent(new URL(name).pathname).replace(/^\/(?=\w:)/, '')
}
