import type { MarkdownOptions } from '../../../body/translation/syntax.js'
import type { OldBase } from '../../shared/old-base.js'
import { fieldsOf, flagOf, listOf, settingAt, stringOf, type Fields } from '../../shared/values.js'

/** How a site's Markdown is read. It is plain data, so that a worker can be sent it. */
export interface MarkupSettings {
  features: MarkdownOptions
  hasEmoji: boolean
  hasHardWraps: boolean
  hasBlockAttributes: boolean
  hasHeadingIds: boolean
  hasTermIds: boolean
  keepsHtml: boolean
  idKind: string
  base: OldBase
  /** The two ends of each kind of text that is passed on untouched, such as mathematics. */
  passthrough: string[][]
}

/** Reads those from a configuration. A site with none keeps its HTML, since nothing says that it was left out. */
export function markupSettingsOf(settings: Fields, hasConfig: boolean, base: OldBase): MarkupSettings {
  const at = (path: string): unknown => settingAt(settings, `markup.goldmark.${path}`)
  const typographer = at('extensions.typographer')
  const delimiters = flagOf(at('extensions.passthrough.enable'))
    ? fieldsOf(at('extensions.passthrough.delimiters'))
    : {}
  // A site of before 2019 was read by Blackfriday, which kept HTML.
  const isOld = settings.blackfriday !== undefined && settings.markup === undefined
  return {
    features: {
      smartPunctuation: flagOf(typographer) ?? !flagOf(fieldsOf(typographer).disable),
      definitionList: flagOf(at('extensions.definitionlist')) ?? true,
      subscript: flagOf(at('extensions.extras.subscript.enable')) ?? false,
      superscript: flagOf(at('extensions.extras.superscript.enable')) ?? false,
      headingAttributes: true,
      callouts: true,
    },
    hasEmoji: flagOf(settings.enableemoji) ?? false,
    hasHardWraps: flagOf(at('renderer.hardwraps')) ?? false,
    hasBlockAttributes: flagOf(at('parser.attribute.block')) ?? false,
    hasHeadingIds: flagOf(at('parser.autoheadingid')) ?? true,
    hasTermIds: flagOf(at('parser.autodefinitiontermid')) ?? false,
    keepsHtml: flagOf(at('renderer.unsafe')) ?? (!hasConfig || isOld),
    idKind: stringOf(at('parser.autoidtype') ?? at('parser.autoheadingidtype')) ?? 'github',
    base,
    passthrough: [...listOf(delimiters.block), ...listOf(delimiters.inline)].map((ends) => listOf(ends).map(String)),
  }
}
