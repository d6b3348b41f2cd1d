import { resolve } from 'node:path'
import { CreaseworkError, describe, distinct, throwAll, toErrors } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import { encodePath } from '../../tree/urls/url.js'
import type { Schema } from '../data/validate.js'
import type { Shelf } from '../markdown/body.js'
import { loadBodyRenderer, type BodyRenderer } from '../markdown/markdown.js'
import { currentProject, type Project } from '../project.js'
import { toEntry, validated, type Entry, type FrontMatter } from './entry.js'
import { listEntryFiles } from './list-entry-files.js'
import { readEntryFile, type EntryFile } from './read-entry-file.js'

/** Options of `collection`. */
export interface CollectionOptions<Data> {
  /** Validates the front matter, and gives `data` its type. */
  schema?: Schema<Data> | undefined
  /** The URL of an entry that has no `permalink`. */
  url?: ((entry: Entry<Data>) => string) | undefined
  /** For files that are not UTF-8, UTF-16 or Windows-1252. */
  encoding?: string | undefined
}

const renderers = new WeakMap<Project, BodyRenderer>()

/** The Markdown and HTML files below a folder of `data/`, newest first, then by id. Every bad entry is reported. */
export async function collection<Data = FrontMatter>(
  folder: string,
  options: CollectionOptions<Data> = {},
): Promise<Entry<Data>[]> {
  noteUnknownOptions('collection()', options, ['schema', 'url', 'encoding'])
  const project = currentProject()
  const errors: CreaseworkError[] = []
  const files = await readFiles(folder, options.encoding, project, errors)
  await prepareRenderer(files, project)

  const entries: Entry<Data>[] = []
  const urlOf = urlFinder(entries)
  const shelf: Shelf = {
    render: (source) => renderers.get(project)!(source),
    urlOf: (file) => urlOf(file) ?? Array.from(project.urlFinders.values(), (find) => find(file)).find(Boolean),
  }
  for (const source of files) {
    try {
      const data = options.schema ? await validated(source, options.schema) : ({ ...source.data } as Data)
      const entry = toEntry(source, data, shelf)
      if (options.url && !source.hasPermalink) entry.url = checkedUrl(options.url, entry)
      entries.push(entry)
    } catch (error) {
      errors.push(...toErrors(error, { file: source.file }))
    }
  }
  throwAll(distinct(errors))
  project.urlFinders.set(resolve(project.dataFolder, folder), urlOf)
  const time = ({ date }: Entry<Data>): number => date?.getTime() ?? Number.MIN_SAFE_INTEGER
  return entries.toSorted((a, b) => time(b) - time(a) || (a.id < b.id ? -1 : Number(a.id > b.id)))
}

/** Finds entries' URLs by their files. Most collections are never asked, so the index waits until one is. */
function urlFinder(entries: readonly { file: string; url: string }[]): (file: string) => string | undefined {
  let urls: Map<string, string> | undefined
  return (file) => {
    if (urls?.size !== entries.length) urls = new Map(entries.map((entry) => [entry.file, entry.url]))
    return urls.get(file)
  }
}

async function readFiles(
  name: string,
  encoding: string | undefined,
  project: Project,
  errors: CreaseworkError[],
): Promise<EntryFile[]> {
  const folder = resolve(project.dataFolder, name)
  const prefix = encodePath(['', ...name.split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part)), ''].join('/'))
  const { realFolder, paths, files, warnings } = project.remember(folder, 'listing', () =>
    listEntryFiles(folder, project),
  )
  project.contentFolders.add(realFolder)
  for (const warning of warnings) project.warn(warning)
  await project.onListed?.(files.map((file) => ({ file, encoding })))
  const sources: EntryFile[] = []
  const purpose = `${folder} ${prefix} ${encoding}`
  const reading = { prefix, encoding, findsLanguages: Boolean(project.markdown.highlight) }
  files.forEach((file, index) => {
    try {
      const source = project.remember(file, purpose, () => readEntryFile(file, paths[index]!, reading))
      for (const note of source.notes) project.note(note)
      if (project.showsDrafts || !source.isDraft) sources.push(source)
    } catch (error) {
      errors.push(...toErrors(error, { file }))
    }
  })
  return sources
}

async function prepareRenderer(files: EntryFile[], project: Project): Promise<void> {
  const { languages } = project.markdown
  const count = languages.length
  for (const file of files) for (const name of file.languages) if (!languages.includes(name)) languages.push(name)
  if (renderers.has(project) && languages.length === count) return
  // Another collection may add languages while this one waits.
  for (let loaded = -1; loaded < languages.length;) {
    loaded = languages.length
    renderers.set(project, await loadBodyRenderer(project.markdown))
  }
}

function checkedUrl<Data>(urlOf: (entry: Entry<Data>) => string, entry: Entry<Data>): string {
  let url: unknown
  try {
    url = urlOf(entry)
  } catch (thrown) {
    const [{ reason, hint, file, line }] = toErrors(thrown) as [CreaseworkError]
    const from = file ? ` (${showPath(file)}:${line})` : ''
    throw new CreaseworkError(`The \`url\` option${from} fails for this entry: ${reason}`, {
      at: { file: entry.file },
      hint,
      cause: thrown,
    })
  }
  if (typeof url === 'string' && url.startsWith('/')) return url
  throw new CreaseworkError(
    `The \`url\` option must give a URL that starts with /, and gives ${describe(url)} for this entry`,
    { at: { file: entry.file } },
  )
}
