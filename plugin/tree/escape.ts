const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\0': '\uFFFD',
}
const CHARACTERS: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' }
const XML_ILLEGAL = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF\p{Cs}]/gu

function escaper(characters: string): (text: string) => string {
  const one = new RegExp(`[${characters}]`)
  const all = new RegExp(one, 'g')
  return (text) => (one.test(text) ? text.replace(all, (character) => REFERENCES[character]!) : text)
}

const xmlText = escaper('&<>\r')
const xmlAttribute = escaper('&<>"\t\n\r')

/** Text for an HTML element. */
export const escapeText: (text: string) => string = escaper('&<>\0')

/** Text for an HTML attribute in double quotes. Angle brackets go too, or a value could end a `<noscript>`. */
export const escapeAttribute: (text: string) => string = escaper('&<>"\0')

/** The text that `escapeText` or `escapeAttribute` was given. */
export function unescaped(html: string): string {
  return html.includes('&') ? html.replace(/&(?:amp|lt|gt|quot);/g, (reference) => CHARACTERS[reference]!) : html
}

/** Text for a `<script>`. The escape means the same in JavaScript's strings and in JSON's. */
export function escapeScript(text: string): string {
  return text.replace(/<(?=!--|\/?(?:no)?script)/gi, '\\u003C').replaceAll('\0', '\uFFFD')
}

/** Text for a `<style>`. */
export function escapeStyle(text: string): string {
  return text.replaceAll('</', '<\\/').replaceAll('\0', '\uFFFD')
}

/** Text for an HTML comment, which has no escapes: what would end it is spelled another way. */
export function escapeComment(text: string): string {
  return text
    .replace(/(?<=^-?|--!?)>/g, '&gt;')
    .replace(/<(?=\/noscript)/gi, '&lt;')
    .replaceAll('\0', '\uFFFD')
}

/** Text without the characters that XML cannot hold, even as references. */
export function withoutXmlIllegals(text: string): string {
  return text.replace(XML_ILLEGAL, '')
}

/** Text for an XML element. */
export function escapeXmlText(text: string): string {
  return xmlText(withoutXmlIllegals(text))
}

/** Text for an XML attribute in double quotes. */
export function escapeXmlAttribute(text: string): string {
  return xmlAttribute(withoutXmlIllegals(text))
}

/** Text for a regular expression that is to match just that text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}
