import { stripVTControlCharacters } from 'node:util'
import { build, type InlineConfig } from 'vite'
import type { Location } from '../../report/location.js'
import { showProblem, type Problem, type Severity } from '../../report/problems.js'
import type { Command } from '../setup.js'

/** A problem as plain data, which one process can send to another. */
export interface ListedProblem {
  severity: Severity
  text: string
  at: Location | undefined
  /** The URL of a page that has it. */
  url: string | undefined
}

/** What `creasework check` finds. */
export interface Verdict {
  problems: ListedProblem[]
  /** The files of the pages that a build would make, unless its views fail. */
  paths?: string[] | undefined
}

/** Checks a site by the build that `creasework check` runs. */
export async function runCheck(config: InlineConfig): Promise<Verdict> {
  let problems: ListedProblem[] | undefined
  let paths: string[] | undefined
  const creasework: Command = {
    onRoutes: (routes) => (paths = [...routes.keys()]),
    onChecked: (found) => (problems = found.map(listed)),
  }
  const quiet = { logLevel: 'silent', customLogger: undefined, build: { ...config.build, write: false } } as const
  try {
    await build({ ...config, ...quiet, creasework } as InlineConfig)
  } catch (thrown) {
    if (!problems) return failedCheck(stripVTControlCharacters((thrown as Error).message))
  }
  return problems ? { problems, paths } : failedCheck('The config does not use Creasework in a build')
}

/** The verdict of a check that came to no end. */
export function failedCheck(text: string): Verdict {
  return { problems: [{ severity: 'error', text, at: undefined, url: undefined }] }
}

/** A problem as it is listed. */
export function listed(problem: Problem): ListedProblem {
  const { severity, url, error } = problem
  const { file, line, column } = error
  return { severity, text: showProblem(problem), at: file ? { file, line, column } : undefined, url }
}
