import { stripVTControlCharacters } from 'node:util'
import type { Logger, ResolvedConfig } from 'vite'
import { relyOn } from './changed.js'
import { editInfo } from './logger.js'

/** Vite says "built" before the site has been checked, and our summary says it after. */
const START_OR_END = /^(?:vite v\S+ building client environment|✓ built in )/
const quietened = new WeakSet<Logger>()

/** Keeps a build from printing the bundler's progress and its list of files. Warnings and other plugins' words stay. */
export function quieten(config: ResolvedConfig): void {
  const reporter = config.plugins.find(({ name }) => name === 'native:reporter')
  const start = reporter?.applyToEnvironment
  relyOn(reporter && start, 'a plugin named native:reporter that starts for each environment')
  // The reporter has no option for this, but it reads the level once, as it starts. It still warns of large chunks.
  reporter.applyToEnvironment = (environment) => {
    const { logLevel } = config
    let isRead = false
    Object.defineProperty(config, 'logLevel', { configurable: true, get: () => ((isRead = true), 'warn') })
    try {
      const started = start(environment)
      relyOn(isRead, 'native:reporter reading `logLevel` as it starts')
      return started
    } finally {
      Object.defineProperty(config, 'logLevel', { value: logLevel, writable: true, enumerable: true })
    }
  }

  const { logger } = config
  if (quietened.has(logger)) return
  quietened.add(logger)
  editInfo(logger, (message) => (START_OR_END.test(stripVTControlCharacters(message)) ? undefined : message))
}
