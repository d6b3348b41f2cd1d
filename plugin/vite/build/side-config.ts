import { DevEnvironment, resolveConfig, type InlineConfig, type Plugin } from 'vite'
import type { Setup } from '../setup.js'
import { OWN_ENTRIES, viewImports } from '../views/view-imports.js'
import { userPluginsOf, wrapHook } from './other-plugins.js'
import type { ViewEmits } from './view-emits.js'

/**
 * A config for work beside a build, with the user's aliases and plugins in force. The plugins lend only the hooks that
 * resolve and transform modules: their others belong to the build itself, and must not run twice.
 */
export async function sideConfig(setup: Setup, lend?: ViewEmits['lend']): Promise<InlineConfig> {
  const { config, written } = setup
  const lent = <Hook>(hook: Hook): Hook =>
    lend ? wrapHook(hook, (own, handler, args) => handler.apply(lend(own), args)) : hook
  const plugins = (await userPluginsOf(setup)).map(
    ({ name, enforce, applyToEnvironment, resolveId, load, transform }): Plugin => ({
      name,
      enforce,
      applyToEnvironment,
      resolveId: lent(resolveId),
      load: lent(load),
      transform: lent(transform),
    }),
  )
  const { root, mode, base, envDir, publicDir, cacheDir, logger } = config
  const { resolve, define, css, json, oxc, assetsInclude, envPrefix, ssr } = written
  const shared = { root, mode, base, envDir, cacheDir, resolve, define, css, json, oxc, assetsInclude, envPrefix, ssr }
  return { ...shared, configFile: false, publicDir: publicDir || false, customLogger: logger, plugins }
}

/** An environment that transforms views during a build, which has no dev server. */
export async function createViewEnvironment(setup: Setup, emits: ViewEmits): Promise<DevEnvironment> {
  const side = await sideConfig(setup, emits.lend)
  const external = side.ssr?.external === true || [...(side.ssr?.external ?? []), ...OWN_ENTRIES]
  const config = await resolveConfig(
    {
      ...side,
      publicDir: false,
      plugins: [viewImports(), side.plugins, emits.plugin],
      ssr: { ...side.ssr, external },
      server: { watch: null, ws: false, hmr: false, perEnvironmentStartEndDuringDev: true },
    },
    'serve',
  )
  const environment = new DevEnvironment('ssr', config, { hot: false })
  await environment.init()
  return environment
}
