import type { Features } from 'satteri'
// From its entry these would bring its plugin system, which every build would then have to load.
import {
  createHastHandle,
  dropHandle,
  markdownToHtmlFast,
  serializeHandle,
} from '../../node_modules/satteri/dist/binding.js'
import { featuresToNative } from '../../node_modules/satteri/dist/compile-options.js'
import type { Flat } from './flat/flat-tree.js'
import { flattenPlainHtml } from './flat/from-plain-html.js'
import { flattenWire } from './flat/from-wire.js'

/** The features that put nothing in the tree that its HTML does not show. */
const SHOWN_IN_HTML = new Set(['gfm', 'smartPunctuation', 'superscript', 'subscript', 'math', 'definitionList'])
/** What may be raw HTML, a footnote, a NUL, or a fence with more than a language: the HTML would not tell all of those. */
const NEEDS_A_TREE = /<(?:[/!?]|[a-z](?!ttps?:))|\[\^|\0|(?<![`~])(?:```|~~~)(?![`~]* ?[\w+#.-]*(?:\n|$))/i

/** The features to ask the parser for. It deletes any directive that no plugin of its own handles, and raw HTML goes through our own parser. */
export function featuresFor(asked: Features | undefined): Features {
  return { ...asked, frontmatter: false, directive: false, rawHtml: false }
}

/** Gives a function that parses Markdown with these features. Its raw HTML is left as it is. */
export function markdownParser(asked: Features | undefined): (text: string, linesBefore: number) => Flat {
  const { parseOptions, convertOptions } = featuresToNative(featuresFor(asked))
  return (text, linesBefore) => {
    const handle = createHastHandle(text, parseOptions, convertOptions, true)
    try {
      return flattenWire(serializeHandle(handle, { byteOffsets: true }), linesBefore)
    } finally {
      dropHandle(handle)
    }
  }
}

/**
 * Gives a function that makes the same tree of plain Markdown, without its places, and nothing of any other. The parser
 * writes HTML much faster than it makes a tree.
 */
export function quickParser(asked: Features | undefined): (text: string) => Flat | undefined {
  const features = featuresFor(asked)
  const { parseOptions, convertOptions } = featuresToNative(features)
  const canTell = Object.entries(features).every(([name, isOn]) => !isOn || SHOWN_IN_HTML.has(name))
  return (text) =>
    canTell && !NEEDS_A_TREE.test(text)
      ? flattenPlainHtml(markdownToHtmlFast(text, parseOptions, convertOptions).html)
      : undefined
}
