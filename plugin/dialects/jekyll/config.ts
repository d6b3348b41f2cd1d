import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { locateField } from '../../content/data/validate.js'
import type { OldFiles } from '../old-files.js'
import { basePathOf } from '../shared/old-base.js'
import { noteUnfollowed } from '../shared/unfollowed.js'
import { fieldsOf, flagOf, listOf, stringOf, type Fields } from '../shared/values.js'
import { UNFOLLOWED } from './config/unfollowed.js'

/** A site's configuration, with Jekyll's defaults. */
export interface Config {
  /** The file, or the one that the site would have. */
  file: string
  /** All its fields, as written. */
  fields: Fields
  source: string
  /** The path of the old base URL, with no last slash. */
  base: string
  timeZone: string | undefined
  /** The settings of each collection, `posts` among them, and the folder that holds them, with a last slash if any. */
  collections: Map<string, Fields>
  collectionsFolder: string
  plugins: Set<string>
  markdownEndings: Set<string>
}

const NAMES = ['_config.yml', '_config.yaml', '_config.toml']
const GITHUB_PLUGINS = ['optional-front-matter', 'readme-index', 'relative-links', 'titles-from-headings']
const PLUGINS_WITH_URLS = /^jekyll-(?:polyglot|multiple-languages(?:-plugin)?|postfiles|asciidoc|textile-converter)$/

/** Finds and reads the configuration of the site that the collection's folder is in. */
export function readConfig(files: OldFiles): Config {
  const found = files.findAbove(NAMES)
  const root = found ? dirname(found) : resolve(files.folder.replace(/[/\\]_(?:posts|drafts)(?:[/\\].*)?$/, ''))
  const file = found ?? join(root, NAMES[0]!)
  const fields = found ? files.settings(found) : {}
  const { collections, baseurl } = fields
  const listed = Array.isArray(collections)
    ? collections.map((name): [string, unknown] => [String(name), {}])
    : Object.entries(fieldsOf(collections))
  const settings = new Map(listed.map(([name, each]) => [name, fieldsOf(each)]))
  const config: Config = {
    file,
    fields,
    source: resolve(root, stringOf(fields.source) ?? ''),
    base: basePathOf(baseurl),
    timeZone: files.zoneOf(fields.timezone, file, 'timezone'),
    collections: settings.set('posts', { ...settings.get('posts'), output: true }),
    collectionsFolder: `${stringOf(fields.collections_dir) ?? ''}/`.replace(/^\.?\/+|(?<=\/)\/$/g, ''),
    plugins: pluginsOf(fields, join(root, 'Gemfile'), files),
    markdownEndings: new Set((stringOf(fields.markdown_ext) ?? 'markdown,mkdown,mkdn,mkd,md').split(/\s*,\s*/)),
  }
  reportUnread(config, files)
  return config
}

/** Whether a plugin is in use, and not turned off in its own `section` of the configuration. */
export function usesPlugin({ plugins, fields }: Config, name: string, section: string): boolean {
  return plugins.has(`jekyll-${name}`) && flagOf(fieldsOf(fields[section]).enabled) !== false
}

/** Whether a file is read as Markdown. */
export function isMarkdown(path: string, { markdownEndings }: Config): boolean {
  return markdownEndings.has(path.slice(path.lastIndexOf('.') + 1).toLowerCase())
}

function pluginsOf(fields: Fields, gemfile: string, files: OldFiles): Set<string> {
  const gems = existsSync(gemfile) ? files.text(gemfile).matchAll(/^\s*gem\s*\(?["']([\w-]+)/gm) : []
  const names = [...listOf(fields.plugins), ...listOf(fields.gems), ...Array.from(gems, ([, name]) => name)].map(String)
  return new Set([...names, ...(names.includes('github-pages') ? GITHUB_PLUGINS.map((name) => `jekyll-${name}`) : [])])
}

function reportUnread({ file, fields, plugins, source }: Config, files: OldFiles): void {
  noteUnfollowed(UNFOLLOWED, fields, file, files)
  const hint = 'Compare a few pages with the old ones.'
  for (const name of plugins)
    if (PLUGINS_WITH_URLS.test(name)) files.unsupported(file, ['plugins'], `\`${name}\` makes pages or URLs of its own`)
  if (plugins.has('jemoji')) files.note('`jemoji` is not run, so a name such as `:smile:` stays text', { file }, hint)
  if (!/^kramdown$/i.test(stringOf(fields.markdown) ?? 'kramdown'))
    files.note(
      '`markdown` names another parser, but pages are read as by kramdown',
      locateField(file, ['markdown']),
      hint,
    )
  for (const name of listOf(fields.include).map(String))
    if (/^\.\w/.test(name) && existsSync(join(source, name)))
      files.note(`Not published: \`${name}\` starts with a dot`, locateField(file, ['include']), 'Put it in `public`.')
  const folder = join(source, stringOf(fields.plugins_dir) ?? '_plugins')
  const code = files.list(folder).find((path) => path.endsWith('.rb'))
  if (code)
    files.note("The site's own plugins are not run", { file: join(folder, code) }, 'Give their tags as `components`.')
}
