import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { DevEnvironment, Rolldown } from 'vite'
import { runInProject, type Project } from '../content/project.js'
import { buildSite } from '../output/build-site.js'
import { checkOutFolder } from '../output/check-out-folder.js'
import { Helpers } from '../output/helpers.js'
import { listFiles } from '../output/list-files.js'
import type { Publication } from '../output/publication.js'
import type { Folders } from '../output/stage-file.js'
import { Timings } from '../output/timings.js'
import { bundlesIn } from '../pages/layout-bundles.js'
import { Problems } from '../pages/problems.js'
import { SampleFinder } from '../pages/sample-text.js'
import { loadPagefind } from '../pages/search-index.js'
import type { Site } from '../pages/site.js'
import { CreaseworkError } from '../tree/error.js'
import { Bundles } from './bundles.js'
import { writeLayoutTypes } from './layout-types.js'
import { beginPublication, outFolderOf } from './out-folder.js'
import { progressFor } from './progress.js'
import { failure, showProblems, summary } from './report.js'
import { projectOf, siteOf, type Command, type Setup } from './setup.js'
import { createViewEnvironment } from './side-config.js'
import { findViewFiles } from './view-files.js'
import { ViewRunner } from './view-runner.js'

let isFirstInProcess = true

/** One run of `vite build`. Views run first, Vite then bundles what their layouts name, and pages come last. */
export class Build {
  readonly bundles: Bundles
  /** Why it failed, if the cause was ours to report. */
  failure: Error | undefined
  private readonly problems = new Problems()
  private readonly timings: Timings
  private readonly project: Project
  private readonly command: Command
  /** All that was read, for a shard or a watcher. Remote data has its bytes. */
  private readonly sources = new Map<string, unknown>()
  private site: Site | undefined
  private environment: DevEnvironment | undefined
  private runner: ViewRunner | undefined
  private publication: Publication | undefined
  private helpers: Promise<Helpers | undefined> | undefined
  private pages: number | undefined

  constructor(private readonly setup: Setup) {
    // For a command, the time that its user waited includes the start of the process.
    this.timings = new Timings(
      isFirstInProcess && /(?:vite|creasework|cli)(?:\.js)?$/.test(process.argv[1] ?? '') ? 0 : performance.now(),
    )
    isFirstInProcess = false
    this.command = setup.written.creasework ?? {}
    this.bundles = new Bundles(setup)
    const tracksSources = this.command.shard || setup.config.build.watch
    this.project = projectOf(setup, {
      onListed: async (files) => {
        const helpers = await this.startHelpers(files.length)
        if (!this.command.shard) helpers?.renderEarly(files)
      },
      modules: () => this.runner?.modules ?? [],
      warn: (warning) => void this.problems.add('warning', warning),
      note: (note) => void this.problems.add('note', note),
      ...(tracksSources ? { remember: (path, _, read) => this.track(path, read) } : {}),
    })
  }

  /** Runs the views, and hands Vite the stylesheets and scripts of their layouts. */
  start(context: Rolldown.PluginContext): Promise<void> {
    return this.step(async () => {
      const { setup, project, timings, command } = this
      const { config, options } = setup
      timings.end('start-up')
      const files = await findViewFiles(setup)
      if (config.build.write) this.publication = await beginPublication(setup, project, files)
      if (options.search && !command.shard) await loadPagefind()
      const site = (this.site = siteOf(setup, project, (file, code) => this.bundles.get(file, code)))
      this.environment = await createViewEnvironment(setup)
      this.runner = new ViewRunner(this.environment)
      try {
        site.setViews(await this.runner.load(files))
      } finally {
        for (const file of [...this.runner.modules, ...config.configFileDependencies]) this.sources.set(file, undefined)
        if (config.build.watch)
          for (const path of this.sources.keys())
            if (!URL.canParse(path) || /^\w:/.test(path)) context.addWatchFile(path)
      }
      if (this.publication)
        checkOutFolder(outFolderOf(setup), [
          ...this.runner.modules,
          ...project.layouts.keys(),
          ...project.contentFolders,
        ])
      if (!command.onChecked) writeLayoutTypes(project.root, project.layouts)
      await this.startHelpers(site.routes.size)
      this.bundles.emit(context, bundlesIn(site))
      timings.end('views and content')
    })
  }

  /** Makes the pages once Vite has written its files, and publishes the whole. */
  finish(output: Rolldown.OutputBundle): Promise<void> {
    return this.step(async () => {
      const publication = this.publication!
      publication.adopt(Object.keys(output))
      await this.makeSite(output, publication.folders)
      publication.publish()
      // The threads have nothing left to write, so nothing needs to wait for their end.
      void (await this.helpers)?.close()
      this.helpers = this.publication = undefined
      publication.close()
      this.timings.end('publishing')
    })
  }

  /** Makes the pages of a build that writes nothing: for a check, or into Vite's own output. */
  finishInMemory(context: Rolldown.PluginContext, output: Rolldown.OutputBundle): Promise<void> {
    return this.step(async () => {
      if (this.command.onChecked) return this.makeSite(output, undefined)
      const staging = mkdtempSync(join(tmpdir(), 'creasework-'))
      try {
        await this.makeSite(output, { staging, live: undefined })
        for (const fileName of listFiles(staging))
          context.emitFile({ type: 'asset', fileName, source: readFileSync(join(staging, fileName)) })
      } finally {
        rmSync(staging, { recursive: true })
      }
    })
  }

  /** Says how a good build went. It comes before `close`, since naming a view's line needs the runner. */
  report(): void {
    const { logger } = this.setup.config
    const found = this.problems.all
    if (this.pages === undefined || this.command.onChecked) return
    if (found.length > 0) logger.warn(`\n${runInProject(this.project, () => showProblems(found))}\n`)
    if (this.command.profile) logger.info(`\n${runInProject(this.project, () => this.timings.toString())}\n`)
    logger.info(summary('Built', this.pages, found, performance.now() - this.timings.start))
    this.pages = undefined
  }

  /** Frees all that the build holds. It may be called again. */
  async close(): Promise<void> {
    const { helpers, runner, environment, publication } = this
    this.helpers = this.environment = this.publication = undefined
    await (await helpers)?.close()
    publication?.close()
    if (environment) await Promise.all([runner?.close(), environment.close()])
  }

  private async makeSite(output: Rolldown.OutputBundle, folders: Folders | undefined): Promise<void> {
    const { setup, problems, timings, command, project } = this
    timings.end('bundling')
    const pages = await buildSite({
      site: this.site!,
      folders,
      helpers: await this.helpers,
      problems,
      timings,
      bundled: new Set(Object.keys(output)),
      lateFiles: this.bundles.lateFiles,
      copiesPublic: setup.written.build?.copyPublicDir !== false,
      samples: command.onChecked && new SampleFinder(project.warn),
      shard: command.shard && { ...command.shard, sources: this.sources },
      onProgress: progressFor(setup.config),
    })
    if (command.onChecked) return command.onChecked(problems.all, pages, setup.options.strict)
    if (problems.areFatal(setup.options.strict)) throw problems
    this.pages = pages
  }

  private startHelpers(pages: number): Promise<Helpers | undefined> {
    const { workers = this.setup.options.workers, shard } = this.command
    const start = (): Promise<Helpers | undefined> =>
      Helpers.start(workers, pages / (shard?.count ?? 1), this.project.markdown)
    return (this.helpers = this.helpers?.then((started) => started ?? start()) ?? start())
  }

  /** Runs a part of the build. If it fails, all is freed, and every problem so far is thrown as one error. */
  private step(work: () => Promise<void>): Promise<void> {
    return runInProject(this.project, async () => {
      try {
        await work()
      } catch (thrown) {
        if (thrown !== this.problems) this.problems.addThrown(explained(thrown))
        this.pages = undefined
        await this.close()
        this.command.onChecked?.(this.problems.all, 0, this.setup.options.strict)
        throw (this.failure = failure(this.problems.all, this.setup.options.strict))
      }
    })
  }

  private track<Result>(path: string, read: () => Result): Result {
    this.sources.set(path, undefined)
    const result = read()
    if (result instanceof Promise)
      result.then(
        ({ bytes }: { bytes: Uint8Array }) => this.sources.set(path, bytes),
        () => undefined,
      )
    return result
  }
}

function explained(thrown: unknown): unknown {
  const { code, message } = (thrown ?? {}) as NodeJS.ErrnoException
  if (!/^(?:ENOSPC|EDQUOT)/.test(code ?? message ?? '')) return thrown
  return new CreaseworkError('The disk is full (ENOSPC)', {
    at: null,
    hint: 'A build needs room for the files that changed, beside the last site.',
  })
}
