import type { KeptFile, MenuPlace, OldSiteFacts } from '../content/entries/old-site-facts.js'
import type { BuiltIns } from '../body/components/component.js'
import type { Syntax } from '../body/translation/syntax.js'
import type { OldFiles } from './old-files.js'

/** Reads the site that a folder belongs to, as one generator does. It is a dialect's whole shape. */
export type Dialect = (files: OldFiles) => OldSite | Promise<OldSite>

/** A site as its old generator saw it. */
export interface OldSite extends OldSiteFacts {
  /** The generator, as a message names it. */
  generator: string
  /** All that it would publish, in the collection's folder or not, and its drafts if `showsDrafts`. Of two at one URL, the later wins. */
  pages: OldPage[]
  /** The files that it copies, and that belong to no one page. */
  files: KeptFile[]
  syntax: Syntax
  /** Its own shortcodes. `details`, `tabs` and `tab` are there for all. */
  builtIns: BuiltIns
  /** Whether a site leaves its drafts out by code of its own, which we cannot read. Then our own marks of a draft count. */
  filtersInCode?: boolean
  /** The URL that a link or an image of a page's file gets, or nothing for the usual treatment. It is asked of every local one. */
  linkTo: (written: string, file: string, tagName: string) => string | undefined
}

/** A page that was made from a file. */
export interface OldPage {
  file: string
  /** Its front matter, and all that it inherits. */
  data: Record<string, unknown>
  /** Its URL from the site's root, without the base, and not escaped. One that is only for lists has none. */
  path: string | undefined
  /** Whether the path was written in front matter, so that the `url` option leaves it. */
  hasOwnPath?: boolean
  /** Whether a path with no ending and no last slash, such as `/about`, is served from `about.html`. */
  isServedFromHtml?: boolean
  /** By default, its id without a last `index`. */
  slug?: string | undefined
  date?: Date | undefined
  /** By default, from `updated`, `lastmod` or `last_modified_at`. */
  updated?: Date | undefined
  /** Its other URLs, from the site's root, and not escaped. */
  aliases?: string[] | undefined
  /** The files that are published with it. */
  files?: KeptFile[] | undefined
  place?: MenuPlace | 'unlisted' | undefined
}
