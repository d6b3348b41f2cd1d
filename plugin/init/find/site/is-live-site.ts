import { realpathSync } from 'node:fs'
import { statOf } from '../../../files/if-there.js'
import { pathWithin } from '../../../files/paths.js'
import { isHtmlPath } from '../../../pages/routes.js'
import { usageError } from '../../../report/error.js'
import type { GivenContent } from '../content/read-content.js'
import { givenFolder } from '../folders.js'
import { isPairedByUrl } from './entries/pairing.js'
import { OldOutput } from './old/old-output.js'
import { metaIn } from './old/titles.js'

/** A theme seldom has more pages than this. */
const MOST_PAGES = 40

/** The site that `--site` names. */
export function readOldSite(folder: string, content: GivenContent | undefined): OldOutput {
  const real = givenFolder(folder, "The site's folder", 'Give --site the folder that holds index.html.')
  return new OldOutput(real, content?.dialect ? content.entries.map(({ url }) => url) : [])
}

/**
 * What `--from` names: the output that was built from the content, a site that seems to be live, or a theme. It is an
 * error if a generator built it from something other than a dialect's content.
 */
export function judgeFolder(folder: string, content: GivenContent | undefined): OldOutput | 'live site' | 'theme' {
  if (!statOf(folder)?.isDirectory()) return 'theme'
  const output = new OldOutput(realpathSync(folder), content?.entries.map(({ url }) => url) ?? [])
  if (content && isPairedByUrl(output, content)) return output

  const pages = [...output.paths].filter(isHtmlPath)
  const first = output.pageAt(output.pathFor('/') ?? pages[0] ?? '')
  // A theme's maker may sign there too.
  const namesGenerator = first && /^(?!.*(?:theme|template))./i.test(metaIn(first.top, 'generator') ?? '')
  const isListed =
    output.paths.has('sitemap.xml') || output.feeds.some(({ urls }) => urls.some((url) => output.pathFor(url)))
  const isInside = content && pathWithin(content.folder, output.folder) !== undefined
  const isBuilt = content?.dialect ? namesGenerator || isListed || isInside : namesGenerator && isListed
  if (content && isBuilt) {
    const { url, id } = content.entries.find((entry) => entry.url !== '/') ?? content.entries[0]!
    throw usageError(
      `${folder} was built by a generator, but no entry matches a page of it: ${id}, for one, is not at ${url}`,
      "To pair them by their text, write --site in the place of --from. Or give --content the root of the site that it was built from, with that site's configuration.",
    )
  }
  const isHosted = [...output.paths].some((path) => /^(?:CNAME|google\w+\.html)$/.test(path))
  const isLive = isListed || isHosted || namesGenerator || output.address.origin || pages.length > MOST_PAGES
  return isLive ? 'live site' : 'theme'
}
