import type { Root } from 'hast'
import { decodeText } from '../../files/decode.js'
import { readText } from '../../files/read-text.js'
import type { Versions } from '../../select/changes/compare-matches.js'
import { versionsOfMockUp } from '../../select/changes/versions.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import { getOrMake } from '../../tree/get-or-make.js'
import type { EarlierSources } from './earlier-sources.js'
import type { RuleReader, WrittenRule } from './rule-case.js'

/** The mock-ups and the rules of a project as it was. Each is read once. */
export class EarlierProject {
  /** The mock-ups that it did not have. */
  readonly newFiles: Set<string> = new Set()
  private readonly versions = new Map<string, Versions>()
  private readonly rules = new Map<string, WrittenRule[] | undefined>()
  private moved: WrittenRule[] | undefined

  constructor(
    readonly sources: EarlierSources,
    private readonly reader: RuleReader,
  ) {}

  /** A mock-up beside its earlier self. A new one stands beside a copy of itself, so nothing in it has changed. */
  versionsOf(file: string, tree: Root): Versions {
    return getOrMake(this.versions, file, () => {
      const bytes = this.sources.bytesOf(file)
      if (!bytes) this.newFiles.add(file)
      const reading = { file, isMarkup: true }
      const text = bytes ? decodeText(bytes, { ...reading, isLenient: true }) : readText(reading)
      return versionsOfMockUp(parseMarkup(text, { kind: 'layout', file }), tree)
    })
  }

  /** The earlier rules that have the steps of one of today's, and may be the same rule, if they can be told. */
  formersOf({ at, steps }: WrittenRule): WrittenRule[] | undefined {
    // A rule that has left its module may now stand in another.
    this.moved ??= this.sources.changedModules().flatMap((file) => {
      const today = new Set(this.reader.rulesIn(file).map((rule) => rule.selector + rule.steps))
      return this.rulesIn(file)?.filter((rule) => !today.has(rule.selector + rule.steps)) ?? []
    })
    return this.rulesIn(at.file)
      ?.concat(this.moved)
      .filter((rule) => rule.steps === steps)
  }

  private rulesIn(file: string): WrittenRule[] | undefined {
    return getOrMake(this.rules, file, () => {
      const text = this.sources.bytesOf(file)?.toString() ?? (this.sources.isCommit ? '' : undefined)
      return text === undefined ? undefined : this.reader.rulesIn(file, text)
    })
  }
}
