import { createHastHandle, dropHandle, serializeHandle, type Features } from 'satteri'
import type { Flat } from './flat/flat-tree.js'
import { flattenWire } from './flat/from-wire.js'

/** The features to ask the parser for. It deletes any directive that no plugin of its own handles, and raw HTML goes through our own parser. */
export function featuresFor(asked: Features | undefined): Features {
  return { ...asked, frontmatter: false, directive: false, rawHtml: false }
}

/** Gives a function that parses Markdown with these features. Its raw HTML is left as it is. */
export function markdownParser(asked: Features | undefined): (text: string, linesBefore: number) => Flat {
  const features = featuresFor(asked)
  return (text, linesBefore) => {
    const handle = createHastHandle(text, features, undefined, true)
    try {
      return flattenWire(serializeHandle(handle, { byteOffsets: true }), linesBefore)
    } finally {
      dropHandle(handle)
    }
  }
}
