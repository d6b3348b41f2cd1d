import { dirname, resolve } from 'node:path'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import type { OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { isFile, linkBetween, pathFromPage } from '../shared/local-paths.js'

/** MkDocs rewrites a link of Markdown that names a file. Any other is left to the browser, which starts at the page's URL. */
export class Links {
  private readonly pathOfPage: Map<string, string>
  private readonly pageAt: Map<string, string>
  private readonly fileAt: Map<string, string>

  constructor(
    pages: readonly OldPage[],
    kept: readonly KeptFile[],
    private readonly files: OldFiles,
  ) {
    this.pathOfPage = new Map(pages.map(({ file, path }) => [file, path!]))
    this.pageAt = new Map(pages.map(({ file, path }) => [path!, file]))
    this.fileAt = new Map(kept.map(([path, file]) => [`/${path}`, file]))
  }

  /** The URL for a link in a page's file, or nothing for the usual treatment. */
  linkTo(written: string, file: string): string | undefined {
    const local = splitUrl(written)
    if (!local?.path || local.path.startsWith('/')) return undefined
    const target = resolve(dirname(file), local.path)
    if (this.files.urls.has(target)) return this.files.urls.get(target) + local.suffix
    return target.endsWith('.md') || isFile(target) ? undefined : this.fromPage(written, file)
  }

  /** Where a relative URL leads from a page's old URL. A file is named by its place, since it may be another collection's. */
  fromPage(written: string, file: string): string | undefined {
    const [local, from] = [splitUrl(written), this.pathOfPage.get(file)]
    if (!local?.path || local.path.startsWith('/') || from === undefined) return undefined
    const path = pathFromPage(from, local.path)
    const [page, kept] = [this.pageAt.get(path) ?? this.pageAt.get(`${path}/`), this.fileAt.get(path)]
    if (page) return (this.files.urls.get(page) ?? encodePath(path)) + local.suffix
    if (kept) return linkBetween(file, kept) + local.suffix
    return isFile(resolve(dirname(file), local.path)) ? undefined : encodePath(path) + local.suffix
  }
}
