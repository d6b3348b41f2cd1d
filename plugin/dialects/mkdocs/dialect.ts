import { join } from 'node:path'
import { dateIfAny } from '../../content/data/parse-date.js'
import { locateField } from '../../content/data/validate.js'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { oldBaseOf } from '../shared/old-base.js'
import { fieldsOf, stringOf } from '../shared/values.js'
import { Blog } from './page/blog.js'
import { BUILT_INS } from './built-ins.js'
import { pluginsNamed, readConfig, type Config } from './config.js'
import { browserLinker, linkResolver } from './links.js'
import { placesOf } from './menu.js'
import { bodyOf, metaOf } from './page.js'
import { publishedPaths } from './sources.js'
import { MARKDOWN, urlOfPath } from './urls.js'
import { Snippets } from './markdown/includes.js'
import { mkdocsSyntax } from './syntax.js'
import { fileTitleOf, headingTitleOf } from './titles.js'

/** Reads a site as MkDocs does. */
export const mkdocs: Dialect = (files) => {
  const config = readConfig(files)
  const blogs = pluginsNamed(config, 'blog').map((options) => new Blog(options, files, config))
  const blogOf = (path: string): Blog | undefined => blogs.find((blog) => blog.holds(path))
  const published = publishedPaths(files, config)
  const sources = published.filter((path) => MARKDOWN.test(path))
  const places = placesOf(
    sources.filter((path) => !blogOf(path)),
    config,
  )
  const snippets = new Snippets(files, config)

  const pages = new Map<string, OldPage>()
  for (const path of sources) {
    const file = join(config.docs, path)
    const [data, place, blog] = [metaOf(path, files, config), places.get(path), blogOf(path)]
    data.title ??=
      place?.title ??
      headingTitleOf(snippets.startOf(bodyOf(files.text(file), file), file), config.extensions) ??
      fileTitleOf(path)
    // MkDocs makes nothing of a `date` outside a blog, so one that cannot be read is no fault.
    const date = dateIfAny(fieldsOf(data.date).created ?? data.date, files.timeZone)
    const page: OldPage | undefined = blog
      ? blog.postAt(path, data)
      : { file, data, date, path: urlOfPath(path, config), place: place ?? 'unlisted' }
    if (page) pages.set(path, page)
  }
  addAliases(pages, files, config)

  const kept = published
    .filter((path) => !MARKDOWN.test(path))
    .map((path): KeptFile => [blogOf(path)?.pathOfFile(path) ?? path, join(config.docs, path)])
  const asBrowser = browserLinker([...pages.values()], kept, files)
  const base = oldBaseOf(config.fields.site_url, [
    ...pages.values(),
    ...published.map((path) => ({ path: `/${path}` })),
  ])
  return {
    generator: 'MkDocs',
    root: config.root,
    name: stringOf(config.fields.site_name),
    withholds(file) {
      const path = pathWithin(config.docs, file)
      return path !== undefined && !published.includes(path)
    },
    contentFolder: config.docs,
    pages: [...pages.values()],
    files: kept,
    syntax: mkdocsSyntax(files, config, snippets, asBrowser, base),
    builtIns: BUILT_INS,
    linkTo: linkResolver(asBrowser, files),
  }
}

function addAliases(pages: ReadonlyMap<string, OldPage>, files: OldFiles, config: Config): void {
  for (const { redirect_maps: maps } of pluginsNamed(config, 'redirects')) {
    for (const [old, written] of Object.entries(fieldsOf(maps))) {
      const target = stringOf(written) ?? ''
      const [page, alias] = [pages.get(target.replace(/#.*/, '')), urlOfPath(old, config)]
      if (page) page.aliases = [...(page.aliases ?? []), alias]
      else
        files.note(
          `The redirect from ${alias} is left out, since \`${target}\` is no page of the site`,
          locateField(config.file!, ['plugins']),
          `Give it to redirects() yourself.`,
        )
    }
  }
}
