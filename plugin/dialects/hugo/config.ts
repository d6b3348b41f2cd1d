import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { OldFiles } from '../old-files.js'
import { noteUnfollowed } from '../shared/unfollowed.js'
import { fieldsOf, isFields, mergeFields, settingAt, type Fields } from '../shared/values.js'
import { UNFOLLOWED } from './config/unfollowed.js'

/** A site's configuration. All names in it are in lower case, as Hugo minds none's case. */
export interface HugoConfig {
  /** The site's root, if it has a configuration. */
  root: string | undefined
  settings: Fields
  /** The file that has some setting, for a message. */
  fileOf(name: string): string
}

const ENDINGS = ['toml', 'yaml', 'yml', 'json']
const TOP_FILES = ['hugo', 'config'].flatMap((name) => ENDINGS.map((ending) => `${name}.${ending}`))
const FOLDERS = ['config/_default', 'config/production']

/** Reads the configuration of a production build: the top file, and then the `config` folder. */
export function readConfig(files: OldFiles): HugoConfig {
  const found = files.findAbove([...TOP_FILES, FOLDERS[0]!], isConfiguration)
  const root = found && dirname(basename(found) === '_default' ? dirname(found) : found)
  const owners = new Map<string, string>()
  let settings: Fields = {}
  const add = (file: string, fields: Fields): void => {
    for (const name of Object.keys(fields)) owners.set(name, file)
    settings = mergeFields(settings, fields)
  }
  if (found && basename(found) !== '_default') add(found, withLowerNames(files.settings(found)))
  for (const folder of root === undefined ? [] : FOLDERS.map((each) => join(root, each))) {
    for (const path of files.list(folder)) {
      const [name, language, ending = language] = basename(path).toLowerCase().split('.') as [string, ...string[]]
      if (!ENDINGS.includes(ending!)) continue
      const file = join(folder, path)
      const fields = withLowerNames(fieldsOf(files.data(file)))
      const isWrapped = /^(?:hugo|config)$/.test(name) || Object.keys(fields).join() === name
      const own = isWrapped ? fields : { [name]: fields }
      add(file, ending === language ? own : { languages: { [language!]: own } })
    }
  }
  const fileOf = (name: string): string => owners.get(name) ?? owners.get('languages') ?? found ?? files.folder
  const valueAt = (path: string): unknown => settingAt(settings, path.toLowerCase())
  noteUnfollowed(UNFOLLOWED, valueAt, (path) => fileOf(path.toLowerCase().replace(/\..*/, '')), files)
  return { root, settings, fileOf }
}

/** Some fields with their names in lower case, at every depth. */
export function withLowerNames(fields: Fields): Fields {
  const lower = (value: unknown): unknown =>
    isFields(value) ? withLowerNames(value) : Array.isArray(value) ? value.map(lower) : value
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name.toLowerCase(), lower(value)]))
}

/** A page may have a `config.json` beside it, as an example. */
function isConfiguration(path: string): boolean {
  const folder = dirname(path)
  const isInContent = /[/\\]content(?:[/\\]|$)/.test(folder) && !existsSync(join(folder, 'content'))
  return !isInContent || !['index.md', '_index.md'].some((name) => existsSync(join(folder, name)))
}
