import { execFile } from 'node:child_process'
import { CreaseworkError } from '../../report/error.js'

/** When files were last changed, by their paths in a folder, and why that is not known of some. */
interface GitDates {
  dates: Map<string, Date>
  problem?: { reason: string; hint: string }
}

// Settings of the user's that would change what is printed are switched off.
const LOG =
  '-c log.follow=false -c log.showSignature=false -c log.showRoot=true log -z --no-renames --relative --name-only --decorate=short --format=%x01%aI%x20%D -- .'

/** Asks git once for the last commit of each file below a folder. */
export function gitDatesIn(folder: string): Promise<GitDates> {
  return new Promise((resolve) => {
    execFile(
      'git',
      LOG.split(' '),
      { cwd: folder, maxBuffer: Infinity, env: { ...process.env, LC_ALL: 'C' } },
      (error, log, complaint) => {
        if (!error || /does not have any commits/.test(complaint)) return resolve(datesOf(log))
        const reason =
          error.code === 'ENOENT' ? 'git is not installed' : complaint.split('\n')[0]!.replace(/^fatal: /, '')
        resolve({
          dates: new Map(),
          problem: { reason, hint: 'Build in a git checkout, or give each entry an `updated` field.' },
        })
      },
    )
  })
}

/** The warning for dates that git could not give. */
export function gitWarning({ reason, hint }: NonNullable<GitDates['problem']>, folder: string): CreaseworkError {
  return new CreaseworkError(`\`gitDates\` leaves entries without a date: ${reason}`, {
    at: { file: folder },
    hint,
    code: 'git',
  })
}

function datesOf(log: string): GitDates {
  const result: GitDates = { dates: new Map() }
  const seen = new Set<string>()
  for (const commit of log.split('\x01').slice(1)) {
    const [head, ...names] = commit.split('\0') as [string, ...string[]]
    // Where a shallow clone's history ends, one commit seems to add every file.
    const isCutOff = /[ ,]grafted(?:,|$)/.test(head)
    for (const path of names.map((name) => name.replace(/^\n/, '').normalize())) {
      if (path === '' || seen.has(path)) continue
      seen.add(path)
      if (!isCutOff) result.dates.set(path, new Date(head.split(' ')[0]!))
      else
        result.problem = {
          reason: 'this is a shallow clone',
          hint: 'Run `git fetch --unshallow`. In GitHub Actions, give the checkout `fetch-depth: 0`.',
        }
    }
  }
  return result
}
