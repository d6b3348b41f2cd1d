import { resolve } from 'node:path'
import { CreaseworkError, describe, distinct, throwAll, toErrors } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import { encodePath } from '../../tree/urls/url.js'
import type { Schema } from '../data/validate.js'
import type { EntryFinder } from '../markdown/entry-links.js'
import { currentProject, type Project } from '../project.js'
import { EntryIndex } from './entry-index.js'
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

/** The Markdown and HTML files below a folder of `data/`, newest first, then by id. Every bad entry is reported. */
export async function collection<Data = FrontMatter>(
  folder: string,
  options: CollectionOptions<Data> = {},
): Promise<Entry<Data>[]> {
  noteUnknownOptions('collection()', options, ['schema', 'url', 'encoding'])
  const project = currentProject()
  const errors: CreaseworkError[] = []
  const files = await readFiles(folder, options.encoding, project, errors)
  await project.bodies.reader.load()

  const entries: Entry<Data>[] = []
  const index = new EntryIndex()
  const finder = finderFor(index, resolve(project.dataFolder, folder), project)
  for (const source of files) {
    try {
      const data = options.schema ? await validated(source, options.schema) : ({ ...source.data } as Data)
      const entry = toEntry(source, data, project.bodies, finder)
      if (options.url && !source.hasPermalink) entry.url = checkedUrl(options.url, entry)
      entries.push(entry)
      index.add(source, entry)
    } catch (error) {
      errors.push(...toErrors(error, { file: source.file }))
    }
  }
  throwAll(distinct(errors))
  project.collections.set(resolve(project.dataFolder, folder), index)
  const time = ({ date }: Entry<Data>): number => date?.getTime() ?? Number.MIN_SAFE_INTEGER
  return entries.toSorted((a, b) => time(b) - time(a) || (a.id < b.id ? -1 : Number(a.id > b.id)))
}

/** A body's links look in its own collection first, and then in the others that have been read. */
function finderFor(own: EntryIndex, folder: string, { collections, dataFolder, root }: Project): EntryFinder {
  const first = <Result>(ask: (index: EntryIndex) => Result | undefined): Result | undefined =>
    ask(own) ?? Array.from(collections.values(), ask).find(Boolean)
  return {
    tops: [dataFolder, folder, root],
    urlOf: (file) => first((index) => index.find(file))?.entry.url,
    isWholePage: (file) => first((index) => index.find(file))?.source.isWholePage ?? false,
    fileNamed: (name) => first((index) => index.fileNamed(name)),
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
  const reading = { prefix, encoding }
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
