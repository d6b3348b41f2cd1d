import type { ForeignUse } from '../../../body/translation/syntax.js'

/** A shortcode, with all that it holds if it has an end. */
export interface Shortcode extends Required<Pick<ForeignUse, 'name' | 'written'>> {
  attrs: Record<string, string>
  args: string[]
  /** Where it starts in the body. */
  start: number
  /** Whether it is written with `%`, so that what it gives is read as Markdown. */
  isMarkdown: boolean
  inner?: { pieces: Piece[]; text: string } | undefined
}

/** Text, a shortcode that its author escaped, as it is to be shown, or one to call. */
export type Piece = string | { escaped: string } | Shortcode

const STRING = String.raw`"(?:[^"\\]|\\[^])*"|\x60[^\x60]*\x60`
const TAG = new RegExp(
  String.raw`\{\{([<%])(?:/\*([^]*?)\*/([>%])|\s*(/?)\s*([\p{L}\p{N}_][\p{L}\p{N}_.-]*(?:/[\p{L}\p{N}_.-]+)*)((?:(?=(${STRING}|(?![>%]\}\})[^]))\7)*?)(/\s*)?[>%])\}\}`,
  'gu',
)
const ARGUMENT = new RegExp(String.raw`(?:([\p{L}\p{N}_.-]+)\s*=\s*)?(${STRING}|\S+)`, 'gu')

/** A body's text and shortcodes. Hugo knows from a template whether one has an end; we know it from the text. */
export function parseShortcodes(text: string): Piece[] {
  const pieces: Piece[] = []
  let done = 0
  for (const match of text.matchAll(TAG)) {
    const [written, sign, escaped, lastSign, slash, name, rest, , selfClosing] = match
    pieces.push(text.slice(done, match.index))
    done = match.index + written.length
    if (escaped !== undefined) pieces.push({ escaped: `{{${sign}${escaped}${lastSign}}}` })
    else if (!slash) {
      const inner = selfClosing ? { pieces: [], text: '' } : undefined
      pieces.push({ name: name!, ...argumentsIn(rest!), written, start: match.index, isMarkdown: sign === '%', inner })
    } else {
      const at = pieces.findLastIndex((piece) => isOpen(piece) && piece.name === name)
      const open = pieces[at] as Shortcode | undefined
      if (!open) pieces.push(written)
      else
        open.inner = { pieces: pieces.splice(at + 1), text: text.slice(open.start + open.written.length, match.index) }
    }
  }
  return [...pieces, text.slice(done)]
}

function isOpen(piece: Piece): piece is Shortcode {
  return typeof piece !== 'string' && 'name' in piece && !piece.inner
}

function argumentsIn(written: string): Pick<Shortcode, 'attrs' | 'args'> {
  const attrs = new Map<string, string>()
  const args: string[] = []
  for (const [, name, typed] of written.matchAll(ARGUMENT)) {
    const isQuoted = typed!.length > 1 && /^["`]/.test(typed!) && typed!.endsWith(typed![0]!)
    const bare = isQuoted ? typed!.slice(1, -1) : typed!
    const value = typed![0] === '"' ? bare.replaceAll('\\"', '"') : bare
    if (name === undefined) args.push(value)
    else attrs.set(name, value)
  }
  return { attrs: Object.fromEntries(attrs), args }
}
