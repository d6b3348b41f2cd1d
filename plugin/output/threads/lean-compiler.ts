import { availableParallelism } from 'node:os'
import { setFlagsFromString } from 'node:v8'

const FLAG = '--max-inlined-bytecode-size-cumulative'
const [LEAN, USUAL] = [120, 920]

/**
 * V8 optimises hot code on threads of its own. Where ours take every core, it takes its time from them: a third of a
 * build on two cores. So while `work` runs there, it inlines less, which makes such a build a tenth shorter.
 */
export async function withLeanCompiler(busyThreads: number, work: () => Promise<void>): Promise<void> {
  if (busyThreads < availableParallelism()) return work()
  setFlagsFromString(`${FLAG}=${LEAN}`)
  try {
    await work()
  } finally {
    setFlagsFromString(`${FLAG}=${USUAL}`)
  }
}
