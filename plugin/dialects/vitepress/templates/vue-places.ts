import { codeMaskOf, fenceRolesOf } from '../../shared/code-ranges.js'
import { isDeep, marginsOf } from '../markdown/nesting.js'

/** What a character of a body is to Vue, which sees what Markdown has made of it. */
export const Place = { markup: 0, code: 1, verbatim: 2 } as const

/** The `Place` of each character. Vue fills in `{{ }}` in code too, but for fences whose language has no `-vue`. */
export function vuePlacesIn(text: string): Uint8Array {
  const places = codeMaskOf(text)
  const lines = text.split('\n')
  const [roles, margins] = [fenceRolesOf(lines), marginsOf(lines)]
  let [start, isLive, mayBeCode] = [0, false, true]
  for (const [at, line] of lines.entries()) {
    const isBlank = /^[\s>]*$/.test(line)
    const isIndentedCode: boolean = mayBeCode && isDeep(line, margins[at]!)
    if (roles[at] === 'start') isLive = /(?:`|~)\s*[\w-]+-vue\b/.test(line)
    if (roles[at] ? !isLive : isIndentedCode) places.fill(Place.verbatim, start, start + line.length)
    mayBeCode = isBlank || isIndentedCode
    start += line.length + 1
  }
  return places
}
