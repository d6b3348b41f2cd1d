import type { Element } from 'hast'
import type { MarkupSource } from '../../tree/source.js'

/** Where a URL or an id stands. */
export interface Provenance {
  /** The layout or entry that it was written in, or nothing if a view made it. */
  source: MarkupSource | undefined
  element: Element | undefined
}

/** A link whose target could not be confirmed while its page was written. */
export interface Link extends Provenance {
  /** As written. */
  written: string
  /** From the site's root, or relative to the page. */
  url: string
  /** Whether the page loads it, rather than leads to it. */
  isAsset: boolean
  /** Why it cannot work, if that is known already. */
  fault?: string | undefined
}

/** What writing some HTML found in it. A part of a layout that is written once has its own, which its pages share. */
export class LinksAndIds {
  readonly links: Link[] = []
  readonly ids: string[] = []
  readonly idProvenances: Provenance[] = []
  readonly parts: LinksAndIds[] = []
  /** What the features' tag hooks have said of it. */
  readonly marks: string[] = []

  /** Whether nothing was found. */
  get isEmpty(): boolean {
    return this.links.length + this.ids.length + this.parts.length + this.marks.length === 0
  }

  /** Whether it has a mark, or a part of it has. */
  hasMark(name: string): boolean {
    return this.marks.includes(name) || this.parts.some((part) => part.hasMark(name))
  }
}
