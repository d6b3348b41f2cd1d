import type { Element } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import type { Selector } from '../../select/selector.js'
import type { Content, Item } from '../../tree/content.js'
import { chain } from '../pipeline.js'
import { recipeOfRules, type RecipeSource } from '../recipe.js'
import {
  areLocal,
  checkSteps,
  defineStep,
  elementStep,
  runSteps,
  type Falsy,
  type Place,
  type Rules,
  type Step,
  type Transformer,
} from '../step.js'
import { transform } from '../template.js'
import { NestedCopies } from './nested-copies.js'
import { heldBy, listOf } from './repeat-items.js'

/** Options of `repeat`. */
interface RepeatOptions<Each, Known extends string = never> {
  /** The following siblings that match this count as part of each sample. */
  including?: Selector<Known> | undefined
  /** Gives an item's children, whose copies go where the sample has one of its own tag inside it. */
  children?: ((item: Each) => Iterable<Each> | Falsy) | undefined
}

/**
 * Copies the first of the matching siblings for each item, fills each copy by rules, and removes the other samples.
 * @example
 * const names = repeat(['Crane', 'Boat'], (name) => [[':scope', content(name)]])
 * toHtml(transform(html('<li>Sample</li>'), [['li', names]])) // → '<li>Crane</li><li>Boat</li>'
 */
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
      return nest === 'spare' ? null : new NestedCopies(rules, children, nest).of(list)
    })
  }
  return placedStep((sample, place) => {
    const { following, gap } = place.take(including)
    if (place.index > 0) return null
    const apply = place.enter([...sample, ...following])
    return list.map((item, index) => [index > 0 && gap, heldBy(item, apply(rules(item, index)))])
  })
}

/**
 * Applies rules to each element and what it holds.
 * @example
 * toHtml(transform(html('<p><b>A</b></p><b>B</b>'), [['p', within([['b', remove()]])]])) // → '<p></p><b>B</b>'
 */
export function within<Known extends string = never>(rules: Rules<NoInfer<Known>>): Transformer<Known> {
  return placedStep(
    (items, place) => place.enter(items)(rules),
    () => recipeOfRules(rules),
  )
}

/**
 * Runs one step or the other. The condition is a value, or a function of each element.
 * @example
 * const dropIfEmpty = when((p) => textOf(p) === '', remove())
 * toHtml(transform(html('<p>Hi</p><p></p>'), [['p', dropIfEmpty]])) // → '<p>Hi</p>'
 */
export function when<Known extends string = never>(
  condition: ((element: Element) => unknown) | object | string | number | bigint | boolean | null | undefined,
  step: Step<NoInfer<Known>> | Falsy,
  otherwise?: Step<NoInfer<Known>> | Falsy,
): Transformer<Known> {
  checkSteps([step, otherwise])
  if (typeof condition !== 'function') return chain(condition ? step : otherwise)
  const run = (element: Element, place?: Place): Content =>
    runSteps([element], [condition(element) ? step : otherwise], place)
  return elementStep(run, undefined, areLocal([step, otherwise]))
}

/** A step that needs a place. In a pipeline, which has none, its input is taken as a layout of its own. */
function placedStep(run: (items: Item[], place: Place) => Content, recipe?: RecipeSource): Transformer {
  const step: Transformer = defineStep(
    (items, place) => (place ? run(items, place) : transform(items, [[':scope', step]]).children),
    recipe,
    false,
  )
  return step
}
