import { IGNORE } from '../../../pages/urls/layout-bundles.js'
import type { Attribute } from '../../../tree/attributes.js'
import { isLinkRole, rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { splitUrl } from '../../../tree/urls/url.js'
import { isTag, tagsIn, type Piece, type Tag } from '../induce/tag.js'

/** What `setMeta` writes anew for each page, and what describes a page in a way that we cannot keep true. */
const REWRITTEN =
  /^(?:description|generator|keywords|og:(?:title|description|url|type)|twitter:(?:title|description|url|card)|article:.*)$/

/** A page without the tags of its head that `setMeta` replaces. */
export function withoutPageMeta(top: Tag): Tag {
  const isKept = (piece: Piece): boolean =>
    !isTag(piece) ||
    !(
      REWRITTEN.test(piece.attrs.name ?? piece.attrs.property ?? '') ||
      piece.attrs.itemprop ||
      piece.attrs.rel === 'canonical' ||
      piece.attrs.type === 'application/ld+json'
    )
  return {
    ...top,
    children: top.children.map((child) =>
      isTag(child) && child.name === 'head' ? { ...child, children: child.children.filter(isKept) } : child,
    ),
  }
}

/** A page around one part, with only what it needs to look right in a browser. */
export function pageAround(part: Tag, around: readonly Tag[], title: string): Tag {
  const [top, ...inner] = around
  const isStyle = ({ name, attrs }: Tag): boolean => name === 'link' && /\bstylesheet\b/.test(attrs.rel ?? '')
  const head: Tag[] = [
    { name: 'meta', attrs: { charset: 'utf-8' }, children: [] },
    { name: 'title', attrs: {}, children: [title] },
    ...tagsIn(top!)
      .filter(isStyle)
      .map(({ name, attrs: { href } }) => ({ name, attrs: { rel: 'stylesheet', href: href! }, children: [] })),
  ]
  const body = inner.reduceRight(
    (child, { name, attrs }) => ({ name, attrs: { ...attrs }, children: ['\n', child, '\n'] }),
    part,
  )
  const lines = (tags: Tag[]): Piece[] => [...tags.flatMap((tag) => ['\n', tag]), '\n']
  return {
    name: 'html',
    attrs: { ...top!.attrs },
    children: lines([{ name: 'head', attrs: {}, children: lines(head) }, body]),
  }
}

/** Makes a mock-up name the files of `public/` by their paths on the disk, so that it opens in a browser as it is. */
export function nameFilesFromDisk(top: Tag, isPublic: (path: string) => boolean): void {
  for (const tag of tagsIn(top)) {
    const attributes: Attribute[] = Object.entries(tag.attrs)
    const hasChanged = rewriteUrls(tag.name, attributes, (url, role) =>
      !isLinkRole(role) &&
      role !== 'social-asset' &&
      url.startsWith('/') &&
      isPublic(splitUrl(url)?.path.slice(1) ?? '')
        ? `../public${url}`
        : url,
    )
    if (hasChanged) tag.attrs = Object.fromEntries(attributes) as Tag['attrs']
  }
}

/** Keeps Vite from the scripts that a page holds. They are built already, and import files of `public/`. */
export function leaveScriptsAsBuilt(top: Tag): void {
  for (const { name, attrs } of tagsIn(top))
    if (name === 'script' && !attrs.src && /^(?:module|importmap)$/.test(attrs.type ?? '')) attrs[IGNORE] = ''
}
