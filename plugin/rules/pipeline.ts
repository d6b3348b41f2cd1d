import { toItems, type Content, type Item } from '../tree/content.js'
import { recipeOfSteps } from './recipe.js'
import { areLocal, checkSteps, defineStep, runSteps, type Falsy, type Step, type Transformer } from './step.js'

/** Runs steps now, left to right, and returns a flat array. */
export function pipe(input: Content, ...steps: (Step | Falsy)[]): Item[] {
  checkSteps(steps)
  return runSteps(toItems(input), steps)
}

/** One step that runs steps on the whole sequence. */
export function chain<Known extends string = never>(...steps: (Step<NoInfer<Known>> | Falsy)[]): Transformer<Known> {
  checkSteps(steps)
  return defineStep(
    (items, place) => runSteps(items, steps, place),
    () => recipeOfSteps(steps),
    areLocal(steps),
  )
}

/** One step that runs steps on each item alone. */
export function each<Known extends string = never>(...steps: (Step<NoInfer<Known>> | Falsy)[]): Transformer<Known> {
  checkSteps(steps)
  return defineStep((items, place) => items.map((item) => runSteps([item], steps, place)), undefined, areLocal(steps))
}
