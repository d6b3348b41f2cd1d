import { AsyncLocalStorage } from 'node:async_hooks'
import type { Logger } from 'vite'
import { entryFileOf, layoutFileOf, type Route } from '../../pages/routes.js'
import { distinct, identityOf } from '../../report/error.js'
import type { Report } from '../../report/host.js'
import type { Severities } from '../../report/problems.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { MOST_NOTES_OF_A_KIND } from '../terminal.js'

/** What the caller works for. Work that an edit has overtaken must not report to the next state. */
const working = new AsyncLocalStorage<{ problems: DevProblems; page: Route | undefined }>()

/** The warnings and notes of one state of a site. It prints them, and keeps those that `severities` raises to errors. */
export class DevProblems {
  /** By the file of the page that met them. Those that the views met as they ran are under no file. */
  private readonly raised = new Map<string | undefined, Map<string, Report>>()
  private readonly notes = new Map<string | undefined, Set<string>>()

  /** `logged` outlasts the state, so that an edit does not print everything again. */
  constructor(
    readonly severities: Severities,
    private readonly logger: Logger,
    private readonly logged: Set<string>,
  ) {}

  /** Runs work, and has the problems that it meets count as a page's, or with no page as the whole site's. */
  collect<Result>(page: Route | undefined, work: () => Result): Result {
    return working.run({ problems: this, page }, work)
  }

  /** Takes a problem, as bad as the site has chosen or else as it usually is. */
  add(usual: 'warning' | 'note', problem: Report): void {
    const severity = this.severities[problem.code ?? ''] ?? usual
    if (severity === 'off') return
    const identity = identityOf(problem)
    const { problems, page } = working.getStore() ?? {}
    if (severity === 'error' && problems) getOrMake(problems.raised, page?.path, () => new Map()).set(identity, problem)
    let rank = 0
    if (severity === 'note') {
      const kind = getOrMake(this.notes, problem.code, () => new Set())
      if (kind.has(identity)) return
      rank = kind.add(identity).size
    }
    // The terminal gets each problem once, and only the first few notes of a kind.
    if (rank > MOST_NOTES_OF_A_KIND + 1 || this.logged.has(identity)) return
    this.logged.add(identity)
    if (rank > MOST_NOTES_OF_A_KIND) this.logger.warn('There are more notes of that kind. /__creasework/ lists all.\n')
    else this.logger[severity === 'error' ? 'error' : 'warn'](`${severity} ${problem.message}\n`)
  }

  /** The errors of a page that has been made. A body or a layout is read once, so another page may have met some first. */
  errorsOf({ path, item, view }: Route): Report[] {
    const files = [entryFileOf(item), layoutFileOf(view)]
    return distinct(
      [...this.raised].flatMap(([page, errors]) =>
        [...errors.values()].filter(
          ({ file }) => page === undefined || page === path || (file && files.includes(file)),
        ),
      ),
    )
  }
}
