import { toErrors, type CreaseworkError } from '../tree/error.js'
import { host } from '../tree/host.js'
import { entryFileOf, type Route } from './routes.js'

/** An error or a warning, and the pages that met it. */
export interface Problem {
  severity: 'error' | 'warning'
  error: CreaseworkError
  /** The first page that met it, as a message names it, and how many did. */
  page: string | undefined
  count: number
}

/** Collects errors and warnings. One that many pages meet is kept once. */
export class Problems {
  private readonly found = new Map<string, Problem>()

  /** All of them: errors first, then by file and line. */
  get all(): Problem[] {
    const key = ({ severity, error }: Problem): string =>
      `${severity} ${error.file ?? ''} ${String(error.line ?? 0).padStart(9)}`
    return [...this.found.values()].sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))))
  }

  /** Whether they stop a build. */
  areFatal(isStrict: boolean | undefined): boolean {
    return isStrict ? this.found.size > 0 : [...this.found.values()].some(({ severity }) => severity === 'error')
  }

  /** Adds a problem, and says whether it is new. */
  add(severity: Problem['severity'], error: CreaseworkError, route?: Route): boolean {
    const known = this.found.get(error.message)
    if (known) known.count++
    else this.found.set(error.message, { severity, error, page: route && showPage(route), count: 1 })
    return !known
  }

  /** Adds whatever was thrown, as errors. */
  addThrown(thrown: unknown, route?: Route): void {
    for (const error of toErrors(thrown, route?.view.location)) this.add('error', error, route)
  }
}

/** A problem's message, and the pages that met it. */
export function showProblem({ error, page, count }: Problem): string {
  if (!page) return error.message
  return `${error.message}\nOn the page ${page}${count > 1 ? `, and ${count - 1} more` : ''}.`
}

function showPage({ url, item }: Route): string {
  const file = entryFileOf(item)
  return file ? `${url} (${host.showPath(file)})` : url
}
