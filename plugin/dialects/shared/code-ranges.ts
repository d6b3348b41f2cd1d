const FENCE_LINE = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)*(`{3,}(?=[^`]*$)|~{3,})(.*)$/
const CODE_SPAN = /\\[\\`]|(?<!`)(`+)(?!`)(?:(?!\n[ \t>]*\n)[^])*?(?<!`)\1(?!`)/g

/** What a line is to a fenced block of code. */
export type FenceRole = 'start' | 'code' | 'end' | undefined

/** The role of each line, at any indentation. A fence that is never closed lasts to the end. */
export function fenceRolesOf(lines: readonly string[]): FenceRole[] {
  let open: string | undefined
  return lines.map((line) => {
    const [, fence, rest] = FENCE_LINE.exec(line) ?? []
    if (open === undefined) return (open = fence) === undefined ? undefined : 'start'
    if (!fence?.startsWith(open) || rest!.trim() !== '') return 'code'
    open = undefined
    return 'end'
  })
}

/** A text in which each match of a global pattern is replaced, unless it starts in a fenced block or a code span. */
export function replaceOutsideCode(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  let code: Uint8Array | undefined
  let done = 0
  let made = ''
  for (const match of text.matchAll(pattern)) {
    if ((code ??= codeMaskOf(text))[match.index]) continue
    made += text.slice(done, match.index) + replace(match)
    done = match.index + match[0].length
  }
  return made + text.slice(done)
}

/** For each character of a text, 1 if it is in a fenced block or a code span. */
export function codeMaskOf(text: string): Uint8Array {
  const mask = new Uint8Array(text.length)
  const lines = text.split('\n')
  const roles = fenceRolesOf(lines)
  let start = 0
  const prose = lines.map((line, index) => {
    if (roles[index]) mask.fill(1, start, start + line.length)
    start += line.length + 1
    return roles[index] ? ' '.repeat(line.length) : line
  })
  for (const { 0: span, 1: ticks, index } of prose.join('\n').matchAll(CODE_SPAN))
    if (ticks) mask.fill(1, index, index + span.length)
  return mask
}
