import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { textIfThere } from '../../files/if-there.js'
import { writeWhole } from '../../files/retry.js'

/** The folder of a project in which we keep what must outlast `npm ci`. Git ignores it, and it may be deleted. */
export const STATE_FOLDER = '.creasework'

/** The text of a file in that folder, if it is there. */
export function readState(root: string, path: string): string | undefined {
  return textIfThere(join(root, STATE_FOLDER, path))
}

/** Writes a file in that folder, whole or not at all. A project that cannot be written to goes without. */
export function writeState(root: string, path: string, text: string): void {
  const ignoreFile = join(root, STATE_FOLDER, '.gitignore')
  try {
    if (readState(root, path) === text) return
    if (!existsSync(ignoreFile)) writeWhole(ignoreFile, '*\n')
    writeWhole(join(root, STATE_FOLDER, path), text)
  } catch (error) {
    if (!/^(?:EACCES|EPERM|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error
  }
}
