import { existsSync, readlinkSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { itemAt } from '../../files/if-there.js'
import { realPath } from '../../files/paths.js'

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
