import type { Root } from 'hast'
import { bodyOfPage } from '../../tree/html/parse-html.js'
import { Places } from './places.js'
import type { Reading } from './reading.js'
import { writeTree, type RawFilter } from './write-tree.js'

/** Reads Markdown, and leaves its raw HTML as it is. */
export interface MarkdownParser {
  /** Its nodes have their lines, counted after `linesBefore` blank ones. */
  toTree(text: string, linesBefore: number, file: string | undefined): Root
  /** The HTML of that tree, if that is quicker to get and tells all but the lines. */
  toHtml?(text: string): string | undefined
}

/** A text that is rendered by itself: a body, or what a call holds. */
export interface Section {
  text: string
  /** Those of the file before it. */
  linesBefore: number
  /** For a text that has lost some lines: the line in the file of each that is left. */
  lineInFile?: ((line: number) => number) | undefined
  /** Whether its places are needed at once. */
  needsPlaces?: boolean | undefined
}

/** Gives the HTML of a section. */
export type Render = (section: Section) => Reading

const WHOLE_PAGE = /^\s*<(?:!doctype|html)/i

/** For Markdown. A `filter` changes its raw HTML. */
export function markdownRenderer(parser: MarkdownParser, file?: string, filter?: RawFilter): Render {
  return ({ text, linesBefore, lineInFile, needsPlaces }) => {
    // Making the tree doubles the time that a real post takes, and few of its lines are ever asked for.
    const quick = needsPlaces || filter ? undefined : parser.toHtml?.(text)
    if (quick !== undefined) return { html: quick }
    const tree = parser.toTree(text, linesBefore, file)
    const { html, spans } = writeTree(tree, '\n'.repeat(linesBefore) + text, filter, lineInFile)
    return { html, places: new Places(html, spans, lineInFile) }
  }
}

/** For an entry that is HTML. It may be a whole page, whose head has no place inside a layout. */
export const htmlRenderer: Render = ({ text, linesBefore, lineInFile }) => {
  const { start: first, html } = WHOLE_PAGE.test(text)
    ? bodyOfPage(text)
    : { start: { line: 1, column: 1 }, html: text }
  const start = { line: linesBefore + first.line, column: first.column }
  const spans = [{ offset: 0, end: html.length, position: { start, end: start } }]
  return { html, places: new Places(html, spans, lineInFile) }
}
