import type { Element } from 'hast'
import { RuleScope } from '../../../rules/apply/scope.js'
import { outline, type NodeSpot } from '../../../select/outline.js'
import { Region } from '../../../select/region.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { rootOf } from '../../../tree/children.js'
import { listCode, quote, WIDTH } from '../../code/literals.js'
import { claim, wordsOf } from '../../code/names.js'
import type { NestingStep, PlannedRule } from './plan.js'
import { headOf } from './runs.js'
import { GROUP, isTag, nodesFor, type Tag } from './tag.js'

const LONGEST_SELECTOR = 48
/** The attributes that mark a tag. The old site may have a use of its own for the first. */
const MARKS = ['data-part', 'data-creasework-part']

/** A mock-up that is about to be written. It gives the code of rules, and marks each tag that no plain selector finds. */
export class MockUp {
  private readonly spots = new Map<Tag, NodeSpot<Element>>()
  private readonly whole: Region
  private readonly marks: Set<string>

  constructor(top: Tag) {
    const elements = new Map<Tag, Element>()
    this.whole = new Region([outline(rootOf(nodesFor([top], elements)))])
    const byElement = new Map(this.whole.elements.map((spot) => [spot.node, spot]))
    for (const [tag, element] of elements) this.spots.set(tag, byElement.get(element)!)
    this.marks = new Set([...elements.keys()].flatMap(({ attrs }) => MARKS.flatMap((name) => attrs[name] ?? [])))
  }

  /** The code of some rules, for the whole mock-up or for one of its tags. */
  rulesCode(rules: readonly PlannedRule[], root?: Tag, more: readonly string[] = []): string {
    const region = root ? this.regionOf(root) : this.whole
    const steps = new Map<Tag, PlannedRule>()
    for (const rule of rules)
      steps.set(rule.target, {
        ...rule,
        ...steps.get(rule.target),
        steps: [...(steps.get(rule.target)?.steps ?? []), ...rule.steps],
      })
    const codes = Array.from(steps.values(), ({ target, name, steps: own }) => {
      const selector = root && target === headOf(root) ? "':scope'" : this.selectorOf(target, name, region)
      const parts = [
        selector,
        ...own.map((step) => (typeof step === 'string' ? step : step.code(this.rulesCode(step.rules, step.root)))),
      ]
      const line = `[${parts.join(', ')}]`
      return line.length <= WIDTH - 10 && !line.includes('\n') ? line : listCode(parts)
    })
    return codes.length + more.length === 0 ? '[]' : listCode([...codes, ...more])
  }

  /** The code of a template for one of its tags. */
  templateCode({ code, rules, root }: NestingStep, name: string): string {
    return code(this.rulesCode(rules, root), this.selectorOf(headOf(root), name))
  }

  /** The code of a tag's selector. */
  selectorOf(tag: Tag, name: string, region: Region = this.whole): string {
    const marked = this.markOf(tag)
    if (marked) return quote(marked)
    const found = stableSelector([this.spots.get(tag)!], region)
    if (found && !found.includes(':nth-') && found.length <= LONGEST_SELECTOR) return quote(found)
    const attribute = MARKS.find((each) => !(each in tag.attrs)) ?? MARKS.at(-1)!
    tag.attrs[attribute] = claim(this.marks, [wordsOf(name).join('-') || 'part'])
    return quote(`[${attribute}=${tag.attrs[attribute]}]`)
  }

  /** The selector of a tag's mark, if it has one that no other tag has. */
  private markOf(tag: Tag): string | undefined {
    const others = [...this.spots.keys()].filter((each) => each !== tag)
    const attribute = MARKS.find(
      (name) =>
        /^[a-z][\w-]*$/i.test(tag.attrs[name] ?? '') && others.every(({ attrs }) => attrs[name] !== tag.attrs[name]),
    )
    return attribute && `[${attribute}=${tag.attrs[attribute]}]`
  }

  private regionOf(root: Tag): Region {
    const [head, last] = [headOf(root), root.name === GROUP ? root.children.findLast(isTag)! : root].map((tag) =>
      this.spots.get(tag)!,
    )
    return RuleScope.of(head!, last!.index - head!.index).region
  }
}
