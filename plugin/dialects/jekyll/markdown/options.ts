import type { MarkdownOptions } from '../../../body/translation/syntax.js'
import { flagOf, stringOf, type Fields } from '../../shared/values.js'

/** The settings under `kramdown` that change a page's text or ids. */
export interface KramdownOptions {
  isGfm: boolean
  hasIds: boolean
  idPrefix: string
  breaksLines: boolean
  /** Whether there is Markdown in all blocks of HTML, and not only in those with `markdown="1"`. */
  parsesHtml: boolean
  tocLevels: number[]
}

/** What kramdown has beyond GFM, of what our parser can read by itself. */
export const FEATURES: MarkdownOptions = { smartPunctuation: true, definitionList: true }

/** Reads those settings. */
export function kramdownOptions(fields: Fields): KramdownOptions {
  const levels = String(fields.toc_levels ?? '1..6')
  const numbers = (levels.match(/\d/g) ?? []).map(Number)
  const isListed = (level: number): boolean =>
    levels.includes('..') ? level >= numbers[0]! && level <= numbers[1]! : numbers.includes(level)
  return {
    isGfm: !/^kramdown$/i.test(String(fields.input)),
    hasIds: flagOf(fields.auto_ids) ?? true,
    idPrefix: stringOf(fields.auto_id_prefix) ?? '',
    breaksLines: flagOf(fields.hard_wrap) ?? false,
    parsesHtml: flagOf(fields.parse_block_html) ?? false,
    tocLevels: [1, 2, 3, 4, 5, 6].filter(isListed),
  }
}
