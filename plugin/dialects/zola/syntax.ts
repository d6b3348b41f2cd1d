import type { NamelessHeading, Syntax } from '../../body/translation/syntax.js'
import { uniqueId } from '../../body/unique-ids.js'
import type { OldFiles } from '../old-files.js'
import { replaceOutsideCode } from '../shared/code-ranges.js'
import { baseRemoverFor, oldBaseOf } from '../shared/old-base.js'
import { withLoneTildesEscaped } from '../shared/tildes.js'
import type { Fields } from '../shared/values.js'
import { withAnnotationsRead } from './markdown/annotations.js'
import type { Config } from './config.js'
import { mendersFor } from './markdown/mend.js'
import { withShortcodesRead } from './templates/shortcodes.js'
import { anchorSlugOf } from './slugs.js'
import type { Source } from './page.js'
import { looksLikeTera, withTeraRead } from './templates/tera.js'

/** There a tilde by itself strikes nothing out, as in `5~10`. */
const INSIDE_WORD = /[\p{L}\p{N}]~[\p{L}\p{N}]/u
const MORE = /<!--\s*more\s*-->/gi
const FOOTNOTE = /^\[\^([^\]\s]+)\]:/gm
const MARKUP = /\]\([^)]*\)|\]\[[^\]]*\]|<[^>]*>|\{[^}]*\}$|!?\[|[\]*`]/g

/** How Zola reads a body, with a site's `[markdown]` options. */
export function zolaSyntax(config: Config, sources: readonly Source[], files: OldFiles): Syntax {
  const { markdown } = config
  const hasBottomFootnotes = markdown.bottom_footnotes === true
  const base = oldBaseOf(config.fields.base_url, sources)
  const byFile = new Map(sources.map((source) => [source.file, source]))
  return {
    features: {
      headingAttributes: true,
      smartPunctuation: markdown.smart_punctuation === true,
      definitionList: markdown.definition_list === true,
      callouts: markdown.github_alerts === true,
    },
    translate(source, translation) {
      const isTera = config.hasComponents || (config.shortcodes.size === 0 && looksLikeTera(source))
      const called = isTera
        ? withTeraRead(source, valuesOf(byFile.get(translation.file)!, config), translation)
        : withShortcodesRead(source, translation)
      const text = withContinuation(withAnnotationsRead(withLoneTildesEscaped(called, INSIDE_WORD)))
      return hasBottomFootnotes ? text : withLoneFootnotesShown(text)
    },
    mendersFor: (text) => [baseRemoverFor(text, base), ...mendersFor(text, markdown)],
    headingIds: (taken, file) => (heading) => {
      if (heading.isRaw) return undefined
      const { text, unknown } = anchorSlugOf(wordsOf(heading), config.anchors)
      const id = uniqueId(text, taken)
      if (unknown) {
        const rows = files.text(file).split('\n')
        const line = rows.findIndex((row) => row.startsWith('#') && row.includes(heading.source())) + 1 || undefined
        const reason = `This heading's id may differ from Zola's, which spells ${unknown} in ASCII: here it is \`${id}\``
        files.note(reason, { file, line }, 'To keep the old one, write it after the heading, as {#id}.', 'heading-id')
      }
      return id
    },
  }
}

function valuesOf({ kind, data, language, path, slug }: Source, config: Config): Fields {
  const own = { ...data, lang: language, path, slug }
  return { [kind === 'section' ? kind : 'page']: own, lang: language, config: config.fields }
}

/** Zola counts an image's description among a heading's words. */
function wordsOf({ text, source }: NamelessHeading): string {
  return /!\[[^\]]/.test(source()) ? source().replace(MARKUP, '').trim() : text
}

/** Lists link to the place at which a summary ends. */
function withContinuation(text: string): string {
  let count = 0
  return replaceOutsideCode(text, MORE, ([more]) => (count++ > 0 ? more : `${more}<span id="continue-reading"></span>`))
}

/** Zola shows a footnote that nothing refers to, which our parser would drop. */
function withLoneFootnotesShown(text: string): string {
  return replaceOutsideCode(text, FOOTNOTE, ([start, name]) =>
    text.split(`[^${name}]`).length > 2 ? start : `\n<sup>${name}</sup>`,
  )
}
