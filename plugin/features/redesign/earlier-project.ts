import type { Root } from 'hast'
import { decodeText } from '../../content/files/decode.js'
import { readText } from '../../content/files/read-text.js'
import type { Versions } from '../../select/changes/compare-matches.js'
import { versionsOfMockUp } from '../../select/changes/versions.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import type { EarlierSources } from './earlier-sources.js'
import type { RuleReader, WrittenRule } from './rule-case.js'

/** The mock-ups and the rules of a project as it was. Each is read once. */
export class EarlierProject {
  /** The mock-ups that it did not have. */
  readonly newFiles: Set<string> = new Set()
  private readonly versions = new Map<string, Versions>()
  private readonly signatures = new Map<string, Set<string> | undefined>()

  constructor(readonly sources: EarlierSources) {}

  /** A mock-up beside its earlier self. A new one stands beside a copy of itself, so nothing in it has changed. */
  versionsOf(file: string, tree: Root): Versions {
    if (!this.versions.has(file)) {
      const bytes = this.sources.bytesOf(file)
      if (!bytes) this.newFiles.add(file)
      const reading = { file, isMarkup: true }
      const text = bytes ? decodeText(bytes, { ...reading, isLenient: true }) : readText(reading)
      this.versions.set(file, versionsOfMockUp(parseMarkup(text, { kind: 'layout', file }), tree))
    }
    return this.versions.get(file)!
  }

  /** Whether a rule stood in its module just as it does now, if that can be told. */
  hadRule({ at: { file }, signature }: WrittenRule, reader: RuleReader): boolean | undefined {
    if (!this.signatures.has(file)) {
      const text = this.sources.bytesOf(file)?.toString() ?? (this.sources.isCommit ? '' : undefined)
      this.signatures.set(file, text === undefined ? undefined : reader.signaturesIn(file, text))
    }
    return this.signatures.get(file)?.has(signature)
  }
}
