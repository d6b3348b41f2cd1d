import { mkdtempSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import type { Rolldown } from 'vite'
import type { Project } from '../../content/project.js'
import { checkOutFolder } from '../../output/folder/guard.js'
import { listFiles } from '../../output/folder/list-files.js'
import { Publication } from '../../output/folder/publication.js'
import { removeFolder } from '../../files/retry.js'
import type { Folders } from '../../output/folder/stage-file.js'
import type { Route } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import type { Setup } from '../setup.js'

/** The folder that a build publishes to. */
export function outFolderOf({ config }: Setup): string {
  return resolve(config.root, config.build.outDir)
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
export function beginPublication(setup: Setup, { root, cacheFolder, note: onNote }: Project): Promise<Publication> {
  const { config, written } = setup
  const { emptyOutDir } = written.build ?? {}
  const onWait = (message: string): void => config.logger.info(message)
  return Publication.begin({ folder: outFolderOf(setup), root, cacheFolder, emptyOutDir, onWait, onNote })
}

/** Refuses a page whose file the bundler makes too, as it does for an HTML input. */
export function refuseConflicts(routes: ReadonlyMap<string, Route>, bundled: Iterable<string>): void {
  for (const path of bundled) {
    const route = routes.get(path)
    if (!route) continue
    throw new CreaseworkError(`The page ${route.url} and a file of Vite's bundle are both ${path}`, {
      at: route.view.location ?? null,
      hint: 'Give the page another URL, or take the file out of `input`.',
      code: 'conflict',
    })
  }
}

/** For a build that writes nothing: has files made in a folder that is then removed, and gives them to the bundler. */
export async function emitFromScratchFolder(
  context: Rolldown.PluginContext,
  make: (folders: Folders) => Promise<void>,
): Promise<void> {
  const staging = mkdtempSync(join(tmpdir(), 'creasework-'))
  try {
    await make({ staging, live: undefined })
    for (const fileName of listFiles(staging))
      context.emitFile({ type: 'asset', fileName, source: readFileSync(join(staging, fileName)) })
  } finally {
    removeFolder(staging)
  }
}
