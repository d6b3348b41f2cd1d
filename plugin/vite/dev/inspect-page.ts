import type { Element, Nodes, Root, RootContent } from 'hast'
import type { RuleObserver } from '../../report/host.js'
import { showLocation, showPath, type Location } from '../../report/location.js'
import { outline, withBodiesParsed } from '../../select/outline.js'
import { Region } from '../../select/region.js'
import { stableSelector } from '../../select/stable-selector.js'
import { childrenOf, rootOf, withChildren } from '../../tree/children.js'
import { toHtml } from '../../tree/html/writer.js'
import { derive, locationOf, originOf, withData } from '../../tree/origin.js'
import { NOTE_ATTRIBUTE, type Inspection, type Note, type SourceLink } from '../browser/protocol.js'

interface RuleMark {
  selector: string
  locate(): Location | undefined
}

declare module 'hast' {
  interface ElementData {
    /** In dev, the rules that made an element. */
    rules?: RuleMark[] | undefined
  }
}

/** Leaves on each element that a rule makes a note of that rule. Later steps copy it along. */
export const markRules: RuleObserver = (made, selector, locate) =>
  made.map((node) =>
    node.type === 'element' ? withData(node, { rules: [...(node.data?.rules ?? []), { selector, locate }] }) : node,
  )

/** A copy of a page whose elements are numbered, and where each came from. The page itself carries no such marks. */
export function inspectPage(tree: Root): Inspection {
  const notes: Note[] = []
  const links = new Map<RuleMark['locate'], SourceLink | undefined>()
  const ruleNote = ({ selector, locate }: RuleMark): Note['rules'][number] => {
    if (!links.has(locate)) links.set(locate, linkTo(locate()))
    return { selector, link: links.get(locate) }
  }
  const visit = (node: RootContent, outer: RuleMark[]): RootContent => {
    if (node.type !== 'element') return node
    const kind = originOf(node)?.source.kind
    const own = node.data?.rules ?? []
    // What is not the layout's was put there by the nearest rule around it.
    const rules =
      own.length > 0 || kind === 'layout' || (!node.position && /^(html|head|body|tbody)$/.test(node.tagName))
        ? own
        : outer
    const index = notes.length
    notes.push({
      source: linkTo(locationOf(node)),
      isFromLayout: kind === 'layout',
      isFilled: own.length > 0,
      offset: node.position?.start.offset,
      rules: rules.map(ruleNote),
    })
    const children = childrenOf(node).map((child) => visit(child, own.length > 0 ? own : outer))
    return derive(withChildren(node, children), { properties: { ...node.properties, [NOTE_ATTRIBUTE]: String(index) } })
  }
  return { html: toHtml(rootOf(withBodiesParsed(tree).children.map((child) => visit(child, [])))), notes }
}

/** The shortest stable selector for the element that starts at an offset in a layout. */
export function selectorAt(layout: Nodes, offset: number): string | undefined {
  const region = new Region([outline(layout)])
  const spot = region.elements.find(({ node }: { node: Element }) => node.position?.start.offset === offset)
  return spot && stableSelector([spot], region)
}

function linkTo(location: Location | undefined): SourceLink | undefined {
  if (!location) return undefined
  const { file, line, column } = location
  return {
    label: line ? showLocation({ file, line }) : showPath(file),
    file,
    line: line ?? 1,
    column: column ?? 1,
  }
}
