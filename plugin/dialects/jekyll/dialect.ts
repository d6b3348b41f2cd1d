import { dirname } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import type { Dialect } from '../dialect.js'
import { stringOf } from '../shared/values.js'
import { gistScript } from '../shared/built-ins.js'
import { readConfig } from './config.js'
import { linkResolver } from './links.js'
import { readSite } from './sources/site.js'
import { jekyllSyntax } from './syntax.js'

/** Reads a site as Jekyll does. */
export const jekyll: Dialect = (files) => {
  const config = readConfig(files)
  const site = readSite(config, files)
  const open = new Set(site.sources.flatMap(({ file, isDraft }) => (isDraft && !files.showsDrafts ? [] : file)))
  return {
    generator: 'Jekyll',
    root: dirname(config.file),
    name: stringOf(config.fields.title ?? config.fields.name),
    withholds: (file) => pathWithin(config.source, file) !== undefined && !open.has(file),
    contentFolder: config.source,
    pages: site.all,
    files: Array.from(site.statics, ([{ file }, path]) => [path.slice(1), file]),
    syntax: jekyllSyntax(site, files),
    builtIns: { gist: ({ args: [id, file] }) => gistScript(id, file) },
    linkTo: linkResolver(site, files),
  }
}
