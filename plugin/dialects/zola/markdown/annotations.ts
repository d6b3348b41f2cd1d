import { fenceRolesOf } from '../../shared/code-ranges.js'

/** What a fence's annotations ask for. */
interface Annotations {
  language: string
  title: string | undefined
  isMarked(line: number): boolean
  isHidden(line: number): boolean
}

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
    const { language, title, isMarked, isHidden } = annotationsOf(info)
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

function annotationsOf(info: string): Annotations {
  const words = info.split(',').map((word) => word.trim())
  const valuesOf = (name: string): string[] =>
    words.flatMap((word) => (word.split('=', 1)[0]!.trim() === name ? word.slice(word.indexOf('=') + 1).trim() : []))
  const linesIn = (name: string): ((line: number) => boolean) => {
    const runs = valuesOf(name).flatMap((list) => list.split(' ').map((run) => run.split('-').map(Number)))
    return (line) => runs.some((ends) => line >= Math.min(...ends) && line <= Math.max(...ends))
  }
  return {
    language: words.find((word) => word !== '' && !/^\w+\s*=/.test(word) && !FLAGS.has(word)) ?? 'text',
    title: valuesOf('name').at(-1),
    isMarked: linesIn('hl_lines'),
    isHidden: linesIn('hide_lines'),
  }
}
