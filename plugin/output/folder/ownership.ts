import { existsSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import { hashFile, hashOf } from '../../files/hash.js'
import { ifThere, itemAt, textIfThere } from '../../files/if-there.js'
import { firstFiles, listFiles } from './list-files.js'
import { realPath } from '../../files/paths.js'
import { readState, writeState } from './state-folder.js'

/** What the last build wrote down of an output folder. Its path alone would prove nothing: it may have been made anew. */
interface Claim {
  /** What the disk knows the folder by. */
  identities: string[]
  /** A few of its pages, by which a copy of the project knows its copy of the folder. */
  samples: [path: string, hash: string][]
  /** In a folder that others write to as well, the files that are ours. Otherwise all are. */
  files?: string[] | undefined
}

const FILES_TO_SAMPLE = 8
const LARGEST_SAMPLE = 2 ** 20

/** Knows which files of an output folder the builds of a project have written. */
export class Ownership {
  /** Whether the whole folder is the build's. */
  readonly hasAll: boolean
  /** If not, the files that are, by their paths in it. */
  readonly own: ReadonlySet<string>
  private readonly name: string

  constructor(
    private readonly root: string,
    private readonly live: string,
    cacheFolder: string,
  ) {
    this.name = `outputs/${hashOf(relative(realPath(root), live))}.json`
    const claim = this.readClaim()
    const isRecognised = claim !== undefined && existsSync(live) && this.matches(claim)
    this.hasAll = isRecognised && !claim.files
    // Release 0.1 kept the list in the cache.
    const listed = claim ? [] : textIfThere(join(cacheFolder, 'written', hashOf(live)))?.split('\n')
    this.own = new Set(isRecognised ? claim.files : listed)
  }

  /**
   * Claims the folder for a staged site that is about to take it. Until the function that this gives is called, the
   * claim covers the old site too, so a build that is killed forgets none of its files.
   */
  claim(staging: string, isShared: boolean): () => void {
    const identities = [staging, this.live].filter(existsSync).flatMap((folder) => identityOf(folder) ?? [])
    const samples = firstFiles(staging, FILES_TO_SAMPLE)
      .filter((path) => path.endsWith('.html') && statSync(`${staging}/${path}`).size < LARGEST_SAMPLE)
      .map((path): [string, string] => [path, hashFile(`${staging}/${path}`)])
    const files = isShared ? listFiles(staging) : undefined
    const save = (claim: Claim): void => writeState(this.root, this.name, JSON.stringify(claim))
    save({ identities, samples, files: files && [...new Set([...this.own, ...files])] })
    return () => files && save({ identities, samples, files })
  }

  private readClaim(): Claim | undefined {
    const claim = ifThere(() => JSON.parse(readState(this.root, this.name) ?? '') as Claim | null)
    return Array.isArray(claim?.identities) && Array.isArray(claim.samples) ? claim : undefined
  }

  private matches({ identities, samples }: Claim): boolean {
    const isThere = ([path, hash]: [string, string]): boolean =>
      Boolean(itemAt(`${this.live}/${path}`)?.isFile()) && hashFile(`${this.live}/${path}`) === hash
    return identities.includes(identityOf(this.live) ?? '') || (samples.length > 0 && samples.every(isThere))
  }
}

/** Disks give the number of a deleted folder to the next, so its time of birth counts too. */
function identityOf(folder: string): string | undefined {
  const { ino, birthtimeNs } = statSync(folder, { bigint: true })
  return birthtimeNs > 0 ? `${ino}-${birthtimeNs}` : undefined
}
