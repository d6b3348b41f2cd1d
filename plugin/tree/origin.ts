import type { Element, ElementData, Nodes } from 'hast'
import type { Location } from '../report/location.js'

/** What markup was parsed from. It decides how its URLs resolve, and whether it is trusted. */
export interface Source {
  /** `code` is a string in a program; `data` is what `load` read, and is not trusted. */
  kind: 'layout' | 'entry' | 'code' | 'data'
  file?: string | undefined
  /** For an entry, the URL that its relative links were written for. */
  url?: string | undefined
}

/** A node as it was parsed, and what from. */
export interface Origin {
  source: Source
  node: Nodes
}

// Keyed by `position`, which every copy of a node shares, even one that a user's step made with a spread.
const origins = new WeakMap<object, Origin>()
const ancestors = new WeakMap<Nodes, object>()

/** Records that a node with a position was parsed from a source. */
export function setOrigin(node: Nodes, source: Source): void {
  if (node.position) origins.set(node.position, { source, node })
}

/** The parsed node that this one is, or was made from. */
export function originOf(node: Nodes): Origin | undefined {
  return node.position && origins.get(node.position)
}

/** Where in a file a node was written. A position in rendered Markdown is no line of the file, so it is left out. */
export function locationOf(node: Nodes): Location | undefined {
  const { file, kind } = originOf(node)?.source ?? {}
  if (!file) return undefined
  return kind === 'entry' ? { file } : { file, line: node.position?.start.line, column: node.position?.start.column }
}

/** An identity that a node shares with every changed copy of it. */
export function lineageOf(node: Nodes): object {
  return node.position ?? ancestors.get(node) ?? node
}

/** A copy of an element with more in its `data`. */
export function withData(element: Element, data: Partial<ElementData>): Element {
  return derive(element, { data: { ...element.data, ...data } as ElementData })
}

/** A changed copy of an element, of the same lineage. */
export function derive(element: Element, changes: Partial<Element>): Element {
  // Field by field: V8 spreads a frozen object several times more slowly, and this runs for every change on every page.
  const copy: Element = {
    type: 'element',
    tagName: changes.tagName ?? element.tagName,
    properties: changes.properties ?? element.properties,
    children: changes.children ?? element.children,
  }
  if (element.position) copy.position = element.position
  else ancestors.set(copy, lineageOf(element))
  if (changes.data ?? element.data) copy.data = changes.data ?? element.data
  if (changes.content ?? element.content) copy.content = changes.content ?? element.content
  return copy
}
