import { Tokenizer, type Token } from 'parse5'
import { charsetIn, CSS_ENCODING, XML_ENCODING } from '../tree/html/charset.js'

const ignore = (): void => undefined

/** The first encoding that HTML, XML or CSS declares outside comments. As in a browser, an unknown label counts as none. */
export function declaredEncoding(bytes: Buffer, file: string): string | undefined {
  const text = bytes.toString('latin1')
  if (file.endsWith('.css')) return known(CSS_ENCODING.exec(text)?.[2])
  const xml = known(XML_ENCODING.exec(text)?.[2])
  if (xml && !/\.html?$/i.test(file)) return xml
  let meta: string | undefined
  const onStartTag = ({ tagName, attrs }: Token.TagToken): void => {
    if (tagName === 'meta') meta ??= known(charsetIn(attrs.map(({ name, value }) => [name, value])))
    if (meta) tokenizer.pause()
  }
  const tokenizer = new Tokenizer(
    {},
    {
      onStartTag,
      onEndTag: ignore,
      onComment: ignore,
      onDoctype: ignore,
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
      onEof: ignore,
    },
  )
  tokenizer.write(text, true)
  return meta ?? xml
}

function known(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    // A browser knows this one and Node does not, so it must be refused by name rather than misread.
    return label?.toLowerCase() === 'iso-8859-16' ? label : undefined
  }
}
