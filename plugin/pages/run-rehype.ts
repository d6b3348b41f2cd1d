import type { Element, Nodes, Root } from 'hast'
import { unified, type PluggableList, type Transformer } from 'unified'
import { CreaseworkError, noteFinding, throwAll } from '../report/error.js'
import type { Location } from '../report/location.js'
import { withBodiesParsed } from '../select/outline.js'
import { childrenOf } from '../tree/children.js'
import { locationOf } from '../tree/origin.js'
import { entryFileOf, type Route } from './routes.js'

type Message = Parameters<Transformer>[1]['messages'][number]

/** Runs rehype plugins on a page. */
export type RehypeRunner = (tree: Root, route: Route) => Promise<Root>

/** A runner for some plugins. Their messages become notes, and one that is thrown an error. */
export function rehypeRunner(plugins: PluggableList): RehypeRunner {
  const processor = unified().use(plugins).freeze()
  return async (tree, route) => {
    const copy = thaw(withBodiesParsed(tree))
    const messages: Message[] = []
    let thrown: unknown
    try {
      return (await processor.run(copy, { path: route.path, messages })) as Root
    } catch (error) {
      throw (thrown = error)
    } finally {
      // `file.fail` throws a message that is also in the list, so its error here takes the place of that.
      if (messages.length > 0) report(messages, thrown, [copy, tree], route)
    }
  }
}

function report(messages: Message[], thrown: unknown, trees: Root[], route: Route): void {
  const locations = new Map<object, Location>()
  for (const tree of trees) indexLocations(tree, undefined, locations)
  const entry = entryFileOf(route.item)
  const errors: CreaseworkError[] = []
  for (const message of messages) {
    const { reason, note, source, ruleId, place, ancestors = [] } = message
    const named = [place, ...ancestors.toReversed()].map((each) => each && locations.get(each)).find(Boolean)
    const at = named ?? (entry ? { file: entry } : (route.view.location ?? null))
    const rule = [source, ruleId].filter(Boolean).join(':')
    const text = rule ? `${reason} (${rule})` : reason
    const details = { at, hint: note ?? undefined, code: 'rehype' }
    if (message === thrown) errors.push(new CreaseworkError(text, details))
    else noteFinding(text, details)
  }
  throwAll(errors)
}

/** A message names a node, its position or one end of that. A node from no file is placed at the nearest around it. */
function indexLocations(node: Nodes, outer: Location | undefined, locations: Map<object, Location>): void {
  const at = locationOf(node) ?? outer
  const { position } = node
  if (at) for (const key of position ? [node, position, position.start, position.end] : [node]) locations.set(key, at)
  for (const child of childrenOf(node)) indexLocations(child, at, locations)
}

/** Plugins change a tree in place, and ours are shared between pages, so they get a copy. It keeps each `position`. */
function thaw<Tree extends Nodes>(node: Tree): Tree {
  const copy = { ...node }
  if (copy.data) copy.data = { ...copy.data }
  if (copy.type === 'element') {
    copy.properties = Object.fromEntries(
      Object.entries(copy.properties).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]),
    )
    if (copy.content) copy.content = thaw(copy.content)
  }
  if ('children' in copy) copy.children = copy.children.map(thaw) as Element['children']
  return copy
}
