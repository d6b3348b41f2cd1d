import { componentOfTag } from './find-marks.js'

const TAG_LINE = /^\s*<(\/?)([A-Za-z][\w-]*)(?:\s[^>]*)?(?<!\/)>\s*$/
const FENCE = /^[\s>]*(`{3,}|~{3,})/
const CODE_INDENT = 4

/** Takes out the indentation that people give to what a component's tags hold, which Markdown would take for code. */
export function dedentInTags(text: string, componentNames: readonly string[]): string {
  if (!text.includes('</')) return text
  /** For each open tag, how many spaces the lines in it lose, once its first line has shown that. */
  const open: (number | undefined)[] = []
  let base = 0
  const fenced = fencedLinesOf(text)
  const dedent = (line: string, index: number): string => {
    const indent = line.search(/[^ \t]/)
    const [, slash, name] = (!fenced[index] && TAG_LINE.exec(line)) || []
    const isTag = name !== undefined && componentOfTag(name, componentNames) !== undefined
    if (isTag && slash) open.pop()
    if (open.length > 0 && indent >= 0) open[open.length - 1] ??= Math.max(0, indent - base)
    const kept = line.slice(Math.min(open.at(-1) ?? 0, indent < 0 ? line.length : indent))
    if (isTag && !slash && (open.length > 0 || indent < CODE_INDENT) && open.push(undefined) === 1) base = indent
    return kept
  }
  return text.split('\n').map(dedent).join('\n')
}

/** For each line of a text, whether it is inside a fence, as far as the fences alone tell. */
export function fencedLinesOf(text: string): boolean[] {
  let fence: string | undefined
  return text.split('\n').map((line) => {
    const [start, marks] = FENCE.exec(line) ?? []
    const isInside = fence !== undefined
    if (marks && (!fence || (marks.startsWith(fence) && line.trimEnd() === start))) fence = fence ? undefined : marks
    return isInside
  })
}
