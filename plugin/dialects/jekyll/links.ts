import { existsSync } from 'node:fs'
import { dirname, join, posix, resolve } from 'node:path'
import { encodePath, splitUrl, decodeUrl } from '../../tree/urls/url.js'
import type { OldSite } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { replaceOutsideCode } from '../shared/code-ranges.js'
import { usesPlugin } from './config.js'
import type { Site } from './sources/site.js'

const BEFORE_URL = String.raw`(?:\]\(|\]:|\w=["']?|url\(["']?|\d[wx],)[ \t]*`

/** Follows a relative link as a browser did, from the page's URL, and failing that as jekyll-relative-links does, from its file. */
export function linkResolver(site: Site, files: OldFiles): NonNullable<OldSite['linkTo']> {
  const copies = new Map(Array.from(site.statics, ([{ file }, path]) => [file, encodePath(path)]))
  const copied = new Set(site.statics.values())
  const startsAtFile = usesPlugin(site.config, 'relative-links', 'relative_links')
  return (written, file) => {
    const { path, suffix } = splitUrl(written)!
    const beside = path.startsWith('/') ? join(site.config.source, path) : resolve(dirname(file), path)
    const page = files.urls.get(beside)
    if (page !== undefined && !/\.html?$/.test(path)) return page + suffix
    const from = files.urls.get(file)
    if (path.startsWith('/') || from === undefined) return undefined
    const target = posix.join(decodeUrl(from).replace(/[^/]*$/, ''), path.replace(/(?<=^|\/)\.\.?$/, '$&/'))
    const copy = copies.get(beside)
    if (copy !== undefined && (startsAtFile || !copied.has(target))) return copy + suffix
    // Jekyll copies nothing from `_posts`, but the author meant that file.
    const isMeant = !copied.has(target) && /\.\w+$/.test(path) && existsSync(beside)
    return isMeant ? undefined : encodePath(target) + suffix
  }
}

/** Gives a function that takes the old base off a text's URLs, since Vite's `base` is put before each later. */
export function baseRemover(site: Site): (text: string) => string {
  const { base } = site.config
  if (!base) return (text) => text
  const paths = site.all.map(({ path }) => path)
  // Before Jekyll 4, `post_url` and `link` gave no base, so pages put `site.baseurl` before them.
  const most = [...paths, ...site.statics.values()].some((path) => path?.startsWith(`${base}/`)) ? 1 : 2
  const pattern = new RegExp(`(${BEFORE_URL})(?:${base.replace(/\W/g, '\\$&')}){1,${most}}(?:/|(?=["')#?\\s]))`, 'g')
  return (text) => replaceOutsideCode(text, pattern, ([, before]) => `${before}/`)
}
