import type { Element, Nodes } from 'hast'
import { showLocation } from '../report/location.js'
import { classesOf, getAttr } from '../tree/attributes.js'
import { childrenOf } from '../tree/children.js'
import { locationOf } from '../tree/origin.js'
import { collapse, textOf } from '../tree/text-of.js'
import type { NodeSpot } from './outline.js'

const MOST_LETTERS = 40

/** Where a node is written, as `layouts/post.html:22`, or as `line 22` if that is in no file. */
export function showPlace({ node }: NodeSpot): string | undefined {
  const { file, line } = locationOf(node) ?? {}
  if (file) return showLocation({ file, line })
  return node.position && `line ${node.position.start.line}`
}

/**
 * An element as a person knows it in a mock-up: its start tag with its id or classes, and its first words. Beside
 * another, the classes that only this one has come first.
 */
export function showElement(element: Element, beside?: Element): string {
  const own = beside ? classesOf(element).filter((each) => !classesOf(beside).includes(each)) : []
  const classes = [...new Set([...own, ...classesOf(element)])].join(' ')
  const id = own.length === 0 && getAttr(element, 'id')
  const name = id ? ` id="${shortened(id)}"` : classes && ` class="${shortened(classes)}"`
  const words = collapse(wordsApart(element))
  return `<${element.tagName}${name}>${words && ` "${shortened(words)}"`}`
}

/** The same with its place, for a line of a list. */
export function showSpot(spot: NodeSpot, beside?: Element): string {
  const { node } = spot
  const shown = node.type === 'element' ? showElement(node, beside) : `"${shortened(collapse(textOf(node)))}"`
  return [showPlace(spot), shown].filter(Boolean).join('  ')
}

/** The start of a long text. */
export function shortened(text: string): string {
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text
}

function wordsApart(node: Nodes): string {
  return node.type === 'element' ? childrenOf(node).map(wordsApart).join(' ') : textOf(node)
}
