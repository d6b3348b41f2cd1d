import { replaceOutsideCode } from './code-ranges.js'

const LONE_TILDE = /\w+:\/\/\S+|(?<![~\\])~(?!~)/g

/**
 * A text in which a tilde by itself is only a tilde, or is so if it fits a pattern with its two neighbours. GFM would
 * strike out what stands between two of them.
 */
export function withLoneTildesEscaped(text: string, place: RegExp = /~/): string {
  if (!text.includes('~') || (text.match(LONE_TILDE) ?? []).filter((found) => found === '~').length < 2) return text
  return replaceOutsideCode(text, LONE_TILDE, ({ 0: found, index }) => {
    const line = text.slice(text.lastIndexOf('\n', index) + 1, index)
    const fits = found === '~' && place.test(`${line.slice(-1)}~${text.charAt(index + 1)}`)
    return fits && !/^(?: {4}|\t)/.test(line) ? '&#126;' : found
  })
}
