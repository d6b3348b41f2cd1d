import type { Element, ElementContent } from 'hast'
import { getAttr, tokensOf, withAttribute } from '../../tree/attributes.js'
import { withChildren } from '../../tree/children.js'
import { h } from '../../tree/h.js'
import { originOf, withData } from '../../tree/origin.js'
import { collapse, textOf } from '../../tree/text-of.js'

/** Our name for the title. A `<meta>` goes by its `name` or `property`. */
export const TITLE = '<title>'
/** Our name for the canonical link. */
export const CANONICAL = '<link rel=canonical>'

/** What our names for the links to a page's translations start with. The language follows. */
const TRANSLATION = '<link hreflang>'
const OPEN_GRAPH = /^(?:og|article):/
const SET_BY_NAME = /^(?:description|author|twitter:(?:title|description|image))$/

/** The children of a `<head>` while they are being set, by name. What is set stands in the head just once. */
export class HeadTags {
  private readonly found = new Map<string, Element[]>()
  private readonly changed = new Map<ElementContent, Element | undefined>()
  private readonly added: Element[] = []

  constructor(private readonly head: Element) {
    for (const child of head.children) {
      if (child.type !== 'element') continue
      const name = nameOf(child)
      if (name && !this.found.get(name)?.push(child)) this.found.set(name, [child])
    }
  }

  /** Whether the head came with a tag. */
  has(name: string): boolean {
    return this.found.has(name)
  }

  /** The value that a tag came with. */
  value(name: string): string | undefined {
    const tag = this.found.get(name)?.[0]
    return tag && valueOf(tag)
  }

  /** The value that a rule gave a tag, as against one that stands in the mock-up. */
  valueFromRule(name: string): string | undefined {
    const tag = this.setByRule(name)
    return tag && valueOf(tag)
  }

  /** Leaves a tag as it came, without its repeats, and says whether there was one. A sample counts only if asked. */
  leave(name: string, evenSample = false): boolean {
    const tag = evenSample ? this.found.get(name)?.find(valueOf) : this.setByRule(name)
    if (tag) this.put(name, tag)
    return tag !== undefined
  }

  /** Sets or adds a tag. With no value, it takes the tag out. */
  set(name: string, value: string | undefined): void {
    this.put(name, value === undefined ? undefined : withValue(this.tagFor(name), value))
  }

  /** The same for a URL from data, which is not to be taken for the mock-up's own even if it reads the same. */
  setUrl(name: string, url: string | undefined): void {
    const { tagName, properties } = this.tagFor(name)
    this.put(name, url === undefined ? undefined : withValue(elementOf(tagName, properties), url))
  }

  /** Sets or adds a tag that is to hold the URL of whichever page it is written on. */
  setPageUrl(name: string): void {
    const pageUrlIn = name === CANONICAL ? 'href' : 'content'
    this.put(name, withData(withAttribute(this.tagFor(name), pageUrlIn, undefined), { pageUrlIn }))
  }

  /** Sets one `hreflang` link for each language. Those for other languages go if they are the mock-up's samples. */
  setTranslations(pages: readonly { lang: string; url: string }[]): void {
    for (const name of this.found.keys())
      if (name.startsWith(TRANSLATION) && !this.leave(name)) this.put(name, undefined)
    for (const { lang, url } of pages)
      this.put(TRANSLATION + lang.toLowerCase(), h('link', { rel: 'alternate', hreflang: lang, href: url }))
  }

  /** The head with its changes. New tags go last, indented as the others are. */
  toElement(): Element {
    const old = this.head.children
    const children: ElementContent[] = []
    for (const child of old) {
      const next = this.changed.has(child) ? this.changed.get(child) : child
      if (next) children.push(next)
      else if (isSpace(children.at(-1))) children.pop()
    }
    const before = old[old.findLastIndex(({ type }) => type === 'element') - 1]
    const indent: ElementContent[] = isSpace(before) ? [{ type: 'text', value: textOf(before) }] : []
    const end = children.length - Number(isSpace(children.at(-1)))
    children.splice(end, 0, ...this.added.flatMap((tag) => [...indent, tag]))
    return withChildren(this.head, children)
  }

  private setByRule(name: string): Element | undefined {
    return this.found.get(name)?.find((tag) => !isSample(tag) && valueOf(tag))
  }

  private tagFor(name: string): Element {
    const tag = this.found.get(name)?.[0]
    if (tag) return tag
    if (name === TITLE) return elementOf('title', {})
    if (name === CANONICAL) return elementOf('link', { rel: ['canonical'] })
    return elementOf('meta', OPEN_GRAPH.test(name) ? { property: name } : { name })
  }

  private put(name: string, tag: Element | undefined): void {
    const old = this.found.get(name)
    if (old)
      old.forEach((each, index) => this.changed.set(each, index === 0 ? tag && withOneName(tag, name) : undefined))
    else if (tag) this.added.push(tag)
  }
}

function nameOf(tag: Element): string | undefined {
  if (tag.tagName === 'title') return TITLE
  if (tag.tagName === 'link') return nameOfLink(tag)
  if (tag.tagName !== 'meta') return undefined
  // Themes write `name` for `property`, and the other way round.
  const [property, name] = ['property', 'name'].map((each) => getAttr(tag, each)?.trim().toLowerCase())
  return property && OPEN_GRAPH.test(property) ? property : (name ?? property)
}

function nameOfLink(tag: Element): string | undefined {
  const rels = tokensOf(getAttr(tag, 'rel')?.toLowerCase() ?? '')
  if (rels.includes('canonical')) return CANONICAL
  if (!rels.includes('alternate')) return undefined
  const [lang, type] = ['hreflang', 'type'].map((each) => getAttr(tag, each)?.trim().toLowerCase())
  // With another type it leads to a feed or the like, in that language.
  return lang && (!type || type.includes('html')) ? TRANSLATION + lang : undefined
}

/** One tag may stand for two, as `name="description" property="og:description"` does. The other gets its own. */
function withOneName(tag: Element, name: string): Element {
  const other = getAttr(tag, 'name')?.trim().toLowerCase()
  return other && other !== name && SET_BY_NAME.test(other) ? withAttribute(tag, 'name', undefined) : tag
}

function valueOf(tag: Element): string | undefined {
  return tag.tagName === 'title' ? collapse(textOf(tag)) : getAttr(tag, tag.tagName === 'link' ? 'href' : 'content')
}

function withValue(tag: Element, value: string): Element {
  if (tag.tagName === 'title') return withChildren(tag, [{ type: 'text', value }])
  return withAttribute(tag, tag.tagName === 'link' ? 'href' : 'content', value)
}

/** A rule that set a value made new properties or children, even if it set what was there. */
function isSample(tag: Element): boolean {
  const written = originOf(tag)?.node as Element | undefined
  if (!written || tag.data?.isKept) return false
  return tag.tagName === 'title' ? tag.children === written.children : tag.properties === written.properties
}

function isSpace(node: ElementContent | undefined): node is ElementContent {
  return node?.type === 'text' && node.value.trim() === ''
}

function elementOf(tagName: string, properties: Element['properties']): Element {
  return { type: 'element', tagName, properties, children: [] }
}
