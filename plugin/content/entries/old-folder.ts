import type { BuiltIns } from '../../body/components/component.js'
import type { EntryFinder } from '../../body/entry-links.js'
import type { Syntax } from '../../body/translation/syntax.js'
import type { Entry } from './entry.js'
import type { EntryFile } from './read-entry-file.js'

/** The generators whose content `collection` can read. */
export type DialectName = 'hugo' | 'jekyll' | 'zola' | 'eleventy' | 'vitepress' | 'mkdocs'

/** What a dialect must give a collection: one folder of an old site, as its generator read it. */
export interface OldFolder {
  readonly files: EntryFile[]
  readonly syntax: Syntax
  readonly builtIns: BuiltIns
  /** A finder that also knows the site's other pages, and its spellings of links. */
  extend(finder: EntryFinder): EntryFinder
  /** The entries that stay, with their aliases, once all have their URLs. The project learns what else they keep. */
  settle<Each extends Entry<unknown>>(entries: readonly Each[]): Each[]
}
