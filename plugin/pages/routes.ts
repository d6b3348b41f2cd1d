import { oldPageOf } from '../content/entries/old-site-facts.js'
import { currentProject } from '../content/project.js'
import { CreaseworkError, describe, distinct, noteFinding, throwAll } from '../report/error.js'
import { currentHost } from '../report/host.js'
import { showLocation, showPath, type Location } from '../report/location.js'
import { childrenOf } from '../tree/children.js'
import { isNode } from '../tree/content.js'
import { originOf } from '../tree/origin.js'
import { decodeUrl } from '../tree/urls/url.js'
import { DEVICE_NAME, nameRefusedByWindows, twinPaths } from './portable-paths.js'
import type { PageItem, View } from './view.js'

/** One page to make. */
export interface Route {
  /** From the site's root, without the base. */
  url: string
  /** The file, within the output folder. */
  path: string
  view: View
  item: PageItem
}

// Hosts read files such as `_redirects` and `CNAME` by those very names.
const FILE_WITHOUT_EXTENSION = /\/(?:_[^/]*|[A-Z]+|\.well-known\/.+)$/
/** The endings with which a page's URL names its file. With any other, it names a folder. */
export const PAGE_EXTENSION: RegExp = /\.(?:html?|xhtml|xml|svg|php)$/i
const UNSAFE_PATH = /[\\\0-\x1F]|\/\.\.?(?:\/|$)|\/\//
/** What nearly every URL is: a short folder that any disk can hold, and that needs no closer look. */
const PLAIN_FOLDER = new RegExp(String.raw`^/(?:(?!${DEVICE_NAME}/)[a-z\d_-]{1,200}/){0,16}$`)
const MIXED_CASE_FOLDER = /^\/(?:[\w-]{1,200}\/){0,16}$/
/** In bytes. A whole path may have 4,096, and the output folder's own takes some. */
const LONGEST_NAME = 255
const LONGEST_PATH = 4000

/** The routes of some views, by their files. A bad URL is an error, and so are two pages at one. */
export function routesOf(
  views: readonly View[],
  publicFiles: ReadonlyMap<string, string>,
  knownPaths?: Map<string, string>,
): Map<string, Route> {
  const routes = new Map<string, Route>()
  const errors: CreaseworkError[] = []
  const unusual: string[] = []
  for (const view of views) {
    for (const item of view.items) {
      const plain = toPlainRoute(view, item, knownPaths)
      const route = plain ?? toUnusualRoute(view, item)
      if (route instanceof CreaseworkError) errors.push(route)
      else if (routes.has(route.path)) errors.push(clash(route, sourceOf(routes.get(route.path)!)))
      else if (publicFiles.size > 0 && publicFiles.has(route.path))
        errors.push(clash(route, showPath(publicFiles.get(route.path)!)))
      else {
        routes.set(route.path, route)
        if (!plain) unusual.push(route.path)
      }
    }
  }
  // Only a folder with a dot in its name is likely to be another page's file.
  for (const path of unusual) {
    const route = routes.get(path)!
    if (route.url.includes('.')) errors.push(...clashesWithFolders(route, routes))
  }
  throwAll(distinct(errors))
  noteUnportable(unusual, routes, publicFiles)
  return routes
}

/** The file that a decoded path from the site's root asks for. */
export function fileFor(path: string): string {
  return path.endsWith('/') ? `${path.slice(1)}index.html` : path.slice(1)
}

/** Whether an output file is a web page. */
export function isHtmlPath(path: string): boolean {
  return /\.html?$/i.test(path)
}

/** Whether content is written to an output file as XML. */
export function isXmlPath(path: string): boolean {
  return /\.(?:xml|svg|rss|atom|opml|xhtml)$/i.test(path)
}

/** Whether an output file is one that hosts show for an unknown URL. */
export function isNotFoundPath(path: string): boolean {
  return /(?:^|\/)404\.html$/.test(path)
}

/** The relative URL of the site's root, from an output file. */
export function pathToRoot(path: string): string {
  return '../'.repeat(path.split('/').length - 1) || './'
}

/** The file of the entry that a page shows, if it shows one. */
export function entryFileOf(item: PageItem | undefined): string | undefined {
  const file = (item as { file?: unknown } | undefined)?.file
  return typeof file === 'string' ? file : undefined
}

/** The file of the mock-up that a view fills. A layout that a template has been through still counts as its mock-up. */
export function layoutFileOf(view: View): string | undefined {
  const { layout } = view.options
  if (!isNode(layout)) return undefined
  return [layout, ...childrenOf(layout)].map((node) => originOf(node)?.source.file).find(Boolean)
}

function toPlainRoute(view: View, item: PageItem, knownPaths: Map<string, string> | undefined): Route | undefined {
  const url: unknown = item?.url
  const known = knownPaths?.get(url as string)
  if (typeof url !== 'string' || !(known || PLAIN_FOLDER.test(url))) return undefined
  const path = known ?? fileFor(url)
  if (!known) knownPaths?.set(url, path)
  return { url, path, view, item }
}

function toUnusualRoute(view: View, item: PageItem): Route | CreaseworkError {
  const url: unknown = item?.url
  if (typeof url === 'string' && MIXED_CASE_FOLDER.test(url)) return { url, path: fileFor(url), view, item }
  const errorOf = (reason: string, hint: string): CreaseworkError =>
    new CreaseworkError(reason, { at: locateUrl(view, item), hint, code: 'url' })
  if (typeof url !== 'string')
    return errorOf(
      `Each page needs a \`url\`, and this one is ${describe(item)}`,
      'Add one with pages.map((item) => ({ ...item, url })).',
    )
  const refuse = (fault: string, hint: string): CreaseworkError =>
    errorOf(`The URL ${JSON.stringify(url)} ${fault}`, hint)
  if (!url.startsWith('/'))
    return refuse('must start with /', "Write it from the site's root, without the origin or the base.")
  if (/[?#]/.test(url))
    return refuse('has a query or a fragment, which no file can have', 'Pass its parts through slugify().')
  const path = decodeUrl(url)
  if (UNSAFE_PATH.test(path)) {
    const fault = /\.\.(?:[/\\]|$)/.test(path)
      ? 'climbs out of the output folder with `..`'
      : 'has a part that cannot be the name of a file'
    return refuse(fault, 'No part may be empty, `.` or `..`, or hold a backslash.')
  }
  if (isTooLong(path))
    return errorOf(
      `The URL ${JSON.stringify(`${url.slice(0, 60)}…`)} is too long for the name of a file`,
      `A part may have ${LONGEST_NAME} bytes, and a letter outside ASCII takes two to four. Give it a shorter slug.`,
    )
  if (/^\/\.git(?:\/|$)/i.test(path)) return refuse('lies in .git', 'Choose another.')
  const outFile = oldPageOf(item, currentProject().oldPages)?.outFile
  if (outFile) return { url, path: outFile, view, item }
  const isPage = view.options.layout !== undefined || view.builtInKind !== undefined
  const isFile =
    path.endsWith('/') ||
    (isPage ? PAGE_EXTENSION.test(path) : /\.[a-z\d]*[a-z][a-z\d]*$/i.test(path) || FILE_WITHOUT_EXTENSION.test(path))
  return { url: isFile ? url : `${url}/`, path: fileFor(isFile ? path : `${path}/`), view, item }
}

function isTooLong(path: string): boolean {
  const bytes = Buffer.byteLength(path)
  if (bytes <= LONGEST_NAME) return false
  return bytes > LONGEST_PATH || path.split('/').some((name) => Buffer.byteLength(name) > LONGEST_NAME)
}

/** Where a page's URL comes from: its entry, at the field that sets it if one does, or else its view. */
function locateUrl(view: View, item: PageItem): Location | null {
  const file = entryFileOf(item)
  if (!file) return view.location ?? null
  const rows = currentHost().readText(file)?.split('\n') ?? []
  return { file, line: rows.findIndex((row) => /^\W*(permalink|slug)\b/i.test(row)) + 1 || undefined }
}

function noteUnportable(
  unusual: readonly string[],
  routes: ReadonlyMap<string, Route>,
  publicFiles: ReadonlyMap<string, string>,
): void {
  const note = (path: string, fault: string): void => {
    const route = routes.get(path)
    if (!route) return
    const at = locateUrl(route.view, route.item)
    const hint = 'Give it another URL, if the site is to be built or kept there.'
    noteFinding(`The page ${route.url} cannot stand on ${fault}`, { at, hint, code: 'portability' })
  }
  for (const path of unusual) {
    const name = nameRefusedByWindows(path)
    if (name) note(path, `Windows, which refuses the name ${JSON.stringify(name)}`)
  }
  const unusualFiles = [...publicFiles.keys()].filter((path) => /[^a-z\d_./-]/.test(path))
  for (const twins of twinPaths([...unusual, ...unusualFiles], (path) => routes.has(path) || publicFiles.has(path))) {
    for (const path of twins) {
      const twin = twins.find((each) => each !== path)!
      const other = routes.get(twin)?.url ?? showPath(publicFiles.get(twin)!)
      note(path, `macOS or Windows beside ${other}: they differ only in letter case or in how an accent is encoded`)
    }
  }
}

function clashesWithFolders(route: Route, routes: ReadonlyMap<string, Route>): CreaseworkError[] {
  const folders = Array.from(route.path.matchAll(/\//g), ({ index }) => routes.get(route.path.slice(0, index)))
  return folders.flatMap((other) => (other ? clash(route, sourceOf(other)) : []))
}

function sourceOf({ view, item }: Route): string {
  const file = entryFileOf(item)
  const where = `the ${view.builtInKind ?? 'view'}${view.location ? ` at ${showLocation(view.location)}` : ''}`
  return file ? `${showPath(file)} (${where})` : where
}

function clash(route: Route, other: string): CreaseworkError {
  return new CreaseworkError(`Two pages have the URL ${route.url}: ${other} and ${sourceOf(route)}`, {
    at: route.view.location ?? null,
    hint: 'Give one of them another URL.',
    code: 'url',
  })
}
