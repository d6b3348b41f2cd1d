import { join } from 'node:path'
import type { Element, Root } from 'hast'
import { listPublishable, type LeftOut } from '../../../files/publishable.js'
import { readText } from '../../../files/read-text.js'
import { isHtmlPath } from '../../../pages/routes.js'
import { CreaseworkError } from '../../../report/error.js'
import { selectIn } from '../../../select/selector.js'
import { getAttr, type Attribute } from '../../../tree/attributes.js'
import { parseMarkup } from '../../../tree/html/parse-html.js'
import { textOf } from '../../../tree/text-of.js'
import { rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { decodeUrl, encodePath } from '../../../tree/urls/url.js'
import { parseXml } from '../../../tree/xml/parse-xml.js'
import { sampleOf } from '../induce/scope.js'
import { isTag, piecesOf, tagsIn, type Tag } from '../induce/tag.js'
import { addressOf, withinSite, type Address } from './address.js'

/** A page that the old generator built. Its URLs within the site start at the root, without the base. */
export interface BuiltPage {
  /** Its file in the output. */
  path: string
  url: string
  top: Tag
  /** Where it sends a browser, if it is only a redirect. */
  leadsTo: string | undefined
}

/** A feed that it built. */
export interface BuiltFeed {
  path: string
  format: 'rss' | 'atom'
  title: string
  /** Of its entries. */
  urls: string[]
}

const MOST_ASKED = 20

/** The output of an old site's generator. */
export class OldOutput {
  /** Its files that may be published. */
  readonly paths: Set<string>
  readonly leftOut: readonly LeftOut[]
  readonly address: Address
  feeds: BuiltFeed[] = []
  /** The URLs that each feed and sitemap lists, by its file. */
  readonly listed: Map<string, string[]> = new Map()
  private readonly pages = new Map<string, BuiltPage | undefined>()
  /** How entries spell their URLs, by their files in the output. */
  private readonly spellings = new Map<string, string>()

  constructor(
    readonly folder: string,
    entryUrls: readonly string[],
  ) {
    const { paths, leftOut } = listPublishable(folder, { isServed: true })
    this.paths = new Set(paths)
    this.leftOut = leftOut
    for (const url of entryUrls) this.spellings.set(this.pathFor(url) ?? '', url)
    const xml = [...this.paths].filter((path) => /\.(?:xml|rss|atom)$/.test(path)).flatMap((path) => this.readXml(path))
    const some = sampleOf([...this.paths].filter(isHtmlPath), MOST_ASKED).flatMap((path) => this.parse(path))
    const listed = xml.flatMap(({ urls }) => urls.slice(0, MOST_ASKED))
    this.address = addressOf(some, listed, (path) => this.pathFor(`/${path}`) !== undefined)
    for (const { format, urls: written, ...feed } of xml) {
      const urls = written.map((url) => this.fromRoot(url, feed.path))
      this.listed.set(feed.path, urls)
      if (format) this.feeds.push({ ...feed, format, urls })
    }
  }

  /** Takes some files out, as if they had never been built. */
  forget(paths: Iterable<string>): void {
    for (const path of paths) this.paths.delete(path)
    this.feeds = this.feeds.filter(({ path }) => this.paths.has(path))
  }

  /** The file that a host serves for a URL from the site's root. */
  pathFor(url: string): string | undefined {
    const path = decodeUrl(url).slice(1)
    const paths = /(?:^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`]
    return url === '' ? undefined : paths.find((each) => this.paths.has(each))
  }

  /** The page in some file, unless it cannot be read. */
  pageAt(path: string): BuiltPage | undefined {
    if (!this.pages.has(path)) {
      const [parsed] = isHtmlPath(path) ? this.parse(path) : []
      this.pages.set(path, parsed && this.settled(parsed.top, path))
    }
    return this.pages.get(path)
  }

  private settled(top: Tag, path: string): BuiltPage {
    const url = this.urlOf(path)
    const toRoot = '../'.repeat(path.split('/').length - 1).slice(0, -1)
    let leadsTo: string | undefined
    for (const tag of tagsIn(top)) {
      const attributes: Attribute[] = Object.entries(tag.attrs)
      const isRefresh = tag.attrs['http-equiv']?.toLowerCase() === 'refresh'
      const rewrite = (written: string): string =>
        isRefresh ? (leadsTo = this.fromRoot(written, path)) : this.fromRoot(written, path)
      if (rewriteUrls(tag.name, attributes, rewrite)) tag.attrs = Object.fromEntries(attributes) as Tag['attrs']
      // A script is often told the way up to the root, which would differ from page to page.
      if (tag.name === 'script' && toRoot !== '')
        tag.children = tag.children.map((code) =>
          String(code).replaceAll(
            new RegExp(`(?<=["'])${toRoot.replaceAll('.', '\\.')}(?:/(?!\\.)|(?=["']))`, 'g'),
            this.address.base,
          ),
        )
    }
    return { path, url, top, leadsTo }
  }

  /** A URL as it is written in the file at some path, spelled from the site's root if it is the site's own. */
  fromRoot(written: string, from: string): string {
    const local = /^(?:#|$)/.test(written) ? undefined : withinSite(written, from, this.address)
    if (!local) return written
    const path = this.pathFor(encodePath(local.path))
    return (path === undefined ? encodePath(local.path) : this.urlOf(path)) + local.suffix
  }

  private urlOf(path: string): string {
    return this.spellings.get(path) ?? encodePath(`/${path}`.replace(/(?<=\/)index\.html$/, ''))
  }

  private parse(path: string): { path: string; top: Tag }[] {
    const file = join(this.folder, path)
    const tree = unlessFaulty(() => parseMarkup(readText({ file, isMarkup: true }), { kind: 'code' }, 'document'))
    const top = tree && piecesOf(tree.children).find(isTag)
    return top ? [{ path, top }] : []
  }

  private readXml(path: string): (Omit<BuiltFeed, 'format'> & { format: BuiltFeed['format'] | undefined })[] {
    const tree = unlessFaulty(() => parseXml(readText({ file: join(this.folder, path) })))
    const [top] = tree ? selectIn(tree, 'rss, feed, urlset') : []
    if (!tree || !top) return []
    const urlIn = (link: Element): string => getAttr(link, 'href') ?? textOf(link).trim()
    const urls = selectIn(tree, 'item > link, entry > link:is([rel=alternate], :not([rel])), loc').map(urlIn)
    const format = top.tagName === 'urlset' ? undefined : top.tagName === 'rss' ? 'rss' : 'atom'
    return [{ path, format, urls, title: textOf(selectIn(tree, 'title')[0]).trim() }]
  }
}

/** A file that cannot be read is kept as it is. */
function unlessFaulty(read: () => Root): Root | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof CreaseworkError) return undefined
    throw error
  }
}
