import type { Element, RootContent } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import type { Selector } from '../../select/selector.js'
import { isElement, isSequence, type Content, type Item } from '../../tree/content.js'
import { withData } from '../../tree/origin.js'
import {
  areLocal,
  checkSteps,
  defineStep,
  elementStep,
  runSteps,
  type Falsy,
  type Nest,
  type Place,
  type Rules,
  type Step,
  type Transformer,
} from '../step.js'
import { transform } from '../template.js'

declare module 'hast' {
  interface ElementData {
    /** The file of the entry that this copy of a sample shows. Relative URLs from its data resolve there. */
    entryFile?: string | undefined
  }
}

/** Options of `repeat`. */
interface RepeatOptions<Each, Known extends string = never> {
  /** The following siblings that match this count as part of each sample. */
  including?: Selector<Known> | undefined
  /** Gives an item's children, whose copies go where the sample has one of its own tag inside it. */
  children?: ((item: Each) => Iterable<Each> | Falsy) | undefined
}

// Writing a page takes stack for each level, and a browser flattens what is deeper than 512 elements.
const MOST_LEVELS = 250

/** Copies the first of the matching siblings once per item, with rules applied inside, and drops the other samples. */
export function repeat<Each, Known extends string = never>(
  items: Iterable<Each> | null | undefined,
  rules: (item: Each, index: number) => Rules<NoInfer<Known>>,
  options: RepeatOptions<NoInfer<Each>, NoInfer<Known>> = {},
): Transformer<Known> {
  noteUnknownOptions('repeat()', options, ['including', 'children'])
  const { including, children } = options
  const list = listOf(items)
  if (typeof rules !== 'function') {
    throw new CreaseworkError(`repeat() needs a function from an item to its rules, not ${describe(rules)}`)
  }
  if (children !== undefined) {
    if (typeof children !== 'function') {
      const hint = 'Write { children: (item) => item.children }.'
      throw new CreaseworkError(`The \`children\` of repeat() must be a function, not ${describe(children)}`, { hint })
    }
    return placedStep((sample, place) => {
      const nest = place.nest(sample, including)
      if (nest === 'inner') return sample
      return nest === 'spare' ? null : nestedCopies(list, rules, children, nest)
    })
  }
  return placedStep((sample, place) => {
    const { following, gap } = place.take(including)
    if (place.index > 0) return null
    const apply = place.enter([...sample, ...following])
    return list.map((item, index) => [index > 0 && gap, heldBy(item, apply(rules(item, index)))])
  })
}

/** Applies rules inside each element. */
export function within<Known extends string = never>(rules: Rules<NoInfer<Known>>): Transformer<Known> {
  return placedStep((items, place) => place.enter(items)(rules))
}

/** Runs one step or the other. The condition is a value, or a function of each element. */
export function when<Known extends string = never>(
  condition: ((element: Element) => unknown) | object | string | number | bigint | boolean | null | undefined,
  step: Step<NoInfer<Known>> | Falsy,
  otherwise?: Step<NoInfer<Known>> | Falsy,
): Transformer<Known> {
  checkSteps([step, otherwise])
  const isLocal = areLocal([step, otherwise])
  if (typeof condition !== 'function')
    return defineStep((items, place) => runSteps(items, [condition ? step : otherwise], place), isLocal)
  return elementStep((element, place) => runSteps([element], [condition(element) ? step : otherwise], place), isLocal)
}

/** A step that needs a place. In a pipeline, which has none, its input is taken as a layout of its own. */
function placedStep(run: (items: Item[], place: Place) => Content): Transformer {
  const step: Transformer = defineStep(
    (items, place) => (place ? run(items, place) : transform(items, [[':scope', step]]).children),
    false,
  )
  return step
}

function nestedCopies<Each>(
  top: readonly Each[],
  rulesOf: (item: Each, index: number) => Rules,
  childrenOf: (item: Each) => Iterable<Each> | Falsy,
  { gap, innerGap, apply }: Nest,
): RootContent[] {
  const ancestors: Each[] = []
  const copiesBelow = (item: Each): RootContent[] | undefined => {
    const given = childrenOf(item) || undefined
    const children = Array.isArray(given) ? (given as Each[]) : listOf(given, 'from `children`')
    if (children.length === 0) return undefined
    checkDescent(item, ancestors)
    ancestors.push(item)
    const nodes = copiesOf(children, innerGap)
    ancestors.pop()
    return nodes
  }
  const copiesOf = (items: readonly Each[], between: readonly RootContent[]): RootContent[] => {
    const nodes: RootContent[] = []
    for (let index = 0; index < items.length; index++) {
      const item = items[index]!
      if (index > 0) for (const node of between) nodes.push(node)
      // The rules are asked for first, so that their function meets the items in reading order.
      for (const node of heldBy(item, apply(rulesOf(item, index), copiesBelow(item)))) nodes.push(node)
    }
    return nodes
  }
  return copiesOf(top, gap)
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

function listOf<Each>(items: Iterable<Each> | null | undefined, source?: string): Each[] {
  if (items === null || items === undefined) return []
  // Front matter often has one word where other posts have a list.
  if (typeof items === 'string' || typeof items === 'number') return items === '' ? [] : [items as Each]
  if (isSequence(items)) return [...items]
  const hint =
    (items as unknown) instanceof Promise
      ? 'Write `await` before it.'
      : 'For the fields of an object, pass Object.entries(object).'
  if (!source) throw new CreaseworkError(`repeat() needs a list, not ${describe(items)}`, { hint })
  throw new CreaseworkError(`repeat() needs a list ${source}, not ${describe(items)}`, { code: 'content' })
}

function heldBy(item: unknown, nodes: RootContent[]): RootContent[] {
  const { file, body } = (item ?? {}) as { file?: unknown; body?: unknown }
  if (typeof file !== 'string' || !body) return nodes
  return nodes.map((node) => (isElement(node) && !Object.isFrozen(node) ? withData(node, { entryFile: file }) : node))
}
