import type { Element, Nodes, Root } from 'hast'
import { createProject, runInProject } from '../../content/project.js'
import { CreaseworkError } from '../../report/error.js'
import { template } from '../../rules/template.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../select/outline.js'
import { attributesOf, classesOf } from '../../tree/attributes.js'
import { childrenOf } from '../../tree/children.js'
import { ENDS_PARAGRAPH, SELF_ENDING } from '../../tree/html/element-kinds.js'
import { collapse, textOf } from '../../tree/text-of.js'
import { rewriteUrls } from '../../tree/urls/url-attributes.js'
import { RAISED_NOTES } from '../severities.js'
import { listsFor, type List } from './lists/plan-list.js'
import { toRules } from './lists/plan.js'
import { isPager, OPAQUE, runsIn } from './lists/samples.js'
import type { Mends } from './mends.js'
import type { MockUp, Theme } from './theme.js'

/** The lists of one mock-up. A list is taken only if the engine, given its rules, makes the same page as without. */
export class PagePlan {
  /** By the first sample that each stands for here. A list that pages share was planned on one of them. */
  readonly lists: Map<NodeSpot, List> = new Map()
  private readonly written = new WeakMap<Nodes, string>()
  private readonly expected: string | undefined

  constructor(
    private readonly theme: Theme,
    readonly mockUp: MockUp,
    readonly mends: Mends,
    private readonly reserved: readonly NodeSpot[],
  ) {
    this.expected = this.render([])
    if (this.expected !== undefined) this.search(mockUp.region.roots[0]!)
  }

  /** Takes a list for the samples that start at a spot, if the page stays the same. */
  adopt(first: NodeSpot, list: List): boolean {
    // Selectors see the layout, so only the lists in one row of siblings can get in each other's way.
    const neighbours = [...this.lists].filter(([spot]) => spot !== first && spot.parent === first.parent)
    if (this.render([...neighbours.map(([, each]) => each), list]) !== this.expected) return false
    this.lists.set(first, list)
    return true
  }

  private search(parent: NodeSpot): void {
    if (holdsElement(parent) && OPAQUE.test(parent.node.tagName)) return
    if (this.reserved.includes(parent) || isPager(parent)) return
    const taken = new Set<NodeSpot | undefined>()
    // Where a whole row cannot be made from one sample, a stretch of it still may.
    for (const samples of [...runsIn(parent), ...runsIn(parent, true)]) {
      if (samples.some(({ head }) => taken.has(head) || holdsAny(head, this.reserved))) continue
      for (const list of listsFor(samples, this.mockUp, this.mends)) {
        if (!this.adopt(samples[0]!.head, list)) continue
        for (const { head, tail } of samples) taken.add(head).add(tail)
        break
      }
    }
    for (const child of parent.children) if (!taken.has(child)) this.search(child)
  }

  /** All that a reader could notice of the page that some lists give. An error or a warning gives nothing. */
  private render(lists: List[]): string | undefined {
    const rules = [...this.mends.rules, ...lists.flatMap((list) => list.rules(''))]
    const page = attempt(this.theme, () => template(this.mockUp.tree, toRules(rules, {}, this.mockUp.url))())
    return page && this.markupOf(page) + collapse(flowOf(page))
  }

  /** A tree as markup, less comments, spacing, the order of attributes and classes, and how a link to a page is spelled. */
  private markupOf(node: Nodes): string {
    if (node.type === 'text') return node.value.replace(/\s+/g, '')
    if (!this.written.has(node)) this.written.set(node, this.write(node))
    return this.written.get(node)!
  }

  private write(node: Nodes): string {
    const inner = childrenOf(node)
      .map((child) => this.markupOf(child))
      .join('')
    if (node.type !== 'element') return inner
    const exact = /^(pre|textarea)$/.test(node.tagName) ? textOf(node) : ''
    return `<${node.tagName}${this.attributesOf(node)}>${exact}${inner}</>`
  }

  private attributesOf(element: Element): string {
    const attributes = attributesOf(element).filter(([name]) => name !== 'class')
    const isPage = (url: string): boolean => this.theme.mockUps.some((each) => each.url === url.replace(/[?#].*/, ''))
    rewriteUrls(element.tagName, attributes, (url) =>
      isPage(url) ? url : (this.theme.pageAt(url, this.mockUp.path) ?? url),
    )
    return JSON.stringify([
      classesOf(element).sort(),
      attributes.map(([name, value]) => [name, value === true ? '' : value]).sort(),
    ])
  }
}

/** What some rules make, unless they give a warning, or what the site takes for an error. */
export function attempt(theme: Theme, make: () => Root): Root | undefined {
  let isFaulty = false
  const project = createProject(theme.folder, {
    warn: () => (isFaulty = true),
    note: ({ code }) => (isFaulty ||= RAISED_NOTES.includes(code ?? '')),
  })
  try {
    const tree = runInProject(project, make)
    return isFaulty ? undefined : tree
  } catch (error) {
    if (error instanceof CreaseworkError) return undefined
    throw error
  }
}

function holdsAny(spot: NodeSpot, others: readonly NodeSpot[]): boolean {
  return elementsFrom([spot]).some((each) => others.includes(each))
}

/** The text with a space at the edges of blocks, so that only spacing that a browser shows can differ. */
export function flowOf(node: Nodes): string {
  if (node.type === 'text') return node.value
  const inner = childrenOf(node).map(flowOf).join('')
  if (node.type !== 'element') return inner
  const { tagName } = node
  return ENDS_PARAGRAPH.has(tagName) || SELF_ENDING.has(tagName) || tagName === 'br' ? ` ${inner} ` : inner
}
