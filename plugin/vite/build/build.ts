import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { DevEnvironment, Rolldown } from 'vite'
import { runInProject, type Project } from '../../content/project.js'
import { buildSite } from '../../output/build-site.js'
import { listFiles } from '../../output/folder/list-files.js'
import type { Publication } from '../../output/folder/publication.js'
import type { Folders } from '../../output/folder/stage-file.js'
import { explainSystemError } from '../../output/folder/system-error.js'
import { Workers } from '../../output/threads/workers.js'
import { Timings } from '../../output/timings.js'
import type { Site } from '../../pages/site.js'
import { bundlesIn } from '../../pages/urls/layout-bundles.js'
import { Problems } from '../../report/problems.js'
import { loadFeatures } from '../features.js'
import { projectOf, siteOf, type Command, type Setup } from '../setup.js'
import { failure, showProblems, summary } from '../terminal.js'
import { writeLayoutTypes } from '../views/layout-types.js'
import { findViewFiles } from '../views/view-files.js'
import { ViewRunner } from '../views/view-runner.js'
import { Bundles } from './bundles.js'
import { beginPublication, guardOutFolder, outFolderOf } from './out-folder.js'
import { progressFor } from './progress.js'
import { ReadLog } from './read-log.js'
import { planShard } from './shard-plan.js'
import { createViewEnvironment } from './side-config.js'

/** One run of `vite build`. Views run first, Vite then bundles what their layouts name, and pages come last. */
export class Build {
  readonly bundles: Bundles
  /** Why it failed, if the cause was ours to report. */
  failure: Error | undefined
  private readonly problems = new Problems()
  private readonly timings: Timings
  private readonly project: Project
  private readonly command: Command
  private readonly reads: ReadLog
  private viewFiles: string[] = []
  private site: Site | undefined
  private environment: DevEnvironment | undefined
  private runner: ViewRunner | undefined
  private publication: Publication | undefined
  private workers: Promise<Workers | undefined> | undefined
  private pages: number | undefined

  /** `start` is when its user began to wait, on the clock of `performance.now()`. */
  constructor(
    private readonly setup: Setup,
    start: number,
  ) {
    this.timings = new Timings(start)
    this.command = setup.written.creasework ?? {}
    this.reads = new ReadLog(Boolean(this.command.shard ?? setup.config.build.watch))
    this.project = projectOf(setup, {
      onListed: async (files) => {
        const workers = await this.startWorkers(files.length)
        if (!this.command.shard) workers?.renderEarly(files)
      },
      modules: () => this.runner?.modules ?? [],
      warn: (warning) => void this.problems.add('warning', warning),
      note: (note) => void this.problems.add('note', note),
      remember: (path, purpose, read) => this.reads.track(path, purpose, read),
    })
    this.bundles = new Bundles(setup, { onRead: (file) => this.reads.files.add(file), project: this.project })
  }

  /** Runs the views, and hands Vite the stylesheets and scripts of their layouts. */
  start(context: Rolldown.PluginContext): Promise<void> {
    return this.step(async () => {
      const { setup, project, timings, command } = this
      const { config, options } = setup
      timings.end('start-up')
      const files = (this.viewFiles = await findViewFiles(setup))
      if (config.build.write) {
        guardOutFolder(setup, project, files)
        this.publication = await beginPublication(setup, project)
      }
      const features = await loadFeatures(options, command.onChecked ? 'check' : command.shard ? 'shard' : 'build')
      const site = (this.site = siteOf(setup, {
        project,
        features,
        bundle: (file, code) => this.bundles.get(file, code),
      }))
      this.environment = await createViewEnvironment(setup)
      this.runner = new ViewRunner(this.environment)
      try {
        site.setViews(await this.runner.load(files))
      } finally {
        for (const file of [...this.runner.modules, ...config.configFileDependencies])
          this.reads.sources.set(file, undefined)
        if (config.build.watch) for (const path of this.reads.watchable) context.addWatchFile(path)
      }
      if (!command.onChecked) writeLayoutTypes(project.root, project.layouts)
      await this.startWorkers(site.routes.size)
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
      const read = [...this.reads.files, ...this.runner!.modules, ...this.site!.publicFiles.values()]
      guardOutFolder(this.setup, this.project, this.viewFiles, read)
      const note = publication.publish()
      if (note) this.project.note(note)
      // The threads have nothing left to write, so nothing needs to wait for their end.
      void (await this.workers)?.close()
      this.workers = this.publication = undefined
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
    const problems = this.problems.all
    if (this.pages === undefined || this.command.onChecked) return
    if (problems.length > 0) logger.warn(`\n${runInProject(this.project, () => showProblems(problems))}\n`)
    if (this.command.profile) logger.info(`\n${runInProject(this.project, () => this.timings.toString())}\n`)
    logger.info(summary('Built', this.pages, problems, performance.now() - this.timings.start))
    this.pages = undefined
  }

  /** Frees all that the build holds. It may be called again. */
  async close(): Promise<void> {
    const { workers, runner, environment, publication } = this
    this.workers = this.environment = this.publication = undefined
    await (await workers)?.close()
    this.project.bodies.reader.close()
    publication?.close()
    if (environment) await Promise.all([runner?.close(), environment.close()])
  }

  private async makeSite(output: Rolldown.OutputBundle, folders: Folders | undefined): Promise<void> {
    const { setup, problems, timings, command, project } = this
    timings.end('bundling')
    const pages = await buildSite({
      site: this.site!,
      folders,
      workers: await this.workers,
      problems,
      timings,
      bundled: new Set(Object.keys(output)),
      lateFiles: this.bundles.lateFiles,
      copiesPublic: setup.written.build?.copyPublicDir !== false,
      shard: command.shard && planShard(command.shard, setup, project, this.reads.sources),
      onProgress: progressFor(setup.config),
    })
    if (command.onChecked) return command.onChecked(problems.all, pages, setup.options.strict)
    if (problems.areFatal(setup.options.strict)) throw problems
    this.pages = pages
  }

  private startWorkers(pages: number): Promise<Workers | undefined> {
    const { workers: count = this.setup.options.workers, shard } = this.command
    const start = (): Promise<Workers | undefined> =>
      Workers.start(count, pages / (shard?.count ?? 1), this.project.bodies.reader.settings)
    return (this.workers = this.workers?.then((started) => started ?? start()) ?? start())
  }

  /** Runs a part of the build. If it fails, all is freed, and every problem so far is thrown as one error. */
  private step(work: () => Promise<void>): Promise<void> {
    return runInProject(this.project, async () => {
      try {
        await work()
      } catch (thrown) {
        if (thrown !== this.problems)
          this.problems.addThrown(explainSystemError(thrown, outFolderOf(this.setup), this.site?.routes))
        this.pages = undefined
        await this.close()
        this.command.onChecked?.(this.problems.all, 0, this.setup.options.strict)
        throw (this.failure = failure(this.problems.all, this.setup.options.strict))
      }
    })
  }
}
