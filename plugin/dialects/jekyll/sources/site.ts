import { posix } from 'node:path'
import type { OldFiles } from '../../old-files.js'
import { fieldsOf, flagOf, listOf, stringOf, type Fields } from '../../shared/values.js'
import { isMarkdown, usesPlugin, type Config } from '../config.js'
import { defaultsReader } from '../cascade.js'
import { staticPathOf } from '../urls.js'
import { DATED_NAME, readPage, type Page } from '../page.js'
import { listSources, type Source } from '../sources.js'

/** All that Jekyll would publish of a site. */
export interface Site {
  config: Config
  /** The pages that are in no collection. */
  pages: Page[]
  /** The documents of each collection, in its order. Posts run from the oldest. */
  collections: Map<string, Page[]>
  /** Both kinds, in the order in which Jekyll writes them. */
  all: Page[]
  defaultsFor(path: string, type: string): Fields
  /** All that it reads. */
  sources: Source[]
  /** The files that are copied, and the path of each from the site's root. */
  statics: Map<Source, string>
  /** The same for files that it makes from a template, such as a feed, and we do not. */
  templates: Map<Source, string>
}

const NO_PAGE = /^(?:readme|licen[cs]e|copying|code_of_conduct|contributing|(?:issue|pull_request)_template)\.\w+$/i

/** Sorts a site's files into pages, documents and files to copy. */
export function readSite(config: Config, files: OldFiles): Site {
  const collections = new Map(Array.from(config.collections.keys(), (name): [string, Page[]] => [name, []]))
  const defaultsFor = defaultsReader(config)
  const sources = listSources(config, files)
  const pages: Page[] = []
  const [statics, templates] = [new Map<Source, string>(), new Map<Source, string>()]
  const indexed = new Set(sources.flatMap(({ path }) => (/(?:^|\/)index\.\w+$/.test(path) ? posix.dirname(path) : [])))

  for (const source of sources) {
    const { collection, path, hasFrontMatter } = source
    const isPost = collection === 'posts'
    if (isPost && !source.isDraft && !DATED_NAME.test(posix.basename(path))) continue
    const implied = !collection && !hasFrontMatter ? impliedFrontMatter(path, config, indexed) : undefined
    const inherited = { ...defaultsFor(path, collection ?? 'pages'), ...implied }
    const isWritten = !collection || flagOf(config.collections.get(collection)!.output)
    const isText = isMarkdown(path, config) || /\.html?$/i.test(path)
    if (isText && (hasFrontMatter || isPost || implied)) {
      const page = readPage(source, inherited, config, files)
      if (page) (collection ? collections.get(collection)! : pages).push(page)
    } else if (hasFrontMatter && isWritten && !source.isDraft) {
      templates.set(source, staticPathOf(source, config).replace(/\.s[ac]ss$/, '.css'))
      reportTemplate(source, files)
    }
    const isRemoved = implied && flagOf(fieldsOf(config.fields.optional_front_matter).remove_originals)
    if (!hasFrontMatter && !isPost && isWritten && !isRemoved) statics.set(source, staticPathOf(source, config))
  }

  pages.sort((a, b) => compare(posix.basename(a.source.path), posix.basename(b.source.path)))
  for (const [name, documents] of collections) sortCollection(documents, config.collections.get(name)!)
  collections.set('posts', collections.get('posts')!.slice(-Number(config.fields.limit_posts ?? 0)))
  const all = [pages, ...collections.values()].flat()
  return { config, pages, collections, all, defaultsFor, sources, statics, templates }
}

/** What GitHub Pages' plugins give a Markdown file that has no front matter, if they make a page of it. */
function impliedFrontMatter(path: string, config: Config, indexed: Set<string>): Fields | undefined {
  if (!isMarkdown(path, config)) return undefined
  const { dir, name } = posix.parse(path)
  if (/^readme$/i.test(name) && !indexed.has(dir || '.') && usesPlugin(config, 'readme-index', 'readme_index'))
    return { permalink: `/${dir}/` }
  const isLeft = NO_PAGE.test(path) && !listOf(config.fields.include).includes(path)
  return !isLeft && usesPlugin(config, 'optional-front-matter', 'optional_front_matter') ? {} : undefined
}

function reportTemplate({ file, collection }: Source, files: OldFiles): void {
  const reason = 'Not published: this file has front matter, and is neither Markdown nor HTML'
  if (collection) files.warnOfPage(reason, { file }, 'Convert it to Markdown.')
  else files.noteOfPage(reason, { file }, 'Make it in a view, or let Vite build it.')
}

function sortCollection(pages: Page[], { order, sort_by: sortBy }: Fields): void {
  const field = stringOf(sortBy)
  const keyOf = ({ data, date, source }: Page): unknown => {
    if (Array.isArray(order)) return order.includes(source.inner) ? order.indexOf(source.inner) : undefined
    return field === 'date' ? date : field && data[field]
  }
  const byDate = (a: Page, b: Page): number => (a.date && b.date ? compare(a.date, b.date) : 0)
  pages.sort((a, b) => compare(keyOf(a), keyOf(b)) || byDate(a, b) || compare(a.file, b.file))
  if (Array.isArray(order) || field) for (const [index, page] of pages.entries()) page.place = { order: index }
}

/** What has no value comes last. */
function compare(a: unknown, b: unknown): number {
  const [lacksA, lacksB] = [a === undefined || a === null, b === undefined || b === null]
  if (lacksA || lacksB) return Number(lacksA) - Number(lacksB)
  return a! < b! ? -1 : Number(a! > b!)
}
