import type { Element, Root, RootContent } from 'hast'
import { CreaseworkError } from '../../report/error.js'
import { childrenOf, withChildren } from '../../tree/children.js'
import { ENDS_PARAGRAPH } from '../../tree/html/element-kinds.js'
import { mayHoldComment } from '../excerpt.js'
import type { Call } from './component.js'
import { numberOfMark } from './marks.js'

/** Gives the nodes for a call, given what it holds. */
type Run = (call: Call, children: RootContent[]) => RootContent[]

/** Runs the calls of one body. */
export class CallRunner {
  /** By the number of either mark. */
  private readonly calls = new Map<number, Call>()
  /** The nodes that a leaf or a container gave, which no paragraph may hold. */
  private readonly apart = new Set<RootContent>()

  constructor(
    calls: readonly Call[],
    private readonly file: string,
    private readonly run: Run,
  ) {
    for (const call of calls) this.calls.set(call.open, call).set(call.close, call)
  }

  private inside<Parent extends Element | Root>(parent: Parent): Parent {
    if (!mayHoldComment(parent)) return parent
    const old = childrenOf(parent)
    const children = this.siblings(old)
    const isAsItWas = children.length === old.length && children.every((child, index) => child === old[index])
    return isAsItWas ? parent : withChildren(parent, children)
  }

  /** Some siblings with each call, and what lies between its two marks, replaced. Inner calls run first. */
  siblings(given: readonly RootContent[]): RootContent[] {
    const nodes = given.flatMap((node) => this.withLoneMarksOut(node))
    const made: RootContent[] = []
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      const call = this.calls.get(numberOf(node))
      if (!call) {
        for (const each of node.type === 'element' ? this.element(node) : [node]) made.push(each)
        continue
      }
      if (call.isForeign && numberOf(node) !== call.open) continue
      const start = index
      while (index < nodes.length && numberOf(nodes[index]!) !== call.close) index++
      const isCrossed = index === nodes.length
      if ((isCrossed && !call.isForeign) || numberOf(node) !== call.open) throw this.crossed(call)
      // It takes the whole of the sibling in which it ends, or else all that follow.
      if (isCrossed) index = nodes.findIndex((each) => holdsMark(each, call.close)) + 1 || nodes.length
      const inner = this.siblings(nodes.slice(start + 1, index))
      for (const each of this.run(call, call.form === 'inline' ? inner : withoutOuterSpace(inner))) {
        made.push(each)
        if (call.form === 'leaf' || call.form === 'container') this.apart.add(each)
      }
      if (isCrossed) index--
    }
    return made
  }

  private element(element: Element): RootContent[] {
    if (!mayHoldComment(element)) return [element]
    const [first, ...rest] = element.tagName === 'blockquote' ? withoutOuterSpace(element.children) : []
    const alert = first && this.calls.get(numberOf(first))
    if (alert?.form === 'alert') return this.run(alert, withoutOuterSpace(this.siblings(rest)))
    const made = this.inside(element)
    if (made === element || made.tagName !== 'p') return [made]
    return splitParagraph(
      made,
      (node) => this.apart.has(node) || (node.type === 'element' && ENDS_PARAGRAPH.has(node.tagName)),
    )
  }

  /** A tag may open in one paragraph and close in another. */
  private withLoneMarksOut(node: RootContent): RootContent[] {
    if (node.type !== 'element' || node.tagName !== 'p' || !mayHoldComment(node)) return [node]
    const numbers = new Set(node.children.map(numberOf))
    const isLone = (child: RootContent): boolean => {
      const call = this.calls.get(numberOf(child))
      return call !== undefined && !(numbers.has(call.open) && numbers.has(call.close))
    }
    return node.children.some(isLone) ? splitParagraph(node, isLone) : [node]
  }

  private crossed({ name, line }: Call): CreaseworkError {
    return new CreaseworkError(`This \`${name}\` is not closed in the list item, quote or element in which it opens`, {
      at: this.file ? { file: this.file, line } : undefined,
      hint: 'Put its two ends at one level.',
      code: 'component',
    })
  }
}

function numberOf(node: RootContent): number {
  return (node.type === 'comment' ? numberOfMark(node.value) : undefined) ?? -1
}

function holdsMark(node: RootContent, number: number): boolean {
  return numberOf(node) === number || childrenOf(node).some((child) => holdsMark(child, number))
}

/** A paragraph's children that must stand outside it, and a paragraph for each run of the others that is not blank. */
function splitParagraph(paragraph: Element, standsOutside: (node: RootContent) => boolean): RootContent[] {
  const nodes: RootContent[] = []
  let run: RootContent[] = []
  const endRun = (): void => {
    const kept = withoutOuterSpace(run)
    if (kept.length > 0) nodes.push(withChildren(paragraph, kept))
    run = []
  }
  for (const child of paragraph.children) {
    if (!standsOutside(child)) run.push(child)
    else {
      endRun()
      nodes.push(child)
    }
  }
  endRun()
  return nodes
}

function withoutOuterSpace(nodes: readonly RootContent[]): RootContent[] {
  const isFilled = (node: RootContent): boolean => node.type !== 'text' || /[^ \t\n]/.test(node.value)
  const kept = nodes.slice(Math.max(0, nodes.findIndex(isFilled)), nodes.findLastIndex(isFilled) + 1)
  return kept.map((node, index) => {
    if (node.type !== 'text' || (index > 0 && index < kept.length - 1)) return node
    const value = index === 0 ? node.value.replace(/^\n/, '') : node.value
    return { type: 'text', value: index === kept.length - 1 ? value.replace(/\n$/, '') : value }
  })
}
