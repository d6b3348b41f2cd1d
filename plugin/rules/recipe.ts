/**
 * All that decides what a built-in step does: its kind, then its plain values. Two steps of one recipe make the same of
 * an element, and do nothing else. A step that calls a function, inserts a node or may warn has none.
 */
export type Recipe = readonly unknown[]

/** What a step keeps. One that holds other steps works its recipe out when asked, which few ever are. */
export type RecipeSource = Recipe | (() => Recipe | undefined) | undefined

/** Where a step keeps it. */
export const RECIPE: unique symbol = Symbol('recipe')

/** The recipe of a step that runs others in turn. */
export function recipeOfSteps(steps: readonly unknown[]): Recipe | undefined {
  const recipe: unknown[] = ['steps']
  return addSteps(steps, 0, recipe) ? recipe : undefined
}

/** The recipe of some rules, as they are now. Malformed ones have none. */
export function recipeOfRules(rules: unknown): Recipe | undefined {
  if (!Array.isArray(rules)) return undefined
  const recipe: unknown[] = ['rules']
  for (const rule of rules) {
    if (!rule) continue
    if (!Array.isArray(rule)) return undefined
    recipe.push(rule[0])
    if (!addSteps(rule, 1, recipe)) return undefined
  }
  return recipe
}

/** Whether two recipes are known, and the same. */
export function isSameRecipe(one: Recipe | undefined, other: Recipe | undefined): boolean {
  if (!one || one.length !== other?.length) return false
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false
  return true
}

/** Each step's recipe goes after its length, and 0 ends the list, so that no two lists read the same. */
function addSteps(steps: readonly unknown[], from: number, recipe: unknown[]): boolean {
  for (let index = from; index < steps.length; index++) {
    if (!steps[index]) continue
    const source = (steps[index] as { [RECIPE]?: RecipeSource })[RECIPE]
    const own = typeof source === 'function' ? source() : source
    if (!own) return false
    recipe.push(own.length)
    for (let at = 0; at < own.length; at++) recipe.push(own[at])
  }
  recipe.push(0)
  return true
}
