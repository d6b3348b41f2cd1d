import { availableParallelism } from 'node:os'
import type Tinypool from 'tinypool'

/** Below this many pages, starting a thread takes longer than it saves. Highlighting makes each page far more work. */
const WORTH_A_THREAD = { plain: 600, highlighted: 300 }
// Each thread holds its own Markdown engine, and one main thread cannot feed more than this.
const MOST_THREADS = 6
/** How many tasks a thread takes at once. */
export const MOST_TASKS_PER_THREAD = 48
// A worker keeps nothing, so a larger young heap would only be more memory to touch.
const HEAP = { maxYoungGenerationSizeMb: 12 }

/** How many threads pay for themselves. */
export function threadsFor(pages: number, isHighlighted: boolean): number {
  const worth = Math.floor(pages / WORTH_A_THREAD[isHighlighted ? 'highlighted' : 'plain'])
  return Math.min(worth, availableParallelism() - 1, MOST_THREADS)
}

/** Starts that many threads. */
export async function startPool(count: number): Promise<Tinypool> {
  const { default: Threads } = await import('tinypool')
  return new Threads({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    // A task that waited in the pool's own queue would not start until the main thread had a free moment.
    concurrentTasksPerWorker: MOST_TASKS_PER_THREAD,
    resourceLimits: HEAP,
  })
}
