import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Root } from 'hast'
import { slugify } from '../../content/entries/slugify.js'
import { isPublishable, type LeftOut } from '../../files/publishable.js'
import { readLayout } from '../../content/read-layout.js'
import { isHtmlPath } from '../../pages/routes.js'
import { CreaseworkError } from '../../report/error.js'
import { outline } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { attributesOf, getAttr } from '../../tree/attributes.js'
import { rewriteUrls } from '../../tree/urls/url-attributes.js'
import { splitUrl } from '../../tree/urls/url.js'
import { claim } from '../code/names.js'

/** An HTML file of a theme that is to be a page. */
export interface MockUp {
  /** Below `layouts/`. */
  path: string
  tree: Root
  region: Region
  url: string
  /** Its view's file name, without the ending. */
  name: string
}

/** A theme's folder, its files by their paths in it, and what may not be published of it. */
export interface ThemeFiles {
  root: string
  files: string[]
  leftOut: LeftOut[]
}

/** A theme as it will stand in `layouts/`: its files, its pages, and where its URLs lead. */
export class Theme {
  readonly files: ReadonlySet<string>
  readonly mockUps: MockUp[]
  /** The HTML files that get no page, each with the reason. */
  readonly skipped: string[] = []
  /** The folder that holds every page, which is what the theme means by `/`. */
  top = ''
  /** The folders that relative URLs start from, for the mock-ups whose `<base>` names another than their own. */
  readonly bases: Map<string, string> = new Map()

  constructor(
    readonly folder: string,
    readonly source: ThemeFiles,
  ) {
    const { files } = source
    this.files = new Set(files)
    const all = files.filter((path) => isHtmlPath(path) && isPublishable(path)).flatMap((path) => this.read(path))
    const documents = all.filter(isDocument)
    const linked = new Set(documents.flatMap((each) => this.linksOf(each)))
    this.mockUps = documents.length === 0 ? all : all.filter((each) => isDocument(each) || linked.has(each.path))
    for (const each of all) if (!this.mockUps.includes(each)) this.skipped.push(`layouts/${each.path} is a fragment`)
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
    const file = this.fileAt(url, from)
    if (file === undefined) return undefined
    const meant = [file, posix.join(file, 'index.html'), posix.join(file, 'index.htm'), `${file}.html`]
    const [page] = meant.flatMap((path) => this.mockUps.filter((each) => each.path === path))
    return page && page.url + splitUrl(url)!.suffix
  }

  private read(path: string): MockUp[] {
    try {
      // Where `layouts/` has the file already, the rules must fit that one.
      const tree = readLayout(join(existsSync(join(this.folder, path)) ? this.folder : this.source.root, path))
      return [{ path, tree, region: new Region([outline(tree)]), url: '', name: '' }]
    } catch (error) {
      if (!(error instanceof CreaseworkError)) throw error
      this.skipped.push(`layouts/${path} cannot be read: ${error.reason}`)
      return []
    }
  }

  private linksOf({ path, region }: MockUp): (string | undefined)[] {
    const files: (string | undefined)[] = []
    for (const { node } of region.elements)
      rewriteUrls(node.tagName, attributesOf(node), (url) => (files.push(this.fileAt(url, path)), url))
    return files
  }

  private noteBase({ path, region }: MockUp): void {
    const base = region.elements.find(({ node }) => node.tagName === 'base')
    const file = base && this.fileAt(getAttr(base.node, 'href') ?? '', path)
    if (!base || !file) return
    const isFolder = /(?:^|\/)\.{0,2}$/.test(getAttr(base.node, 'href')!)
    const folder = isFolder ? file.replace(/\/$/, '') : posix.dirname(file)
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
      const segments = mockUp.path
        .slice(this.top.length)
        .replace(/\.html?$/i, '')
        .split('/')
      const isIndex = slugOf(segments.at(-1)!) === 'index'
      const parts = isIndex ? segments.slice(0, -1).map(folderSlugOf) : segments.map(slugOf)
      const path = claim(urls, [parts.join('/'), parts.join('/') || 'index'])
      mockUp.url = path === '404' ? '/404.html' : path ? `/${path}/` : '/'
      mockUp.name = claim(names, [path.replace(/[/.]/g, '-') || 'home'])
    }
  }
}

function isDocument({ path, tree, region }: MockUp): boolean {
  const isWhole = tree.children.some((node) => node.type === 'element' && node.tagName === 'html')
  // A `header.html` that opens the document for other files to finish has a head and nothing to show.
  const isHalf = /(^|\/)_?(partials|includes)\/|(^|\/)_?head(er)?\.html?$/i.test(path)
  const hasTitle = region.elements.some(({ node, parent }) => node.tagName === 'title' && parent?.node === tree)
  return /^index\.html?$/i.test(path) || ((isWhole || hasTitle) && !isHalf)
}

/** The folder of an `index.html` is an address already, so the dot of a version stays. */
function folderSlugOf(name: string): string {
  return name.split('.').filter(Boolean).map(slugOf).join('.')
}

function slugOf(name: string): string {
  return /[\p{L}\p{N}]/u.test(name) ? slugify(name) : 'page'
}
