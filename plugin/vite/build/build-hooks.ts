import type { Plugin } from 'vite'
import { leavePublicFolder } from '../compat/build-options.js'
import type { Setup } from '../setup.js'
import { BuildLifecycle } from './build-lifecycle.js'
import { bundlePlugins, IN_CLIENT_BUILD } from './bundle-plugins.js'
import { arrangePlugins, PLACES, type OtherPlugins } from '../compat/other-plugins.js'
import { Outputs } from './outputs.js'
import type { ViewWatcher } from './view-watcher.js'

/** The plugins through which `vite build` makes a site. The bundler starts over for each output, and one `BuildLifecycle` spans them. */
export function buildHooks(setup: Setup): Plugin[] {
  let build: BuildLifecycle | undefined
  let outputs: Outputs
  let others: OtherPlugins
  let viewWatcher: ViewWatcher | undefined

  const first: Plugin = {
    ...IN_CLIENT_BUILD,
    name: PLACES.first,
    options: {
      order: 'post',
      async handler(options) {
        const { environment } = this
        // With `builder`, the config is resolved once for each environment.
        setup.config = environment.getTopLevelConfig()
        // We stage the public files ourselves.
        leavePublicFolder(environment)
        const { output } = environment.config.build.rolldownOptions
        if (!build?.isRunning) outputs = new Outputs(setup, output)
        const arranged = await arrangePlugins(options.plugins, setup, {
          skipsWriting: Boolean(setup.written.creasework?.onChecked),
          show: (bundle) => build?.show(bundle) ?? bundle,
          onLateFailure: () => build?.close(),
        })
        others = arranged.others
        return { ...options, plugins: arranged.plugins }
      },
    },
    buildStart: {
      order: 'pre',
      async handler() {
        if (setup.config.build.watch) viewWatcher ??= new (await import('./view-watcher.js')).ViewWatcher(setup)
        if (viewWatcher) this.addWatchFile(viewWatcher.signal)
        if (build?.isRunning) return undefined
        // The time that a command's user waits for its first build includes the start of the process.
        const isCommand = /(?:vite|creasework|cli)(?:\.js)?$/.test(process.argv[1] ?? '')
        build = new BuildLifecycle(setup, outputs, others, isCommand && !build ? 0 : performance.now(), viewWatcher)
        return build.begin()
      },
    },
    watchChange: () => build?.close(),
    async closeWatcher() {
      await viewWatcher?.close()
      viewWatcher = undefined
    },
    renderStart: { order: 'pre', handler: (options) => outputs.disguise(options) },
    writeBundle: { order: 'pre', sequential: true, handler: (_, output) => build!.afterWriting(output) },
    closeBundle: {
      order: 'pre',
      // A watcher closes each output by itself.
      handler: () =>
        build?.hasMadeAll || (setup.config.build.watch && build?.isBetweenOutputs) ? undefined : build?.close(),
    },
  }
  const pages: Plugin = {
    ...IN_CLIENT_BUILD,
    name: PLACES.pages,
    generateBundle(_, output) {
      return build!.makePages(this, output)
    },
  }
  const last: Plugin = {
    ...IN_CLIENT_BUILD,
    name: PLACES.last,
    outputOptions: {
      order: 'post',
      handler: (output) => (setup.config.build.write ? outputs.staged(output) : undefined),
    },
    buildApp: {
      order: 'post',
      // The bundler wraps what a hook throws in an error with its own stack. From here, ours is printed as it is.
      async handler(builder) {
        const environments = Object.values(builder.environments)
        for (const environment of environments.some(({ isBuilt }) => isBuilt) ? [] : environments)
          await builder.build(environment).catch((error: unknown) => Promise.reject(build?.failure ?? error))
      },
    },
    buildStart: {
      order: 'post',
      handler() {
        return build!.startOutput(this)
      },
    },
    buildEnd(error) {
      return error && build?.abort(this, error)
    },
    renderError(error) {
      return build?.abort(this, error)
    },
    generateBundle: { order: 'post', handler: (_, output) => build!.beforeWriting(output) },
    writeBundle: { order: 'post', sequential: true, handler: () => build!.endOutput() },
    closeBundle: { order: 'post', sequential: true, handler: () => (build?.hasMadeAll ? build.end() : undefined) },
  }
  const hasOwnNames = (): boolean => outputs.all.some(({ assetFileNames }) => assetFileNames !== undefined)
  return [...bundlePlugins(() => build?.maker.bundles, hasOwnNames), first, pages, last]
}
