import { posix } from 'node:path'
import type { Rolldown } from 'vite'
import { itemAt } from '../../files/if-there.js'
import { listFiles } from '../../output/folder/list-files.js'
import type { Publication } from '../../output/folder/publication.js'
import { removeFile } from '../../files/retry.js'
import { WrittenMeanwhile } from '../../output/folder/written-meanwhile.js'
import type { OtherPlugins } from '../compat/other-plugins.js'
import { StagedFiles } from './staged-files.js'

/**
 * A build's publication, as other people's plugins need it. The site takes the output folder's place before their
 * `writeBundle` and `closeBundle`, so they find it there, and the old one is kept until they have done well.
 */
export class Delivery {
  /** The paths in the output of all that the bundler has made. */
  readonly bundled: Set<string> = new Set()
  private readonly meanwhile: WrittenMeanwhile | undefined
  private staged: StagedFiles | undefined
  private folder: string

  constructor(
    readonly publication: Publication,
    private readonly others: OtherPlugins,
  ) {
    this.folder = publication.folders.staging
    this.meanwhile = others.all.length > 0 ? new WrittenMeanwhile(publication) : undefined
  }

  /** Whether plugins may add files once the site is in its place, and it can still be taken back after that. */
  get mayGrowLate(): boolean {
    return this.others.writingLate.length > 0 && this.publication.canSwap
  }

  /** Whether the new site has a file by now. */
  readonly hasFile = (path: string): boolean => itemAt(`${this.folder}/${path}`)?.isDirectory() === false

  /** From here on, plugins see the files that we have staged in the bundle. As in Vite, public ones are not there. */
  showStaged(isPublic: (path: string) => boolean): void {
    if (this.others.seeingBundle.length === 0) return
    const paths = listFiles(this.folder).filter((path) => !this.bundled.has(path) && !isPublic(path))
    this.staged = new StagedFiles(this.folder, new Set(paths))
  }

  /** A bundle as plugins are to see it. */
  show(bundle: Rolldown.OutputBundle): Rolldown.OutputBundle {
    return this.staged?.within(bundle) ?? bundle
  }

  /** Makes way for an output that is about to be written. A staged file may be a hard link to a published one. */
  clearFor(folder: string, names: readonly string[]): void {
    for (const name of names) {
      this.bundled.add(posix.join(folder, name))
      removeFile(posix.join(this.folder, folder, name))
    }
  }

  /** Takes in an output that has been written. If more are to come, plugins find its files in the folder all the same. */
  takeIn(folder: string, names: readonly string[], isLast: boolean): void {
    const paths = names.map((name) => posix.join(folder, name))
    this.publication.adopt(paths)
    if (isLast) return
    // The pages are not in the folder yet.
    this.staged = undefined
    if (this.others.writingLate.length > 0) this.meanwhile!.lend(paths)
  }

  /** Stages what plugins have written to the output folder so far. */
  gather(): void {
    this.meanwhile?.stage()
  }

  /** Puts the site in its place. */
  publish(): void {
    this.publication.publish()
    this.folder = this.publication.live
    if (this.staged) this.staged.folder = this.folder
  }

  /** Frees the folder. After a failure it puts the old site back if it can. */
  close(hasFailed: boolean): void {
    try {
      this.meanwhile?.takeBack()
      if (hasFailed) this.publication.withdraw()
    } finally {
      this.publication.close()
    }
  }
}
