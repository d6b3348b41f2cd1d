import type { Nodes, Root } from 'hast'
import { captureCallSite, userFrames, type CallSite } from '../report/call-site.js'
import { CreaseworkError, describe } from '../report/error.js'
import { outermost, outline } from '../select/outline.js'
import { Region } from '../select/region.js'
import { outlineFor, type Query, type Selector } from '../select/selector.js'
import { freeze, rootOf } from '../tree/children.js'
import { isNode, toNodes, type Content } from '../tree/content.js'
import { Markup } from '../tree/markup.js'
import { applyRules, queriesOf, queryAt } from './apply/apply-rules.js'
import { deadSelector } from './apply/dead-selector.js'
import { applyLocalRules } from './apply/local-rules.js'
import { locateRule, type Context } from './apply/locate-rule.js'
import { Scope } from './apply/scope.js'
import type { Rules } from './step.js'

/** A mock-up as a tree. `Known` are its ids and classes, which an editor offers in its rules. */
export type Layout<Known extends string = never> = Root & { readonly '~selectors'?: Known }

/** What a template may be made from. */
export type LayoutLike<Known extends string = never> =
  Layout<Known> | Exclude<Content, string | number | boolean | null | undefined>

/** Rules, or a model function that makes them from its arguments. */
type Model<Arguments extends unknown[], Known extends string = never> =
  Rules<Known> | ((...args: Arguments) => Rules<Known>)

const fragments = new WeakMap<Scope, Map<Query, Scope>>()

/** A function that applies rules to a layout. A selector that matches nothing is an error. */
export function template<Arguments extends unknown[] = [], Known extends string = never>(
  layout: LayoutLike<Known>,
  model?: Model<Arguments, NoInfer<Known>>,
): (...args: Arguments) => Root
/** The same, for only the fragment of the layout that a selector matches. */
export function template<Arguments extends unknown[] = [], Known extends string = never>(
  layout: LayoutLike<Known>,
  selector: Selector<NoInfer<Known>>,
  model?: Model<Arguments, NoInfer<Known>>,
): (...args: Arguments) => Root
export function template(layout: LayoutLike, second?: unknown, third?: unknown): (...args: unknown[]) => Root {
  const hasSelector =
    third !== undefined || (second !== undefined && typeof second !== 'function' && !Array.isArray(second))
  const model = (hasSelector ? third : second) ?? []
  return compileTemplate(layout, hasSelector ? second : undefined, model as Model<unknown[]>, captureCallSite())
}

/** Applies rules to content of unknown shape, such as a post's body. A selector may match nothing. */
export function transform(content: Content, rules: Rules): Root {
  return transformAt(content, rules, captureCallSite())
}

/** `transform`, for a caller whose errors belong at another line. */
export function transformAt(content: Content, rules: Rules, callSite: CallSite): Root {
  const context = { callSite, isStrict: false }
  const queries = queriesOf(rules, context)
  const tree = toTree(content)
  // A parsed tree may be given again, and then its whole outline and its matches are at hand.
  const isKept = tree === content && Object.isFrozen(tree)
  const local = isKept ? undefined : applyLocalRules(tree, rules, queries, context)
  if (local) return rootOf([...local.children])
  const scope = isKept ? Scope.of(outline(tree)) : new Scope(new Region([outlineFor(tree, queries)]))
  return rootOf(toNodes(applyRules(scope, rules, context, queries)))
}

/** `template`, for a caller whose errors belong at another line. */
export function compileTemplate<Arguments extends unknown[]>(
  layout: LayoutLike,
  selector: unknown,
  model: Model<Arguments>,
  callSite: CallSite,
): (...args: Arguments) => Root {
  if (typeof layout !== 'object' || layout === null) {
    throw new CreaseworkError(`A layout must be a tree, not ${describe(layout)}`, {
      at: userFrames(callSite)[0],
      hint: "Write `import layout from '../layouts/page.html'`, or use readLayout(file) or parseHtml(markup).",
    })
  }
  const context = { callSite, isStrict: true }
  const whole = Scope.of(outline(freeze(toTree(layout))))
  const scope = selector === undefined ? whole : fragmentOf(whole, selector, context)
  return (...args) => {
    if (scope.roots.length === 0) return rootOf([])
    return rootOf(toNodes(applyRules(scope, typeof model === 'function' ? model(...args) : model, context)))
  }
}

/** Content as one node. */
export function toTree(content: Content): Nodes {
  if (content instanceof Markup) return content.parse()
  return isNode(content) ? content : rootOf(toNodes(content))
}

function fragmentOf(whole: Scope, selector: unknown, context: Context): Scope {
  const query = queryAt([selector], 0, context)
  const known = fragments.get(whole) ?? new Map<Query, Scope>()
  fragments.set(whole, known)
  if (!known.has(query)) {
    const roots = outermost(whole.matches(query))
    if (roots.length === 0 && !query.isOptional)
      throw deadSelector(query, whole.region, locateRule([selector], context))
    known.set(query, new Scope(new Region(roots)))
  }
  return known.get(query)!
}
