import { MAY_DECLARE_CHARSET, PRESCAN_BYTES } from './charset.js'

/** The places in a page at which Vite's plugins may add tags. */
export type Slot = 'head-prepend' | 'head' | 'body-prepend' | 'body'

/** Where some tags of a page start and end. */
type Landmarks = Partial<Record<string, { start: number; end: number }>>

const SKIPPED = String.raw`<!--[^]*?-->|<(script|style|title|template|noscript|textarea)\b[^]*?<\/\1\s*>`
const ATTRIBUTES = String.raw`(?=[\s/>])(?:[^>"']|"[^"]*"|'[^']*')*>`
const LANDMARK = new RegExp(`${SKIPPED}|<(!doctype|html|/?head|body|meta)${ATTRIBUTES}`, 'gi')

/**
 * Adds HTML to a page that is a string: a plugin may have changed it, so it has no tree. Only its start is read, and
 * what comments and scripts hold is passed over. A page that lacks the slot gets the HTML as near to it as can be.
 */
export function inject(page: string, slot: Slot, html: string): string {
  if (html === '') return page
  const marks = landmarksOf(page)
  const at = offsetOf(slot, page, marks)
  const { charset } = marks
  const injected = (rest: string): string => page.slice(0, at) + rest
  // A browser looks only so far for the encoding, so that stays first.
  const wouldHideCharset =
    charset && charset.start >= at && new TextEncoder().encode(html + page.slice(0, charset.end)).length > PRESCAN_BYTES
  if (!wouldHideCharset) return injected(html + page.slice(at))
  return injected(
    page.slice(charset.start, charset.end) + html + page.slice(at, charset.start) + page.slice(charset.end),
  )
}

/** Whether a page that is a string has a `<meta>` that declares its encoding, before its body. */
export function declaresCharset(page: string): boolean {
  for (const { 0: tag, 2: written } of page.matchAll(LANDMARK)) {
    const name = written?.toLowerCase()
    if (name === 'body') break
    if (name === 'meta' && MAY_DECLARE_CHARSET.test(tag)) return true
  }
  return false
}

function offsetOf(slot: Slot, page: string, marks: Landmarks): number {
  const top = (marks.head ?? marks.html ?? marks['!doctype'])?.end ?? 0
  if (slot === 'head-prepend') return top
  if (slot === 'head') return (marks['/head'] ?? marks.body)?.start ?? marks.charset?.end ?? top
  if (slot === 'body-prepend') return (marks.body ?? marks['/head'])?.end ?? top
  const ends = ['</body>', '</BODY>', '</html>', '</HTML>']
  return ends.map((tag) => page.lastIndexOf(tag)).find((at) => at >= 0) ?? page.length
}

function landmarksOf(page: string): Landmarks {
  const marks: Landmarks = {}
  for (const { 0: tag, 2: written, index: start } of page.matchAll(LANDMARK)) {
    const name = written?.toLowerCase()
    if (name === 'meta' && MAY_DECLARE_CHARSET.test(tag)) marks.charset ??= { start, end: start + tag.length }
    else if (name) marks[name] ??= { start, end: start + tag.length }
    if (name === 'body') break
  }
  return marks
}
