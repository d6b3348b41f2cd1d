import { availableParallelism } from 'node:os'
import type Tinypool from 'tinypool'
import type { Body } from '../content/body.js'
import type { MarkdownSettings } from '../content/markdown.js'
import type { Folders } from './stage-file.js'

/** A file of the output, and its bytes. */
export type StagedPage = [path: string, data: string | Uint8Array]

/** Below this many pages, starting a thread takes longer than it saves. Highlighting makes each page far more work. */
const WORTH_A_THREAD = { plain: 600, highlighted: 300 }
// Each thread holds its own Markdown engine, and one main thread cannot feed more than this.
const MOST_THREADS = 6

/** The threads that take Markdown and writing off the main one, which alone can run views. */
export class Helpers {
  private pending = 0

  private constructor(
    private readonly pool: Tinypool,
    /** How many threads there are. */
    readonly count: number,
  ) {}

  /** Starts as many as were asked for, or by default as many as pay for themselves. */
  static async start(
    asked: number | undefined,
    pages: number,
    settings: MarkdownSettings,
  ): Promise<Helpers | undefined> {
    const worth = Math.floor(pages / WORTH_A_THREAD[settings.highlight ? 'highlighted' : 'plain'])
    const count = asked ?? Math.min(worth, availableParallelism() - 1, MOST_THREADS)
    if (count === 0) return undefined
    const { default: Pool } = await import('tinypool')
    const filename = new URL('./worker.js', import.meta.url).href
    return new Helpers(new Pool({ filename, minThreads: count, maxThreads: count, concurrentTasksPerWorker: 4 }), count)
  }

  /** Whether they have enough to do, so that the main thread had better do the next piece itself. */
  get areBusy(): boolean {
    return this.pending >= 3 * this.count
  }

  /** The HTML of some bodies, or nothing for one that could not be rendered. */
  render(bodies: readonly Body[], settings: MarkdownSettings): Promise<(string | undefined)[]> {
    const files = bodies.map(({ file: { file, encoding } }) => ({ file, encoding }))
    return this.run<(string | undefined)[]>('renderBodies', { settings, files }).catch(() => [])
  }

  /** Writes pages. */
  stage(folders: Folders, pages: StagedPage[]): Promise<void> {
    return this.run<void>('stagePages', { folders, pages })
  }

  /** Ends the threads. */
  close(): Promise<void> {
    return this.pool.destroy()
  }

  private run<Result>(name: string, task: object): Promise<Result> {
    this.pending++
    return (this.pool.run(task, { name }) as Promise<Result>).finally(() => this.pending--)
  }
}
