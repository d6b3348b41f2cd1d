import type { Element, Root, RootContent } from 'hast'
import { getAttr } from '../../../tree/attributes.js'
import type { Mender } from '../../../body/translation/syntax.js'
import { applyAttributeList } from '../../shared/attribute-lists.js'
import { elementsIn, markAbbreviations } from '../../shared/elements.js'
import { hasInstruction, instructionOf } from '../../shared/instructions.js'
import { renameFootnotes } from '../../shared/menders.js'
import { contentsOf, namedHeadings } from '../../shared/contents.js'
import type { KramdownOptions } from './options.js'
import { headingIdMaker } from './heading-ids.js'
import { TEXT_START } from './spans.js'

type Parent = Root | Element

/** For a text that has instructions or footnotes, what makes its tree as kramdown's was. */
export function menderFor(text: string, options: KramdownOptions): Mender | undefined {
  if (!hasInstruction(text) && !text.includes(TEXT_START) && !text.includes('[^')) return undefined
  return (root) => {
    const { lists, definitions, abbreviations } = takeInstructions(root)
    // kramdown's footnotes have the ids `fn:name` and `fnref:name`, and no heading.
    renameFootnotes(root, /user-content-(fn(?:ref)?)-/, '$1:')
    for (const element of elementsIn(root)) dropFootnotesLabel(element)
    let toc: Element | undefined
    for (const [element, list] of lists) {
      const resolved = list.replace(/"[^"]*"|'[^']*'|\S+/g, (word) => {
        if (word === 'toc' && /^[ou]l$/.test(element.tagName)) toc ??= element
        return definitions.get(word) ?? (/^[.#][^="']*$/.test(word) ? word.replace(/(?<=.)[.#]/g, ' $&') : word)
      })
      applyAttributeList(element, resolved.replaceAll('\\}', '}'))
    }
    if (toc) fillTableOfContents(toc, elementsIn(root), options)
    if (abbreviations.size > 0) markAbbreviations(root, abbreviations)
  }
}

function takeInstructions(root: Root): {
  lists: [Element, string][]
  definitions: Map<string, string>
  abbreviations: Map<string, string>
} {
  const lists: [Element, string][] = []
  const definitions = new Map<string, string>()
  const abbreviations = new Map<string, string>()
  const headless = new Set<Parent | undefined>()
  const visit = (parent: Parent, ancestors: readonly Element[]): void => {
    const nodes: RootContent[] = parent.children
    const kept = nodes.filter((node, index) => {
      if (node.type === 'text') node.value = node.value.replaceAll(TEXT_START, '')
      if (node.type === 'element') visit(node, [...ancestors, node])
      const found = instructionOf(node)
      if (!found) return true
      const { kind, text } = found
      const [, name = '', value = ''] = /^(?:\*\[(.+?)\]|[\w-]+):\s*(.*)/.exec(text) ?? []
      if (kind === 'abbreviation') abbreviations.set(name, value)
      else if (kind === 'definition') definitions.set(text.split(':', 1)[0]!, value)
      else if (kind === 'headless') headless.add(ancestors.at(-4))
      else {
        const target =
          kind === 'around'
            ? ancestors.findLast(({ tagName }) => tagName !== 'p')
            : neighbourOf(nodes, index, kind === 'after' ? 1 : -1)
        if (target) lists.push([target, text])
      }
      return false
    })
    parent.children = headless.has(parent) ? kept.filter((node) => (node as Element).tagName !== 'thead') : kept
  }
  visit(root, [])
  return { lists, definitions, abbreviations }
}

/** The element next to an instruction, with only white space and other instructions between. */
function neighbourOf(nodes: readonly RootContent[], index: number, step: number): Element | undefined {
  const node = nodes[index + step]
  if (node?.type === 'element') return node
  const isPassed = node?.type === 'text' ? node.value.trim() === '' : instructionOf(node)
  return isPassed ? neighbourOf(nodes, index + step, step) : undefined
}

/** Fills the list that `{:toc}` marks with links to the page's headings. */
function fillTableOfContents(list: Element, elements: readonly Element[], options: KramdownOptions): void {
  const idFor = headingIdMaker(options)
  const headings = namedHeadings(elements, (text) => idFor({ text, isRaw: false })).filter(
    ({ id, depth, element }) =>
      id && options.tocLevels.includes(depth) && !/\bno_toc\b/.test(getAttr(element, 'class') ?? ''),
  )
  list.children = contentsOf(headings, list.tagName, String((list.properties.id ??= 'markdown-toc')))[0]?.children ?? []
}

function dropFootnotesLabel(element: Element): void {
  if (getAttr(element, 'aria-describedby') === 'footnote-label') delete element.properties.ariaDescribedBy
  element.children = element.children.filter(
    (node) => node.type !== 'element' || getAttr(node, 'id') !== 'footnote-label',
  )
}
