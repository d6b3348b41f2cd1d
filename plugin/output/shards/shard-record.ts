import { createHash } from 'node:crypto'
import { existsSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import type { LinkCheck } from '../../features/link-check.js'
import type { Route } from '../../pages/routes.js'
import { hashFile } from '../../pages/urls/assets.js'
import type { Job } from '../build-site.js'
import { listFiles } from '../folder/list-files.js'
import { FORMAT, type ShardRecord } from './shard.js'

/** What `merge` needs to know of a shard that has been staged. */
export function recordOf(
  { site, shard, folders }: Job,
  pages: string[],
  check: LinkCheck,
  unlisted: ReadonlySet<Route>,
): ShardRecord {
  const { project, options, base } = site.settings
  const { sitemap } = site
  const { links, strict, search, origin } = options
  const hash = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex').slice(0, 16)
  const nameOf = (file: string): string => relative(project.root, file).replaceAll('\\', '/')
  const sources: Record<string, string> = {}
  for (const [source, bytes] of [
    ...shard!.sources,
    ...Array.from(site.publicFiles.values(), (file) => [file, undefined] as const),
  ]) {
    // A URL may hold a secret, so it goes by its hash.
    if (bytes instanceof Uint8Array) sources[`the remote data ${hash(source)}`] = hash(bytes)
    else if (existsSync(source) && statSync(source).isFile()) sources[nameOf(source)] = hashFile(source).slice(0, 16)
  }
  sources['the list of pages'] = hash([...site.routes.keys()].sort().join('\n'))
  sources['the configuration'] = hash(
    JSON.stringify([
      base,
      origin,
      links,
      strict,
      search,
      project.bodies.reader.settings.features,
      project.bodies.reader.settings.highlight,
      options.images,
    ]),
  )
  return {
    format: FORMAT,
    index: shard!.index,
    count: shard!.count,
    sources,
    options: { links, strict, search },
    files: listFiles(folders!.staging).sort(),
    pages,
    sitemap:
      sitemap && unlisted.size > 0
        ? {
            address: sitemap.address,
            paths: sitemap.view.items.map(({ url }) => url.slice(1)),
            unlisted: Array.from(unlisted, (route) => sitemap.rowOf(route)).sort(),
          }
        : undefined,
    ids: [...check.ids],
    links: check.openLinks.map(({ locate, ...link }) => {
      const at = locate()
      return { ...link, at: at && { file: nameOf(at.file), line: at.line, column: at.column } }
    }),
  }
}
