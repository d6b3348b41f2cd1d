import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathWithin } from '../files/paths.js'

/** Why git cannot tell a date. */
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
  const rest = Object.entries(process.env).filter(([name]) => !OF_ONE_REPOSITORY.test(name))
  const env = { ...Object.fromEntries(rest), ...namedRepositoryOf(folder) }
  return (args, input) => run(args, folder, env, input)
}

/** The nearest folder that has a `.git`, from a folder upwards. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

/** A work tree with no `.git` of its own, as a deploy hook makes, is known only by `GIT_DIR`, which may be relative. */
function namedRepositoryOf(folder: string): NodeJS.ProcessEnv | undefined {
  const own = repositoryOf(folder)
  if (!process.env.GIT_DIR || (own && !process.env.GIT_WORK_TREE)) return undefined
  try {
    const answer = run(['rev-parse', '--absolute-git-dir', '--show-toplevel'], process.cwd(), process.env)
    const [GIT_DIR, GIT_WORK_TREE] = answer.split('\n') as [string, string]
    const holds = (path: string | undefined): boolean =>
      path !== undefined && pathWithin(GIT_WORK_TREE, path) !== undefined
    return holds(folder) && !holds(own) ? { GIT_DIR, GIT_WORK_TREE } : undefined
  } catch (error) {
    if (own) return undefined
    throw error
  }
}

function run(args: string[], cwd: string, env: NodeJS.ProcessEnv, input?: string): string {
  const options = { cwd, input, env: { ...env, LC_ALL: 'C' }, maxBuffer: Infinity, encoding: 'utf8' } as const
  const { status, stdout, stderr, error } = spawnSync('git', args, options)
  if (status === 0) return stdout
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new GitProblem('git is not installed', 'Install git, or write the dates in the front matter.')
  const reason = /^fatal: (.*)/m.exec(stderr)?.[1] ?? (error?.message || stderr.trim() || 'git failed')
  const trust = /git config .*safe\.directory.*/.exec(stderr)?.[0]
  throw new GitProblem(
    reason,
    trust
      ? `Another user owns the repository, as is usual in a container. If you trust it, run \`${trust}\`.`
      : 'Build in a git checkout, or write the dates in the front matter.',
  )
}
