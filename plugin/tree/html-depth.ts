import { SELF_ENDING, VOID } from './html-elements.js'
import { MAX_DEPTH } from './limits.js'

const TAG = /<!--[^]*?(?:-->|$)|<(script|style|textarea)\b[^]*?(?:<\/\1|$)|<(\/?)([a-z][a-z\d-]*)(?:[\s/][^<>]*)?>/gi
/** Old pages leave these open by the thousand, and the parser closes them with whatever is around them. */
const LEFT_OPEN = /^(?:a|b|i|u|font|span|small|center|nobr|form)$/

/** The parser's time grows with the square of the depth, so hopeless input is refused from a rough count of its tags. */
export function isFarTooDeep(markup: string): boolean {
  const open: string[] = []
  for (const [tag, , slash, written] of markup.matchAll(TAG)) {
    const name = written?.toLowerCase()
    if (!name || VOID.has(name) || tag.endsWith('/>')) continue
    if (SELF_ENDING.has(name)) while (LEFT_OPEN.test(open.at(-1) ?? '')) open.pop()
    else if (slash) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length
    else if (name !== 'a') open.push(name)
    if (open.length > 1.5 * MAX_DEPTH) return true
  }
  return false
}
