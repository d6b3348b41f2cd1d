import { posix, sep } from 'node:path'
import type { CreaseworkError } from '../report/error.js'
import { showPath } from '../report/location.js'
import { decodeUrl, encodePath } from '../tree/urls/url.js'
import { zoneOf } from '../content/data/time-zone.js'
import { locateField } from '../content/data/validate.js'
import type { Entry } from '../content/entries/entry.js'
import type { FolderRequest } from '../content/entries/folder-request.js'
import { settleFields } from '../content/entries/known-fields.js'
import type { OldFolder } from '../content/entries/old-folder.js'
import { updatedOf, type EntryFile } from '../content/entries/read-entry-file.js'
import { draftFieldOf } from '../content/entries/withholding.js'
import type { BuiltIns } from '../body/components/component.js'
import type { EntryFinder } from '../body/entry-links.js'
import type { Syntax } from '../body/translation/syntax.js'
import type { Dialect, OldPage, OldSite } from './dialect.js'
import { realFolderOf } from '../files/publishable.js'
import { OldFiles } from './old-files.js'
import { COMMON_BUILT_INS } from './shared/built-ins.js'

const NEEDS_TIDYING = /^(?!\/)|\/[./]|[\\\0-\x1F]/

/** The part of an old site that one collection reads. */
export class OldCollection implements OldFolder {
  readonly files: EntryFile[] = []
  readonly syntax: Syntax
  readonly builtIns: BuiltIns
  private readonly pages = new Map<string, OldPage>()

  private constructor(
    private readonly site: OldSite,
    private readonly old: OldFiles,
    private readonly request: FolderRequest,
  ) {
    this.syntax = site.syntax
    this.builtIns = { ...COMMON_BUILT_INS, ...site.builtIns }
    for (const page of site.pages) {
      const isOwn = old.isInFolder(page.file)
      if (this.isWithheld(page, isOwn)) continue
      if (page.path !== undefined) old.urls.set(page.file, urlFor(page.path))
      if (!isOwn) continue
      this.pages.set(page.file, page)
      this.files.push(this.toEntryFile(page))
    }
  }

  /** Reads a folder with a dialect. */
  static async read(dialect: Dialect, request: FolderRequest): Promise<OldCollection> {
    const { folder, project } = request
    project.contentFolders.add(realFolderOf(folder))
    const old = new OldFiles(request)
    const site = await dialect(old)
    project.contentFolders.add(realFolderOf(site.contentFolder))
    project.oldSites.set(folder, site)
    const collection = new OldCollection(site, old, request)
    if (!site.syntax.recipe) await old.announce([...collection.pages.keys()], site.syntax)
    return collection
  }

  extend(finder: EntryFinder): EntryFinder {
    const { site, old } = this
    const urlOf = (file: string): string | undefined => finder.urlOf(file) ?? old.urls.get(file)
    return { ...finder, tops: [site.contentFolder, ...finder.tops], urlOf, linkTo: site.linkTo }
  }

  settle<Each extends Entry<unknown>>(entries: readonly Each[]): Each[] {
    const { old, site } = this
    const owners = new Map<string, Each>()
    const outFiles = new Map<Each, string | undefined>()
    for (const entry of entries) {
      const page = this.pages.get(entry.file)!
      entry.hasPage = page.path !== undefined
      if (!entry.hasPage) entry.url = ''
      else old.urls.set(entry.file, entry.url)
      const isServed = page.isServedFromHtml && entry.hasPage && !/(?:\/|\.html?)$/.test(entry.url)
      outFiles.set(entry, isServed ? `${decodeUrl(entry.url).slice(1)}.html` : undefined)
      const key = entry.hasPage ? (outFiles.get(entry) ?? outFileOf(entry.url)) : entry.file
      const other = owners.get(key)
      if (other) {
        const reason = `Not published: ${showPath(entry.file)} has the same URL, ${entry.url}`
        old.warn(
          reason,
          { file: other.file },
          `${site.generator} too keeps only one of them. Give one another URL.`,
          'url',
        )
      }
      owners.set(key, entry)
    }

    const kept = [...owners.values()]
    const taken = new Set([...owners.keys(), ...Array.from(old.urls.values(), outFileOf)])
    const loose = site.files.filter(([, file]) => old.isInFolder(file))
    for (const [path, file] of site.files) if (!old.isInFolder(file)) this.request.project.spareFiles.set(path, file)
    for (const entry of kept) {
      const { aliases = [], files, place } = this.pages.get(entry.file)!
      entry.aliases = entry.hasPage ? aliases.map(urlFor).filter((alias) => this.claim(alias, entry, taken)) : []
      const facts = { url: entry.url, outFile: outFiles.get(entry), place, files: files ? [loose, files] : [loose] }
      this.request.project.oldPages.set(entry.file, facts)
    }
    return kept
  }

  private claim(alias: string, { file, url }: Entry<unknown>, taken: Set<string>): boolean {
    const outFile = outFileOf(alias)
    if (!taken.has(outFile)) return Boolean(taken.add(outFile))
    if (outFile !== outFileOf(url))
      this.old.note(`The alias ${alias} is left out, since a page or another alias has that URL`, { file }, undefined)
    return false
  }

  /** A mark of a draft that the generator itself does not know may be read by the site's own code. */
  private isWithheld({ file, data }: OldPage, isOwn: boolean): boolean {
    const field = this.old.showsDrafts ? undefined : draftFieldOf(data)
    if (field === undefined) return false
    const { generator, filtersInCode = false } = this.site
    const reason = filtersInCode
      ? `Not published: \`${field}\` marks a draft, which the site's own code may leave out`
      : `Published, as ${generator} does, though \`${field}\` looks like the mark of a draft`
    const hint = filtersInCode
      ? 'If the page is to be published, remove the field.'
      : 'To withhold it, filter the entries by that field.'
    if (isOwn) this.old.note(reason, locateField(file, [field]), hint, 'unclear-draft')
    return filtersInCode
  }

  private toEntryFile(page: OldPage): EntryFile {
    const { file, date } = page
    const { folder, encoding, project, timeZone } = this.request
    const path = file
      .slice(folder.length)
      .replace(/^[/\\]/, '')
      .replaceAll(sep, '/')
    const id = path.replace(/\.[^./]*$/, '').normalize()
    const notes: CreaseworkError[] = []
    const zone = date && zoneOf(date)
    const updated = page.updated ?? updatedOf(page.data, file, typeof zone === 'string' ? zone : timeZone, notes)
    for (const note of notes) project.note(note)
    // A field that the page inherits has no text of its own to go back to.
    const fields = settleFields({ ...page.data }, () => ({
      ...asText(page.data),
      ...this.old.frontMatterAsTyped(file),
    }))
    return {
      ...fields,
      file,
      encoding,
      id,
      slug: page.slug ?? id.replace(/(?:^|\/)_?index$/, ''),
      url: this.old.urls.get(file) ?? '',
      hasPermalink: page.path === undefined || Boolean(page.hasOwnPath),
      date,
      updated,
      isDraft: false,
      isWholePage: false,
      notes,
    }
  }
}

/** A path as a URL that a file can have. Generators tidy theirs in the same way, as they join them to the output folder. */
function urlFor(path: string): string {
  return encodePath(
    NEEDS_TIDYING.test(path) ? posix.join('/', path.replaceAll('\\', '/').replace(/[\0-\x1F]/g, '')) : path,
  )
}

function outFileOf(url: string): string {
  const path = decodeUrl(url).slice(1)
  return /\.\w+$/.test(path) ? path : `${path}${path === '' || path.endsWith('/') ? '' : '/'}index.html`
}

function asText(data: Record<string, unknown>): Record<string, unknown> {
  const text = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value)
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, Array.isArray(value) ? value.map(text) : text(value)]),
  )
}
