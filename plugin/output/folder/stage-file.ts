import {
  constants,
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { hashFile } from '../../files/hash.js'
import { itemAt } from '../../files/if-there.js'

const scratch = Buffer.allocUnsafeSlow(2 ** 20)
const CREATE = { flag: 'wx' }

/** The folder that a build writes to, and the published one that it will replace, if that exists. */
export interface Folders {
  staging: string
  live: string | undefined
}

/**
 * Writes a file of the new site. One whose bytes are the same in the published site becomes a hard link to that, so it
 * keeps its modification time.
 */
export function stageData({ staging, live }: Folders, path: string, data: string | Uint8Array): void {
  const file = `${staging}/${path}`
  makeParent(file)
  if (live === undefined) return create(file, data)
  const bytes = typeof data === 'string' ? Buffer.from(data) : data
  const old = `${live}/${path}`
  if (sizeOf(old) === bytes.length && readFileSync(old).equals(bytes)) keepFile(old, file)
  else create(file, bytes)
}

/** The same, for a file that is copied from another. */
export function stageCopy({ staging, live }: Folders, path: string, source: string): void {
  const file = `${staging}/${path}`
  makeParent(file)
  if (live !== undefined && haveSameBytes(source, `${live}/${path}`)) keepFile(`${live}/${path}`, file)
  else copyFileSync(source, file, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE)
}

/** Whether two files exist and have the same bytes. */
export function haveSameBytes(one: string, other: string): boolean {
  const size = sizeOf(one)
  return size !== undefined && size === sizeOf(other) && hashFile(one) === hashFile(other)
}

/** Puts a published file in the new site as it is. A disk that has no hard links gets a copy with the same time. */
export function keepFile(old: string, file: string): void {
  try {
    linkSync(old, file)
  } catch {
    const { atime, mtime } = statSync(old)
    copyFileSync(old, file, constants.COPYFILE_EXCL)
    utimesSync(file, atime, mtime)
  }
}

/** Makes the folder that a file goes in. */
export function makeParent(file: string): void {
  mkdirSync(file.slice(0, file.lastIndexOf('/')), { recursive: true })
}

/** `writeFileSync` would allocate a buffer for each page, and collecting those costs as much as writing them. */
function create(file: string, data: string | Uint8Array): void {
  const fits = typeof data === 'string' && 3 * data.length <= scratch.length
  writeFileSync(file, fits ? scratch.subarray(0, scratch.write(data)) : data, CREATE)
}

function sizeOf(file: string): number | undefined {
  const item = itemAt(file)
  return item?.isFile() ? item.size : undefined
}
