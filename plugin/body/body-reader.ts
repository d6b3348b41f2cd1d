import type { RootContent } from 'hast'
import type { Features } from 'satteri'
import { CreaseworkError } from '../report/error.js'
import { checkTagCount, tooDeep } from '../report/limits.js'
import type { Position } from '../tree/origin.js'
import type { Source } from '../tree/source.js'
import { splitFrontMatter, splitLeniently } from '../files/split-front-matter.js'
import { readText } from '../files/read-text.js'
import { BodyNodes } from './body-nodes.js'
import { codeBlocksIn } from './code-blocks.js'
import type { Call } from './components/component.js'
import { entryLinksIn, linkToEntry, type EntryFinder } from './entry-links.js'
import { FlatTree, Hole, type Flat } from './flat/flat-tree.js'
import { latePlaces } from './flat/late-places.js'
import { flattenHtml, withRawHtmlParsed } from './flat/raw-html.js'
import { foreignSyntaxIn, type BodyFinding } from './foreign-syntax.js'
import { addHeadingIds } from './headings.js'
import type { HighlightOptions } from './highlight/blocks.js'
import type { Highlighter } from './highlight/highlighter.js'
import { lineFinder } from './line-finder.js'
import { asOneLine, insideLine } from './one-line.js'
import { nodesOf, reportFindings, withBlocks, type PreparedBody } from './prepared-body.js'
import type { MarkdownOptions, Syntax } from './translation/syntax.js'
import { holdsToken, type UseReader } from './translation/token-words.js'
import { Unfinished, whenFinished } from './unfinished.js'

/** All that decides a body's tree. It is plain data, so that a worker can be sent it. */
export interface MarkdownSettings {
  features?: MarkdownOptions | undefined
  highlight?: HighlightOptions | undefined
  cacheFolder: string
}

/** Parses Markdown, and leaves its raw HTML as it is. */
type Parse = (text: string, linesBefore: number, file: string | undefined) => Flat

/** An entry's file, and how to read it. */
export interface BodyFile {
  file: string
  encoding: string | undefined
  componentNames?: readonly string[] | undefined
  /** Its dialect's. */
  syntax?: Syntax | undefined
}

const asItIs = (flat: Flat): Flat => flat

/** Whether an entry is HTML already. */
export function isHtmlFile(file: string): boolean {
  return /\.html$/i.test(file)
}

/** Makes the trees of entries' bodies. Once loaded it does not wait, so a rule can use a body on the spot. */
export class BodyReader {
  private parse!: Parse
  private parsePlainly!: Parse
  private parseQuickly: ((text: string) => Flat | undefined) | undefined
  private parseWithCalls: typeof import('./components/parse-calls.js').parseWithCalls | undefined
  private translator: typeof import('./translation/parse-translated.js') | undefined
  /** The parsers of dialects, by their features. */
  private readonly parsers = new Map<string, Parse>()
  private readonly featureKeys = new WeakMap<Syntax, string>()
  private highlighter: Highlighter | undefined
  private loading: Promise<void> | undefined

  /** `loadParser` gives another parser than the usual one. */
  constructor(
    readonly settings: MarkdownSettings,
    readonly loadParser?: (features: Features) => Promise<Parse>,
  ) {}

  /** Loads the parser, and whatever else the settings, components and a dialect call for. */
  async load(hasComponents = false, syntax?: Syntax): Promise<void> {
    const { features: { callouts, ...features } = {}, highlight, cacheFolder } = this.settings
    await (this.loading ??= (async () => {
      const { markdownParser, quickParser } = await import('./parse-markdown.js')
      this.parsePlainly = markdownParser(features)
      if (!this.loadParser && !callouts) this.parseQuickly = quickParser(features)
      this.parse = (await this.loadParser?.(features)) ?? this.parsePlainly
      if (!highlight) return
      this.highlighter = new (await import('./highlight/highlighter.js')).Highlighter(highlight, cacheFolder)
    })())
    if (callouts || hasComponents) this.parseWithCalls ??= (await import('./components/parse-calls.js')).parseWithCalls
    if (syntax) await this.loadFor(syntax)
  }

  /** Does ahead what can be done for a file. */
  async prepare(file: BodyFile): Promise<PreparedBody> {
    return this.highlightedLater(this.parseFile(file))
  }

  /** Lets a parser that is async finish with some files, so that they can be read on the spot. Their errors come then. */
  async warmUp(files: readonly BodyFile[]): Promise<void> {
    let isAsync = false
    for (const file of files) {
      await whenFinished(
        () => this.parseFile(file),
        () => (isAsync = true),
      ).catch(() => undefined)
      if (!isAsync) return
    }
  }

  /** A body's nodes, with a comment for each end of each call. The `notes` are the caller's to report. */
  read(
    file: BodyFile,
    source: Source,
    finder: EntryFinder,
    given: PreparedBody | undefined,
    readUse: UseReader,
  ): { nodes: BodyNodes; calls: Call[]; notes: BodyFinding[] } {
    try {
      const parsed = given ?? this.highlightedNow(this.parseFile(file))
      const prepared = parsed.uses ? this.translator!.withUsesRead(parsed, readUse) : parsed
      const notes = prepared.findings.filter(({ text }) => text !== undefined)
      reportFindings(
        prepared.findings.filter(({ text }) => text === undefined),
        file.file,
      )
      const nodes = nodesOf(prepared, source, prepared.flat.lacksPlaces && this.latePlacesIn(file))
      for (const rank of prepared.entryLinks)
        nodes.change(rank, Hole.startTag, (link) => linkToEntry(link, file.file, finder))
      return { nodes, calls: prepared.calls, notes }
    } catch (error) {
      if (error instanceof Unfinished)
        throw new CreaseworkError(error.message, { at: { file: file.file }, code: 'remark' })
      throw error instanceof RangeError ? tooDeep({ file: file.file }) : error
    }
  }

  /** The same for a string. Its headings get no ids. `mend` is shown its tree before any raw HTML in it is parsed. */
  async readString(text: string, mend = asItIs): Promise<{ nodes: BodyNodes; calls: Call[] }> {
    await this.load()
    const parse = (each: string): Flat => mend(this.parse(each, 0, undefined))
    const { flat, calls, findings } = await whenFinished(() =>
      this.parseText(text, 0, { componentNames: [], isHtml: false }, parse),
    )
    reportFindings(findings, undefined)
    const prepared = await this.highlightedLater({ flat, calls, findings, madeIds: [], entryLinks: [], blocks: [] })
    return { nodes: nodesOf(prepared, { kind: 'code' }), calls }
  }

  /** The nodes of one line, such as a callout's title. No plugin sees it. */
  readLine(text: string, mend = asItIs): RootContent[] {
    const flat = withRawHtmlParsed(mend(this.parsePlainly(asOneLine(text), 0, undefined)))
    return insideLine(new BodyNodes(new FlatTree(flat), { kind: 'code' }).root())
  }

  /** Lets go of the highlighter. */
  close(): void {
    this.highlighter?.close()
  }

  private async loadFor(syntax: Syntax): Promise<void> {
    const { callouts: _, ...features } = { ...syntax.features, ...this.settings.features }
    const key = JSON.stringify(features)
    this.translator ??= await import('./translation/parse-translated.js')
    const { markdownParser } = await import('./parse-markdown.js')
    if (!this.parsers.has(key)) this.parsers.set(key, (await this.loadParser?.(features)) ?? markdownParser(features))
    this.featureKeys.set(syntax, key)
  }

  private parseFile(body: BodyFile): PreparedBody {
    const { file, componentNames = [], syntax } = body
    const { text, linesBefore } = textOfBody(body)
    checkTagCount(text, { file })
    const isHtml = syntax ? (syntax.isHtml?.(file) ?? /\.html?$/i.test(file)) : isHtmlFile(file)
    const parseMarkdown = syntax ? this.parsers.get(this.featureKeys.get(syntax)!)! : this.parse
    const parse = (each: string): Flat =>
      isHtml ? flattenHtml(each, linesBefore) : parseMarkdown(each, linesBefore, file)
    if (syntax) {
      const hasCallouts = Boolean(this.settings.features?.callouts ?? syntax.features.callouts)
      return this.translator!.parseTranslated(
        { file, text, linesBefore, isHtml, hasCallouts, componentNames, syntax },
        parse,
      )
    }
    const quick = isHtml || componentNames.length > 0 ? undefined : this.parseQuickly?.(text)
    const { flat, calls, findings } = quick
      ? { flat: quick, calls: [], findings: [] as BodyFinding[] }
      : this.parseText(text, linesBefore, { componentNames, isHtml }, parse)
    const tree = new FlatTree(flat, quick && latePlaces(() => parse(text)))
    const reported = new Set(findings.map(({ line }) => line))
    for (const note of foreignSyntaxIn(tree, text, linesBefore)) if (!reported.has(note.line)) findings.push(note)
    return { flat, calls, findings, madeIds: addHeadingIds(tree), entryLinks: entryLinksIn(tree), blocks: [] }
  }

  /** The file is read again, since an excerpt's positions would otherwise keep all its text in memory. */
  private latePlacesIn(body: BodyFile): (rank: number) => Position {
    return latePlaces(() => {
      const { text, linesBefore } = textOfBody(body)
      return this.parsePlainly(text, linesBefore, body.file)
    })
  }

  private parseText(
    text: string,
    linesBefore: number,
    syntax: { componentNames: readonly string[]; isHtml: boolean },
    parse: (text: string) => Flat,
  ): Pick<PreparedBody, 'flat' | 'calls' | 'findings'> {
    const hasCallouts = Boolean(this.settings.features?.callouts)
    if (hasCallouts || syntax.componentNames.length > 0)
      return this.parseWithCalls!(text, linesBefore, { ...syntax, hasCallouts }, parse)
    return { flat: withRawHtmlParsed(parse(text)), calls: [], findings: [] }
  }

  private highlightedNow(prepared: PreparedBody): PreparedBody {
    const blocks = this.highlighter && blocksOf(prepared)
    return withBlocks(prepared, blocks?.keys(), blocks && this.highlighter!.highlight([...blocks.values()]))
  }

  private async highlightedLater(prepared: PreparedBody): Promise<PreparedBody> {
    const blocks = this.highlighter && blocksOf(prepared)
    return withBlocks(prepared, blocks?.keys(), blocks && (await this.highlighter!.prepare([...blocks.values()])))
  }
}

/** A block that still lacks the text of some use is left plain. */
function blocksOf({ flat, uses }: PreparedBody): ReturnType<typeof codeBlocksIn> {
  const blocks = codeBlocksIn(new FlatTree(flat))
  return uses ? new Map([...blocks].filter(([, { code }]) => !holdsToken(code))) : blocks
}

function textOfBody({ file, encoding, syntax }: BodyFile): { text: string; linesBefore: number } {
  const whole = readText({ file, encoding, isMarkup: isHtmlFile(file) })
  const text = syntax
    ? (syntax.bodyOf?.(whole, file) ?? splitLeniently(whole, file).body)
    : splitFrontMatter(whole, file).body
  return { text, linesBefore: lineFinder(whole, 0)(whole.length - text.length) - 1 }
}
