import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { watch, type FSWatcher } from 'chokidar'
import picomatch from 'picomatch'
import { pathWithin } from '../../files/paths.js'
import { STATE_FOLDER, writeState } from '../../output/folder/state-folder.js'
import type { Setup } from '../setup.js'
import { findViewFiles } from '../views/view-files.js'
import { outFolderOf } from './out-folder.js'

const SIGNAL = 'watch-signal'

/**
 * Has `vite build --watch` build again when a view comes or goes. The bundler's watcher cannot be given their folder, which
 * may not exist yet, or for a glob may hold the output. So it is given one file, which is written at each such change.
 */
export class ViewWatcher {
  /** The file for the bundler to watch. */
  readonly signal: string
  private readonly watcher: FSWatcher
  private viewFiles: string[] = []

  constructor(private readonly setup: Setup) {
    const { root, logger, build } = setup.config
    // Vite reads this option, though its types leave it out.
    const { chokidar } = build.watch as { chokidar?: { usePolling?: boolean } }
    const patterns = [setup.options.views ?? 'site'].flat().filter((pattern) => !pattern.startsWith('!'))
    const folders = patterns.map((pattern) => resolve(root, picomatch.scan(pattern).base))
    const ignored = (path: string): boolean =>
      pathWithin(outFolderOf(setup), path) !== undefined ||
      (/[/\\](?:node_modules|\.[^/\\]*)$/.test(path) && !folders.some((each) => pathWithin(path, each) !== undefined))
    writeState(root, SIGNAL, '')
    this.signal = join(root, STATE_FOLDER, SIGNAL)
    this.watcher = watch(folders, { ignoreInitial: true, ignored, backend: chokidar?.usePolling ? 'polling' : 'auto' })
    const warn = (error: unknown): void => logger.warn(`Cannot watch for new views: ${(error as Error).message}`)
    const compare = (): void => void this.compareViews().catch(warn)
    this.watcher.on('error', warn).on('ready', compare).on('add', compare).on('unlink', compare)
  }

  /** The view modules, for a build that is starting. From now on, any others start the next. */
  async findViews(): Promise<string[]> {
    this.viewFiles = []
    return (this.viewFiles = await findViewFiles(this.setup))
  }

  /** Stops watching. */
  close(): Promise<void> {
    return this.watcher.close()
  }

  private async compareViews(): Promise<void> {
    // A site with no views is an error, which is the build's to report.
    const found = await findViewFiles(this.setup).catch(() => [])
    if (found.join('\0') !== this.viewFiles.join('\0')) writeFileSync(this.signal, randomUUID())
  }
}
