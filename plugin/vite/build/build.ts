import type { DevEnvironment, Rolldown } from 'vite'
import { runInProject, type Project } from '../../content/project.js'
import { buildSite, type BuiltSite } from '../../output/build-site.js'
import type { Folders } from '../../output/folder/stage-file.js'
import { explainSystemError } from '../../output/folder/system-error.js'
import { Workers } from '../../output/threads/workers.js'
import { Timings } from '../../output/timings.js'
import type { Site } from '../../pages/site.js'
import { Problems } from '../../report/problems.js'
import { bundlerOf } from '../bundler.js'
import { loadFeatures } from '../features.js'
import { pageHooks } from '../html/page-hooks.js'
import { projectOf, siteOf, type Command, type Setup } from '../setup.js'
import { failure, showProblems, summary } from '../terminal.js'
import { writeLayoutTypes } from '../views/layout-types.js'
import { runViews } from '../views/run-views.js'
import { findViewFiles } from '../views/view-files.js'
import { ViewRunner } from '../views/view-runner.js'
import { namerFor } from './asset-names.js'
import { Bundles } from './bundles.js'
import { Delivery } from './delivery.js'
import { BuildHookHost } from './hook-host.js'
import { LateBundles } from './late-bundles.js'
import type { OtherPlugins } from './other-plugins.js'
import { beginPublication, emitFromScratchFolder, guardOutFolder, outFolderOf, refuseConflicts } from './out-folder.js'
import type { Outputs } from './outputs.js'
import { progressFor } from './progress.js'
import { ReadLog } from './read-log.js'
import { planShard } from './shard-plan.js'
import { createViewEnvironment } from './side-config.js'
import { notesOfUnhonoured } from './unhonoured.js'
import { ViewEmits } from './view-emits.js'

type Context = Rolldown.PluginContext
type Output = Rolldown.OutputBundle

/** One run of `vite build`. Views run first, Vite then bundles what their layouts name, and pages come last. */
export class Build {
  readonly bundles: Bundles
  /** Why it failed, if the cause was ours to report. */
  failure: Error | undefined
  /** Until it is closed. */
  isRunning = true
  /** Whether an output has been written, with every plugin's hooks, and the next has not begun. */
  isBetweenOutputs = false
  private outputIndex = -1
  private readonly late: LateBundles
  private readonly emits: ViewEmits
  private readonly host: BuildHookHost
  private readonly problems = new Problems()
  private readonly timings: Timings
  private readonly project: Project
  private readonly command: Command
  private readonly reads: ReadLog
  private viewFiles: string[] = []
  private site: Site | undefined
  private environment: DevEnvironment | undefined
  private runner: ViewRunner | undefined
  private delivery: Delivery | undefined
  private workers: Promise<Workers | undefined> | undefined
  private built: BuiltSite | undefined

  /** `start` is when its user began to wait, on the clock of `performance.now()`. */
  constructor(
    private readonly setup: Setup,
    private readonly outputs: Outputs,
    private readonly others: OtherPlugins,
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
    const watcher = { onRead: (file: string) => this.reads.files.add(file), project: this.project }
    this.bundles = new Bundles(setup, watcher)
    this.late = new LateBundles(setup, this.bundles, outputs.all[outputs.main]!, watcher)
    this.emits = new ViewEmits(this.late.get)
    this.host = new BuildHookHost(setup.config, this.bundles)
  }

  /** Whether every output has been made, so that only the plugins' last hooks are left. */
  get hasMadeAll(): boolean {
    return this.isRunning && this.isBetweenOutputs && this.isAtLastOutput
  }

  /** Takes the output folder. This comes before any plugin can write there. */
  begin(): Promise<void> {
    return this.step(async () => {
      const { setup, project } = this
      this.timings.end('start-up')
      this.viewFiles = await findViewFiles(setup)
      if (!setup.config.build.write) return
      guardOutFolder(setup, project, this.viewFiles)
      this.delivery = new Delivery(await beginPublication(setup, project), this.others)
    })
  }

  /** Hands Vite the stylesheets and scripts of the site. Before the first output, the views run. */
  startOutput(context: Context): Promise<void> {
    return this.step(async () => {
      this.isBetweenOutputs = false
      this.emits.begin(context)
      this.host.enter(context)
      if (++this.outputIndex === 0) await this.runViews(context).finally(() => this.watch(context))
      this.bundles.emit(context)
    })
  }

  /** Makes the pages where Vite would make its HTML, if this is the output whose scripts they load. */
  makePages(context: Context, output: Output): Promise<void> {
    return this.step(async () => {
      const { site, delivery, host } = this
      this.bundles.settle(context, output)
      host.enter(context, output)
      if (this.outputIndex !== this.outputs.main) return host.showMockUps(this.project)
      if (this.outputs.all[this.outputIndex]!.assetFileNames)
        for (const [file, path] of this.bundles.copiesIn(output)) site!.assets.adopt(file, path)
      const bundled = new Set([...(delivery?.bundled ?? []), ...Object.keys(output)])
      refuseConflicts(site!.routes, bundled)
      const make = (folders: Folders | undefined): Promise<void> =>
        this.makeSite(bundled, folders).finally(() => this.watch(context))
      if (delivery || this.command.onChecked) await make(delivery?.publication.folders)
      else await emitFromScratchFolder(context, make)
      delivery?.showStaged((path) => site!.publicFiles.has(path))
    })
  }

  /** A bundle as other plugins are to see it. */
  show(output: Output): Output {
    return this.outputIndex === this.outputs.main ? (this.delivery?.show(output) ?? output) : output
  }

  /** Comes when all plugins have added to an output. A build that writes nothing is done with it. */
  beforeWriting(output: Output): Promise<void> {
    return this.step(async () => {
      const folder = this.outputs.folderOf(this.outputs.all[this.outputIndex]!)
      if (this.delivery) return void (folder !== undefined && this.delivery.clearFor(folder, Object.keys(output)))
      if (this.outputIndex === this.outputs.main) this.conclude((path) => path in output)
      this.endOutput()
    })
  }

  /** Comes when the bundler has written an output, before any plugin hears of it. After the last, it publishes the site. */
  afterWriting(output: Output): Promise<void> {
    return this.step(async () => {
      const delivery = this.delivery!
      const folder = this.outputs.folderOf(this.outputs.all[this.outputIndex]!)
      if (folder !== undefined) delivery.takeIn(folder, Object.keys(output), this.isAtLastOutput)
      if (!this.isAtLastOutput) return
      delivery.gather()
      if (!this.concludesLate) this.conclude(delivery.hasFile)
      const read = [...this.reads.files, ...this.runner!.modules, ...this.site!.publicFiles.values()]
      guardOutFolder(this.setup, this.project, this.viewFiles, read)
      const note = delivery.publish()
      if (note) this.project.note(note)
      // The threads have nothing left to write, so nothing needs to wait for their end.
      void (await this.workers)?.close()
      this.workers = undefined
    })
  }

  /** Comes when all plugins are done with an output. */
  endOutput(): void {
    this.isBetweenOutputs = true
  }

  /** Comes when all plugins are done with the build, and says how it went. */
  end(): Promise<void> {
    return this.step(async () => {
      const { logger } = this.setup.config
      const { delivery, timings } = this
      if (this.concludesLate) this.conclude(delivery!.hasFile)
      this.delivery = undefined
      delivery?.close(false)
      timings.end('publishing')
      // Naming a view's line needs the runner, so this comes before `close`.
      const problems = this.problems.all
      if (!this.command.onChecked) {
        if (problems.length > 0) logger.warn(`\n${showProblems(problems)}\n`)
        if (this.command.profile) logger.info(`\n${timings.toString()}\n`)
        logger.info(summary('Built', this.built!.pageCount, problems, performance.now() - timings.start))
      }
      await this.close()
    })
  }

  /** Frees all that the build holds. If it has not come to its end, the output folder keeps the old site. */
  async close(): Promise<void> {
    const { workers, runner, environment, delivery } = this
    this.isRunning = false
    this.workers = this.environment = this.delivery = undefined
    await (await workers)?.close()
    this.project.bodies.reader.close()
    delivery?.close(true)
    if (environment) await Promise.all([runner?.close(), environment.close()])
  }

  private get isAtLastOutput(): boolean {
    return this.outputIndex === this.outputs.all.length - 1
  }

  /** Links may lead to files that plugins write last of all. A watcher would take a failure there for a crash. */
  private get concludesLate(): boolean {
    return Boolean(this.delivery?.mayGrowLate && !this.command.shard && !this.setup.config.build.watch)
  }

  private async runViews(context: Context): Promise<void> {
    const { setup, project, timings, command, late, emits, host } = this
    const { config, options } = setup
    for (const note of notesOfUnhonoured(setup, this.outputs, this.others)) project.note(note)
    const features = await loadFeatures(options, command.onChecked ? 'check' : command.shard ? 'shard' : 'build')
    const bundler = bundlerOf(config, {
      bundle: late.get,
      finishPage: pageHooks(config, host),
      isServed:
        config.base === '/'
          ? undefined
          : (url) => url.startsWith(config.base) && emits.has(url.slice(config.base.length)),
      nameAsset: namerFor(this.outputs.all[this.outputs.main]!.assetFileNames, config.root),
    })
    const site = (this.site = siteOf(setup, { project, features, bundler }))
    this.environment = await createViewEnvironment(setup, emits)
    const runner = (this.runner = new ViewRunner(this.environment, async (source) => (await late.get(source)).url))
    const resolve = (url: string, importer: string): ReturnType<Context['resolve']> => context.resolve(url, importer)
    const needs = await runViews(site, { runner, files: this.viewFiles, config, host, resolve })
    const styles = [...site.viewStyles.values()].flat().map((file) => ({ file, isStylesheet: true }))
    this.bundles.add(needs, styles)
    if (!command.onChecked) writeLayoutTypes(project.root, project.layouts)
    await this.startWorkers(site.routes.size)
    timings.end('views and content')
  }

  /** Notes the modules that have run among the sources, and has a watcher watch all that has been read. */
  private watch(context: Context): void {
    const { config } = this.setup
    for (const file of [...(this.runner?.modules ?? []), ...config.configFileDependencies])
      this.reads.sources.set(file, undefined)
    if (config.build.watch) for (const path of this.reads.watchable) context.addWatchFile(path)
  }

  private async makeSite(bundled: ReadonlySet<string>, folders: Folders | undefined): Promise<void> {
    const { setup, problems, timings, command, project } = this
    timings.end('bundling')
    this.built = await buildSite({
      site: this.site!,
      folders,
      workers: await this.workers,
      problems,
      timings,
      bundled,
      lateFiles: this.late.files,
      copiesPublic: setup.written.build?.copyPublicDir !== false,
      shard: command.shard && planShard(command.shard, setup, project, this.reads.sources),
      onProgress: progressFor(setup.config),
    })
    if (problems.areFatal(false) && !command.onChecked) this.conclude(() => false)
  }

  private conclude(hasOtherFile: (path: string) => boolean): void {
    const { problems, setup, built } = this
    built!.conclude(hasOtherFile)
    if (this.command.onChecked) this.command.onChecked(problems.all, built!.pageCount, setup.options.strict)
    else if (problems.areFatal(setup.options.strict)) throw problems
  }

  private startWorkers(pages: number): Promise<Workers | undefined> {
    const { workers: count = this.setup.options.workers, shard } = this.command
    const start = (): Promise<Workers | undefined> =>
      Workers.start(count, pages / (shard?.count ?? 1), this.project.bodies.reader)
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
        await this.close()
        this.command.onChecked?.(this.problems.all, 0, this.setup.options.strict)
        throw (this.failure = failure(this.problems.all, this.setup.options.strict))
      }
    })
  }
}
