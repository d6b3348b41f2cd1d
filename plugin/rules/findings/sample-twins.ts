import type { Nodes, Text } from 'hast'
import { noteFinding } from '../../report/error.js'
import type { Watch } from '../../report/host.js'
import type { NodeSpot } from '../../select/outline.js'
import { shortened, showPlace } from '../../select/show-spot.js'
import { childrenOf } from '../../tree/children.js'
import { foldOf } from '../../tree/fold.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { placeRule } from '../apply/locate-rule.js'
import type { Outcome, SelectorUse } from '../apply/selector-use.js'
import { wordsOf } from './suspicion.js'

/** A sample that a rule has replaced on the page that is being made, and that stands elsewhere too. */
interface Fill {
  use: SelectorUse
  spot: NodeSpot
  twins: readonly NodeSpot<Text>[]
  watch: Watch
  /** In a `repeat`, one for each item. */
  values: string[]
}

/** By the call of the template that is making a page. */
const fills = new WeakMap<object, Map<readonly NodeSpot[], Fill>>()

/** Notes what a rule has put in the place of a sample, if it has replaced it. */
export function noteFill(
  use: SelectorUse,
  { spot, input, made }: Outcome,
  twins: NodeSpot<Text>[],
  watch: Watch,
): void {
  const own = textsOf([spot.node]).find(({ value }) => value.trim())!
  if (!textsOf(input).includes(own) || textsOf(made).includes(own) || made.some(isKept)) return
  const known = getOrMake(fills, use.context.callSite, () => new Map())
  getOrMake(known, twins, () => ({ use, spot, twins, watch, values: [] })).values.push(wordsOf(made))
}

/** Once a template has made a page, reports each sample that was replaced by a value of the page's own, and still ships. */
export function judgeFills(callSite: object, page: readonly Nodes[]): void {
  const known = fills.get(callSite)
  if (!known) return
  fills.delete(callSite)
  let shipped: Set<Text> | undefined
  for (const { use, spot, twins, watch, values } of known.values()) {
    const value = values.join('\0')
    if (value === '') continue
    watch.firstValues ??= new Map()
    const varies = getOrMake(watch.firstValues, spot, () => value) !== value
    if (!varies && watch.hasShippingTwin) continue
    shipped ??= new Set(textsOf(page))
    const shipping = twins.filter(({ node }) => shipped!.has(node))
    watch.hasShippingTwin = !varies && shipping.length > 0
    for (const twin of varies ? shipping : []) report(use, spot, twin)
  }
}

function report(use: SelectorUse, spot: NodeSpot, twin: NodeSpot<Text>): void {
  const sample = `"${shortened(wordsOf(twin.node))}"`
  const [from, other] = [spot, twin.parent ?? twin].map((each) => showPlace(each) ?? 'the layout')
  noteFinding(`\`${use.query.text}\` replaces the sample ${sample} at ${from}, and it still ships from ${other}`, {
    at: placeRule(use),
    hint: 'Fill that element too, or give it content(keep) if its words are meant.',
    code: 'sample-twin',
  })
}

/** The texts in some nodes, but for those of bodies and those that are kept on purpose. */
function textsOf(nodes: readonly Nodes[]): Text[] {
  return nodes.flatMap((node) => {
    if (node.type === 'text') return node
    return foldOf(node) || isKept(node) ? [] : textsOf(childrenOf(node))
  })
}

function isKept(node: Nodes): boolean {
  return node.type === 'element' && Boolean(node.data?.isKept)
}
