import { isAbsolute, resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { isCSSRequest } from 'vite'
import { CreaseworkError } from '../../report/error.js'
import { currentHost, type Location } from '../../report/host.js'

/** An error of the bundler's or of a plugin's. Each says where it is in a way of its own. */
export interface BundlerError extends Error {
  errors?: BundlerError[]
  id?: string
  /** Its column counts from 0. */
  loc?: { file?: string; line: number; column: number }
  /** Sass gives these. */
  line?: number
  column?: number
  frame?: string
}

/** What stopped the bundler, as errors at the user's files and lines. `files` are those that it has read. */
export function bundlerErrors(thrown: BundlerError, files: readonly string[]): CreaseworkError[] {
  return (thrown.errors ?? [thrown]).map((error) => {
    const at = placeOf(error, files)
    const text = stripVTControlCharacters(error.message)
    // A message may end in a frame, drawn as a box. Ours takes its place.
    const reason = at?.line ? text.replace(/\n *[╭╷].*/s, '') : text
    return new CreaseworkError(reason, { at, code: 'bundle' })
  })
}

/** Whether an environment failed to fetch a module because there is none. */
export function isMissingModule({ message }: BundlerError): boolean {
  return /^(?:Failed to load url|Cannot find module)/.test(stripVTControlCharacters(message))
}

/** What stopped the transform of a view's module, at its file and line. */
export function transformError(error: BundlerError, importer: string | undefined): CreaseworkError {
  const text = stripVTControlCharacters(error.message)
  const file = error.loc?.file ?? error.id?.split('?')[0] ?? importer
  // A syntax error comes with a frame of its own, which holds the position.
  const [, line, column] = /╭─\[ ?.*:(\d+):(\d+) ?\]/.exec(text) ?? [
    0,
    error.loc?.line,
    error.loc && error.loc.column + 1,
  ]
  const reason = /\[[A-Z_]+\] (?:Error: )?(.*)/.exec(text)?.[1] ?? text
  return new CreaseworkError(reason, {
    at: file ? { file, line: Number(line) || undefined, column: Number(column) || undefined } : null,
    code: 'module',
  })
}

function placeOf({ id, loc, line, column, frame }: BundlerError, files: readonly string[]): Location | null {
  const file = (loc?.file ?? id)?.replace(/\?.*/s, '')
  if (file && isAbsolute(file)) {
    // Sass counts in the partial that it was reading, and names that only in its frame.
    const partial = /^ *(\S.*?) \d+:\d+ +\S/m.exec(frame?.split('╵')[1] ?? '')?.[1]
    if (partial) return { file: resolve(partial), line, column }
    return loc ? { file, line: loc.line, column: loc.column + 1 } : { file }
  }
  // The minifier is given stylesheets that have been joined, so its line is looked for in each.
  const written = loc && new RegExp(`^${loc.line} *\\|  (.*\\S.*)`, 'm').exec(frame ?? '')?.[1]
  if (!written) return null
  const places = files.flatMap((each) => {
    const rows = isCSSRequest(each) ? (currentHost().readText(each)?.split(/\r?\n/) ?? []) : []
    return rows.flatMap((row, index) =>
      row === written ? { file: each, line: index + 1, column: loc.column + 1 } : [],
    )
  })
  const likeliest = places.length > 1 ? places.filter((place) => place.line === loc.line) : places
  return likeliest.length === 1 ? (likeliest[0] ?? null) : null
}
