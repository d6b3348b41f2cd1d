import { lstatSync, renameSync, rmdirSync, rmSync } from 'node:fs'
import { isHtmlPath } from '../pages/routes.js'
import { listFiles, listTree } from './list-files.js'
import { makeParent } from './stage-file.js'

/**
 * Moves a staged site into a folder that cannot be swapped. Each file arrives whole, assets before the pages that name
 * them, and what is stale goes last. `isStale` judges the files that the new site does not have.
 */
export function replaceInPlace(
  staging: string,
  live: string,
  isOurs: (path: string) => boolean,
  isStale: (path: string) => boolean,
): void {
  const old = listTree(live, isOurs)
  const paths = listFiles(staging).sort((a, b) => Number(isHtmlPath(a)) - Number(isHtmlPath(b)))
  for (const path of paths) {
    // A file may have become a folder, or a folder a file.
    for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
      const parent = path.slice(0, end)
      if (old.get(parent)?.isDirectory() === false && old.delete(parent)) rmSync(`${live}/${parent}`)
    }
    if (old.get(path)?.isDirectory()) rmSync(`${live}/${path}`, { recursive: true })
    makeParent(`${live}/${path}`)
    renameSync(`${staging}/${path}`, `${live}/${path}`)
  }

  const current = new Set(paths)
  const emptied = new Set<string>()
  for (const [path, item] of [...old].reverse()) {
    if (current.has(path) || !(item.isDirectory() ? emptied.has(path) : isStale(path))) continue
    try {
      if (lstatSync(`${live}/${path}`).isDirectory()) rmdirSync(`${live}/${path}`)
      else rmSync(`${live}/${path}`)
      emptied.add(path.slice(0, Math.max(0, path.lastIndexOf('/'))))
    } catch (error) {
      if (!/^(ENOTEMPTY|EEXIST|ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error
    }
  }
}
