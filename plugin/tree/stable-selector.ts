import { ast, render } from 'css-selector-parser'
import type { Element } from 'hast'
import { classesOf, getAttr } from './attributes.js'
import { holdsElement, type Spot } from './outline.js'
import { toQuery, type Region } from './selector.js'

/** Classes that say how a thing looks or what state it is in. A designer changes those freely. */
const PRESENTATION =
  /[:/[\d]|^(active|current|selected|show|open|first|last|odd|even|row|col|container|clearfix|hidden|flex|grid|block|small|large|lead|rounded|shadow|border|relative|absolute|fa[bsrl]?)$|^(col|d|m[trblxyse]?|p[trblxyse]?|[wh]|g[xy]?|gap|text|bg|fs|fw|fst|font|flex|align|justify|items|order|offset|float|border|rounded|shadow|position|is|has|fa|bi|display)-/
const NAMING_ATTRIBUTES = ['name', 'property', 'rel', 'role', 'itemprop', 'for', 'type']

/**
 * The shortest selector that matches these elements and no others, and that a restyling is least likely to break: ids,
 * meaningful classes and tags before looks, and a position only as a last resort.
 */
export function stableSelector(targets: readonly Spot<Element>[], region: Region): string | undefined {
  const isExact = (selector: string): boolean => {
    const found = toQuery(selector).spots(region)
    return found.length === targets.length && found.every((spot, index) => spot === targets[index])
  }
  const [first] = targets
  if (!first) return undefined
  const ancestors: Spot<Element>[] = []
  for (let each = first.parent; each && holdsElement(each) && region.elements.includes(each); each = each.parent)
    ancestors.push(each)

  for (const allowsLooks of [false, true]) {
    const own = namesOf(first.node, allowsLooks)
    const scoped = ancestors.flatMap((ancestor) =>
      namesOf(ancestor.node, allowsLooks).flatMap((outer) =>
        own.flatMap((inner) =>
          ancestor === first.parent ? [`${outer} ${inner}`, `${outer} > ${inner}`] : [`${outer} ${inner}`],
        ),
      ),
    )
    const found = own.find(isExact) ?? scoped.find(isExact)
    if (found) return found
  }

  const [parent] = ancestors
  const outer =
    parent &&
    (region.anchors.includes(parent) && parent.node.tagName !== 'html' ? ':scope' : stableSelector([parent], region))
  const tag = tagOf(first.node)
  const steps =
    targets.length === 1 ? [`${tag}:nth-of-type(${positionOf(first)})`] : [`${tag}:nth-of-type(n+${positionOf(first)})`]
  if (!outer) return [':scope', ...steps].find(isExact)
  return [...namesOf(first.node, true), ...steps].map((inner) => `${outer} > ${inner}`).find(isExact)
}

function namesOf(element: Element, allowsLooks: boolean): string[] {
  const id = getAttr(element, 'id')
  const tag = tagOf(element)
  const classes = classesOf(element)
    .filter((name) => allowsLooks || !PRESENTATION.test(name))
    .map((name) => render(ast.className({ name })))
  const attributes = NAMING_ATTRIBUTES.flatMap((name) => {
    const value = getAttr(element, name)
    if (!value) return []
    return /^[a-z][\w-]*$/i.test(value)
      ? `${tag}[${name}=${value}]`
      : tag + render(ast.attribute({ name, operator: '=', value: ast.string({ value }) }))
  })
  const isTelling = !/^(div|span)$/.test(tag)
  return [
    ...(id ? [render(ast.id({ name: id }))] : []),
    ...classes,
    ...(isTelling || allowsLooks ? [tag] : []),
    ...attributes,
    ...classes.map((name) => tag + name),
  ]
}

function tagOf({ tagName }: Element): string {
  return render(ast.tagName({ name: tagName }))
}

function positionOf(spot: Spot<Element>): number {
  const before = spot.parent?.children.slice(0, spot.index) ?? []
  return before.filter((each) => holdsElement(each) && each.node.tagName === spot.node.tagName).length + 1
}
