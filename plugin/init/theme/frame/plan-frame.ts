import type { Element } from 'hast'
import { elementsFrom, holdsElement, isInside, topOf, type NodeSpot } from '../../../select/outline.js'
import { toQuery } from '../../../select/selector.js'
import { stableSelector, tellingClassesOf } from '../../../select/stable-selector.js'
import { textOf } from '../../../tree/text-of.js'
import type { PlannedRule } from '../lists/plan.js'
import type { Publishing } from '../mends.js'
import type { MockUp, Theme } from '../theme.js'
import { skeletonOf } from './differences.js'
import { frameElementsIn, landmarkOf } from './landmarks.js'
import { currentOf, isCue, marksOf } from './marks.js'
import { planPart, type Copy, type FrameContext, type Part } from './plan-part.js'
import { findSiteName, nameRules, type NameRule } from './site-name.js'

/** What a head loads. Its title and its other tags are about one page. */
const HEAD_TAGS = 'head > :is(link, style, script, noscript):not([rel=canonical], [type$=json])'

/** The parts that a theme's pages share, and the name of its site. */
export class Frame implements FrameContext {
  readonly parts: Part[] = []
  readonly siteName: string | undefined
  readonly currents: Map<MockUp, string> = new Map()
  private readonly framing = new Map<MockUp, Map<NodeSpot<Element>, string>>()

  constructor(
    readonly theme: Theme,
    private readonly mockUps: readonly MockUp[],
    readonly publishing: Publishing,
    private readonly reserved: readonly NodeSpot[],
  ) {
    this.siteName = findSiteName(theme)
    for (const mockUp of mockUps) {
      const elements = frameElementsIn(mockUp.region.roots[0]!)
      this.framing.set(mockUp, elements)
      this.currents.set(mockUp, currentOf([...elements.keys()], mockUp, theme))
    }
    for (const mockUp of mockUps) this.share('head', mockUp, [HEAD_TAGS])
    // Where a front page's header has more in it than the others, its pieces are shared one by one.
    for (const [mockUp, elements] of this.framing) {
      for (const [spot, kind] of elements)
        if (!elements.has(spot.parent as NodeSpot<Element>) || isSubstantial(spot))
          this.shareElement(kind, spot, mockUp)
      const split = new Set(this.spotsIn(mockUp).map(({ parent }) => parent))
      for (const [spot, kind] of elements)
        if (split.has(spot.parent) && textOf(spot.node).trim()) this.shareElement(kind, spot, mockUp)
    }
    if (this.parts.some(({ mark }) => mark.length > 0)) this.takeLoneMenus()
  }

  /** The elements of a mock-up that the frame replaces. */
  spotsIn(mockUp: MockUp): NodeSpot<Element>[] {
    return this.parts.flatMap(({ uses }) => uses.find((use) => use.mockUp === mockUp)?.spots ?? [])
  }

  /** The rules for the site's name where a page shows it outside the shared parts. */
  namesIn(mockUp: MockUp): NameRule[] {
    const metas = mockUp.region.elements.filter(({ node }) => node.properties.property === 'og:site_name')
    const spots = [...metas, ...this.framing.get(mockUp)!.keys()].filter((spot) => this.isFree(spot, mockUp))
    // What a page says of itself in its own header is no place to look for the name.
    const isOwnProse = ({ isSearch, spot }: NameRule): boolean =>
      isSearch && this.framing.get(mockUp)!.get(spot) !== 'footer'
    return this.siteName ? nameRules(this.siteName, spots, mockUp).filter((rule) => !isOwnProse(rule)) : []
  }

  /** Whether a rule for a mock-up has anything to do outside the shared parts. */
  leavesWorkFor({ selector }: PlannedRule, mockUp: MockUp): boolean {
    const shared: NodeSpot[] = elementsFrom(this.spotsIn(mockUp))
    return toQuery(selector)
      .spots(mockUp.region)
      .some((spot) => !shared.includes(spot))
  }

  private shareElement(kind: string, spot: NodeSpot<Element>, mockUp: MockUp, least = 2): void {
    if (!this.isFree(spot, mockUp)) return
    const selectors = selectorsFor(spot, mockUp).filter((selector) => matchesIn(mockUp, selector).length === 1)
    this.share(kind, mockUp, selectors, least)
  }

  /** Makes a part of what one of the selectors matches, if most of the pages that have such a thing have the same. */
  private share(kind: string, source: MockUp, selectors: string[], least = 2): void {
    const skeleton = ({ spots }: Copy): string => spots.map(({ node }) => skeletonOf(node, isCue)).join()
    const options = selectors.map((selector) => {
      const copies = [source, ...this.mockUps.filter((each) => each !== source)]
        .map((mockUp) => ({ mockUp, spots: matchesIn(mockUp, selector) }))
        .filter(({ spots }) => spots.length === 1 || (kind === 'head' && spots.length > 0))
        .filter(({ mockUp, spots }) => spots.every((spot) => this.isFree(spot, mockUp)))
      const alike = copies[0]?.mockUp === source ? copies.filter((copy) => skeleton(copy) === skeleton(copies[0]!)) : []
      return { selector, alike, needed: least > 1 && kind !== 'head' ? Math.max(least, copies.length / 2) : least }
    })
    const [best] = options.sort((a, b) => b.alike.length - a.alike.length)
    if (!best || best.alike.length < best.needed) return
    const part = planPart(kind, best.selector, best.alike, this)
    if (part && part.uses.length >= best.needed) this.parts.push(part)
  }

  /** A menu in markup that no other page has still gets its marks from the frame, so that its data can be theirs. */
  private takeLoneMenus(): void {
    for (const [mockUp, elements] of this.framing)
      for (const spot of elements.keys()) {
        const isMarked = (each: NodeSpot<Element>): boolean => marksOf(each, mockUp, this.theme).length > 0
        const isMenu = landmarkOf(spot) === 'nav' || spot.node.tagName === 'ul'
        if (isMenu && elementsFrom(spot.children).some(isMarked)) this.shareElement('nav', spot, mockUp, 1)
      }
  }

  private isFree(spot: NodeSpot<Element>, mockUp: MockUp): boolean {
    const root = mockUp.region.roots[0]!
    const taken = [...this.spotsIn(mockUp), ...this.reserved.filter((each) => topOf(each) === root)]
    return !taken.some((each) => each === spot || isInside(each, spot) || isInside(spot, each))
  }
}

/** Words alone may be a page's own, though the samples agree. */
function isSubstantial(spot: NodeSpot<Element>): boolean {
  const isBlock = /^(div|nav|ul|section|header|footer|aside|form|p|h1)$/.test(spot.node.tagName)
  const hasLink = elementsFrom([spot]).some(({ node }) => node.tagName === 'a')
  return isBlock && (hasLink || (landmarkOf(spot) === 'footer' && textOf(spot.node).trim() !== ''))
}

/** Selectors that may find an element's like on other pages too, where a post may have a `<header>` of its own. */
function selectorsFor(spot: NodeSpot<Element>, { region }: MockUp): string[] {
  const { node, parent } = spot
  const outer = parent && holdsElement(parent) ? stableSelector([parent], region) : undefined
  const classes = tellingClassesOf(node).filter((name) => /^[a-z][\w-]*$/i.test(name))
  const own = [...classes.map((name) => `.${name}`), ...(/^[\w-]+$/.test(node.tagName) ? [node.tagName] : [])]
  return [
    stableSelector([spot], region),
    ...own.slice(0, -1),
    ...(outer ? own.map((each) => `${outer} > ${each}`) : []),
  ]
    .filter((selector) => selector !== undefined)
    .filter((selector) => !/:nth-|:scope/.test(selector))
}

function matchesIn({ region }: MockUp, selector: string): NodeSpot<Element>[] {
  return toQuery(selector).spots(region).filter(holdsElement)
}
