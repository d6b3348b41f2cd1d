import type { Syntax } from '../../body/translation/syntax.js'
import { uniqueId } from '../../body/unique-ids.js'
import type { OldFiles } from '../old-files.js'
import { isRaw } from '../shared/elements.js'
import { breakLines, unlinkerFor } from '../shared/menders.js'
import { baseRemoverFor, type OldBase } from '../shared/old-base.js'
import { withLoneTildesEscaped } from '../shared/tildes.js'
import { fieldsOf } from '../shared/values.js'
import { translateBlocks } from './markdown/blocks.js'
import type { Config } from './config.js'
import { withIdsPinned } from './markdown/headings.js'
import { Includer } from './markdown/includes.js'
import { withAnchorsAsIds } from './links.js'
import { withEmoji } from './markdown/prose.js'
import { VueReader } from './templates/vue.js'
import { slugify } from './slugs.js'

/** How VitePress reads a body. */
export function vitepressSyntax(config: Config, files: OldFiles, base: OldBase): Syntax {
  const { math, typographer, attrs, breaks, linkify } = fieldsOf(config.fields.markdown)
  const hasCustomElements = config.code.includes('isCustomElement')
  return {
    features: {
      callouts: true,
      attributes: attrs !== false && fieldsOf(attrs).disable !== true,
      math: Boolean(math),
      smartPunctuation: typographer === true,
    },
    translate(text, translation) {
      const { file } = translation
      const includer = new Includer(file, config, files, translation.report)
      const { data } = files.frontMatter(file)
      const expanded = includer.expand(text)
      const whole = withAnchorsAsIds(withIdsPinned(expanded, config.isVersion2 ? data : {}))
      const markdown = new VueReader(withEmoji(whole), data, translation, hasCustomElements).read()
      const blocks = translateBlocks(markdown, { config, includer, translation })
      return math ? blocks : withLoneTildesEscaped(blocks)
    },
    // VitePress puts the base before a link of Markdown, so only one of HTML has it written out.
    mendersFor: (text) => [
      baseRemoverFor(text, base, isRaw),
      breaks === true && breakLines,
      unlinkerFor(text, linkify === false ? '' : 'www.'),
    ],
    headingIds: (taken) => (heading) => (heading.isRaw ? undefined : uniqueId(slugify(heading.text), taken)),
  }
}
