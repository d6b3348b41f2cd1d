import { realpathSync, statSync, type Dirent } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { isPublishable, readFolder } from '../entries/list-entry-files.js'
import { unreadable } from '../files/read-text.js'
import { pathWithin, type Project } from '../project.js'

/** What a project has beside the folders that Vite knows of. */
const PROJECT_FILE =
  /^(?:package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?|tsconfig\.json|.*\.before-creasework)$/
const NEVER = /^(?:\.|node_modules$)/

/** The files below a folder, by their sorted paths within it, and the links that lead where nothing may be published from. */
export function listOldFiles(
  folder: string,
  project: Project,
  skips: (path: string) => boolean,
): { paths: string[]; refused: string[] } {
  const paths: string[] = []
  const refused: string[] = []
  const top = realFolderOf(folder)
  const allowed = [top, realpathSync(project.root)]
  const own = new Set([project.root, ...project.ownPaths])

  const visit = (inner: string, real: string, ancestors: readonly string[]): void => {
    const here = join(folder, inner)
    const isRoot = resolve(here) === project.root
    for (const item of readFolder(here)) {
      const { name } = item
      if (NEVER.test(name) || (isRoot && PROJECT_FILE.test(name))) continue
      let target = real + sep + name
      let kind: Pick<Dirent, 'isDirectory' | 'isFile'> | undefined = item
      if (item.isSymbolicLink()) {
        kind = statSync(target, { throwIfNoEntry: false })
        if (kind) target = realpathSync(target)
        if (!kind || !allowed.some((each) => isPublishable(pathWithin(each, target)))) {
          refused.push(inner + name)
          continue
        }
      }
      if ((isRoot || kind.isDirectory()) && own.has(join(here, name))) continue
      if (kind.isFile()) paths.push(inner + name)
      else if (kind.isDirectory() && !ancestors.includes(target) && !skips(inner + name))
        visit(`${inner}${name}/`, target, [...ancestors, target])
    }
  }
  visit('', top, [top])
  return { paths: paths.sort(), refused }
}

/** A folder's real path, or the error that says why it has none. */
export function realFolderOf(folder: string): string {
  try {
    return realpathSync(folder)
  } catch (error) {
    throw unreadable(folder, error)
  }
}
