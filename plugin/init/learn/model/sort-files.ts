import { statSync } from 'node:fs'
import { join } from 'node:path'
import { pathWithin } from '../../../files/paths.js'
import { fileFor, isHtmlPath } from '../../../pages/routes.js'
import { decodeUrl } from '../../../tree/urls/url.js'
import type { GivenContent } from '../../content/read-content.js'
import type { OldOutput } from '../old/old-output.js'

/** What becomes of the old output's files that no view makes. */
export interface SortedFiles {
  /** Where each redirect leads, by its URL, but for those that front matter asks for. */
  moved: Record<string, string>
  /** The files that go to `public/`, and those of them that are pages or feeds. */
  copied: ReadonlySet<string>
  kept: string[]
}

/** Sorts the files of the old output, given those that the views make. */
export function sortFiles(output: OldOutput, content: GivenContent, ofViews: readonly string[]): SortedFiles {
  const aliases = content.entries.flatMap((entry) => entry.aliases ?? []).map((alias) => fileFor(decodeUrl(alias)))
  const made = new Set([...ofViews, ...aliases, 'sitemap.xml', ...filesOfContent(output, content)])
  const urls = new Set(content.entries.map(({ url }) => url))
  const moved: Record<string, string> = {}
  const copied = new Set<string>()
  for (const path of output.paths) {
    if (made.has(path)) continue
    const { url, leadsTo } = output.pageAt(path) ?? {}
    if (url && leadsTo?.startsWith('/') && leadsTo !== url && !urls.has(url)) moved[url] = leadsTo
    else copied.add(path)
  }
  const feeds = new Set(output.feeds.map(({ path }) => path))
  return { moved, copied, kept: [...copied].filter((path) => isHtmlPath(path) || feeds.has(path)) }
}

/** The files that the dialect publishes from the content's own folder. */
function filesOfContent(output: OldOutput, { project }: GivenContent): string[] {
  const lists = new Set([...project.oldPages.values()].flatMap(({ files }) => files))
  const isSame = ([path, file]: readonly [string, string]): boolean =>
    output.paths.has(path) &&
    pathWithin(output.folder, file) === undefined &&
    statSync(file).size === statSync(join(output.folder, path)).size
  return [...lists]
    .flat()
    .filter(isSame)
    .map(([path]) => path)
}
