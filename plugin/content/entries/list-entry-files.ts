import { join, sep } from 'node:path'
import { CreaseworkError } from '../../report/error.js'
import { realPath } from '../../files/paths.js'
import { listPublishable, type LeftOut } from '../../files/publishable.js'
import type { Project } from '../project.js'

/** The entry files below a folder, as paths within it, and the links that were not followed. */
interface Listing {
  realFolder: string
  paths: string[]
  /** The same files, by their absolute paths. */
  files: string[]
  warnings: CreaseworkError[]
  notes: CreaseworkError[]
}

/** The names of entries. */
export const ENTRY_FILE: RegExp = /\.(?:md|markdown|html)$/i

/** Lists a collection. A project that stands within it is no part of it. */
export function listEntryFiles(folder: string, { root }: Project): Listing {
  const listing = listPublishable(folder, {
    project: realPath(root),
    skips: (path, isFolder) => isFolder && join(folder, path) === root,
  })
  const fileAt = (path: string): string => folder + sep + path.replaceAll('/', sep)
  const paths = listing.paths.filter((path) => ENTRY_FILE.test(path))
  return {
    realFolder: listing.realFolder,
    paths,
    files: paths.map(fileAt),
    warnings: listing.leftOut.filter(mayHoldEntries).map(({ path, why }) => skippedLink(fileAt(path), why)),
    notes: listing.paths.filter((path) => /\.mdx$/i.test(path)).map((path) => skippedMdx(fileAt(path))),
  }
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
