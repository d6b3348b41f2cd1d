import { lstatSync, rmdirSync, type Dirent } from 'node:fs'
import { posix } from 'node:path'
import { itemAt } from '../../files/if-there.js'
import { isHtmlPath } from '../../pages/routes.js'
import { listTree } from './list-files.js'
import { removeFile, removeFolder, renamePath, retrying } from '../../files/retry.js'
import { makeParent } from './stage-file.js'

/**
 * Moves a staged site into a folder that cannot be swapped. Each file arrives whole, assets before the pages that name
 * them, and what is stale goes last. `isStale` judges the files that the new site does not have.
 */
export function replaceInPlace(
  staging: string,
  live: string,
  isLeftAlone: (path: string) => boolean,
  isStale: (path: string) => boolean,
): void {
  const old = listTree(live, isLeftAlone)
  const staged = listTree(staging)
  takeNewSpellings(live, old, staged.keys())
  const files = [...staged].flatMap(([path, item]) => (item.isDirectory() ? [] : path))
  const paths = files.sort((a, b) => Number(isHtmlPath(a)) - Number(isHtmlPath(b)))
  for (const path of paths) {
    // A file may have become a folder, or a folder a file.
    for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
      const parent = path.slice(0, end)
      if (old.get(parent)?.isDirectory() === false && old.delete(parent)) removeFile(`${live}/${parent}`)
    }
    if (old.get(path)?.isDirectory()) removeFolder(`${live}/${path}`)
    makeParent(`${live}/${path}`)
    renamePath(`${staging}/${path}`, `${live}/${path}`)
  }

  const current = new Set(paths)
  const emptied = new Set<string>()
  for (const [path, item] of [...old].sort(([a], [b]) => b.length - a.length)) {
    if (current.has(path) || !(item.isDirectory() ? emptied.has(path) : isStale(path))) continue
    try {
      if (lstatSync(`${live}/${path}`).isDirectory()) retrying(() => rmdirSync(`${live}/${path}`))
      else removeFile(`${live}/${path}`)
      emptied.add(path.slice(0, Math.max(0, path.lastIndexOf('/'))))
    } catch (error) {
      if (!/^(ENOTEMPTY|EEXIST|ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error
    }
  }
}

/** On a disk that ignores case, the old `About` is the new `about`: it is renamed, and must not go as stale. */
function takeNewSpellings(live: string, old: Map<string, Dirent>, paths: Iterable<string>): void {
  const fold = (path: string): string => path.normalize().toLowerCase()
  const spellings = new Map(Array.from(old.keys(), (path) => [fold(path), path]))
  for (const path of paths) {
    const before = spellings.get(fold(path))
    if (!before || old.has(path) || !itemAt(`${live}/${path}`)) continue
    const name = posix.basename(before)
    if (name !== posix.basename(path)) renamePath(`${live}/${posix.dirname(path)}/${name}`, `${live}/${path}`)
    old.set(path, old.get(before)!).delete(before)
  }
}
