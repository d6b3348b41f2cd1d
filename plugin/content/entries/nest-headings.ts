import { CreaseworkError, describe } from '../../report/error.js'
import { isSequence } from '../../tree/content.js'
import type { Heading } from '../../body/headings.js'

/**
 * A heading, and the deeper ones that follow it.
 * @example const size = (heading: NestedHeading) => heading.children.length
 */
export type NestedHeading<Each = Heading> = Each & { children: NestedHeading<Each>[] }

/**
 * Headings as a tree. Each goes under the nearest earlier one that is less deep, or else at the top.
 * @example nestHeadings([{ depth: 2 }, { depth: 3 }]) // → [{ depth: 2, children: [{ depth: 3, children: [] }] }]
 */
export function nestHeadings<Each extends { depth: number } = Heading>(
  headings: Iterable<Each>,
): NestedHeading<Each>[] {
  const hint = 'Pass `entry.headings`.'
  if (!isSequence(headings))
    throw new CreaseworkError(`nestHeadings() needs a list of headings, not ${describe(headings)}`, { hint })
  const top: NestedHeading<Each>[] = []
  const open: NestedHeading<Each>[] = []
  for (const heading of headings) {
    if (!Number.isFinite(heading?.depth))
      throw new CreaseworkError(`A heading needs a number as its \`depth\`, and this is ${describe(heading)}`, { hint })
    while (open.length > 0 && open.at(-1)!.depth >= heading.depth) open.pop()
    const nested = { ...heading, children: [] }
    const siblings = open.at(-1)?.children ?? top
    siblings.push(nested)
    open.push(nested)
  }
  return top
}
