import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { pathWithin, realPath } from '../../files/paths.js'
import { bytesAt, gitIn, GitProblem } from '../../files/run-git.js'
import { usageError } from '../../report/error.js'

/** A project's files as they were. */
export interface EarlierSources {
  /** For a message: `at HEAD`, or `in ../old`. */
  readonly where: string
  /** Whether it is the whole project, so that a file which it lacks is new. */
  readonly isCommit: boolean
  bytesOf(this: void, file: string): Buffer | undefined
  /** The modules that have been edited or deleted since, as far as that is known. */
  changedModules(this: void): string[]
}

const OR_A_FOLDER = 'Or give --since a folder that holds the mock-ups as they were.'

/** The sources in a folder, if there is one of that name, and else at a git ref. */
export function earlierSources(since: string, root: string): EarlierSources {
  if (statSync(since, { throwIfNoEntry: false })?.isDirectory() && !isRefToo(since, root)) return inFolder(since, root)
  const commit = commitOf(since, root)
  const changedModules = (): string[] =>
    gitIn(root)(['diff', '--name-only', '-z', '--relative', '--no-renames', '--diff-filter=DM', commit, '--'])
      .split('\0')
      .flatMap((path) => (/\.[cm]?[jt]sx?$/.test(path) ? join(root, path) : []))
  return { where: `at ${since}`, isCommit: true, bytesOf: (file) => bytesAt(commit, realPath(file)), changedModules }
}

/** The folder is a copy of the project, or of any folder around the mock-ups. */
function inFolder(folder: string, root: string): EarlierSources {
  const bytesOf = (file: string): Buffer | undefined => {
    const parts = (pathWithin(root, file) ?? relative(dirname(root), file)).split(/[/\\]/)
    // A copy that has the file's top folder is the whole project's, and has the file at its own path or nowhere.
    const starts = parts.length > 1 && existsSync(join(folder, parts[0]!)) ? [0] : [...parts.keys()].slice(0, 2)
    const found = starts.map((start) => join(folder, ...parts.slice(start))).find((path) => existsSync(path))
    return found && statSync(found).isFile() ? readFileSync(found) : undefined
  }
  return { where: `in ${folder}`, isCommit: false, bytesOf, changedModules: () => [] }
}

/** A branch may be called `docs` or `site`, as a folder of the project is. `./docs` is always the folder. */
function isRefToo(since: string, root: string): boolean {
  try {
    return !since.startsWith('.') && pathWithin(root, resolve(since)) !== undefined && Boolean(commitOf(since, root))
  } catch {
    return false
  }
}

function commitOf(ref: string, root: string): string {
  let git: ReturnType<typeof gitIn>
  let isShallow: boolean
  try {
    git = gitIn(root)
    isShallow = git(['rev-parse', '--is-shallow-repository']).trim() === 'true'
  } catch (error) {
    if (!(error instanceof GitProblem)) throw error
    throw usageError(
      `--since ${ref} is no folder, and git cannot be asked: ${error.message}`,
      `${error.hint} ${OR_A_FOLDER}`,
    )
  }
  try {
    return git(['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`]).trim()
  } catch {
    const cure = isShallow
      ? 'This clone is shallow. Run `git fetch --unshallow`, or in GitHub Actions give the checkout `fetch-depth: 0`.'
      : 'Name a commit, a tag or a branch, such as HEAD or origin/main, and run `git fetch` if it is a remote one.'
    throw usageError(`--since ${ref} is no folder, and git has no such commit`, `${cure} ${OR_A_FOLDER}`)
  }
}
