import { availableParallelism } from 'node:os'
import { setFlagsFromString } from 'node:v8'

const FLAG = '--max-inlined-bytecode-size-cumulative'
const [LEAN, USUAL] = [120, 920]
/** With fewer, little code gets hot, and Node compiles its own modules anew once any flag has changed. */
const FEWEST_PAGES = 200

/**
 * V8 optimises hot code on threads of its own. With at most one core to spare, they take their time from ours or finish
 * late. So while `work` runs there, V8 inlines less. It earns its place: on two cores, 750 posts of Rust's blog take a
 * sixth less processor time, and 4,000 about a tenth less. With more cores or fewer pages, V8 is left alone.
 */
export async function withLeanCompiler(busyThreads: number, pages: number, work: () => Promise<void>): Promise<void> {
  if (pages < FEWEST_PAGES || availableParallelism() - busyThreads > 1) return work()
  setFlagsFromString(`${FLAG}=${LEAN}`)
  try {
    await work()
  } finally {
    setFlagsFromString(`${FLAG}=${USUAL}`)
  }
}
