import { readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { Element } from 'hast'
import { build } from 'vite'
import { isHtmlPath } from '../../../pages/routes.js'
import { attributesOf, getAttr } from '../../../tree/attributes.js'
import { getOrMake } from '../../../tree/get-or-make.js'
import { textOf } from '../../../tree/text-of.js'
import { isLinkRole, rewriteCssUrls, rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { encodePath, splitUrl } from '../../../tree/urls/url.js'
import { chained, record } from '../../plan/expression.js'
import { js } from '../../plan/js.js'
import { print, quote } from '../../plan/print.js'
import type { Outcome } from '../../write/project-files.js'
import { leftOutNotes, sections } from '../../write/sections.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { Mends } from './mends.js'
import { partsIn } from './parts.js'
import type { ThemeContext } from './plan-rules.js'
import type { MockUp, Theme } from './theme.js'

/** What hosts, crawlers and browsers ask for by name. */
const WELL_KNOWN =
  /^(?:\.nojekyll|\.well-known\/.+|CNAME|_headers|_redirects|favicon\.ico|(?:robots|humans|ads|app-ads|security|llms)\.txt|(?:feed|rss|atom|index)\.xml)$/
/** Linked files that nobody subscribes to or cites, and that other tags load too. */
const LOADED = /\.(?:png|jpe?g|gif|svg|webp|avif|css|m?js|html?)$/i
const QUOTED_FILE = /["'`]([\w./%@ -]+\.[a-z]\w+)(?:[?#][^"'`\s]*)?["'`]/gi
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.[^"']+)["']/g
/** Tells a file from the colour or the page that the same attribute names elsewhere. */
const FILE_NAME = /\.(?!html?\b)[a-z]\w+(?:[\s,?#]|$)/i

/** Copies a theme, and settles how the files of some of its mock-ups are published. None is at the site's `feedUrl`. */
export async function publishFiles(context: ThemeContext, mockUps: MockUp[], site: SiteFolder): Promise<Outcome> {
  const { theme, plan } = context
  // Vite is tried on the copies, so these cannot wait for the plan to be written.
  for (const path of theme.files) site.copy(`layouts/${path}`, join(theme.root, path))
  const lazy = findLazyAttributes(theme)
  for (const mockUp of mockUps) {
    plan.files.set(`layouts/${mockUp.path}`, { source: join(theme.folder, mockUp.path), tree: mockUp.page.node })
    new Mends(theme, mockUp).rulesFor(partsIn(mockUp.page))
  }
  const { needs, notes } = await tryBundling(context)
  const isInPublic = theme.root === join(site.root, 'public')
  const closed = ['// public/ holds the theme, whose files would clash with the pages.', 'publicDir: false,']
  needs.settings.push(...lazy, ...(isInPublic ? closed : []))
  const wanted = new Set([...theme.missing, ...[...theme.bundled].flatMap((file) => [...neededBy(file, theme)])])
  const missing = [...wanted].filter((file) => !theme.files.has(file))
  const copied = sections([['Copied, to keep their addresses:', isInPublic ? [] : copyPublicFiles(context, mockUps)]])
  const faults: [string, string[]][] = [
    ['No page, because:', theme.skipped],
    ['Missing from the theme. The site builds without them:', missing.map((file) => posix.join('layouts', file))],
  ]
  notes.unshift(...copied, ...sections(faults, Infinity), ...leftOutNotes('the theme', theme.leftOut))
  return { needs, notes }
}

/** Copies to `public/` the files that a hash in the name would put out of reach, and gives those. */
function copyPublicFiles({ theme, plan, feedUrl }: ThemeContext, mockUps: MockUp[]): string[] {
  const copies = new Map<string, string>()
  const scripts = new Map<string, string[]>()
  const copy = (file: string, url = `/${file.slice(theme.top.length)}`): string | undefined => {
    if (!file.startsWith(theme.top)) return undefined
    // The build writes a sitemap of its own.
    if (url !== feedUrl && url !== '/sitemap.xml') getOrMake(copies, `public${url}`, () => file)
    return encodePath(url)
  }

  for (const file of theme.files) if (WELL_KNOWN.test(file.slice(theme.top.length))) copy(file)
  for (const mockUp of mockUps)
    for (const { node } of partsIn(mockUp.page)) {
      rewriteUrls(node.tagName, attributesOf(node), (written, role) => {
        const file = isLinkRole(role) ? theme.fileAt(written, mockUp.path) : undefined
        const url = file && theme.files.has(file) && !LOADED.test(file) ? copy(file) : undefined
        if (url) theme.verbatim.set(file!, url)
        return written
      })
      for (const written of node.tagName === 'script' ? namedBy(node, mockUp, theme, scripts) : []) {
        const file = theme.fileAt(written, mockUp.path)
        if (!file || !theme.files.has(file) || theme.pageAt(written, mockUp.path)) continue
        copy(file)
        // A script's relative URL starts at the page, which may be a folder deeper than its mock-up was.
        copy(file, posix.resolve(mockUp.url.replace(/[^/]*$/, ''), splitUrl(written)!.path))
      }
    }
  for (const [path, file] of copies) plan.files.set(path, { source: join(theme.folder, file) })
  return [...copies.keys()]
}

/** The strings in a script, and in what it imports, that look like the names of files. `known` has those of each file. */
function namedBy(script: Element, { path }: MockUp, theme: Theme, known: Map<string, string[]>): string[] {
  const namesIn = (code: string): string[] => Array.from(code.matchAll(QUOTED_FILE), ([, name]) => name!)
  const file = theme.fileAt(getAttr(script, 'src') ?? '', path) ?? ''
  const loaded = getOrMake(known, file, () => {
    const files = [...neededBy(file, theme)].filter((each) => theme.files.has(each))
    return files.flatMap((each) => namesIn(readFileSync(join(theme.folder, each), 'utf8')))
  })
  const isModule = /^(?:module|importmap)$/.test(getAttr(script, 'type') ?? '')
  const isBundled = (name: string): boolean => isModule && /\.(?:m?[jt]s|css)$/.test(name)
  const names = [...namesIn(textOf(script)), ...loaded]
  return names.filter((name) => !isBundled(name) && posix.basename(name) !== 'package.json')
}

/** Tells a theme the attributes, such as `data-src`, from which its scripts load files. It gives the config for them. */
function findLazyAttributes(theme: Theme): string[] {
  const uses: Record<'tag' | 'name' | 'value' | 'path', string>[] = []
  for (const { path, page } of theme.mockUps)
    for (const { node } of partsIn(page))
      for (const [name, value] of attributesOf(node))
        if (name.startsWith('data-') && value !== true && value) uses.push({ tag: node.tagName, name, value, path })
  for (const { tag, name, value, path } of uses) {
    const isSet = /(?:src|bg)-?set$/.test(name)
    const file = theme.fileAt(isSet ? value.trim().split(/,?\s/)[0]! : value.trim(), path)
    if (!file || !theme.files.has(file) || isHtmlPath(file)) continue
    const names = ((theme.lazy[tag] ??= {})[isSet ? 'srcsetAttributes' : 'srcAttributes'] ??= [])
    if (!names.includes(name)) names.push(name)
  }
  const tags = Object.entries(theme.lazy).map(([tag, source]) => {
    const { srcAttributes, srcsetAttributes } = source
    const names = [srcAttributes, srcsetAttributes].flat()
    const isMixed = uses.some((use) => use.tag === tag && names.includes(use.name) && !FILE_NAME.test(use.value))
    const filter = isMixed ? js`({ value }) => ${FILE_NAME}.test(value)` : undefined
    if (isMixed) source.filter = ({ value }) => FILE_NAME.test(value)
    return [tag, record({ srcAttributes, srcsetAttributes, filter })]
  })
  const setting = `html: { additionalAssetSources: ${print(record(Object.fromEntries(tags)))} },`
  return tags.length > 0 ? ["// The theme's scripts load the files that these attributes name.", setting] : []
}

/** Tries Vite on each stylesheet and module. Browsers forgive more, so one that it refuses is copied to `public/`. */
async function tryBundling({ theme, plan }: ThemeContext): Promise<Outcome> {
  const { needs, notes }: Outcome = { needs: { plugins: [], settings: [] }, notes: [] }
  const root = dirname(theme.folder)
  const skips = []
  let cssMinify = true
  for (const file of theme.bundled) {
    const fault = await faultOf(join(theme.folder, file), root, cssMinify)
    if (!fault) continue
    if (cssMinify && !(await faultOf(join(theme.folder, file), root, false))) {
      cssMinify = false
      needs.settings.push(`// The minifier refuses ${quote(`layouts/${file}`)}.`, 'build: { cssMinify: false },')
      notes.push(`Vite cannot minify layouts/${file}, so the config turns that off: ${fault}`)
      continue
    }
    for (const each of neededBy(file, theme))
      if (theme.files.has(each)) plan.files.set(`public/theme/${each}`, { source: join(theme.folder, each) })
    theme.verbatim.set(file, `/theme/${encodePath(file)}`)
    skips.push(js`id.endsWith(${`/layouts/${file}`})`)
    notes.push(`Vite cannot bundle layouts/${file}, so the pages use a copy in public/theme/: ${fault}`)
  }
  if (skips.length === 0) return { needs, notes }
  const plugin = js`{ name: 'skip-unbundled', enforce: 'pre', load: (id) => (${chained('||', skips)} ? '' : undefined) }`
  const about = '// Vite cannot bundle what this skips. The views link to a copy in public/theme/ instead.'
  needs.plugins.push(about, `${print(plugin)},`)
  return { needs, notes }
}

/** A stylesheet or a module, and every file that it names, directly or not. */
function neededBy(file: string, theme: Theme): Set<string> {
  const needed = new Set([file])
  for (const each of needed) {
    if (!theme.files.has(each) || !/\.(?:css|m?js)$/i.test(each)) continue
    const text = readFileSync(join(theme.folder, each), 'utf8')
    const note = (url: string): string => (needed.add(theme.fileAt(url, each) ?? file), url)
    if (/\.css$/i.test(each)) rewriteCssUrls(text, note)
    else for (const [, url] of text.matchAll(RELATIVE_IMPORT)) note(url!)
  }
  return needed
}

async function faultOf(input: string, root: string, cssMinify: boolean): Promise<string | undefined> {
  try {
    const bare = { root, configFile: false, envDir: false, publicDir: false, css: { postcss: {} } } as const
    await build({ ...bare, logLevel: 'silent', build: { write: false, cssMinify, rolldownOptions: { input } } })
    return undefined
  } catch (error) {
    const { message } = (error as { errors?: Error[] }).errors?.[0] ?? (error as Error)
    return stripVTControlCharacters(message).trim().split('\n')[0]!.replaceAll(`${root}/`, '')
  }
}
