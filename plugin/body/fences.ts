import type { FlatTree } from './flat/flat-tree.js'

/** What the words after a fence's language ask for. */
interface Fence {
  title: string | undefined
  /** The first and last line of each run to mark, from 1. */
  marked: [first: number, last: number][]
}

const TITLE = /(?<![\w-])title=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+))/
const BRACKETED = /(?<!=)\[((?:[^[\]]|\[[^[\]]*\])+)\]/
const LINES = /(?<!=)\{(\s*\d[\d\s,-]*)\}/g

/** The fences of a body that ask for anything, by the rank of each one's `<pre>`. */
export function fencesIn(tree: FlatTree): Map<number, Fence> {
  const fences = new Map<number, Fence>()
  for (const [rank, json] of tree.flat.extras) {
    // Most have only a language.
    if (!/title=|\[|\{\s*\d/.test(json) || tree.nameOf(rank) !== 'code' || tree.nameOf(rank - 1) !== 'pre') continue
    const info = tree.extraOf(rank)!.data?.meta ?? ''
    const titled = TITLE.exec(info) ?? BRACKETED.exec(info.replace(/"[^"]*"/g, ''))
    const runs = Array.from(info.replace(titled?.[0] ?? '', '').matchAll(LINES), ([, list]) => list!.split(',')).flat()
    const marked = runs
      .map((run) => run.split('-').map(Number))
      .map(([first, last]): Fence['marked'][number] => [first!, last ?? first!])
    const title = titled?.slice(1).find(Boolean)
    if (title !== undefined || marked.length > 0) fences.set(rank - 1, { title, marked })
  }
  return fences
}

/** Highlighted code with some lines marked. Each line is one span, and the cache holds them unmarked. */
export function withLinesMarked(html: string, { marked }: Fence): string {
  const isMarked = (line: number): boolean => marked.some(([first, last]) => line >= first && line <= last)
  const mark = (span: string, index: number): string =>
    isMarked(index + 1) ? span.replace('"line"', '"line highlighted"') : span
  return marked.length === 0 ? html : html.split('\n').map(mark).join('\n')
}
