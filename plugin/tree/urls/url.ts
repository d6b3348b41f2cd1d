/** A URL within the site, taken apart. */
export interface LocalUrl {
  /** With its percent signs decoded. It is `''` for a bare fragment or query. */
  path: string
  /** The query and the fragment, as written. */
  suffix: string
}

const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i

/** A URL as a browser reads it: trimmed, with no tabs or newlines, and with slashes for the backslashes in its path. */
export function cleanUrl(url: string): string {
  if (!/[\0- \\]/.test(url)) return url
  return url
    .replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$|[\t\n\r]/g, '')
    .replace(/^[^?#]*/, (path) => path.replaceAll('\\', '/'))
}

/** Takes a URL apart, unless it has a scheme or a host. */
export function splitUrl(written: string): LocalUrl | undefined {
  const url = cleanUrl(written)
  if (ELSEWHERE.test(url)) return undefined
  const end = url.search(/[?#]/)
  return end < 0 ? { path: decodeUrl(url), suffix: '' } : { path: decodeUrl(url.slice(0, end)), suffix: url.slice(end) }
}

/** Decodes percent signs. One that starts no escape stands for itself, as in a browser. */
export function decodeUrl(text: string): string {
  if (!text.includes('%')) return text
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** A path as part of a URL. Letters of every script stay readable; what would end or break the URL is escaped. */
export function encodePath(path: string): string {
  if (/^[\w/.-]*$/.test(path)) return path
  return path.replace(/[\s"#%'()<>?\\^`{|}]/g, (character) =>
    /['()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  )
}
