import { existsSync, readFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { isCSSRequest, normalizePath, type ViteDevServer } from 'vite'
import { hashOf } from '../../files/hash.js'
import { pathWithin } from '../../files/paths.js'
import type { Bundle, BundleSource } from '../../pages/bundler.js'
import type { Site } from '../../pages/site.js'
import type { MockUpNeeds } from '../../pages/urls/layout-bundles.js'
import { filesNamedBy } from '../../pages/urls/resolve-url.js'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import { CLIENT_URL } from '../browser/protocol.js'
import { BARE_NAME, findMapped } from '../bundler.js'

/** Vite would take a `data:` URL for the name of a module, so one that hands it on stands in. */
const DATA = '\0creasework-data:'

/** The scripts and stylesheets of pages in dev, where Vite serves each from where it stands. */
export class DevModules {
  /** The code of layouts' inline scripts, by id. */
  private readonly inline = new Map<string, string>()
  private latest: { site: Site; needs: readonly MockUpNeeds[] } | undefined

  constructor(private readonly server: ViteDevServer) {}

  /** Takes note of a site whose views have run. */
  update(site: Site, needs: readonly MockUpNeeds[]): void {
    const mappingsOf = (all: readonly MockUpNeeds[] = []): string => all.flatMap(({ mappings }) => mappings).join()
    if (mappingsOf(needs) !== mappingsOf(this.latest?.needs))
      this.server.environments.client.moduleGraph.invalidateAll()
    this.latest = { site, needs }
    // A preload is used only if its URL is the one that a stylesheet has.
    for (const file of needs.flatMap(({ preloaded }) => preloaded)) site.assets.leaveAt(file, this.urlOfFile(file))
  }

  /** Where a source is served. */
  readonly bundle = ({ file, code, isStylesheet }: BundleSource): Bundle => {
    const id = normalizePath(file)
    const at = (url: string): Bundle => ({ url, stylesheets: [], preloads: [] })
    if (code === undefined) return at(this.urlOf(file) + (isStylesheet && !isCSSRequest(file) ? '?lang.css' : ''))
    if (this.inline.get(id) !== code) this.server.environments.client.moduleGraph.onFileChange(id)
    this.inline.set(id, code)
    return at(`${this.urlOfFile(file)}?code=${hashOf(code).slice(0, 12)}`)
  }

  /** The id of our client, of an inline script, or of what an import map gives for a name. `resolveAsUsual` is Vite's way for that. */
  resolve(
    url: string,
    resolveAsUsual: (() => Promise<unknown>) | undefined,
  ): string | undefined | Promise<string | undefined> {
    const [path, query] = url.split('?') as [string, string?]
    const id = normalizePath(join(this.server.config.root, path))
    if (url === CLIENT_URL || url.startsWith(DATA)) return url
    if (this.inline.has(id)) return `${id}?${query}`
    return resolveAsUsual && BARE_NAME.test(url) ? this.resolveMapped(url, resolveAsUsual) : undefined
  }

  /** The code of a module that `resolve` gave. */
  load(id: string): string | undefined {
    if (id === CLIENT_URL) return readFileSync(new URL('./browser.js', import.meta.url), 'utf8')
    if (!id.startsWith(DATA)) return this.inline.get(id.split('?')[0]!)
    const url = JSON.stringify(Buffer.from(id.slice(DATA.length), 'base64url').toString())
    return `export * from ${url}; import * as all from ${url}; export default all.default`
  }

  /** Vite rewrites every import in dev, so it is given what the browser would have found in the map. */
  private async resolveMapped(name: string, resolveAsUsual: () => Promise<unknown>): Promise<string | undefined> {
    const { site, needs = [] } = this.latest ?? {}
    const { url, mockUp } = (await findMapped(name, needs, async () => Boolean(await resolveAsUsual()))) ?? {}
    const path = url && splitUrl(url)?.path
    if (!path) return url?.startsWith('data:') ? DATA + Buffer.from(url).toString('base64url') : url
    // Vite refuses to import a public file by its path.
    if (site!.publicFiles.has(path.slice(1))) return (this.server.resolvedUrls?.local[0] ?? '/') + url.slice(1)
    const file = filesNamedBy(path, [mockUp!], site!).find((each) => site!.assets.find(each) === 'file')
    return file && normalizePath(file)
  }

  private urlOf(id: string): string {
    const [path, query] = existsSync(id) ? [id] : (id.split(/(?=\?)/) as [string, string?])
    if (isAbsolute(path) && existsSync(path)) return this.urlOfFile(path) + (query ?? '')
    return id.startsWith('/') ? id : `/@id/${id.replace('\0', '__x00__')}`
  }

  private urlOfFile(file: string): string {
    const inner = pathWithin(this.server.config.root, file)
    return encodePath(inner === undefined ? `/@fs/${normalizePath(file).replace(/^\//, '')}` : `/${inner}`)
  }
}
