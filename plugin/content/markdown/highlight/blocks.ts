import type { Properties } from 'hast'

/** The shiki themes to highlight code with. */
export interface HighlightOptions {
  light?: string | undefined
  dark?: string | undefined
}

/** A block of code to highlight. */
export interface CodeBlock {
  /** With no final newline. */
  code: string
  /** In lower case, or `''` for none. */
  language: string
}

/** A highlighted block: the properties of its `<pre>`, and the HTML inside its `<code>`. */
export interface Highlighted {
  properties: Properties
  html: string
}
