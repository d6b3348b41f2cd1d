import { createRequire } from 'node:module'
import type { Element, Root } from 'hast'

const EMOJI_CODE = /:([a-z\d_+-]+):/g
const SHOWS_AS_TYPED = /^(?:code|pre|kbd|samp|script|style)$/

let gemoji: typeof import('gemoji') | undefined

/** The emoji that GitHub has under a name, such as `smile`. */
export function emojiNamed(name: string): string | undefined {
  const { nameToEmoji } = loaded()
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined
}

/** GitHub's name for a character, if it is an emoji. */
export function nameOfEmoji(character: string): string | undefined {
  if (!/\p{Extended_Pictographic}/u.test(character)) return undefined
  const { emojiToName } = loaded()
  return emojiToName[character] ?? emojiToName[`${character}\uFE0F`]
}

/** Whether a text has the code of an emoji, such as `:smile:`. */
export function hasEmojiCode(text: string): boolean {
  return withEmoji(text) !== text
}

/** Replaces such codes in a tree, outside code. */
export function showEmoji({ children }: Root | Element): void {
  for (const node of children) {
    if (node.type === 'text') node.value = withEmoji(node.value)
    else if (node.type === 'element' && !SHOWS_AS_TYPED.test(node.tagName)) showEmoji(node)
  }
}

function withEmoji(text: string): string {
  return text.replace(EMOJI_CODE, (code, name: string) => emojiNamed(name) ?? code)
}

/** Most sites have no emoji, and need not load their names. */
function loaded(): typeof import('gemoji') {
  return (gemoji ??= createRequire(import.meta.url)('gemoji') as typeof import('gemoji'))
}
