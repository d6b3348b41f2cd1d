import { escapeAttribute } from '../../../tree/escape.js'
import { instruction } from '../../shared/instructions.js'
import { indentedFrom, type BlockReader, type Body } from './body.js'

const FOOTNOTE = /^ {0,3}\[\^([^\]]*)\]: *(.*)/
const ABBREVIATION = /^\*\[([^\]]+)\] ?: *(.*)/
const REFERENCE = /^ {0,3}\[([^[\]]+)\]: *\n? *(\S+) *(?:\n? *(?:(["'])(.*)\3|\((.*)\)) *)?(?=\n|$)/

/** Notes the labels that some lines define. Footnotes are numbered in the order of their definitions. */
export function labelsIn(lines: readonly string[], body: Body): void {
  const bare = lines.map((line) => line.replace(/^[ >]+/, ''))
  for (const [at, line] of bare.entries()) {
    const label = body.on.footnotes && FOOTNOTE.exec(line)?.[1]
    const reference = label ? undefined : referenceAt(bare, at)
    if (reference) body.labels.set(reference.label, reference.target)
    if (label && !body.footnotes.has(label)) body.footnotes.set(label, { number: body.footnotes.size + 1, uses: 0 })
  }
}

/** Reads the definition of a footnote, an abbreviation or a link's target, which leaves nothing in its place. */
export const readDefinition: BlockReader = (lines, at, body) => {
  const [, label, start] = FOOTNOTE.exec(lines[at]!) ?? []
  const footnote = body.footnotes.get(label!)
  if (footnote) {
    let end = at + 1
    while (lines[end] && !FOOTNOTE.test(lines[end]!) && !REFERENCE.test(lines[end]!)) end++
    const [inner, next] = indentedFrom(lines, end)
    const lazy = lines.slice(at + 1, end).map((line) => line.replace(/^ {4}/, ''))
    footnote.text = body.blocks([start!, ...lazy, ...inner], 'block')
    return { made: '', next }
  }
  const abbreviation = body.on.abbr && ABBREVIATION.exec(lines[at]!)
  if (abbreviation) {
    body.abbreviations.set(abbreviation[1]!.trim(), abbreviation[2]!.trim())
    return { made: '', next: at + 1 }
  }
  const reference = referenceAt(lines, at)
  if (reference) body.references.set(reference.label, reference.target)
  return reference && { made: '', next: reference.next }
}

function referenceAt(
  lines: readonly string[],
  at: number,
): { label: string; target: string; next: number } | undefined {
  const found = lines[at]!.includes(']:') ? REFERENCE.exec(lines.slice(at, at + 3).join('\n')) : null
  if (!found) return undefined
  const [all, label, url, , quoted, bracketed] = found
  const title = (quoted ?? bracketed)?.replace(/["\\]/g, '\\$&')
  const target = `<${url!.replace(/[<>]/g, '')}>${title ? ` "${title}"` : ''}`
  return { label: label!.toLowerCase(), target, next: at + all.split('\n').length }
}

/** The mark of a footnote, with Python-Markdown's ids, if there is one of that label. */
export function footnoteMark(label: string, { footnotes }: Body): string | undefined {
  const footnote = footnotes.get(label)
  if (!footnote) return undefined
  const link = `<a class="footnote-ref" href="#fn:${escapeAttribute(label)}" data-footnote-ref>${footnote.number}</a>`
  return `<sup id="${markId(label, ++footnote.uses)}">${link}</sup>`
}

/** What ends a body: its footnotes, and its definitions. */
export function definitionsAfter({ footnotes, references, abbreviations }: Body): string {
  const items = [...footnotes].flatMap(([label, { text, uses }]) => {
    if (text === undefined) return []
    const backs = Array.from(
      { length: uses },
      (_, index) => `<a class="footnote-backref" href="#${markId(label, index + 1)}">↩</a>`,
    )
    const gap = /(?:```|\||CWEND\d+X)$/.test(text) ? '\n\n' : '&nbsp;'
    return [`<li id="fn:${escapeAttribute(label)}">\n\n${text}${gap}${backs.join('')}\n\n</li>\n`]
  })
  return [
    ...(items.length > 0 ? [`<div class="footnote" data-footnotes><hr><ol>\n${items.join('')}</ol></div>\n`] : []),
    ...Array.from(references, ([label, target]) => `[${label}]: ${target}`),
    ...(abbreviations.size > 0 ? [instruction('abbreviations', JSON.stringify([...abbreviations]))] : []),
  ].join('\n')
}

function markId(label: string, use: number): string {
  return `fnref${use > 1 ? use : ''}:${escapeAttribute(label)}`
}
