import type { Stats } from 'node:fs'
import { normalizePath, type ViteDevServer } from 'vite'
import { ENTRY_FILE } from '../../content/entries/list-entry-files.js'
import { pathWithin } from '../../files/paths.js'
import { runInProject, type Project } from '../../content/project.js'
import { Renderer } from '../../pages/renderer.js'
import type { FeatureMaker } from '../../pages/site.js'
import type { AssetFile, Assets } from '../../pages/urls/assets.js'
import { toErrors, type CreaseworkError } from '../../report/error.js'
import { bundlerOf } from '../bundler.js'
import { hookContextOf, tellResolver } from '../compat/dev-internals.js'
import { loadFeatures } from '../features.js'
import { pageHooks } from '../html/page-hooks.js'
import { projectOf, siteOf, type Setup } from '../setup.js'
import { writeLayoutTypes } from '../views/layout-types.js'
import { runViews, type MockUpHost } from '../views/run-views.js'
import { findViewFiles, VIEW_FILE } from '../views/view-files.js'
import { ViewRunner } from '../views/view-runner.js'
import { DevModules } from './dev-modules.js'
import { DevProblems } from './dev-problems.js'
import { LiveCheck } from './live-check.js'
import { ReadCache } from './read-cache.js'
import { markRules } from './rule-marks.js'
import type { Snapshot } from './snapshot.js'
import { SourceWatcher } from './watch-sources.js'

/** Editors save by emptying a file, or by moving it away. It gets this long to come back before that is believed. */
const HALF_SAVED = 120
const AFTER_THE_PAGE = 60
const EARLIER_SITES = 8

/** Keeps the site up to date while the dev server runs. After a change the views run again; files are read again only if they changed. */
export class LiveSite {
  readonly project: Project
  readonly modules: DevModules
  readonly check: LiveCheck
  private readonly watcher: SourceWatcher
  private readonly cache = new ReadCache((path) => this.watcher.add(path))
  private readonly knownPaths = new Map<string, string>()
  private readonly absent = new Set<string>()
  private readonly unsettled = new Set<string>()
  private readonly logged = new Set<string>()
  private runner: ViewRunner | undefined
  private problems: DevProblems | undefined
  private recentAssets: Assets[] = []
  private last: Snapshot | undefined
  private timer: NodeJS.Timeout | undefined
  private settle: ((snapshot: Snapshot) => void) | undefined
  private latest: Promise<Snapshot> | undefined
  private generation = 0

  /** `onChange` is called when open pages may be out of date, with the path of a public file if that is what changed. */
  constructor(
    private readonly setup: Setup,
    private readonly server: ViteDevServer,
    private readonly onChange: (publicPath: string | undefined) => void,
  ) {
    this.project = projectOf(setup, {
      showsDrafts: true,
      remember: (path, purpose, read) => this.cache.remember(path, purpose, read),
      modules: () => this.runner?.modules ?? [],
      ruleObserver: markRules,
      warn: (warning) => this.problems?.add('warning', warning),
      note: (note) => this.problems?.add('note', note),
    })
    this.modules = new DevModules(server)
    this.check = new LiveCheck(server.config, () => server.ws.send('creasework:unchecked'))
    this.watcher = new SourceWatcher(server, this.project.dataFolder, (path, stats) => {
      this.check.notice(path, stats)
      this.notice(path, stats)
    })
  }

  /** The site as its sources stand now. */
  get snapshot(): Promise<Snapshot> {
    if (!this.latest) this.schedule(0)
    return this.latest!
  }

  /** An asset by its path in the output. The page that asks for it may have been made before the last change. */
  assetAt(path: string): AssetFile | undefined {
    const file = this.recentAssets.find(({ files }) => files.has(path))?.files.get(path)
    return typeof file === 'string' && this.recentAssets[0]!.judge(file) !== 'file' ? undefined : file
  }

  /** Stops watching, and lets go of the views. */
  async close(): Promise<void> {
    clearTimeout(this.timer)
    this.generation++
    this.check.close()
    this.project.bodies.reader.close()
    await Promise.all([this.watcher.close(), this.runner?.close()])
  }

  private get hasErrors(): boolean {
    return Boolean(this.last?.errors.length)
  }

  private get mockUpHost(): MockUpHost {
    const { server } = this
    const { pluginContainer } = server.environments.client
    return {
      config: server.config,
      host: { context: () => hookContextOf(server.environments.client), about: () => ({ server }) },
      resolve: (url, importer) => pluginContainer.resolveId(url, importer),
    }
  }

  private notice(path: string, stats: Stats | undefined): void {
    const { cache, absent } = this
    const { moduleGraph: graph } = this.server.environments.ssr
    const isModule = Boolean(graph.getModulesByFile(normalizePath(path))?.size)
    const isKnown = isModule || cache.has(path)
    const publicPath = this.setup.config.publicDir ? pathWithin(this.setup.config.publicDir, path) : undefined
    const isFolder = stats ? stats.isDirectory() : !isKnown && cache.forgetBelow(path)
    const hasComeOrGone = !stats || !isKnown || absent.has(path)
    // An old site's listing has files of every kind.
    const isListed = isFolder || publicPath !== undefined || ENTRY_FILE.test(path) || this.project.heritage.size > 0
    const changesListing = hasComeOrGone && isListed && cache.forgetListings(path)
    const mayBeModule = hasComeOrGone && (isFolder || /\.(?:m?[jt]sx?|json)$/.test(path))
    if (stats) absent.delete(path)
    else if (isKnown) absent.add(path)

    cache.forget(path)
    if (isFolder) cache.forgetBelow(path)
    // Whoever imports a file that comes or goes must have the import resolved again.
    if (mayBeModule || (this.hasErrors && hasComeOrGone)) {
      tellResolver(this.server.environments.ssr, path, stats ? 'create' : 'delete')
      graph.invalidateAll()
    } else graph.onFileChange(normalizePath(path))
    if (
      !this.latest ||
      !(isKnown || changesListing || mayBeModule || VIEW_FILE.test(path) || (this.hasErrors && stats))
    )
      return

    if (stats ? stats.size === 0 && !isFolder : isKnown) this.unsettled.add(path)
    else this.unsettled.delete(path)
    this.schedule(this.unsettled.size > 0 ? HALF_SAVED : 0)
    this.onChange(publicPath)
  }

  /** Whoever waits for a snapshot gets the next that no change overtakes, so a run that hangs holds nobody up for good. */
  private schedule(delay: number): void {
    const generation = ++this.generation
    if (!this.settle) this.latest = new Promise((settle) => (this.settle = settle))
    clearTimeout(this.timer)
    this.timer = setTimeout(async () => {
      this.unsettled.clear()
      const [features] = await Promise.all([loadFeatures(this.setup.options, 'dev'), this.watcher.ready])
      const snapshot = await runInProject(this.project, () => this.load(features))
      if (generation !== this.generation) return
      this.last = snapshot
      for (const { message } of snapshot.errors) this.setup.config.logger.error(`${message}\n`)
      this.settle?.(snapshot)
      this.settle = undefined
    }, delay)
  }

  private async load(features: FeatureMaker[]): Promise<Snapshot> {
    const { project, setup, modules, knownPaths, mockUpHost } = this
    const { config, environments } = this.server
    void this.runner?.close()
    const runner = (this.runner = new ViewRunner(environments.ssr, async (source) => modules.bundle(source).url))
    const problems = (this.problems = new DevProblems(setup.options.severities ?? {}, config.logger, this.logged))
    project.collections.clear()
    project.heritage.clear()
    project.oldSites.clear()
    project.tracing.hints.clear()
    project.tracing.watches.clear()
    project.bodies.unsupplied.clear()
    const bundler = bundlerOf(config, {
      bundle: modules.bundle,
      finishPage: pageHooks(config, mockUpHost.host),
      isServed: (url) => url.startsWith(`${config.base}@`),
    })
    const site = siteOf(setup, { project, features, bundler })
    this.recentAssets = [site.assets, ...this.recentAssets.slice(0, EARLIER_SITES)]
    let errors: CreaseworkError[] = []
    try {
      const files = await findViewFiles(setup)
      const run = { ...mockUpHost, runner, files, knownPaths }
      modules.update(site, await problems.collect(undefined, () => runViews(site, run)))
    } catch (thrown) {
      errors = toErrors(thrown)
    }
    setTimeout(writeLayoutTypes, AFTER_THE_PAGE, project.root, project.layouts).unref()
    return { renderer: new Renderer(site), errors, problems, featureFiles: new Map() }
  }
}
