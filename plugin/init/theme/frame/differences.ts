import { posix } from 'node:path'
import type { Element, Nodes, Root } from 'hast'
import { addClass, removeClass, setAttr } from '../../../rules/steps/attribute-steps.js'
import { outline, type NodeSpot } from '../../../select/outline.js'
import { Region } from '../../../select/region.js'
import { toQuery } from '../../../select/selector.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { attributesOf, classesOf, getAttr } from '../../../tree/attributes.js'
import { childrenOf } from '../../../tree/children.js'
import { collapse } from '../../../tree/text-of.js'
import { rewriteUrls } from '../../../tree/urls/url-attributes.js'
import { encodePath, splitUrl } from '../../../tree/urls/url.js'
import { quote } from '../../code/literals.js'
import type { PlannedRule, PlannedStep } from '../lists/plan.js'
import type { Publishing } from '../mends.js'
import { flowOf } from '../page-plan.js'
import type { MockUp, Theme } from '../theme.js'

/** A part as some rules made it, and the mock-up that its relative URLs start from. */
interface Rendering {
  tree: Root
  mockUp: MockUp
}

/** An element's tags and words, which two copies of a part must agree in. */
export function skeletonOf(node: Nodes, isLeftOut?: (node: Nodes) => boolean): string {
  if (node.type === 'text') return node.value.replace(/\s+/g, '')
  if (isLeftOut?.(node)) return ''
  const inner = childrenOf(node)
    .map((child) => skeletonOf(child, isLeftOut))
    .join('')
  return node.type === 'element' ? `<${node.tagName}>${inner}</>` : inner
}

/** The rules that give a shared part the attributes of a page's own copy, if there are such rules. */
export function differences(
  shared: Rendering,
  own: Rendering,
  theme: Theme,
  { lazy, verbatim }: Publishing,
): PlannedRule[] | undefined {
  const look = ({ tree }: Rendering): string => skeletonOf(tree) + collapse(flowOf(tree))
  if (look(shared) !== look(own)) return undefined
  const [region, { elements }] = [new Region([outline(shared.tree)]), new Region([outline(own.tree)])]
  const isFinal = (url: string): boolean =>
    [...verbatim.values(), ...theme.mockUps.map((each) => each.url)].includes(url.replace(/[?#].*/, ''))
  // URLs are spelled as the shared part's mock-up would spell them.
  const valuesOf = (element: Element, { path }: MockUp): Map<string, string> => {
    const attributes = attributesOf(element).filter(([name]) => name !== 'class')
    const respell = (url: string): string => {
      const file = isFinal(url) ? undefined : theme.fileAt(url, path)
      if (!file) return url
      const relative = posix.relative(posix.dirname(`/${shared.mockUp.path}`), `/${file}`)
      return theme.pageAt(url, path) ?? encodePath(relative) + splitUrl(url)!.suffix
    }
    rewriteUrls(element.tagName, attributes, respell, lazy)
    return new Map(attributes.map(([name, value]) => [name, value === true ? '' : value]))
  }

  const rules: PlannedRule[] = []
  for (const [index, spot] of region.elements.entries()) {
    const wanted = elements[index]!.node
    const steps = [
      ...classSteps(classesOf(spot.node), classesOf(wanted)),
      ...attributeSteps(valuesOf(spot.node, shared.mockUp), valuesOf(wanted, own.mockUp)),
    ]
    if (steps.length === 0) continue
    const selector = selectorOf(spot, region)
    if (!selector) return undefined
    rules.push({ selector, steps })
  }
  return rules
}

function classSteps(had: string[], wanted: string[]): PlannedStep[] {
  const [stale, fresh] = [had.filter((name) => !wanted.includes(name)), wanted.filter((name) => !had.includes(name))]
  return [
    ...(stale.length > 0
      ? [{ code: `removeClass(${stale.map(quote).join(', ')})`, make: () => removeClass(...stale) }]
      : []),
    ...(fresh.length > 0 ? [{ code: `addClass(${fresh.map(quote).join(', ')})`, make: () => addClass(...fresh) }] : []),
  ]
}

function attributeSteps(had: Map<string, string>, wanted: Map<string, string>): PlannedStep[] {
  return [...new Set([...had.keys(), ...wanted.keys()])].flatMap((name) => {
    const value = wanted.get(name)
    if (value === had.get(name)) return []
    const code = `setAttr(${quote(name)}, ${value === undefined ? 'null' : quote(value)})`
    return { code, make: () => setAttr(name, value ?? null) }
  })
}

/** An item of a menu is named by its link where it can be, since the menu's data may put it elsewhere. */
function selectorOf(spot: NodeSpot<Element>, region: Region): string | undefined {
  if (region.anchors.includes(spot)) return ':scope'
  const stable = stableSelector([spot], region)
  const link = [spot.node, ...spot.node.children].find((node) => node.type === 'element' && node.tagName === 'a')
  const href = link?.type === 'element' ? getAttr(link, 'href') : undefined
  if (!href || !/^[\w/#.-]+$/.test(href) || (stable && !stable.includes(':nth-'))) return stable
  const byLink = link === spot.node ? `a[href="${href}"]` : `${spot.node.tagName}:has(> a[href="${href}"])`
  return (
    [byLink, `li > ${byLink}`].find((each) => {
      const found = toQuery(each).spots(region)
      return found.length === 1 && found[0] === spot
    }) ?? stable
  )
}
