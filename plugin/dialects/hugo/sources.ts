import { sep } from 'node:path'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, listOf } from '../shared/values.js'
import type { HugoConfig } from './config.js'
import type { Language, Mount } from './config/languages.js'

/** A file of the content, by its place in Hugo's tree. */
export interface ContentFile {
  file: string
  language: Language
  /** Its folder in the content, as it is spelled: nothing, or a path and a slash. */
  folder: string
  /** Its name. A page's has no language and no ending. */
  name: string
}

/** A file that is a page. */
export interface PageFile extends ContentFile {
  kind: 'home' | 'section' | 'taxonomy' | 'term' | 'page'
  /** Its logical path, such as `/posts/first`. The home page's is empty. */
  key: string
  /** The folders from the top down to it, and its own name, as they are spelled. */
  parts: string[]
}

const PAGE_ENDING = /\.(?:md|markdown|mdown|html?)$/i
const UNREAD_ENDING = /\.(?:adoc|asciidoc|ad|org|pandoc|pdc|rst)$|^_content\.(?:\w+\.)?gotmpl$/i
const NEVER = /(?:^|\/)(?:#|(?:hugo|config)\.(?:toml|ya?ml)$(?<!\/.*))|~$/
const USUAL_TAXONOMIES = { tag: 'tags', category: 'categories' }

/** The logical path of some folders and a name. */
export function keyOf(path: string): string {
  return `/${path}`.replace(/\/$/, '').toLowerCase().replaceAll(' ', '-')
}

/** The content's pages, and its other files. What lies beside an `index.md` is no page, and Markdown there is not published. */
export function listContent(
  mounts: readonly Mount[],
  languages: Map<string, Language>,
  config: HugoConfig,
  files: OldFiles,
): { pages: PageFile[]; others: ContentFile[]; ignored: Set<string> } {
  const ignored = new Set<string>()
  const isIgnored = ignorerFor(config, files)
  const marked: ContentFile[] = []
  const others: ContentFile[] = []
  for (const { folder: top, target, language } of mounts) {
    // One language's folder may lie in another's.
    const inner = mounts.filter(({ folder }) => pathWithin(top, folder))
    for (const path of files.list(top)) {
      const file = top + sep + (sep === '/' ? path : path.replaceAll('/', sep))
      if (NEVER.test(path) || isIgnored(file)) ignored.add(file)
      if (ignored.has(file) || inner.some(({ folder }) => pathWithin(folder, file))) continue
      const cut = path.lastIndexOf('/') + 1
      const whole = path.slice(cut)
      const [, stem, code, ending] = /^(.+)\.([^.]+)(\.[^.]+)$/.exec(whole) ?? []
      const own = code === undefined ? undefined : languages.get(code.toLowerCase())
      const name = own ? stem! + ending! : whole
      const found = {
        file,
        language: own ?? language,
        folder: target + path.slice(0, cut),
        name,
      }
      if (found.language.isDisabled) continue
      if (PAGE_ENDING.test(name)) marked.push({ ...found, name: name.replace(PAGE_ENDING, '') })
      else if (!UNREAD_ENDING.test(name)) others.push({ ...found, name: whole })
      else files.warnOfPage('Skipped: only Markdown and HTML are read', { file }, 'Write its pages in one of those.')
    }
  }
  const leaves = new Set(marked.flatMap(({ folder, name }) => (name === 'index' ? folder : [])))
  const isInLeaf = ({ folder, name }: ContentFile): boolean => {
    if (name !== 'index' && leaves.has(folder)) return true
    for (let above = folder; above !== '';) if (leaves.has((above = above.replace(/[^/]*\/$/, '')))) return true
    return false
  }
  return { pages: marked.filter((each) => leaves.size === 0 || !isInLeaf(each)).map(toPageFile), others, ignored }
}

function toPageFile(found: ContentFile): PageFile {
  const { folder, name, language } = found
  const path = name === 'index' || name === '_index' ? folder.slice(0, -1) : folder + name
  const key = keyOf(path)
  const parts = path === '' ? [] : path.split('/')
  const taxonomies = Object.values(fieldsOf(language.settings.taxonomies ?? USUAL_TAXONOMIES))
  const isOfTaxonomy = name === '_index' && taxonomies.includes(key.split('/')[1])
  const branch = isOfTaxonomy ? (parts.length === 1 ? 'taxonomy' : 'term') : 'section'
  return { ...found, key, parts, kind: key === '' ? 'home' : name === '_index' ? branch : 'page' }
}

function ignorerFor({ settings, fileOf }: HugoConfig, files: OldFiles): (file: string) => boolean {
  const patterns = listOf(settings.ignorefiles).flatMap((source) => {
    try {
      return new RegExp(String(source).replace(/^\(\?i\)/, ''), String(source).startsWith('(?i)') ? 'i' : '')
    } catch {
      files.unsupported(fileOf('ignorefiles'), ['ignoreFiles'], `we cannot read the pattern ${source}`)
      return []
    }
  })
  return (file) => patterns.some((pattern) => pattern.test(file.replaceAll(sep, '/')))
}
