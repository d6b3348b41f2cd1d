import { existsSync, lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

/** A path with its links resolved, as far as it exists, and its letters in the case that the disk has. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : join(realPath(dirname(path)), basename(path))
}

/** What is at a path, without following a link there. A file where the path has a folder counts as nothing. */
export function itemAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** Follows paths as the system does, and remembers the folders, which a site's files share by the thousand. */
export class PathWalker {
  private readonly folders = new Map<string, string[]>()

  /** Where each link on the way to a path really is, and last, where the path leads. Losing any of them breaks it. */
  stopsOf(path: string): string[] {
    const folder = dirname(path)
    if (folder === path) return [path]
    if (!this.folders.has(folder)) this.folders.set(folder, this.stopsOf(folder))
    const before = this.folders.get(folder)!
    const links = before.slice(0, -1)
    const here = join(before.at(-1)!, basename(path))
    const item = itemAt(here)
    if (!item?.isSymbolicLink()) return [...links, item?.isDirectory() ? realPath(here) : here]
    // A circle of links leads nowhere.
    return [...links, here, ...(existsSync(here) ? this.stopsOf(resolve(dirname(here), readlinkSync(here))) : [])]
  }
}
