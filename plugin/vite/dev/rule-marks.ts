import type { Element, Nodes } from 'hast'
import type { RuleObserver, RuleRun } from '../../report/host.js'
import { isElement } from '../../tree/content.js'
import { withData } from '../../tree/origin.js'

/** What one rule did to an element. */
export interface RuleMark extends Pick<RuleRun, 'selector' | 'locate' | 'original'> {
  /** Not if its steps were skipped, or only applied rules further in. */
  hasChanged: boolean
  /** For a `repeat`, all the copies. */
  copies: readonly Nodes[] | undefined
}

declare module 'hast' {
  interface ElementData {
    /** In dev, the rules that made an element. */
    rules?: RuleMark[] | undefined
  }
}

/** Leaves on each element that a rule makes a note of that rule. Later steps copy it along. */
export const markRules: RuleObserver = ({ input, made, selector, locate, original, nesting }) => {
  const copies = nesting === 'repeat' ? made : undefined
  const isAsGiven = (element: Element): boolean =>
    input.some(
      (given) =>
        given === element || (nesting === 'within' && isElement(given) && given.properties === element.properties),
    )
  return made.map((node) => {
    if (node.type !== 'element') return node
    const mark = { selector, locate, hasChanged: !isAsGiven(node), original, copies }
    return withData(node, { rules: [...(node.data?.rules ?? []), mark] })
  })
}
