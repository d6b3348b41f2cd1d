import { statSync } from 'node:fs'
import { posix } from 'node:path'
import { decodeUrl } from '../../tree/urls/url.js'
import { dateIfAny } from '../../content/data/parse-date.js'
import { shownIn } from '../../content/data/time-zone.js'
import type { OldPage } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { flagOf, listOf, mergeFields, stringOf, type Fields } from '../shared/values.js'
import { usesPlugin, type Config } from './config.js'
import { pathOf } from './urls.js'
import type { Source } from './sources.js'

/** A page, a post or another collection's document. */
export interface Page extends OldPage {
  source: Source
}

/** The name of a post's file: its date, and its slug. */
export const DATED_NAME: RegExp = /^(\d{2,4}-\d\d?-\d\d?)-(.*)\.[^.]+$/

/** YAML takes a bare time with seconds and no offset for UTC, before Jekyll can apply the site's zone. */
const YAML_TIME = /^date:[ \t]+\d{4}-\d\d?-\d\d?(?:T|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?[ \t]*(?:#.*)?\r?$/m
const FIRST_HEADING = /^(?:---[^]*?\n---)?\s*(?:#{1,3}[ \t]+(.+?)[ \t#]*\r?$|(.+)\r?\n[-=]+\s*$)/my

/** Reads a file as Jekyll does, given what it inherits. One that Jekyll withholds gives nothing. */
export function readPage(source: Source, inherited: Fields, config: Config, files: OldFiles): Page | undefined {
  const { file, collection } = source
  const own = source.hasFrontMatter ? files.frontMatter(file).data : {}
  const data = collection ? mergeFields(inherited, own) : { ...inherited, ...own }
  const allows = (field: string): boolean => files.showsDrafts || flagOf(config.fields[field]) === true
  // Jekyll asks a page whether it is published before it applies the defaults.
  const { published } = collection ? data : own
  const isUnpublished = flagOf(published) === false || published === null
  if ((isUnpublished && !allows('unpublished')) || (source.isDraft && !allows('show_drafts'))) return undefined

  const [, day, stem = posix.parse(source.path).name] =
    (collection && DATED_NAME.exec(posix.basename(source.path))) || []
  const date = dateOf(source, data.date, day, config, files)
  const isToCome = collection !== undefined && date !== undefined && date > files.now && !allows('future')
  if (isToCome) return undefined
  if (collection) {
    data.slug ??= stem.replace(/\.+$/, '')
    data.title ??= stem.split('-').map(capitalized).join(' ')
    const folders = collection === 'posts' ? source.path.slice(0, -source.inner.length).split('/').slice(0, -2) : []
    const names = [folders, wordsOf(inherited.categories), wordsOf(own.categories), listOf(data.category)]
    data.categories = [...new Set(names.flat(2).map(String))]
    data.tags = data.tag ? listOf(data.tag) : wordsOf(data.tags)
  } else {
    for (const field of ['tags', 'categories']) if (field in data) data[field] = wordsOf(data[field])
    if (data.title === undefined && usesPlugin(config, 'titles-from-headings', 'titles_from_headings'))
      Object.assign(data, titleIn(files.text(file)))
  }

  const onUnknown = (placeholder: string): void =>
    files.unsupported(stringOf(own.permalink) ? file : config.file, ['permalink'], `Jekyll has no \`${placeholder}\``)
  const hasPage = !collection || flagOf(config.collections.get(collection)!.output)
  return {
    source,
    file,
    data,
    date,
    path: hasPage ? pathOf(source, data, date ?? files.now, config, onUnknown) : undefined,
    hasOwnPath: stringOf(own.permalink) !== undefined,
    isServedFromHtml: !/\.[a-z]\w*$/i.test(stringOf(data.permalink) ?? ''),
    slug: collection === 'posts' ? stringOf(data.slug) : undefined,
    aliases: listOf(data.redirect_from).flatMap((alias) => (stringOf(alias) ? decodeUrl(String(alias)) : [])),
  }
}

function dateOf(
  source: Source,
  given: unknown,
  day: string | undefined,
  config: Config,
  files: OldFiles,
): Date | undefined {
  const { file } = source
  const zone = config.timeZone ?? 'UTC'
  const isUtc = config.timeZone !== undefined && typeof given === 'string' && YAML_TIME.test(files.text(file))
  const date =
    files.date(isUtc ? `${given}Z` : asRubyReads(given), zone, file, 'date') ??
    files.date(
      day?.replace(/^\d\d-/, (year) => (year < '69' ? '20' : '19') + year),
      zone,
      file,
      'date',
    )
  return date ?? (source.isDraft ? shownIn(statSync(file).mtime, zone) : undefined)
}

/** Ruby picks the day, the time and the offset out of a text, and passes over the rest. */
function asRubyReads(given: unknown): unknown {
  if (typeof given !== 'string' || dateIfAny(given)) return given
  const parts = /(\d{4}-\d\d?-\d\d?)(?:\D+(\d\d?:\d\d(?::\d\d)?)(?:.*([+-]\d\d:?\d\d))?)?/.exec(given)
  const picked = parts?.slice(1).join(' ')
  return picked && dateIfAny(picked) ? picked : given
}

function wordsOf(value: unknown): unknown[] {
  if (typeof value === 'string') return value.split(/\s+/).filter(Boolean)
  return listOf(value)
    .flat()
    .filter((each) => each !== null)
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()
}

function titleIn(text: string): Fields {
  FIRST_HEADING.lastIndex = 0
  const title = FIRST_HEADING.exec(text)?.slice(1).find(Boolean)
  return title ? { title: title.replace(/!?\[([^\]]*)\]\([^)]*\)|[*`]|<[^>]*>/g, '$1').trim() } : {}
}
