import { execFile } from 'node:child_process'
import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import { gitDatesIn } from '../../entries/git-dates.js'
import { pathWithin } from '../../project.js'
import type { OldFiles } from '../old-files.js'
import type { Config } from './config.js'

const FIRST_COMMIT = '-c log.showSignature=false log --diff-filter=A --follow -1 --format=%aI --'.split(' ')

/** Gives a function that tells a page's date from its `date` field, or else from its path. */
export function dateReader(
  files: OldFiles,
  { root, scripts }: Config,
): (file: string, value: unknown) => Promise<Date | undefined> {
  const zone = files.zoneOf(undefined, undefined, 'date')
  const parsing = zone === undefined && scripts.find((script) => script.callsOf('addDateParsing').length > 0)
  if (parsing)
    files.note(
      '`addDateParsing` is code, which is not run, so dates are in UTC',
      { file: parsing.file },
      'If it names a zone, give the collection that `timeZone`.',
    )
  let lastCommits: ReturnType<typeof gitDatesIn> | undefined
  return async (file, value) => {
    const path = pathWithin(root, file)!
    switch (typeof value === 'string' && value.toLowerCase()) {
      case 'created':
        return statSync(file).birthtime
      case 'last modified':
        return statSync(file).ctime
      case 'git created':
        return (await firstCommitOf(file)) ?? files.now
      case 'git last modified':
        return (await (lastCommits ??= gitDatesIn(root))).dates.get(path.normalize()) ?? files.now
      default:
        return files.date(wholeDate(value) || /\d{4}-\d\d-\d\d/.exec(path)?.[0], zone, file, 'date')
    }
  }
}

/** ISO 8601 lets a date end after its year or its month. */
function wholeDate(value: unknown): unknown {
  return typeof value === 'string' && /^\d{4}(?:-\d\d)?$/.test(value) ? `${value}-01-01`.slice(0, 10) : value
}

async function firstCommitOf(file: string): Promise<Date | undefined> {
  // Eleventy too takes a file that git cannot tell of as new.
  const log = await promisify(execFile)('git', [...FIRST_COMMIT, file], { cwd: dirname(file) }).catch(() => undefined)
  return log?.stdout ? new Date(log.stdout.trim()) : undefined
}
