import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Root } from 'hast'
import { slugify } from '../../../content/entries/slugify.js'
import { readLayout } from '../../../content/read-layout.js'
import { realPath } from '../../../files/paths.js'
import { isPublishable, listPublishable, type LeftOut } from '../../../files/publishable.js'
import { isHtmlPath } from '../../../pages/routes.js'
import { usageError } from '../../../report/error.js'
import { outline, type NodeSpot } from '../../../select/outline.js'
import { attributesOf, getAttr } from '../../../tree/attributes.js'
import { rewriteUrls, type AssetSources } from '../../../tree/urls/url-attributes.js'
import { splitUrl } from '../../../tree/urls/url.js'
import { claim } from '../../plan/names.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { givenFolder } from '../folders.js'
import { unlessFaulty } from '../unless-faulty.js'
import { isTag, partsIn, type Part } from './parts.js'

/** An HTML file of a theme that is to be a page. */
export interface MockUp {
  /** Below `layouts/`. */
  path: string
  page: NodeSpot<Root>
  url: string
  /** Its view's file name, without the ending. */
  name: string
  /** Its place among the theme's pages. The front page is first. */
  rank: number
  /** The elements that a blog fills or removes. No list and no part of the frame holds one, or is inside one. */
  reserved: Part[]
}

const HINT = "Give --from the unpacked folder that holds the theme's index.html."
/** What a site has of its own, which is no part of a theme that shares its folder. */
const OF_THE_SITE = /^(?:site|data|dist|public|README\.md|(?:package|package-lock|tsconfig)\.json|vite\.config\.\w+)$/

/** A theme as it will stand in `layouts/`: its files, its pages, and where its URLs lead. */
export class Theme {
  /** Where it comes from, and where it goes. */
  readonly root: string
  readonly folder: string
  /** Its files by their paths in it, and what may not be published of it. */
  readonly files: ReadonlySet<string>
  readonly leftOut: LeftOut[]
  readonly mockUps: MockUp[]
  /** The HTML files that get no page, each with the reason. */
  readonly skipped: string[] = []
  /** The folder that holds every page, which is what the theme means by `/`. */
  top = ''
  /** The folders that relative URLs start from, for the mock-ups whose `<base>` names another than their own. */
  readonly bases: Map<string, string> = new Map()
  /** The URLs of the files that are published as they are, and the attributes from which scripts load files. */
  readonly verbatim: Map<string, string> = new Map()
  readonly lazy: AssetSources = {}
  /** The files that its pages name and it lacks, and the stylesheets and module scripts that they name. */
  readonly missing: Set<string> = new Set()
  readonly bundled: Set<string> = new Set()
  private readonly byPath = new Map<string, MockUp>()

  /** Reads a theme, and writes nothing. One with no HTML is an error. */
  constructor(given: string, site: SiteFolder) {
    const root = (this.root = givenFolder(given, 'The theme', HINT))
    const isSite = root === site.root && site.has('layouts') && site.has('site')
    const ownFolders = [site.root, ...['layouts', 'vendor/creasework'].map((name) => join(site.root, name))]
    const skips = (path: string, isFolder: boolean): boolean =>
      (isSite && OF_THE_SITE.test(path)) || (isFolder && ownFolders.includes(realPath(join(root, path))))
    const { paths, leftOut } = listPublishable(root, { isServed: true, skips })
    if (!paths.some(isHtmlPath)) throw usageError(`The theme ${given} has no HTML files`, HINT)
    this.folder = join(site.root, 'layouts')
    this.files = new Set(paths)
    this.leftOut = leftOut.filter(({ why }) => !isSite || why !== 'private')

    const all = paths.filter((path) => isHtmlPath(path) && isPublishable(path)).flatMap((path) => this.read(path))
    const documents = all.filter(isDocument)
    const linked = new Set(documents.flatMap((each) => this.linksOf(each)))
    for (const each of all)
      if (documents.length === 0 || isDocument(each) || linked.has(each.path)) this.byPath.set(each.path, each)
      else this.skipped.push(`layouts/${each.path} is a fragment`)
    this.mockUps = [...this.byPath.values()]
    this.assignUrls()
    for (const each of this.mockUps) this.noteBase(each)
  }

  /** The file that a local URL names from another file, whether or not it exists. */
  fileAt(url: string, from: string): string | undefined {
    const path = splitUrl(url)?.path
    if (!path) return undefined
    return posix.join('.', path.startsWith('/') ? this.top : (this.bases.get(from) ?? posix.dirname(from)), path)
  }

  /** The URL of the page that a link leads to, if it leads to one. */
  pageAt(url: string, from: string): string | undefined {
    const page = this.mockUpAt(url, from)
    return page && page.url + splitUrl(url)!.suffix
  }

  /** The mock-up that a link in another leads to. */
  targetOf({ node }: Part, from: MockUp): MockUp | undefined {
    return this.mockUpAt(getAttr(node, 'href') ?? '', from.path)
  }

  private mockUpAt(url: string, from: string): MockUp | undefined {
    const file = this.fileAt(url, from)
    const meant = file ? [file, posix.join(file, 'index.html'), posix.join(file, 'index.htm'), `${file}.html`] : []
    return meant.map((path) => this.byPath.get(path)).find(Boolean)
  }

  private read(path: string): MockUp[] {
    // Where `layouts/` has the file already, the rules must fit that one.
    const file = join(existsSync(join(this.folder, path)) ? this.folder : this.root, path)
    const skip = (reason: string): unknown => this.skipped.push(`layouts/${path} cannot be read: ${reason}`)
    const page = unlessFaulty(() => outline(readLayout(file)), skip)
    return page ? [{ path, page, url: '', name: '', rank: 0, reserved: [] }] : []
  }

  private linksOf({ path, page }: MockUp): (string | undefined)[] {
    const files: (string | undefined)[] = []
    for (const { node } of partsIn(page))
      rewriteUrls(node.tagName, attributesOf(node), (url) => (files.push(this.fileAt(url, path)), url))
    return files
  }

  private noteBase({ path, page }: MockUp): void {
    const [href = ''] = partsIn(page, 'base').map(({ node }) => getAttr(node, 'href'))
    const file = this.fileAt(href, path) ?? path
    const folder =
      href && file !== path && /(?:^|\/)\.{0,2}$/.test(href) ? file.replace(/\/$/, '') : posix.dirname(file)
    if (folder !== posix.dirname(path)) this.bases.set(path, folder)
  }

  private assignUrls(): void {
    this.top = this.mockUps[0]?.path.replace(/[^/]*$/, '') ?? ''
    while (!this.mockUps.every(({ path }) => path.startsWith(this.top))) this.top = this.top.replace(/[^/]*\/$/, '')
    // The front page comes first, so that it names the lists, and `a/index.html` has `/a/` before `a.html` can.
    const rank = ({ path }: MockUp): number => (/(^|\/)index\.html?$/i.test(path) ? path.length : Number.MAX_VALUE)
    this.mockUps.sort((a, b) => rank(a) - rank(b))
    const [urls, names] = [new Set<string>(), new Set<string>()]
    for (const mockUp of this.mockUps) {
      mockUp.rank = names.size
      const segments = mockUp.path.slice(this.top.length, mockUp.path.lastIndexOf('.')).split('/')
      const isIndex = slugOf(segments.at(-1)!) === 'index'
      const parts = isIndex ? segments.slice(0, -1).map(folderSlugOf) : segments.map(slugOf)
      const path = claim(urls, [parts.join('/'), parts.join('/') || 'index'])
      mockUp.url = path === '404' ? '/404.html' : path ? `/${path}/` : '/'
      mockUp.name = claim(names, [path.replace(/[/.]/g, '-') || 'home'])
    }
  }
}

function isDocument({ path, page }: MockUp): boolean {
  const isWhole = page.children.some((each) => isTag(each, /^(?:html|title)$/))
  // A `header.html` that opens the document for other files to finish has a head and nothing to show.
  const isHalf = /(^|\/)_?(partials|includes)\/|(^|\/)_?head(er)?\.html?$/i.test(path)
  return /^index\.html?$/i.test(path) || (isWhole && !isHalf)
}

/** The folder of an `index.html` is an address already, so the dot of a version stays. */
function folderSlugOf(name: string): string {
  return name.split('.').filter(Boolean).map(slugOf).join('.')
}

function slugOf(name: string): string {
  return /[\p{L}\p{N}]/u.test(name) ? slugify(name) : 'page'
}
