import { toItems, type Content, type Item } from '../tree/content.js'
import { recipeOfSteps } from './recipe.js'
import { areLocal, checkSteps, defineStep, runSteps, type Falsy, type Step, type Transformer } from './step.js'

/**
 * Runs steps now, left to right, and returns a flat array.
 * @example toHtml(pipe(html('<p>Hi</p>'), at('p'), text(), wrap('b'))) // → '<b>Hi</b>'
 */
export function pipe(input: Content, ...steps: (Step | Falsy)[]): Item[] {
  checkSteps(steps)
  return runSteps(toItems(input), steps)
}

/**
 * Joins steps into one, which runs them on its whole input.
 * @example
 * const link = chain(setAttr('href', '/'), content('Home'))
 * toHtml(transform(html('<a>Sample</a>'), [['a', link]])) // → '<a href="/">Home</a>'
 */
export function chain<Known extends string = never>(...steps: (Step<NoInfer<Known>> | Falsy)[]): Transformer<Known> {
  checkSteps(steps)
  return defineStep(
    (items, place) => runSteps(items, steps, place),
    () => recipeOfSteps(steps),
    areLocal(steps),
  )
}

/**
 * Joins steps into one, which runs them on one item at a time.
 * @example toHtml(pipe(['a', 'b'], each(wrap('li')))) // → '<li>a</li><li>b</li>'
 */
export function each<Known extends string = never>(...steps: (Step<NoInfer<Known>> | Falsy)[]): Transformer<Known> {
  checkSteps(steps)
  return defineStep((items, place) => items.map((item) => runSteps([item], steps, place)), undefined, areLocal(steps))
}
