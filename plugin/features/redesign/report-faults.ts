import type { Element } from 'hast'
import { Finding } from '../../report/error.js'
import { showPath } from '../../report/location.js'
import { isInRegion, spotOf, type Match } from '../../select/changes/compare-matches.js'
import { elementsFrom, isInside, type NodeSpot } from '../../select/outline.js'
import { showElement, showPlace, showSpot } from '../../select/show-spot.js'
import { narrowedSelector, type Renaming } from './find-fix.js'
import { faultsOf, type Faults, type RuleCase } from './rule-case.js'
import type { ShippedTexts } from './shipped-texts.js'

/** What is known of a rule beyond its cases. */
interface Circumstances {
  /** Where the earlier mock-ups are, as in `at HEAD`. */
  where: string
  renaming: Renaming | undefined
  shipped: ShippedTexts
}

/** What is wrong in one case, as lines of a list. */
interface Charge {
  rule: RuleCase
  faults: Faults
  lost: string[]
  others: string[]
  /** What the rule matched, where the other lines do not say. */
  matched: string[]
}

const MOST_LISTED = 6
const IF_MEANT = 'If the new design is right as it is, change or delete the rule.'

/** The error for a rule that no longer means what it did in some of its cases, if it does not. */
export function faultIn(cases: readonly RuleCase[], circumstances: Circumstances): Finding | undefined {
  const charges = cases.flatMap((rule) => chargeIn(rule, circumstances) ?? [])
  if (charges.length === 0) return undefined
  const hasLost = charges.some(({ lost }) => lost.length > 0)
  const gainers = charges.filter(({ faults }) => faults.gained.length > 0)
  const [code, change] =
    gainers.length === 0
      ? ['lost-match', hasLost ? 'misses what is still' : 'finds its samples grouped in another way']
      : hasLost || gainers.some(({ faults }) => faults.kept.length === 0)
        ? ['other-match', 'matches other elements than it did']
        : ['new-match', 'matches an element that it did not']
  const listed = (['lost', 'others', 'matched'] as const).flatMap((kind) =>
    abridged(charges.flatMap((charge) => charge[kind])),
  )
  const files = abridged([...new Set(charges.map(({ rule }) => showPath(rule.file)))]).join(', ')
  const { rule, faults } = gainers[0] ?? charges[0]!
  return new Finding(
    `\`${rule.use.query.text}\` ${change} in ${files}:${listed.map((line) => `\n  ${line}`).join('')}`,
    {
      at: rule.at ?? null,
      hint: cureFor(rule, faults, circumstances.renaming),
      code,
    },
  )
}

function chargeIn(rule: RuleCase, { where, shipped }: Circumstances): Charge | undefined {
  const faults = faultsOf(rule)
  const { kept, gone, gained, unwrapped, regrouped } = faults
  const earlier = (spot: NodeSpot<Element>, beside?: Element): string =>
    `${showElement(spot.node, beside)} (${showPlace(spot)} ${where})`
  const escaped = [...kept, ...faults.lost].flatMap((match) => escapedFrom(match, rule, shipped))
  const lost = [
    ...faults.lost.map(({ old, heir }) => `lost  ${showSpot(heir, old.node)}, which was ${earlier(old, heir.node)}`),
    ...unwrapped.map((old) => `lost  ${earlier(old)}: it is gone, and what it held is still there`),
    ...escaped.map(({ old, heir }) => `lost  ${showSpot(heir)}, which was inside ${earlier(old)}`),
  ]
  const others = [
    ...gained.map((spot) => `new   ${showSpot(spot)}`),
    ...regrouped.map((spot) => `moved ${showSpot(spot)}`),
  ]
  const matched = lost.length > 0 ? [] : kept.length > 0 ? kept.map(({ old }) => old) : gone
  if (lost.length + others.length === 0) return undefined
  return { rule, faults, lost, others, matched: matched.map((old) => `It matched ${earlier(old)}.`) }
}

function cureFor(rule: RuleCase, { lost, gained, regrouped }: Faults, renaming: Renaming | undefined): string {
  const { written, use, now } = rule
  if (renaming && !renaming.isEvident)
    return `What stands there shows other words, so \`--fix\` leaves it. If it is the same thing, write \`${renaming.selector}\`. ${IF_MEANT}`
  if (renaming) {
    const how = written?.literal ? '`--fix` writes that.' : 'The selector is no plain literal, so `--fix` leaves it.'
    return `Did you mean \`${renaming.selector}\`? ${how}${renaming.isWhole ? '' : ' It fixes only a part of the list.'}`
  }
  const candidates = new Set(lost.flatMap((match) => match.candidates ?? []))
  if (candidates.size > 0) {
    const listed = abridged(Array.from(candidates, (spot) => showSpot(spot))).map((line) => `\n  ${line}`)
    const choice = candidates.size > 1 ? ` The candidates:${listed.join('')}` : ` It may be:${listed.join('')}`
    return `It is in doubt what has become of it, so \`--fix\` leaves it.${choice}`
  }
  if (regrouped.length > 0) return '`repeat` makes its list once for each parent of samples. Give them one parent.'
  const isFindable = lost.length + gained.length > 0 && lost.every(({ heir }) => isInRegion(heir, now))
  const exact = isFindable && narrowedSelector(rule)
  const narrower = exact ? `${use.query.results ? 'The CSS selector ' : ''}\`${exact}\` matches just what it did. ` : ''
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
