import type { Element } from 'hast'
import { Finding } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { isInRegion, spotOf, type Match } from '../../select/changes/compare-matches.js'
import { elementsFrom, isInside, type Spot } from '../../select/outline.js'
import { showElement, showPlace, showSpot } from '../../select/show-spot.js'
import { selectorForSurvivors } from './find-fix.js'
import { faultsOf, type Faults, type RuleCase } from './rule-case.js'
import type { ShippedTexts } from './shipped-texts.js'

/** What is known of a rule beyond one of its cases. */
interface Circumstances {
  /** Where the earlier mock-ups are, as in `at HEAD`. */
  where: string
  renamed: string | undefined
  shipped: ShippedTexts
}

const MOST_LISTED = 8
const IF_MEANT = 'If it is meant, edit the rule: one that was edited is not compared.'

/** The error for a rule that no longer means what it did in one of its cases, if it does not. */
export function faultIn(rule: RuleCase, { where, renamed, shipped }: Circumstances): Finding | undefined {
  const faults = faultsOf(rule)
  const { kept, lost, gone, gained, unwrapped, regrouped } = faults
  const earlier = (spot: Spot<Element>): string => `${showElement(spot.node)} (${showPlace(spot)} ${where})`
  const escaped = [...kept, ...lost].flatMap((match) => escapedFrom(match, rule, shipped))
  const lines = [
    ...lost.map(({ old, heir }) => `lost  ${showSpot(heir)}, which was ${earlier(old)}`),
    ...unwrapped.map((old) => `lost  ${earlier(old)}: it is gone, and what it held is still there`),
    ...escaped.map(({ old, heir }) => `lost  ${showSpot(heir)}, which was inside ${earlier(old)}`),
    ...gained.map((spot) => `new   ${showSpot(spot)}`),
    ...regrouped.map((spot) => `moved ${showSpot(spot)}`),
  ]
  if (lines.length === 0) return undefined
  const hasLost = lost.length + unwrapped.length + escaped.length > 0
  const others = hasLost ? [] : kept.length > 0 ? kept.map(({ old }) => old) : gone
  const listed = [...abridged(lines), ...abridged(others.map((old) => `It matched ${earlier(old)}.`))]
  const [code, change] =
    gained.length === 0
      ? ['lost-match', hasLost ? 'has lost what is still' : 'finds its samples grouped in another way']
      : hasLost || kept.length === 0
        ? ['other-match', 'matches another element than it did']
        : ['new-match', 'matches an element that it did not']
  const reason = `\`${rule.use.query.text}\` ${change} in ${showPath(rule.file)}:${listed.map((line) => `\n  ${line}`).join('')}`
  return new Finding(reason, { at: rule.at ?? null, hint: cureFor(rule, faults, renamed), code })
}

function cureFor(rule: RuleCase, { lost, gained, regrouped }: Faults, renamed: string | undefined): string {
  const { written, use, now } = rule
  if (renamed) {
    const how = written?.literal ? '`--fix` writes that.' : 'The selector is no plain literal, so `--fix` leaves it.'
    return `Did you mean \`${renamed}\`? ${how}`
  }
  const candidates = new Set(lost.flatMap((match) => match.candidates ?? []))
  if (candidates.size > 0) {
    const listed = abridged(Array.from(candidates, showSpot)).map((line) => `\n  ${line}`)
    return `It is in doubt what has become of it, so \`--fix\` leaves it. The candidates:${listed.join('')}`
  }
  if (regrouped.length > 0) return '`repeat` makes its list once for each parent of samples. Give them one parent.'
  const exact =
    lost.length + gained.length > 0 && lost.every(({ heir }) => isInRegion(heir, now)) && selectorForSurvivors(rule)
  const narrower = exact ? `\`${exact}\` matches just what it did. ` : ''
  return (
    narrower +
    (lost.length === 0 && gained.length > 0 && !use.query.results
      ? `If all are meant, write every('${use.query.text}').`
      : IF_MEANT)
  )
}

/** The samples that have moved out of an element whose content the rule replaces, and so ship. */
function escapedFrom({ old, heir }: Match, rule: RuleCase, shipped: ShippedTexts): Match[] {
  if (shipped.anyIn(heir) || !rule.shown.has(heir)) return []
  return elementsFrom(old.children).flatMap(({ node, parent }) => {
    const moved = spotOf(rule.alignment.heirOf(node), rule.now)
    const outer = parent === old ? heir : spotOf(rule.alignment.heirOf(parent!.node as Element), rule.now)
    const isTopmost = !outer || outer === heir || isInside(outer, heir)
    const hasEscaped = moved && isTopmost && !isInside(moved, heir) && !rule.alignment.candidatesFor(node)
    return hasEscaped && shipped.anyIn(moved) ? { old, heir: moved, candidates: undefined } : []
  })
}

function abridged(lines: string[]): string[] {
  return lines.length > MOST_LISTED ? [...lines.slice(0, MOST_LISTED), `and ${lines.length - MOST_LISTED} more`] : lines
}
