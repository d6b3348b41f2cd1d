import type { Element, Root } from 'hast'

/** Turns GitHub's codes, such as `:smile:`, into emoji. */
export interface EmojiReader {
  /** Whether a text has such a code. */
  isIn(text: string): boolean
  /** Replaces those in a tree, outside code. */
  show(parent: Root | Element): void
}

const EMOJI_CODE = /:([a-z\d_+-]+):/g
const SHOWS_AS_TYPED = /^(?:code|pre|kbd|samp|script|style)$/

/** Loads the names. */
export async function emojiReader(): Promise<EmojiReader> {
  const { nameToEmoji } = await import('gemoji')
  const inText = (text: string): string =>
    text.replace(EMOJI_CODE, (code, name: string) => (Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name]! : code))
  const show: EmojiReader['show'] = ({ children }) => {
    for (const node of children) {
      if (node.type === 'text') node.value = inText(node.value)
      else if (node.type === 'element' && !SHOWS_AS_TYPED.test(node.tagName)) show(node)
    }
  }
  return { isIn: (text) => inText(text) !== text, show }
}
