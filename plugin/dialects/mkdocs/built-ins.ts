import { h } from '../../tree/h.js'
import type { BuiltIns } from '../../body/components/component.js'
import { applyAttributeList } from '../shared/attribute-lists.js'
import { emojiNamed } from '../shared/emoji.js'

/** The components for PyMdown's syntax, beside those that all dialects have. */
export const BUILT_INS: BuiltIns = {
  icon: ({ attrs }) => h('span.icon', { class: attrs.class, title: attrs.title, 'data-icon': attrs.name }),
  emoji: ({ attrs: { name = '' } }) => emojiNamed(name) ?? `:${name}:`,
  caption: ({ attrs, children }) => h('div.caption', { id: attrs.id, class: attrs.class }, children),
  html: ({ attrs, children }) => {
    const [, name, names, rest] = /^([a-z][\w-]*)?([^[]*)(.*)/is.exec(attrs.selector ?? '')!
    const made = h(name ?? 'div', { id: attrs.id, class: attrs.class }, children)
    applyAttributeList(made, `${names!.replace(/[.#]/g, ' $&')} ${rest!.replace(/^\[|\]\[|\]$/g, ' ')}`)
    return made
  },
}
