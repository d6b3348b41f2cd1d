import { join } from 'node:path'
import { dateIfAny } from '../../content/data/parse-date.js'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import { oldBaseOf } from '../shared/old-base.js'
import { stringOf } from '../shared/values.js'
import { builtInsFor } from './built-ins.js'
import { readConfig } from './config.js'
import { linkerFor, Routes } from './links.js'
import { pagesAmong } from './sources.js'
import { pathOf, rewriterFor } from './urls.js'
import { placesIn } from './menu.js'
import { vitepressSyntax } from './syntax.js'
import { titleOf } from './titles.js'

const NO_PAGES = /^public$|(?:^|\/)dist$/

/** Reads a site as VitePress does. */
export const vitepress: Dialect = async (files) => {
  const config = readConfig(files)
  const { srcDir } = config
  const paths = files.list(srcDir, (path) => NO_PAGES.test(path))
  const rewrite = rewriterFor(config, files)
  const routeByFile = new Map(
    (await pagesAmong(paths, config, files)).map((path) => [join(srcDir, path), rewrite(path).replace(/\.md$/, '')]),
  )
  const routes = new Routes(routeByFile, srcDir)
  const placeOf = placesIn(config, paths, routes, files)

  const pages = Array.from(routeByFile, ([file, route]): OldPage => {
    const page = { file, path: pathOf(route, config.fields.cleanUrls === true), isServedFromHtml: true }
    if (!files.isInFolder(file)) return { ...page, data: {} }
    const { data } = files.frontMatter(file)
    const title = titleOf(file, data, config, files)
    // VitePress reads no date, so one that we cannot read is no fault.
    const dates = { date: dateIfAny(data.date, files.timeZone), updated: dateIfAny(data.lastUpdated, files.timeZone) }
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
    syntax: vitepressSyntax(config, files, oldBaseOf(config.fields.base, pages)),
    builtIns: builtInsFor(config),
    linkTo: linkerFor(config, routes, files),
  }
}
