import type { Element, Nodes, Root } from 'hast'
import { CreaseworkError, describe } from '../../report/error.js'
import { outline, type NodeSpot } from '../../select/outline.js'
import type { Selector } from '../../select/selector.js'
import { checkTagName } from '../../tree/attributes.js'
import { rootOf } from '../../tree/children.js'
import { toNodes, type Content, type Item } from '../../tree/content.js'
import { pathsTo, Row } from '../apply/rewrite.js'
import { forEach, forEachPair, type Sequence } from '../sequences.js'
import { changeAttribute, type AttributeChange } from '../steps/attribute-steps.js'
import { toTree } from '../template.js'
import type { PendingChanges } from './pending-changes.js'
import { Targets, type Target } from './targets.js'

/**
 * Records changes against the unchanged tree. Its functions may be passed around on their own.
 * @example const dropScripts = (u: UpdateList) => u.remove('script')
 */
export interface UpdateList {
  /** What a selector matches in the unchanged tree. With XPath that may also be text nodes and attributes. */
  select(this: void, selector: Selector): Element[]
  rename(this: void, target: Target, name: string): void
  remove(this: void, target: Target): void
  setAttr(this: void, target: Target, name: string, value: AttributeChange): void
  replace(this: void, target: Target, value: Content): void
  content(this: void, target: Target, value: Content): void
  append(this: void, target: Target, value: Content): void
  prepend(this: void, target: Target, value: Content): void
  before(this: void, target: Target, value: Content): void
  after(this: void, target: Target, value: Content): void
  /** Calls a function with an array of arguments. */
  apply<Arguments extends unknown[]>(this: void, run: (...args: Arguments) => unknown, args: NoInfer<Arguments>): void
  forEach<Each>(this: void, sequence: Sequence<Each>, run: (item: Each) => unknown): void
  forEachPair<Left, Right>(
    this: void,
    left: Sequence<Left>,
    right: Sequence<Right>,
    run: (left: Left, right: Right) => unknown,
  ): void
  mapForEach<Key, Value>(this: void, map: ReadonlyMap<Key, Value>, run: (key: Key, value: Value) => unknown): void
  mapForEach<Value>(
    this: void,
    object: Readonly<Record<string, Value>>,
    run: (key: string, value: Value) => unknown,
  ): void
  /** Adds items to the output, as they were before the update. */
  output(this: void, items: Content): void
  /** What was output so far. `true` also clears it. */
  cache(this: void, reset?: boolean): Item[]
}

/**
 * XQuery's pending update list: the changes that `record` asks for are applied together, or not at all.
 * @example toXml(update(parseXml('<list><a/></list>'), (u) => u.rename('a', 'b')).tree) // → '<list><b/></list>'
 */
export function update(tree: Element, record: (list: UpdateList) => unknown): { tree: Element | Root; output: Item[] }
export function update(tree: Content, record: (list: UpdateList) => unknown): { tree: Root; output: Item[] }
export function update(tree: Content, record: (list: UpdateList) => unknown): { tree: Nodes; output: Item[] } {
  const top = outline(toTree(tree))
  const targets = new Targets(top)
  const output: Item[] = []
  try {
    if (record(listFor(targets, output)) instanceof Promise) {
      throw new CreaseworkError('The function of an update cannot be async', {
        hint: 'Await the data before you call update().',
      })
    }
  } finally {
    targets.isClosed = true
  }
  if (targets.conflict) throw targets.conflict
  const nodes = new Row([top], pathsTo([top], targets.changes), (node, changes) => changes.applyTo(node)).rewrite()
  const isOne = nodes.length === 1 && nodes[0]!.type === top.node.type
  return { tree: isOne ? nodes[0]! : rootOf(toNodes(nodes)), output }
}

function listFor(targets: Targets, output: Item[]): UpdateList {
  const insert = (where: keyof PendingChanges['inserts']) => (target: Target, value: Content) => {
    const nodes = toNodes(value)
    for (const spot of targets.nodes(target, where)) targets.of(spot).inserts[where].push(nodes)
  }
  const setAttr = (spot: NodeSpot, name: string, value: AttributeChange): void => {
    const { attributes } = targets.of(spot)
    if (attributes.has(name)) targets.refuse(`values of \`${name}\``, spot)
    attributes.set(name, changeAttribute(name, value))
  }
  const once = <Field extends 'name' | 'replacement' | 'content'>(
    spots: NodeSpot[],
    field: Field,
    value: PendingChanges[Field],
  ): void => {
    for (const spot of spots) {
      const changes = targets.of(spot)
      if (changes[field] !== undefined)
        targets.refuse({ name: 'renames', replacement: 'replacements', content: 'new contents' }[field], spot)
      changes[field] = value
    }
  }
  return {
    select: (selector) => targets.select(selector) as Element[],
    rename: (target, name) => once(targets.nodes(target, 'rename'), 'name', checkTagName(name)),
    replace: (target, value) => once(targets.nodes(target, 'replace'), 'replacement', toNodes(value)),
    content: (target, value) => once(targets.nodes(target, 'content'), 'content', toNodes(value)),
    setAttr: (target, name, value) => targets.nodes(target, 'setAttr').forEach((spot) => setAttr(spot, name, value)),
    remove(target) {
      for (const { spot, attribute } of targets.find(target)) {
        if (attribute) targets.of(spot).attributes.set(`-${attribute}`, changeAttribute(attribute, null))
        else targets.of(spot).isRemoved = true
      }
    },
    append: insert('append'),
    prepend: insert('prepend'),
    before: insert('before'),
    after: insert('after'),
    apply(run, args) {
      if (!Array.isArray(args)) throw new CreaseworkError(`apply() needs an array of arguments, not ${describe(args)}`)
      run(...args)
    },
    forEach: (sequence, run) => void forEach(sequence, run),
    forEachPair: (left, right, run) => void forEachPair(left, right, run),
    mapForEach(map: object, run: (key: never, value: never) => unknown) {
      for (const [key, value] of map instanceof Map ? map : Object.entries(map)) run(key as never, value as never)
    },
    output: (items) => forEach([items], (item) => item).forEach((item) => output.push(item as Item)),
    cache: (reset) => (reset ? output.splice(0) : [...output]),
  }
}
