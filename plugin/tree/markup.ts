import type { Literal, Root } from 'hast'
import { parseMarkup } from './html/parse-html.js'
import type { Source } from './origin.js'
import { textOf } from './text-of.js'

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

/** HTML that is made only when read, and parsed only when a rule looks inside: an entry's body or excerpt. */
export abstract class Markup implements Raw {
  readonly type = 'raw'

  /** The HTML. */
  abstract get value(): string

  /** Where it comes from. */
  abstract get source(): Source

  /** The HTML as a tree. */
  parse(): Root {
    return parseMarkup(this.value, this.source, 'fragment')
  }

  /** Itself, or if it is one paragraph, what that holds. It can then stand where a `<p>` cannot. */
  asLine(): Markup {
    const line = /^<p>([^]*)<\/p>$/.exec(this.value.trim())?.[1]
    return line === undefined || /<\/?p[\s>]/.test(line) ? this : new FixedMarkup(line, this.source)
  }

  /** In JSON it is its HTML. */
  toJSON(): string {
    return this.value
  }

  /** Its text, without tags. */
  toString(): string {
    return textOf(this)
  }
}

/** Markup whose HTML is known already. */
export class FixedMarkup extends Markup {
  constructor(
    readonly value: string,
    readonly source: Source,
  ) {
    super()
  }
}
