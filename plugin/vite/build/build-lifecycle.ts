import type { Rolldown } from 'vite'
import { runInProject } from '../../content/project.js'
import type { Publication } from '../../output/folder/publication.js'
import type { Folders } from '../../output/folder/stage-file.js'
import { explainSystemError } from '../../output/folder/system-error.js'
import type { Setup } from '../setup.js'
import { failure } from '../terminal.js'
import { findViewFiles } from '../views/view-files.js'
import { Delivery } from './delivery.js'
import type { OtherPlugins } from '../compat/other-plugins.js'
import { beginPublication, emitFromScratchFolder, guardOutFolder, outFolderOf } from './out-folder.js'
import type { Outputs } from './outputs.js'
import { SiteMaker } from './site-maker.js'
import { notesOfUnhonoured } from './unhonoured.js'
import type { ViewWatcher } from './view-watcher.js'

type Context = Rolldown.PluginContext
type Output = Rolldown.OutputBundle

/** One run of `vite build`: when, among the bundler's hooks and outputs, the site is made, checked and published. */
export class BuildLifecycle {
  readonly maker: SiteMaker
  /** Why it failed, if the cause was ours to report. */
  failure: Error | undefined
  /** Until it is closed. */
  isRunning = true
  /** Whether an output has been written, with every plugin's hooks, and the next has not begun. */
  isBetweenOutputs = false
  private outputIndex = -1
  private viewFiles: string[] = []
  private delivery: Delivery | undefined
  /** It outlasts the delivery, to tell a failure what became of the folder. */
  private publication: Publication | undefined

  /** `start` is when its user began to wait, on the clock of `performance.now()`. */
  constructor(
    private readonly setup: Setup,
    private readonly outputs: Outputs,
    private readonly others: OtherPlugins,
    start: number,
    private readonly viewWatcher: ViewWatcher | undefined,
  ) {
    this.maker = new SiteMaker(setup, outputs.all[outputs.main]!, start)
  }

  /** Whether every output has been made, so that only the plugins' last hooks are left. */
  get hasMadeAll(): boolean {
    return this.isRunning && this.isBetweenOutputs && this.isAtLastOutput
  }

  /** Takes the output folder. This comes before any plugin can write there. */
  begin(): Promise<void> {
    return this.step(async () => {
      const { setup } = this
      const { project, timings } = this.maker
      timings.end('start-up')
      for (const note of notesOfUnhonoured(setup, this.outputs, this.others)) project.note(note)
      this.viewFiles = await (this.viewWatcher?.findViews() ?? findViewFiles(setup))
      if (!setup.config.build.write) return
      guardOutFolder(setup, project, this.viewFiles)
      this.publication = await beginPublication(setup, project)
      this.delivery = new Delivery(this.publication, this.others)
    })
  }

  /** Comes when all plugins have started on an output. */
  startOutput(context: Context): Promise<void> {
    this.isBetweenOutputs = false
    this.outputIndex++
    return this.step(() => this.maker.startOutput(context, this.viewFiles))
  }

  /** Makes the pages where Vite would make its HTML, if this is the output whose scripts they load. */
  makePages(context: Context, output: Output): Promise<void> {
    return this.step(async () => {
      const { maker, delivery } = this
      await maker.readOutput(context, output, this.isAtMainOutput)
      if (!this.isAtMainOutput) return
      const bundled = new Set([...(delivery?.bundled ?? []), ...Object.keys(output)])
      const make = (folders: Folders | undefined): Promise<void> => maker.makePages(context, bundled, folders)
      if (delivery || maker.command.onChecked) await make(delivery?.publication.folders)
      else await emitFromScratchFolder(context, make)
      delivery?.showStaged((path) => maker.site!.publicFiles.has(path))
    })
  }

  /** A bundle as other plugins are to see it. */
  show(output: Output): Output {
    return this.isAtMainOutput ? (this.delivery?.show(output) ?? output) : output
  }

  /** Comes when all plugins have added to an output. A build that writes nothing is done with it. */
  beforeWriting(output: Output): Promise<void> {
    return this.step(async () => {
      const { delivery, outputFolder } = this
      if (!delivery) {
        if (this.isAtMainOutput) this.maker.conclude((path) => path in output)
        this.endOutput()
      } else if (outputFolder !== undefined) delivery.clearFor(outputFolder, Object.keys(output))
    })
  }

  /** Comes when the bundler has written an output, before any plugin hears of it. After the last, it publishes the site. */
  afterWriting(output: Output): Promise<void> {
    return this.step(async () => {
      const { maker, outputFolder } = this
      const delivery = this.delivery!
      if (outputFolder !== undefined) delivery.takeIn(outputFolder, Object.keys(output), this.isAtLastOutput)
      if (!this.isAtLastOutput) return
      delivery.gather()
      if (!this.concludesLate) maker.conclude(delivery.hasFile)
      guardOutFolder(this.setup, maker.project, this.viewFiles, maker.sources)
      delivery.publish()
    })
  }

  /** Comes when all plugins are done with an output. */
  endOutput(): void {
    this.isBetweenOutputs = true
  }

  /** Comes when all plugins are done with the build, and says how it went. */
  end(): Promise<void> {
    return this.step(async () => {
      const { maker, delivery } = this
      if (this.concludesLate) maker.conclude(delivery!.hasFile)
      this.delivery = undefined
      delivery?.close(false)
      maker.timings.end('publishing')
      maker.report()
      await this.close()
    })
  }

  /** Comes when the bundler or a plugin has failed. */
  abort(context: Context, error: Error): Promise<void> {
    const { maker } = this
    if (this.isRunning) runInProject(maker.project, () => maker.concludeUnbundled(context, error))
    return this.close()
  }

  /** Frees all that the build holds. If it has not come to its end, the output folder keeps the old site. */
  async close(): Promise<void> {
    const { delivery } = this
    this.isRunning = false
    this.delivery = undefined
    // No thread may still be writing when the staging folder goes.
    await this.maker.close().finally(() => delivery?.close(true))
  }

  private get isAtMainOutput(): boolean {
    return this.outputIndex === this.outputs.main
  }

  private get isAtLastOutput(): boolean {
    return this.outputIndex === this.outputs.all.length - 1
  }

  private get outputFolder(): string | undefined {
    return this.outputs.folderOf(this.outputs.all[this.outputIndex]!)
  }

  /** Links may lead to files that plugins write last of all. A watcher would take a failure there for a crash. */
  private get concludesLate(): boolean {
    return Boolean(this.delivery?.mayGrowLate && !this.maker.command.shard && !this.setup.config.build.watch)
  }

  /** Runs a part of the build. If it fails, all is freed, and every problem so far is thrown as one error. */
  private step(work: () => Promise<void>): Promise<void> {
    const { setup, maker } = this
    const { problems } = maker
    const add = (thrown: unknown): void =>
      problems.addThrown(explainSystemError(thrown, outFolderOf(setup), maker.site?.routes))
    return runInProject(maker.project, async () => {
      try {
        await work()
      } catch (thrown) {
        if (thrown !== problems) add(thrown)
        await this.close().catch(add)
        maker.command.onChecked?.(problems.all, 0, setup.options.strict)
        throw (this.failure = failure(problems.all, setup.options.strict, this.publication?.holding))
      }
    })
  }
}
