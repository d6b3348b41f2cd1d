import { statSync } from 'node:fs'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { dateFromGit, type GitQuestion } from '../shared/git-dates.js'
import type { Config } from './config.js'

/** Gives a function that tells a page's date from its `date` field, or else from its path. */
export function dateReader(
  files: OldFiles,
  { root, scripts }: Config,
): (file: string, value: unknown) => Date | undefined {
  const zone = files.timeZone
  const parsing = zone === undefined && scripts.find((script) => script.callsOf('addDateParsing').length > 0)
  if (parsing)
    files.note(
      '`addDateParsing` is code, which is not run, so dates are in UTC',
      { file: parsing.file },
      'If it names a zone, give the collection that `timeZone`.',
    )
  return (file, value) => {
    const word = typeof value === 'string' && value.toLowerCase()
    if (word === 'created') return statSync(file).birthtime
    if (word === 'last modified') return statSync(file).ctime
    if (word === 'git created') return commitDate(files, file, 'additionOf', 'date: git Created')
    if (word === 'git last modified') return commitDate(files, file, 'lastChangeOf', 'date: git Last Modified')
    return files.date(wholeDate(value) || /\d{4}-\d\d-\d\d/.exec(pathWithin(root, file)!)?.[0], zone, file, 'date')
  }
}

/** Where git cannot tell, Eleventy takes the time of the build, which would make the page new again each time. */
function commitDate(files: OldFiles, file: string, question: GitQuestion, setting: string): Date | undefined {
  const date = dateFromGit(files, file, question, setting, 'date')
  return date === undefined ? undefined : new Date(date)
}

/** ISO 8601 lets a date end after its year or its month. */
function wholeDate(value: unknown): unknown {
  return typeof value === 'string' && /^\d{4}(?:-\d\d)?$/.test(value) ? `${value}-01-01`.slice(0, 10) : value
}
