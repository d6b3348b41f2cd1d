import { userFrames, type CallSite } from '../tree/call-site.js'
import { host } from '../tree/host.js'
import { locationAt, type Location } from '../tree/location.js'
import type { Query } from '../tree/selector.js'
import { callSiteOf } from './step.js'

/** How a list of rules came to be applied. */
export interface Context {
  /** Where `view`, `template` or `transform` was called. */
  callSite: CallSite
  isStrict: boolean
  /** The rule whose step holds these rules. */
  outer?: { rule: readonly unknown[]; context: Context } | undefined
}

// A rule's steps are made within a few lines of its selector.
const MOST_LINES_TO_STEP = 12

/**
 * Where a rule is written. A rule is a plain array, with no stack of its own, so we look for its selector's text: just
 * before the line that made one of its steps, else after the call that applied it, else in the project's other modules.
 */
export function locateRule(rule: readonly unknown[], context: Context): Location | undefined {
  const [selector] = rule
  const text = typeof selector === 'string' ? selector : (selector as Query | undefined)?.text
  const stepFrames = rule.flatMap((step) => userFrames(callSiteOf(step) ?? {}).slice(0, 3))
  const start =
    (context.outer && locateRule(context.outer.rule, context.outer.context)) ?? userFrames(context.callSite)[0]
  if (typeof text !== 'string') return stepFrames[0] ?? start

  const [closest] = stepFrames
    .flatMap((frame) => {
      const found = occurrences(text, frame.file).findLast((each) => !isAfter(each, frame))
      return found ? [{ found, lines: frame.line! - found.line! }] : []
    })
    .sort((a, b) => a.lines - b.lines)
  if (closest && closest.lines <= MOST_LINES_TO_STEP) return closest.found

  const nearby = start ? occurrences(text, start.file) : []
  const found = nearby.find((each) => isAfter(each, start!)) ?? nearby.at(-1)
  if (found) return found
  for (const file of host.modules()) {
    const [elsewhere] = occurrences(text, file)
    if (elsewhere) return elsewhere
  }
  return stepFrames[0] ?? start
}

function occurrences(selector: string, file: string): Location[] {
  const source = host.readText(file) ?? ''
  const pattern = selector.replace(/[$()*+.?[\]^{|}]|(\\|["'])/g, (all, escapable) =>
    escapable ? `\\\\?\\${all}` : `\\${all}`,
  )
  const literal = new RegExp(
    `(?<=(?:\\[|(?:optional|xpath)\\(|template\\([\\w.]+,|including:)\\s*)(["'\`])${pattern}\\1`,
    'g',
  )
  return Array.from(source.matchAll(literal), (match) => locationAt(file, source, match.index))
}

function isAfter(one: Location, other: Location): boolean {
  return one.line! > other.line! || (one.line === other.line && one.column! > other.column!)
}
