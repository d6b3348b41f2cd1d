import type { Features } from 'satteri'
import { splitFrontMatter } from '../entries/front-matter.js'
import { readText } from '../files/read-text.js'
import { addHeadingIds } from './headings.js'
import type { HighlightOptions } from './highlight.js'

/** What Markdown may hold beyond CommonMark and GFM: satteri's features, such as `math` and `smartPunctuation`. */
export type MarkdownOptions = Omit<Features, 'frontmatter'>

/** All that decides a body's HTML. It is plain data, so that a worker can be sent it. */
export interface MarkdownSettings {
  features?: MarkdownOptions | undefined
  highlight?: HighlightOptions | undefined
  /** The languages that code blocks name, when they are highlighted. */
  languages: string[]
}

/** An entry's file, and how to read it. */
export interface BodyFile {
  file: string
  encoding: string | undefined
}

/** Reads an entry's file, and gives its body as HTML. */
export type BodyRenderer = (source: BodyFile) => string

/** Loads what rendering needs. The renderer does not wait, so a rule can use a body on the spot. */
export async function loadBodyRenderer({ features, highlight, languages }: MarkdownSettings): Promise<BodyRenderer> {
  const { markdownToHtml } = await import('satteri')
  const colour = highlight && (await (await import('./highlight.js')).loadHighlighter(highlight, languages))
  const options = { features: { ...features, frontmatter: false } }
  return ({ file, encoding }) => {
    const isHtml = isHtmlFile(file)
    const { body } = splitFrontMatter(readText({ file, encoding, isMarkup: isHtml }), file)
    const html = addHeadingIds(isHtml ? insideBodyTag(body) : (markdownToHtml(body, options) as { html: string }).html)
    return colour ? colour(html) : html
  }
}

/** Whether an entry is HTML already. */
export function isHtmlFile(file: string): boolean {
  return /\.html$/i.test(file)
}

/** The languages that an entry's code blocks may name. */
export function languagesIn(body: string): string[] {
  return Array.from(body.matchAll(/(?:```|~~~)[ \t]*([\w#+.-]+)|"language-([\w#+.-]+)/g), (match) =>
    (match[1] ?? match[2]!).toLowerCase(),
  )
}

/** An entry may be a whole page. Its head has no place inside a layout. */
function insideBodyTag(html: string): string {
  return /^\s*<(!doctype|html)/i.test(html)
    ? (/<body(?:\s[^>]*)?>([^]*?)(?:<\/body>|$)/i.exec(html)?.[1] ?? html)
    : html
}
