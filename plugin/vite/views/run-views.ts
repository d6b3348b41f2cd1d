import type { ResolvedConfig } from 'vite'
import type { Site } from '../../pages/site.js'
import { needsOf, type MockUpNeeds } from '../../pages/urls/layout-bundles.js'
import { patchMockUps } from '../html/mock-up-hooks.js'
import type { HookHost } from '../html/page-hooks.js'
import type { ViewRunner } from './view-runner.js'

/** What a build or the dev server has for running views. */
interface ViewRun {
  config: ResolvedConfig
  host: HookHost
  /** Vite's resolver for what a browser loads. */
  resolve(this: void, url: string, importer: string): Promise<{ id: string; external?: unknown } | null>
  runner: ViewRunner
  files: readonly string[]
  knownPaths?: Map<string, string>
}

/** Runs a site's views, lets plugins change their mock-ups, and gives what those ask of the bundler. */
export async function runViews(site: Site, run: ViewRun): Promise<MockUpNeeds[]> {
  const { runner, files, knownPaths, config, host, resolve } = run
  site.setViews(await runner.load(files), knownPaths)
  for (const [view, styles] of runner.styles) site.viewStyles.set(view, styles)
  await patchMockUps(site, config, host)
  return needsOf(site, async (url, mockUp) => {
    const resolved = await resolve(url, mockUp).catch(() => null)
    return resolved && !resolved.external ? resolved.id : undefined
  })
}
