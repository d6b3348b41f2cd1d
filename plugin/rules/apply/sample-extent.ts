import type { Nodes, RootContent } from 'hast'
import type { NodeSpot } from '../../select/outline.js'

/** The index at which a sample ends among its siblings: after those from `from` on that are included in it. */
export function endOfSample(
  row: readonly NodeSpot[],
  from: number,
  included: ReadonlySet<NodeSpot>,
  nextSample: NodeSpot | undefined,
): number {
  let end = from
  for (let at = skipFiller(row, end); included.has(row[at]!) && row[at] !== nextSample; at = skipFiller(row, end))
    end = at + 1
  return end
}

/** The index of the first sibling from `from` on that is neither white space nor a comment. */
export function skipFiller(row: readonly NodeSpot[], from: number): number {
  while (from < row.length && isFiller(row[from]!.node)) from++
  return from
}

/** The white space just before a sample. */
export function gapBefore(sample: NodeSpot | undefined): RootContent[] {
  const node = sample?.parent?.children[sample.index - 1]?.node
  return node?.type === 'text' && isFiller(node) ? [node] : []
}

function isFiller(node: Nodes): boolean {
  return node.type === 'comment' || (node.type === 'text' && !/[^ \t\n\f\r]/.test(node.value))
}
