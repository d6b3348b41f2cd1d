import { MAX_DEPTH } from '../../report/limits.js'
import type { Severity } from '../../report/problems.js'
import { FlatTree, Row, USUAL_NAMES, type Flat } from '../flat/flat-tree.js'
import { withRawHtmlParsed } from '../flat/raw-html.js'
import type { BodyFinding } from '../foreign-syntax.js'
import { lineFinder } from '../line-finder.js'
import { numberOfMark, type Call } from './component.js'
import { dedentInTags } from './dedent.js'
import { findMarks, type Callable, type Mark } from './find-marks.js'

/** A text's tree, with a comment for each end of each call. */
interface Parsed {
  flat: Flat
  calls: Call[]
  findings: BodyFinding[]
}

/** What a dialect adds: the marks of its own uses, and changes to the tree once all marks are in it. */
interface Foreign {
  marksIn(text: string): Mark[]
  mend(flat: Flat): Flat
}

// A comment at the start of a line would make all of the line HTML, and a tag does not. The two are of one length.
const INLINE_MARK = /<cw-mark-(\d+[^<>]*)>/g
const LONE_MARK = /^(\s*)<!--cw:\d+[^<>]*>(\s*)$/
const COMMENT = USUAL_NAMES.indexOf('#comment')
const SHOWS_AS_TYPED = new Set(['code', 'pre', 'kbd', 'samp'])

/**
 * Parses a text that may call components. We do not judge what is code, a link's target or a comment: each mark is
 * replaced with a piece of HTML, and those that the parser does not give back as such are put back for another try.
 */
export function parseWithCalls(
  given: string,
  linesBefore: number,
  syntax: Callable & { foreign?: Foreign },
  parse: (text: string) => Flat,
): Parsed {
  let text = given
  let marks = findMarks(text, syntax)
  if (!syntax.isHtml && marks.some(({ call, isBlock }) => isBlock && call?.form === 'tag')) {
    text = dedentInTags(text, syntax.componentNames)
    marks = findMarks(text, syntax)
  }
  const { foreign } = syntax
  if (foreign) marks = merged(marks, foreign.marksIn(text))
  const lineOf = lineFinder(text, linesBefore)
  const findings: BodyFinding[] = []
  for (;;) {
    let flat = withRawHtmlParsed(withMarksAsComments(parse(marked(text, marks)), marks.length))
    let found = marksIn(new FlatTree(flat), marks)
    if (found.size < marks.length) {
      const broken = new Set(
        marks.flatMap((mark) =>
          mark.partner && found.has(mark) !== found.has(mark.partner) ? [mark, mark.partner] : [],
        ),
      )
      marks = marks.filter((mark) => found.has(mark) && !broken.has(mark))
      continue
    }
    const ends = pairsOf(marks)
    const starts = marks.filter((mark) => mark.call && ends.has(mark))
    for (const mark of marks) findings.push(...findingsOf(mark, ends.has(mark), foreign ? 'warning' : 'error', lineOf))
    const kept = new Set(starts.flatMap((mark) => [mark, ends.get(mark)!]))
    const hasMoved = starts.map((mark) => alignEnd(text, mark, ends.get(mark)!)).includes(true)
    if (kept.size < marks.length || hasMoved) {
      marks = marks.filter((mark) => kept.has(mark))
      continue
    }
    const mended = foreign?.mend(flat) ?? flat
    if (mended !== flat) found = marksIn(new FlatTree((flat = mended)), marks)
    const numbers = new Map(marks.map((mark, number) => [mark, number]))
    const toCall = (start: Mark): Call => {
      const end = ends.get(start)!
      const { attrs, args, name, form, isCallout } = start.call!
      const [open, close] = [numbers.get(start)!, numbers.get(end)!]
      return {
        name,
        attrs,
        args,
        form,
        isCallout,
        open,
        close,
        span: [found.get(start)!, found.get(end)!],
        ...(start.foreign ?? { line: lineOf(start.start), text: innerText(text, start, end) }),
        isForeign: start.foreign && true,
      }
    }
    return {
      flat,
      calls: starts.filter((start) => found.has(start) && found.has(ends.get(start)!)).map(toCall),
      findings,
    }
  }
}

/** Our own marks and a dialect's, in order. A use in the arguments of one of ours gives its text there. */
function merged(own: Mark[], others: Mark[]): Mark[] {
  if (own.length === 0) return others
  const isFree = ({ start, end }: Mark): boolean => !own.some((mark) => mark.start < end && start < mark.end)
  const taken = new Set(
    others.flatMap((mark) => (mark.partner && !(isFree(mark) && isFree(mark.partner)) ? [mark, mark.partner] : [])),
  )
  return [...own, ...others.filter((mark) => !taken.has(mark))].sort((a, b) => a.start - b.start || a.end - b.end)
}

function marked(text: string, marks: readonly Mark[]): string {
  let done = 0
  const pieces = marks.map(({ start, end, isBlock }, number) => {
    // A mark keeps the lines of what it stands for, so all that follows keeps its own.
    const lines =
      text
        .slice(start, end)
        .match(/\n[ \t>]*/g)
        ?.map((prefix) => `${prefix}a`)
        .join('') ?? ''
    const piece = text.slice(done, start) + (isBlock ? `<!--cw:${number}${lines}-->` : `<cw-mark-${number}${lines}>`)
    done = end
    return piece
  })
  return pieces.join('') + text.slice(done)
}

/** A mark that is a piece of raw HTML by itself needs no HTML parser. */
function withMarksAsComments(given: Flat, count: number): Flat {
  if (count === 0) return given
  const tree = new FlatTree({ ...given, html: given.html.replace(INLINE_MARK, '<!--cw:$1-->') })
  for (let rank = 1; rank <= tree.lastIn(0); rank++) {
    if (tree.nameOf(rank) !== '#raw') continue
    const [start, end] = [tree.get(rank, Row.start), tree.get(rank, Row.end)]
    const [, before, after] = LONE_MARK.exec(tree.html.slice(start, end)) ?? []
    if (before === undefined) continue
    tree.set(rank, Row.name, COMMENT)
    tree.set(rank, Row.start, start + before.length)
    tree.set(rank, Row.inner, start + before.length + '<!--'.length)
    tree.set(rank, Row.innerEnd, end - after!.length - '-->'.length)
    tree.set(rank, Row.end, end - after!.length)
  }
  return tree.flat
}

/** The marks that stand in a tree, each with the rank of the top node that it is in. */
function marksIn(tree: FlatTree, marks: readonly Mark[]): Map<Mark, number> {
  const found = new Map<Mark, number>()
  let top = 0
  for (let rank = 1; marks.length > 0 && rank <= tree.lastIn(0); rank++) {
    const name = tree.nameOf(rank)
    if (tree.get(rank, Row.parent) === 0) top = rank
    if (SHOWS_AS_TYPED.has(name)) rank = tree.lastIn(rank)
    if (name !== '#comment') continue
    const mark = marks[numberOfMark(tree.html.slice(tree.get(rank, Row.inner), tree.get(rank, Row.innerEnd))) ?? -1]
    const parent = tree.get(rank, Row.parent)
    const startsQuote = (): boolean =>
      parent === rank - 1 &&
      tree.nameOf(parent) === 'blockquote' &&
      tree.textBetween(tree.get(parent, Row.inner), tree.get(rank, Row.start)).trim() === ''
    if (mark && (mark.call?.form !== 'alert' || startsQuote())) found.set(mark, top)
  }
  return found
}

/** The end of each start that has one. */
function pairsOf(marks: readonly Mark[]): Map<Mark, Mark> {
  const ends = new Map<Mark, Mark>()
  const open = new Map<string, Mark[]>()
  for (const mark of marks) {
    const { pairs, call, partner } = mark
    if (!pairs) {
      if (call) ends.set(mark, partner ?? mark)
      continue
    }
    const starts = open.get(pairs.family) ?? []
    open.set(pairs.family, starts)
    if (starts.length > MAX_DEPTH) throw new RangeError('Too deep')
    if (pairs.isStart) starts.push(mark)
    else {
      // A longer fence ends the start of its own length, and leaves those inside that unclosed.
      const same = starts.findLastIndex((start) => start.pairs!.length === pairs.length)
      const index =
        same >= 0 ? same : starts.at(-1) && starts.at(-1)!.pairs!.length < pairs.length ? starts.length - 1 : -1
      if (index >= 0) ends.set(starts.splice(index)[0]!, mark)
    }
  }
  return ends
}

function findingsOf(
  { call, doubt, start }: Mark,
  isClosed: boolean,
  severity: Severity,
  lineOf: (offset: number) => number,
): BodyFinding[] {
  if (doubt) {
    const reason = `There is no component \`${doubt.name}\`, so this stays text`
    return [
      { severity: 'warning', reason, hint: `Did you mean \`${doubt.meant}\`?`, code: 'component', line: lineOf(start) },
    ]
  }
  if (!call || isClosed) return []
  const hint =
    call.form === 'tag'
      ? `End it with </${call.name}>, or write <${call.name} />.`
      : 'End it with a line of as many colons.'
  const reason = `This \`${call.isCallout ? call.attrs.kind : call.name}\` is never closed`
  return [{ severity, reason, hint, code: 'component', line: lineOf(start) }]
}

/** Formatters indent an end that follows a list, which would put it in the last item. Says whether it was moved back. */
function alignEnd(text: string, start: Mark, end: Mark): boolean {
  if (!start.isBlock || !end.isBlock || !(start.pairs ?? start.foreign)) return false
  const surplus = columnOf(text, end.start) - columnOf(text, start.start)
  if (surplus <= 0 || text.slice(end.start - surplus, end.start).trim() !== '') return false
  end.start -= surplus
  return true
}

function innerText(text: string, start: Mark, end: Mark): string {
  if (start.call!.form === 'alert') {
    const [quote] = /^(?:\n[ \t]*>.*)*/.exec(text.slice(start.end))!
    return quote.replace(/\n[ \t]*> ?/g, '\n').slice(1)
  }
  const inner = start === end ? '' : text.slice(start.end, end.start)
  if (!start.isBlock || !end.isBlock) return inner
  const indent = columnOf(text, start.start)
  const lines = inner.replace(/\n[ \t>]*$/, '')
  return (indent > 0 ? lines.replace(new RegExp(`\n[ \t>]{0,${indent}}`, 'g'), '\n') : lines).replace(/^[ \t]*\n/, '')
}

function columnOf(text: string, offset: number): number {
  return offset === 0 ? 0 : offset - text.lastIndexOf('\n', offset - 1) - 1
}
