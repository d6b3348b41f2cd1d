import { dirname, isAbsolute } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import { getOrMake } from '../../tree/get-or-make.js'

/** What the dev server has read, kept until the file or folder that it came from changes. */
export class ReadCache {
  private readonly results = new Map<string, Map<string, unknown>>()

  /** `onNew` is told of each path the first time that it is read. */
  constructor(private readonly onNew: (path: string) => void) {}

  /** The result of a read. A failure is not kept, though its path is watched. */
  remember<Result>(path: string, purpose: string, read: () => Result): Result {
    if (!this.has(path)) this.onNew(path)
    const known = getOrMake(this.results, path, () => new Map())
    return getOrMake(known, purpose, () => {
      const result = read()
      if (result instanceof Promise) result.catch(() => known.delete(purpose))
      return result
    }) as Result
  }

  /** Whether a path has been read. */
  has(path: string): boolean {
    return this.results.has(path)
  }

  /** Drops what was read from a path. */
  forget(path: string): void {
    this.results.get(path)?.clear()
  }

  /** Drops what was read from below a path, and says whether anything was. */
  forgetBelow(path: string): boolean {
    const inside = [...this.results.keys()].filter((each) => isAbsolute(each) && pathWithin(path, each))
    for (const each of inside) this.forget(each)
    return inside.length > 0
  }

  /** Drops the listings of the folders around a path, and says whether there were any. */
  forgetListings(path: string): boolean {
    let hadAny = false
    for (let folder = path; folder !== dirname(folder);) {
      hadAny = this.has((folder = dirname(folder))) || hadAny
      this.forget(folder)
    }
    return hadAny
  }
}
