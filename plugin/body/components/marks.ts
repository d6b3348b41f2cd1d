import type { Call } from './component.js'

/** A piece of an entry's text that looks like one end of a call. Only the parser can tell whether it is in code. */
export interface Mark {
  start: number
  end: number
  /** Whether it has a line to itself. */
  isBlock: boolean
  /** For a start, what it calls. A directive that names no component calls nothing. */
  call?: Pick<Call, 'name' | 'attrs' | 'args' | 'form' | 'isCallout'> | undefined
  /** The name as written, and the component that it may misspell. */
  doubt?: { name: string; meant: string } | undefined
  /** A start and an end of one `family` pair as brackets do. A fence ends one that is no longer than itself. */
  pairs?: { family: string; isStart: boolean; length: number }
  /** Its other end, where that is known from the text alone. */
  partner?: Mark
  /** For a start that a dialect found: its line in the file, and what it holds as that was typed. */
  foreign?: Pick<Call, 'line' | 'text'>
  /** For a start that is a tag of HTML to its generator. In a block of raw HTML, what it holds is raw too. */
  isHtml?: boolean
  /** For a start: its end, if what lies between is Markdown by itself. To the text around it, the call is then one word. */
  apartUntil?: Mark | undefined
}

// A comment at the start of a line would make all of the line HTML, and a tag does not. The two are of one length.
const INLINE_MARK = /<cw-mark-(\d+)>/g
const BLOCK_MARK = /<!--cw:(\d+)-->/g
const ANY_MARKS = /^\s*(?:<!--cw:\d+-->){1,2}\s*$/

/** What the parser is given in the place of the mark of some number: raw HTML, which it hands back unless it is code. */
export function spellingOf({ isBlock }: Mark, number: number): string {
  return isBlock ? `<!--cw:${number}-->` : `<cw-mark-${number}>`
}

/** The parser's HTML with every mark as a comment. */
export function withMarksAsComments(html: string): string {
  return html.replace(INLINE_MARK, '<!--cw:$1-->')
}

/** The number of a comment that stands for an end of a call, if it is one. */
export function numberOfMark(comment: string): number | undefined {
  return comment.startsWith('cw:') ? Number.parseInt(comment.slice('cw:'.length), 10) : undefined
}

/** Whether a piece of raw HTML is only a mark that has a line to itself, or the two ends of a call. */
export function isLoneMark(raw: string): boolean {
  return ANY_MARKS.test(raw)
}

/** The numbers of the marks in a piece of raw HTML that were meant to have a line to themselves. */
export function blockMarksIn(raw: string): number[] {
  return Array.from(raw.matchAll(BLOCK_MARK), ([, number]) => Number(number))
}

/** All the comments of a piece of raw HTML, of which some are marks, and the marks that are tags. */
export function commentsAndMarksIn(raw: string): string[] {
  return raw.match(/<!--[^]*?-->|<cw-mark-\d+>/g) ?? []
}
