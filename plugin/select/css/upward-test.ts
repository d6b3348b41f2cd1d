import type { AstRule } from 'css-selector-parser'
import type { Ancestry } from '../../tree/fold.js'
import { compileOwnTests } from './own-tests.js'

/** Whether an element matches, as far as it and its ancestors can tell. */
export type UpwardTest = (ancestry: Ancestry) => boolean

/** `never` says that no ancestor will match either, so that nobody tries them all again. */
type Verdict = 'yes' | 'no' | 'never'

/** The test for a list of selectors, if none of them looks at siblings or children. */
export function upwardTestOf(rules: readonly AstRule[]): UpwardTest | undefined {
  const chains = rules.map((rule) => chainOf(rule, undefined))
  if (chains.includes(undefined)) return undefined
  return (ancestry) => {
    for (const chain of chains) if (chain!(ancestry) === 'yes') return true
    return false
  }
}

function chainOf(rule: AstRule, left: ((ancestry: Ancestry) => Verdict) | undefined): typeof left {
  const own = compoundOf(rule)
  const isChild = rule.combinator === '>'
  if (!own || (rule.combinator && !isChild)) return undefined
  const judge = (ancestry: Ancestry): Verdict => {
    if (!own(ancestry)) return 'no'
    if (!left) return 'yes'
    for (let above = ancestry.parent; above; above = above.parent) {
      const verdict = left(above)
      if (isChild || verdict !== 'no') return verdict
    }
    return 'never'
  }
  return rule.nestedRule ? chainOf(rule.nestedRule, judge) : judge
}

function compoundOf({ items }: AstRule): UpwardTest | undefined {
  const own = compileOwnTests(items)
  let test: UpwardTest = ({ element }) => own.matches(element)
  for (const item of items) {
    if (item.type !== 'PseudoClass') continue
    const isLogical = ['is', 'where', 'not'].includes(item.name)
    const inner = isLogical && item.argument?.type === 'Selector' ? upwardTestOf(item.argument.rules) : undefined
    if (!inner) return undefined
    const before = test
    test = (ancestry) => before(ancestry) && inner(ancestry) !== (item.name === 'not')
  }
  return test
}
