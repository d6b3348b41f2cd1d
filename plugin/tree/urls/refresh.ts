/** A delay, then a URL that may be labelled and quoted. A quote that is never closed runs to the end. */
const REFRESH = /^(\s*[\d.]+(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?)(?:("\s*)([^"]*)|('\s*)([^']*)|(.*))/is

/** The URL in the `content` of a `<meta http-equiv="refresh">`, as a browser finds it, and where it starts. */
export function refreshUrlIn(content: string): { url: string; start: number } | undefined {
  const [, lead = '', ...groups] = REFRESH.exec(content) ?? []
  const [doubleQuote, doubleQuoted, quote, quoted, bare] = groups
  const url = (doubleQuoted ?? quoted ?? bare)?.trimEnd()
  return url ? { url, start: lead.length + (doubleQuote ?? quote ?? '').length } : undefined
}
