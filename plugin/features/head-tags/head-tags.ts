import type { Element, ElementContent } from 'hast'
import { getAttr, tokensOf, withAttribute } from '../../tree/attributes.js'
import { withChildren } from '../../tree/children.js'
import { originOf, withData } from '../../tree/origin.js'
import { collapse, textOf } from '../../tree/text-of.js'

const TITLE = '<title>'
const CANONICAL = '<link rel=canonical>'

/** The names of the two tags that are no `<meta>`. Any other goes by its `name` or `property`. */
export const TAGS: { title: string; canonical: string } = { title: TITLE, canonical: CANONICAL }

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
    return elementOf('meta', /^(?:og|article):/.test(name) ? { property: name } : { name })
  }

  private put(name: string, tag: Element | undefined): void {
    const old = this.found.get(name)
    if (old) old.forEach((each, index) => this.changed.set(each, index === 0 ? tag : undefined))
    else if (tag) this.added.push(tag)
  }
}

function nameOf(tag: Element): string | undefined {
  if (tag.tagName === 'title') return TITLE
  if (tag.tagName === 'link')
    return tokensOf(getAttr(tag, 'rel')?.toLowerCase() ?? '').includes('canonical') ? CANONICAL : undefined
  // Themes write `name` for `property`, and the other way round.
  return tag.tagName === 'meta' ? (getAttr(tag, 'property') ?? getAttr(tag, 'name'))?.trim().toLowerCase() : undefined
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
