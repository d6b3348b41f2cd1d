import { currentProject, type Project } from '../content/project.js'
import { refuseCircles } from '../features/redirects/redirect-circles.js'
import { Sitemap } from '../features/sitemap/sitemap.js'
import type { CallSite } from '../report/call-site.js'
import { CreaseworkError } from '../report/error.js'
import { decodeUrl } from '../tree/urls/url.js'
import type { Options } from './options.js'
import { fileFor, routesOf, type Route } from './routes.js'
import { addressesOf, urlAt } from './urls/address.js'
import { Assets } from './urls/assets.js'
import { MockUps } from './urls/mock-ups.js'
import { listPublicFiles } from './urls/public-files.js'
import type { View } from './view.js'
import { Deferred } from './writing/deferred.js'

/** What the bundler made of a stylesheet or a module script, as URLs from the site's root. */
export interface Bundle {
  url: string
  /** The stylesheets that a script imports. */
  stylesheets: string[]
}

/** All that a site takes from Vite, which `pages/` does not know. */
export interface SiteSettings {
  project: Project
  options: Options
  /** Where the options were written. */
  callSite: CallSite
  base: string
  publicFolder: string | undefined
  /** The folder of hashed files, within the output. */
  assetsFolder: string
  /** Bundles a file, or `code` as if it stood in that file. */
  bundle(file: string, code?: string): Bundle | Promise<Bundle>
}

const sites = new WeakMap<Project, Site>()

/** One state of a site's sources: its routes, and the files that its pages name. */
export class Site {
  readonly assets: Assets
  readonly deferred: Deferred = new Deferred()
  /** The files of `public/`, by their paths in the output. */
  readonly publicFiles: ReadonlyMap<string, string>
  /** Where the pages are, and the files that they load: whole URLs that end in a slash, if they are known. */
  readonly address: string | undefined
  readonly assetAddress: string | undefined
  /** What a link to a page starts with: the base, unless that is a CDN's. */
  readonly pageBase: string
  /** The sitemap that we write, if the origin is known and the site has none of its own. */
  sitemap: Sitemap | undefined
  routes: ReadonlyMap<string, Route> = new Map()
  mockUps: MockUps = new MockUps(this.routes)
  private readonly pageUrls = new Set<string>()

  /** From here on, the project's views work for this site. */
  constructor(readonly settings: SiteSettings) {
    const { project, publicFolder } = settings
    const { pages, assets, pageBase } = addressesOf(settings.base, settings.options.origin)
    this.address = pages
    this.assetAddress = assets
    this.pageBase = pageBase
    this.assets = new Assets(project, settings.assetsFolder)
    this.publicFiles = publicFolder
      ? project.remember(publicFolder, 'public', () => listPublicFiles(publicFolder))
      : new Map()
    sites.set(project, this)
  }

  /** Takes the views, once their modules have run. The dev server does so after every edit, and keeps `knownPaths` from one time to the next. */
  setViews(views: readonly View[], knownPaths?: Map<string, string>): void {
    const routes = routesOf(views, this.publicFiles, knownPaths)
    refuseCircles(
      views.filter(({ isRedirect }) => isRedirect),
      this.address,
    )
    if (this.settings.options.origin && !routes.has('sitemap.xml') && !this.publicFiles.has('sitemap.xml')) {
      this.sitemap = new Sitemap(routes.values(), this.address!, this.settings.callSite)
      for (const [path, route] of routesOf([this.sitemap.view], this.publicFiles)) routes.set(path, route)
    }
    this.routes = routes
    this.mockUps = new MockUps(routes)
  }

  /** Whether a decoded path from the site's root is a page, a public file or an asset so far. */
  has(path: string): boolean {
    const file = fileFor(path)
    return this.routes.has(file) || this.publicFiles.has(file) || this.assets.files.has(file)
  }

  /** Whether a URL is a page's, just as it stands. The answers are kept, since lists link to a page many times. */
  isPageUrl(url: string): boolean {
    if (!url.startsWith('/')) return false
    if (this.pageUrls.has(url)) return true
    const route = this.routes.get(fileFor(url))
    // The route's own string is kept, since a slice of a body would keep all of the body alive.
    return route?.url === url && Boolean(this.pageUrls.add(route.url))
  }
}

/** The site that the caller works for, if the Vite plugin runs it. */
export function findSite(): Site | undefined {
  return sites.get(currentProject())
}

/** The same, for a function that cannot work without one. */
export function currentSite(caller: string): Site {
  const site = findSite()
  if (site) return site
  throw new CreaseworkError(`${caller} works only in a view that the Vite plugin runs`)
}

/** A URL from the site's root, with the origin and the base added. One that has a scheme stays as it is. */
export function absoluteUrl(url: string): string {
  if (URL.canParse(url)) return url
  const site = findSite()
  if (!site?.address)
    throw new CreaseworkError('An absolute URL needs the option `origin`', {
      hint: "Write creasework({ origin: 'https://example.com' }) in the Vite config.",
    })
  return urlAt(site.assets.files.has(decodeUrl(url.slice(1))) ? site.assetAddress! : site.address, url)
}
