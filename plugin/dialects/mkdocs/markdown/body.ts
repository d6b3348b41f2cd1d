import type { Translation } from '../../../body/translation/syntax.js'
import type { Extensions } from '../config/extensions.js'

/** What the readers of one body share. */
export interface Body {
  on: Extensions['on']
  translation: Translation
  /** The fenced blocks, which are set aside before all else is read. */
  fences: { typed: string[]; made: string }[]
  /** The targets of reference links, by their labels in lower case. Of two, the later counts. */
  references: Map<string, string>
  /** The same for all that looks like a definition, which is known before any block is read. */
  labels: Map<string, string>
  footnotes: Map<string, { number: number; uses: number; text?: string }>
  abbreviations: Map<string, string>
  /** Gives some lines as CommonMark. */
  blocks(lines: readonly string[], within: Within): string
}

/** What holds some lines: the page, an element with a `markdown` attribute, a list's item, or any other block. */
export type Within = 'page' | 'element' | 'item' | 'block'

/** A block as CommonMark, the index of the line after it, and any rest of its last line that is still to be read. */
export interface Read {
  made: string
  next: number
  rest?: string
}

/** Reads the block that starts at some line, if it is of its kind. */
export type BlockReader = (lines: readonly string[], at: number, body: Body, within: Within) => Read | undefined

/** The lines from some index on that are blank or indented by four, without that, and the index after the last with text. */
export function indentedFrom(lines: readonly string[], at: number): [inner: string[], next: number] {
  let next = at
  for (let end = at; lines[end] === '' || lines[end]?.startsWith('    '); end++) if (lines[end] !== '') next = end + 1
  return [lines.slice(at, next).map((line) => line.slice(4)), next]
}

/** An element around Markdown. The paragraphs of one that `isSpan` are unwrapped in the tree. */
export function element(name: string, attributes: string, inner: string, isSpan = false): string {
  // HTML would end a `<p>` at the paragraph in it.
  const tag = isSpan && name === 'p' ? 'div' : name
  return `<${tag}${attributes}${isSpan ? ` data-span-of="${name}"` : ''}>\n\n${inner}\n\n</${tag}>\n`
}
