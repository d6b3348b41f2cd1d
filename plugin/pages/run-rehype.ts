import type { Element, Nodes, Root } from 'hast'
import { unified, type PluggableList } from 'unified'
import { withBodiesParsed } from '../select/outline.js'

/** Gives a function that runs rehype plugins on a page. */
export function rehypeRunner(plugins: PluggableList): (tree: Root, path: string) => Promise<Root> {
  const processor = unified().use(plugins).freeze()
  return async (tree, path) => (await processor.run(thaw(withBodiesParsed(tree)), { path })) as Root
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
