import { CreaseworkError } from '../../report/error.js'
import type { GitProblem } from '../../files/run-git.js'
import type { Project } from '../project.js'
import { historyOf } from './git-history.js'
import type { EntryFile } from './read-entry-file.js'

/** The date of each file's last commit. What the folder's own repository cannot tell is a warning, and another's a note. */
export function gitDatesOf(files: readonly EntryFile[], folder: string, project: Project): Map<EntryFile, Date> {
  const history = historyOf(folder, project)
  const dates = new Map<EntryFile, Date>()
  const problems = new Map<string | undefined, GitProblem>()
  for (const source of files) {
    const answer = history.lastChangeOf(source.file)
    const other = history.otherScopeOf(source.file)
    if (typeof answer === 'string') dates.set(source, new Date(answer))
    else if (answer && (other || !source.updated)) problems.set(other, answer)
  }
  for (const [other, { message, hint }] of problems) {
    const details = {
      at: { file: other ?? folder },
      hint: `${hint} Or write the dates in the front matter.`,
      code: 'git',
    }
    project[other ? 'note' : 'warn'](
      new CreaseworkError(`\`gitDates\` leaves entries without a date: ${message}`, details),
    )
  }
  return dates
}
