import type { Severity } from '../../report/problems.js'
import type { BodyFinding } from '../foreign-syntax.js'
import { lineFinder } from '../line-finder.js'
import type { ForeignUse, Translation } from './syntax.js'
import { tokensFor, type TokenUse, type UseReader } from './token-words.js'

/** Keeps what a dialect finds in one body. */
export class BodyTranslation implements Translation {
  readonly uses: TokenUse[] = []
  readonly findings: BodyFinding[] = []
  readonly escapes: string[] = []
  /** Where each typed piece was last found, so that its next use is looked for further on. */
  private readonly places = new Map<string, number>()
  private readonly lineOf: (offset: number) => number

  constructor(
    readonly file: string,
    private readonly source: string,
    linesBefore: number,
    private readonly componentNames: readonly string[],
    private readonly readUse?: UseReader,
  ) {
    this.lineOf = lineFinder(source, linesBefore)
  }

  isSupplied(name: string): boolean {
    return this.componentNames.includes(name)
  }

  call(use: ForeignUse, inner?: string): string {
    const { name, attrs = {}, args = [], written, isText = false, isSource = false, isOneWord = false } = use
    const plain = { name, attrs, args, text: use.text ?? inner ?? '', line: this.locate(written) }
    if (isSource && this.readUse) return this.readUse(plain, inner ?? '')
    const [start, end] = tokensFor(this.uses.length)
    const hasInside = inner !== undefined
    this.uses.push({ ...plain, hasInside, isText, isSource, isOneWord, isHtml: use.isHtml ?? false })
    return hasInside ? start + inner + end : start
  }

  escaped(text: string): string {
    this.escapes.push(text)
    return text
  }

  report(severity: Severity, reason: string, details: { written: string; hint: string; code?: string }): void {
    const { written, hint, code = 'dialect' } = details
    this.findings.push({ severity, reason, hint, code, line: this.locate(written, severity) })
  }

  /** Reports that the use of some number stands where nothing can be put for it. */
  reportLost(number: number): void {
    const use = this.uses[number]
    if (!use) return
    const reason = `\`${use.name}\` stands among the attributes of a tag, so it is left out`
    const hint = 'Write the attributes out, or let a component make the whole element.'
    this.findings.push({ severity: 'warning', reason, hint, code: 'dialect', line: use.line })
  }

  /** What an include brought in is not in the source, and is placed at the body's start. */
  private locate(written: string, purpose = ''): number {
    const start = written.trim().split('\n', 1)[0]!
    const last = this.places.get(purpose + start)
    const next = this.source.indexOf(start, (last ?? -1) + 1)
    const offset = next < 0 ? (last ?? 0) : next
    this.places.set(purpose + start, offset)
    return this.lineOf(offset)
  }
}
