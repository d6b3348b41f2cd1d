import type { Syntax } from '../../body/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import { baseRemoverFor, type OldBase } from '../shared/old-base.js'
import { flagOf } from '../shared/values.js'
import { translateBody } from './markdown/blocks.js'
import type { Config } from './config.js'
import type { Linker } from './links.js'
import { mend } from './markdown/mend.js'
import { bodyOf } from './page.js'
import { asciiSlug, freeId, slugifyNamed } from './slugs.js'
import type { Snippets } from './markdown/includes.js'

/** Python-Markdown, with a site's extensions. */
export function mkdocsSyntax(
  files: OldFiles,
  config: Config,
  snippets: Snippets,
  linker: Linker,
  base: OldBase,
): Syntax {
  const { on } = config.extensions
  const { slugify: named, separator = '-' } = on.toc ?? {}
  if (named && !slugifyNamed(named))
    files.unsupported(config.file!, ['markdown_extensions', 'toc', 'slugify'], 'headings get the default ids')
  const slugify = slugifyNamed(named) ?? asciiSlug
  const idFor = (text: string, taken: Set<string>): string => freeId(slugify(text, String(separator)), taken)
  const isSmart = (kind: string): boolean => flagOf(on.smarty![`smart_${kind}`]) ?? true
  return {
    features: {
      gfm: { footnotes: false },
      callouts: Boolean(on['github-callouts']),
      smartPunctuation: on.smarty
        ? { quotes: isSmart('quotes'), dashes: isSmart('dashes'), ellipses: isSmart('ellipses') }
        : false,
    },
    bodyOf,
    translate: (text, translation) => translateBody(snippets.expand(text, translation), on, translation),
    mendersFor: (text, file) => [
      baseRemoverFor(text, base),
      (root) => mend(root, on, idFor, (url) => linker(url, file)),
    ],
    headingIds: (taken) => (heading) => (heading.isRaw ? undefined : idFor(heading.text, taken)),
  }
}
