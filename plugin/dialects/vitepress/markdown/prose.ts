import { emojiNamed } from '../../shared/emoji.js'
import { replaceOutsideCode } from '../../shared/code-ranges.js'

const EMOJI_CODE = /\w+:\/\/\S+|(?<!::):[a-z\d_+-]+:/g

/** A text with the emoji that its codes name, such as `:tada:`, or else with `instead` for each. */
export function withEmoji(text: string, instead?: string): string {
  return replaceOutsideCode(text, EMOJI_CODE, ([written]) => {
    const emoji = written[0] === ':' ? emojiNamed(written.slice(1, -1)) : undefined
    return emoji === undefined ? written : (instead ?? emoji)
  })
}
