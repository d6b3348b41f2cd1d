import { GitProblem } from '../../files/run-git.js'
import type { OldFiles } from '../old-files.js'

/** Which of a file's commits is meant. */
export type GitQuestion = 'lastChangeOf' | 'additionOf'

/**
 * The date, with its author's offset, of the commit that last changed a page or that added it. If git cannot tell, there
 * is none, and a note names the `setting` that asked. A page with no commit has none either, and `onUncommitted` is told.
 */
export function dateFromGit(
  files: OldFiles,
  file: string,
  question: GitQuestion,
  setting: string,
  onUncommitted?: () => void,
): string | undefined {
  const answer = files.git[question](file)
  if (typeof answer === 'string') return answer
  if (!files.isInFolder(file)) return undefined
  if (answer instanceof GitProblem) {
    const at = { file: files.git.otherScopeOf(file) ?? files.folder }
    files.note(`\`${setting}\` gets no date from git: ${answer.message}`, at, answer.hint, 'git')
  } else onUncommitted?.()
  return undefined
}
