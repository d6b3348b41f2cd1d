import { join, relative, resolve } from 'node:path'
import { normalizePath, type Rolldown } from 'vite'
import { pathWithin } from '../../files/paths.js'
import { stagingFolderOf } from '../../output/folder/publication.js'
import { showFolder } from '../compat/build-options.js'
import { editInfo } from '../compat/logger.js'
import type { Setup } from '../setup.js'
import { outFolderOf } from './out-folder.js'

/** The outputs of a build. The bundler writes those in `outDir` to the staging folder, and plugins are not shown that. */
export class Outputs {
  readonly all: Rolldown.OutputOptions[]
  /** The index of the one whose scripts the pages load: as in Vite, the last that goes to `outDir`. */
  readonly main: number
  /** Whether that one asks for another folder. The site is one folder, so it does not get it. */
  readonly isMainMoved: boolean
  private readonly live: string
  private readonly staging: string

  constructor(setup: Setup, given: Rolldown.RolldownOptions['output']) {
    const { logger, root } = setup.config
    this.live = outFolderOf(setup)
    this.staging = stagingFolderOf(this.live)
    this.all = [given ?? {}].flat()
    const index = this.all.findLastIndex(({ dir }) => this.innerPathOf(dir) === '')
    this.isMainMoved = index < 0
    this.main = index < 0 ? this.all.length - 1 : index

    // Vite's list of the files that it wrote goes on naming the folder in which they will end up.
    const [hidden, shown] = [this.staging, this.live].map((folder) => `${normalizePath(relative(root, folder))}/`)
    editInfo(logger, (message) => message.replaceAll(hidden!, shown!))
  }

  /** Where an output goes within `outDir`, unless it goes elsewhere. */
  folderOf({ dir }: Rolldown.OutputOptions): string | undefined {
    return this.isMainMoved && dir === this.all[this.main]!.dir ? '' : this.innerPathOf(dir)
  }

  /** An output's options for the bundler. */
  staged(output: Rolldown.OutputOptions): Rolldown.OutputOptions {
    const inner = this.folderOf(output)
    return inner === undefined ? output : { ...output, dir: join(this.staging, inner) }
  }

  /** Has plugins see the real folder in an output's options. */
  disguise(options: Rolldown.NormalizedOutputOptions): void {
    const inner = options.dir && pathWithin(this.staging, options.dir)
    if (inner !== undefined) showFolder(options, join(this.live, inner))
  }

  private innerPathOf(dir: string | undefined): string | undefined {
    return dir === undefined ? '' : pathWithin(this.live, resolve(dir))
  }
}
