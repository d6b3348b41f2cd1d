import { h } from '../../tree/h.js'
import type { BuiltIns } from '../../body/components/component.js'

/** The tags that make markup of their own. */
export const BUILT_INS: BuiltIns = {
  gist: ({ args: [id, file] }) =>
    h('script', { src: `https://gist.github.com/${id}.js${file ? `?file=${encodeURIComponent(file)}` : ''}` }),
}
