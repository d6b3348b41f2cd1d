import { lineFinder } from '../line-finder.js'
import { asOneLine, withoutLead } from '../one-line.js'
import type { Reading } from '../read/reading.js'
import type { Render, Section } from '../read/render.js'
import { blockMarksIn, isLoneMark, numberOfMark, spellingOf, withMarksAsComments, type Mark } from './marks.js'

/** A text's HTML, with a comment for each mark that the parser gave back. */
interface MarkedReading {
  reading: Reading
  /** The marks that were to have a line to themselves, and that a block of raw HTML has taken in. */
  swallowed: Set<Mark>
}

/** A line that may start a block of raw HTML. Only the parser's tree tells how far that runs. */
const RAW_LINE = /^[ \t>*+\-\d.)]*<(?!!--cw:|cw-mark-)[a-z/!?]/im
const DEFINITION = /^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*\S+(?:[ \t]+["'(].*["')])?[ \t]*$/gm

/** Renders a text with a piece of HTML in the place of each mark. What a call holds apart is rendered by itself. */
export function renderMarked(whole: Section, marks: readonly Mark[], render: Render, isHtml: boolean): MarkedReading {
  const { text, linesBefore } = whole
  const lineOf = lineFinder(text, linesBefore)
  const numbers = new Map(marks.map((mark, number) => [mark, number]))
  const insides = new Map<number, Reading>()
  const swallowed = new Set<Mark>()
  // A link may be defined on either side of a call's ends.
  const isSplit = !isHtml && marks.some(({ apartUntil }) => apartUntil)
  const definitions = isSplit ? (text.match(DEFINITION)?.join('\n') ?? '') : ''

  const sectionOf = (from: number, to: number, first: number, end: number): Section => {
    const lines = [lineOf(from)]
    let marked = ''
    const copy = (upTo: number): void => {
      marked += text.slice(from, upTo)
      for (let line = lineOf(from), last = lineOf(upTo); line < last;) lines.push(++line)
    }
    for (let number = first; number < end; number++) {
      let mark = marks[number]!
      copy(mark.start)
      marked += spellingOf(mark, number)
      const close = mark.apartUntil && numbers.get(mark.apartUntil)
      // Of two calls that cross, only the first can be read apart.
      if (close !== undefined && close < end) {
        insides.set(number, inside(mark, sectionOf(mark.end, marks[close]!.start, number + 1, close)))
        marked += spellingOf(mark, (number = close))
        mark = marks[close]!
      }
      from = mark.end
    }
    copy(to)
    const before = lines[0]! - 1
    return { text: marked, linesBefore: before, lineInFile: (line) => lines[line - before - 1] ?? lines.at(-1)! }
  }
  const read = (section: Section, isLine = false): Reading => {
    const needsPlaces = whole.needsPlaces || (section.text.includes('<!--cw:') && RAW_LINE.test(section.text))
    const hasLinks = definitions !== '' && section.text.includes(']')
    const { html, places } = render({
      ...section,
      needsPlaces,
      text: section.text + (hasLinks ? `\n\n${definitions}` : ''),
    })
    for (const { offset, end } of (!isHtml && places?.spans) || []) {
      const raw = html.slice(offset, end ?? offset)
      if (!isLoneMark(raw)) for (const number of blockMarksIn(raw)) if (marks[number]) swallowed.add(marks[number])
    }
    const reading = {
      html: withMarksAsComments(html),
      places,
      after: (comment: string) => insides.get(numberOfMark(comment)!),
    }
    return isLine ? withoutLead(reading) : reading
  }
  const inside = (start: Mark, section: Section): Reading => {
    if (isHtml) return read(section)
    const isLine =
      start.call!.form === 'inline' && !section.text.trim().includes('\n\n') && !/^[ \t]*\n/.test(section.text)
    const quotes =
      text
        .slice(text.lastIndexOf('\n', start.start) + 1, start.start)
        .match(/^[ \t>]*/)![0]
        .split('>').length - 1
    return read({ ...section, text: isLine ? asOneLine(section.text, true) : dedented(section.text, quotes) }, isLine)
  }
  return { reading: read(sectionOf(0, text.length, 0, marks.length)), swallowed }
}

/** What a call holds, without the marks of the quotes that the call is in, and the indentation that all its lines share. */
function dedented(text: string, quotes: number): string {
  const [first, ...rest] = text
    .replace(new RegExp(`\n(?:[ \t]*> ?){1,${quotes || 1}}`, 'g'), (all) => (quotes ? '\n' : all))
    .split('\n')
  const least = rest.reduce((most, line) => (line.trim() ? Math.min(most, line.search(/[^ \t]/)) : most), Infinity)
  return [first!.trimStart(), ...rest.map((line) => line.slice(least))].join('\n')
}
