import { closeSync, openSync, readSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { OldFiles } from '../old-files.js'
import { fnmatchPattern } from '../shared/globs.js'
import { listOf, stringOf } from '../shared/values.js'
import { isMarkdown, type Config } from './config.js'

/** A file that Jekyll reads. */
export interface Source {
  file: string
  /** From the site's source, or for a collection's file, from the folder of collections. */
  path: string
  /** The name of its collection, if it is in one. */
  collection: string | undefined
  /** Its path within that collection's folder. */
  inner: string
  isDraft: boolean
  hasFrontMatter: boolean
}

const ALWAYS_EXCLUDED = ['gemfiles', 'Gemfile', 'vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/']
const SPECIAL = /^[_#~]|[~.]$/
const POSTS = /^((?:[^/]+\/)*?)_(posts|drafts)\/(.*)$/

/** The files that are not excluded or hidden by their names. */
export function listSources(config: Config, files: OldFiles): Source[] {
  const { fields, source, collections, collectionsFolder } = config
  const included = listOf(fields.include).map(String)
  const isIncluded = matcherOf(included)
  const output = `${(stringOf(fields.destination) ?? '_site').replace(/\/$/, '')}/`
  const excluded = [...listOf(fields.exclude), ...ALWAYS_EXCLUDED].filter((each) => !included.includes(String(each)))
  const isExcluded = matcherOf([...excluded, output])

  const placeOf = (path: string): Omit<Source, 'file' | 'hasFrontMatter'> => {
    const within = path.startsWith(collectionsFolder) ? path.slice(collectionsFolder.length) : ''
    const [, label = '', rest] = /^_([^/]+)\/(.*)$/.exec(within) ?? []
    if (label !== 'posts' && collections.has(label))
      return { path: within, collection: label, inner: rest!, isDraft: false }
    const [, , kind, inner] = POSTS.exec(within) ?? []
    if (kind) return { path: within, collection: 'posts', inner: inner!, isDraft: kind === 'drafts' }
    return { path, collection: undefined, inner: path, isDraft: false }
  }
  const isHidden = (path: string, isFolder: boolean): boolean => {
    const name = posix.basename(path)
    if (isIncluded(name) || included.includes(path)) return false
    if (isFolder && included.some((each) => each.startsWith(`${path}/`) && !each.endsWith('/'))) return false
    if (isExcluded(path, isFolder)) return true
    if (!isFolder) return SPECIAL.test(name)
    const { collection, inner } = placeOf(`${path}/`)
    // Within a collection, Jekyll looks only at the first and the last name of a path.
    return collection ? /^[_#~]/.test(inner) : SPECIAL.test(name) && !collectionsFolder.startsWith(`${path}/`)
  }
  // A folder that is entered only for one included file, or for its collections, gives nothing else.
  const isInHiddenFolder = (path: string, isLoose: boolean): boolean =>
    path.split('/').some((name, index, names) => {
      const folder = names.slice(0, index + 1).join('/')
      if (folder === path || isIncluded(name) || included.includes(path)) return false
      return isExcluded(folder, true) || (isLoose && SPECIAL.test(name))
    })

  return files
    .list(source, (folder) => isHidden(folder, true))
    .flatMap((path) => {
      const place = placeOf(path)
      if (isHidden(path, false) || isInHiddenFolder(path, !place.collection)) return []
      const file = join(source, path)
      // Jekyll decodes a post before it looks for front matter, so there a byte order mark does no harm.
      const isPost = place.collection === 'posts' && (isMarkdown(path, config) || /\.html?$/i.test(path))
      return { ...place, file, hasFrontMatter: startsWithFence(file) || (isPost && /^---\s*\n/.test(files.text(file))) }
    })
}

/** Most files of a site are images, so only the start of each is read. */
function startsWithFence(file: string): boolean {
  const start = Buffer.alloc(64)
  const descriptor = openSync(file, 'r')
  try {
    readSync(descriptor, start)
  } finally {
    closeSync(descriptor)
  }
  return /^---\s*\n/.test(start.toString('latin1'))
}

/** Whether a path starts with a pattern, or matches it as a whole. */
function matcherOf(patterns: readonly unknown[]): (path: string, isFolder?: boolean) => boolean {
  const texts = patterns.map((each) => String(each).replace(/^\.?\//, '')).filter(Boolean)
  const globs = texts.flatMap((text) => (/[*?[]/.test(text) ? (fnmatchPattern(text) ?? []) : []))
  return (path, isFolder) =>
    texts.some((text) => `${path}${isFolder ? '/' : ''}`.startsWith(text)) || globs.some((glob) => glob.test(path))
}
