import { userFrames } from './call-site.js'
import { currentHost, type Report } from './host.js'
import { frameOf, showLocation, type Location } from './location.js'

/** Where a problem is, and what to do about it. */
interface ErrorDetails {
  /** By default, the user's line that led to the error. `null` means that there is no one place. */
  at?: Location | null | undefined
  hint?: string | undefined
  /** A stable name for the kind of problem, for tools. */
  code?: string | undefined
  cause?: unknown
}

/**
 * What Creasework throws, alone or in an `AggregateError`. Its `message` is ready to print: the place, the reason, the
 * lines of source around it (`frame`) and a hint. Its `code` names the kind of problem.
 * @example
 * const isDeadSelector = (error: unknown) => error instanceof CreaseworkError && error.code === 'dead-selector'
 */
export class CreaseworkError extends Error {
  override readonly name: string = 'CreaseworkError'
  /** What is wrong, without the place. */
  readonly reason: string
  readonly hint: string | undefined
  readonly code: string | undefined
  readonly file: string | undefined
  readonly line: number | undefined
  readonly column: number | undefined
  readonly frame: string | undefined

  constructor(reason: string, { at, hint, code, cause }: ErrorDetails = {}) {
    const location = at === undefined ? userFrames(new Error())[0] : (at ?? undefined)
    const frame = location && frameOf(location)
    super(messageOf(reason, location, frame, hint), cause === undefined ? undefined : { cause })
    this.reason = reason
    this.hint = hint
    this.code = code
    this.file = location?.file
    this.line = location?.line
    this.column = location?.column
    this.frame = frame
  }
}

/** A warning or a note of a kind that may come by the thousand. Its file is read only if its message is printed. */
export class Finding implements Report {
  readonly hint: string | undefined
  readonly code: string | undefined
  readonly file: string | undefined
  readonly line: number | undefined
  readonly column: number | undefined

  constructor(
    readonly reason: string,
    { at, hint, code }: Omit<ErrorDetails, 'cause'>,
  ) {
    this.hint = hint
    this.code = code
    this.file = at?.file
    this.line = at?.line
    this.column = at?.column
  }

  get message(): string {
    const { file, line, column } = this
    const location = file === undefined ? undefined : { file, line, column }
    return messageOf(this.reason, location, location && frameOf(location), this.hint)
  }
}

/** The error for a command that was typed wrongly, which is no fault of the site's. */
export function usageError(reason: string, hint?: string): CreaseworkError {
  return new CreaseworkError(reason, { at: null, hint, code: 'usage' })
}

/** Tells whoever the caller works for of something that fails nothing, unless `strict` is `'all'`. */
export function noteFinding(reason: string, details: Omit<ErrorDetails, 'cause'>): void {
  currentHost().note(new Finding(reason, details))
}

/** What tells one report from another. */
export function identityOf({ file, line, column, reason }: Report): string {
  return `${file}:${line}:${column} ${reason}`
}

/** Reports without their repeats. */
export function distinct<Each extends Report>(reports: readonly Each[]): Each[] {
  return [...new Map(reports.map((report) => [identityOf(report), report])).values()]
}

/** Throws nothing for no errors, the error itself for one, and an `AggregateError` that shows all for more. */
export function throwAll(errors: readonly Error[]): void {
  if (errors.length === 1) throw errors[0]
  if (errors.length > 1) throw new AggregateError(errors, errors.map((error) => error.message).join('\n\n'))
}

/** Whatever was thrown, as located errors. One that names no line of the user's is placed at `fallback`. */
export function toErrors(thrown: unknown, fallback?: Location): CreaseworkError[] {
  if (thrown instanceof CreaseworkError) {
    if (thrown.file || !fallback) return [thrown]
    return [new CreaseworkError(thrown.reason, { at: fallback, hint: thrown.hint, code: thrown.code })]
  }
  if (thrown instanceof AggregateError && thrown.errors.length > 0) {
    return thrown.errors.flatMap((each) => toErrors(each, fallback))
  }
  if (!(thrown instanceof Error)) return [new CreaseworkError(String(thrown), { at: fallback ?? null })]
  const reason = thrown.name === 'Error' ? thrown.message : `${thrown.name}: ${thrown.message}`
  return [new CreaseworkError(reason, { at: userFrames(thrown)[0] ?? fallback ?? null, cause: thrown })]
}

/** A short description of a value that was not what we expected. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return `\`${String(value)}\``
  if (Array.isArray(value)) return 'an array'
  if (value instanceof Promise) return 'a promise'
  if (value instanceof Date) return 'a date'
  const keys = Object.keys(value)
  return keys.length > 0 ? `an object with ${keys.slice(0, 4).join(', ')}` : 'an empty object'
}

function messageOf(reason: string, at: Location | undefined, frame: string | undefined, hint?: string): string {
  return [at ? `${showLocation(at)}  ${reason}` : reason, frame, hint].filter(Boolean).join('\n')
}
