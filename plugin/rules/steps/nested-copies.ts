import type { RootContent } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { currentHost } from '../../report/host.js'
import { isSequence } from '../../tree/content.js'
import { mayShareInstead, share } from '../../tree/shared.js'
import { isSameRecipe, recipeOfRules, type Recipe } from '../recipe.js'
import type { Falsy, Nest, Rules } from '../step.js'
import { entryFileOf, heldBy } from './repeat-items.js'

/** An item's copy of the sample, and all that it was made from. */
interface Copy {
  recipe: Recipe | undefined
  entryFile: string | undefined
  children: readonly Copy[]
  nodes: RootContent[]
  isShared: boolean
}

// Writing a page takes stack for each level, and a browser flattens what is deeper than 512 elements.
const MOST_LEVELS = 250
const NONE: readonly Copy[] = []
const lastCopies = new WeakMap<object, readonly Copy[]>()

/**
 * Makes the copies of a nested `repeat`. A sidebar is nearly the same on every page, so where an item's rules and
 * children come out as they did the last time, its copy is the one that was made then.
 */
export class NestedCopies<Each> {
  private readonly ancestors: Each[] = []
  private readonly key: object | undefined

  constructor(
    private readonly rulesOf: (item: Each, index: number) => Rules,
    private readonly childrenOf: (item: Each) => Iterable<Each> | Falsy,
    private readonly nest: Nest,
  ) {
    // The inspector must see each rule run.
    this.key = currentHost().ruleObserver ? undefined : nest.key
  }

  /** The nodes for the items at the top. */
  of(items: readonly Each[]): RootContent[] {
    const { key, nest } = this
    const copies = this.copiesOf(items, (key && lastCopies.get(key)) ?? NONE)
    if (key) lastCopies.set(key, copies)
    return nodesOf(copies, nest.gap)
  }

  /** It gives `last` itself if nothing differs. */
  private copiesOf(items: readonly Each[], last: readonly Copy[]): readonly Copy[] {
    let changed: Copy[] | undefined = items.length === last.length ? undefined : []
    for (let index = 0; index < items.length; index++) {
      const copy = this.copyOf(items[index]!, index, last[index])
      if (copy !== last[index]) changed ??= last.slice(0, index)
      changed?.push(copy)
    }
    return changed ?? last
  }

  private copyOf(item: Each, index: number, last: Copy | undefined): Copy {
    const { rulesOf, nest } = this
    // The rules are asked for first, so that their function meets the items in reading order.
    const rules = rulesOf(item, index)
    const children = this.copiesBelow(item, last?.children ?? NONE)
    const entryFile = entryFileOf(item)
    const recipe = this.key && nest.isAsWritten ? recipeOfRules(rules) : undefined
    const isAlike = children === last?.children && entryFile === last.entryFile
    if (isAlike && isSameRecipe(recipe, last.recipe)) return reused(last)
    const nodes = heldBy(item, nest.apply(rules, children.length > 0 ? nodesOf(children, nest.innerGap) : undefined))
    // A function of the user's must run, but what it made need not be written again.
    if (isAlike && !recipe && mayShareInstead(nodes, last.nodes)) return reused(last)
    return { recipe, entryFile, children, nodes, isShared: false }
  }

  private copiesBelow(item: Each, last: readonly Copy[]): readonly Copy[] {
    const { childrenOf, ancestors } = this
    const children = listOfChildren(childrenOf(item))
    if (children.length === 0) return NONE
    checkDescent(item, ancestors)
    ancestors.push(item)
    const copies = this.copiesOf(children, last)
    ancestors.pop()
    return copies
  }
}

function reused(copy: Copy): Copy {
  if (!copy.isShared) share(copy.nodes)
  copy.isShared = true
  return copy
}

function listOfChildren<Each>(given: Iterable<Each> | Falsy): readonly Each[] {
  if (Array.isArray(given)) return given as Each[]
  if (!given) return []
  if (isSequence(given)) return [...given]
  throw new CreaseworkError(`repeat() needs a list from \`children\`, not ${describe(given)}`, { code: 'content' })
}

function nodesOf(copies: readonly Copy[], gap: readonly RootContent[]): RootContent[] {
  const nodes: RootContent[] = []
  for (let index = 0; index < copies.length; index++) {
    if (index > 0) for (const node of gap) nodes.push(node)
    for (const node of copies[index]!.nodes) nodes.push(node)
  }
  return nodes
}

function checkDescent(item: unknown, ancestors: readonly unknown[]): void {
  const isCircle = ancestors.includes(item)
  if (!isCircle && ancestors.length < MOST_LEVELS) return
  const { title, name, id, url } = Object(item) as Record<string, unknown>
  const label = [title, name, id, url].find((each) => typeof each === 'string')
  const reason = isCircle
    ? `go round in a circle: ${label ? JSON.stringify(label) : describe(item)} is inside itself`
    : `nest more than ${MOST_LEVELS} levels deep`
  throw new CreaseworkError(`The \`children\` of repeat() ${reason}`, {
    hint: 'It must give only the items below the one that it is given.',
    code: 'content',
  })
}
