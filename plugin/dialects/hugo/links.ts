import { existsSync } from 'node:fs'
import { dirname, posix, resolve } from 'node:path'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import type { OldFiles } from '../old-files.js'
import { keyOf } from './sources.js'
import type { HugoPage } from './page.js'

const ENDING = /\.(?:md|markdown|mdown|html?)$/i

/** Finds pages as `ref` does. */
export class PageFinder {
  private readonly byFile: Map<string, HugoPage>
  private readonly byKey: Map<string, HugoPage>
  private oldUrls: Set<string> | undefined

  constructor(
    private readonly pages: readonly HugoPage[],
    private readonly files: OldFiles,
  ) {
    this.byFile = new Map(pages.map((page) => [page.file, page]))
    this.byKey = new Map(pages.map((page) => [page.language.code + page.key, page]))
  }

  /** The page of a file. */
  pageOf(file: string): HugoPage {
    return this.byFile.get(file)!
  }

  /** The URL for a path from a page's folder or from the top, or for a name that only one page has. */
  urlFor(reference: string, file: string, languageCode?: string): string | undefined {
    const [path, ...anchor] = reference.split('#') as [string, ...string[]]
    const from = this.pageOf(file)
    const hash = anchor.length > 0 ? `#${anchor.join('#')}` : ''
    if (path === '' && !languageCode) return hash || this.files.urls.get(file)
    const code = languageCode?.toLowerCase() ?? from.language.code
    const keys = this.keysFor(path || from.key, from, code)
    const namesakes = (): HugoPage[] =>
      this.pages.filter(({ key, language }) => language.code === code && key.endsWith(keys.at(-1)!))
    const exact = this.pageAt(keys, code)
    const [page, rival] = exact || /^[./]/.test(path) ? [exact] : namesakes()
    const url = page ? !rival && this.files.urls.get(page.file) : this.listUrl(keys, code)
    return url ? url + hash : undefined
  }

  /** A Markdown link or image. A browser read it from the page's URL, unless a render hook took it for a page's path. */
  linkTo(written: string, file: string, tagName: string): string | undefined {
    const { path, suffix } = splitUrl(written)!
    const own = this.files.urls.get(file)
    const isRelative = !path.startsWith('/')
    if (!own || (isRelative && !ENDING.test(path) && /\.\w+$/.test(path) && existsSync(resolve(dirname(file), path))))
      return undefined
    const url = isRelative ? posix.join(own.replace(/[^/]*$/, ''), encodePath(path)) : encodePath(path)
    const from = this.pageOf(file)
    const isPage = (this.oldUrls ??= new Set(this.files.urls.values())).has(url)
    const page = tagName === 'a' && !isPage ? this.pageAt(this.keysFor(path, from, ''), from.language.code) : undefined
    const target = (page && this.files.urls.get(page.file)) ?? (isRelative && !/\.md$/i.test(path) ? url : undefined)
    return target && target + suffix
  }

  private keysFor(path: string, from: HugoPage, code: string): string[] {
    const bare = path.replace(ENDING, '')
    const language = [code, from.language.code].find((each) => bare.endsWith(`.${each}`))
    const name = (language ? bare.slice(0, -language.length - 1) : bare).replace(/(^|\/)_?index$/, '$1.')
    const folders = path.startsWith('/')
      ? ['']
      : [from.folder, ...(from.name === 'index' ? [`${from.folder}..`] : []), '']
    return folders.map((folder) => keyOf(posix.join('/', folder, name).slice(1)))
  }

  private pageAt(keys: readonly string[], code: string): HugoPage | undefined {
    return keys.map((key) => this.byKey.get(code + key)).find(Boolean)
  }

  /** The home page, top sections and taxonomies exist with no file. */
  private listUrl(keys: readonly string[], code: string): string | undefined {
    const pages = this.pages.filter(({ language }) => language.code === code)
    const isList = (key: string): boolean =>
      /^(?:\/(?:tags|categories)(?:\/.*)?)?$/.test(key) ||
      (key.lastIndexOf('/') === 0 && pages.some((page) => page.key.startsWith(`${key}/`)))
    const key = keys.find(isList)
    return key === undefined ? undefined : encodePath(`${pages[0]?.language.prefix ?? ''}${key}/`)
  }
}
