import type { BuiltIns } from '../../body/components/component.js'
import type { EntryFinder } from '../../body/entry-links.js'
import type { Syntax } from '../../body/translation/syntax.js'
import type { Entry } from './entry.js'
import type { EntryFile } from './read-entry-file.js'

/**
 * The generators whose content `collection` can read.
 * @example const dialect: DialectName = 'hugo'
 */
export type DialectName = 'hugo' | 'jekyll' | 'zola' | 'eleventy' | 'vitepress' | 'mkdocs'

/** What a dialect must give a collection: one folder of an old site, as its generator read it. */
export interface OldFolder extends Pick<EntryFinder, 'linkTo'> {
  readonly files: EntryFile[]
  readonly syntax: Syntax
  readonly builtIns: BuiltIns
  readonly contentFolder: string
  /** The URLs of all the site's pages, by their files. */
  readonly urls: ReadonlyMap<string, string>
  /** The entries that stay, with their aliases, once all have their URLs. The project learns what else they keep. */
  settle<Each extends Entry<unknown>>(entries: readonly Each[]): Each[]
}
