import { join } from 'node:path'
import { glob } from 'tinyglobby'
import { CreaseworkError } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { GitHistory } from './git-history.js'
import { ENTRY_FILE } from './list-entry-files.js'
import type { GitProblem } from '../../files/run-git.js'

/** When files were last changed, by their paths in a folder, and why its own repository does not tell that of some. */
interface GitDates {
  dates: Map<string, Date>
  problem?: GitProblem
}

/** The date of the last commit of each file below a folder. What another repository in it cannot tell is a note. */
export async function gitDatesIn(folder: string): Promise<GitDates> {
  const history = new GitHistory(folder)
  const result: GitDates = { dates: new Map() }
  const others = new Map<string, GitProblem>()
  for (const path of (await glob('**', { cwd: folder, ignore: '**/node_modules/**' })).sort()) {
    const file = join(folder, path)
    const answer = history.lastChangeOf(file)
    const other = history.otherScopeOf(file)
    if (typeof answer === 'string') result.dates.set(path.normalize(), new Date(answer))
    else if (answer && !other) result.problem = answer
    else if (answer && other && ENTRY_FILE.test(path)) others.set(other, answer)
  }
  for (const [other, problem] of others) currentHost().note(gitWarning(problem, other))
  return result
}

/** The warning for dates that git could not give. */
export function gitWarning({ message, hint }: GitProblem, folder: string): CreaseworkError {
  return new CreaseworkError(`\`gitDates\` leaves entries without a date: ${message}`, {
    at: { file: folder },
    hint: `${hint} Or write the dates in the front matter.`,
    code: 'git',
  })
}
