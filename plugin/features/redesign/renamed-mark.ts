import type { Element } from 'hast'
import { Finding } from '../../report/error.js'
import type { NodeSpot } from '../../select/outline.js'
import { showSpot } from '../../select/show-spot.js'
import { classesOf } from '../../tree/attributes.js'
import { marksOf } from '../mark-current.js'
import { faultsOf, type RuleCase } from './rule-case.js'

/** The error for a `markCurrent` whose class the design has renamed. The sample's link would be marked on every page. */
export function renamedMark(rule: RuleCase): Finding | undefined {
  const has = ({ node }: NodeSpot<Element>, name: string): boolean => classesOf(node).includes(name)
  for (const mark of rule.use.rule.flatMap((step) => marksOf(step) ?? [])) {
    if (rule.matches.some((spot) => has(spot, mark))) continue
    const { old, heir } = faultsOf(rule).kept.find((match) => has(match.old, mark)) ?? {}
    const isItsOwn = (name: string): boolean => rule.matches.filter((spot) => has(spot, name)).length === 1
    const name = old && classesOf(heir!.node).find((each) => !has(old, each) && isItsOwn(each))
    if (!name) continue
    return new Finding(
      `markCurrent() sets the class \`${mark}\`, which the sample no longer has:\n  ${showSpot(heir!)}`,
      {
        at: rule.at ?? null,
        hint: `Did you mean '${name}'?`,
        code: 'lost-match',
      },
    )
  }
  return undefined
}
