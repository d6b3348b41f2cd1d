import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'

const UNTIDY = /[/\\]\.{0,2}(?:[/\\]|$)/

/** A path as it stands below a folder, with forward slashes, or `undefined` if it is not in there. */
export function pathWithin(folder: string, path: string): string | undefined {
  // Listings ask this of every file, and `relative` would resolve both paths each time.
  if (path.startsWith(folder + sep) && !UNTIDY.test(path)) return path.slice(folder.length + 1).replaceAll('\\', '/')
  const inner = relative(folder, path).replaceAll('\\', '/')
  return inner === '..' || inner.startsWith('../') || isAbsolute(inner) ? undefined : inner
}

/** A path with its links resolved, as far as it exists, and its letters in the case that the disk has. */
export function realPath(path: string): string {
  if (!existsSync(path)) return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  try {
    return realpathSync.native(path)
  } catch (error) {
    // Some drives of Windows, such as RAM disks, cannot answer the system's own call.
    if ((error as NodeJS.ErrnoException).code === 'EISDIR') return realpathSync(path)
    throw error
  }
}
