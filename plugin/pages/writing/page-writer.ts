import type { Element } from 'hast'
import { attributesOf } from '../../tree/attributes.js'
import { isNode, type Content } from '../../tree/content.js'
import { HtmlWriter, writeStartTag } from '../../tree/html/writer.js'
import { Markup, type Raw } from '../../tree/markup.js'
import { originOf } from '../../tree/origin.js'
import { attributesOfTag, editTags } from '../../tree/scan-tags.js'
import { entryFileOf, type Route } from '../routes.js'
import type { Site } from '../site.js'
import { inlineModuleOf } from '../urls/layout-bundles.js'
import { LinksAndIds } from './links-and-ids.js'
import { PageEncoding } from './page-encoding.js'
import { warnOfRestructuring } from './restructuring.js'
import { TagRewriter, type UrlStyle } from './tag-rewriter.js'

/** An element of a layout, or its start tag, as every page has it. */
interface Part {
  tagName: string
  html: string
  found: LinksAndIds | undefined
}

/** The attributes of most tags in a body: a link to another site, a class, or the colours of highlighted code. */
const NOTHING_TO_DO = /^ (?:href="https?:[^"]*"|class="[^"]*"|style="(?:[^"(]|light-dark\()*")$/

/** Writes a site's pages, with every tag rewritten. What a layout gives to all its pages is written once. */
export class PageWriter extends HtmlWriter {
  private readonly tags: TagRewriter
  private readonly parts = new WeakMap<object, Part>()
  private readonly encoding = new PageEncoding()
  private isKeeping = false
  private isInPicture = false

  constructor(
    private readonly site: Site,
    style: UrlStyle,
  ) {
    super()
    this.tags = new TagRewriter(site, style)
  }

  /** A page's HTML, which may hold the site's deferred tokens, and what was found in it. */
  page(content: Content, route: Route | undefined): { html: string; found: LinksAndIds } {
    this.tags.route = route
    this.tags.entryFile = entryFileOf(route?.item)
    const isWhole = route && isNode(content) && content.type === 'root'
    const html = isWhole ? this.encoding.write(content, route, this.afresh) : this.afresh(content)
    return { html, found: this.tags.found }
  }

  private readonly afresh = (content: Content): string => {
    this.tags.found = new LinksAndIds()
    this.isInPicture = this.isKeeping = false
    return this.write(content)
  }

  protected override frozen(element: Element): string {
    if (this.context !== 'html') return this.element(element)
    let part = this.parts.get(element)
    if (!part) {
      // What is not a layout's may resolve differently from page to page.
      if (layoutElementOf(element) !== element) return this.element(element)
      part = this.keep(element, element.tagName, () => this.whole(element))
    }
    return this.reuse(part)
  }

  /** Most elements on the way to a change have their attributes as written, so their start tags are kept too. */
  protected override startTag(element: Element): string {
    const { tagName, properties } = element
    // An image's markup depends on more than its attributes.
    if (this.isKeeping || tagName === 'img') return this.newStartTag(element)
    let part = this.parts.get(properties)
    if (!part && Object.isFrozen(properties) && layoutElementOf(element)?.properties === properties) {
      part = this.keep(properties, tagName, () => this.newStartTag(element))
    }
    return part?.tagName === tagName ? this.reuse(part) : this.newStartTag(element)
  }

  protected override element(element: Element): string {
    const { tags, isInPicture } = this
    const { tagName, data } = element
    if (tagName === 'p' && !Object.isFrozen(element)) warnOfRestructuring(element, tags.route)
    const inline = tagName === 'script' && inlineModuleOf(element, this.site.settings.project.layouts)
    if (inline) return `${tags.bundleScript(attributesOf(element), inline)}</script>`
    if (!data?.entryFile && tagName !== 'picture') return super.element(element)

    const { entryFile } = tags
    tags.entryFile = data?.entryFile ?? entryFile
    this.isInPicture = tagName === 'picture'
    const html = super.element(element)
    tags.entryFile = entryFile
    this.isInPicture = isInPicture
    return html
  }

  protected override mayRun(element: Element, name: string, value: string): boolean {
    return originOf(element)?.source.kind !== 'data' && super.mayRun(element, name, value)
  }

  protected override css(text: string, element: Element): string {
    return this.tags.of(element).rewriteCss(text)
  }

  protected override raw(node: Raw): string {
    const html = node.value
    const tags = this.tags.of(node instanceof Markup ? node.source : { kind: 'code' })
    return editTags(html, (tag) => {
      const { name, start, end, textEnd } = tag
      if (NOTHING_TO_DO.test(tag.rest) && name !== 'style') return undefined
      const attributes = attributesOfTag(tag)
      const isLoneImage = name === 'img' && html.lastIndexOf('<picture', start) <= html.lastIndexOf('</picture', start)
      const rewritten =
        (isLoneImage ? tags.picture(attributes, undefined, false) : undefined) ?? tags.rewrite(name, attributes)
      if (name !== 'style') return rewritten
      tag.end = textEnd
      return html.slice(start, end) + tags.rewriteCss(html.slice(end, textEnd))
    })
  }

  private newStartTag(element: Element): string {
    const { tagName } = element
    const attributes = this.attributes(element)
    if (attributes.length === 0) return `<${tagName}>`
    const tags = this.tags.of(element)
    const picture = tagName === 'img' ? tags.picture(attributes, element.data?.responsive, this.isInPicture) : undefined
    return picture ?? tags.rewrite(tagName, attributes) ?? writeStartTag(tagName, attributes)
  }

  private keep(key: object, tagName: string, write: () => string): Part {
    const outer = this.tags.found
    const found = (this.tags.found = new LinksAndIds())
    this.isKeeping = true
    const part = { tagName, html: write(), found: found.isEmpty ? undefined : found }
    this.isKeeping = false
    this.tags.found = outer
    this.parts.set(key, part)
    return part
  }

  private reuse({ html, found }: Part): string {
    if (found) this.tags.found.parts.push(found)
    return html
  }
}

function layoutElementOf(element: Element): Element | undefined {
  const origin = originOf(element)
  return origin?.source.kind === 'layout' ? (origin.node as Element) : undefined
}
