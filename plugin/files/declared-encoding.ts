import { Tokenizer, type Token } from 'parse5'
import { charsetIn, CSS_ENCODING, XML_ENCODING } from '../tree/html/charset.js'

const ignore = (): void => undefined

/** The first encoding that HTML, XML or CSS declares outside comments. As in a browser, an unknown label counts as none. */
export function declaredEncoding(bytes: Buffer, file: string): string | undefined {
  const text = bytes.toString('latin1')
  if (file.endsWith('.css')) return encodingOf(CSS_ENCODING.exec(text)?.[2])
  const xml = encodingOf(XML_ENCODING.exec(text)?.[2])
  if (xml && !/\.html?$/i.test(file)) return xml
  let meta: string | undefined
  const onStartTag = ({ tagName, attrs }: Token.TagToken): void => {
    if (tagName === 'meta') meta ??= encodingOf(charsetIn(attrs.map(({ name, value }) => [name, value])))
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

/** A label's encoding. A browser knows the `undecoded` ones and Node does not, so they are kept, to be refused by name. */
export function encodingOf(label: string | undefined, undecoded: RegExp = /^iso-8859-16$/i): string | undefined {
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    return undecoded.test(label!) ? label : undefined
  }
}
