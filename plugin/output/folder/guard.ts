import { existsSync, readlinkSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { itemAt } from '../../files/if-there.js'
import { pathWithin, realPath } from '../../files/paths.js'
import { CreaseworkError } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { firstFiles } from './list-files.js'
import { PathWalker } from './path-walker.js'

/** What a command must not write over. */
interface Sources {
  root: string
  /** What was read. The output may hold none of it, nor a link on the way to it. */
  files: Iterable<string>
  /** The folders of views, mock-ups and entries. The output may lie in one only under a name that starts with a dot. */
  folders: Iterable<string>
  /** The folders of which every file may be read, so that the output may not lie in them at all. */
  wholeFolders: Iterable<string>
}

const OWN_FOLDER = 'Give the output a folder of its own, such as dist.'
const KEPT_IN_ROOT = ['node_modules', '.git', '.creasework']

/** Refuses a path at which no command may write a folder: a file, a link that leads nowhere, or a part of git's own. */
export function checkWritable(folder: string): void {
  for (const path of withAncestors(folder)) {
    if (existsSync(path) && !statSync(path).isDirectory())
      refuse(folder, path === folder ? 'is a file' : `cannot be made, since ${showPath(path)} is a file`)
    if (existsSync(path) || !itemAt(path)) continue
    const link = `a symbolic link to ${readlinkSync(path)}, which does not exist`
    const reason = path === folder ? `is ${link}` : `lies below ${showPath(path)}, ${link}`
    refuse(folder, reason, 'Create the folder that the link names, or remove the link.')
  }
  const repository = withAncestors(realPath(folder)).find(isGitFolder)
  if (repository) refuse(folder, `lies in git's own folder, ${showPath(repository)}`)
}

/** Refuses an output folder that holds any of the sources, or lies among them, by whatever links. */
export function checkOutFolder(folder: string, { root, files, folders, wholeFolders }: Sources): void {
  checkWritable(folder)
  const real = realPath(folder)
  const walker = new PathWalker()
  const holds = (path: string): boolean => walker.stopsOf(path).some((stop) => pathWithin(real, stop) !== undefined)
  const refuseToHold = (path: string): never =>
    refuse(folder, `contains the sources (${showPath(path)}), which a build would remove`)

  if (holds(root)) refuseToHold(root)
  if (existsSync(real))
    for (const file of files) if (holds(file) && itemAt(file)?.isDirectory() === false) refuseToHold(file)
  for (const name of KEPT_IN_ROOT) if (holds(join(root, name))) refuseToHold(join(root, name))

  const whole = new Set(wholeFolders)
  for (const source of new Set([...whole, ...folders])) {
    const realSource = realPath(source)
    // Every output within the project lies in a folder that holds the project.
    if (pathWithin(realSource, realPath(root)) !== undefined) continue
    if (holds(source)) refuseToHold(existsSync(source) ? join(source, firstFiles(source, 1)[0] ?? '') : source)
    const inner = pathWithin(realSource, real)
    if (inner === undefined || (!whole.has(source) && /(?:^|\/)\./.test(inner))) continue
    const [held] = existsSync(real) ? firstFiles(real, 1) : []
    const example = held ? `, and holds ${showPath(join(source, inner, held))}` : ''
    refuse(folder, `lies among the sources in ${showPath(source)}${example}`)
  }
}

function withAncestors(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withAncestors(dirname(path))]
}

/** A bare repository, or one that was made with `--separate-git-dir`, may have any name. */
function isGitFolder(path: string): boolean {
  return /^\.git$/i.test(basename(path)) || ['HEAD', 'objects', 'refs'].every((name) => existsSync(join(path, name)))
}

function refuse(folder: string, reason: string, hint = OWN_FOLDER): never {
  throw new CreaseworkError(`The output folder ${showPath(folder)} ${reason}`, { at: null, hint, code: 'output' })
}
