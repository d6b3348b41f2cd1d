import { escapeAttribute, unescaped } from '../../tree/escape.js'
import { isAloneOnLine } from '../components/find-marks.js'
import type { Mark } from '../components/marks.js'
import { withHtmlEdited, type HtmlEdit } from '../flat/edit-html.js'
import type { Flat } from '../flat/flat-tree.js'
import { holdsToken, TOKEN, withoutTokens, type TokenUse, type UseReader } from './token-words.js'

const PAIR = /CWCALL(\d+)X(?:([^<]*?)CWEND\1X)?|CWEND\d+X/g
/** A pair that starts in an attribute and ends in the element's text is not read as one. */
const PAIR_IN_HTML = /CWCALL(\d+)X(?:[^<>]*?CWEND\1X)?|CWEND\d+X/g
const IN_LINK_TARGET = /(?:\]\([ \t]*[^\s)]*|\]\(\S+ +"[^"]*|^ *\[[^\]]+\]:[ \t]*\S*|\w:\/\/[^\s<>)]*)$/
const LONGEST_TARGET = 500

/** The ends of the uses in a text that may give markup, in order. */
export function tokenMarksIn(text: string, uses: readonly TokenUse[], isHtml: boolean): Mark[] {
  const marks: Mark[] = []
  const open = new Map<TokenUse, Mark>()
  for (const { 0: token, 1: kind, 2: number, index: start } of text.matchAll(TOKEN)) {
    const use = uses[Number(number)]
    const end = start + token.length
    if (!use || use.isText || (!isHtml && isInLinkTarget(text, start))) continue
    const isAlone = isHtml || isAloneOnLine(text, start, end)
    const mark: Mark = { start, end, isBlock: isHtml || (isAlone && use.hasInside && !use.isOneWord) }
    if (kind === 'END') {
      if (!open.has(use)) continue
      Object.assign(open.get(use)!, { partner: mark, apartUntil: use.isOneWord ? mark : undefined })
      open.delete(use)
      marks.push(mark)
      continue
    }
    const { name, attrs, args, line, text: inner } = use
    const isLeaf = !use.hasInside && isAlone && isParagraph(text, start, end)
    const form = isLeaf ? 'leaf' : use.hasInside && isAlone ? 'container' : 'inline'
    mark.call = { name, attrs, args, form, isCallout: false }
    mark.foreign = { line, text: inner }
    mark.isHtml = use.isHtml
    marks.push(mark)
    if (use.hasInside) open.set(use, mark)
    else marks.push((mark.partner = { start: end, end, isBlock: isHtml }))
  }
  return marks.filter(({ call, partner }) => !call || partner)
}

/** A text with what its uses give in the place of their words. */
export function withTokensRead(text: string, uses: readonly TokenUse[], read: UseReader): string {
  return text.replace(PAIR, (_, number: string | undefined, inner: string = '') => {
    const use = uses[Number(number)]
    // What it gives may hold the words of uses in its arguments.
    return use ? withoutTokens(read(use, withTokensRead(inner, uses, read))) : ''
  })
}

/** The same for a tree. No word holds a tag, so its nodes only move. */
export function withTokensReadIn(flat: Flat, uses: readonly TokenUse[], read: UseReader): Flat {
  const edits = Array.from(flat.html.matchAll(PAIR_IN_HTML), ({ 0: piece, index }): HtmlEdit => [
    index,
    index + piece.length,
    escapeAttribute(withTokensRead(unescaped(piece), uses, read)),
  ])
  const inJson = (json: string): string =>
    holdsToken(json)
      ? JSON.stringify(
          JSON.parse(json, (_, value) => (typeof value === 'string' ? withTokensRead(value, uses, read) : value)),
        )
      : json
  const extras = new Map(Array.from(flat.extras, ([rank, json]) => [rank, inJson(json)]))
  return { ...withHtmlEdited(flat, edits), extras }
}

/** There a mark would not be given back as one, but it would break the link. */
function isInLinkTarget(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - LONGEST_TARGET), at)
  return IN_LINK_TARGET.test(before.slice(before.lastIndexOf('\n') + 1))
}

function isParagraph(text: string, start: number, end: number): boolean {
  const lineBefore = /(?:^|\n)([^\n]*)\n[^\n]*$/.exec(text.slice(Math.max(0, start - LONGEST_TARGET), start))?.[1]
  const lineAfter = /^[^\n]*\n([^\n]*)/.exec(text.slice(end, end + LONGEST_TARGET))?.[1]
  return [lineBefore, lineAfter].every((line = '') => /^[\s>]*$/.test(withoutTokens(line)))
}
