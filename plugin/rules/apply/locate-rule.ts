import { userFrames } from '../../report/call-site.js'
import { currentHost } from '../../report/host.js'
import { locationAt, type Location } from '../../report/location.js'
import type { Query } from '../../select/selector.js'
import { callSiteOf } from '../step.js'
import type { Context, ListedRule } from './selector-use.js'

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
  for (const file of currentHost().modules()) {
    const [elsewhere] = occurrences(text, file)
    if (elsewhere) return elsewhere
  }
  return stepFrames[0] ?? start
}

/** The same, remembered. Every page gets the same answer, so that one fault gives one message. */
export function placeRule({ rule, index, context }: ListedRule): Location | undefined {
  const { places } = currentHost().tracing
  let key = `${index} ${JSON.stringify([rule[0], userFrames(context.callSite)[0]])}`
  for (let { outer } = context; outer; outer = outer.context.outer) key += JSON.stringify(outer.rule[0])
  if (!places.has(key)) places.set(key, locateRule(rule, context))
  return places.get(key)
}

function occurrences(selector: string, file: string): Location[] {
  const source = currentHost().readText(file) ?? ''
  const pattern = selector.replace(/[$()*+.?[\]^{|}]|(\\|["'])/g, (all, escapable) =>
    escapable ? `\\\\?\\${all}` : `\\${all}`,
  )
  const literal = new RegExp(
    `(?<=(?:\\[|(?:optional|one|every|xpath)\\(|(?:template|shared)\\([\\w.]+,|including:)\\s*)(["'\`])${pattern}\\1`,
    'g',
  )
  return Array.from(source.matchAll(literal), (match) => locationAt(file, source, match.index))
}

function isAfter(one: Location, other: Location): boolean {
  return one.line! > other.line! || (one.line === other.line && one.column! > other.column!)
}
