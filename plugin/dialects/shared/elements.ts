import type { Element, ElementContent, Root } from 'hast'
import { escapeRegExp } from '../../tree/escape.js'

const HOLDS_NO_PROSE = /^(?:code|pre|script|style|abbr|textarea|svg)$/

/** All the elements below a node, in the document's order. */
export function elementsIn(parent: Root | Element): Element[] {
  return parent.children.flatMap((node) => (node.type === 'element' ? [node, ...elementsIn(node)] : []))
}

/** Puts each of some words in an `<abbr>` with its title, wherever it stands in prose. */
export function markAbbreviations(top: Root | Element, titles: ReadonlyMap<string, string>): void {
  const words = [...titles.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp)
  const pattern = new RegExp(`(?<!\\w)(${words.join('|')})(?!\\w)`)
  const visit = (parent: Root | Element): void => {
    parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent[] => {
      if (node.type === 'element' && !HOLDS_NO_PROSE.test(node.tagName)) visit(node)
      if (node.type !== 'text') return [node]
      return node.value.split(pattern).map((value, index) => {
        const text = { type: 'text' as const, value }
        const properties = { title: titles.get(value) || undefined }
        return index % 2 === 0
          ? text
          : { type: 'element', tagName: 'abbr', properties, children: [text], position: parent.position }
      })
    })
  }
  visit(top)
}

/** Whether an element was typed as HTML. Such a node knows only where it starts. */
export function isRaw({ position }: Element): boolean {
  return position?.start.line === position?.end.line && position?.start.column === position?.end.column
}

/** Puts what `replace` gives in the place of each node below a parent, from the innermost. */
export function replaceNodes(
  parent: Root | Element,
  replace: (node: ElementContent, parent: Root | Element, index: number) => ElementContent | ElementContent[],
): void {
  parent.children = (parent.children as ElementContent[]).flatMap((node, index) => {
    if (node.type === 'element') replaceNodes(node, replace)
    return replace(node, parent, index)
  })
}

/** An element that a mender may still change. What `h` gives is frozen. */
export function elementOf(tagName: string, properties: Element['properties'], children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children }
}
