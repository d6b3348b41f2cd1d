import { join } from 'node:path'
import type { KeptFile } from '../../content/entries/old-site-facts.js'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import { oldBaseOf } from '../shared/old-base.js'
import { fieldsOf, flagOf, listOf, settingAt, stringOf } from '../shared/values.js'
import { builtInsFor } from './built-ins.js'
import { readConfig } from './config.js'
import { ranksOf } from './menu.js'
import { listContent } from './sources.js'
import { languagesOf, mountsOf } from './config/languages.js'
import { markupSettingsOf } from './config/markup.js'
import { readPages, type HugoPage } from './page.js'
import { PageFinder } from './links.js'
import { placeResources, staticFoldersOf } from './assets.js'
import { hugoSyntax } from './syntax.js'
import { addressOf, aliasesOf } from './urls.js'

/** Reads a site as Hugo does. */
export const hugo: Dialect = async (files) => {
  const config = readConfig(files)
  const { settings, root } = config
  for (const name of ['versions', 'roles'])
    if (name in settings) files.unsupported(config.fileOf(name), [name], 'pages are read as if there were none')
  const imported = listOf(settingAt(settings, 'module.imports')).flatMap((each) => listOf(fieldsOf(each).mounts))
  if (imported.some((mount) => /^\/?content(?:\/|$)/.test(String(fieldsOf(mount).target))))
    files.unsupported(config.fileOf('module'), ['module', 'imports'], 'the content that a module mounts is missing')
  const languages = languagesOf(config, files)
  const mounts = mountsOf(config, languages, files)
  const content = listContent(mounts, languages, config, files)
  const places = content.pages.map(({ key }) => ({ path: key }))
  const base = oldBaseOf(settings.baseurl, places)
  const syntax = hugoSyntax(markupSettingsOf(settings, root !== undefined, base))
  await files.announce(content.pages, syntax)

  const pages = readPages(content.pages, settings, files)
  const shown = pages.filter(({ render }) => render === 'always' || render === 'link')
  const addresses = new Map(pages.map((page) => [page, addressOf(page, config, files)]))
  const { owned, loose, withheld } = placeResources(content.others, pages, addresses)
  const staticFolders = staticFoldersOf(config)
  const staticFiles = staticFolders.flatMap((top) => files.list(top).map((path): KeptFile => [path, join(top, path)]))
  const ranks = ranksOf(shown)
  const finder = new PageFinder(pages, files)
  const toOldPage = (page: HugoPage): OldPage => {
    const { file, data, fields, dates, build } = page
    const address = addresses.get(page)!
    const isUnlisted = build.list === 'never' || flagOf(build.list) === false
    return {
      file,
      data,
      path: page.render === 'always' ? address.path : undefined,
      hasOwnPath: fields.url !== undefined,
      slug: page.slug,
      date: dates.date,
      updated: dates.lastmod === dates.date ? undefined : dates.lastmod,
      aliases: fields.aliases === undefined ? undefined : aliasesOf(page, address),
      files: owned.get(page),
      place: isUnlisted
        ? 'unlisted'
        : {
            get order() {
              return ranks().get(page)!
            },
            title: stringOf(fields.linktitle),
          },
    }
  }
  return {
    generator: 'Hugo',
    root,
    name: stringOf([...languages.values()][0]?.settings.title),
    staticFolders,
    withholds: (file) => withheld.has(file) || content.ignored.has(file),
    contentFolder: (mounts.find(({ folder }) => pathWithin(folder, files.folder) !== undefined) ?? files).folder,
    pages: shown.map(toOldPage),
    files: [...loose, ...staticFiles],
    syntax,
    builtIns: builtInsFor(finder, base),
    linkTo: (written, file, tagName) => finder.linkTo(written, file, tagName),
  }
}
