import { realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import { gitIn, GitProblem, orProblem, repositoryOf } from '../../files/run-git.js'
import { getOrMake } from '../../tree/get-or-make.js'
import type { Project } from '../project.js'

/** A commit's author's date, in ISO 8601 with its offset; or why it is not known; or nothing, for a file with no commit. */
type Answer = string | GitProblem | undefined

interface Commit {
  id: string
  date: string | GitProblem
  parents: string[]
  /** For each parent, the paths that differ from it. A first commit has one set, of all its paths. */
  changes: Set<string>[]
}

const SHALLOW = new GitProblem(
  'this is a shallow clone',
  'Run `git fetch --unshallow`. In GitHub Actions, give the checkout `fetch-depth: 0`.',
)
// These two are plumbing, whose output no setting of the user's changes.
const COMMITS = 'rev-list --topo-order --format=%P%n%aI%x20%D --ignore-missing HEAD --'.split(' ')
const CHANGES = 'diff-tree --stdin --always --root -r -z --relative --name-only -- .'.split(' ')
const ADDITION =
  '--literal-pathspecs -c log.showSignature=false -c log.showRoot=true log --diff-filter=A --follow -1 --format=%aI%x20%D --'

/** The history of a folder, which the dev server keeps until a file comes or goes. */
export function historyOf(folder: string, project: Project): GitHistory {
  return project.remember(folder, 'git history', () => new GitHistory(folder))
}

/** What git knows of the files in and around a folder. It reads the history of each repository, such as a submodule, once. */
export class GitHistory {
  private readonly realFolder: string
  private readonly folders = new Map<string, { real: string; scope: string }>()
  private readonly scopes = new Map<string, Map<string, Answer> | GitProblem>()

  constructor(folder: string) {
    this.realFolder = realpathSync(folder)
  }

  /** What `git log -1 -- FILE` gives in the file's folder. */
  lastChangeOf(file: string): Answer {
    const { real, scope } = this.locate(dirname(file))
    const dates = getOrMake(this.scopes, scope, () => orProblem(() => lastChanges(commitsIn(scope))))
    return dates instanceof GitProblem
      ? dates
      : dates.get(pathWithin(scope, join(real, basename(file)))?.normalize() ?? '')
  }

  /** When a file was added, under whatever name. */
  additionOf(file: string): Answer {
    // In a repository with no commit, `git log` fails.
    if (this.lastChangeOf(file) === undefined) return undefined
    const { real } = this.locate(dirname(file))
    return orProblem(() => dateOf(gitIn(real)([...ADDITION.split(' '), basename(file)]).trim()) || undefined)
  }

  /** The folder whose history has a file's, if that is not our own: another repository, or where a link leads. */
  otherScopeOf(file: string): string | undefined {
    const { scope } = this.locate(dirname(file))
    return scope === this.realFolder ? undefined : scope
  }

  private locate(folder: string): { real: string; scope: string } {
    return getOrMake(this.folders, folder, () => {
      const real = realpathSync(folder)
      const top = repositoryOf(real)
      const isOwn = pathWithin(this.realFolder, real) !== undefined && !(top && pathWithin(this.realFolder, top))
      return { real, scope: isOwn ? this.realFolder : (top ?? real) }
    })
  }
}

/** Where a shallow clone's history ends, one commit seems to add every file. */
function dateOf(dateAndNames: string): string | GitProblem {
  return / grafted(?:,|$)/.test(dateAndNames) ? SHALLOW : dateAndNames.replace(/ .*/, '')
}

/** Every commit, each before its parents, with what it changed below a folder. */
function commitsIn(folder: string): Commit[] {
  const git = gitIn(folder)
  const commits = Array.from(git(COMMITS).matchAll(/^commit (\w+)\n(.*)\n(.*)/gm), (match): Commit => {
    const [, id = '', parents = '', date = ''] = match
    return { id, date: dateOf(date), parents: parents ? parents.split(' ') : [], changes: [] }
  })
  const pairs = commits.flatMap((commit) =>
    (commit.parents.length > 0 ? commit.parents : ['']).map((parent) => ({
      commit,
      line: `${commit.id} ${parent}`.trim(),
    })),
  )
  let next = 0
  let paths = new Set<string>()
  // The answer to each line is the commit's id, and then the paths.
  for (const word of git(CHANGES, pairs.map(({ line }) => `${line}\n`).join('')).split('\0')) {
    const commit = pairs[next]?.commit
    if (word === commit?.id) {
      commit.changes.push((paths = new Set()))
      next++
    } else if (word) paths.add(word.normalize())
  }
  return commits
}

/**
 * Follows all files down the history at once, as `git log` follows one: to the first parent that has the same file. A
 * commit that has no such parent made it. One `git log` for the whole folder would name changes that a merge threw away.
 */
function lastChanges(commits: readonly Commit[]): Map<string, Answer> {
  const dates = new Map<string, Answer>()
  const all = new Set<string>()
  for (const { changes } of commits) for (const paths of changes) for (const path of paths) all.add(path)
  const waiting = new Map([[commits[0]?.id, all]])
  const pass = (paths: Set<string>, id: string): void => {
    const others = waiting.get(id) ?? new Set()
    const [larger, smaller] = paths.size > others.size ? [paths, others] : [others, paths]
    for (const path of smaller) larger.add(path)
    waiting.set(id, larger)
  }
  for (const { id, date, parents, changes } of commits) {
    const paths = waiting.get(id)
    if (!paths) continue
    for (const path of changes[0] ?? []) {
      if (!paths.delete(path)) continue
      const source = parents.find((_, index) => !changes[index]?.has(path))
      if (source) pass(new Set([path]), source)
      else dates.set(path, date)
    }
    if (parents[0]) pass(paths, parents[0])
  }
  return dates
}
