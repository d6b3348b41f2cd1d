import { posix } from 'node:path'
import type { Element } from 'hast'
import { attributesOf, type Attribute } from '../tree/attributes.js'
import type { Content } from '../tree/content.js'
import { HtmlWriter, writeStartTag } from '../tree/html-writer.js'
import { Markup, type Raw } from '../tree/markup.js'
import { originOf, type Source } from '../tree/origin.js'
import { attributesOfTag, editTags, valueIn } from '../tree/scan-tags.js'
import { textOf } from '../tree/text-of.js'
import { rewriteCssUrls, rewriteUrls, type UrlRewriter, type UrlRole } from '../tree/url-attributes.js'
import { splitUrl, type LocalUrl } from '../tree/url.js'
import { inlineModuleOf, type BundleSource } from './layout-bundles.js'
import { settingsOf } from './options.js'
import { Facts, type Holder } from './page-facts.js'
import { resolveUrl, type Target } from './resolve-url.js'
import { canResize, type ImageOptions } from './responsive-image.js'
import { warnOfRestructuring } from './restructuring.js'
import { entryFileOf, type Route } from './routes.js'
import type { Bundle, Site } from './site.js'

/** An element of a layout, or its start tag, as every page has it. */
interface Part {
  tagName: string
  html: string
  facts: Facts | undefined
}

/** Writes a site's pages: it publishes the files that they name, adds the base to URLs, and notes what to check. */
export class PageWriter extends HtmlWriter {
  private facts = new Facts()
  private route: Route | undefined
  private entryFile: string | undefined
  /** What is being written: an element, or a tag in an entry's HTML. */
  private current: Element | undefined
  private markupSource: Source | undefined
  private isInPicture = false
  /** Links to the stylesheets that the script being written imports. */
  private lead = ''
  private hasBundled = false
  private isKeeping = false
  private readonly parts = new WeakMap<object, Part>()

  /** `base` is what a URL from the site's root starts with. With `isPortable`, as in a feed, no URL stays relative. */
  constructor(
    private readonly site: Site,
    private readonly base: string,
    private readonly lang?: string,
    private readonly isPortable: boolean = false,
  ) {
    super()
  }

  /** A page's HTML, which may hold the site's deferred tokens, and what was found in it. */
  page(content: Content, route: Route | undefined): { html: string; facts: Facts } {
    this.facts = new Facts()
    this.route = route
    this.entryFile = entryFileOf(route?.item)
    this.isInPicture = this.isKeeping = false
    return { html: this.write(content), facts: this.facts }
  }

  protected override frozen(element: Element): string {
    let part = this.parts.get(element)
    if (!part) {
      // What is not a layout's may resolve differently from page to page.
      if (this.isForeign || layoutElementOf(element) !== element) return this.element(element)
      part = this.keep(element, element.tagName, () => this.whole(element))
    }
    return this.reuse(part)
  }

  /** Most elements on the way to a change have their attributes as written, so their start tags are kept too. */
  protected override startTag(element: Element): string {
    const { tagName, properties } = element
    let part = this.parts.get(properties)
    if (
      !part &&
      !this.isKeeping &&
      Object.isFrozen(properties) &&
      layoutElementOf(element)?.properties === properties
    ) {
      // An image's markup depends on more than its attributes.
      if (tagName !== 'img') part = this.keep(properties, tagName, () => this.newStartTag(element))
    }
    return part?.tagName === tagName && !this.isKeeping ? this.reuse(part) : this.newStartTag(element)
  }

  private keep(key: object, tagName: string, write: () => string): Part {
    const outer = this.facts
    const facts = (this.facts = new Facts())
    this.isKeeping = true
    const part = { tagName, html: write(), facts: facts.isEmpty ? undefined : facts }
    this.isKeeping = false
    this.facts = outer
    this.parts.set(key, part)
    return part
  }

  private reuse({ html, facts }: Part): string {
    if (facts) this.facts.parts.push(facts)
    return html
  }

  protected override element(element: Element): string {
    const { tagName, data } = element
    if (tagName === 'p' && !Object.isFrozen(element)) warnOfRestructuring(element, this.route)
    else if (tagName === 'script') {
      const inline = inlineModuleOf(element, this.site.settings.project.layouts)
      if (inline) return `${this.tag('script', attributesOf(element), [['src', this.bundled(inline)]])}</script>`
    }
    if (!data?.entryFile && tagName !== 'picture') return super.element(element)
    const { entryFile, isInPicture } = this
    this.entryFile = data?.entryFile ?? entryFile
    this.isInPicture = tagName === 'picture'
    const html = super.element(element)
    Object.assign(this, { entryFile, isInPicture })
    return html
  }

  private newStartTag(element: Element): string {
    const attributes = this.attributes(element)
    if (attributes.length === 0) return `<${element.tagName}>`
    this.current = element
    this.markupSource = undefined
    const picture = element.tagName === 'img' ? this.picture(attributes, element.data?.responsive) : undefined
    if (picture) return picture
    this.visit(element.tagName.toLowerCase(), attributes)
    return this.tag(element.tagName, attributes)
  }

  protected override mayRun(element: Element, name: string, value: string): boolean {
    return originOf(element)?.source.kind !== 'data' && super.mayRun(element, name, value)
  }

  protected override css(text: string, element: Element): string {
    this.current = element
    this.markupSource = undefined
    return rewriteCssUrls(text, this.rewrite)
  }

  protected override raw(node: Raw): string {
    const html = node.value
    this.current = undefined
    this.markupSource = node instanceof Markup ? node.source : { kind: 'code' }
    return editTags(html, (tag) => {
      const attributes = attributesOfTag(tag)
      const isInPicture =
        tag.name === 'img' && html.lastIndexOf('<picture', tag.start) > html.lastIndexOf('</picture', tag.start)
      const picture = tag.name === 'img' && !isInPicture ? this.picture(attributes, undefined) : undefined
      if (picture) return picture
      const hasChanged = this.visit(tag.name, attributes)
      if (tag.name !== 'style') return hasChanged ? this.tag(tag.name, attributes) : undefined
      const css = html.slice(tag.end, tag.textEnd)
      tag.end = tag.textEnd
      return this.tag(tag.name, attributes) + rewriteCssUrls(css, this.rewrite)
    })
  }

  private tag(name: string, attributes: Attribute[], more?: Attribute[]): string {
    const html = this.lead + writeStartTag(name, more ? [...attributes, ...more] : attributes)
    this.lead = ''
    return html
  }

  /** Notes a tag's id and rewrites its URLs. Says whether any changed. */
  private visit(name: string, attributes: Attribute[]): boolean {
    this.noteId(name, attributes)
    this.hasBundled = false
    const hasChanged = rewriteUrls(name, attributes, this.rewrite)
    // The bundler changes the bytes, so the designer's hash of them would make a browser refuse the file.
    const integrity = this.hasBundled ? attributes.findIndex(([each]) => each === 'integrity') : -1
    if (integrity >= 0) attributes.splice(integrity, 1)
    if (name !== 'script') this.lead = ''
    return hasChanged
  }

  private noteId(name: string, attributes: Attribute[]): void {
    const id = valueIn(attributes, 'id') ?? (name === 'a' ? valueIn(attributes, 'name') : undefined)
    if (!id) return
    this.facts.ids.push(id)
    this.facts.idHolders.push({ source: this.markupSource ?? originOf(this.current!)?.source, element: this.current })
  }

  private readonly rewrite: UrlRewriter = (written, role) => {
    // Nearly every URL is a plain link to a page that exists.
    if (role === 'link' && this.site.isPageUrl(written))
      return this.base === '/' ? written : this.base + written.slice(1)
    const local = splitUrl(written)
    if (!local) return written
    const isLink = role === 'link' || role === 'social-link'
    const prefix = role.startsWith('social') ? (this.site.address ?? this.base) : this.base
    if (!local.path && !isLink) return written

    const holder = this.holderOf(written)
    const target = this.targetOf(written, local, role, holder)
    if ('file' in target) {
      if (role === 'stylesheet' || role === 'module') return this.bundled(target)
      return prefix + this.site.assets.publish(target.file).slice(1) + local.suffix
    }
    const url = this.fromEntry(target.url, local, holder.source)
    this.facts.links.push({ ...holder, written, url, isAsset: !isLink, fault: target.fault })
    return url.startsWith('/') ? prefix + url.slice(1) : url
  }

  private targetOf(written: string, local: LocalUrl, role: UrlRole, holder: Holder): Target {
    if (!local.path) return { url: written }
    const layout = this.current && originOf(this.current)?.source.file
    const bases = (holder.source?.file ? [holder.source.file] : [this.entryFile, layout]).filter(
      (file) => file !== undefined,
    )
    return resolveUrl(this.site, { ...local, ...holder, written, role, bases, lang: this.lang })
  }

  /** An entry's relative link was written for the entry's own page, and must still lead there from any other. */
  private fromEntry(url: string, { path, suffix }: LocalUrl, source: Source | undefined): string {
    if (!source?.url || url.startsWith('/') || source.url === this.route?.url) return url
    if (!path) return this.isPortable ? source.url + url : url
    return posix.join(source.url.replace(/[^/]*$/, ''), url.slice(0, url.length - suffix.length)) + suffix
  }

  /** A URL belongs to a layout or an entry only if it stands there as written. Otherwise a rule set it. */
  private holderOf(url: string): Holder {
    const element = this.current
    if (!element) return { source: this.markupSource, element }
    const { source, node } = originOf(element) ?? {}
    if (node?.type !== 'element') return { source: undefined, element }
    const values = [
      ...attributesOf(node).map(([, value]) => String(value)),
      node.tagName === 'style' ? textOf(node) : '',
    ]
    const isWritten =
      node === element || values.some((value) => value.trim() === url || (/[\s(]/.test(value) && value.includes(url)))
    return { source: isWritten && source?.file ? source : undefined, element }
  }

  private bundled({ file, code }: BundleSource): string {
    const { deferred, settings } = this.site
    const bundle = settings.bundle(file, code)
    const part = (name: string, show: (bundle: Bundle) => string): string =>
      bundle instanceof Promise ? deferred.token(`${name} ${this.base} ${file}`, () => bundle.then(show)) : show(bundle)
    const link = (url: string): string =>
      writeStartTag('link', [
        ['rel', 'stylesheet'],
        ['href', this.base + url.slice(1)],
      ])
    this.hasBundled = true
    this.lead = part('stylesheets', ({ stylesheets }) => stylesheets.map(link).join(''))
    return part('url', ({ url }) => this.base + url.slice(1))
  }

  /** The markup for an image that is to be responsive, if it is one that can be. */
  private picture(attributes: Attribute[], asked: ImageOptions | undefined): string | undefined {
    const { options } = this.site.settings
    const source = this.markupSource ?? originOf(this.current!)?.source
    const defaults = settingsOf(options.images)
    const written = valueIn(attributes, 'src')
    const local =
      written && (asked || (defaults && source?.kind === 'entry' && !this.isPortable)) ? splitUrl(written) : undefined
    if (!local?.path || (!asked && valueIn(attributes, 'srcset'))) return undefined
    const target = this.targetOf(written!, local, 'asset', this.holderOf(written!))
    const published = 'url' in target ? splitUrl(target.url)!.path.slice(1) : ''
    const file =
      'file' in target ? target.file : (this.site.publicFiles.get(published) ?? this.site.assets.files.get(published))
    if (typeof file !== 'string' || !canResize(file)) return undefined
    const others = attributes.filter(([name]) => name !== 'src' && name !== 'srcset')
    this.visit('img', others)
    const request = {
      file,
      attributes: others,
      options: { ...defaults, ...asked },
      base: this.base,
      isInPicture: this.isInPicture,
    }
    return this.site.deferred.token(JSON.stringify(request), async () =>
      (await import('./picture.js')).pictureFor(this.site, request),
    )
  }
}

function layoutElementOf(element: Element): Element | undefined {
  const origin = originOf(element)
  return origin?.source.kind === 'layout' ? (origin.node as Element) : undefined
}
