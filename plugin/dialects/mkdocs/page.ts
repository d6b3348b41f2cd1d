import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { OldFiles } from '../old-files.js'
import { mergeFields, stringOf, type Fields } from '../shared/values.js'
import { splitLeniently } from '../../files/split-front-matter.js'
import { pluginsNamed, type Config } from './config.js'

const BARE_FIELD = /^ {0,3}([\w-]+):(.*(?:\n(?: {4}|\t)[ \t]*\S.*)*)(?:\n|$)/gmy

/** A page's text without its meta-data, which is YAML, or else MultiMarkdown's lines of `Name: value`. */
export function bodyOf(whole: string, file: string): string {
  if (whole.startsWith('---')) return splitLeniently(whole, file).body
  return whole.slice(Array.from(whole.matchAll(BARE_FIELD), ([field]) => field).join('').length)
}

/** The meta-data of the page at some path, with what Material's meta plugin gives it. */
export function metaOf(path: string, files: OldFiles, config: Config): Fields {
  const file = join(config.docs, path)
  const text = files.text(file)
  const own = text.startsWith('---') ? files.frontMatter(file).data : bareFieldsOf(text)
  const folders = path.split('/').map((_, depth, parts) => join(config.docs, ...parts.slice(0, depth)))
  const layers = pluginsNamed(config, 'meta')
    .flatMap((options) => folders.map((folder) => join(folder, stringOf(options.meta_file) ?? '.meta.yml')))
    .filter((each) => existsSync(each))
    .map((each) => files.settings(each))
  const data = [...layers, own].reduce((under, over) => mergeFields(under, over, true), {})
  for (const name of ['tags', 'categories']) if (Array.isArray(data[name])) data[name] = [...new Set(data[name])]
  return data
}

function bareFieldsOf(text: string): Fields {
  const fields = new Map<string, string>()
  for (const [, written, value] of text.matchAll(BARE_FIELD)) {
    const name = written!.toLowerCase()
    fields.set(name, `${fields.get(name) ?? ''} ${value!.trim().replace(/\s*\n\s*/g, ' ')}`.trim())
  }
  return Object.fromEntries(fields)
}
