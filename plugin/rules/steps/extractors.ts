import type { NodeSpot } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { outlineFor, resultsOf, toQuery, type Query, type Result, type Selector } from '../../select/selector.js'
import { attributeItem } from '../../tree/attribute-item.js'
import { isElement, isNode, type AttributeItem, type Item } from '../../tree/content.js'
import { collapse, textOf } from '../../tree/text-of.js'
import {
  checkSteps,
  defineStep,
  runSteps,
  withoutRoots,
  type Falsy,
  type Rule,
  type Step,
  type Transformer,
} from '../step.js'
import { toTree } from '../template.js'

interface Extraction extends Result {
  steps: unknown[]
}

/**
 * Runs steps on each match, at any depth, nested matches included, and drops the rest.
 * @example pipe(html('<p><b>A</b> and <b>B</b></p>'), at('b')).map(textOf) // → ['A', 'B']
 */
export function at(selector: Selector, ...steps: (Step | Falsy)[]): Transformer {
  const query = toQuery(selector)
  checkSteps(steps)
  return defineStep((items) =>
    regionsOf(items, [query]).map((region) => resultsOf(query, region).map(({ item }) => runSteps([item], steps))),
  )
}

/**
 * Like `at` for several rules or bare selectors, but keeps only outermost matches, once each, in document order.
 * @example pipe(html('<h1>A <b>B</b></h1><b>C</b>'), extract('b', 'h1')).map(textOf) // → ['A B', 'C']
 */
export function extract(...rules: (Rule | Selector | Falsy)[]): Transformer {
  const compiled = rules.filter(Boolean).map((rule) => {
    const [selector, ...steps] = Array.isArray(rule) ? rule : [rule]
    checkSteps(steps)
    return { query: toQuery(selector), steps }
  })
  const queries = compiled.map(({ query }) => query)
  return defineStep((items) =>
    regionsOf(items, queries).map((region) => {
      const found = compiled.flatMap(({ query, steps }) =>
        resultsOf(query, region).map((result) => ({ ...result, steps })),
      )
      return outermostOnce(found).map(({ item, steps }) => runSteps([item], steps))
    }),
  )
}

/**
 * Each item as a text node, an element's white space collapsed and trimmed. No text gives nothing.
 * @example toHtml(pipe(h('p', ' One ', h('b', 'two')), text())) // → 'One two'
 */
export function text(): Transformer {
  return defineStep((items) =>
    items.map((item) => {
      const hasChildren = isNode(item) && item.type !== 'text'
      const value = typeof item === 'boolean' ? String(item) : hasChildren ? collapse(textOf(item)) : textOf(item)
      return value === '' ? null : { type: 'text', value }
    }),
  )
}

/**
 * Each element's attributes of those names, as attribute items. Missing ones give nothing.
 * @example pipe(h('a', { href: '/' }), attr('href', 'title')).map(textOf) // → ['/']
 */
export function attr(...names: string[]): Transformer {
  return defineStep((items) =>
    withoutRoots(items)
      .filter(isElement)
      .map((element) => names.map((name) => attributeItem(element, name))),
  )
}

function regionsOf(items: Item[], queries: Query[]): Region[] {
  return items.filter(isNode).map((node) => new Region([outlineFor(toTree(node), queries)]))
}

/** Where several rules match one thing, their steps run on it in the order written. */
function outermostOnce(found: Extraction[]): Extraction[] {
  const rank = ({ spot, item }: Extraction): number => (spot ? spot.order + (item === spot.node ? 0 : 0.5) : Infinity)
  const kept = new Map<unknown, Extraction>()
  let enclosing: NodeSpot | undefined
  for (const each of found.sort((a, b) => rank(a) - rank(b) || 0)) {
    const { spot, item } = each
    const isWhole = item === spot?.node
    const key = !spot ? each : isWhole ? spot : `${spot.order} ${(item as AttributeItem).name}`
    const same = kept.get(key)
    if (same) same.steps = [...same.steps, ...each.steps]
    else if (!spot || !enclosing || spot.order > enclosing.last) {
      kept.set(key, each)
      if (isWhole) enclosing = spot
    }
  }
  return [...kept.values()]
}
