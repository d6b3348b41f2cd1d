import { childrenOf } from '../tree/children.js'
import { isNode } from '../tree/content.js'
import { CreaseworkError, describe, throwAll } from '../tree/error.js'
import { host } from '../tree/host.js'
import { showLocation } from '../tree/location.js'
import { originOf } from '../tree/origin.js'
import { decodeUrl } from '../tree/url.js'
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
const PAGE_EXTENSION = /\.(?:html?|xhtml|xml|svg|php)$/i
const UNSAFE_PATH = /[\\\0-\x1F]|\/\.\.?(?:\/|$)|\/\/|[^/]{256}/
const PLAIN_FOLDER = /^\/(?:[\w-]{1,200}\/)*$/

/** The routes of some views, by their files. A bad URL is an error, and so are two pages at one. */
export function routesOf(
  views: readonly View[],
  publicFiles: ReadonlyMap<string, string>,
  knownPaths?: Map<string, string>,
): Map<string, Route> {
  const routes = new Map<string, Route>()
  const errors: CreaseworkError[] = []
  for (const view of views) {
    for (const item of view.items) {
      const route = toRoute(view, item, knownPaths)
      if (route instanceof CreaseworkError) errors.push(route)
      else if (routes.has(route.path)) errors.push(clash(route, sourceOf(routes.get(route.path)!)))
      else if (publicFiles.size > 0 && publicFiles.has(route.path))
        errors.push(clash(route, host.showPath(publicFiles.get(route.path)!)))
      else routes.set(route.path, route)
    }
  }
  // Only a folder with a dot in its name is likely to be another page's file.
  for (const route of routes.values()) if (route.url.includes('.')) errors.push(...clashesWithFolders(route, routes))
  throwAll([...new Map(errors.map((error) => [error.message, error])).values()])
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

function toRoute(view: View, item: PageItem, knownPaths: Map<string, string> | undefined): Route | CreaseworkError {
  const url: unknown = item?.url
  const known = knownPaths?.get(url as string)
  if (typeof url === 'string' && (known || PLAIN_FOLDER.test(url))) {
    const path = known ?? fileFor(url)
    if (!known) knownPaths?.set(url, path)
    return { url, path, view, item }
  }
  return toUnusualRoute(view, item, url)
}

function toUnusualRoute(view: View, item: PageItem, url: unknown): Route | CreaseworkError {
  const file = entryFileOf(item)
  const refuse = (reason: string, hint: string): CreaseworkError => {
    const line =
      file &&
      (host
        .readText(file)
        ?.split('\n')
        .findIndex((row) => /^\W*(permalink|slug)\b/.test(row)) ?? -1) + 1
    return new CreaseworkError(reason, {
      at: file ? { file, line: line || undefined } : (view.location ?? null),
      hint,
      code: 'url',
    })
  }
  if (typeof url !== 'string')
    return refuse(
      `Each page needs a \`url\`, and this one is ${describe(item)}`,
      'Add one with pages.map((item) => ({ ...item, url })).',
    )
  if (!url.startsWith('/'))
    return refuse(
      `The URL ${JSON.stringify(url)} must start with /`,
      "Write it from the site's root, without the origin or the base.",
    )
  if (/[?#]/.test(url))
    return refuse(
      `The URL ${JSON.stringify(url)} has a query or a fragment, which no file can have`,
      'Pass its parts through slugify().',
    )
  const path = decodeUrl(url)
  if (UNSAFE_PATH.test(path)) {
    const fault = /\.\.(?:[/\\]|$)/.test(path)
      ? 'climbs out of the output folder with `..`'
      : 'has a part that cannot be the name of a file'
    return refuse(
      `The URL ${JSON.stringify(url)} ${fault}`,
      'No part may be empty, `.` or `..`, hold a backslash, or be longer than 255 characters.',
    )
  }
  if (/^\/\.git(?:\/|$)/i.test(path)) return refuse(`The URL ${JSON.stringify(url)} lies in .git`, 'Choose another.')
  const isPage = view.options.layout !== undefined || view.isRedirect
  const isFile =
    path.endsWith('/') ||
    (isPage ? PAGE_EXTENSION.test(path) : /\.[a-z\d]*[a-z][a-z\d]*$/i.test(path) || FILE_WITHOUT_EXTENSION.test(path))
  return { url: isFile ? url : `${url}/`, path: fileFor(isFile ? path : `${path}/`), view, item }
}

function clashesWithFolders(route: Route, routes: ReadonlyMap<string, Route>): CreaseworkError[] {
  const folders = Array.from(route.path.matchAll(/\//g), ({ index }) => routes.get(route.path.slice(0, index)))
  return folders.flatMap((other) => (other ? clash(route, sourceOf(other)) : []))
}

function sourceOf({ view, item }: Route): string {
  const file = entryFileOf(item)
  const where = `the ${view.isRedirect ? 'redirect' : 'view'}${view.location ? ` at ${showLocation(view.location)}` : ''}`
  return file ? `${host.showPath(file)} (${where})` : where
}

function clash(route: Route, other: string): CreaseworkError {
  return new CreaseworkError(`Two pages have the URL ${route.url}: ${other} and ${sourceOf(route)}`, {
    at: route.view.location ?? null,
    hint: 'Give one of them another URL.',
    code: 'url',
  })
}
