import { fork, type ChildProcess } from 'node:child_process'
import type { Stats } from 'node:fs'
import type { ResolvedConfig } from 'vite'
import { hashIfThere } from '../../files/if-there.js'
import { failedCheck, runCheck, type Verdict } from './run-check.js'

/** One save may come as several changes. */
const SETTLING = 50
/** A plugin may write a file in every build, and the check must end all the same. */
const MOST_RESTARTS = 3

/**
 * What `creasework check` would find now. The dev server's own site cannot say: it has drafts, bundles nothing, and
 * tells its views that they run in development. So the check itself is run, when asked for, and kept until a file changes.
 */
export class LiveCheck {
  private latest: Promise<Verdict> | undefined
  private child: ChildProcess | undefined
  private restarts = 0
  private isOvertaken = false
  private isClosed = false
  private lastRun: Promise<Verdict> | undefined
  private readonly hashes = new Map<string, string | undefined>()

  /** `onOutdated` is called when a verdict that was asked for may no longer hold. */
  constructor(
    private readonly config: ResolvedConfig,
    private readonly onOutdated: () => void,
  ) {}

  /** The verdict on the sources as they stand. */
  get verdict(): Promise<Verdict> {
    return (this.latest ??= this.lastRun = this.runAfter(this.lastRun))
  }

  /** Takes note of a file that has changed. */
  notice(path: string, stats: Stats | undefined): void {
    if (!this.latest && !this.child) return void this.hashes.delete(path)
    if (!this.hasNewBytes(path, stats)) return
    if (this.child && this.restarts < MOST_RESTARTS) {
      this.isOvertaken = true
      this.child.kill('SIGKILL')
    } else {
      this.latest = undefined
      this.onOutdated()
    }
  }

  /** Ends a check that is running. */
  close(): void {
    this.isClosed = true
    this.child?.kill('SIGKILL')
  }

  private hasNewBytes(path: string, stats: Stats | undefined): boolean {
    const last = this.hashes.get(path)
    this.hashes.set(path, stats?.isFile() ? hashIfThere(path) : undefined)
    return last === undefined || last !== this.hashes.get(path)
  }

  private async runAfter(last: Promise<Verdict> | undefined): Promise<Verdict> {
    await last
    const { configFile, inlineConfig } = this.config
    for (this.restarts = 0; ; this.restarts++) {
      await new Promise((resolve) => setTimeout(resolve, SETTLING))
      if (this.isClosed) return failedCheck('The dev server has stopped')
      // Plugins that a program has handed to Vite cannot be had in another process.
      if (!configFile || inlineConfig.plugins?.length) return runCheck(inlineConfig)
      this.isOvertaken = false
      const verdict = await this.runApart()
      if (!this.isOvertaken) return verdict
    }
  }

  private runApart(): Promise<Verdict> {
    const { root, base, mode, configLoader } = this.config.inlineConfig
    const { NODE_ENV, ...others } = process.env
    // Vite has set it for the dev server, and would leave it so for a build.
    const env = NODE_ENV === 'development' ? others : process.env
    const child = fork(new URL('./check-process.js', import.meta.url), { env, execArgv: [], stdio: 'ignore' })
    this.child = child
    return new Promise<Verdict>((resolve) => {
      child.once('message', resolve)
      child.on('error', ({ message }) => resolve(failedCheck(`The check could not run: ${message}`)))
      child.once('exit', (code, signal) =>
        resolve(failedCheck(`The check ended early (${signal ?? `exit code ${code}`}). Run \`npx creasework check\`.`)),
      )
      child.send({ root, base, mode, configLoader, configFile: this.config.configFile })
    }).finally(() => {
      this.child = undefined
      child.kill('SIGKILL')
    })
  }
}
