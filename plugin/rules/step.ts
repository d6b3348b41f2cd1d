import type { Element, RootContent } from 'hast'
import { captureCallSite, type CallSite } from '../report/call-site.js'
import { CreaseworkError, describe } from '../report/error.js'
import { currentHost, TRACED_STEPS } from '../report/host.js'
import type { Selector } from '../select/selector.js'
import { isElement, isNode, isSequence, toItems, type Content, type Item } from '../tree/content.js'
import { RECIPE, type RecipeSource } from './recipe.js'

/** What does nothing where a step or a rule is expected, so that `condition && step` works. */
export type Falsy = false | null | undefined | 0 | ''

/**
 * A function from a flat array of items to content. In a rule it also gets the place of the matched element.
 * @example const first: Step = (items) => items[0]
 */
export type Step<Known extends string = never> = ((items: Item[], place?: Place) => Content) & Offers<Known>

/**
 * A built-in step. It may also be called by itself, on one item or many.
 * @example
 * const hide: Transformer = setAttr('hidden', true)
 * toHtml(hide(h('p'))) // → '<p hidden></p>'
 */
export type Transformer<Known extends string = never> = ((input: Content, place?: Place) => Item[]) & Offers<Known>

/** Carries a layout's selectors to the rules inside a step, for the editor. It does not exist at run time. */
interface Offers<Known extends string> {
  '~selectors'?(known: Known): void
}

/**
 * A selector, and the steps to run on each element that it matches.
 * @example const title: Rule = ['h1', content('Crane'), addClass('big')]
 */
export type Rule<Known extends string = never> = readonly [Selector<Known>, ...(Step<Known> | Falsy)[]]

/**
 * A list of rules. A falsy one is skipped.
 * @example const rules = (isDraft: boolean): Rules => [['h1', content('Crane')], isDraft && ['h1', addClass('draft')]]
 */
export type Rules<Known extends string = never> = readonly (Rule<Known> | Falsy)[]

/**
 * Where a rule matched. `within` and a flat `repeat` are written with this alone.
 * @example const count: Step = (items, place?: Place) => setAttr('data-index', place?.index)(items)
 */
export interface Place {
  /** The element as the layout has it. */
  readonly original: Element
  /** Its rank among the siblings that the rule matches, from 0, and their number. */
  readonly index: number
  readonly count: number
  /** Every element of the layout that the rule matches. */
  readonly matches: readonly Element[]
  /** Whether a selector that matches nothing is an error here. */
  readonly isStrict: boolean
  /** Gives a function that applies rules inside the items, with selectors matched in the layout's element. */
  enter(items: readonly Item[]): (rules: Rules) => RootContent[]
  /** Takes out of the parent the following siblings that match, and the space up to the rule's next sibling. */
  take(including?: Selector): { following: RootContent[]; gap: RootContent[] }
  /**
   * @internal `take` and `enter` in one, for samples that nest. Only one of a list's samples is copied: the others are
   * spare, and those inside them are theirs to deal with.
   */
  nest(items: readonly Item[], including?: Selector): Nest | 'inner' | 'spare'
  /** Reports a problem at the rule's line, once. */
  warn(reason: string, hint?: string): void
}

/** A sample that has a place for copies of itself. */
export interface Nest {
  /** The same object on every page, in a template. */
  key: object | undefined
  /** Whether the sample is the mock-up's own, unchanged, so that the same rules give the same copy. */
  isAsWritten: boolean
  /** The space between two copies, at the top and further down. */
  gap: readonly RootContent[]
  innerGap: readonly RootContent[]
  /** A copy with rules applied, and with the children's copies in it if there are any. */
  apply(rules: Rules, children: readonly RootContent[] | undefined): RootContent[]
}

const callSites = new WeakMap<object, CallSite>()
const IS_LOCAL = Symbol('is local')

/** Makes a step that takes any input and returns a flat array. It is local unless said otherwise. */
export function defineStep(
  run: (items: Item[], place: Place | undefined) => Content,
  recipe?: RecipeSource,
  isLocal = true,
): Transformer {
  return builtIn((input, place) => runAnywhere(run, input, place), isLocal, recipe)
}

/** Whether steps need nothing of their place but their own element. Of a user's function, that cannot be known. */
export function areLocal(steps: readonly unknown[], from = 0): boolean {
  for (let index = from; index < steps.length; index++)
    if (steps[index] && !(steps[index] as { [IS_LOCAL]?: boolean })[IS_LOCAL]) return false
  return true
}

/** Makes a step that maps each element, those at the top of a root too, and passes the other items on. */
export function elementStep(
  map: (element: Element, place: Place | undefined) => Content,
  recipe?: RecipeSource,
  isLocal = true,
): Transformer {
  const step: Transformer = (input, place) => {
    // Nearly every call of a build is one element in a rule.
    const only = typeof place === 'object' && Array.isArray(input) && input.length === 1 ? input[0] : undefined
    if (isElement(only)) return toRuleItems(map(only, place))
    return runAnywhere(
      (items, at) => withoutRoots(items).map((item) => (isElement(item) ? map(item, at) : item)),
      input,
      place,
    )
  }
  return builtIn(step, isLocal, recipe)
}

/** The items, with each root replaced by its children. */
export function withoutRoots(items: Item[]): Item[] {
  return items.some(isRoot) ? items.flatMap((item): Item[] => (isRoot(item) ? item.children : [item])) : items
}

/** Runs steps left to right, each on the flattened result of the last. */
export function runSteps(items: Item[], steps: readonly unknown[], place?: Place, from = 0): Item[] {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index] as Step | Falsy
    if (step) items = place ? toRuleItems(step(items, place)) : toItems(step(items))
  }
  return items
}

/** The error for the first value in a list that is no step, if there is one. */
export function findNonStep(steps: readonly unknown[], from = 0): { reason: string; hint: string } | undefined {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index]
    if (!step || typeof step === 'function') continue
    const hint = Array.isArray(step)
      ? 'Spread a list of steps with `...`, or put nested rules in within([…]).'
      : 'To put a value in the element, write content(value).'
    return { reason: `A step must be a function, not ${describe(step)}`, hint }
  }
  return undefined
}

/** Refuses a list that holds something other than steps. */
export function checkSteps(steps: readonly unknown[]): void {
  const fault = findNonStep(steps)
  if (fault) throw new CreaseworkError(fault.reason, { hint: fault.hint })
}

/** Reports a problem at a rule's line, or in a pipeline, which has no place, at the caller's. */
export function warnAt(place: Place | undefined, reason: string, hint: string): void {
  if (place) place.warn(reason, hint)
  else currentHost().warn(new CreaseworkError(reason, { hint, code: 'rule' }))
}

/** Where a built-in step was made, if that was recorded. */
export function callSiteOf(step: unknown): CallSite | undefined {
  return typeof step === 'function' ? callSites.get(step) : undefined
}

/** Starts afresh, for a new view or after an edit: the next steps are traced, and rules are located anew. */
export function startTracing(count: number = TRACED_STEPS): void {
  const { tracing } = currentHost()
  tracing.places.clear()
  for (const watch of tracing.watches.values()) watch.looks = 0
  tracing.stepsLeft = count
}

function isRoot(item: unknown): item is Extract<Item, { type: 'root' }> {
  return (item as { type?: string } | undefined)?.type === 'root'
}

function builtIn(
  step: Transformer & { [IS_LOCAL]?: boolean; [RECIPE]?: RecipeSource },
  isLocal: boolean,
  recipe: RecipeSource,
): Transformer {
  step[IS_LOCAL] = isLocal
  step[RECIPE] = recipe
  const { tracing, auditor } = currentHost()
  // A selector is rewritten only where it is certain which rule it is.
  if (tracing.stepsLeft > 0 || auditor) {
    tracing.stepsLeft--
    callSites.set(step, captureCallSite())
  }
  return step
}

function runAnywhere(run: Parameters<typeof defineStep>[0], input: Content, place: Place | undefined): Item[] {
  // `list.map(step)` passes an index.
  if (typeof place !== 'object') return toItems(run(toItems(input), undefined))
  return toRuleItems(run(Array.isArray(input) ? (input as Item[]) : toRuleItems(input), place))
}

/** In a rule, unlike a pipeline, `false` is nothing and a body stays unparsed. */
function toRuleItems(result: unknown): Item[] {
  if (isElement(result)) return [result]
  if (Array.isArray(result) && result.length === 1 && isElement(result[0])) return result as Item[]
  return addRuleItems(result, [])
}

function addRuleItems(result: unknown, items: Item[]): Item[] {
  if (result === null || result === undefined || result === false || result === '') return items
  if (Array.isArray(result)) for (let index = 0; index < result.length; index++) addRuleItems(result[index], items)
  else if (isRoot(result)) addRuleItems(result.children, items)
  else if (isNode(result)) items.push(result)
  else if (isSequence(result)) addRuleItems([...result], items)
  else toItems(result, items)
  return items
}
