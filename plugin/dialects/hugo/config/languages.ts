import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { OldFiles } from '../../old-files.js'
import { fieldsOf, flagOf, listOf, mergeFields, settingAt, stringOf, type Fields } from '../../shared/values.js'
import type { HugoConfig } from '../config.js'

/** One language's site. */
export interface Language {
  code: string
  /** What its URLs start with: nothing, or a slash and its code. */
  prefix: string
  /** The configuration with its own laid over it. */
  settings: Fields
  isDisabled: boolean
  zone: string | undefined
}

/** A folder of content. */
export interface Mount {
  folder: string
  /** Where it stands in the content: nothing, or a path and a slash. */
  target: string
  /** The language of its files that name none. */
  language: Language
}

/** A site's languages by their codes, with the default one first. */
export function languagesOf({ settings, fileOf }: HugoConfig, files: OldFiles): Map<string, Language> {
  const all = fieldsOf(settings.languages)
  const named = stringOf(settings.defaultcontentlanguage)?.toLowerCase()
  const first = named ?? ('en' in all ? 'en' : (Object.keys(all)[0] ?? 'en'))
  const disabled = listOf(settings.disablelanguages).map((code) => String(code).toLowerCase())
  if (new Set(Object.values(all).map((own) => fieldsOf(own).baseurl ?? '')).size > 1)
    files.unsupported(fileOf('languages'), ['languages'], 'each has a `baseURL` of its own, and gets a folder here')
  const languageOf = (code: string): [string, Language] => {
    const own = fieldsOf(all[code])
    const merged = mergeFields(settings, own)
    const hasPrefix = code !== first || flagOf(settings.defaultcontentlanguageinsubdir) || own.baseurl !== undefined
    const isDisabled = disabled.includes(code) || flagOf(own.disabled) === true
    const zone = files.zoneOf(merged.timezone, fileOf('timezone'), 'timeZone')
    return [code, { code, prefix: hasPrefix ? `/${code}` : '', settings: merged, isDisabled, zone }]
  }
  return new Map([...new Set([first, ...Object.keys(all)])].map(languageOf))
}

/** The folders that hold the content. With no configuration, it is the nearest `content`, or else the collection's own. */
export function mountsOf({ root, settings }: HugoConfig, languages: Map<string, Language>, files: OldFiles): Mount[] {
  const [first] = languages.values()
  const own = { folder: files.folder, target: '', language: first! }
  if (root === undefined) return [{ ...own, folder: contentAround(files.folder) }]
  const mounted = listOf(settingAt(settings, 'module.mounts')).flatMap((item): Mount | [] => {
    const mount = fieldsOf(item)
    const target = /^\/?content(?:\/(.*?))?\/?$/.exec(String(mount.target))
    if (!target) return []
    const [code] = listOf(mount.lang ?? settingAt(mount, 'sites.matrix.languages'))
    const language = languages.get(String(code).toLowerCase()) ?? first!
    return { folder: resolve(root, String(mount.source)), target: target[1] ? `${target[1]}/` : '', language }
  })
  const usual = Array.from(languages.values(), (language) => {
    const folder = resolve(root, stringOf(language.settings.contentdir) ?? 'content')
    return { folder, target: '', language }
  }).filter(({ folder }, index, all) => all.findIndex((other) => other.folder === folder) === index)
  const mounts = (mounted.length > 0 ? mounted : usual).filter(({ folder }) => existsSync(folder))
  return mounts.some(({ folder }) => files.overlaps(folder)) ? mounts : [own]
}

function contentAround(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === 'content') return folder
    if (['package.json', '.git'].some((name) => existsSync(join(folder, name)))) break
  }
  return existsSync(join(start, 'content')) && existsSync(join(start, 'layouts')) ? join(start, 'content') : start
}
