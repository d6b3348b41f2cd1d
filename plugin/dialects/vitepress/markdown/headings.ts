import { textOf } from '../../../tree/text-of.js'
import { lineNodesOf } from '../../../body/one-line.js'
import { markdownRenderer } from '../../../body/read/render.js'
import { satteriParser } from '../../../body/satteri/satteri-parser.js'
import { uniqueId } from '../../../body/unique-ids.js'
import { fenceRolesOf, replaceOutsideCode } from '../../shared/code-ranges.js'
import { withLoneTildesEscaped } from '../../shared/tildes.js'
import type { Fields } from '../../shared/values.js'
import { slugify } from '../slugs.js'
import { shown, valueOf } from '../templates/expressions.js'
import { withEmoji } from './prose.js'

/** A heading as it was typed. */
interface TypedHeading {
  /** The index of its line. */
  at: number
  depth: number
  /** Its Markdown, without the marks of a heading and its attributes. */
  source: string
  /** What its braces hold. */
  attributes: string
}

const HEADING = /^ {0,3}(#{1,6})[ \t]+(.*?)(?:[ \t]+#+)?\s*$/
const ATTRIBUTES = /\s*(?<![{\\])\{([^{}]+)\}$/
const ENTITY = /&(?=#?\w+;)/g
const FIELD = /\{\{\s*(\$frontmatter[^{}\s]+)\s*\}\}/g
const PUNCTUATION = /[!-/:-@[-`{-~]/g
const render = markdownRenderer(satteriParser({ gfm: true }))

/** The words that a line of Markdown shows. */
export function plainTextOf(markdown: string): string {
  if (!/[`*_[<\\&~]/.test(markdown)) return markdown.trim()
  return textOf(lineNodesOf(withLoneTildesEscaped(markdown), render)).trim()
}

/** The headings among some lines, outside code, lists and quotes. */
export function headingsAmong(lines: readonly string[]): TypedHeading[] {
  const roles = fenceRolesOf(lines)
  return lines.flatMap((line, at) => {
    const isUnderlined = /^\S/.test(line) && /^=+\s*$/.test(lines[at + 1] ?? '')
    const [, marks, typed] = (!roles[at] && HEADING.exec(isUnderlined ? `# ${line}` : line)) || []
    if (typed === undefined) return []
    const attributes = ATTRIBUTES.exec(typed)?.[1] ?? ''
    return { at, depth: marks!.length, source: typed.replace(ATTRIBUTES, ''), attributes }
  })
}

/** The id of each of a file's headings. VitePress 2 first puts in the fields of the `frontMatter` that one shows. */
export function idsOf(headings: readonly TypedHeading[], frontMatter: Fields = {}): string[] {
  const taken = new Set<string>()
  return headings.map(({ source, attributes }) => {
    const filled = replaceOutsideCode(source, FIELD, ([written, field = '']) => {
      const value = valueOf(field, frontMatter)
      return /^(?:string|number|boolean)$/.test(typeof value) ? shown(value).replace(PUNCTUATION, '\\$&') : written
    })
    const typed = replaceOutsideCode(withEmoji(filled, ''), ENTITY, () => '&amp;')
    return uniqueId(/(?:^|\s)#(\S+)/.exec(attributes)?.[1] ?? slugify(plainTextOf(typed)), taken)
  })
}

/** A body in which a heading has its id written out, if that comes from what was typed and not from what is shown. */
export function withIdsPinned(text: string, frontMatter: Fields): string {
  const lines = text.split('\n')
  const headings = headingsAmong(lines)
  const differs = ({ source }: TypedHeading): boolean =>
    source.includes('{{') || withEmoji(source) !== source || source.search(ENTITY) >= 0
  if (!headings.some(differs)) return text
  // All are pinned, so that two of one name are numbered in their order.
  for (const [index, id] of idsOf(headings, frontMatter).entries()) {
    const { at, depth, source, attributes } = headings[index]!
    const marks = HEADING.test(lines[at]!) ? `${lines[at]!.split('#', 1)[0]}${'#'.repeat(depth)} ` : ''
    if (id && !attributes.includes('#')) lines[at] = `${marks}${source} {${`#${id} ${attributes}`.trim()}}`
  }
  return lines.join('\n')
}
