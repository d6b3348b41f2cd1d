import type { Nodes, Root } from 'hast'
import { captureCallSite, userFrames, type CallSite } from '../report/call-site.js'
import { CreaseworkError, describe } from '../report/error.js'
import { currentHost } from '../report/host.js'
import { outermost, outline } from '../select/outline.js'
import { Region } from '../select/region.js'
import { outlineFor, type Query, type Selector } from '../select/selector.js'
import { freeze, rootOf } from '../tree/children.js'
import { isNode, toNodes, type Content } from '../tree/content.js'
import { getOrMake } from '../tree/get-or-make.js'
import { Markup } from '../tree/markup.js'
import { lineageOf } from '../tree/origin.js'
import { applyRules, queriesOf, queryAt } from './apply/apply-rules.js'
import { applyLocalRules } from './apply/local-rules.js'
import { RuleScope } from './apply/scope.js'
import { checkedQuery } from './apply/selector-errors.js'
import type { Context } from './apply/selector-use.js'
import { judgeFills } from './findings/sample-twins.js'
import { reportDeadMembersOf } from './findings/watch-rule.js'
import type { Rule, Rules } from './step.js'

/**
 * A mock-up as a tree: what importing an `.html` file gives. An editor offers its ids and classes in its rules.
 * @example const heading = (layout: Layout) => template(layout, 'h1')
 */
export type Layout<Known extends string = never> = Root & { '~selectors'?(known: Known): void }

/** What a template may be made from. */
export type LayoutLike<Known extends string = never> =
  Layout<Known> | Exclude<Content, string | number | boolean | null | undefined>

/** Rules, or a model function that makes them from its arguments. */
type Model<Arguments extends unknown[], Known extends string = never> =
  Rules<Known> | ((...args: Arguments) => Rules<Known>)

const fragments = new WeakMap<RuleScope, Map<Query, RuleScope>>()

/**
 * Binds rules to a mock-up, and gives a function that fills it. A selector that matches nothing is an error.
 * @example
 * const card = template(parseHtml('<b>Name</b>'), (name: string) => [['b', content(name)]])
 * toHtml(card('Crane')) // → '<b>Crane</b>'
 */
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

/**
 * Applies rules to content of unknown shape, such as a post's body. A selector may match nothing.
 * @example
 * toHtml(transform(html('<p>Hi</p>'), [['p', addClass('big')], ['img', remove()]])) // → '<p class="big">Hi</p>'
 */
export function transform(content: Content, rules: Rules): Root {
  return transformAt(content, rules, captureCallSite())
}

/** `transform`, for a caller whose errors belong at another line. */
export function transformAt(content: Content, rules: Rules, callSite: CallSite): Root {
  const context = { callSite, isStrict: false }
  const queries = queriesOf(rules, context)
  const tree = toTree(content)
  const { auditor } = currentHost()
  if (auditor) {
    const region = new Region([outline(tree)])
    queries.forEach(
      (query, index) => query && auditor.revise({ rule: rules[index] as Rule, index, context, query, region }),
    )
  }
  // A parsed tree may be given again, and then its whole outline and its matches are at hand.
  const isKept = tree === content && Object.isFrozen(tree)
  const local = isKept ? undefined : applyLocalRules(tree, rules, queries, context)
  if (local) return rootOf([...local.children])
  const scope = isKept ? RuleScope.of(outline(tree)) : new RuleScope(new Region([outlineFor(tree, queries)]))
  return rootOf(toNodes(applyRules(scope, rules, context, queries)))
}

/** `template`, for a caller whose errors belong at another line. */
export function compileTemplate<Arguments extends unknown[]>(
  layout: LayoutLike,
  selector: unknown,
  model: Model<Arguments>,
  callSite: CallSite,
): (...args: Arguments) => Root {
  const context = { callSite, isStrict: true }
  const whole = scopeOf(layout, callSite)
  const scope = selector === undefined ? whole : fragmentOf(whole, selector, context)
  return (...args) => {
    if (scope.roots.length === 0) return rootOf([])
    const nodes = toNodes(applyRules(scope, typeof model === 'function' ? model(...args) : model, context))
    judgeFills(callSite, nodes)
    return rootOf(nodes)
  }
}

/** Like a template of a fragment, but it gives what has become of each of the fragment's elements. */
export function compileParts(layout: LayoutLike, query: Query, rules: Rules, callSite: CallSite): () => Content[] {
  const fill = compileTemplate(layout, query, rules, callSite)
  const { roots } = fragmentOf(scopeOf(layout, callSite), query, { callSite, isStrict: true })
  return () => {
    const { children } = fill()
    if (roots.length === 1) return [children]
    return roots.map(({ node }) => children.filter((child) => lineageOf(child) === lineageOf(node)))
  }
}

/** Content as one node. */
export function toTree(content: Content): Nodes {
  if (content instanceof Markup) return content.parse()
  return isNode(content) ? content : rootOf(toNodes(content))
}

function scopeOf(layout: LayoutLike, callSite: CallSite): RuleScope {
  if (typeof layout === 'object' && layout !== null) return RuleScope.of(outline(freeze(toTree(layout))))
  throw new CreaseworkError(`A layout must be a tree, not ${describe(layout)}`, {
    at: userFrames(callSite)[0],
    hint: "Write `import layout from '../layouts/page.html'`, or use readLayout(file) or parseHtml(markup).",
  })
}

function fragmentOf(whole: RuleScope, selector: unknown, context: Context): RuleScope {
  const rule = [selector]
  const use = { rule, index: 0, context, query: queryAt(rule, 0, context), region: whole.region }
  const query = checkedQuery(use, whole)
  if (query === use.query) reportDeadMembersOf(use, whole.matches(query))
  const known = getOrMake(fragments, whole, () => new Map())
  return getOrMake(known, query, () => new RuleScope(new Region(outermost(whole.matches(query)))))
}
