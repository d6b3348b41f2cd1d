import type { Element, Nodes, Root, RootContent } from 'hast'
import { mayHoldAny, withBodiesParsed } from '../../select/outline.js'
import type { Query } from '../../select/selector.js'
import { childrenOf, rootOf, withChildren, withFoldedChildren } from '../../tree/children.js'
import { isElement } from '../../tree/content.js'
import { foldOf, type Ancestry, type SoughtElements } from '../../tree/fold.js'
import { areLocal, type Place, type Rule, type Rules } from '../step.js'
import { inTurn, ruleRunner, warnAtRule } from './run-rule.js'
import type { Context } from './selector-use.js'

/**
 * Applies rules as `applyRules` does, if no selector and no step of them looks at siblings, and otherwise gives
 * nothing. It needs no outline, so of a body only the elements that may match are made into nodes.
 */
export function applyLocalRules(
  tree: Nodes,
  rules: Rules,
  queries: readonly (Query | undefined)[],
  context: Context,
): Root | undefined {
  const isLocal = (query: Query | undefined, index: number): boolean =>
    !query || Boolean(query.sought && query.upwardTest && query.count !== 'one' && areLocal(rules[index] as Rule, 1))
  if (!queries.every(isLocal)) return undefined
  const root = withBodiesParsed(tree.type === 'root' ? tree : rootOf([tree]))
  return new LocalRules(rules, queries, context).inside(root, undefined)
}

class LocalRules {
  private readonly sought: SoughtElements[]
  private readonly run: ReturnType<typeof ruleRunner>
  /** How many elements have had more than their attributes changed. */
  private reshaped = 0

  constructor(
    private readonly rules: Rules,
    private readonly queries: readonly (Query | undefined)[],
    private readonly context: Context,
  ) {
    this.sought = queries.flatMap((query) => query?.sought ?? [])
    this.run = ruleRunner(rules, queries, context)
  }

  inside<Parent extends Element | Root>(parent: Parent, ancestry: Ancestry | undefined): Parent {
    const { reshaped } = this
    const fold = foldOf(parent)
    const replaced = fold?.replacing(this.sought, ancestry, this.replace)
    if (replaced === undefined) return this.insideUnfolded(parent, ancestry)
    if (replaced === fold) return parent
    // The writer checks what an element was filled with only where it sees the children.
    return this.reshaped === reshaped
      ? withFoldedChildren(parent, replaced)
      : withChildren(parent, replaced.children.map(unfolded))
  }

  private insideUnfolded<Parent extends Element | Root>(parent: Parent, ancestry: Ancestry | undefined): Parent {
    const children = childrenOf(parent)
    let changed: RootContent[] | undefined
    for (let index = 0; index < children.length; index++) {
      const child = children[index]!
      const others = child.type === 'element' ? this.replace({ element: child, parent: ancestry }) : undefined
      if (!others) changed?.push(child)
      else {
        changed ??= children.slice(0, index)
        for (const node of others) changed.push(node)
      }
    }
    return changed ? withChildren(parent, changed) : parent
  }

  private readonly replace = (ancestry: Ancestry): RootContent[] | undefined => {
    const { element } = ancestry
    const { queries } = this
    const isLeaf = !foldOf(element) && !childrenOf(element).some(isElement)
    const inner = !isLeaf && mayHoldAny(element, this.sought) ? this.inside(element, ancestry) : element
    let hits: number[] | undefined
    for (let index = 0; index < queries.length; index++)
      if (queries[index]?.upwardTest!(ancestry)) hits = hits ? [...hits, index] : [index]
    if (!hits) return inner === element ? undefined : [inner]
    const made = inTurn(inner, hits, (input, index) => this.run(input, index, this.placeOf(element, index)))
    if (made.length !== 1 || !hasShapeOf(made[0]!, inner)) this.reshaped++
    return made as RootContent[]
  }

  /** All that a local step may ask of its place. */
  private placeOf(original: Element, index: number): Place {
    const warn: Place['warn'] = (reason, hint) =>
      warnAtRule(this.rules[index] as Rule, index, this.context, reason, hint)
    return { original, isStrict: false, warn } as Place
  }
}

function hasShapeOf(node: Nodes, element: Element): boolean {
  if (node.type !== 'element' || node.tagName !== element.tagName) return false
  const fold = foldOf(element)
  return fold ? foldOf(node) === fold : childrenOf(node) === childrenOf(element)
}

/** A node with real children all the way down to what has been replaced in it. */
function unfolded(node: RootContent): RootContent {
  const isOnTheWay = node.type === 'element' && foldOf(node) && !Object.isFrozen(node)
  return isOnTheWay ? withChildren(node, node.children.map(unfolded)) : node
}
