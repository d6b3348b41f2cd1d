import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { decodeUrl, encodePath, splitUrl } from '../../tree/urls/url.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { pathFromPage } from '../shared/local-paths.js'
import type { OldSite } from '../dialect.js'
import type { Config } from './config.js'

/** Gives the URL of a page's file. */
export type UrlFinder = (file: string) => string | undefined

/** The URL of the template that a link names: from the root, from the input folder, or from its own file. */
export function templateUrl(written: string, file: string, config: Config, urlOf: UrlFinder): string | undefined {
  const { path = '', suffix = '' } = splitUrl(written) ?? {}
  const folders = [...(path.startsWith('/') ? [] : [dirname(file)]), config.root, config.input]
  const url = folders.map((folder) => urlOf(join(folder, path))).find(Boolean)
  return url && url + suffix
}

/** Eleventy leaves any other relative link as it is, so that it starts from the page's URL and not from its file. */
export function linkResolver(config: Config, copied: readonly KeptFile[], urlOf: UrlFinder): OldSite['linkTo'] {
  const copies = new Map(copied.map(([path, file]) => [file, `/${path}`]))
  const copyPaths = new Set(copies.values())
  return (written, file) => {
    const { path, suffix } = splitUrl(written)!
    const template = templateUrl(written, file, config, urlOf)
    const own = urlOf(file)
    if (template !== undefined || path.startsWith('/') || !own) return template
    const target = pathFromPage(decodeUrl(own), path)
    if (copyPaths.has(target)) return encodePath(target) + suffix
    // A plugin for pictures reads them from beside the file.
    const beside = join(dirname(file), path)
    if (copies.has(beside)) return encodePath(copies.get(beside)!) + suffix
    return /\.\w+$/.test(path) && existsSync(beside) ? undefined : encodePath(target) + suffix
  }
}
