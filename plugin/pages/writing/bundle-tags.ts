import { writeStartTag } from '../../tree/html/writer.js'
import type { Bundle, BundleSource } from '../bundler.js'
import type { Site } from '../site.js'

/** A bundle's URL, and the tags that load what it imports. Both are the site's deferred tokens if it is still being made. */
export function bundledTags(site: Site, source: BundleSource, base: string): { url: string; imported: string } {
  const bundle = site.settings.bundler.bundle(source)
  const part = (name: string, show: (bundle: Bundle) => string): string =>
    bundle instanceof Promise
      ? site.deferred.token(`${name} ${base} ${source.file}`, () => bundle.then(show))
      : show(bundle)
  const links = (rel: string, urls: string[]): string => urls.map((url) => linkTag(rel, base + url.slice(1))).join('')
  return {
    url: part('url', ({ url }) => base + url.slice(1)),
    imported: part('imported', (made) => links('stylesheet', made.stylesheets) + links('modulepreload', made.preloads)),
  }
}

/** A `<link>`. */
export function linkTag(rel: string, href: string): string {
  return writeStartTag('link', Object.entries({ rel, href }))
}
