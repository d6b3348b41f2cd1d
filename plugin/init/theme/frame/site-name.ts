import type { Element } from 'hast'
import { setAttr } from '../../../rules/steps/attribute-steps.js'
import { content } from '../../../rules/steps/node-steps.js'
import { replaceText } from '../../../rules/steps/replace-text.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { getAttr } from '../../../tree/attributes.js'
import { escapeRegExp } from '../../../tree/escape.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import { quote } from '../../code/literals.js'
import { joinedCode, type PlannedRule, type PlannedStep } from '../lists/plan.js'
import { isWords, ownTextStep } from '../own-text.js'
import type { MockUp, Theme } from '../theme.js'
import { frameElementsIn } from './landmarks.js'

const BRAND = /brand|logo|(?:site|blog)[-_]*(?:title|name)/i
const TITLE_JOINT = /\s+(?:[-–—|·•»/]|::)\s+|:\s+/

/** A rule that puts the site's name into an element. */
export interface NameRule extends PlannedRule {
  spot: NodeSpot<Element>
  /** Whether it looks for the theme's name among other words, which an edit may take away. */
  isSearch: boolean
}

/** What a theme calls its site: the words of its logo or of its link home, or else what its titles have in common. */
export function findSiteName(theme: Theme): string | undefined {
  const titles = theme.mockUps.map((mockUp) => collapse(textOf(titleOf(mockUp)?.node)))
  const isInTitles = (name: string): boolean =>
    titles.filter((title) => around(name, title).length > 1).length * 2 >= titles.length
  const candidates = theme.mockUps.slice(0, 3).flatMap((mockUp) => brandsOf(mockUp, theme))
  const common = titles
    .flatMap((title) => (TITLE_JOINT.test(title) ? title.split(TITLE_JOINT) : []))
    .find(
      (name) =>
        titles.length > 1 &&
        titles.filter((title) => title.split(TITLE_JOINT).includes(name)).length > Math.max(1, titles.length / 2),
    )
  return (
    candidates.find(({ name }) => isInTitles(name))?.name ??
    candidates.find(({ isLogo }) => isLogo)?.name ??
    common ??
    leadingLinkOf(theme)
  )
}

/** The rules for those of some elements that show the name. The items of a menu are left to its data. */
export function nameRules(name: string, spots: readonly NodeSpot<Element>[], { region }: MockUp): NameRule[] {
  return spots.flatMap((spot) => {
    const found = nameStep(name, spot)
    const selector = found && stableSelector([spot], region)
    return selector ? { selector, steps: [found.step], spot, isSearch: found.isSearch } : []
  })
}

/** The rule for a page's title, if that has the name in it. */
export function titleRules(name: string, mockUp: MockUp): PlannedRule[] {
  const title = titleOf(mockUp)
  const texts = around(name, collapse(textOf(title?.node)))
  const selector = title && texts.length > 1 && stableSelector([title], mockUp.region)
  const step = { code: `content(${joinedCode(texts, 'site.name')})`, make: () => content(texts.join(name)) }
  return selector ? [{ selector, steps: [step] }] : []
}

function nameStep(name: string, spot: NodeSpot<Element>): { step: PlannedStep; isSearch: boolean } | undefined {
  const { node } = spot
  const attribute = node.tagName === 'meta' ? 'content' : 'alt'
  if (getAttr(node, attribute) === name)
    return {
      step: { code: `setAttr('${attribute}', site.name)`, make: () => setAttr(attribute, name) },
      isSearch: false,
    }
  const texts = node.children.filter(isWords).map((text) => collapse(textOf(text)))
  if (
    !texts.some((text) => around(name, text).length > 1) ||
    isMenuItem(spot) ||
    /^(title|script|style)$/.test(node.tagName)
  )
    return undefined
  const index = texts.indexOf(name)
  if (index < 0)
    return {
      step: { code: `replaceText(${quote(name)}, site.name)`, make: () => replaceText(name, name) },
      isSearch: true,
    }
  const step: PlannedStep = spot.children.some(holdsElement)
    ? ownTextStep(node, index, 'site.name', () => name)
    : { code: 'content(site.name)', make: () => content(name) }
  return { step, isSearch: false }
}

/** The words that may name the site, from the top of a page. */
function brandsOf({ path, region }: MockUp, theme: Theme): { name: string; isLogo: boolean }[] {
  const framing = frameElementsIn(region.roots[0]!)
  return region.elements
    .flatMap((spot) => {
      const { node } = spot
      const isLogo = framing.has(spot) && isBrand(node)
      const isHome = node.tagName === 'a' && theme.pageAt(getAttr(node, 'href') ?? '', path) === '/'
      const isHeading = framing.has(spot) && node.tagName === 'h1'
      if (getAttr(node, 'property') === 'og:site_name') return { name: getAttr(node, 'content') ?? '', isLogo: true }
      if (!isLogo && (!(isHome || isHeading) || isMenuItem(spot))) return []
      const inside = elementsFrom([spot]).filter((each) => !/^(title|style)$/.test(each.node.tagName))
      const texts = inside.flatMap((each) => each.children.filter((child) => isWords(child.node)))
      const [first] = texts.sort((a, b) => a.order - b.order)
      return [
        { name: collapse(textOf(first?.node)), isLogo: isLogo || (isHome && isIn(spot, 'h1')) },
        ...inside.map((each) => ({ name: getAttr(each.node, 'alt') ?? '', isLogo: false })),
      ]
    })
    .filter(({ name }) => /\p{L}.|.\p{L}/u.test(name) && name.length < 60 && !/^home$/i.test(name))
}

/** With nothing else to go by, the name is the link that opens every page's `<header>`. */
function leadingLinkOf({ mockUps }: Theme): string | undefined {
  const names = mockUps.map(({ region }) => {
    const header = region.elements.find(({ node }) => node.tagName === 'header')
    const first = header && elementsFrom([header]).find(({ node }) => node.children.some(isWords))
    const isHomeLink =
      first && /^(?:#|\.?\/|(?:\.\.\/)*index\.html)$/.test(getAttr(first.node, 'href') ?? '') && !isMenuItem(first)
    return isHomeLink ? collapse(textOf(first.node)) : undefined
  })
  const [name] = names
  return names.length > 1 && new Set(names).size === 1 && !/^(?:home|menu|search|close)$/i.test(name ?? '')
    ? name
    : undefined
}

function isBrand(element: Element): boolean {
  return BRAND.test(`${getAttr(element, 'class')} ${getAttr(element, 'id')}`.replace(/fa-brands|logout/gi, ''))
}

function isMenuItem(spot: NodeSpot): boolean {
  if (!holdsElement(spot) || isBrand(spot.node)) return false
  const isItem = spot.node.tagName === 'li' && !/©|copyright/i.test(textOf(spot.node))
  return isItem || isMenuItem(spot.parent!)
}

function isIn({ parent }: NodeSpot, tag: string): boolean {
  return Boolean(parent && holdsElement(parent) && parent.node.tagName === tag)
}

function titleOf({ region }: MockUp): NodeSpot<Element> | undefined {
  return region.elements.find((spot) => spot.node.tagName === 'title' && !isIn(spot, 'svg'))
}

/** The pieces of a text around each place where a name stands as whole words. */
function around(name: string, text: string): string[] {
  return text.split(new RegExp(`(?<![\\p{L}\\p{N}])${escapeRegExp(name)}(?![\\p{L}\\p{N}])`, 'u'))
}
