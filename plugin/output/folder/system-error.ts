import { join } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import { entryFileOf, type Route } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import { showPath } from '../../report/location.js'

const NOT_PERMITTED = 'Change its owner or its permissions, or choose another output folder.'
const NO_ROOM = 'A build needs room for the files that changed, beside the last site.'
const SAME_NAME = 'Give one of them another name. Some disks take names that differ only by case or accents for one.'

const CAUSES: Record<string, [cause: string, hint: string]> = {
  ENOSPC: ['The disk is full', NO_ROOM],
  EDQUOT: ['The disk is full', NO_ROOM],
  EACCES: ['Permission is denied', NOT_PERMITTED],
  EPERM: ['Permission is denied', NOT_PERMITTED],
  EROFS: ['The disk is read-only', 'Choose another output folder.'],
  ENAMETOOLONG: ['The name is too long for the disk', 'Give it a shorter slug or URL.'],
  EINVAL: ['The disk does not allow the name', 'Give it another slug or URL.'],
  EEXIST: ['Another file of the site has the same name', SAME_NAME],
  ENOTDIR: ['Another file of the site has the name of its folder', SAME_NAME],
  EISDIR: ['A folder has the same name', SAME_NAME],
  ELOOP: ['Symbolic links go round in a circle', 'Fix the link.'],
  ENOENT: ['It does not exist', 'If it was moved while the build ran, build again.'],
  EMFILE: ['Too many files are open', 'Raise the limit with `ulimit -n`.'],
}
// Only the message of an error crosses from another thread.
const SYSTEM_MESSAGE = /^(E[A-Z]+): [^,]*(?:, \w+(?: '(.*?)'(?: -> '(.*)')?)?)?$/
const WORK_FILE = /(?:^|[/\\])\.[^/\\]*creasework-(?:new|old|lock[\w-]*)(?:[/\\](.*))?$/

/** An error of the system's, told in the user's terms: their entry or their folder, and not our staging folder. */
export function explainSystemError(thrown: unknown, folder: string, routes?: ReadonlyMap<string, Route>): unknown {
  const [, code = '', from, to] = SYSTEM_MESSAGE.exec(thrown instanceof Error ? thrown.message : '') ?? []
  if (!Object.hasOwn(CAUSES, code)) return thrown
  const [cause, hint] = CAUSES[code]!
  const isOfSource = to !== undefined && /^(?:EACCES|ENOENT|ELOOP)$/.test(code) && !WORK_FILE.test(from!)
  const failed = isOfSource ? from : (to ?? from)
  const work = WORK_FILE.exec(failed ?? '')
  const path = work ? (work[1]?.replaceAll('\\', '/') ?? '') : pathWithin(folder, failed ?? folder)

  const route = path ? [...(routes?.values() ?? [])].find((each) => `${each.path}/`.startsWith(`${path}/`)) : undefined
  const entry = entryFileOf(route?.item)
  const what = path === undefined ? `use ${showPath(failed!)}` : `write ${showPath(join(folder, path))}`
  return new CreaseworkError(`Cannot ${what}. ${cause} (${code})`, {
    at: entry ? { file: entry } : (route?.view.location ?? null),
    hint,
    code: 'output',
    cause: thrown,
  })
}

/** Why a call of the system's failed, in plain words and by its code. */
export function causeOf(thrown: unknown): string {
  const { code = '', message } = thrown as NodeJS.ErrnoException
  return Object.hasOwn(CAUSES, code) ? `${CAUSES[code]![0]} (${code})` : message
}
