import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathWithin, realPath } from '../../files/paths.js'
import { suggestFile } from '../../files/read-text.js'
import { usageError } from '../../report/error.js'
import type { SiteFolder } from '../write/site-folder.js'

/** The folders that a build reads, or publishes whole. */
const READ = ['public', 'layouts', 'site']
/** Those whose every file a build publishes or removes. */
const NO_SOURCES = ['public', 'dist']

/** Where the folder that a flag names really is. `what` it is goes into the error, if there is none. */
export function givenFolder(given: string, what: string, hint: string): string {
  if (!existsSync(given)) throw usageError(`${what} ${given} does not exist`, suggestFile(given) ?? hint)
  if (!statSync(given).isDirectory()) throw usageError(`${what} ${given} is a file`, hint)
  return realPath(resolve(given))
}

/** Refuses a site's folder in which its own files and those of the content could not be told apart. */
export function checkOwnFolder(site: SiteFolder, contentFolder: string, oldRoot: string | undefined): void {
  if (site.root === contentFolder)
    throw sharedFolder("The site's folder is the content's, so the site's own files would be published as content")
  const around = NO_SOURCES.find((name) => pathWithin(join(site.root, name), contentFolder) !== undefined)
  if (around) throw sharedFolder(`The content lies in the site's ${around}/, which is not for sources`)
  const shared = READ.flatMap((name) => (site.has(name) ? `${name}/` : [])).join(' and ')
  if (shared && site.root === oldRoot && !hasViews(site))
    throw sharedFolder(`The site's folder is the old site's, whose ${shared} it would take for its own`)
}

/** Refuses a site's folder that lies in the old output, or that would publish it whole or write over it. */
export function checkApartFromOutput(site: SiteFolder, output: string): void {
  if (pathWithin(output, site.root) !== undefined) throw sharedFolder("The site's folder lies in the old output")
  const around = [...READ, ...NO_SOURCES].find((name) => pathWithin(join(site.root, name), output) !== undefined)
  if (around) throw sharedFolder(`The old output lies in ${around}/, which the site would take for its own`)
}

function hasViews({ root }: SiteFolder): boolean {
  const folder = join(root, 'site')
  return existsSync(folder) && readdirSync(folder).some((name) => name.endsWith('.view.ts'))
}

function sharedFolder(reason: string): Error {
  return usageError(reason, 'Give the site a folder of its own, as in `creasework init new-site`, with the same flags.')
}
