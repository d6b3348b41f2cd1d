import { identityOf, toErrors } from './error.js'
import type { Report } from './host.js'
import { showPath, type Location } from './location.js'

/** How bad a problem is. An error fails a build, a warning fails a strict one, and a note only one that is strict in all. */
export type Severity = 'error' | 'warning' | 'note'

/** The option `strict`. */
export type Strictness = boolean | 'all' | undefined

/** The option `severities`: how bad each kind of problem is to be, by its code. */
export type Severities = Readonly<Record<string, Severity | 'off' | undefined>>

/** The page that was being made when a problem was met. */
interface Page {
  url: string
  item: object
  view: { location: Location | undefined }
}

const WORST_FIRST: Severity[] = ['error', 'warning', 'note']

/** Something that is wrong, and the pages that met it. */
export interface Problem {
  severity: Severity
  error: Report
  /** The first page that met it, as a message names it, and how many did. */
  page: string | undefined
  count: number
  /** The URL of a page that has it, whether or not it left that page unmade. */
  url?: string | undefined
}

/** Collects errors, warnings and notes. One that many pages meet is kept once. */
export class Problems {
  /** The URL of the page that is being made. */
  making: string | undefined
  private readonly found = new Map<string, Problem>()
  private readonly severities = new Set<Severity>()

  constructor(public chosen: Severities = {}) {}

  /** All of them: the worst first, then by file and line. */
  get all(): Problem[] {
    const byFile = (a = '', b = ''): number => (a < b ? -1 : Number(a > b))
    return [...this.found.values()].sort(
      (a, b) =>
        WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity) ||
        byFile(a.error.file, b.error.file) ||
        (a.error.line ?? 0) - (b.error.line ?? 0),
    )
  }

  /** Whether they stop a build. */
  areFatal(strict: Strictness): boolean {
    return [...this.severities].some((severity) => isFatal(severity, strict))
  }

  /** Adds a problem, as bad as the site has chosen or else as it usually is. `url` is that of a page that has it. */
  add(usual: Severity, error: Report, url: string | undefined = this.making): void {
    const severity = this.chosen[error.code ?? ''] ?? usual
    if (severity !== 'off') this.keep(severity, error, url)
  }

  /** Adds whatever was thrown, as errors. These left no page to write, so they cannot be lowered. */
  addThrown(thrown: unknown, route?: Page): void {
    for (const error of toErrors(thrown, route?.view.location)) this.keep('error', error, route?.url, route)
  }

  private keep(severity: Severity, error: Report, url: string | undefined, route?: Page): void {
    this.severities.add(severity)
    const identity = identityOf(error)
    const known = this.found.get(identity)
    if (known) known.count++
    else this.found.set(identity, { severity, error, page: route && showPage(route), count: 1, url })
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

function showPage({ url, item }: Page): string {
  const { file } = item as { file?: unknown }
  return typeof file === 'string' ? `${url} (${showPath(file)})` : url
}
