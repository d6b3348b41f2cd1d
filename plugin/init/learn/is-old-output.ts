import { existsSync, realpathSync, statSync } from 'node:fs'
import { pathWithin } from '../../files/paths.js'
import { runInProject } from '../../content/project.js'
import { isHtmlPath } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import type { GivenContent } from '../content/read-content.js'
import { sampleOf } from './induce/scope.js'
import { squash, tagsIn, textIn } from './induce/tag.js'
import { textOf } from '../../tree/text-of.js'
import { OldOutput } from './old/old-output.js'

const MOST_TRIED = 10
const BODY_START = 40

/**
 * The folder as the output that was built from some content, or nothing if it is a theme. It is an error if a generator
 * built it from something else.
 */
export function asOldOutput(folder: string, content: GivenContent): OldOutput | undefined {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return undefined
  const output = new OldOutput(
    realpathSync(folder),
    content.entries.map(({ url }) => url),
  )
  const paired = content.entries.filter(({ url }) => url !== '/' && output.pathFor(url) !== undefined)
  const shown = sampleOf(paired, MOST_TRIED).filter(({ url, body }) => {
    const page = output.pageAt(output.pathFor(url)!)
    const start = squash(runInProject(content.project, () => textOf(body))).slice(0, BODY_START)
    return page && start !== '' && squash(textIn(page.top)).includes(start)
  })
  // A theme may well have an `/about/`, but not with the same words.
  if (shown.length > 0) return output

  const first = output.pageAt(output.pathFor('/') ?? [...output.paths].find(isHtmlPath) ?? '')
  const namesGenerator = first && tagsIn(first.top).some(({ attrs }) => attrs.name === 'generator')
  const isListed =
    output.paths.has('sitemap.xml') || output.feeds.some(({ urls }) => urls.some((url) => output.pathFor(url)))
  const isInside = content.dialect !== undefined && pathWithin(content.folder, output.folder) !== undefined
  if (!(namesGenerator && isListed) && !(content.dialect && (namesGenerator || isListed)) && !isInside) return undefined
  const { url, id } = content.entries.find((entry) => entry.url !== '/') ?? content.entries[0]!
  throw new CreaseworkError(
    `${folder} was built by a generator, but no entry matches a page of it: ${id}, for one, is not at ${url}`,
    {
      at: null,
      hint: "Give --content the root of the site that it was built from, with that site's configuration, and build it once more.",
      code: 'usage',
    },
  )
}
