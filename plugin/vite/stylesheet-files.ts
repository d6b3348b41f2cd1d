import { isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isCSSRequest, normalizePath, type Alias, type ResolvedConfig, type Rolldown } from 'vite'
import { runInProject, type Project } from '../content/project.js'
import { CreaseworkError } from '../report/error.js'
import { currentHost } from '../report/host.js'
import { locationAt, showPath } from '../report/location.js'
import { isDotfile } from './dotfiles.js'

/** Is told what the stylesheets of a build or a dev server name. */
export interface StylesheetWatcher {
  onRead?(this: void, file: string): void
  project: Project
}

type Resolver = (
  this: Rolldown.PluginContext,
  id: string,
  importer: string | undefined,
  options: object,
) => Promise<{ id: string } | string | null>

const EMPTY = normalizePath(fileURLToPath(new URL('./empty.css', import.meta.url)))
const watchers = new WeakMap<ResolvedConfig, StylesheetWatcher>()

/**
 * Sees each file that a stylesheet imports or names in `url()`, and puts an empty one in the place of a dotfile. Vite
 * resolves these without asking any plugin, but it does ask the aliases. This is called once Vite's own plugins are set
 * up, so that scripts keep the quicker aliases that have no resolver.
 */
export function watchStylesheets(config: ResolvedConfig, watcher: StylesheetWatcher): void {
  const isWatched = watchers.has(config)
  watchers.set(config, watcher)
  if (isWatched) return

  const customResolver: Resolver = async function (id, importer, options) {
    const resolved = await this.resolve(id, importer, { ...options, skipSelf: true })
    const file = resolved?.id.replace(/[?#].*/s, '')
    if (!file || !isAbsolute(file) || !importer || !isCSSRequest(importer)) return resolved
    const { onRead, project } = watchers.get(config)!
    onRead?.(file)
    if (!isDotfile(file, config)) return resolved
    runInProject(project, () => project.note(refusal(file, id, importer.replace(/\?.*/s, ''))))
    return EMPTY
  }
  // As in Vite, what an alias gives stands even if nothing is resolved there.
  const aliasResolver: Resolver = async function (id, ...rest) {
    return (await customResolver.call(this, id, ...rest)) ?? id
  }
  const resolve = config.environments.client!.resolve as ResolvedConfig['resolve']
  resolve.alias = [
    ...resolve.alias.map((alias) => ({ customResolver: aliasResolver, ...alias })),
    { find: /^/, replacement: '', customResolver },
  ] as Alias[]
}

function refusal(file: string, written: string, stylesheet: string): CreaseworkError {
  const text = currentHost().readText(stylesheet) ?? ''
  const offset = text.indexOf(written.split('/').at(-1)!)
  return new CreaseworkError(`${showPath(file)} is a dotfile or in a dot folder, so it is left out of the stylesheet`, {
    at: offset < 0 ? { file: stylesheet } : locationAt(stylesheet, text, offset),
    hint: 'If it is meant to be published, give it a path without a leading dot.',
    code: 'refused-file',
  })
}
