import { DevEnvironment, resolveConfig, type InlineConfig, type Plugin, type PluginOption } from 'vite'
import type { Setup } from '../setup.js'
import { OWN_ENTRIES, viewImports } from '../views/view-imports.js'

/**
 * A config for work beside a build, with the user's aliases and plugins in force. The plugins lend only the hooks that
 * resolve and transform modules: their others belong to the build itself, and must not run twice.
 */
export async function sideConfig({ config, written }: Setup): Promise<InlineConfig> {
  const active = new Set(config.plugins.map(({ name }) => name))
  const plugins = (await flatten(written.plugins))
    .filter(({ name }) => active.has(name) && !name.startsWith('creasework'))
    .map(({ name, enforce, applyToEnvironment, resolveId, load, transform }): Plugin => ({
      name,
      enforce,
      applyToEnvironment,
      resolveId,
      load,
      transform,
    }))
  const { root, mode, base, envDir, publicDir, cacheDir, logger } = config
  const { resolve, define, css, json, oxc, assetsInclude, envPrefix, ssr } = written
  const shared = { root, mode, base, envDir, cacheDir, resolve, define, css, json, oxc, assetsInclude, envPrefix, ssr }
  return { ...shared, configFile: false, publicDir: publicDir || false, customLogger: logger, plugins }
}

/** An environment that transforms views during a build, which has no dev server. */
export async function createViewEnvironment(setup: Setup): Promise<DevEnvironment> {
  const side = await sideConfig(setup)
  const external = side.ssr?.external === true || [...(side.ssr?.external ?? []), ...OWN_ENTRIES]
  const config = await resolveConfig(
    {
      ...side,
      publicDir: false,
      plugins: [viewImports(), side.plugins],
      ssr: { ...side.ssr, external },
      server: { watch: null, ws: false, hmr: false, perEnvironmentStartEndDuringDev: true },
    },
    'serve',
  )
  const environment = new DevEnvironment('ssr', config, { hot: false })
  await environment.init()
  return environment
}

async function flatten(option: PluginOption | undefined): Promise<Plugin[]> {
  const awaited = await option
  if (Array.isArray(awaited)) return (await Promise.all(awaited.map(flatten))).flat()
  return awaited ? [awaited as Plugin] : []
}
