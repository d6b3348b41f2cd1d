import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pathWithin } from '../content/project.js'
import { CreaseworkError } from '../tree/error.js'
import { host } from '../tree/host.js'

/** A path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path))
}

/** Refuses an output folder that holds any of these sources, since a build replaces all that is in it. */
export function checkOutFolder(folder: string, sources: Iterable<string>, mayNotLieIn: Iterable<string> = []): void {
  const real = realPath(folder)
  const refuse = (reason: string): never => {
    throw new CreaseworkError(`The output folder ${host.showPath(folder)} ${reason}`, {
      at: null,
      hint: 'Give the output a folder of its own, such as dist.',
      code: 'output',
    })
  }
  if (statSync(real, { throwIfNoEntry: false })?.isDirectory() === false) refuse('is a file')
  for (const source of sources) {
    if (pathWithin(real, realPath(source)) !== undefined)
      refuse(`contains the sources (${host.showPath(source)}), which a build would remove`)
  }
  for (const source of mayNotLieIn) {
    if (pathWithin(realPath(source), real) !== undefined)
      refuse(`lies among the sources in ${host.showPath(source)}, so each build would read the last`)
  }
}
