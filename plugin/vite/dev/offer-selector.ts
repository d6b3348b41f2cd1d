import type { Element, Root } from 'hast'
import { RuleScope } from '../../rules/apply/scope.js'
import { outline, type NodeSpot } from '../../select/outline.js'
import { stableSelector } from '../../select/stable-selector.js'
import { originOf } from '../../tree/origin.js'
import type { Sample } from '../browser/protocol.js'

const versions = new WeakMap<object, number>()
let lastVersion = 0

/** What tells the parse that an element came from apart from its layout's others. */
export function layoutVersionOf(element: Element): number | undefined {
  const source = originOf(element)?.source
  if (source && !versions.has(source)) versions.set(source, ++lastVersion)
  return source && versions.get(source)
}

/** The shortest stable selector for an element of a layout: within its `repeat` if it is in one, or else in the whole. */
export function selectorFor(sample: Sample, layouts: ReadonlyMap<string, Root>): string | undefined {
  const layout = layouts.get(sample.file)
  if (!layout) return undefined
  const whole = RuleScope.of(outline(layout)).region
  const spotAt = (offset: number | undefined): NodeSpot<Element> | undefined =>
    whole.elements.find(({ node }) => offset !== undefined && node.position?.start.offset === offset)
  const spot = spotAt(sample.offset)
  // A page that an edit has broken still shows the layout as it was.
  if (!spot || layoutVersionOf(spot.node) !== sample.version) return undefined
  const [first, ...following] = sample.repeated.map(spotAt)
  if (!first) return stableSelector([spot], whole)
  const last = following.findLast((each) => each?.parent === first.parent) ?? first
  return stableSelector([spot], RuleScope.of(first, last.index - first.index).region)
}
