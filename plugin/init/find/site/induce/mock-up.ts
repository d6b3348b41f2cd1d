import type { Element } from 'hast'
import { RuleScope } from '../../../../rules/apply/scope.js'
import { outline, type NodeSpot } from '../../../../select/outline.js'
import { Region } from '../../../../select/region.js'
import { stableSelector } from '../../../../select/stable-selector.js'
import { getAttr } from '../../../../tree/attributes.js'
import { rootOf } from '../../../../tree/children.js'
import { isElement } from '../../../../tree/content.js'
import { groupsOf } from '../../../../tree/counting.js'
import { distinctExprs, lambda, replaced, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { claim, wordsOf } from '../../../plan/names.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { GROUP, linksIn, setAttribute, withReplaced, type Piece } from '../tags.js'
import type { PlannedRule, TagPlan } from './plan.js'
import { headOf } from './runs.js'

const FILLING = ['repeat', 'content', 'replace', 'setAttr']
const LONGEST_SELECTOR = 48
/** The attributes that mark an element. The old site may have a use of its own for the first. */
const MARKS = ['data-part', 'data-creasework-part']
/** What each selector that is yet to be chosen is for. */
const pending = new WeakMap<Expr, PlannedRule & { root: Element | undefined }>()

/** A list of rules, for a whole mock-up or for one of its elements. `PlannedMockUp.settle` chooses its selectors. */
export function rulesOf(rules: readonly PlannedRule[], root?: Element): Expr {
  const groups = groupsOf(rules, (rule) => (rule.isForLikes ? rule : rule.target))
  const items = groups.map((same) => {
    const selector = toExpr('')
    pending.set(selector, { ...same[0]!, root })
    return toExpr([selector, ...same.flatMap(({ steps }) => steps)])
  })
  return toExpr(items)
}

/** The URLs of the links in a planned element that no rule fills. */
export function fixedLinksIn({ tag, rules }: TagPlan): string[] {
  const filling = rules.filter(({ steps }) => FILLING.some((name) => usesOf(toExpr(steps)).has(name)))
  return linksIn(withReplaced(tag, new Map(filling.map(({ target }) => [target, []]))))
}

/** The rules of a mock-up, with their selectors. It defines the templates that they call. `within` finds a part of `layout`. */
export function settledRules(plan: SitePlan, planned: TagPlan, module: string, layout: Expr, within?: string): Expr[] {
  const mockUp = new PlannedMockUp(planned.tag)
  const own = mockUp.settle(rulesOf(planned.rules, within ? planned.tag : undefined)) as Expr & { kind: 'list' }
  for (const { name, tag: root, parameters, rules } of planned.templates) {
    const selector = [within ?? [], mockUp.selectorOf(headOf(root), name)].flat().join(' ')
    const fill = mockUp.settle(lambda(parameters, rulesOf(rules, root)))
    plan.define(name, { module, value: js`template(${layout}, ${selector}, ${fill})` })
  }
  return own.items
}

/** Whether an attribute is one of our marks. */
export function isOurMark(name: string): boolean {
  return MARKS.includes(name)
}

/** A mock-up that is about to be written. It chooses selectors, and marks each element that no plain one finds. */
export class PlannedMockUp {
  private readonly spots = new Map<Element, NodeSpot<Element>>()
  private readonly whole: Region
  private readonly marks: Set<string>

  constructor(top: Element) {
    const tags = new Map<Element, Element>()
    const copy = (piece: Piece): Piece[] => {
      if (!isElement(piece)) return [piece]
      const made = { ...piece, children: piece.children.flatMap(copy) }
      tags.set(made, piece)
      return piece.tagName === GROUP ? made.children : [made]
    }
    this.whole = new Region([outline(rootOf(copy(top)))])
    for (const spot of this.whole.elements) this.spots.set(tags.get(spot.node) ?? spot.node, spot)
    this.marks = new Set(this.whole.elements.flatMap(({ node }) => MARKS.flatMap((name) => getAttr(node, name) ?? [])))
  }

  /** An expression with its selectors chosen. A bare tag that a new design might repeat must match `one` element. */
  settle(expr: Expr): Expr {
    return replaced(expr, (part) => {
      const isRules =
        part.kind === 'list' && part.items.some((item) => item.kind === 'list' && pending.has(item.items[0]!))
      // The links of a menu all come to the same rule.
      if (isRules) return toExpr(distinctExprs(part.items.map((item) => this.settle(item))))
      const { target, name, root, isForLikes } = pending.get(part) ?? {}
      if (!target) return undefined
      if (root && target === headOf(root)) return toExpr(':scope')
      const region = root ? this.regionOf(root) : this.whole
      const forAll = isForLikes && this.selectorOfLikes(target, region)
      if (forAll) return toExpr(forAll)
      const selector = this.selectorOf(target, name!, region)
      return !root && /^(?:h\d|time|p|a|img|div|span)$/.test(selector) ? js`one(${selector})` : toExpr(selector)
    })
  }

  /** A selector for one element. */
  selectorOf(tag: Element, name: string, region: Region = this.whole): string {
    const others = [...this.spots.keys()].filter((each) => each !== tag)
    const isOwnMark = (mark: string): boolean =>
      /^[a-z][\w-]*$/i.test(getAttr(tag, mark) ?? '') &&
      others.every((each) => getAttr(each, mark) !== getAttr(tag, mark))
    let mark = MARKS.find(isOwnMark)
    if (!mark) {
      const found = stableSelector([this.spots.get(tag)!], region)
      if (found && !found.includes(':nth-') && found.length <= LONGEST_SELECTOR) return found
      mark = MARKS.find((each) => getAttr(tag, each) === undefined) ?? MARKS.at(-1)!
      setAttribute(tag, mark, claim(this.marks, [wordsOf(name).join('-') || 'part']))
    }
    return `[${mark}=${getAttr(tag, mark)}]`
  }

  /** A selector for an element and for those that stand as it does, in the other items of its menu. */
  private selectorOfLikes(tag: Element, region: Region): string | undefined {
    const wayTo = (spot: NodeSpot<Element> | undefined, steps: number): unknown[] =>
      steps === 0 || !spot ? [spot] : [spot.node.tagName, ...wayTo(spot.parent as NodeSpot<Element>, steps - 1)]
    for (const steps of [1, 2]) {
      const way = wayTo(this.spots.get(tag), steps)
      const likes = region.elements.filter((spot) => wayTo(spot, steps).every((each, at) => each === way[at]))
      const found = likes.length > 1 && stableSelector(likes, region)
      if (found && !found.includes(':nth-')) return found
    }
    return undefined
  }

  private regionOf(root: Element): Region {
    const ends = [headOf(root), root.tagName === GROUP ? root.children.findLast(isElement)! : root]
    const [head, last] = ends.map((tag) => this.spots.get(headOf(tag))!)
    return RuleScope.of(head!, last!.index - head!.index).region
  }
}
