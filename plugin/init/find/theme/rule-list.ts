import { RuleScope } from '../../../rules/apply/scope.js'
import { byOrder, type NodeSpot } from '../../../select/outline.js'
import type { Region } from '../../../select/region.js'
import { toQuery } from '../../../select/selector.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { groupsOf } from '../../../tree/counting.js'
import { getOrMake } from '../../../tree/get-or-make.js'
import { isSameExpr, keyOf, toExpr, usesOf, type Expr } from '../../plan/expression.js'
import { js, keptIf } from '../../plan/js.js'
import { classSelectorsOf, isTag, type Part } from './parts.js'

/** What is to become of one element, or of some that one selector must match together. */
interface Fate {
  parts: Part[]
  steps: Expr[]
  /** The condition on which they stay, if they need one. With `false`, they never do. */
  stays?: Expr | false
}

/** A tag alone would take in the next such element that a designer adds. A page has only one of the others. */
const BARE_TAG = /^(?!(?:html|head|body|title|main)$)[a-z][a-z\d]*$/
const ADDING = ['append', 'prepend', 'before', 'after', 'addClass']

/** The rules for a mock-up, or for one part of it, as they are gathered. */
export class RuleList {
  readonly region: Region
  private readonly fates = new Map<Part | Part[], Fate>()

  /** `tail` is a later sibling that `repeat` copies with the sample, and that its selectors therefore see. */
  constructor(root: NodeSpot, tail: NodeSpot = root) {
    this.region = RuleScope.of(root, tail.index - root.index).region
  }

  /** The elements that the rules fill or take out. */
  get parts(): Part[] {
    const onlyAdds = ({ steps, stays }: Fate): boolean =>
      stays === undefined && steps.every((step) => ADDING.includes(calleeOf(step)))
    return [...this.fates.values()].flatMap((fate) => (onlyAdds(fate) ? [] : fate.parts))
  }

  /** Adds steps for an element, or for some together. */
  add(target: Part | Part[], ...steps: Expr[]): void {
    const known = this.fateOf(target).steps
    known.push(...steps.filter((step) => !known.some((each) => isSameExpr(each, step))))
  }

  /** Takes each of some elements out. */
  remove(...parts: Part[]): void {
    for (const part of parts) this.fateOf(part).stays = false
  }

  /** Takes an element out unless a condition holds. */
  keepIf(part: Part, test: Expr): void {
    this.fateOf(part).stays ??= test
  }

  /** The rules, from the top of the page down. Elements that get the same steps share one. */
  rules(): Expr[] {
    const all = [...this.fates.values()].map((fate) => ({ parts: fate.parts, steps: stepsOf(fate) }))
    const sorted = all.filter(({ parts, steps }) => parts.length * steps.length > 0)
    sorted.sort((a, b) => byOrder(a.parts[0]!, b.parts[0]!))
    // These steps take the siblings that their rule matches for one row.
    const isOfRow = (step: Expr): boolean => ['repeat', 'replaceAll'].includes(calleeOf(step))
    const groups = groupsOf(sorted, (each) => (each.steps.some(isOfRow) ? each : keyOf(toExpr(each.steps))))
    return groups.flatMap((group) => {
      const { steps } = group[0]!
      const parts = group.flatMap((each) => each.parts).sort(byOrder)
      const isRow = steps.some(isOfRow)
      const fills = !isRow && ['content', 'ownText', 'setAttr'].some((name) => usesOf(toExpr(steps)).has(name))
      const selectors = this.selectorsOf(parts)
      return (isRow ? [selectors.join(', ')] : selectors).map((selector) => {
        if (selectors.length < parts.length) return js`[${fills ? js`every(${selector})` : selector}, ...${steps}]`
        return js`[${!isRow && BARE_TAG.test(selector) ? js`one(${selector})` : selector}, ...${steps}]`
      })
    })
  }

  /** One selector for all of some elements if there is a plain one, or else one for each family or each element. */
  private selectorsOf(parts: Part[]): string[] {
    const [first, second] = parts as [Part, Part?]
    if (!second && this.region.roots[0] === first) return [':scope']
    // In a sample, an id is that of one item, so a class says better what is meant.
    const classes = [...classSelectorsOf(first), ...(isTag(first, 'i') ? ['i'] : [])]
    const own = this.region.roots[0]!.parent && classes.find((each) => toQuery(each).spots(this.region).length === 1)
    if (!second) return [own ?? stableSelector(parts, this.region) ?? ':scope']
    const families = groupsOf(parts, ({ parent, node }) => `${parent?.order} ${node.tagName}`)
    const all = parts.every((each) => isTag(each, first.node.tagName)) && stableSelector(parts, this.region)
    if (all && (families.length === 1 || !all.includes(':nth-'))) return [all]
    return (families.length > 1 ? families : parts.map((part) => [part])).flatMap((each) => this.selectorsOf(each))
  }

  private fateOf(target: Part | Part[]): Fate {
    const parts = [target].flat()
    return getOrMake(this.fates, parts.length === 1 ? parts[0]! : parts, () => ({ parts, steps: [] }))
  }
}

function stepsOf({ steps, stays }: Fate): Expr[] {
  if (stays === false) return [js`remove()`]
  return stays ? keptIf(stays, steps) : steps
}

function calleeOf(step: Expr): string {
  return step.kind === 'call' && step.of.kind === 'name' ? step.of.name : ''
}
