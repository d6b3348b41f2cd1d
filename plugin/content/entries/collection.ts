import { resolve } from 'node:path'
import { captureCallSite } from '../../report/call-site.js'
import { CreaseworkError, describe, distinct, throwAll, toErrors } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import type { Rules } from '../../rules/step.js'
import type { Content } from '../../tree/content.js'
import { encodePath } from '../../tree/urls/url.js'
import type { Schema } from '../data/validate.js'
import type { BodyFile } from '../markdown/body-reader.js'
import { checkAuthoring } from '../markdown/components/authoring.js'
import type { UseIn } from '../markdown/components/component.js'
import type { EntryFinder } from '../markdown/entry-links.js'
import { currentProject, type Project } from '../project.js'
import { EntryIndex } from './entry-index.js'
import { toEntry, validated, type Entry, type FrontMatter } from './entry.js'
import { listEntryFiles } from './list-entry-files.js'
import { readEntryFile, type EntryFile } from './read-entry-file.js'

/** One use of a component in an entry. */
export type Use<Data = FrontMatter> = UseIn<Entry<Data>>

/** A function from a use to the content that takes its place. */
export type Component<Data = FrontMatter> = (use: Use<Data>) => Content

/** As a method, so that one which is written for a plain `Use` fits a collection with a schema too. */
type AnyComponent<Data> = { run(use: Use<Data>): Content }['run']

/** Options of `collection`. */
export interface CollectionOptions<Data> {
  /** Validates the front matter, and gives `data` its type. */
  schema?: Schema<Data> | undefined
  /** The URL of an entry that has no `permalink`. */
  url?: ((entry: Entry<Data>) => string) | undefined
  /** For files that are not UTF-8, UTF-16 or Windows-1252. */
  encoding?: string | undefined
  /** What the entries may call by name, as a directive or as a tag. */
  components?: Readonly<Record<string, AnyComponent<NoInfer<Data>>>> | undefined
  /** Rules for each body. A selector may match nothing. */
  rules?: Rules | ((entry: Entry<NoInfer<Data>>) => Rules) | undefined
  /** Gives an entry whose front matter has no `updated` the date of its file's last commit. */
  gitDates?: boolean | undefined
}

/** The Markdown and HTML files below a folder of `data/`, newest first, then by id. Every bad entry is reported. */
export async function collection<Data = FrontMatter>(
  folder: string,
  options: CollectionOptions<Data> = {},
): Promise<Entry<Data>[]> {
  noteUnknownOptions('collection()', options, ['schema', 'url', 'encoding', 'components', 'rules', 'gitDates'])
  const { components = {}, rules, encoding } = options
  checkAuthoring(components, rules)
  const authoring = { components, rules, callSite: captureCallSite() }
  const componentNames = Object.keys(components).length > 0 ? Object.keys(components) : undefined
  const bodyFileOf = (file: string): BodyFile => ({ file, encoding, componentNames })
  const project = currentProject()
  const { bodies } = project
  const errors: CreaseworkError[] = []
  const files = await readFiles(folder, bodyFileOf, project, errors)
  await bodies.reader.load(componentNames !== undefined)
  if (bodies.reader.loadParser) await bodies.reader.warmUp(files.map(({ file }) => bodyFileOf(file)))
  const dates = options.gitDates ? await datesFromGit(resolve(project.dataFolder, folder), files, project) : undefined

  const entries: Entry<Data>[] = []
  const index = new EntryIndex()
  const context = { bodies, authoring, finder: finderFor(index, resolve(project.dataFolder, folder), project) }
  for (const source of files) {
    try {
      const data = options.schema ? await validated(source, options.schema) : ({ ...source.data } as Data)
      const entry = toEntry(source, data, componentNames ? bodyFileOf(source.file) : source, context)
      entry.updated ??= dates?.get(source.path.normalize())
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
  bodyFileOf: (file: string) => BodyFile,
  project: Project,
  errors: CreaseworkError[],
): Promise<EntryFile[]> {
  const folder = resolve(project.dataFolder, name)
  const prefix = encodePath(['', ...name.split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part)), ''].join('/'))
  const { encoding } = bodyFileOf(folder)
  const { realFolder, paths, files, warnings, notes } = project.remember(folder, 'listing', () =>
    listEntryFiles(folder, project),
  )
  project.contentFolders.add(realFolder)
  for (const warning of warnings) project.warn(warning)
  for (const note of notes) project.note(note)
  await project.onListed?.(files.map(bodyFileOf))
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

async function datesFromGit(folder: string, files: readonly EntryFile[], project: Project): Promise<Map<string, Date>> {
  const { gitDatesIn, gitWarning } = await import('./git-dates.js')
  const { dates, problem } = await project.remember(folder, 'git dates', () => gitDatesIn(folder))
  if (problem && files.some(({ path, updated }) => !updated && !dates.has(path.normalize())))
    project.warn(gitWarning(problem, folder))
  return dates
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
