import { join } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import type { Dialect, OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, stringOf, type Fields } from '../shared/values.js'
import { aliasesOf, redirectOf } from './urls/aliases.js'
import { assetFinder, withholderOf } from './assets.js'
import { builtInsFor } from './built-ins.js'
import { readConfig } from './config.js'
import { linkResolver } from './links.js'
import { SectionTree } from './menu.js'
import type { Source } from './page.js'
import { readSources } from './sources.js'
import { zolaSyntax } from './syntax.js'

/** Reads a site as Zola does. */
export const zola: Dialect = (files) => {
  const config = readConfig(files)
  const { root, contentFolder } = config
  const names = files.list(contentFolder)
  const sources = readSources(names, config, files)
  const tree = new SectionTree(sources, pathWithin(contentFolder, files.folder) || '.')
  const published = sources.filter((source) => hasPage(source, tree, files))
  const aliases = aliasesOf(published, sources, files)
  const assetsOf = assetFinder(names, config)

  const pages = published.map((source): OldPage => ({
    ...source,
    data: dataOf(source, tree),
    hasOwnPath: source.kind !== 'section' && source.data.path !== undefined,
    aliases: aliases.get(source),
    files: assetsOf(source),
    place: tree.placeOf(source),
  }))
  // A section's files are copied even if it has no page.
  const loose = sources.filter((source) => source.kind === 'section' && !aliases.has(source)).flatMap(assetsOf)
  return {
    generator: 'Zola',
    root,
    name: stringOf(config.fields.title),
    staticFolders: root === undefined ? [] : [join(root, 'static')],
    withholds: withholderOf(names, sources, config),
    contentFolder,
    pages,
    files: loose,
    syntax: zolaSyntax(config, sources, files),
    builtIns: builtInsFor(config),
    linkTo: linkResolver(sources, [...loose, ...pages.flatMap((page) => page.files!)], contentFolder, files),
  }
}

function hasPage(source: Source, tree: SectionTree, files: OldFiles): boolean {
  const { file, data } = source
  if (data.render === false || redirectOf(source) !== undefined) return false
  if (!tree.isUnsortable(source)) return true
  const reason = "Not published, as in Zola: the page lacks the field that its section's `sort_by` names"
  files.noteOfPage(reason, { file, line: 1 }, 'To publish it, give it that field.')
  return false
}

function dataOf(source: Source, tree: SectionTree): Fields {
  const { tags, categories } = fieldsOf(source.data.taxonomies)
  const template = source.kind === 'section' ? undefined : (source.data.template ?? tree.templateOf(source))
  const derived = Object.entries({ tags, categories, template }).filter(([, value]) => value !== undefined)
  return { ...source.data, ...Object.fromEntries(derived) }
}
