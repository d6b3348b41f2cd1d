import type { Severity } from '../report/problems.js'
import { Row, type FlatTree } from './flat/flat-tree.js'

/** A problem in a body. It is plain data, so that a worker can send it. */
export interface BodyFinding {
  severity: Severity
  reason: string
  hint: string
  code: string
  line: number
  /** For a note on text that would ship: that text, which a component or a rule may yet take out. */
  text?: string
}

/** Another tool's syntax: what gives it away in the source, its shape in a text node, what it is, what to do, and the dialects that read it. */
type Kind = [telltale: string, shape: RegExp, what: string, hint: string, dialects?: string]

const AS_COMPONENT = 'Give the collection a component for it in `components`, and call that as `::name{key="value"}`.'
const CALLOUTS = 'Set `markdown: { callouts: true }`'
const KINDS: Kind[] = [
  ['{{', /\{\{[<%][^\n]*?(?:\}\}|$)|\{\{$/g, 'a Hugo shortcode', AS_COMPONENT, "'hugo'"],
  [
    '{%',
    /(?<!\{)\{%[^]*?%\}/g,
    'a Liquid tag, as Jekyll and Eleventy read',
    AS_COMPONENT,
    "'jekyll'`, `'eleventy'` or `'zola'",
  ],
  [
    '{{',
    /\{\{(?![<%])[^{}]*\}\}/g,
    'a template value, as Jekyll, Eleventy, Zola and VitePress read',
    AS_COMPONENT,
    "'jekyll'`, `'eleventy'`, `'zola'` or `'vitepress'",
  ],
  ['[!', /^\[![A-Za-z][\w-]*\]/g, 'a callout', `${CALLOUTS} to read it at the start of a quote.`],
  [
    ':::',
    /^:{3,}[ \t]*[A-Za-z][\w-]*/gm,
    'a container',
    `${CALLOUTS} for a callout, or give the collection \`components\` with one of that name.`,
    "'vitepress'",
  ],
  [
    '!!!',
    /^!!! +[A-Za-z][\w-]*/gm,
    'an admonition, as MkDocs reads',
    `${CALLOUTS}, and write it as \`> [!NOTE]\`.`,
    "'mkdocs'",
  ],
  [
    '{:',
    /\{:[^}\n]+\}/g,
    "an attribute list, as Jekyll's kramdown and MkDocs read",
    'Set `markdown: { attributes: true }`, and write it as `{#id .class}`.',
    "'jekyll'` or `'mkdocs'",
  ],
]
const NO_PROSE = new Set(['#comment', 'code', 'pre', 'kbd', 'samp', 'script', 'style', 'textarea', 'template'])
const LONGEST_SHOWN = 50

/** A note for each piece of another tool's syntax that a body would show as text. */
export function foreignSyntaxIn(
  tree: FlatTree,
  source: string,
  linesBefore: number,
  offersDialect = true,
): BodyFinding[] {
  const kinds = KINDS.filter(([telltale]) => tree.html.includes(telltale))
  if (kinds.length === 0) return []
  // Nearly all are in code, so only the nodes that hold one are looked into.
  const nextTelltales = kinds.map(() => -1)
  const holdsTelltale = (from: number, to: number): boolean =>
    kinds.some(([telltale], index) => {
      if (nextTelltales[index]! < from) nextTelltales[index] = (tree.html.indexOf(telltale, from) + 1 || Infinity) - 1
      return nextTelltales[index]! < to
    })
  let lines: string[] | undefined
  const findings: BodyFinding[] = []
  const look = (from: number, to: number, firstLine: number, isQuoted: boolean): void => {
    const text = tree.textBetween(from, to)
    for (const [telltale, shape, what, hint, dialects] of kinds) {
      if (!text.includes(telltale) || (telltale === '[!' && !isQuoted)) continue
      let [counted, linesAbove] = [0, 0]
      for (const { 0: found, index } of text.matchAll(shape)) {
        linesAbove += text.slice(counted, index).split('\n').length - 1
        counted = index
        // One that was escaped is meant as text.
        const line = lineHolding(telltale, (lines ??= source.split('\n')), firstLine + linesAbove - linesBefore)
        if (line === undefined) continue
        const [start] = found.split('\n') as [string]
        const shown = start.length > LONGEST_SHOWN ? `${start.slice(0, LONGEST_SHOWN)}…` : start
        const reason = `\`${shown}\` is shown as text, and looks like ${what}`
        findings.push({
          severity: 'note',
          reason,
          hint: `${offersDialect && dialects ? `If the site is that tool's, give the collection \`dialect: ${dialects}\`. Or else: ` : ''}${hint} If it is meant, put it in backticks.`,
          code: 'foreign-syntax',
          text: start,
          line: linesBefore + line,
        })
      }
    }
  }
  const visit = (parent: number): void => {
    let before: number | undefined
    const lookUpTo = (to: number): void => {
      const from = before === undefined ? tree.get(parent, Row.inner) : tree.get(before, Row.end)
      if (!holdsTelltale(from, to)) return
      const line = before === undefined ? tree.positionOf(parent).start.line : lastLineOf(tree, before)
      look(from, to, Math.max(linesBefore + 1, line), tree.nameOf(tree.get(parent, Row.parent)) === 'blockquote')
    }
    for (let rank = parent + 1; rank <= tree.lastIn(parent); rank = tree.lastIn(rank) + 1) {
      lookUpTo(tree.get(rank, Row.start))
      if (holdsTelltale(tree.get(rank, Row.start), tree.get(rank, Row.end)) && !NO_PROSE.has(tree.nameOf(rank)))
        visit(rank)
      before = rank
    }
    lookUpTo(tree.get(parent, Row.innerEnd))
  }
  visit(0)
  return findings
}

/** A node of raw HTML knows only where it starts. */
function lastLineOf(tree: FlatTree, rank: number): number {
  const { start, end } = tree.positionOf(rank)
  if (end.line > start.line) return end.line
  return start.line + tree.html.slice(tree.get(rank, Row.start), tree.get(rank, Row.end)).split('\n').length - 1
}

/** Text has no line of its own, so the one worked out from its neighbours may be a little off. */
function lineHolding(telltale: string, lines: readonly string[], likeliest: number): number | undefined {
  const holds = (line: number): boolean => lines[line - 1]?.replaceAll(/\\./g, '\0').includes(telltale) ?? false
  return [0, -1, 1, -2, 2].map((distance) => likeliest + distance).find(holds)
}
