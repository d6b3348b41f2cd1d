import { emojiNamed } from '../../shared/emoji.js'
import { replaceOutsideCode } from '../../shared/code-ranges.js'

const EMOJI_CODE = /\w+:\/\/\S+|(?<!::):[a-z\d_+-]+:/g
const LONE_TILDE = /\w+:\/\/\S+|(?<![~\\])~(?!~)/g

/** A text with the emoji that its codes name, such as `:tada:`, or else with `instead` for each. */
export function withEmoji(text: string, instead?: string): string {
  return replaceOutsideCode(text, EMOJI_CODE, ([written]) => {
    const emoji = written[0] === ':' ? emojiNamed(written.slice(1, -1)) : undefined
    return emoji === undefined ? written : (instead ?? emoji)
  })
}

/** A text in which a tilde by itself is only a tilde. GFM would strike out what stands between two of them. */
export function withLoneTildesEscaped(text: string): string {
  if ((text.match(LONE_TILDE) ?? []).filter((found) => found === '~').length < 2) return text
  return replaceOutsideCode(text, LONE_TILDE, ({ 0: found, index }) => {
    const line = text.slice(text.lastIndexOf('\n', index) + 1, index)
    return found === '~' && !/^(?: {4}|\t)/.test(line) ? '&#126;' : found
  })
}
