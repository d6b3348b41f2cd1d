import { join, sep } from 'node:path'
import { CreaseworkError } from '../../report/error.js'
import { realPath } from '../../files/paths.js'
import { listPublishable, type LeftOut } from '../../files/publishable.js'
import type { Project } from '../project.js'

/** The names of entries. */
export const ENTRY_FILE: RegExp = /\.(?:md|markdown|html)$/i

/** Lists a collection's files, each with its path in it, and reports those that are skipped. A project within it is no part of it. */
export function listEntryFiles(folder: string, project: Project): { file: string; path: string }[] {
  const { root } = project
  const skips = (path: string, isFolder: boolean): boolean => isFolder && join(folder, path) === root
  const { realFolder, paths, leftOut } = project.remember(folder, 'listing', () =>
    listPublishable(folder, { project: realPath(root), skips }),
  )
  project.contentFolders.add(realFolder)
  const fileAt = (path: string): string => folder + sep + path.replaceAll('/', sep)
  for (const { path, why } of leftOut.filter(mayHoldEntries)) project.warn(skippedLink(fileAt(path), why))
  for (const path of paths) if (/\.mdx$/i.test(path)) project.note(skippedMdx(fileAt(path)))
  return paths.filter((path) => ENTRY_FILE.test(path)).map((path) => ({ file: fileAt(path), path }))
}

function mayHoldEntries({ path, why, isFolder }: LeftOut): boolean {
  return why === 'link to nothing' || (why === 'link to outside' && (isFolder || ENTRY_FILE.test(path)))
}

function skippedLink(file: string, why: LeftOut['why']): CreaseworkError {
  const where = why === 'link to nothing' ? 'nowhere' : 'out of the project, or to a dotfile'
  return new CreaseworkError(`Skipped: this symbolic link leads ${where}`, { at: { file }, code: 'refused-file' })
}

function skippedMdx(file: string): CreaseworkError {
  return new CreaseworkError('Skipped: an .mdx file is not read', {
    at: { file, line: 1 },
    hint: 'Rename it to .md, take out its imports, and give the collection `components` for its tags.',
    code: 'foreign-syntax',
  })
}
