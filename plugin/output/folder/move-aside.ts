import { lstatSync, readlinkSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { itemAt } from '../../files/if-there.js'
import { CreaseworkError } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { keepFile, makeParent } from './stage-file.js'

const MOST_NAMED = 3

/**
 * Saves files of an output folder in a new folder in the project's root, and gives the note that says so. They stay
 * where they are until the new site replaces them, so a kill in between loses nothing.
 */
export function moveAside(paths: readonly string[], live: string, root: string): CreaseworkError {
  const stem = join(root, `${basename(live)}.before-creasework`)
  let aside = stem
  for (let count = 2; itemAt(aside); count++) aside = `${stem}-${count}`
  for (const path of paths) copyItem(`${live}/${path}`, `${aside}/${path}`)

  const rest = paths.length - MOST_NAMED
  const named = paths.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
  return new CreaseworkError(
    `The output folder held files that no build of this project is known to have written: ${named}. They were moved to ${showPath(aside)}`,
    {
      at: { file: live },
      hint: 'Put those that belong in the site in public/, and delete the rest.',
      code: 'moved-aside',
    },
  )
}

/** Gives a file or a link a second place. */
export function copyItem(from: string, to: string): void {
  makeParent(to)
  if (lstatSync(from).isSymbolicLink()) symlinkSync(readlinkSync(from), to)
  else keepFile(from, to)
}
