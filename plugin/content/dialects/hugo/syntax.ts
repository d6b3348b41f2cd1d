import type { Syntax, Translation } from '../../markdown/translation/syntax.js'
import { uniqueId } from '../shared/unique-ids.js'
import { parseShortcodes, type Piece } from './shortcodes.js'

/** Hugo. */
export function hugoSyntax(settings: object): Syntax {
  const run = (pieces: Piece[], t: Translation): string =>
    pieces
      .map((p) =>
        typeof p === 'string'
          ? p
          : 'escaped' in p
            ? t.escaped(p.escaped)
            : t.call(p, p.inner && run(p.inner.pieces, t)),
      )
      .join('')
  return {
    features: { smartPunctuation: true, callouts: true },
    recipe: JSON.stringify(settings),
    translate: (text, t) => run(parseShortcodes(text), t),
    headingIds:
      (taken) =>
      ({ text }) =>
        uniqueId(text.toLowerCase(), taken),
  }
}
