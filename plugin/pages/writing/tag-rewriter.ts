import { posix } from 'node:path'
import type { Element } from 'hast'
import { canResize, type ImageOptions } from '../../features/images/responsive-image.js'
import { attributesOf, valueIn, type Attribute } from '../../tree/attributes.js'
import { declareUtf8 } from '../../tree/html/charset.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { originOf, type Source } from '../../tree/origin.js'
import { textOf } from '../../tree/text-of.js'
import {
  isLinkRole,
  rewriteCssUrls,
  rewriteUrls,
  type UrlRewriter,
  type UrlRole,
} from '../../tree/urls/url-attributes.js'
import { cleanUrl, splitUrl, type LocalUrl } from '../../tree/urls/url.js'
import { settingsOf } from '../options.js'
import type { Route } from '../routes.js'
import type { Bundle, Site } from '../site.js'
import type { BundleSource } from '../urls/layout-bundles.js'
import { resolveUrl, type Target } from '../urls/resolve-url.js'
import { LinksAndIds, type Provenance } from './links-and-ids.js'

/** How a writer's URLs are to come out. */
export interface UrlStyle {
  /** What a URL from the site's root starts with. */
  base: string
  /** The same for a link to a page. It differs when the files are on a CDN. */
  pageBase: string
  /** The language in which links between mock-ups stay. */
  lang?: string | undefined
  /** Whether the HTML is read away from the site, as a feed's is, so that no URL may stay relative. */
  isPortable?: boolean | undefined
}

/** Rewrites one start tag at a time: it publishes the files that the tag names, adds the base, and notes what to check. */
export class TagRewriter {
  /** Where notes go, and the page and the entry that are being written. */
  found: LinksAndIds = new LinksAndIds()
  route: Route | undefined
  entryFile: string | undefined
  /** Whose tag it is: an element's, or else that of some HTML from this source. */
  private element: Element | undefined
  private markupSource: Source | undefined
  /** Set if the tag names a bundle: links to the stylesheets that the bundle imports. */
  private imported: string | undefined

  constructor(
    private readonly site: Site,
    private readonly style: UrlStyle,
  ) {}

  /** Says whose tags come next. */
  of(owner: Element | Source): this {
    const isElement = 'tagName' in owner
    this.element = isElement ? owner : undefined
    this.markupSource = isElement ? undefined : owner
    return this
  }

  /** The tag with its URLs and its encoding rewritten, or nothing if none changed. The attributes are changed in place. */
  rewrite(name: string, attributes: Attribute[]): string | undefined {
    this.noteId(name, attributes)
    this.imported = undefined
    const tag = name.toLowerCase()
    const hasNewEncoding = tag === 'meta' && declareUtf8(attributes)
    if (!rewriteUrls(tag, attributes, this.rewriteUrl) && !hasNewEncoding) return undefined
    if (this.imported === undefined) return writeStartTag(name, attributes)
    // The bundler changes the bytes, so the designer's hash of them would make a browser refuse the file.
    const kept = attributes.filter(([each]) => each !== 'integrity')
    return (name === 'script' ? this.imported : '') + writeStartTag(name, kept)
  }

  /** Some CSS with its URLs rewritten. */
  rewriteCss(css: string): string {
    return rewriteCssUrls(css, this.rewriteUrl)
  }

  /** The start tag of an inline script whose code has gone into a bundle. */
  bundleScript(attributes: Attribute[], source: BundleSource): string {
    const url = this.bundled(source)
    return this.imported + writeStartTag('script', [...attributes, ['src', url]])
  }

  /** The markup for an image that is to be responsive, if it is one that can be. */
  picture(attributes: Attribute[], asked: ImageOptions | undefined, isInPicture: boolean): string | undefined {
    const { site } = this
    const defaults = settingsOf(site.settings.options.images)
    const byDefault =
      defaults && this.source?.kind === 'entry' && !this.style.isPortable && !valueIn(attributes, 'srcset')
    const written = asked || byDefault ? valueIn(attributes, 'src') : undefined
    const local = written ? splitUrl(written) : undefined
    if (!written || !local?.path) return undefined
    const target = this.targetOf(written, local, 'asset', this.provenanceOf(written))
    const published = 'url' in target ? splitUrl(target.url)!.path.slice(1) : ''
    const file = 'file' in target ? target.file : (site.publicFiles.get(published) ?? site.assets.files.get(published))
    if (typeof file !== 'string' || !canResize(file)) return undefined
    const others = attributes.filter(([name]) => name !== 'src' && name !== 'srcset')
    this.rewrite('img', others)
    const request = { file, attributes: others, options: { ...defaults, ...asked }, base: this.style.base, isInPicture }
    return site.deferred.token(JSON.stringify(request), async () =>
      (await import('../../features/images/picture.js')).pictureFor(site, request),
    )
  }

  private get source(): Source | undefined {
    return this.element ? originOf(this.element)?.source : this.markupSource
  }

  private noteId(name: string, attributes: Attribute[]): void {
    const id = valueIn(attributes, 'id') ?? (name === 'a' ? valueIn(attributes, 'name') : undefined)
    if (!id) return
    this.found.ids.push(id)
    this.found.idProvenances.push({ source: this.source, element: this.element })
  }

  private readonly rewriteUrl: UrlRewriter = (written, role) => {
    const { base, pageBase } = this.style
    // Nearly every URL is a plain link to a page that exists.
    if (role === 'link' && this.site.isPageUrl(written)) return pageBase === '/' ? written : pageBase + written.slice(1)
    const local = splitUrl(written)
    const isLink = isLinkRole(role)
    if (!local || (!local.path && !isLink)) return written

    const prefix = role.startsWith('social') ? (this.site.assetAddress ?? base) : base
    const provenance = this.provenanceOf(written)
    const target = this.targetOf(written, local, role, provenance)
    if ('file' in target) {
      if (role === 'stylesheet' || role === 'module') return this.bundled(target)
      return prefix + this.site.assets.publish(target.file).slice(1) + local.suffix
    }
    const url = this.fromEntry(cleanUrl(target.url), local, provenance.source)
    this.found.links.push({ ...provenance, written, url, isAsset: !isLink, fault: target.fault })
    const pagePrefix = role === 'link' ? pageBase : (this.site.address ?? pageBase)
    return url.startsWith('/') ? (isLink ? pagePrefix : prefix) + url.slice(1) : url
  }

  private targetOf(written: string, local: LocalUrl, role: UrlRole, provenance: Provenance): Target {
    if (!local.path) return { url: written }
    const bases = provenance.source?.file ? [provenance.source.file] : [this.entryFile, this.source?.file]
    const reference = { ...local, ...provenance, written, role, lang: this.style.lang }
    return resolveUrl(this.site, { ...reference, bases: bases.filter((file) => file !== undefined) })
  }

  /** An entry's relative link was written for the entry's own page, and must still lead there from any other. */
  private fromEntry(url: string, { path, suffix }: LocalUrl, source: Source | undefined): string {
    if (!source?.url || url.startsWith('/') || source.url === this.route?.url) return url
    if (!path) return this.style.isPortable ? source.url + url : url
    return posix.join(source.url.replace(/[^/]*$/, ''), url.slice(0, url.length - suffix.length)) + suffix
  }

  /** A URL belongs to a layout or an entry only if it stands there as written. Otherwise a rule set it. */
  private provenanceOf(url: string): Provenance {
    const { element } = this
    if (!element) return { source: this.markupSource, element }
    const { source, node } = originOf(element) ?? {}
    if (node?.type !== 'element' || !source?.file) return { source: undefined, element }
    const values = [
      ...attributesOf(node).map(([, value]) => String(value)),
      node.tagName === 'style' ? textOf(node) : '',
    ]
    const holds = (value: string): boolean => value.trim() === url || (/[\s(]/.test(value) && value.includes(url))
    return { source: node === element || values.some(holds) ? source : undefined, element }
  }

  private bundled({ file, code }: BundleSource): string {
    const { base } = this.style
    const bundle = this.site.settings.bundle(file, code)
    const part = (name: string, show: (bundle: Bundle) => string): string =>
      bundle instanceof Promise
        ? this.site.deferred.token(`${name} ${base} ${file}`, () => bundle.then(show))
        : show(bundle)
    const link = (url: string): string =>
      writeStartTag('link', Object.entries({ rel: 'stylesheet', href: base + url.slice(1) }))
    this.imported = part('stylesheets', ({ stylesheets }) => stylesheets.map(link).join(''))
    return part('url', ({ url }) => base + url.slice(1))
  }
}
