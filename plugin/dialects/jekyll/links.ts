import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { encodePath, splitUrl, decodeUrl } from '../../tree/urls/url.js'
import type { Mender } from '../../body/translation/syntax.js'
import type { OldSite } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { pathFromPage } from '../shared/local-paths.js'
import { namesBase, urlMender, withoutBase } from '../shared/old-base.js'
import { usesPlugin } from './config.js'
import type { Site } from './sources/site.js'

/** Follows a relative link as a browser did, from the page's URL, and failing that as jekyll-relative-links does, from its file. */
export function linkResolver(site: Site, files: OldFiles): OldSite['linkTo'] {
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
    const target = pathFromPage(decodeUrl(from), path)
    const copy = copies.get(beside)
    if (copy !== undefined && (startsAtFile || !copied.has(target))) return copy + suffix
    // Jekyll copies nothing from `_posts`, but the author meant that file.
    const isMeant = !copied.has(target) && /\.\w+$/.test(path) && existsSync(beside)
    return isMeant ? undefined : encodePath(target) + suffix
  }
}

/**
 * For a text that needs it, what takes the old base off its URLs. Before Jekyll 4, `post_url` and `link` gave no base, and
 * at first no slash, so pages put `site.baseurl` and maybe a slash before them. Both are taken off too.
 */
export function baseRemoverOf(site: Site): (text: string) => Mender | undefined {
  const base = { path: site.config.base, namesakes: [] }
  const paths = new Set([...site.all.map(({ path }) => path), ...site.statics.values()])
  const hasNamesakes = [...paths].some((path) => path?.startsWith(`${base.path}/`))
  const mend = urlMender((url) => {
    const once = withoutBase(url, base)
    if (!once.startsWith('//')) return hasNamesakes || once === url ? once : withoutBase(once, base)
    const single = withoutBase(once.slice(1), base)
    // Any other such URL names a host.
    return once !== url || paths.has(splitUrl(single)?.path) ? single : url
  })
  return (text) => (namesBase(text, base) || /(?:[("'=]|\]: *)\/\/\w/.test(text) ? mend : undefined)
}
