import { toErrors, type CreaseworkError } from '../tree/error.js'
import { host } from '../tree/host.js'
import { entryFileOf, type Route } from './routes.js'

/** How bad a problem is. An error fails a build, a warning fails a strict one, and a note only one that is strict in all. */
export type Severity = 'error' | 'warning' | 'note'

/** The option `strict`. */
export type Strictness = boolean | 'all' | undefined

const WORST_FIRST: Severity[] = ['error', 'warning', 'note']

/** Something that is wrong, and the pages that met it. */
export interface Problem {
  severity: Severity
  error: CreaseworkError
  /** The first page that met it, as a message names it, and how many did. */
  page: string | undefined
  count: number
}

/** Collects errors, warnings and notes. One that many pages meet is kept once. */
export class Problems {
  private readonly found = new Map<string, Problem>()
  private readonly severities = new Set<Severity>()

  /** All of them: the worst first, then by file and line. */
  get all(): Problem[] {
    const key = ({ severity, error }: Problem): string =>
      `${WORST_FIRST.indexOf(severity)} ${error.file ?? ''} ${String(error.line ?? 0).padStart(9)}`
    return [...this.found.values()].sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))))
  }

  /** Whether they stop a build. */
  areFatal(strict: Strictness): boolean {
    return [...this.severities].some((severity) => isFatal(severity, strict))
  }

  /** Adds a problem, and says whether it is new. */
  add(severity: Severity, error: CreaseworkError, route?: Route): boolean {
    this.severities.add(severity)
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

/** Whether a problem of some severity stops a build. */
export function isFatal(severity: Severity, strict: Strictness): boolean {
  return severity === 'error' || strict === 'all' || (severity === 'warning' && strict === true)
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
