import { resolve } from 'node:path'
import { normalizePath, type Plugin, type UserConfig } from 'vite'
import { ENTRY_FILE } from '../content/entries/list-entry-files.js'
import { pathWithin } from '../content/project.js'
import { captureCallSite } from '../report/call-site.js'
import { CreaseworkError } from '../report/error.js'
import { Build } from './build/build.js'
import { bundlePlugins, EMPTY_ENTRY } from './build/bundles.js'
import { outFolderOf, stagingFolderFor } from './build/out-folder.js'
import type { DevServer } from './dev/dev-server.js'
import { checkOptions, type Options } from './options.js'
import { dataFolderOf, type Setup } from './setup.js'
import { stylesheetEncoding } from './stylesheet-encoding.js'
import { withoutStack } from './terminal.js'
import { OWN_ENTRIES, viewImports } from './views/view-imports.js'

export type { Options } from './options.js'

/** The Vite plugin: `vite` serves the site, `vite build` writes it and `vite preview` serves what was written. */
export default function creasework(options: Options = {}): Plugin[] {
  const setup = { options, callSite: captureCallSite() } as Setup
  try {
    checkOptions(options)
  } catch (error) {
    throw error instanceof CreaseworkError ? withoutStack(error.message) : error
  }
  return [configure(setup), viewImports(), stylesheetEncoding(), ...building(setup), serving(setup)]
}

function configure(setup: Setup): Plugin {
  return {
    name: 'creasework',
    config: {
      order: 'post',
      handler(config): UserConfig {
        const { build, input, root = '.', ssr } = config
        setup.written = { ...config, build: { ...build } }
        const hasInput = input ?? build?.rolldownOptions?.input
        const data = dataFolderOf(root, setup.options)
        // Our own watcher takes the data folder. Vite's reads a whole folder again at each change in it.
        const isOurs = (path: string): boolean =>
          pathWithin(data, resolve(root)) === undefined && pathWithin(data, path) !== undefined
        return {
          appType: 'custom',
          ssr: ssr?.external === true ? {} : { external: OWN_ENTRIES },
          // The output folder is touched only once the whole site stands ready.
          build: {
            emptyOutDir: false,
            copyPublicDir: false,
            cssCodeSplit: true,
            // Pages are made inside a hook, which the bundler would report as a slow plugin.
            rolldownOptions: { checks: { bundlerTimings: false }, ...(hasInput ? {} : { input: EMPTY_ENTRY }) },
          },
          optimizeDeps: { entries: config.optimizeDeps?.entries ? [] : ['layouts/**/*.html'] },
          server:
            config.server?.watch === null
              ? {}
              : {
                  watch: {
                    ignored: [
                      isOurs,
                      '**/.*.creasework-*',
                      '**/.creasework',
                      normalizePath(resolve(root, build?.outDir ?? 'dist')),
                    ],
                  },
                },
        }
      },
    },
    configResolved(config) {
      setup.config = config
    },
  }
}

function building(setup: Setup): Plugin[] {
  let build: Build | undefined
  const pages: Plugin = {
    name: 'creasework:build',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    outputOptions: (output) => (setup.config.build.write ? { ...output, dir: stagingFolderFor(setup) } : undefined),
    buildApp: {
      order: 'post',
      // The bundler wraps what a hook throws in an error with its own stack. From here, ours is printed as it is.
      async handler(builder) {
        const { client } = builder.environments
        if (!client || client.isBuilt || Object.keys(builder.environments).length > 1) return
        await builder.build(client).catch((error: unknown) => Promise.reject(build?.failure ?? error))
      },
    },
    buildStart() {
      // The time that a command's user waits for its first build includes the start of the process.
      const isCommand = /(?:vite|creasework|cli)(?:\.js)?$/.test(process.argv[1] ?? '')
      build = new Build(setup, isCommand && !build ? 0 : performance.now())
      return build.start(this)
    },
    buildEnd: (error) => error && build?.close(),
    renderError: () => build?.close(),
    generateBundle: {
      order: 'post',
      handler(_, output) {
        return setup.config.build.write ? undefined : build!.finishInMemory(this, output)
      },
    },
    writeBundle: { order: 'post', sequential: true, handler: (_, output) => build!.finish(output) },
    closeBundle() {
      build?.report()
      return build?.close()
    },
  }
  return [bundlePlugins(() => build?.bundles), pages]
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
      return () => dev.answerTheRest()
    },
    async configurePreviewServer(server) {
      return (await import('./dev/preview.js')).servePreview(server, outFolderOf(setup))
    },
    resolveId(id) {
      return servers.get(this.environment)?.resolveModule(id)
    },
    load(id) {
      return servers.get(this.environment)?.loadModule(id)
    },
    async hotUpdate({ file, modules }) {
      const { name, moduleGraph } = this.environment
      // Views are run again by our own runner.
      if (name === 'ssr') return []
      if (name !== 'client' || !ENTRY_FILE.test(file)) return undefined
      // Vite reloads for HTML that reaches no script, and Tailwind for any file that it only scans. Pages are morphed
      // instead, so both are shown a script that no page has loaded, beside the stylesheets that depend on the file.
      const unloaded = await moduleGraph.ensureEntryFromUrl('/@creasework/mock-ups.js', false)
      return [unloaded, ...modules]
    },
    closeBundle() {
      return servers.get(this.environment)?.close()
    },
  }
}
