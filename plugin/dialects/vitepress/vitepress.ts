import { join } from 'node:path'
import { parseDate } from '../../content/data/parse-date.js'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { stringOf } from '../shared/values.js'
import { builtInsFor } from './built-ins.js'
import { readConfig, type Config } from './config.js'
import { linkerFor, Routes } from './links.js'
import { rewriterFor } from './rewrites.js'
import { placesIn } from './sidebar.js'
import { syntaxFor } from './syntax.js'
import { titleOf } from './title.js'

const NO_PAGES = /^public$|(?:^|\/)dist$/
const DYNAMIC_ROUTE = /\[\w+\]/

/** Reads a site as VitePress does. */
export const vitepress: Dialect = async (files) => {
  const config = readConfig(files)
  const { srcDir, hasCleanUrls } = config
  const paths = files.list(srcDir, (path) => NO_PAGES.test(path))
  const rewrite = rewriterFor(config, files)
  const routeByFile = new Map(
    (await pagesAmong(paths, config, files)).map((path) => [join(srcDir, path), rewrite(path).replace(/\.md$/, '')]),
  )
  const routes = new Routes(routeByFile, srcDir)
  const placeOf = placesIn(config, paths, routes, files)
  const zone = files.zoneOf(undefined, undefined, 'timeZone')
  // VitePress reads no date, so one that we cannot read is no fault.
  const dateOf = (value: unknown): Date | undefined => [parseDate(value, zone)].find((date) => date instanceof Date)

  const pages = Array.from(routeByFile, ([file, route]): OldPage => {
    const page = { file, path: pathOf(route, hasCleanUrls), isServedFromHtml: true }
    if (!files.isInFolder(file)) return { ...page, data: {} }
    const { data } = files.frontMatter(file)
    const title = titleOf(file, data, config, files)
    const dates = { date: dateOf(data.date), updated: dateOf(data.lastUpdated) }
    return { ...page, ...dates, data: title === undefined ? data : { ...data, title }, place: placeOf(file) }
  })
  return {
    generator: 'VitePress',
    root: config.root,
    name: stringOf(config.fields.title),
    withholds: (file) => file.endsWith('.md') && pathWithin(srcDir, file) !== undefined && !routeByFile.has(file),
    staticFolders: [join(srcDir, 'public')],
    contentFolder: srcDir,
    pages,
    files: [],
    syntax: syntaxFor(config, files),
    builtIns: builtInsFor(config),
    linkTo: linkerFor(config, routes, files),
  }
}

async function pagesAmong(paths: readonly string[], config: Config, files: OldFiles): Promise<string[]> {
  const { srcDir: cwd, excluded: ignore } = config
  const globs = ignore.length > 0 ? await import('tinyglobby') : undefined
  const options = { cwd, ignore: [...ignore, '**/node_modules/**'], expandDirectories: false }
  const left = globs && new Set(await globs.glob('**/*.md', options))
  const markdown = paths.filter((path) => left?.has(path) ?? path.endsWith('.md'))
  for (const path of markdown.filter((each) => DYNAMIC_ROUTE.test(each))) {
    const reason = 'Not published: the pages of a dynamic route come from code, which is never run'
    files.warnOfPage(reason, { file: join(cwd, path) }, 'Make them with a view, and add this file to `srcExclude`.')
  }
  return markdown.filter((path) => !DYNAMIC_ROUTE.test(path))
}

/** Hosts look for the page of an error at `/404.html`, whatever the other URLs are. */
function pathOf(route: string, isClean: boolean): string {
  if (/(?:^|\/)index$/.test(route)) return `/${route.slice(0, -'index'.length)}`
  return isClean && route !== '404' ? `/${route}` : `/${route}.html`
}
