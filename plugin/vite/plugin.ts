import { resolve } from 'node:path'
import { normalizePath, type Plugin, type UserConfig } from 'vite'
import { ENTRY_FILE } from '../content/entries/list-entry-files.js'
import { pathWithin } from '../files/paths.js'
import { captureCallSite } from '../report/call-site.js'
import { CreaseworkError } from '../report/error.js'
import { buildHooks } from './build/build-hooks.js'
import { EMPTY_ENTRY } from './build/bundle-plugins.js'
import { outFolderOf } from './build/out-folder.js'
import { preventReload } from './compat/dev-internals.js'
import { checkPluginNames } from './compat/other-plugins.js'
import { quieten } from './compat/quiet.js'
import type { DevServer } from './dev/dev-server.js'
import { checkOptions, type Options } from './options.js'
import { dataFolderOf, type Setup } from './setup.js'
import { stylesheetEncoding } from './stylesheet-encoding.js'
import { watchStylesheets } from './stylesheet-files.js'
import { withoutStack } from './terminal.js'
import { OWN_ENTRIES, viewImports } from './views/view-imports.js'

export type { Options } from './options.js'

/**
 * The Vite plugin: `vite` serves the site, `vite build` writes it and `vite preview` serves what was written.
 * @example
 * // vite.config.ts
 * export default { plugins: [creasework({ origin: 'https://example.com' })] }
 */
export default function creasework(options: Options = {}): Plugin[] {
  const setup = { options, callSite: captureCallSite() } as Setup
  try {
    checkOptions(options)
  } catch (error) {
    throw error instanceof CreaseworkError ? withoutStack(error.message) : error
  }
  return [configure(setup), viewImports(), stylesheetEncoding(), ...buildHooks(setup), serving(setup)]
}

function configure(setup: Setup): Plugin {
  return {
    name: 'creasework',
    config: {
      order: 'post',
      handler(config, { command }): UserConfig {
        const { build, input, root = '.', ssr } = config
        setup.written = { ...config, build: { ...build } }
        const client = config.environments?.client
        const hasInput =
          input ?? build?.rolldownOptions?.input ?? client?.input ?? client?.build?.rolldownOptions?.input
        const data = dataFolderOf(root, setup.options)
        // Our own watcher takes the data folder. Vite's reads a whole folder again at each change in it.
        const isOurs = (path: string): boolean =>
          pathWithin(data, resolve(root)) === undefined && pathWithin(data, path) !== undefined
        const ignored = [
          isOurs,
          '**/.*.creasework-*',
          '**/.creasework',
          normalizePath(resolve(root, build?.outDir ?? 'dist')),
        ]
        return {
          appType: 'custom',
          // In a build this would make an environment, which `builder` would then build.
          ...(command === 'serve' && ssr?.external !== true && { ssr: { external: OWN_ENTRIES } }),
          // The output folder is touched only once the whole site stands ready.
          build: {
            emptyOutDir: false,
            cssCodeSplit: true,
            // Pages are made inside a hook, which the bundler would report as a slow plugin.
            rolldownOptions: { checks: { bundlerTimings: false } },
          },
          environments: hasInput ? {} : { client: { build: { rolldownOptions: { input: EMPTY_ENTRY } } } },
          optimizeDeps: { entries: config.optimizeDeps?.entries ? [] : ['layouts/**/*.html'] },
          server: config.server?.watch === null ? {} : { watch: { ignored } },
        }
      },
    },
    configResolved: {
      order: 'pre',
      handler(config) {
        setup.config = config
        if (config.command !== 'build') return
        checkPluginNames(config)
        // Whoever names a level, even `info`, gets what Vite prints at it.
        if (config.logLevel === undefined) quieten(config)
      },
    },
  }
}

function serving(setup: Setup): Plugin {
  // At a restart the new server starts before the old one closes.
  const servers = new WeakMap<object, DevServer>()
  return {
    name: 'creasework:serve',
    apply: 'serve',
    enforce: 'pre',
    async configureServer(server) {
      const dev = new (await import('./dev/dev-server.js')).DevServer({ ...setup }, server)
      servers.set(server.environments.client, dev)
      await watchStylesheets(server.environments.client, { project: dev.live.project })
      return () => dev.answerTheRest()
    },
    async configurePreviewServer(server) {
      return (await import('./dev/preview.js')).servePreview(server, outFolderOf(setup))
    },
    resolveId(id, importer) {
      const resolveAsUsual = importer ? () => this.resolve(id, importer) : undefined
      return servers.get(this.environment)?.live.modules.resolve(id, resolveAsUsual)
    },
    load(id) {
      return servers.get(this.environment)?.live.modules.load(id)
    },
    hotUpdate({ file, modules }) {
      const { name } = this.environment
      // Views are run again by our own runner.
      if (name === 'ssr') return []
      return name === 'client' && ENTRY_FILE.test(file) ? preventReload(this.environment, modules) : undefined
    },
    closeBundle() {
      return servers.get(this.environment)?.close()
    },
  }
}
