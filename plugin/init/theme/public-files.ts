import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Element } from 'hast'
import { attributesOf, getAttr } from '../../tree/attributes.js'
import { textOf } from '../../tree/text-of.js'
import { isLinkRole, rewriteUrls } from '../../tree/urls/url-attributes.js'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import type { SiteFolder } from '../site-folder.js'
import type { MockUp, Theme } from './theme.js'
import { neededBy } from './trial-bundle.js'

/** What hosts, crawlers and browsers ask for by name. */
const WELL_KNOWN =
  /^(?:\.nojekyll|\.well-known\/.+|CNAME|_headers|_redirects|favicon\.ico|(?:robots|humans|ads|app-ads|security|llms)\.txt|(?:feed|rss|atom|index)\.xml)$/
/** Linked files that nobody subscribes to or cites, and that other tags load too. */
const LOADED = /\.(?:png|jpe?g|gif|svg|webp|avif|css|m?js|html?)$/i
const QUOTED_FILE = /["'`]([\w./%@ -]+\.[a-z]\w+)(?:[?#][^"'`\s]*)?["'`]/gi

/** The files of a theme that keep their addresses. */
interface PublicFiles {
  /** Their paths below `public/`. */
  copies: string[]
  /** The URLs of those that pages link to, by their paths in the theme. */
  linked: Map<string, string>
}

/** Copies to `public/` the files that a hash in the name would put out of reach. `taken` are URLs to leave free. */
export function copyPublicFiles(
  theme: Theme,
  mockUps: readonly MockUp[],
  site: SiteFolder,
  taken: readonly string[],
): PublicFiles {
  const copies = new Set<string>()
  const linked = new Map<string, string>()
  const copy = (file: string, url = `/${file.slice(theme.top.length)}`): string | undefined => {
    if (!file.startsWith(theme.top)) return undefined
    // The build writes a sitemap of its own.
    if (![...taken, '/sitemap.xml'].includes(url)) {
      site.copy(`public${url}`, join(theme.folder, file))
      copies.add(url.slice(1))
    }
    return encodePath(url)
  }

  for (const file of theme.files) if (WELL_KNOWN.test(file.slice(theme.top.length))) copy(file)
  for (const mockUp of mockUps) {
    for (const { node } of mockUp.region.elements) {
      rewriteUrls(node.tagName, attributesOf(node), (written, role) => {
        const file = isLinkRole(role) ? theme.fileAt(written, mockUp.path) : undefined
        const url = file && theme.files.has(file) && !LOADED.test(file) ? copy(file) : undefined
        if (url) linked.set(file!, url)
        return written
      })
      for (const written of node.tagName === 'script' ? namedBy(node, mockUp, theme) : []) {
        const file = theme.fileAt(written, mockUp.path)
        if (!file || !theme.files.has(file) || theme.pageAt(written, mockUp.path)) continue
        copy(file)
        // A script's relative URL starts at the page, which may be a folder deeper than its mock-up was.
        copy(file, posix.resolve(mockUp.url.replace(/[^/]*$/, ''), splitUrl(written)!.path))
      }
    }
  }
  return { copies: [...copies], linked }
}

/** The strings in a script, and in what it imports, that look like the names of files. */
function namedBy(script: Element, { path }: MockUp, theme: Theme): string[] {
  const file = theme.fileAt(getAttr(script, 'src') ?? '', path)
  const files = file ? [...neededBy(file, theme)].filter((each) => theme.files.has(each)) : []
  const code = [textOf(script), ...files.map((each) => readFileSync(join(theme.folder, each), 'utf8'))].join('\n')
  const isModule = /^(?:module|importmap)$/.test(getAttr(script, 'type') ?? '')
  const isBundled = (name: string): boolean => isModule && /\.(?:m?[jt]s|css)$/.test(name)
  return Array.from(code.matchAll(QUOTED_FILE), ([, name]) => name!).filter(
    (name) => !isBundled(name) && posix.basename(name) !== 'package.json',
  )
}
