import type { Element } from 'hast'
import { showLocation } from '../report/location.js'
import { getAttr } from '../tree/attributes.js'
import { locationOf } from '../tree/origin.js'
import { collapse, textOf } from '../tree/text-of.js'
import type { Spot } from './outline.js'

const MOST_LETTERS = 40

/** Where a node is written, as `layouts/post.html:22`, or as `line 22` if that is in no file. */
export function showPlace({ node }: Spot): string | undefined {
  const { file, line } = locationOf(node) ?? {}
  if (file) return showLocation({ file, line })
  return node.position && `line ${node.position.start.line}`
}

/** An element as a person knows it in a mock-up: its start tag with its id or classes, and its first words. */
export function showElement(element: Element): string {
  const name = ['id', 'class'].find((each) => getAttr(element, each))
  const words = collapse(element.children.map(textOf).join(' '))
  const tag = `<${element.tagName}${name ? ` ${name}="${shortened(getAttr(element, name)!)}"` : ''}>`
  return words ? `${tag} "${shortened(words)}"` : tag
}

/** The same with its place, for a line of a list. */
export function showSpot(spot: Spot): string {
  const shown = spot.node.type === 'element' ? showElement(spot.node) : `"${shortened(collapse(textOf(spot.node)))}"`
  return [showPlace(spot), shown].filter(Boolean).join('  ')
}

/** The start of a long text. */
export function shortened(text: string): string {
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text
}
