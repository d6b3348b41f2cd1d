import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Element, Root, RootContent } from 'hast'
import { listPublishable, type LeftOut } from '../../../../files/publishable.js'
import { readText } from '../../../../files/read-text.js'
import { addressOf, withinSite, type Address } from '../../../../output/compare/address.js'
import { isHtmlPath } from '../../../../pages/routes.js'
import { isMatch, selectIn } from '../../../../select/selector.js'
import { attributesOf, getAttr } from '../../../../tree/attributes.js'
import { isElement } from '../../../../tree/content.js'
import { sampleOf } from '../../../../tree/counting.js'
import { getOrMake } from '../../../../tree/get-or-make.js'
import { parseMarkup } from '../../../../tree/html/parse-html.js'
import { textOf } from '../../../../tree/text-of.js'
import { rewriteCssUrls, rewriteUrls, type UrlRole } from '../../../../tree/urls/url-attributes.js'
import { decodeUrl, encodePath } from '../../../../tree/urls/url.js'
import { parseXml } from '../../../../tree/xml/parse-xml.js'
import { unlessFaulty } from '../../unless-faulty.js'
import { attrsOf, piecesOf, setAttribute, tagsIn, textIn } from '../tags.js'

/** A page of the old site. Its URLs within the site start at the root, without the base. */
export interface BuiltPage {
  /** Its file in the output. */
  path: string
  url: string
  top: Element
  /** What stands before that, such as its doctype. */
  prologue: RootContent[]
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

type Parsed = Pick<BuiltPage, 'path' | 'top' | 'prologue'>

const MOST_ASKED = 20
/** A file with none of these is a scrap, such as a host's proof of ownership. */
const OF_A_PAGE = /<(?:!doctype|html|head|body|title)\b/i
/** A page that refreshes and says more than this is no mere redirect. */
const LONGEST_NOTICE = 300
const LINE_END = { type: 'text', value: '\n' }

/** The files of an old site, as its host serves them. */
export class OldOutput {
  /** Its files that may be published. */
  readonly paths: Set<string>
  readonly leftOut: readonly LeftOut[]
  readonly address: Address
  feeds: BuiltFeed[] = []
  /** The pages that could not be read, each with the cause. */
  readonly unreadable: Map<string, string> = new Map()
  /** Whether any page has a URL that starts at the host's root. */
  hasRootedUrls = false
  /** The URLs that each feed and sitemap lists, by its file. */
  readonly listed: Map<string, string[]> = new Map()
  private readonly read = new Map<string, BuiltPage | undefined>()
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
    const pages = [...this.paths].filter(isHtmlPath)
    // Only a site's redirects may say where it is.
    const telling = pages.find((path) => readFileSync(join(folder, path)).includes('canonical')) ?? []
    const some = [sampleOf(pages, MOST_ASKED), telling].flat().flatMap((path) => this.parse(path) ?? [])
    const listed = xml.flatMap(({ urls }) => urls.slice(0, MOST_ASKED))
    const urlsIn = (selector: string): string[] =>
      some
        .flatMap(({ top }) => tagsIn(top, selector).map(attrsOf))
        .flatMap((its) => its.href || its.src || its.content || [])
    const [own, links] = [urlsIn('[rel=canonical], [property="og:url"]'), urlsIn('[href], [src]')]
    this.address = addressOf([...own, ...listed], links, (path) => this.pathFor(`/${path}`) !== undefined)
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

  /** Drops what a plan has marked in its pages. */
  readAnew(): this {
    this.read.clear()
    return this
  }

  /** The file that a host serves for a URL from the site's root. */
  pathFor(url: string): string | undefined {
    const path = decodeUrl(url).slice(1)
    const paths = /(?:^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`]
    return url === '' ? undefined : paths.find((each) => this.paths.has(each))
  }

  /** All its pages that are more than a redirect. */
  pages(): BuiltPage[] {
    return [...this.paths].flatMap((path) => this.pageAt(path) ?? []).filter(({ leadsTo }) => !leadsTo)
  }

  /** The page in some file, unless it cannot be read. */
  pageAt(path: string): BuiltPage | undefined {
    return getOrMake(this.read, path, () => {
      const parsed = isHtmlPath(path) ? this.parse(path) : undefined
      return parsed && this.settled(parsed)
    })
  }

  private settled(parsed: Parsed): BuiltPage {
    const { path, top } = parsed
    const [base] = tagsIn(top, 'base[href]')
    const from = (base && withinSite(getAttr(base, 'href')!, path, this.address)?.path.slice(1)) ?? path
    let leadsTo: string | undefined
    // Search engines want a canonical URL with its host.
    for (const tag of tagsIn(top, ':not(base, link[rel=canonical][href*="://"])'))
      changeUrls(tag, (written) => {
        this.hasRootedUrls ||= /^\/(?!\/)/.test(written)
        const url = this.fromRoot(written, from)
        const leadsAway = isMatch(tag, '[http-equiv=refresh]') && url.startsWith('/') && url !== this.urlOf(path)
        if (leadsAway && textIn(top).trim().length < LONGEST_NOTICE) leadsTo = url
        return url
      })
    return { ...parsed, url: this.urlOf(path), leadsTo }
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

  private parse(path: string): Parsed | undefined {
    const read = (): Root | undefined => {
      const text = readText({ file: join(this.folder, path), isMarkup: true })
      return OF_A_PAGE.test(text) ? parseMarkup(text, { kind: 'code' }, 'document') : undefined
    }
    // A file that cannot be read is kept as it is.
    const tree = unlessFaulty(read, (reason) => this.unreadable.set(path, reason))
    const top = tree && piecesOf(tree.children).find(isElement)
    const doctypes = tree?.children.filter(({ type }) => type === 'doctype') ?? []
    const prologue = doctypes.flatMap(({ data }) => [{ type: 'doctype', data }, LINE_END] as RootContent[])
    return top && { path, top, prologue }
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

/** Changes each URL in the attributes of an element, or in a `<style>`. */
export function changeUrls(tag: Element, change: (url: string, role: UrlRole) => string): void {
  const [written, attributes] = [attributesOf(tag), attributesOf(tag)]
  rewriteUrls(tag.tagName, attributes, change)
  attributes.forEach(([name, value], index) => value !== written[index]![1] && setAttribute(tag, name, value))
  if (tag.tagName === 'style')
    tag.children = [{ type: 'text', value: rewriteCssUrls(textOf(tag), (url) => change(url, 'asset')) }]
}
