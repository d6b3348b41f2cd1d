import { dirname, join, posix, resolve } from 'node:path'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import type { OldSite } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { linkBetween } from '../shared/local-paths.js'
import type { Source } from './page.js'

/** Resolves `@/` from the content's top, and a relative URL from its page's URL, not from its file. */
export function linkResolver(
  sources: readonly Source[],
  assets: readonly KeptFile[],
  contentFolder: string,
  files: OldFiles,
): OldSite['linkTo'] {
  const byName = new Map(sources.map((source) => [source.name.normalize(), source]))
  const byFile = new Map(sources.map((source) => [source.file, source]))
  const byPath = new Map(sources.map((source) => [source.path, source]))
  const addresses = new Map<string, string | undefined>()
  // A file that translations share has several, and the usual treatment would give all the same one.
  for (const [path, file] of assets) addresses.set(file, addresses.has(file) ? undefined : `/${path}`)
  const urlOf = ({ file, path }: Source): string => files.urls.get(file) ?? encodePath(path)

  return (written, file) => {
    const { path, suffix } = splitUrl(written)!
    if (path.startsWith('@/')) {
      const name = path.slice('@/'.length)
      const target = byName.get(name.normalize())
      // The link check names the file that a relative link seeks.
      return (target ? urlOf(target) : linkBetween(file, join(contentFolder, name))) + suffix
    }
    if (path.startsWith('/')) return undefined
    const beside = resolve(dirname(file), path)
    const reached = posix.join(byFile.get(file)!.path, path, /(?:^|\/)\.\.?$/.test(path) ? '/' : '')
    // The usual treatment knows an image's size, and mends a link to a page's file.
    if (addresses.get(beside) === reached || files.urls.has(beside)) return undefined
    const page = byPath.get(posix.join(reached, '/'))
    return (page ? urlOf(page) : encodePath(reached)) + suffix
  }
}
