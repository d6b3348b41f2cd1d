import { AsyncLocalStorage } from 'node:async_hooks'
import { readFileSync } from 'node:fs'
import { isAbsolute, join, relative } from 'node:path'
import type { Root } from 'hast'
import type { CreaseworkError } from '../tree/error.js'
import { host, type RuleObserver } from '../tree/host.js'
import { decodeText } from './decode.js'
import type { BodyFile, MarkdownSettings } from './markdown.js'

/** What content is read for. The Vite plugin sets one up; in plain Node it is the working folder. */
export interface Project {
  readonly root: string
  readonly dataFolder: string
  readonly cacheFolder: string
  readonly showsDrafts: boolean
  readonly markdown: MarkdownSettings
  /** The real paths of the collections read, which may lie outside the root. */
  readonly contentFolders: Set<string>
  /** For each collection read so far, a way from an entry's file to its URL. */
  readonly urlFinders: Map<string, (file: string) => string | undefined>
  /** The layouts read so far, by their files. */
  readonly layouts: Map<string, Root>
  /** Gives the result of reading a file or folder. The dev server watches it, and reads it again only after a change. */
  remember<Result>(path: string, purpose: string, read: () => Result): Result
  /** Is told of a collection's files before they are read. */
  onListed?: ((files: BodyFile[]) => Promise<void>) | undefined
  modules(): Iterable<string>
  ruleObserver?: RuleObserver | undefined
  warn(this: void, warning: CreaseworkError): void
  /** Reports a finding that fails nothing, unless `strict` is `'all'`. */
  note(this: void, note: CreaseworkError): void
}

// Several builds or servers may share a process, so the project follows the calls and is no global.
const running = new AsyncLocalStorage<Project>()
const warned = new Set<string>()
let plain: Project | undefined

/** A project with defaults for all that is not given. */
export function createProject(root: string, settings: Partial<Project> = {}): Project {
  return {
    root,
    dataFolder: join(root, 'data'),
    cacheFolder: join(root, 'node_modules/.cache/creasework'),
    showsDrafts: false,
    markdown: { languages: [] },
    contentFolders: new Set(),
    urlFinders: new Map(),
    layouts: new Map(),
    remember: (_path, _purpose, read) => read(),
    modules: () => [],
    warn: printOnce,
    note: printOnce,
    ...settings,
  }
}

function printOnce({ message }: CreaseworkError): void {
  if (!warned.has(message)) console.warn(message)
  warned.add(message)
}

/** The project that the caller works for. */
export function currentProject(): Project {
  return running.getStore() ?? (plain?.root === process.cwd() ? plain : (plain = createProject(process.cwd())))
}

/** Runs work, and all that it starts, for a project. */
export function runInProject<Result>(project: Project, work: () => Result): Result {
  return running.run(project, work)
}

/** A path as it stands below a folder, with forward slashes, or `undefined` if it is not in there. */
export function pathWithin(folder: string, path: string): string | undefined {
  const inner = relative(folder, path).replaceAll('\\', '/')
  return inner === '..' || inner.startsWith('../') || isAbsolute(inner) ? undefined : inner
}

host.showPath = (file) => (isAbsolute(file) && pathWithin(currentProject().root, file)) || file
host.modules = () => currentProject().modules()
host.ruleObserver = () => running.getStore()?.ruleObserver
host.warn = (warning) => currentProject().warn(warning)
host.note = (note) => currentProject().note(note)
host.readText = (file) => {
  try {
    return isAbsolute(file) ? decodeText(readFileSync(file), { file, isLenient: true }) : undefined
  } catch {
    return undefined
  }
}
