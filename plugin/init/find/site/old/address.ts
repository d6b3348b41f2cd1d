import type { Element } from 'hast'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { byCount } from '../counting.js'
import { attrsOf, tagsIn } from '../tags.js'

/** Where an old site was published. */
export interface Address {
  /** Its scheme and host, if any page tells. */
  origin: string | undefined
  /** It starts and ends with a slash. */
  base: string
}

/** Stands for the host of a site that never names its own. */
const NO_ORIGIN = 'https://unknown.invalid'

/** Finds it from the URLs that pages give for themselves and for their files, and from those of the sitemap and the feeds. */
export function addressOf(
  pages: readonly { path: string; top: Element }[],
  listed: readonly string[],
  has: (path: string) => boolean,
): Address {
  const tags = pages.flatMap(({ top }) => tagsIn(top)).map((tag) => ({ name: tag.tagName, attrs: attrsOf(tag) }))
  const own = tags.flatMap(
    ({ attrs }) => (attrs.rel === 'canonical' ? attrs.href : attrs.property === 'og:url' && attrs.content) || [],
  )
  const files = tags.flatMap(({ name, attrs }) => ((name === 'link' || name === 'a') && attrs.href) || attrs.src || [])
  const baseIn = (written: string): string | undefined => {
    if (!/^(?:https?:\/\/|\/(?!\/))/.test(written) || !URL.canParse(written, NO_ORIGIN)) return undefined
    const parts = decodeUrl(new URL(written, NO_ORIGIN).pathname).split('/').slice(1)
    const cut = parts.findIndex((part, index) => part !== '' && has(parts.slice(index).join('/')))
    return cut < 0 ? undefined : ['', ...parts.slice(0, cut), ''].join('/')
  }
  const named = [...own, ...listed].filter((url) => /^https?:\/\//.test(url) && URL.canParse(url))
  const [[origin] = []] = byCount(named.map((url) => new URL(url).origin))
  const local = files.filter((url) => url.startsWith('/') || url.startsWith(`${origin}/`))
  const [[base] = ['/']] = byCount([...own, ...listed, ...local].map(baseIn))
  return { origin, base }
}

/** A URL of the page at some path, as a decoded path from the site's root and a suffix, if it stays within the site. */
export function withinSite(
  written: string,
  from: string,
  { origin = NO_ORIGIN, base }: Address,
): { path: string; suffix: string } | undefined {
  const here = origin + base + from.split('/').map(encodeURIComponent).join('/')
  if (!URL.canParse(written, here)) return undefined
  const url = new URL(written, here)
  const path = decodeUrl(url.pathname)
  if (url.host !== new URL(origin).host || !`${path}/`.startsWith(base)) return undefined
  return { path: `/${path.slice(base.length)}`, suffix: url.search + url.hash }
}
