import { dirname, join, relative, resolve } from 'node:path'
import { normalizePath } from 'vite'
import type { Project } from '../../content/project.js'
import { checkOutFolder } from '../../output/folder/guard.js'
import { Publication, stagingFolderOf } from '../../output/folder/publication.js'
import type { Setup } from '../setup.js'

/** The folder that a build publishes to. */
export function outFolderOf({ config }: Setup): string {
  return resolve(config.root, config.build.outDir)
}

/** Where Vite is to write. Its list of the files that it wrote goes on naming the folder in which they will end up. */
export function stagingFolderFor(setup: Setup): string {
  const { logger, root } = setup.config
  const staging = stagingFolderOf(outFolderOf(setup))
  const [hidden, shown] = [staging, outFolderOf(setup)].map((folder) => `${normalizePath(relative(root, folder))}/`)
  const info = logger.info.bind(logger)
  logger.info = (message, options) => info(message.replaceAll(hidden!, shown!), options)
  return staging
}

/** Refuses an output folder that would ruin the project, by its folders alone or by all that was `read`. */
export function guardOutFolder(setup: Setup, project: Project, viewFiles: string[], read?: Iterable<string>): void {
  const { publicDir, envDir, configFileDependencies } = setup.config
  const { root, dataFolder, layouts, contentFolders } = project
  // Until all is read, a refusal for these folders could not name the stylesheet or the image that is at stake.
  const authored = read ? [join(root, 'layouts'), ...[...viewFiles, ...layouts.keys()].map(dirname)] : []
  checkOutFolder(outFolderOf(setup), {
    root,
    files: [...viewFiles, ...configFileDependencies, ...(read ?? []), ...(envDir ? [join(envDir, '.env')] : [])],
    folders: [...authored, ...contentFolders],
    wholeFolders: [dataFolder, ...(publicDir ? [publicDir] : [])],
  })
}

/** Waits for the output folder to be free, and takes it for a build. */
export function beginPublication(setup: Setup, { root, cacheFolder }: Project): Promise<Publication> {
  const { config, written } = setup
  const { emptyOutDir } = written.build ?? {}
  const onWait = (message: string): void => config.logger.info(message)
  return Publication.begin({ folder: outFolderOf(setup), root, cacheFolder, emptyOutDir, onWait })
}
