import { withHtmlEdited, type HtmlEdit } from '../flat/edit-html.js'
import { FlatTree, Row, type Flat } from '../flat/flat-tree.js'
import { lineFinder } from '../line-finder.js'
import { TOKEN } from './token-words.js'

/** Comments, of which some are marks, and the marks that are tags. */
const KEPT = /<!--[^]*?-->|<cw-mark-[^<>]*>/g

/**
 * For a translated text, a function that takes the raw HTML out of its tree, and tells of each line that had some. What
 * a use holds is its component's matter, and stays.
 */
export function htmlOmitter(text: string, linesBefore: number, tell: (line: number) => void): (flat: Flat) => Flat {
  const lineOf = lineFinder(text, linesBefore)
  const starts = new Map<string, number>()
  const insides: [first: number, last: number][] = []
  for (const { 1: kind, 2: number, index } of text.matchAll(TOKEN)) {
    if (kind === 'CALL') starts.set(number!, index)
    else insides.push([lineOf(starts.get(number!) ?? index), lineOf(index)])
  }
  return (flat) => {
    const tree = new FlatTree(flat)
    const edits: HtmlEdit[] = []
    for (let rank = 1; rank <= tree.lastIn(0); rank++) {
      if (tree.nameOf(rank) !== '#raw') continue
      const [start, end, line] = [tree.get(rank, Row.start), tree.get(rank, Row.end), tree.get(rank, Row.line)]
      const raw = flat.html.slice(start, end)
      if (raw.replace(KEPT, '').trim() === '' || insides.some(([first, last]) => line >= first && line <= last))
        continue
      edits.push([start, end, raw.match(KEPT)?.join('') ?? ''])
      tell(line)
    }
    return edits.length > 0 ? withHtmlEdited(flat, edits) : flat
  }
}
