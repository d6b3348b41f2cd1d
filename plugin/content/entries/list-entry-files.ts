import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs'
import { sep } from 'node:path'
import { CreaseworkError } from '../../report/error.js'
import { unreadable } from '../files/read-text.js'
import { pathWithin, type Project } from '../project.js'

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

/** Lists a collection. Dotfiles are left out, and so is a link that leads to one or out of the project. */
export function listEntryFiles(folder: string, project: Project): Listing {
  let listing: Listing
  try {
    listing = { realFolder: realpathSync(folder), paths: [], files: [], warnings: [], notes: [] }
  } catch (error) {
    throw unreadable(folder, error)
  }
  const allowed = [listing.realFolder, realpathSync(project.root)]

  const visit = (inner: string, real: string, ancestors: string[]): void => {
    for (const item of readFolder(folder + sep + inner)) {
      const { name } = item
      if (name.startsWith('.') || name === 'node_modules') continue
      let target = real + sep + name
      let kind: Pick<Dirent, 'isDirectory' | 'isFile'> | undefined = item
      if (item.isSymbolicLink()) {
        kind = statSync(target, { throwIfNoEntry: false })
        if (kind && !kind.isDirectory() && !ENTRY_FILE.test(name)) continue
        if (kind) target = realpathSync(target)
        if (!kind || !allowed.some((each) => isPublishable(pathWithin(each, target)))) {
          const reason = `Skipped: this symbolic link leads ${kind ? 'out of the project, or to a dotfile' : 'nowhere'}`
          listing.warnings.push(
            new CreaseworkError(reason, { at: { file: folder + sep + inner + name }, code: 'refused-file' }),
          )
          continue
        }
      }
      if (kind.isFile() && ENTRY_FILE.test(name)) listing.paths.push(inner + name)
      else if (kind.isFile() && /\.mdx$/i.test(name)) listing.notes.push(skippedMdx(folder + sep + inner + name))
      else if (kind.isDirectory() && !ancestors.includes(target))
        visit(`${inner}${name}/`, target, [...ancestors, target])
    }
  }
  visit('', listing.realFolder, [listing.realFolder])
  listing.files = listing.paths.sort().map((path) => folder + sep + path.replaceAll('/', sep))
  return listing
}

/** Whether a path lies within its folder, and has no part that starts with a dot. */
export function isPublishable(inner: string | undefined): boolean {
  return inner !== undefined && !/(?:^|\/)\./.test(inner)
}

function skippedMdx(file: string): CreaseworkError {
  return new CreaseworkError('Skipped: an .mdx file is not read', {
    at: { file, line: 1 },
    hint: 'Rename it to .md, take out its imports, and give the collection `components` for its tags.',
    code: 'foreign-syntax',
  })
}

/** A folder's items, or the error that says why they cannot be had. */
export function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    throw unreadable(folder, error)
  }
}
