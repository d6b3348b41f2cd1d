import { join, relative, resolve } from 'node:path'
import { normalizePath } from 'vite'
import { pathWithin, type Project } from '../content/project.js'
import { checkOutFolder } from '../output/check-out-folder.js'
import { Publication, stagingFolderOf } from '../output/publication.js'
import type { Setup } from './setup.js'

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

/** Takes the output folder for a build, unless it is one that a build would ruin. */
export function beginPublication(
  setup: Setup,
  { root, dataFolder, cacheFolder }: Project,
  viewFiles: string[],
): Promise<Publication> {
  const { config, written } = setup
  const folder = outFolderOf(setup)
  const read = [dataFolder, ...(config.publicDir ? [config.publicDir] : [])].filter((each) => each !== root)
  const usual = ['layouts', 'node_modules', '.git'].map((name) => join(root, name))
  checkOutFolder(folder, [root, ...read, ...viewFiles, ...usual], read)
  return Publication.begin({
    folder,
    cacheFolder,
    // As in Vite, a folder outside the root is emptied only when that is asked for.
    sparesOthers: !(written.build?.emptyOutDir ?? pathWithin(root, folder) !== undefined),
    onWait: () => config.logger.info('Waiting for another build of this folder to end.'),
  })
}
