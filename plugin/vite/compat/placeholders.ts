import { relyOn } from './changed.js'

const IN_TEXT = /__VITE_ASSET__(chunk\d+(?=__)|[\w$]{22})(__)?/g
const IN_CODE = /import\.meta\.ROLL(?:UP|DOWN)_FILE_URL_([\w$]+)/g

/** What any code with a placeholder holds. */
export const HAS_PLACEHOLDER: RegExp = /__VITE_ASSET__|_FILE_URL_/

/** Gives the URL of a file that a plugin has emitted, and nothing for any other reference. */
type UrlOf = (reference: string) => string | undefined

/** Puts URLs in a text, where plugins have left Vite's placeholders for the files that they emitted. */
export function withEmittedUrls(text: string, urlOf: UrlOf): string {
  return text.replace(IN_TEXT, (all, reference: string, end?: string) => {
    const url = urlOf(reference)
    if (url === undefined) return all
    relyOn(end, 'the placeholder of an emitted file being __VITE_ASSET__, its reference and __')
    return url
  })
}

/** The same for a script, which may also have the bundler's placeholders. */
export function withEmittedUrlsInCode(code: string, urlOf: UrlOf): string {
  return withEmittedUrls(code, urlOf).replace(
    IN_CODE,
    (all, reference: string) => JSON.stringify(urlOf(reference)) ?? all,
  )
}
