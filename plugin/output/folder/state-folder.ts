import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { renamePath } from '../../files/retry.js'

/** The folder of a project in which we keep what must outlast `npm ci`. Git ignores it, and it may be deleted. */
export const STATE_FOLDER = '.creasework'

/** The text of a file in that folder, if it is there. */
export function readState(root: string, path: string): string | undefined {
  const file = join(root, STATE_FOLDER, path)
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined
}

/** Writes a file in that folder, whole or not at all. A project that cannot be written to goes without. */
export function writeState(root: string, path: string, text: string): void {
  const file = join(root, STATE_FOLDER, path)
  const ignoreFile = join(root, STATE_FOLDER, '.gitignore')
  try {
    if (readState(root, path) === text) return
    mkdirSync(dirname(file), { recursive: true })
    if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, '*\n')
    writeFileSync(`${file}-${process.pid}`, text)
    renamePath(`${file}-${process.pid}`, file)
  } catch (error) {
    if (!/^(?:EACCES|EPERM|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error
  }
}
