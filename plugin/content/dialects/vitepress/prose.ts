import type { Translation } from '../../markdown/translation/syntax.js'
import { replaceOutsideCode } from '../shared/code-ranges.js'

/** What may be the code of an emoji, such as `:tada:`. */
export const EMOJI_CODE: RegExp = /(?<![\w/]|::):([a-z][a-z\d_]*|[+-]1|100):(?![\w/]|::)/g

/** The commonest of some 1,900. */
const NAMES_AND_EMOJI = `
  +1 👍 -1 👎 100 💯 arrow_down ⬇️ arrow_left ⬅️ arrow_right ➡️ arrow_up ⬆️ art 🎨 bell 🔔 blush 😊
  book 📖 books 📚 boom 💥 bug 🐛 bulb 💡 clap 👏 construction 🚧 cry 😢 exclamation ❗ eyes 👀 fire 🔥
  gear ⚙️ gift 🎁 grin 😁 hammer 🔨 heart ❤️ heavy_check_mark ✔️ heavy_multiplication_x ✖️
  information_source ℹ️ joy 😂 key 🔑 laughing 😆 link 🔗 lock 🔒 mag 🔍 memo 📝 muscle 💪 no_entry ⛔
  no_entry_sign 🚫 ok_hand 👌 package 📦 pencil2 ✏️ point_down 👇 point_right 👉 pray 🙏 pushpin 📌
  question ❓ recycle ♻️ rocket 🚀 rotating_light 🚨 smile 😄 smiley 😃 sparkles ✨ star ⭐ star2 🌟
  sunglasses 😎 sweat_smile 😅 tada 🎉 thinking 🤔 thumbsdown 👎 thumbsup 👍 trophy 🏆 warning ⚠️
  wave 👋 white_check_mark ✅ wink 😉 wrench 🔧 x ❌ zap ⚡`
const EMOJI = new Map(Array.from(NAMES_AND_EMOJI.matchAll(/(\S+) (\S+)/g), ([, name, emoji]) => [name!, emoji!]))
const LONE_TILDE = /\w+:\/\/\S+|(?<![~\\])~(?!~)/g

/** A text with the emoji that its codes name. Those that we do not know are noted, if there is a `translation`. */
export function withEmoji(text: string, translation?: Translation): string {
  return replaceOutsideCode(text, EMOJI_CODE, ([written, name]) => {
    if (EMOJI.has(name!)) return EMOJI.get(name!)!
    translation?.report('note', `\`${written}\` may be the code of an emoji, and only the commonest are read`, {
      written,
      hint: "Type the emoji itself, or add `remark-gemoji` to the plugin's `remark`.",
    })
    return written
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
