import { fenceRolesOf } from '../../shared/code-ranges.js'

const ANNOTATED = /^(.*?(?:`{3,}|~{3,}))([^`~].*)$/
const FLAGS = new Set(['linenos', 'copy'])

/** A body whose fences, such as `rust,hl_lines=1 3-4,name=a.rs`, are written as ours, without their hidden lines. */
export function withAnnotationsRead(text: string): string {
  if (!/(?:```|~~~).*(?:[,=]|linenos)/.test(text)) return text
  const lines = text.split('\n')
  const roles = fenceRolesOf(lines)
  const made: string[] = []
  for (let at = 0; at < lines.length; at++) {
    const [, fence, info = ''] = (roles[at] === 'start' && ANNOTATED.exec(lines[at]!)) || []
    if (!/[,=]|linenos/.test(info)) {
      made.push(lines[at]!)
      continue
    }
    const words = info.split(',').map((word) => word.trim())
    const language = words.find((word) => word !== '' && !/^\w+\s*=/.test(word) && !FLAGS.has(word)) ?? 'text'
    const title = valuesOf('name', words).at(-1)
    const [isMarked, isHidden] = [linesIn('hl_lines', words), linesIn('hide_lines', words)]
    const shown: { line: string; number: number }[] = []
    for (let number = 1; roles[at + 1] === 'code'; number++) {
      const line = lines[++at]!
      if (!isHidden(number)) shown.push({ line, number })
    }
    const marked = shown.flatMap(({ number }, index) => (isMarked(number) ? index + 1 : []))
    const titled = title ? ` title="${title.replaceAll('"', '')}"` : ''
    made.push(`${fence}${language}${titled}${marked.length > 0 ? ` {${marked.join(',')}}` : ''}`)
    for (const { line } of shown) made.push(line)
  }
  return made.join('\n')
}

function valuesOf(name: string, words: readonly string[]): string[] {
  const named = words.filter((word) => word.split('=', 1)[0]!.trim() === name)
  return named.map((word) => word.slice(word.indexOf('=') + 1).trim())
}

function linesIn(name: string, words: readonly string[]): (line: number) => boolean {
  const runs = valuesOf(name, words).flatMap((list) => list.split(' ').map((run) => run.split('-').map(Number)))
  return (line) => runs.some((ends) => line >= Math.min(...ends) && line <= Math.max(...ends))
}
