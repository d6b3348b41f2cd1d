import { parseArguments } from '../../../body/components/arguments.js'
import { emojiNamed } from '../../shared/emoji.js'
import type { Body } from './body.js'

/** `:smile:` or `:material-check:`, with any attribute list after it. `std::vector::at` has none. */
export const EMOJI_CODE: RegExp =
  /(?<![A-Za-z\d]):([a-z][a-z\d_+-]*|[+-]1|100):(?!:\w+(?![\w+-]*:(?!:)))(?:\{:? *([^}\n]+)\})?/g
const ICON = /^(?:material|fontawesome|octicons|simple|lucide)-/

/** What stands for such a code: a use of `icon` or `emoji`. What we have no picture for is told of. */
export function iconFor(written: string, name: string, list: string | undefined, { translation }: Body): string {
  const component = ICON.test(name) ? 'icon' : 'emoji'
  if (!translation.isSupplied(component) && (component === 'icon' || !emojiNamed(name)))
    translation.report('note', `\`:${name}:\` is shown as ${component === 'icon' ? 'an empty span' : 'text'}`, {
      written,
      hint: `To draw it, give the collection \`components: { ${component}: ({ attrs }) => … }\`, which has \`attrs.name\`.`,
      code: 'icon',
    })
  return translation.call({ name: component, attrs: { ...parseArguments(list ?? '', false).attrs, name }, written })
}
