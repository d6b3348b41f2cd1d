import type { Root } from 'hast'
import type { Features } from 'satteri'
import { checkTagCount, tooDeep } from '../../report/limits.js'
import type { Source } from '../../tree/source.js'
import { splitFrontMatter } from '../entries/front-matter.js'
import { readText } from '../files/read-text.js'
import { BodyNodes } from './body-nodes.js'
import { codeBlocksIn, showHighlighted } from './code-blocks.js'
import { entryLinksIn, linkToEntry, type EntryFinder } from './entry-links.js'
import { FlatTree, Hole, type Flat } from './flat/flat-tree.js'
import { flattenHtml } from './flat/raw-html.js'
import { addHeadingIds } from './headings.js'
import type { Highlighted, HighlightOptions } from './highlight/blocks.js'
import type { Highlighter } from './highlight/highlighter.js'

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

/** The work on a body that needs nothing but its file, so that a worker can do it ahead. */
export interface PreparedBody {
  flat: Flat
  /** The ids that its author did not choose. */
  madeIds: string[]
  /** The ranks of the links that may name an entry's file. */
  entryLinks: number[]
  /** By the rank of each block. */
  highlighted?: [rank: number, block: Highlighted][]
}

/** Whether an entry is HTML already. */
export function isHtmlFile(file: string): boolean {
  return /\.html$/i.test(file)
}

/** Makes the trees of entries' bodies. Once loaded it does not wait, so a rule can use a body on the spot. */
export class BodyReader {
  private parse!: (text: string, linesBefore: number) => Flat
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

  /** Does ahead what can be done for a file. */
  async prepare(file: BodyFile): Promise<PreparedBody> {
    const prepared = this.parseFile(file)
    if (!this.highlighter) return prepared
    const blocks = codeBlocksIn(new FlatTree(prepared.flat))
    return withHighlighted(prepared, blocks.keys(), await this.highlighter.prepare([...blocks.values()]))
  }

  /** A body's frozen tree. `source` is told which ids we made. */
  read(file: BodyFile, source: Source, finder: EntryFinder, given?: PreparedBody): Root {
    try {
      const { flat, madeIds, entryLinks, highlighted = [] } = given ?? this.prepareNow(file)
      const nodes = new BodyNodes(new FlatTree(flat), source)
      source.madeIds = new Set(madeIds)
      for (const rank of entryLinks) nodes.change(rank, Hole.startTag, (link) => linkToEntry(link, file.file, finder))
      for (const [rank, block] of highlighted)
        nodes.change(rank, Hole.whole, (pre) => showHighlighted(pre, nodes.startTagAt(rank + 1), block))
      return nodes.root()
    } catch (error) {
      throw error instanceof RangeError ? tooDeep({ file: file.file }) : error
    }
  }

  /** Lets go of the highlighter. */
  close(): void {
    this.highlighter?.close()
  }

  private prepareNow(file: BodyFile): PreparedBody {
    const prepared = this.parseFile(file)
    if (!this.highlighter) return prepared
    const blocks = codeBlocksIn(new FlatTree(prepared.flat))
    return withHighlighted(prepared, blocks.keys(), this.highlighter.highlight([...blocks.values()]))
  }

  private parseFile(file: BodyFile): PreparedBody {
    const { text, linesBefore } = textOfBody(file)
    checkTagCount(text, { file: file.file })
    const flat = isHtmlFile(file.file) ? flattenHtml(text, linesBefore) : this.parse(text, linesBefore)
    const tree = new FlatTree(flat)
    return { flat, madeIds: addHeadingIds(tree), entryLinks: entryLinksIn(tree) }
  }
}

function withHighlighted(prepared: PreparedBody, ranks: Iterable<number>, blocks: Highlighted[]): PreparedBody {
  return { ...prepared, highlighted: Array.from(ranks, (rank, index) => [rank, blocks[index]!]) }
}

function textOfBody({ file, encoding }: BodyFile): { text: string; linesBefore: number } {
  const whole = readText({ file, encoding, isMarkup: isHtmlFile(file) })
  const { body: text } = splitFrontMatter(whole, file)
  let linesBefore = 0
  const start = whole.length - text.length
  for (let at = whole.indexOf('\n'); at >= 0 && at < start; at = whole.indexOf('\n', at + 1)) linesBefore++
  return { text, linesBefore }
}
