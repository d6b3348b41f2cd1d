import type { Location } from '../../report/location.js'
import { locateField } from '../../content/data/validate.js'
import type { OldFiles } from '../old-files.js'

/** Which of a file's commits is meant. */
export type GitQuestion = 'lastChangeOf' | 'additionOf'

/**
 * The date, with its author's offset, of the commit that last changed a page or that added it. If git cannot tell, there
 * is none, and a note names the `setting` that asked. A page with no commit has none either, which gets a note
 * if its own `field` asked.
 */
export function dateFromGit(
  files: OldFiles,
  file: string,
  question: GitQuestion,
  setting: string,
  field?: string,
): string | undefined {
  const answer = files.git[question](file)
  if (typeof answer === 'string') return answer
  if (!files.isInFolder(file)) return undefined
  const tell = (reason: string, at: Location, hint: string): void =>
    files.note(`\`${setting}\` gets no date from git: ${reason}`, at, hint, 'git')
  if (answer) tell(answer.message, { file: files.git.otherScopeOf(file) ?? files.folder }, answer.hint)
  else if (field) tell('this file has no commit', locateField(file, [field]), 'Commit it.')
  return undefined
}
