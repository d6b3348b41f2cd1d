import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads'
import { CreaseworkError } from '../../report/error.js'
import type { CodeBlock, Painted, Themes } from './blocks.js'

/** What the painting thread is started with. After each message that it posts, it adds to `signal` and notifies. */
export interface PainterLine {
  themes: Themes
  port: MessagePort
  signal: Int32Array
}

/** What it answers. */
export type PainterAnswer = { painted: Painted } | { failure: string }

/**
 * A thread that waits gets no events, so it would never hear that the painter died. This script, in a thread between
 * the two, hears it and tells. It imports no file, so that there is none that could fail to load.
 */
const WATCHER = `import('node:worker_threads').then(({ Worker, workerData: { entry, news, ...line } }) => {
  const tell = (message) => {
    news.postMessage(message)
    Atomics.add(line.signal, 0, 1)
    Atomics.notify(line.signal, 0)
  }
  try {
    new Worker('import(' + JSON.stringify(entry) + ')', { eval: true, workerData: line, transferList: [line.port] })
      .on('error', (error) => tell({ failure: String(error?.message ?? error) }))
      .on('exit', (code) => tell({ failure: 'its thread ended with code ' + code }))
    tell('watching')
  } catch (error) {
    tell({ failure: error.message })
  }
})`
/** Only the watcher's start has a limit. Painting has none, or a busy machine would fail where another does not. */
const MOST_MILLISECONDS_TO_START = 60_000

interface Running extends Omit<PainterLine, 'themes'> {
  watcher: Worker
  news: MessagePort
  isWatched: boolean
}

/** Paints blocks in another thread, while this one waits. */
export class PainterThread {
  private running: Running | undefined

  constructor(private readonly themes: Themes) {}

  /** If the thread fails, this throws, and the next call starts another. */
  paint(blocks: readonly CodeBlock[]): Painted {
    const running = (this.running ??= start(this.themes))
    running.port.postMessage(blocks)
    const answer = waitForAnswer(running)
    if ('painted' in answer) return answer.painted
    this.close()
    throw new CreaseworkError(`shiki could not highlight code: ${answer.failure}`, { at: null })
  }

  /** Ends the thread. */
  close(): void {
    void this.running?.watcher.terminate()
    this.running = undefined
  }
}

function start(themes: Themes): Running {
  const [work, news] = [new MessageChannel(), new MessageChannel()]
  const signal = new Int32Array(new SharedArrayBuffer(4))
  const entry = new URL('./painter-worker.js', import.meta.url).href
  const watcher = new Worker(WATCHER, {
    eval: true,
    workerData: { entry, themes, signal, port: work.port2, news: news.port2 },
    transferList: [work.port2, news.port2],
  })
  // By the time of this event, the wait has run out and been reported.
  watcher.on('error', () => {}).unref()
  return { watcher, signal, port: work.port1, news: news.port1, isWatched: false }
}

function waitForAnswer(running: Running): PainterAnswer {
  const { signal, port, news } = running
  for (;;) {
    const count = Atomics.load(signal, 0)
    const received = receiveMessageOnPort(port) ?? receiveMessageOnPort(news)
    if (received?.message === 'watching') running.isWatched = true
    else if (received) return received.message as PainterAnswer
    else if (Atomics.wait(signal, 0, count, running.isWatched ? Infinity : MOST_MILLISECONDS_TO_START) === 'timed-out')
      return { failure: 'its thread did not start' }
  }
}
