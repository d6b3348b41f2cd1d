import type { Liquid, LiquidOptions } from 'liquidjs'
import type { ForeignUse, Translation } from '../../body/translation/syntax.js'
import type { CreaseworkError } from '../../report/error.js'

/** How one site's Liquid differs from another's. */
export interface LiquidSettings {
  /** Jekyll's are `{% include a.html b="c" %}`, read as `include.b`. Eleventy's are `{% include "a", b: "c" %}`, read as `b`. */
  style: 'jekyll' | 'eleventy'
  /** The Liquid of a file to include, if there is one. Or why it may not be read. */
  included(this: void, file: string): string | CreaseworkError | undefined
  /** Where an include is looked for, in order. */
  includeFolders: readonly string[]
  /** The zone in which dates are shown. By default, UTC. */
  timeZone?: string | undefined
  /** The generator's own tags. A component of the same name comes first. */
  tags: Record<string, (tag: TagUse) => string>
  /** Its own filters, which come before those of liquidjs. */
  filters: Liquid['filters']
  options?: LiquidOptions
}

/** One use of a tag that Liquid itself does not have. */
export interface TagUse {
  /** The same as the use of a component. */
  use: ForeignUse & { attrs: Record<string, string>; args: string[] }
  /** All that follows its name, with any `{{ value }}` filled in. */
  markup: string
  /** What it holds, rendered, if it has an end tag. */
  inner: string | undefined
  translation: Translation
}
