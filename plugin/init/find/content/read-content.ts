import { existsSync } from 'node:fs'
import { isAbsolute, join, relative } from 'node:path'
import type { CollectionOptions } from '../../../content/entries/collection.js'
import type { Entry, FrontMatter } from '../../../content/entries/entry.js'
import type { DialectName } from '../../../content/entries/old-folder.js'
import type { OldSiteFacts } from '../../../content/entries/old-site-facts.js'
import { createProject, runInProject, type Project } from '../../../content/project.js'
import { collection } from '../../../dialects/collection.js'
import { pathWithin } from '../../../files/paths.js'
import { usageError } from '../../../report/error.js'
import type { Report } from '../../../report/host.js'
import type { SiteFolder } from '../../write/site-folder.js'
import { checkOwnFolder, givenFolder } from '../folders.js'
import { detectDialect } from './detect-dialect.js'

/** What `--content` names, read where it is. */
export interface GivenContent {
  /** The folder that the site's `collection` is to read: its real path, and that from the site's `data/`. */
  folder: string
  path: string
  dialect: DialectName | undefined
  oldSite: OldSiteFacts | undefined
  /** Newest first. With no dialect, their URLs are `/slug/`, and a view is to give them its own. */
  entries: Entry[]
  /** Work on their bodies belongs in `runInProject`. */
  project: Project
  /** The warnings so far. */
  warnings: Report[]
}

/** The options of a collection, and those of the plugin that bear on it. */
export type ReadOptions = Omit<CollectionOptions<FrontMatter>, 'dialect'> & {
  dialect?: DialectName
  showsDrafts?: boolean
  markdown?: { smartPunctuation?: boolean }
}

const HINT = 'Give --content a folder of Markdown, or the root of the old site.'
/** Where a site's root keeps its content. Read from there, ids are shorter, and nothing else is watched. */
const INNER_FOLDERS: Partial<Record<DialectName, string>> = {
  hugo: 'content',
  zola: 'content',
  mkdocs: 'docs',
  vitepress: 'docs',
}

/** Reads a folder of Markdown, or an old site's root. One that is missing or has no entry is an error. */
export async function readContent(given: string, site: SiteFolder): Promise<GivenContent> {
  const root = givenFolder(given, 'The content folder', HINT)
  const dialect = detectDialect(root)
  let content = await readFolder(root, site, { dialect })
  const inner = dialect && INNER_FOLDERS[dialect] && join(root, INNER_FOLDERS[dialect])
  const isInner = ({ file }: Entry): boolean => dialect === 'vitepress' || pathWithin(inner!, file) !== undefined
  if (inner && existsSync(inner) && content.entries.every(isInner)) content = await readFolder(inner, site, { dialect })
  checkOwnFolder(site, content.folder, content.oldSite?.root)
  if (content.entries.length === 0)
    throw usageError(`The content folder ${given} has no Markdown or HTML that is published`, HINT)
  return content
}

/** Reads one folder as a site's view would. */
export async function readFolder(folder: string, site: SiteFolder, all: ReadOptions = {}): Promise<GivenContent> {
  const { dialect, showsDrafts = false, markdown, ...options } = all
  const warnings: Report[] = []
  const project = createProject(site.root, {
    dataFolder: folder,
    showsDrafts,
    markdown: { features: markdown },
    showPath: (file) => (isAbsolute(file) ? relative('.', file) : file),
    warn: (warning) => warnings.push(warning),
    note: () => undefined,
  })
  const entries = await runInProject(project, () => collection('.', { dialect, ...options }))
  const path = relative(join(site.root, 'data'), folder).replaceAll('\\', '/') || '.'
  return { folder, path, dialect, oldSite: project.oldSites.get(folder), entries, project, warnings }
}
