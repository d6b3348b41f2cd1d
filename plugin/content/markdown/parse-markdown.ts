import { createHastHandle, dropHandle, serializeHandle, type Features } from 'satteri'
import type { Flat } from './flat/flat-tree.js'
import { flattenWire } from './flat/from-wire.js'
import { withRawHtmlParsed } from './flat/raw-html.js'

/** Gives a function that parses Markdown with these features. */
export function markdownParser(asked: Features | undefined): (text: string, linesBefore: number) => Flat {
  // The parser deletes any directive that no plugin of its own handles, and raw HTML goes through our own parser.
  const features = { ...asked, frontmatter: false, directive: false, rawHtml: false }
  return (text, linesBefore) => {
    const handle = createHastHandle(text, features, undefined, true)
    try {
      return withRawHtmlParsed(flattenWire(serializeHandle(handle, { byteOffsets: true }), linesBefore))
    } finally {
      dropHandle(handle)
    }
  }
}
