import type { Literal, Root } from 'hast'
import type { MarkupSource } from './source.js'

declare module 'hast' {
  interface RootContentMap {
    raw: Raw
  }
  interface ElementContentMap {
    raw: Raw
  }
}

/** The node that the unified ecosystem uses for HTML that is not parsed. */
export interface Raw extends Literal {
  type: 'raw'
}

/**
 * A tree that is made only when it is used: an entry's body or excerpt.
 * @example const bodies: Markup[] = (await collection('posts')).map((post) => post.body)
 */
export abstract class Markup implements Raw {
  readonly type = 'raw'

  /** The HTML. */
  abstract get value(): string

  /** Where it comes from. */
  abstract get source(): MarkupSource

  /** The tree. */
  abstract parse(): Root

  /** Itself, or if it is one paragraph, what that holds. It can then stand where a `<p>` cannot. */
  abstract asLine(): Markup

  /** Its words as one reads them, without tags, scripts and footnotes. */
  abstract toString(): string

  /** In JSON it is its HTML. */
  toJSON(): string {
    return this.value
  }
}
