import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { showPath } from '../../report/location.js'
import { encodePath } from '../../tree/urls/url.js'
import { locateField } from '../../content/data/validate.js'
import { draftFieldOf } from '../../content/entries/withholding.js'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { isFields, listOf, stringOf, type Fields } from '../shared/values.js'
import { copiedFiles } from './assets.js'
import { Cascade, withoutCode } from './cascade.js'
import { byDate } from './templates/collections.js'
import { readConfig, type Config } from './config.js'
import { dateReader } from './dates.js'
import { linkResolver, type UrlFinder } from './links.js'
import { placePages } from './menu.js'
import { PageMaker, type Page } from './page.js'
import { ignorerOf, templatesAmong } from './sources.js'
import { eleventySyntax } from './syntax.js'

/** Eleventy has no aliases. These are the fields from which sites commonly make their redirects. */
const ALIAS_FIELDS = ['redirect_from', 'redirectFrom', 'aliases']

/** Reads a site as Eleventy does. */
export const eleventy: Dialect = (files) => {
  const config = readConfig(files)
  const { input, output } = config
  if (!files.overlaps(input)) {
    const reason = `This folder has no pages, since Eleventy's input folder is ${showPath(input)}`
    files.warn(reason, { file: files.folder }, 'Read that folder, or one inside it.')
  }
  const present = files.list(input, (path) => join(input, path) === output).map((path) => join(input, path))
  const isIgnored = ignorerOf(files, config)
  const sources = templatesAmong(present, config).filter((file) => !isIgnored(file))
  const pages = readPages(sources, new Cascade(files, config, new Set(present)), files, config)
  const entries = pages.filter((page) => isEntry(page, files)).map((page) => toOldPage(page, files.folder))
  placePages(entries, (file) => files.isInFolder(file))

  const published = pages.filter(({ data }) => files.showsDrafts || !draftFieldOf(withoutCode(data)))
  const paths = new Map(published.map(({ file, path }) => [file, path && encodePath(path)]))
  const drafts = new Set(pages.map(({ file }) => file).filter((file) => !paths.has(file)))
  const copied = copiedFiles(present, files, config).filter(([, file]) => !drafts.has(file))
  const urlOf: UrlFinder = (file) => files.urls.get(file) ?? paths.get(file)
  const isData = (file: string): boolean => config.data !== input && pathWithin(config.data, file) !== undefined
  return {
    generator: 'Eleventy',
    root: config.root,
    name: undefined,
    withholds: (file) => (isIgnored(file) || isData(file)) && !copied.some(([, each]) => each === file),
    contentFolder: existsSync(input) ? input : config.root,
    pages: entries,
    files: copied,
    syntax: eleventySyntax(published, urlOf, files, config),
    builtIns: {},
    filtersInCode: true,
    linkTo: linkResolver(config, copied, urlOf),
  }
}

function readPages(sources: readonly string[], cascade: Cascade, files: OldFiles, config: Config): Page[] {
  const maker = new PageMaker(files, config)
  const dateOf = dateReader(files, config)
  const pages = sources.map((file) => {
    const data = cascade.dataOf(file)
    // Such a permalink names an item of a list, which only a view can go through.
    const namesItem = isPaginated(data) && Boolean(data.permalink ?? data.eleventyComputed)
    const plain = namesItem ? { ...data, permalink: false, eleventyComputed: undefined } : data
    return maker.pageOf(file, plain, dateOf(file, typeof data.date === 'symbol' ? undefined : data.date))
  })
  return pages.sort(byDate)
}

function isPaginated({ pagination }: Fields): boolean {
  return isFields(pagination) && 'data' in pagination
}

/** What is no entry is a view's to make, and is told of. */
function isEntry({ file, data, path = '/', language = 'liquid' }: Page, files: OldFiles): boolean {
  const leaveOut = (reason: string, hint: string, field: string): false => {
    files.noteOfPage(`Not an entry: ${reason}`, locateField(file, [field]), hint)
    return false
  }
  if (isPaginated(data))
    return leaveOut(
      '`pagination` makes pages from a list',
      'Make them in a view, with `pages` or `paginate`.',
      'pagination',
    )
  if (language !== 'liquid' && language !== 'njk')
    return leaveOut(
      `its template language, \`${language}\`, is not read`,
      'Make its page in a view.',
      'templateEngineOverride',
    )
  if (/\.(?!html?$)[a-z]\w*$|\/[._]\w+$/i.test(path))
    return leaveOut(`${path} is no HTML page`, 'Make it in a view, or with `feed`.', 'permalink')
  return true
}

function toOldPage({ file, data: all, date, path, hasOwnPath }: Page, folder: string): OldPage {
  const data = withoutCode(all)
  // Notes have `aliases` too, which are names and no paths.
  const aliases = ALIAS_FIELDS.flatMap((field) => listOf(data[field])).filter(
    (alias): alias is string => typeof alias === 'string' && alias.includes('/') && !alias.includes('//'),
  )
  const stem = (pathWithin(folder, file) ?? '').replace(/(?:(?:^|\/)index)?\.\w+$/, '')
  const slug = stringOf(data.slug) ?? stem.replace(/(?<=^|\/)\d{4}-\d\d-\d\d-(?=[^/]+$)/, '')
  return { file, data, date, path, hasOwnPath, aliases, slug }
}
