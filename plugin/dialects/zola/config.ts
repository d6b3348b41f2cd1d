import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { widePattern } from '../shared/globs.js'
import { noteUnfollowed } from '../shared/unfollowed.js'
import { fieldsOf, listOf, stringOf, type Fields } from '../shared/values.js'
import type { Strategy } from './slugs.js'
import { UNFOLLOWED } from './config/unfollowed.js'

/** What we follow of a Zola site's configuration. */
export interface Config {
  /** All of it, as it was written. */
  fields: Fields
  root: string | undefined
  contentFolder: string
  /** The names of the shortcodes that it or its theme has a template for. */
  shortcodes: ReadonlySet<string>
  /** Whether their templates define Tera components, which took the place of shortcodes in Zola 0.23. */
  hasComponents: boolean
  defaultLanguage: string
  otherLanguages: string[]
  paths: Strategy
  anchors: Strategy
  keepsDates: boolean
  markdown: Fields
  /** Whether `ignored_content` matches a path within the content. */
  ignores(path: string): boolean
}

/** Finds and reads the configuration. With none, Zola's defaults apply. */
export function readConfig(files: OldFiles): Config {
  // A bundle may have a file of that name among its assets.
  const isSites = (path: string): boolean => !existsSync(join(dirname(path), 'index.md'))
  const file = files.findAbove(['zola.toml', 'config.toml'], isSites)
  const fields = file ? files.settings(file) : {}
  const contentFolder = contentFolderOf(files, file)
  const root = dirname(file ?? contentFolder)
  const theme = stringOf(fields.theme)
  const slugify = fieldsOf(fields.slugify)
  const defaultLanguage = stringOf(fields.default_language) ?? 'en'

  if (file) noteUnfollowed(UNFOLLOWED, fields, file, files)

  const strategyFor = (field: string): Strategy => {
    const value = slugify[field] ?? 'on'
    if (value === 'on' || value === 'safe' || value === 'off') return value
    files.unsupported(file!, ['slugify', field], 'it must be "on", "safe" or "off", and is read as "on"')
    return 'on'
  }
  const ignored = listOf(fields.ignored_content).flatMap((glob) => {
    const pattern = widePattern(String(glob))
    if (!pattern) files.unsupported(file!, ['ignored_content'], `\`${String(glob)}\` is no glob, and ignores nothing`)
    return pattern ?? []
  })
  return {
    fields,
    root: file && root,
    contentFolder,
    ...readTemplates([root, ...(theme ? [join(root, 'themes', basename(theme))] : [])], files),
    defaultLanguage,
    otherLanguages: languagesIn(fields.languages).filter((code) => code !== defaultLanguage),
    paths: strategyFor('paths'),
    anchors: strategyFor('anchors'),
    keepsDates: slugify.paths_keep_dates === true,
    markdown: fieldsOf(fields.markdown),
    // Zola matches a file's absolute path, so a pattern has to allow for what stands before the content.
    ignores: (path) => ignored.some((pattern) => pattern.test(`/content/${path}`)),
  }
}

function readTemplates(tops: readonly string[], files: OldFiles): Pick<Config, 'shortcodes' | 'hasComponents'> {
  const all = tops.flatMap((top) => files.list(join(top, 'templates')).map((name) => ({ top, name })))
  const shortcodes = new Set(all.flatMap(({ name }) => /^shortcodes\/(\w+)\.(?:html|md)$/.exec(name)?.[1] ?? []))
  const definesComponent = ({ top, name }: (typeof all)[number]): boolean =>
    /\.(?:html|md)$/.test(name) && /\{%-?\s*component\s/.test(files.text(join(top, 'templates', name)))
  return { shortcodes, hasComponents: all.some(definesComponent) }
}

function contentFolderOf(files: OldFiles, configFile: string | undefined): string {
  const { folder } = files
  const holdsFolder = (path: string): boolean => pathWithin(path, folder) !== undefined
  const usual = join(configFile ? dirname(configFile) : folder, 'content')
  const isRoot = dirname(usual) === folder && existsSync(usual) && !existsSync(join(folder, '_index.md'))
  if (configFile && (isRoot || holdsFolder(usual))) return usual
  return files.findAbove(['content'], holdsFolder) ?? (isRoot ? usual : folder)
}

/** Before Zola 0.14 they were a list. */
function languagesIn(value: unknown): string[] {
  return Array.isArray(value)
    ? value.flatMap((each) => stringOf(fieldsOf(each).code) ?? [])
    : Object.keys(fieldsOf(value))
}
