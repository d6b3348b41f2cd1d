import { DevEnvironment, resolveConfig, type InlineConfig, type Plugin } from 'vite'
import type { Setup } from '../setup.js'
import { OWN_ENTRIES, viewImports } from '../views/view-imports.js'
import { userPluginsOf, wrapHook } from '../compat/other-plugins.js'
import type { ViewEmits } from './view-emits.js'

/** The options of Vite's that change what a module means. */
const MODULE_OPTIONS = [
  'resolve',
  'define',
  'oxc',
  'esbuild',
  'tsconfig',
  'ssr',
  'assetsInclude',
  'css',
  'json',
  'envPrefix',
  'legacy',
] as const

/**
 * A config for work beside a build, in one environment, with the user's settings and plugins in force. The plugins lend
 * only the hooks that set it up and that resolve and transform modules: their others belong to the build itself, and
 * must not run twice.
 */
export async function sideConfig(
  setup: Setup,
  environment: 'client' | 'ssr',
  lend?: ViewEmits['lend'],
): Promise<InlineConfig> {
  const { config, written } = setup
  const lent = <Hook>(hook: Hook): Hook =>
    lend ? wrapHook(hook, (own, handler, args) => handler.apply(lend(own), args)) : hook
  const plugins = (await userPluginsOf(setup)).map(
    ({ name, enforce, applyToEnvironment, configEnvironment, resolveId, load, transform }): Plugin => ({
      name,
      enforce,
      applyToEnvironment,
      configEnvironment: wrapHook(configEnvironment, (own, handler, args) =>
        args[0] === environment ? handler.apply(own, args) : undefined,
      ),
      resolveId: lent(resolveId),
      load: lent(load),
      transform: lent(transform),
    }),
  )
  const { root, mode, base, envDir, publicDir, cacheDir, logger } = config
  // What the environment builds, and where to, is the main build's affair.
  const own = { ...written.environments?.[environment], input: undefined, build: undefined }
  return {
    ...Object.fromEntries(MODULE_OPTIONS.map((name) => [name, written[name]])),
    root,
    mode,
    base,
    envDir,
    cacheDir,
    environments: { [environment]: own },
    configFile: false,
    publicDir: publicDir || false,
    customLogger: logger,
    plugins,
  }
}

/** An environment that transforms views during a build, which has no dev server. */
export async function createViewEnvironment(setup: Setup, emits: ViewEmits): Promise<DevEnvironment> {
  const side = await sideConfig(setup, 'ssr', emits.lend)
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
