import { lstatSync, readFileSync, statSync, type Stats } from 'node:fs'
import { hashFile } from './hash.js'

/** What a path leads to. A circle of links, or a file where the path has a folder, counts as nothing. */
export function statOf(path: string): Stats | undefined {
  return ifThere(() => statSync(path, { throwIfNoEntry: false }))
}

/** What is at a path, without following a link there. */
export function itemAt(path: string): Stats | undefined {
  return ifThere(() => lstatSync(path, { throwIfNoEntry: false }))
}

/** A file's text as it is, with any byte order mark and its own line ends, if it can be read. */
export function textIfThere(file: string): string | undefined {
  return ifThere(() => readFileSync(file, 'utf8'))
}

/** The hash of a file's bytes, if it can be read. */
export function hashIfThere(file: string): string | undefined {
  return ifThere(() => hashFile(file))
}

/** What a look at the disk gives, or nothing if the system refuses it. */
export function ifThere<Result>(look: () => Result): Result | undefined {
  try {
    return look()
  } catch {
    return undefined
  }
}
