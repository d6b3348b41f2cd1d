import { parseArguments } from '../../markdown/components/arguments.js'
import type { Body } from './body.js'

/** `:smile:` or `:material-check:`, with any attribute list after it. `std::vector::at` has none. */
export const EMOJI_CODE: RegExp =
  /(?<![A-Za-z\d]):([a-z][a-z\d_+-]*|[+-]1|100):(?!:\w+(?![\w+-]*:(?!:)))(?:\{:? *([^}\n]+)\})?/g
const ICON = /^(?:material|fontawesome|octicons|simple|lucide)-/
const PAIRS = `smile😄 smiley😃 grinning😀 wink😉 blush😊 joy😂 thinking🤔 sunglasses😎 cry😢 heart❤️ +1👍 thumbsup👍 -1👎
  thumbsdown👎 wave👋 clap👏 pray🙏 muscle💪 point_right👉 eyes👀 tada🎉 partying_face🥳 rocket🚀 fire🔥 sparkles✨ star⭐ zap⚡
  boom💥 100💯 warning⚠️ white_check_mark✅ heavy_check_mark✔️ x❌ no_entry⛔ no_entry_sign🚫 question❓ exclamation❗ bulb💡
  information_source\u2139\uFE0F construction🚧 bug🐛 memo📝 book📖 books📚 package📦 wrench🔧 hammer🔨 gear⚙️ lock🔒 key🔑 link🔗
  mag🔍 computer💻 pushpin📌 bell🔔 coffee☕ snake🐍 robot🤖 trophy🏆 gift🎁 arrow_right➡️ arrow_left⬅️ red_circle🔴 green_circle🟢`

/** The emoji that are shown with no component, by their names. */
export const EMOJI: ReadonlyMap<string, string> = new Map(
  Array.from(PAIRS.matchAll(/([\w+-]+)(\S+)/g), ([, name, sign]) => [name!, sign!]),
)

/** What stands for such a code: a use of `icon` or `emoji`. What we have no picture for is told of. */
export function iconFor(written: string, name: string, list: string | undefined, { translation }: Body): string {
  const component = ICON.test(name) ? 'icon' : 'emoji'
  if (!translation.isSupplied(component) && !EMOJI.has(name))
    translation.report('note', `\`:${name}:\` is shown as ${component === 'icon' ? 'an empty span' : 'text'}`, {
      written,
      hint: `To draw it, give the collection \`components: { ${component}: ({ attrs }) => … }\`, which has \`attrs.name\`.`,
      code: 'icon',
    })
  return translation.call({ name: component, attrs: { ...parseArguments(list ?? '', false).attrs, name }, written })
}
