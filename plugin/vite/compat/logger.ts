import type { Logger } from 'vite'
import { relyOn } from './changed.js'

/** Has what is logged as `info` go through a function, which gives nothing for a message that is to be dropped. */
export function editInfo(logger: Logger, edit: (message: string) => string | undefined): void {
  const info = logger.info.bind(logger)
  const edited: Logger['info'] = (message, options) => {
    const shown = edit(message)
    if (shown !== undefined) info(shown, options)
  }
  relyOn(Reflect.set(logger, 'info', edited), "being able to replace the logger's `info`")
}
