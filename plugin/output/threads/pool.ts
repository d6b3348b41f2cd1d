import { readdirSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type Tinypool from 'tinypool'
import { ENTRY_FILE } from '../../content/entries/list-entry-files.js'

/** Some threads that have been started. */
interface Pool {
  count: number
  ready: Promise<Tinypool>
}

/** Below this many pages, starting a thread takes longer than it saves. Highlighting makes each page far more work. */
const WORTH_A_THREAD = { plain: 600, highlighted: 300 }
/** One that starts while Vite does costs the build no time. */
const WORTH_A_HEAD_START = 300
// Each thread holds its own Markdown engine, and one main thread cannot feed more than this.
const MOST_THREADS = 6
/** How many tasks a thread takes at once. */
export const MOST_TASKS_PER_THREAD = 48
// A worker keeps nothing, so a larger young heap would only be more memory to touch.
const HEAP = { maxYoungGenerationSizeMb: 12 }
const MOST_FILES_SEEN = 10_000

/** Only a process's first build gets a head start: Vite may resolve a config many times, and for no build at all. */
let hasHadHeadStart = false
let spare: Pool | undefined

/**
 * Starts the threads that a data folder is likely to need, while Vite is still starting. Idle, they keep no process
 * alive. The caller should wait, or they start only when Vite next has nothing to do.
 */
export async function giveHeadStart(dataFolder: string, isHighlighted: boolean): Promise<void> {
  if (hasHadHeadStart) return
  hasHadHeadStart = true
  const count = threadsFor(countEntries(dataFolder), isHighlighted, true)
  if (count === 0) return
  spare = startPool(count)
  // If this fails, so will the first real task, and that is reported.
  const pool = await spare.ready.catch(() => undefined)
  for (let index = 0; index < count; index++) pool?.run(undefined, { name: 'loadParser' }).catch(() => undefined)
}

/** As many threads as were asked for, or by default as many as pay for themselves. */
export function takePool(asked: number | undefined, pages: number, isHighlighted: boolean): Pool | undefined {
  const count = asked ?? threadsFor(pages, isHighlighted, spare !== undefined)
  if (count === 0) return undefined
  if (spare?.count !== count) void endSparePool()
  const pool = spare ?? startPool(count)
  spare = undefined
  return pool
}

/** Ends the threads of a head start that no build took. */
export async function endSparePool(): Promise<void> {
  const pool = spare
  spare = undefined
  await pool?.ready.then((each) => each.destroy()).catch(() => undefined)
}

function threadsFor(pages: number, isHighlighted: boolean, hasHeadStart: boolean): number {
  const worth = Math.floor(pages / WORTH_A_THREAD[isHighlighted ? 'highlighted' : 'plain'])
  const least = hasHeadStart && pages >= WORTH_A_HEAD_START ? 1 : 0
  return Math.min(Math.max(worth, least), availableParallelism() - 1, MOST_THREADS)
}

function startPool(count: number): Pool {
  const filename = new URL('./worker.js', import.meta.url).href
  // A task that waited in the pool's own queue would not start until the main thread had a free moment.
  const options = { minThreads: count, maxThreads: count, concurrentTasksPerWorker: MOST_TASKS_PER_THREAD }
  return {
    count,
    ready: import('tinypool').then(
      ({ default: Threads }) => new Threads({ filename, ...options, resourceLimits: HEAP }),
    ),
  }
}

/** It is only a guess, so it stops early, and takes a folder that cannot be read for empty. */
function countEntries(top: string): number {
  const folders = [top]
  let [seen, entries] = [0, 0]
  try {
    for (const folder of folders) {
      if (seen > MOST_FILES_SEEN) break
      for (const item of readdirSync(folder, { withFileTypes: true })) {
        seen++
        if (!item.isDirectory()) entries += Number(ENTRY_FILE.test(item.name))
        else if (!/^\.|^node_modules$/.test(item.name)) folders.push(join(folder, item.name))
      }
    }
  } catch {
    return entries
  }
  return entries
}
