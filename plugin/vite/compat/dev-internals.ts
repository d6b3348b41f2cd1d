import type { FSWatcher } from 'chokidar'
import {
  isFileLoadingAllowed,
  normalizePath,
  type DevEnvironment,
  type EnvironmentModuleNode,
  type Rolldown,
  type ViteDevServer,
} from 'vite'
import { relyOn } from './changed.js'

/** What a hook has as `this` in the dev server. */
export function hookContextOf({ pluginContainer }: DevEnvironment): Rolldown.MinimalPluginContext {
  relyOn(pluginContainer.minimalContext, "the plugin container's `minimalContext`")
  return pluginContainer.minimalContext
}

/** Tells the resolver of a file that has come or gone. It remembers what did not exist, and Vite's watcher tells it late or never. */
export function tellResolver({ pluginContainer }: DevEnvironment, path: string, event: 'create' | 'delete'): void {
  relyOn(pluginContainer.watchChange, "the plugin container's `watchChange`")
  pluginContainer.watchChange(normalizePath(path), { event }).catch(() => undefined)
}

/** Whether Vite would serve a file if `server.fs.allow` were another list. */
export function isServedIfAllowed({ config }: DevEnvironment, allow: string[], file: string): boolean {
  const server = { ...config.server, fs: { ...config.server.fs, allow } }
  let isRead = false
  const settings = { server: { get: () => ((isRead = true), server) } }
  const isAllowed = isFileLoadingAllowed(Object.create(config, settings) as typeof config, file)
  relyOn(isRead, '`isFileLoadingAllowed` reading `server` from the config that it is given')
  return isAllowed
}

/**
 * The modules to give from `hotUpdate` so that no page reloads. Vite reloads for HTML that reaches no script, and
 * Tailwind for any file that it only scans, so both are shown a script that no page has loaded.
 */
export async function preventReload(
  { moduleGraph }: DevEnvironment,
  modules: EnvironmentModuleNode[],
): Promise<EnvironmentModuleNode[]> {
  const unloaded = await moduleGraph.ensureEntryFromUrl('/@creasework/mock-ups.js', false)
  relyOn(unloaded.type === 'js', 'the module graph taking a script that no page has loaded')
  return [unloaded, ...modules]
}

/** Vite's watcher as the chokidar that it is, with raw events. */
export function chokidarOf({ watcher }: ViteDevServer): FSWatcher {
  relyOn(watcher.getWatched, '`server.watcher` being chokidar')
  return watcher as unknown as FSWatcher
}
