import { dirname, resolve } from 'node:path'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import type { OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { isFile, linkBetween, pathFromPage } from '../shared/local-paths.js'

/** Gives the URL for what is written in a page's file, or nothing for the usual treatment. */
export type Linker = (written: string, file: string) => string | undefined

/** MkDocs rewrites a link of Markdown that names a file. Any other is left to the browser. */
export function linkResolver(asBrowser: Linker, files: OldFiles): Linker {
  return (written, file) => {
    const { path, suffix } = splitUrl(written)!
    if (path.startsWith('/')) return undefined
    const target = resolve(dirname(file), path)
    if (files.urls.has(target)) return files.urls.get(target) + suffix
    return target.endsWith('.md') || isFile(target) ? undefined : asBrowser(written, file)
  }
}

/** Follows a relative URL from a page's old URL. A file is named by its place, since it may be another collection's. */
export function browserLinker(pages: readonly OldPage[], kept: readonly KeptFile[], files: OldFiles): Linker {
  const pathOfPage = new Map(pages.map(({ file, path }) => [file, path]))
  const pageAt = new Map(pages.map(({ file, path }) => [path, file]))
  const fileAt = new Map(kept.map(([path, file]) => [`/${path}`, file]))
  return (written, file) => {
    const [local, from] = [splitUrl(written), pathOfPage.get(file)]
    if (!local?.path || local.path.startsWith('/') || from === undefined) return undefined
    const path = pathFromPage(from, local.path)
    const [page, copy] = [pageAt.get(path) ?? pageAt.get(`${path}/`), fileAt.get(path)]
    if (page) return (files.urls.get(page) ?? encodePath(path)) + local.suffix
    if (copy) return linkBetween(file, copy) + local.suffix
    return isFile(resolve(dirname(file), local.path)) ? undefined : encodePath(path) + local.suffix
  }
}
