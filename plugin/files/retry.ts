import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/** In milliseconds. A scanner is done with a file within a second or so. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640]

/** Whether an error is what Windows answers while another program, such as a virus scanner, has the file open. */
export function isBusy(error: unknown): boolean {
  return /^(?:EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? '')
}

/** Makes a change to the disk, and tries it again for a while if the file is busy. */
export function retrying<Result>(change: () => Result): Result {
  // The removal of a folder may meet one busy file after another, and each gets its own time.
  const refusals = new Map<string | undefined, number>()
  for (;;) {
    try {
      return change()
    } catch (error) {
      const { path } = error as NodeJS.ErrnoException
      const count = refusals.get(path) ?? 0
      if (!isBusy(error) || count === PAUSES.length) throw error
      refusals.set(path, count + 1)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES[count])
    }
  }
}

/** Renames a file or a folder, in spite of a passing refusal. */
export function renamePath(from: string, to: string): void {
  retrying(() => renameSync(from, to))
}

/** Writes a file whole or not at all, and makes its folder if need be. */
export function writeWhole(file: string, data: string | Uint8Array, mode?: number): void {
  const partial = `${file}.${randomUUID()}`
  mkdirSync(dirname(file), { recursive: true })
  try {
    writeFileSync(partial, data, { mode })
    renamePath(partial, file)
  } finally {
    removeFile(partial)
  }
}

/** Removes a file or a link, if it is there, in spite of a passing refusal. */
export function removeFile(file: string): void {
  retrying(() => rmSync(file, { force: true }))
}

/** The same for a folder, with all that it holds. */
export function removeFolder(folder: string): void {
  if (existsSync(folder)) retrying(() => rmSync(folder, { recursive: true, force: true }))
}
