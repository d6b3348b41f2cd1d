import type { Root } from 'hast'
import type { Features } from 'satteri'
import { tooDeep } from '../../report/limits.js'
import { freeze } from '../../tree/children.js'
import type { Source } from '../../tree/origin.js'
import { splitFrontMatter } from '../entries/front-matter.js'
import { readText } from '../files/read-text.js'
import { codeBlocksIn, showHighlighted, type CodeElements } from './code-blocks.js'
import { linkToEntries, type EntryFinder } from './entry-links.js'
import { addHeadingIds } from './headings.js'
import type { Highlighted, HighlightOptions } from './highlight/blocks.js'
import type { Highlighter } from './highlight/highlighter.js'
import { MarkdownNodes } from './markdown-nodes.js'
import { draftOfHtml, draftWithRawHtml, type Draft } from './raw-html.js'
import type { ParsedMarkdown } from './wire-writer.js'

/** What Markdown may hold beyond CommonMark and GFM: satteri's features, such as `math` and `smartPunctuation`. */
export type MarkdownOptions = Omit<Features, 'frontmatter'>

/** All that decides a body's tree. It is plain data, so that a worker can be sent it. */
export interface MarkdownSettings {
  features?: MarkdownOptions | undefined
  highlight?: HighlightOptions | undefined
  cacheFolder: string
}

/** An entry's file, and how to read it. */
export interface BodyFile {
  file: string
  encoding: string | undefined
}

/** The work on a Markdown body that needs nothing but its file, so that a worker can do it ahead. */
export interface PreparedBody {
  parsed: ParsedMarkdown
  linesBefore: number
  /** By the line on which each block starts. */
  highlighted?: Map<number, Highlighted>
}

/** Whether an entry is HTML already. */
export function isHtmlFile(file: string): boolean {
  return /\.html$/i.test(file)
}

/** Makes the trees of entries' bodies. Once loaded it does not wait, so a rule can use a body on the spot. */
export class BodyReader {
  private parse!: (text: string) => ParsedMarkdown
  private highlighter: Highlighter | undefined
  private loading: Promise<void> | undefined

  constructor(readonly settings: MarkdownSettings) {}

  /** Loads the parser, and the highlighter if there is to be one. */
  load(): Promise<void> {
    const { features, highlight, cacheFolder } = this.settings
    return (this.loading ??= (async () => {
      this.parse = (await import('./parse-markdown.js')).markdownParser(features)
      if (!highlight) return
      this.highlighter = new (await import('./highlight/highlighter.js')).Highlighter(highlight, cacheFolder)
    })())
  }

  /** Does ahead what can be done for a Markdown file. */
  async prepare(file: BodyFile): Promise<PreparedBody> {
    const prepared = this.parseFile(file)
    if (!this.highlighter) return prepared
    const nodes = new MarkdownNodes(prepared.parsed, { kind: 'entry' }, prepared.linesBefore)
    const blocks = codeBlocksIn(nodes.lift(0, nodes.lastIn(0)))
    const results = await this.highlighter.prepare(blocks.map(({ code, language }) => ({ code, language })))
    return { ...prepared, highlighted: new Map(blocks.map((block, index) => [lineOf(block), results[index]!])) }
  }

  /** A body's frozen tree. `source` is told which ids we made. */
  read(file: BodyFile, source: Source, finder: EntryFinder, given?: PreparedBody): Root {
    try {
      const prepared = isHtmlFile(file.file) ? undefined : (given ?? this.parseFile(file))
      const { root, notable } = prepared ? draftOfMarkdown(prepared, source) : draftOfHtmlFile(file, source)
      source.madeIds = addHeadingIds(notable)
      linkToEntries(notable, file.file, finder)
      if (this.highlighter) this.highlight(codeBlocksIn(notable), prepared?.highlighted)
      // Freezing stops at a fold.
      for (const element of notable) freeze(element)
      return freeze(root)
    } catch (error) {
      throw error instanceof RangeError ? tooDeep({ file: file.file }) : error
    }
  }

  /** Lets go of the highlighter. */
  close(): void {
    this.highlighter?.close()
  }

  private parseFile(file: BodyFile): PreparedBody {
    const { text, linesBefore } = textOfBody(file)
    return { parsed: this.parse(text), linesBefore }
  }

  private highlight(blocks: CodeElements[], prepared: PreparedBody['highlighted']): void {
    const rest = blocks.filter((block) => !prepared?.has(lineOf(block)))
    const results =
      rest.length > 0 ? this.highlighter!.highlight(rest.map(({ code, language }) => ({ code, language }))) : []
    for (const block of blocks) showHighlighted(block, prepared?.get(lineOf(block)) ?? results[rest.indexOf(block)]!)
  }
}

function draftOfMarkdown({ parsed, linesBefore }: PreparedBody, source: Source): Draft {
  const nodes = new MarkdownNodes(parsed, source, linesBefore)
  if (parsed.raw.length > 0) return draftWithRawHtml(nodes, source)
  return { notable: nodes.lift(0, nodes.lastIn(0)), root: nodes.root() }
}

function draftOfHtmlFile(file: BodyFile, source: Source): Draft {
  const { text, linesBefore } = textOfBody(file)
  return draftOfHtml(text, source, linesBefore)
}

function textOfBody({ file, encoding }: BodyFile): { text: string; linesBefore: number } {
  const whole = readText({ file, encoding, isMarkup: isHtmlFile(file) })
  const { body: text } = splitFrontMatter(whole, file)
  let linesBefore = 0
  const start = whole.length - text.length
  for (let at = whole.indexOf('\n'); at >= 0 && at < start; at = whole.indexOf('\n', at + 1)) linesBefore++
  return { text, linesBefore }
}

function lineOf({ pre }: CodeElements): number {
  return pre.position?.start.line ?? 0
}
