import type { Attribute } from '../attributes.js'

const PARAMETER = /(charset\s*=\s*["']?)([^\s"';]+)/i

/** How far into a page a browser must look for its encoding. */
export const PRESCAN_BYTES = 1024

/** What a `<meta>` that declares an encoding has in it. */
export const MAY_DECLARE_CHARSET: RegExp = /charset\s*=/i

/** The encoding in the XML declaration that starts some text. HTML reads one as a comment, which lacks the `<`. */
export const XML_ENCODING: RegExp = /^(\s*<?\?xml\s[^>]*?encoding\s*=\s*["'])([^"']+)/

/** The encoding in the `@charset` that starts a stylesheet. */
export const CSS_ENCODING: RegExp = /^(@charset\s+["'])([^"']+)/

/** Whether a label is one of UTF-8's. */
export function isUtf8Label(label: string): boolean {
  return /^\s*utf-?8\s*$/i.test(label)
}

/** The encoding that a `<meta>` with these attributes declares. */
export function charsetIn(attributes: readonly Attribute[]): string | undefined {
  for (const attribute of attributes) {
    const { 0: name, 1: value } = attribute
    if (name === 'charset' && value !== true && value) return value.trim()
  }
  const content = contentTypeIn(attributes)?.[1]
  return typeof content === 'string' ? PARAMETER.exec(content)?.[2] : undefined
}

/** Makes a `<meta>` that declares another encoding declare UTF-8, in place. Says whether it changed. */
export function declareUtf8(attributes: Attribute[]): boolean {
  const contentType = contentTypeIn(attributes)
  let hasChanged = false
  for (const attribute of attributes) {
    const { 0: name, 1: value } = attribute
    if (value === true) continue
    if (attribute === contentType) attribute[1] = withUtf8Label(value, PARAMETER)
    else if (name === 'charset' && value && !isUtf8Label(value)) attribute[1] = 'utf-8'
    hasChanged ||= attribute[1] !== value
  }
  return hasChanged
}

/** Text in which the label that a pattern finds, as its second group, is UTF-8's. */
export function withUtf8Label(text: string, pattern: RegExp): string {
  return text.replace(pattern, (all, lead: string, label: string) => (isUtf8Label(label) ? all : `${lead}utf-8`))
}

function contentTypeIn(attributes: readonly Attribute[]): Attribute | undefined {
  const isContentType = attributes.some(([name, value]) => name === 'http-equiv' && /^content-type$/i.test(`${value}`))
  return isContentType ? attributes.find(([name]) => name === 'content') : undefined
}
