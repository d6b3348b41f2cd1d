import { createHastHandle, dropHandle, serializeHandle, type Features } from 'satteri'
import { writeWire, type ParsedMarkdown } from './wire-writer.js'

/** Gives a function that parses Markdown with these features. */
export function markdownParser(asked: Features | undefined): (text: string) => ParsedMarkdown {
  // The parser deletes any directive that no plugin of its own handles, and raw HTML goes through our own parser.
  const features = { ...asked, frontmatter: false, directive: false, rawHtml: false }
  return (text) => {
    const handle = createHastHandle(text, features, undefined, true)
    try {
      return writeWire(serializeHandle(handle, { byteOffsets: true }))
    } finally {
      dropHandle(handle)
    }
  }
}
