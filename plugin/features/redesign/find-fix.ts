import type { Element } from 'hast'
import { followRenames, mapMembers } from '../../select/changes/follow-renames.js'
import { elementsMatching } from '../../select/changes/compare-matches.js'
import { isBeyondDoubt } from '../../select/changes/selector-for-heirs.js'
import type { Spot } from '../../select/outline.js'
import type { Region } from '../../select/region.js'
import { isMet, toQuery } from '../../select/selector.js'
import { stableSelector } from '../../select/stable-selector.js'
import { faultsOf, hasFaults, type RuleCase } from './rule-case.js'

/** A selector to write in the place of a literal in a module. */
export interface Fix {
  file: string
  line: number | undefined
  start: number
  end: number
  from: string
  to: string
}

/**
 * The selector that makes a rule mean what it did, in all its cases, if its elements were only renamed or wrapped and
 * there is no doubt which they are.
 */
export function renamedSelector(cases: readonly RuleCase[]): string | undefined {
  const { query, context } = cases[0]!.use
  if (query.results) return undefined
  const isRight = (matches: Spot<Element>[], before: Spot<Element>[], rule: RuleCase): boolean => {
    const faults = faultsOf(rule, matches, before)
    // A new mock-up in the new design has nothing to be compared with.
    return (before.length === 0 && rule.isEdited) || (!hasFaults(faults) && isBeyondDoubt(faults.kept, matches))
  }
  const holdsFor = (selector: string, member: string): boolean =>
    cases.every((rule) => isRight(matching(selector, rule.now), matching(member, rule.old), rule))
  const findsAll = (matches: Spot<Element>[], before: Spot<Element>[], rule: RuleCase): boolean =>
    faultsOf(rule, matches, before).lost.length === 0
  // The new name may be that of other elements too.
  const narrowed = (member: string): string | undefined => {
    const isRenamed = (followRenames(member, cases, findsAll, false) ?? member) !== member
    const selectors = isRenamed ? cases.flatMap((rule) => selectorForSurvivors(rule, member) ?? []) : []
    return selectors.find((selector) => holdsFor(selector, member))
  }
  const loosens = cases.every((rule) => faultsOf(rule).gained.length === 0)
  const renamed = mapMembers(query.text, (member) => followRenames(member, cases, isRight, loosens) ?? narrowed(member))
  if (renamed === undefined || renamed === query.text || !holdsFor(renamed, query.text)) return undefined
  return cases.every(({ now }) => isMet(query, matching(renamed, now).length, context.isStrict)) ? renamed : undefined
}

/** A selector for just the elements that a rule, or one member of its selector, matched before. */
export function selectorForSurvivors(rule: RuleCase, member?: string): string | undefined {
  const { lost } = faultsOf(rule, [], member === undefined ? rule.before : matching(member, rule.old))
  const heirs = lost.map(({ heir }) => heir).sort((a, b) => a.order - b.order)
  return isBeyondDoubt(lost, heirs) ? stableSelector(heirs, rule.now) : undefined
}

function matching(selector: string, region: Region): Spot<Element>[] {
  return elementsMatching(toQuery(selector), region)
}
