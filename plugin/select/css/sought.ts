import type { AstRule } from 'css-selector-parser'
import type { SoughtElements } from '../../tree/fold.js'
import { compileOwnTests } from './own-tests.js'

/**
 * What the selectors of a list end in. With those elements, their ancestors and the siblings of both, a selector can be
 * judged. One that looks into other elements, or that may end in any, needs the whole tree, and gives nothing.
 */
export function soughtBy(rules: readonly AstRule[]): SoughtElements[] | undefined {
  if (rules.some(looksInside)) return undefined
  const each = rules.map(soughtByOne)
  return each.includes(undefined) ? undefined : (each as SoughtElements[][]).flat()
}

function soughtByOne(rule: AstRule): SoughtElements[] | undefined {
  if (rule.nestedRule) return soughtByOne(rule.nestedRule)
  const own = compileOwnTests(rule.items)
  if (own.tagName || own.attributeNames.length > 0) return [own]
  for (const item of rule.items) {
    const isChoice = item.type === 'PseudoClass' && (item.name === 'is' || item.name === 'where')
    if (isChoice && item.argument?.type === 'Selector') return soughtBy(item.argument.rules)
  }
  return undefined
}

function looksInside({ items, nestedRule }: AstRule): boolean {
  const inPseudoClass = items.some((item) => {
    if (item.type !== 'PseudoClass') return false
    const { name, argument } = item
    if (argument?.type === 'FormulaOfSelector') return looksInside(argument.selector)
    return name === 'has' || name === 'empty' || (argument?.type === 'Selector' && argument.rules.some(looksInside))
  })
  return inPseudoClass || (nestedRule !== undefined && looksInside(nestedRule))
}
