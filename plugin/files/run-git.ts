import { existsSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { pathWithin } from './paths.js'

/** Why git cannot answer, and what would let it. */
export class GitProblem extends Error {
  constructor(
    reason: string,
    readonly hint: string,
  ) {
    super(reason)
  }
}

/** Git sets these for a hook, where they are true of one repository and one working folder. */
const OF_ONE_REPOSITORY =
  /^GIT_(?:(?:COMMON_)?DIR|(?:IMPLICIT_)?WORK_TREE|PREFIX|(?:INDEX|GRAFT|SHALLOW)_FILE|\w*OBJECT_DIRECTOR\w+|\w+_PATHSPECS)$/

/** Gives a function that runs git in a folder, for the repository that holds it. It gives what git prints, or throws a `GitProblem`. */
export function gitIn(folder: string): (args: string[], input?: string) => string {
  const env = environmentFor(folder)
  return (args, input) => run(args, folder, env, input).toString()
}

/** What some questions to git give, or why it cannot answer. */
export function orProblem<Result>(ask: () => Result): Result | GitProblem {
  try {
    return ask()
  } catch (error) {
    if (error instanceof GitProblem) return error
    throw error
  }
}

/** A file's bytes at a commit, if it was there. */
export function bytesAt(commit: string, file: string): Buffer | undefined {
  let folder = dirname(file)
  while (!existsSync(folder)) folder = dirname(folder)
  const path = relative(folder, file).split(sep).join('/')
  const bytes = orProblem(() => run(['cat-file', 'blob', `${commit}:./${path}`], folder, environmentFor(folder)))
  return bytes instanceof GitProblem ? undefined : bytes
}

/** The nearest folder that has a `.git`, from a folder upwards. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

function environmentFor(folder: string): NodeJS.ProcessEnv {
  const rest = Object.entries(process.env).filter(([name]) => !OF_ONE_REPOSITORY.test(name))
  return { ...Object.fromEntries(rest), ...namedRepositoryOf(folder) }
}

/** A work tree with no `.git` of its own, as a deploy hook makes, is known only by `GIT_DIR`, which may be relative. */
function namedRepositoryOf(folder: string): NodeJS.ProcessEnv | undefined {
  const own = repositoryOf(folder)
  if (!process.env.GIT_DIR || (own && !process.env.GIT_WORK_TREE)) return undefined
  try {
    const answer = run(['rev-parse', '--absolute-git-dir', '--show-toplevel'], process.cwd(), process.env)
    const [GIT_DIR, GIT_WORK_TREE] = answer.toString().split('\n') as [string, string]
    const holds = (path: string | undefined): boolean =>
      path !== undefined && pathWithin(GIT_WORK_TREE, path) !== undefined
    return holds(folder) && !holds(own) ? { GIT_DIR, GIT_WORK_TREE } : undefined
  } catch (error) {
    if (own) return undefined
    throw error
  }
}

function run(args: string[], cwd: string, env: NodeJS.ProcessEnv, input?: string): Buffer {
  const options = { cwd, input, env: { ...env, LC_ALL: 'C' }, maxBuffer: Infinity }
  // Few builds ask git, and loading this would cost all of them.
  const { spawnSync } = process.getBuiltinModule('child_process')
  const { status, stdout, stderr: said, error } = spawnSync('git', args, options)
  const stderr = String(said ?? '')
  if (status === 0) return stdout
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new GitProblem('git is not installed', 'Install git.')
  const reason = /^fatal: (.*)/m.exec(stderr)?.[1] ?? (error?.message || stderr.trim() || 'git failed')
  const trust = /git config .*safe\.directory.*/.exec(stderr)?.[0]
  throw new GitProblem(
    reason,
    trust
      ? `Another user owns the repository, as is usual in a container. If you trust it, run \`${trust}\`.`
      : 'Work in a git checkout.',
  )
}
