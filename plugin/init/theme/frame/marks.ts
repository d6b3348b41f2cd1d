import type { Element, Nodes } from 'hast'
import type { Step } from '../../../rules/step.js'
import { addClass, removeAttr, removeClass, setAttr } from '../../../rules/steps/attribute-steps.js'
import { append, remove } from '../../../rules/steps/node-steps.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import type { Region } from '../../../select/region.js'
import { toQuery } from '../../../select/selector.js'
import { stableSelector } from '../../../select/stable-selector.js'
import { classesOf, getAttr } from '../../../tree/attributes.js'
import { h } from '../../../tree/h.js'
import { collapse, textOf } from '../../../tree/text-of.js'
import { quote } from '../../code/literals.js'
import { CURRENT } from '../lists/attribute-fields.js'
import type { PlannedRule, PlannedStep } from '../lists/plan.js'
import type { MockUp, Theme } from '../theme.js'

/** Stands in a selector for the URL that the menu is to mark. */
export const HERE = '\0'
const HIDDEN = /^(?:sr-only|visually-hidden)$/
const LINK = `a[href="${HERE}"]`

/** A class, an attribute or a hidden word with which a menu says where the reader is. */
interface Mark {
  /** The selector for `unset`. */
  stale: string
  set: PlannedStep
  unset: PlannedStep
}

/** A page's copy of a part, and the URL that its menus mark. */
interface MarkedCopy {
  mockUp: MockUp
  elements: readonly NodeSpot<Element>[]
  current: string
}

/** The marks of an item of a menu, or of its link. A tab or a slide that is active has none. */
export function marksOf(spot: NodeSpot<Element>, mockUp: MockUp, theme: Theme): Mark[] {
  const classes = classesOf(spot.node).filter((name) => CURRENT.test(name) && /^[a-z][\w-]*$/i.test(name))
  const value = getAttr(spot.node, 'aria-current')
  const cues = cueMarksOf(spot, theme)
  if ((classes.length + cues.length === 0 && !value) || pagesLinkedBy(spot, mockUp, theme).length === 0) return []
  const marks = classes.map((name) => ({
    stale: `${spot.node.tagName}.${name}`,
    set: stepOf('addClass', addClass, name),
    unset: stepOf('removeClass', removeClass, name),
  }))
  marks.push(...cues)
  if (!value) return marks
  const set = { code: `setAttr('aria-current', ${quote(value)})`, make: () => setAttr('aria-current', value) }
  return [...marks, { stale: '[aria-current]', set, unset: stepOf('removeAttr', removeAttr, 'aria-current') }]
}

/** Whether a node is the word "current" for screen readers. */
export function isCue(node: Nodes): node is Element {
  return (
    node.type === 'element' &&
    node.tagName === 'span' &&
    HIDDEN.test(classesOf(node).join()) &&
    /^\W*current\W*$/i.test(textOf(node))
  )
}

/** The URL that the menus among some elements mark. A post's page often marks the blog's. */
export function currentOf(spots: readonly NodeSpot<Element>[], mockUp: MockUp, theme: Theme): string {
  const marked = spots.filter((spot) => marksOf(spot, mockUp, theme).length > 0)
  const links = (marked.length > 0 ? marked : spots).map((spot) => pagesLinkedBy(spot, mockUp, theme))
  const isLinked = links.flat().includes(mockUp.url)
  if (marked.length === 0) return isLinked ? '' : mockUp.url
  return isLinked ? mockUp.url : links.at(-1)![0]!
}

/** The rules that take a mock-up's own marks off some of its elements. */
export function unmarkRules(spots: readonly NodeSpot<Element>[], mockUp: MockUp, theme: Theme): PlannedRule[] {
  const rules = spots.flatMap((spot) => marksOf(spot, mockUp, theme).map(({ stale, unset }) => [stale, unset] as const))
  return [...new Map(rules)].map(([selector, step]) => ({ selector, steps: [step] }))
}

/** The rules that mark an unmarked part most nearly as each page has it. Their selectors hold `HERE`. */
export function markRules(part: Region, copies: readonly MarkedCopy[], theme: Theme): PlannedRule[] {
  const uses = copies.flatMap((copy) =>
    copy.elements.flatMap((spot, index) =>
      marksOf(spot, copy.mockUp, theme).map((each) => ({ mark: each, copy, spot: part.elements[index]! })),
    ),
  )
  const rules: PlannedRule[] = []
  for (const [code, { set }] of new Map(uses.map((use) => [use.mark.set.code, use.mark]))) {
    const own = uses.filter((use) => use.mark.set.code === code)
    const faultsOf = (selectors: string[]): number =>
      copies.flatMap((copy) => {
        const wanted: NodeSpot[] = own.filter((use) => use.copy === copy).map(({ spot }) => spot)
        const found = selectors.flatMap((each) => toQuery(each.replaceAll(HERE, copy.current)).spots(part))
        return [...wanted.filter((spot) => !found.includes(spot)), ...found.filter((spot) => !wanted.includes(spot))]
      }).length
    const candidates = [
      ...new Set([...new Set(own.map(({ spot }) => spot))].flatMap((spot) => selectorsFor(spot, part))),
    ]
    const chosen: string[] = []
    for (;;) {
      const faults = candidates.map((each) => faultsOf([...chosen, each]))
      if (Math.min(...faults) >= faultsOf(chosen)) break
      chosen.push(candidates[faults.indexOf(Math.min(...faults))]!)
    }
    for (const selector of chosen) {
      const rule = rules.find((each) => each.selector === selector)
      if (rule) rule.steps.push(set)
      else rules.push({ selector, steps: [set] })
    }
  }
  return rules
}

/** Many a theme leaves the word on one item whatever the page, and then it marks nothing. */
function cueMarksOf(link: NodeSpot<Element>, theme: Theme): Mark[] {
  const cue = link.node.children.find(isCue)
  if (!cue) return []
  const stateOf = (spot: NodeSpot): string | undefined =>
    [spot, spot.parent!]
      .filter(holdsElement)
      .flatMap(({ node }) => classesOf(node))
      .find((name) => /^[a-z][\w-]*$/i.test(name) && CURRENT.test(name))
  const cues = theme.mockUps.flatMap(({ region }) => region.elements.filter(({ node }) => isCue(node)))
  if (!cues.every(({ parent }) => stateOf(parent!))) return []
  const [name, words] = [`span.${classesOf(cue)[0]}`, collapse(textOf(cue))]
  const gap = /\s$/.test(textOf(link.node.children[link.node.children.indexOf(cue) - 1])) ? ' ' : ''
  const made = `h('${name}', ${quote(words)})`
  const set = { code: `append(${gap ? `[' ', ${made}]` : made})`, make: () => append([gap, h(name, words)]) }
  return [{ stale: `.${stateOf(link)} ${name}`, set, unset: { code: 'remove()', make: remove } }]
}

/** Ways to find a marked element by the link that it is, holds, or opens a submenu for. */
function selectorsFor(spot: NodeSpot<Element>, part: Region): string[] {
  const { tagName } = spot.node
  const own = tagName === 'a' ? [LINK, `a:has(~ * ${LINK})`] : [`${tagName}:has(${LINK})`, `${tagName}:has(> ${LINK})`]
  const item = tagName === 'a' && spot.parent && holdsElement(spot.parent) && spot.parent.node.tagName === 'li'
  const list = item ? spot.parent!.parent : spot.parent
  const scope = list && holdsElement(list) ? stableSelector([list], part) : undefined
  const prefixes = [
    ...(item ? ['li > '] : []),
    '',
    ...(scope ? [`${scope} `, `${scope} > ${item ? 'li > ' : ''}`] : []),
  ]
  return prefixes.flatMap((prefix) => own.map((each) => prefix + each))
}

/** The pages that an item leads to, its submenu included. */
function pagesLinkedBy(spot: NodeSpot<Element>, { path }: MockUp, theme: Theme): string[] {
  const submenu = spot.node.tagName === 'a' && spot.parent!.children.slice(spot.index + 1).find(holdsElement)
  return elementsFrom(submenu && /^(ul|div)$/.test(submenu.node.tagName) ? [spot, submenu] : [spot]).flatMap(
    ({ node }) => (node.tagName === 'a' && theme.pageAt(getAttr(node, 'href') ?? '', path)) || [],
  )
}

function stepOf(name: string, make: (argument: string) => Step, argument: string): PlannedStep {
  return { code: `${name}(${quote(argument)})`, make: () => make(argument) }
}
