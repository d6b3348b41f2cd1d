import type { Element, Root } from 'hast'
import { attributesOf, getAttr, withAttribute, type Attribute } from '../../tree/attributes.js'
import { rewriteCssUrls, rewriteUrls } from '../../tree/urls/url-attributes.js'
import { decodeUrl, encodePath } from '../../tree/urls/url.js'
import type { Mender } from '../../body/translation/syntax.js'
import { stringOf } from './values.js'

/** The path below which an old site was served. It is plain data, so that a worker can be sent it. */
export interface OldBase {
  /** With no last slash, so it is empty at a host's root. */
  path: string
  /** The site's own paths that start with the same words, such as those of a section `blog` under the base `/blog`. */
  namesakes: string[]
}

/** The path of a base URL, with no last slash. */
export function basePathOf(url: unknown): string {
  return decodeUrl(`/${stringOf(url) ?? ''}`.replace(/^\/(?:(?:\w+:)?\/\/[^/]*)?\/*/, '/').replace(/\/$/, ''))
}

/** The base of a site that has some pages, whose paths start at its root. */
export function oldBaseOf(url: unknown, pages: readonly { path: string | undefined }[]): OldBase {
  const path = basePathOf(url)
  const all = new Set(path ? pages.flatMap((page) => (page.path === undefined ? [] : stemOf(page.path))) : [])
  return {
    path,
    namesakes: [...all].filter((each) => each.startsWith(`${path}/`) && !all.has(each.slice(path.length))),
  }
}

/** A URL without the old base, since Vite's is put before it later. One that names a page only as it stands stays. */
export function withoutBase(url: string, { path, namesakes }: OldBase): string {
  const start = url
    .replace(/[?#].*/s, '')
    .split('/', path.split('/').length)
    .join('/')
  const rest = url.slice(start.length)
  if (!path || decodeUrl(start) !== path || namesakes.includes(stemOf(decodeUrl(url.replace(/[?#].*/s, '')))))
    return url
  return rest.startsWith('/') ? rest : `/${rest}`
}

/** Whether a text may have a URL with the old base. */
export function namesBase(text: string, { path }: OldBase): boolean {
  return path !== '' && (text.includes(path) || text.includes(encodePath(path)))
}

/** For a text that may name the old base, what takes that off the URLs of its tree, or of the elements that `has` it. */
export function baseRemoverFor(text: string, base: OldBase, has?: (element: Element) => boolean): Mender | undefined {
  return namesBase(text, base) ? urlMender((url) => withoutBase(url, base), has) : undefined
}

/** What rewrites each URL of a tree: in just the places where the base is added. */
export function urlMender(rewrite: (url: string) => string, has: (element: Element) => boolean = () => true): Mender {
  const visit = (parent: Root | Element): void => {
    for (const node of parent.children) {
      if (node.type === 'text' && (parent as Element).tagName === 'style')
        node.value = rewriteCssUrls(node.value, rewrite)
      if (node.type !== 'element') continue
      const attributes = attributesOf(node).map(([name, value]): Attribute => [name, value])
      if (has(node) && rewriteUrls(node.tagName, attributes, rewrite))
        for (const [name, value] of attributes)
          if (value !== true && value !== getAttr(node, name))
            node.properties = withAttribute(node, name, value).properties
      visit(node.content ?? node)
    }
  }
  return visit
}

/** What all the ways to name one page have in common. */
function stemOf(path: string): string {
  return path.toLowerCase().replace(/(?:\/_?index)?\.(?:md|html)$|\/$/, '')
}
