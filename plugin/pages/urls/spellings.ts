import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { ifThere } from '../../files/if-there.js'
import { getOrMake } from '../../tree/get-or-make.js'

const BEYOND_ASCII = /[^\0-\x7F]/

/** Finds files whose names encode an accent otherwise than a URL does, as those that have been on a Mac may. */
export class Spellings {
  private readonly folders = new Map<string, Map<string, string>>()
  private published: Map<string, string> | undefined

  constructor(private readonly publicFiles: ReadonlyMap<string, string>) {}

  /** A path as the disk spells it, as far as it exists. */
  onDisk(path: string): string {
    if (!BEYOND_ASCII.test(path) || dirname(path) === path || existsSync(path)) return path
    const folder = this.onDisk(dirname(path))
    const name = basename(path)
    if (!BEYOND_ASCII.test(name) || existsSync(join(folder, name))) return join(folder, name)
    const names = getOrMake(this.folders, folder, () => byComposed(ifThere(() => readdirSync(folder)) ?? []))
    return join(folder, names.get(name.normalize()) ?? name)
  }

  /** The path in the output of the public file that a path spells in another way. */
  inPublic(path: string): string | undefined {
    if (!BEYOND_ASCII.test(path)) return undefined
    this.published ??= byComposed(this.publicFiles.keys())
    return this.published.get(path.normalize())
  }
}

function byComposed(names: Iterable<string>): Map<string, string> {
  return new Map(Array.from(names, (name) => [name.normalize(), name]))
}
