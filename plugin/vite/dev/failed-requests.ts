import { stripVTControlCharacters } from 'node:util'
import type { Connect } from 'vite'
import type { OverlayError } from '../browser/protocol.js'

/**
 * The stylesheets and scripts that Vite failed to serve. It tells only the tabs that are connected just then, and the
 * one that asked for the file is often still loading.
 */
export class FailedRequests {
  private readonly errors = new Map<string | undefined, OverlayError>()

  /** A middleware for before Vite's: what is asked for again may be sound now. */
  readonly forget: Connect.NextHandleFunction = ({ originalUrl }, _, next) => {
    this.errors.delete(originalUrl)
    next()
  }

  /** A middleware for after them. */
  readonly remember: Connect.ErrorHandleFunction = (error: Partial<OverlayError>, { originalUrl }, _, next) => {
    const { plugin = 'vite', message, frame = '', id, loc } = error
    const [reason, code] = [stripVTControlCharacters(String(message)), stripVTControlCharacters(frame)]
    this.errors.set(originalUrl, { plugin, message: reason, stack: '', frame: code, id, loc })
    next(error)
  }

  /** The error of the first of some URLs that failed. */
  errorAmong(urls: readonly string[]): OverlayError | undefined {
    return urls.map((url) => this.errors.get(url)).find(Boolean)
  }
}
