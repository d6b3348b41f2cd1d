// The entry of the thread that `PainterThread` starts.
import { workerData } from 'node:worker_threads'
import type { CodeBlock } from './blocks.js'
import type { PainterAnswer, PainterLine } from './painter-thread.js'
import { Painter } from './painter.js'

const { themes, port, signal } = workerData as PainterLine
const painter = Painter.load(themes)

async function answerTo(blocks: CodeBlock[]): Promise<PainterAnswer> {
  try {
    return { painted: await (await painter).paint(blocks) }
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) }
  }
}

port.on('message', async (blocks: CodeBlock[]) => {
  port.postMessage(await answerTo(blocks))
  Atomics.add(signal, 0, 1)
  Atomics.notify(signal, 0)
})
