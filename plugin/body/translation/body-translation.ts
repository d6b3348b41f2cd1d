import type { BodyFinding } from '../foreign-syntax.js'
import { lineFinder } from '../line-finder.js'
import type { Translation } from './syntax.js'
import { tokensFor, type TokenUse, type UseReader } from './token-words.js'

/** A translation, and what a dialect has found with it. */
export interface BodyTranslation extends Translation {
  readonly uses: TokenUse[]
  readonly findings: BodyFinding[]
  readonly escapes: string[]
}

/** A text to translate, and whose it is. */
export interface Translatable {
  file: string
  text: string
  linesBefore: number
  componentNames: readonly string[]
  /** Only the main thread has it. */
  readUse?: UseReader | undefined
}

/** Keeps what a dialect finds in one body. */
export function translationOf({ file, text, linesBefore, componentNames, readUse }: Translatable): BodyTranslation {
  const uses: TokenUse[] = []
  const findings: BodyFinding[] = []
  const escapes: string[] = []
  const lineOf = lineFinder(text, linesBefore)
  /** Where each typed piece was last found, so that its next use is looked for further on. */
  const places = new Map<string, number>()
  /** What an include brought in is not in the source, and is placed at the body's start. */
  const locate = (written: string, purpose = ''): number => {
    const start = written.trim().split('\n', 1)[0]!
    const last = places.get(purpose + start)
    const next = text.indexOf(start, (last ?? -1) + 1)
    const offset = next < 0 ? (last ?? 0) : next
    places.set(purpose + start, offset)
    return lineOf(offset)
  }
  return {
    file,
    uses,
    findings,
    escapes,
    isSupplied: (name) => componentNames.includes(name),
    call(use, inner) {
      const { name, attrs = {}, args = [], written, isText, isSource, isOneWord, isHtml } = use
      const plain = { name, attrs, args, text: use.text ?? inner ?? '', line: locate(written) }
      if (isSource && readUse) return readUse(plain, inner ?? '')
      const [start, end] = tokensFor(uses.length)
      const hasInside = inner !== undefined
      uses.push({ ...plain, hasInside, isText, isSource, isOneWord, isHtml })
      return hasInside ? start + inner + end : start
    },
    escaped(shown) {
      escapes.push(shown)
      return shown
    },
    report(severity, reason, { written, hint, code = 'dialect' }) {
      findings.push({ severity, reason, hint, code, line: locate(written, severity) })
    },
  }
}
