import { RuleScope } from '../../../rules/apply/scope.js'
import type { NodeSpot } from '../../../select/outline.js'
import type { Region } from '../../../select/region.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { listCode, quote, selectorCode, WIDTH } from '../../code/literals.js'
import { groupsOf, type Part } from '../find/parts.js'

interface PlannedRule {
  parts: Part[]
  steps: string[]
}

/** The rules for a mock-up, or for one sample in it, as they are gathered. */
export class RuleList {
  private readonly rules: PlannedRule[] = []
  private readonly region: Region

  /** `tail` is a later sibling that `repeat` copies with the sample, and that its selectors therefore see. */
  constructor(root: NodeSpot, tail: NodeSpot = root) {
    this.region = RuleScope.of(root, tail.index - root.index).region
  }

  /** The elements that the rules fill or take out. */
  get parts(): Part[] {
    const adds = (step: string): boolean => /^(?:append|prepend|before|after|addClass)\(/.test(step)
    return this.rules.flatMap(({ parts, steps }) => (steps.every(adds) ? [] : parts))
  }

  /** Adds steps for an element, or for some that one selector must match together. */
  add(target: Part | readonly Part[], ...steps: string[]): void {
    const parts = [target].flat()
    const known = this.rules.find((rule) => parts.length === 1 && rule.parts.length === 1 && rule.parts[0] === parts[0])
    if (known) known.steps.push(...steps.filter((step) => !known.steps.includes(step)))
    else if (parts.length > 0 && steps.length > 0) this.rules.push({ parts, steps })
  }

  /** The rules as code, from the top of the page down. Elements that get the same short steps share a rule. */
  code(): string[] {
    const sorted = this.rules.toSorted((a, b) => a.parts[0]!.order - b.parts[0]!.order)
    const keyOf = (rule: PlannedRule): unknown =>
      /repeat\(|replaceAll\(/.test(rule.steps.join()) ? rule : rule.steps.join()
    return groupsOf(sorted, keyOf).flatMap((group) => {
      const steps = merged(group[0]!.steps)
      const fills = !steps.every((step) => /^repeat\(|^(?:[^?]* && )?remove\(\)$/.test(step))
      const selectors: string[] = []
      const crowds: string[] = []
      for (const siblings of groupsOf(
        group.flatMap(({ parts }) => parts),
        ({ parent }) => parent,
      )) {
        const all = stableSelector(siblings, this.region)
        if (all && fills && siblings.length > 1) crowds.push(selectorCode(all, true))
        else selectors.push(all ?? siblings.map((part) => stableSelector([part], this.region) ?? ':scope').join(', '))
      }
      const isShort = selectors.length > 0 && (selectors.join(', ').length < 60 || group.length === 1)
      const plain = (isShort ? [selectors.join(', ')] : selectors).map(quote)
      return [...plain, ...crowds].map((selector) => arrayCode([selector, ...steps]))
    })
  }
}

/** An array on one line if that is short, and else on several. */
export function arrayCode(parts: readonly string[]): string {
  const line = `[${parts.join(', ')}]`
  return line.length <= WIDTH - 20 && !line.includes('\n') ? line : listCode(parts)
}

/** The code of a `repeat`. */
export function repeatCode(items: string, item: string, rules: readonly string[], options = ''): string {
  const inner = rules.length === 1 && rules[0]!.length < 50 ? `[${rules[0]}]` : listCode(rules)
  return `repeat(${items}, (${item}) => ${inner}${options && `, ${options}`})`
}

/** One step and its condition read better as a choice. */
function merged(steps: readonly string[]): readonly string[] {
  if (steps.includes('remove()')) return ['remove()']
  const guard = steps.find((step) => /^![\w.()]+ && remove\(\)$/.test(step))
  const rest = steps.filter((step) => step !== guard)
  if (!guard) return steps
  const isPlain = rest.length === 1 && /^\w+\([^\n]*$/.test(rest[0]!) && !/&&| \? /.test(rest[0]!)
  return isPlain ? [`${guard.slice(1).split(' ')[0]} ? ${rest[0]} : remove()`] : [...rest, guard]
}
