import { stripVTControlCharacters } from 'node:util'
import type { Logger, ResolvedConfig } from 'vite'

/** Vite says "built" before the site has been checked, and our summary says it after. */
const START_OR_END = /^(?:vite v\S+ building client environment|✓ built in )/
const quietened = new WeakSet<Logger>()

/** Keeps a build from printing the bundler's progress and its list of files. Warnings and other plugins' words stay. */
export function quieten(config: ResolvedConfig): void {
  const reporter = config.plugins.find(({ name }) => name === 'native:reporter')
  const start = reporter?.applyToEnvironment
  if (!reporter || !start) return
  // The reporter has no option for this, but it reads the level once, as it starts. It still warns of large chunks.
  reporter.applyToEnvironment = (environment) => {
    const { logLevel } = config
    Object.assign(config, { logLevel: 'warn' })
    try {
      return start(environment)
    } finally {
      Object.assign(config, { logLevel })
    }
  }

  const { logger } = config
  if (quietened.has(logger)) return
  quietened.add(logger)
  const info = logger.info.bind(logger)
  logger.info = (message, options) => {
    if (!START_OR_END.test(stripVTControlCharacters(message))) info(message, options)
  }
}
