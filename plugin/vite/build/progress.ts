import type { ResolvedConfig } from 'vite'

const QUIET_START = 1000
const PAUSE = { bar: 100, lines: 5000 }
const WIDTH = 30

/** Gives a function that shows how far a long build is: a bar on a terminal, and a plain line now and then in CI. */
export function progressFor({ logger, logLevel = 'info' }: ResolvedConfig): (done: number, total: number) => void {
  const hasBar = Boolean(process.stdout.isTTY) && !process.env.CI
  let due = performance.now() + (hasBar ? QUIET_START : PAUSE.lines)
  let isShown = false
  return (done, total) => {
    if (done === total && isShown) process.stdout.write('\r\x1B[K')
    if (done === total || logLevel !== 'info' || performance.now() < due) return
    due = performance.now() + (hasBar ? PAUSE.bar : PAUSE.lines)
    if (!hasBar) return logger.info(`${done} of ${total} pages`)
    isShown = true
    process.stdout.write(
      `\r${'█'.repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, '░')} ${done} of ${total} pages`,
    )
  }
}
