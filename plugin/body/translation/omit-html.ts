import { commentsAndMarksIn } from '../components/marks.js'
import { lineFinder } from '../line-finder.js'
import type { RawFilter } from '../read/write-tree.js'
import { TOKEN } from './token-words.js'

/**
 * For a translated text, a filter that takes its raw HTML out, and tells of each line that had some. What
 * a use holds is its component's matter, and stays.
 */
export function htmlOmitter(text: string, linesBefore: number, tell: (line: number) => void): RawFilter {
  const lineOf = lineFinder(text, linesBefore)
  const starts = new Map<string, number>()
  const insides: [first: number, last: number][] = []
  for (const { 1: kind, 2: number, index } of text.matchAll(TOKEN)) {
    if (kind === 'CALL') starts.set(number!, index)
    else insides.push([lineOf(starts.get(number!) ?? index), lineOf(index)])
  }
  return {
    raw(value, _, line) {
      const kept = commentsAndMarksIn(value)
      const isBare = kept.reduce((rest, each) => rest.replace(each, ''), value).trim() === ''
      if (isBare || insides.some(([first, last]) => line >= first && line <= last)) return value
      tell(line)
      return kept.join('')
    },
  }
}
