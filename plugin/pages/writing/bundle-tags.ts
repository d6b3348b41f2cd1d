import { writeStartTag } from '../../tree/html/writer.js'
import type { Bundle, BundleSource } from '../bundler.js'
import type { Site } from '../site.js'

/** The start or end of an element whose links may never load, or some links and the URL of the script that follows them. */
const INERT_OR_IMPORTS =
  /<(\/?)(?:template|noscript)[\s>]|((?:<link rel="\w+" href="[^"]*">)+)(?=<script\b[^>]*? src="([^"]*)")/g
/** For each site, the tags that load what a script imports, by the script's URL. */
const importsOfSites = new WeakMap<Site, Map<string, string[]>>()

/** A bundle's URL, and the tags that load what it imports. Both are the site's deferred tokens if it is still being made. */
export function bundledTags(site: Site, source: BundleSource, base: string): { url: string; imported: string } {
  const bundle = site.settings.bundler.bundle(source)
  const part = (name: string, show: (bundle: Bundle) => string): string =>
    bundle instanceof Promise
      ? site.deferred.token(`${name} ${base} ${source.file}`, () => bundle.then(show))
      : show(bundle)
  const links = (rel: string, urls: string[]): string[] => urls.map((url) => linkTag(rel, base + url.slice(1)))
  const imported = ({ url, stylesheets, preloads }: Bundle): string => {
    const tags = [...links('stylesheet', stylesheets), ...links('modulepreload', preloads)]
    if (tags.length > 0)
      importsOfSites.set(site, (importsOfSites.get(site) ?? new Map()).set(base + url.slice(1), tags))
    return tags.join('')
  }
  return {
    url: part('url', ({ url }) => base + url.slice(1)),
    imported: part('imported', imported),
  }
}

/**
 * A page in which what several scripts import is linked once, before the first. A stylesheet that came again would undo
 * the rules between. It is done on the whole page, since a layout's tags are written once for pages that differ.
 */
export function withImportsOnce(html: string, site: Site): string {
  const imports = importsOfSites.get(site)
  if (!imports) return html
  const linked = new Set<string>()
  let inertDepth = 0
  return html.replace(INERT_OR_IMPORTS, (match, slash: string, links: string | undefined, url: string) => {
    if (!links) inertDepth += slash ? -1 : 1
    const tags = links && inertDepth === 0 && imports.get(url)
    if (!tags || !links.endsWith(tags.join(''))) return match
    const fresh = tags.filter((tag) => !linked.has(tag))
    for (const tag of fresh) linked.add(tag)
    return links.slice(0, -tags.join('').length) + fresh.join('')
  })
}

/** A `<link>`. */
export function linkTag(rel: string, href: string): string {
  return writeStartTag('link', Object.entries({ rel, href }))
}
