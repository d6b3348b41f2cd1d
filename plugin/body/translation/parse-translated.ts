import type { RootContent } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { checkTagCount } from '../../report/limits.js'
import { childrenOf, rootOf } from '../../tree/children.js'
import { collapse } from '../../tree/text-of.js'
import { BodyNodes } from '../body-nodes.js'
import { parseWithCalls } from '../components/parse-calls.js'
import { localLinksIn } from '../entry-links.js'
import { FlatTree, Row, type Flat } from '../flat/flat-tree.js'
import { flattenNodes } from '../flat/from-nodes.js'
import { foreignSyntaxIn } from '../foreign-syntax.js'
import { addHeadingIds } from '../headings.js'
import type { PreparedBody } from '../prepared-body.js'
import type { Render } from '../read/render.js'
import type { RawFilter } from '../read/write-tree.js'
import type { Callable } from '../components/find-marks.js'
import { translationOf, type BodyTranslation, type Translatable } from './body-translation.js'
import { holdsLoweredToken, restoreTokens } from './lowered-tokens.js'
import { htmlOmitter } from './omit-html.js'
import { sourceLinesOf } from './source-lines.js'
import type { Mender, Menders, Syntax } from './syntax.js'
import { holdsToken, withoutTokens, type UseReader } from './token-words.js'
import { tokenMarksIn, withTokensRead, withTokensReadIn } from './tokens.js'

/** A body in another generator's syntax. */
interface ForeignBody extends Translatable, Callable {
  syntax: Syntax
}

const HEADING_MARKS = /^#{1,6}(?:[ \t]+|$)|[ \t]+#+[ \t]*$/g

/** Translates a body and parses it. Its nodes have the lines of its file. */
export function parseTranslated(body: ForeignBody, rendererWith: (filter?: RawFilter) => Render): PreparedBody {
  const { file, text: source, linesBefore, isHtml, syntax } = body
  const translation = translationOf(body)
  const text = translated(source, syntax, translation)
  if (text !== source) checkTagCount(text, { file })
  const { uses, escapes } = translation
  const menders = syntax.mendersFor(text, file)
  const restore: Mender = (root) => restoreTokens(root, (use) => reportLost(use, translation))
  const foreign = {
    marksIn: (each: string) => (uses.length > 0 ? tokenMarksIn(each, uses, isHtml) : []),
    mend: (flat: Flat) => mended(mended(flat, [uses.length > 0 && holdsLoweredToken(flat.html) && restore]), menders),
  }
  let omittedAt: number | undefined
  const omit = syntax.omitsHtml
    ? htmlOmitter(text, linesBefore, (line) => (omittedAt = Math.min(omittedAt ?? line, line)))
    : undefined
  // Dialects tell raw HTML from Markdown's own by its places.
  const section = { text, linesBefore, needsPlaces: true }
  const { flat, calls, findings } = parseWithCalls(section, { ...body, foreign }, rendererWith(omit))
  if (omittedAt !== undefined) {
    const reason = 'Raw HTML is left out of this page, as it was on the old site'
    findings.push({ severity: 'note', reason, hint: syntax.omitsHtml!, code: 'dialect', line: omittedAt })
  }

  const tree = new FlatTree(flat)
  const reported = new Set(findings.map(({ line }) => line))
  for (const note of foreignSyntaxIn(tree, text, linesBefore, false))
    if (!reported.has(note.line) && !escapes.some((each) => isAlike(each, note.text!))) findings.push(note)
  const madeIds = addHeadingIds(tree, (taken) => idsByDialect(tree, { ...body, text }, taken))

  const lines = text === source ? undefined : sourceLinesOf(text, source)
  if (lines) {
    const typed = (line: number): number =>
      line > linesBefore ? (lines[line - linesBefore - 1] ?? 0) + linesBefore + 1 : line
    for (let rank = 1; rank <= tree.lastIn(0); rank++)
      for (const column of [Row.line, Row.endLine]) tree.set(rank, column, typed(tree.get(rank, column)))
    for (const each of [...findings, ...calls.filter(({ isForeign }) => !isForeign)]) each.line = typed(each.line)
  }
  findings.push(...translation.findings)
  const isLeft =
    uses.length > 0 && (holdsToken(flat.html) || holdsToken(JSON.stringify([calls, ...flat.extras.values()])))
  return { flat, calls, findings, madeIds, entryLinks: localLinksIn(tree), blocks: [], uses: isLeft ? uses : undefined }
}

/** A prepared body with the text of each use that stands where no markup can. */
export function withUsesRead(prepared: PreparedBody, read: UseReader): PreparedBody {
  const uses = prepared.uses!
  const inText = (text: string): string => withTokensRead(text, uses, read)
  const calls = prepared.calls.map((call) => ({
    ...call,
    attrs: Object.fromEntries(Object.entries(call.attrs).map(([name, value]) => [name, inText(value)])),
    args: call.args.map(inText),
    text: withoutTokens(call.text),
  }))
  const blocks = prepared.blocks.map(([rank, title, code]): PreparedBody['blocks'][number] => [
    rank,
    title && inText(title),
    code,
  ])
  return { ...prepared, flat: withTokensReadIn(prepared.flat, uses, read), calls, blocks }
}

function translated(source: string, syntax: Syntax, translation: BodyTranslation): string {
  try {
    return syntax.translate(source, translation)
  } catch (error) {
    if (!(error instanceof CreaseworkError) || error.file) throw error
    throw new CreaseworkError(error.reason, { at: { file: translation.file }, hint: error.hint, code: error.code })
  }
}

/** Reports that the use of some number stands where nothing can be put for it. */
function reportLost(number: number, { uses, findings }: BodyTranslation): void {
  const use = uses[number]
  if (!use) return
  const reason = `\`${use.name}\` stands among the attributes of a tag, so it is left out`
  const hint = 'Write the attributes out, or let a component make the whole element.'
  findings.push({ severity: 'warning', reason, hint, code: 'dialect', line: use.line })
}

/** By the time that a note is made, quotes may have been curled, and emphasis may have cut the text in two. */
function isAlike(escaped: string, shown: string): boolean {
  const bare = (text: string): string => text.replace(/[^\p{L}\p{N}{}%<>]/gu, '')
  return bare(escaped).includes(bare(shown))
}

function mended(flat: Flat, menders: Menders): Flat {
  if (!menders.some(Boolean)) return flat
  const loose = (node: RootContent): RootContent => {
    if (node.type !== 'element') return { ...node }
    const { tagName, position, data } = node
    const children = childrenOf(node).map(loose)
    const holds = node.content ? { children: [], content: rootOf(children) } : { children: children as never[] }
    return { type: 'element', tagName, properties: { ...node.properties }, position, data, ...holds }
  }
  const root = rootOf(new BodyNodes(new FlatTree(flat), { kind: 'code' }).root().children.map(loose))
  for (const mend of menders) if (mend) mend(root)
  return flattenNodes(root.children)
}

function idsByDialect(
  tree: FlatTree,
  { text, linesBefore, isHtml, syntax, file }: ForeignBody,
  taken: Set<string | undefined>,
): (words: string, rank: number) => string | undefined {
  taken.delete(undefined)
  const idFor = syntax.headingIds(taken as Set<string>, file)
  let lines: string[] | undefined
  return (words, rank) => {
    const { start, end } = tree.positionOf(rank)
    // A node of raw HTML knows only where it starts.
    const isRaw = isHtml || (start.line === end.line && start.column === end.column)
    const spaced = withoutTokens(words)
    const source = (): string => {
      const line = (lines ??= text.split('\n'))[start.line - linesBefore - 1] ?? ''
      const typed = line.slice(start.column - 1).trim()
      return withoutTokens(typed.replace(HEADING_MARKS, '')).trim()
    }
    return idFor({ text: collapse(spaced), spaced, isRaw, source })
  }
}
