import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { decodeUrl, encodePath, splitUrl } from '../../tree/urls/url.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { pathFromPage } from '../shared/local-paths.js'
import type { Config } from './config.js'

/** Finds the URLs of pages and of copied files. */
export class Links {
  private readonly copies: Map<string, string>
  private readonly copyPaths: Set<string>

  constructor(
    private readonly config: Config,
    copied: readonly KeptFile[],
    private readonly urlOf: (file: string) => string | undefined,
  ) {
    this.copies = new Map(copied.map(([path, file]) => [file, `/${path}`]))
    this.copyPaths = new Set(this.copies.values())
  }

  /** The URL of the template that a link names: from the root, from the input folder, or from its own file. */
  toTemplate(written: string, file: string): string | undefined {
    const { path = '', suffix = '' } = splitUrl(written) ?? {}
    const { root, input } = this.config
    const folders = path.startsWith('/') ? [root, input] : [dirname(file), root, input]
    const url = folders.map((folder) => this.urlOf(join(folder, path))).find(Boolean)
    return url && url + suffix
  }

  /** Eleventy leaves any other relative link as it is, so that it starts from the page's URL and not from its file. */
  linkTo(written: string, file: string): string | undefined {
    const { path, suffix } = splitUrl(written)!
    const template = this.toTemplate(written, file)
    const own = this.urlOf(file)
    if (template !== undefined || path.startsWith('/') || !own) return template
    const target = pathFromPage(decodeUrl(own), path)
    if (this.copyPaths.has(target)) return encodePath(target) + suffix
    // A plugin for pictures reads them from beside the file.
    const beside = join(dirname(file), path)
    if (this.copies.has(beside)) return encodePath(this.copies.get(beside)!) + suffix
    return /\.\w+$/.test(path) && existsSync(beside) ? undefined : encodePath(target) + suffix
  }
}
