import type { Element, ElementContent, Root } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import type { MarkdownOptions, Syntax } from '../../../body/translation/syntax.js'
import { withoutTokens } from '../../../body/translation/token-words.js'
import { fenceRolesOf } from '../../shared/code-ranges.js'
import type { Config } from '../config.js'

const LIST_MARK = /^(?:[-*+]|\d{1,9}[.)])(?: {1,4}(?! )| |$)/
const BARE_LINK = /(?<![(<"'[=])\b(?:https?:\/\/|(?<!\/)www\.)|\w@[\w-]+\.\w/
const TASK = /^[\s>]*(?:[-*+]|\d+[.)]) +\[[ xX]\] /m
/** HTML that lasts over empty lines. */
const LONG_HTML = /^<(?:(pre|script|style|textarea)\b|!--)/i
const INLINE = /^(?:p|li|a|em|strong|del)$/

/** What markdown-it reads, with the options and the plugins that the configuration names. */
export function featuresOf({ text, isOn }: Config): MarkdownOptions {
  const names = (plugin: string): boolean => new RegExp(`(?:markdown-it-|@mdit/plugin-)(?:${plugin})["']`).test(text)
  return {
    gfm: { footnotes: names('footnote') },
    smartPunctuation: isOn('typographer'),
    attributes: names('attrs'),
    definitionList: names('deflist'),
    superscript: names('sup'),
    subscript: names('sub'),
    math: names('katex|mathjax3?|texmath'),
    callouts: names('container|alert|github-alerts|(?:obsidian-)?callouts'),
  }
}

/** Eleventy has no indented code: such a block is a paragraph. */
export function withoutIndentedCode(text: string): string {
  if (!/^(?: {4}| {0,3}\t)/m.test(text)) return text
  const lines = text.split('\n')
  const roles = fenceRolesOf(lines)
  /** Where the text of each open list item starts. */
  let margins = [0]
  let startsBlock = true
  let htmlEnd: string | undefined
  const mend = (line: string, index: number): string => {
    const rest = line.trimStart()
    const lead = line.slice(0, line.length - rest.length)
    const indent = Array.from(lead).reduce((width, sign) => (sign === '\t' ? width + 4 - (width % 4) : width + 1), 0)
    const couldStartCode = startsBlock
    if (roles[index] === 'code' || roles[index] === 'end' || rest === '') {
      startsBlock = true
      return line
    }
    startsBlock = /^#{1,6}\s|^(?:[-=*_]{3,})?\s*$/.test(withoutTokens(rest))
    const html = htmlEnd === undefined && indent < margins.at(-1)! + 4 && LONG_HTML.exec(rest)
    if (html) htmlEnd = html[1] ? `</${html[1].toLowerCase()}>` : '-->'
    if (htmlEnd !== undefined) {
      startsBlock = rest.toLowerCase().includes(htmlEnd)
      if (startsBlock) htmlEnd = undefined
      return line
    }
    const mark = LIST_MARK.exec(rest)
    if (couldStartCode || mark) margins = margins.filter((margin) => margin <= indent)
    const margin = margins.at(-1)!
    if (indent < margin + 4) {
      if (mark) margins.push(indent + Math.max(2, mark[0].length))
      return line
    }
    // The entity keeps a sign at the line's start from opening another kind of block.
    return couldStartCode ? ' '.repeat(margin) + (/^\p{L}/u.test(rest) ? '' : '&#32;') + rest : line
  }
  return lines.map(mend).join('\n')
}

/** Takes back the links and the tasks that only GFM reads, and makes the line breaks of `breaks: true`. */
export function menderOf(config: Config): NonNullable<Syntax['menderFor']> {
  const [linkifies, breaks] = ['linkify', 'breaks'].map(config.isOn)
  const hasTasks = /markdown-it-(?:task|checkbox)|plugin-tasklist/.test(config.text)
  return (text) => {
    const unlinks = !linkifies && BARE_LINK.test(text)
    const unticks = !hasTasks && TASK.test(text)
    if (!unlinks && !unticks && !breaks) return undefined
    const mended = (node: ElementContent, parent: Element | undefined): ElementContent[] => {
      if (node.type === 'text' && breaks && parent && INLINE.test(parent.tagName)) return broken(node, parent)
      if (node.type !== 'element') return [node]
      node.children = node.children.flatMap((child) => mended(child, node))
      if (unlinks && isBareLink(node, text)) return node.children
      const isTask = node.tagName === 'input' && !isRaw(node)
      return unticks && isTask
        ? [{ type: 'text', value: getAttr(node, 'checked') === undefined ? '[ ]' : '[x]' }]
        : [node]
    }
    return (root: Root) => {
      root.children = root.children.flatMap((node) => mended(node as ElementContent, undefined))
    }
  }
}

function isBareLink(node: Element, source: string): boolean {
  const [child] = node.children
  if (node.tagName !== 'a' || child?.type !== 'text' || !/^(?:https?:\/\/|www\.)|^\S+@\S+$/.test(child.value))
    return false
  const { value } = child
  return (
    source.includes(value) &&
    ![`<${value}>`, `[${value}`, `>${value}<`].some((typed) => source.includes(typed)) &&
    !isRaw(node)
  )
}

function broken(node: ElementContent & { value: string }, parent: Element): ElementContent[] {
  const at = parent.children.indexOf(node)
  const [before, after] = [parent.children[at - 1], parent.children[at + 1]].map(
    (each) => each?.type === 'element' && each.tagName,
  )
  if (isRaw(parent)) return [node]
  // The line ends around a list item's blocks, and the one after a break, are not the author's.
  const isBlock = (name: unknown): boolean => /^(?:p|[ou]l|pre|blockquote|div|table|h\d|br)$/.test(String(name))
  const lines = node.value.split('\n')
  return lines.flatMap((line, index): ElementContent[] => {
    if (index === 0) return [{ type: 'text', value: line }]
    const isAfterBlock = index === 1 && lines[0] === '' && isBlock(before)
    const isBeforeBlock = index === lines.length - 1 && line === '' && isBlock(after)
    const text: ElementContent = { type: 'text', value: `\n${line}` }
    return isAfterBlock || isBeforeBlock
      ? [text]
      : [{ type: 'element', tagName: 'br', properties: {}, children: [] }, text]
  })
}

/** A node of raw HTML knows only where it starts. */
function isRaw({ position }: Element): boolean {
  return position?.start.line === position?.end.line && position?.start.column === position?.end.column
}
