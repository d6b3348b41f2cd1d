import type { Element } from 'hast'
import { addClass, removeClass, setAttr } from '../../../rules/steps/attribute-steps.js'
import { elementsFrom, holdsElement, type NodeSpot } from '../../../select/outline.js'
import { textOf } from '../../../tree/text-of.js'
import { attributesOf, classesOf, getAttr } from '../../../tree/attributes.js'
import type { Mends } from '../mends.js'
import { attributeNames, classNames } from './field-names.js'
import { Mismatch, type Fields } from './fields.js'
import { quote } from '../../code/literals.js'
import { type Item, type PlannedStep } from './plan.js'

/** What the planning of one list's steps draws on. */
export interface ListContext {
  fields: Fields
  mends: Mends
  /** The URL of the page, and that of each sample's first link. */
  url: string
  links: readonly (string | undefined)[]
}

/** A class that marks where the reader is. */
export const CURRENT: RegExp = /(?<!in|inter|attr)active|current|selected/i

/** The steps that give a prototype's element the attributes of its counterpart in each sample. */
export function attributeSteps(
  spot: NodeSpot<Element>,
  peers: readonly (Element | undefined)[],
  context: ListContext,
): PlannedStep[] {
  const own = spot.node
  const { fields, mends } = context
  const names = new Set(peers.flatMap((peer) => (peer ? attributesOf(peer).map(([name]) => name) : [])))
  names.delete('class')
  const steps = [...names].flatMap((name): PlannedStep | [] => {
    const values = peers.map((peer) => peer && mends.valueOf(peer, name))
    const value = mends.valueOf(own, name)
    const isSame = peers.every((peer, index) => !peer || values[index] === value)
    if (isSame && !isContent(own, name, values, context)) return []
    if (name.startsWith('on')) throw new Mismatch()
    const onlyHere = name === 'aria-current' ? currentStep(values, context) : undefined
    if (onlyHere)
      return {
        code: `setAttr(${quote(name)}, ${onlyHere.code})`,
        make: (item, url) => setAttr(name, onlyHere.read(item, url)),
      }

    const field = fields.add(attributeNames(own, name), values, name === 'href' && isOwnLink(spot, values))
    return {
      code: `setAttr(${quote(name)}, ${fields.code(field, 'null')})`,
      make: (item) => setAttr(name, (item[field] as string) ?? null),
    }
  })
  return [...steps, ...classSteps(own, peers, context)]
}

/** Whether a link that has its neighbour's target is meant to. A `#` stands as well for the author as for the post. */
function isOwnLink(link: NodeSpot<Element>, values: (string | undefined)[]): boolean {
  if (values.some((value) => value && !value.startsWith('#'))) return true
  const around = [link.parent, ...elementsFrom([link])].filter((spot) => spot !== undefined).filter(holdsElement)
  return (
    around.some(({ node }) => /^(h\d|img)$/.test(node.tagName)) || /\b(more|read|continue)\b/i.test(textOf(link.node))
  )
}

/** Samples often share one link or one picture, and real items will not. */
function isContent(element: Element, name: string, values: (string | undefined)[], { links }: ListContext): boolean {
  const value = values.find(Boolean)
  if (!value || /^\s*javascript:/i.test(value)) return false
  if (element.tagName === 'img') return /^(src|srcset|alt)$/.test(name) && !/icon/i.test(getAttr(element, 'src') ?? '')
  return (
    element.tagName === 'a' &&
    name === 'href' &&
    (!value.startsWith('#') || (links.includes(value) && !getAttr(element, 'role')))
  )
}

function classSteps(own: Element, peers: readonly (Element | undefined)[], context: ListContext): PlannedStep[] {
  const isVarying = (name: string): boolean => peers.some((peer) => peer && !classesOf(peer).includes(name))
  const values = peers.map((peer) => (peer && classesOf(peer).filter(isVarying).join(' ')) || undefined)
  if (!values.some(Boolean)) return []
  const onlyHere = CURRENT.test(values.join()) ? currentStep(values, context) : undefined
  // A menu is shared between pages, and on some of them the prototype is the item that is marked.
  const stale = onlyHere ? values.find(Boolean)!.split(' ') : classesOf(own).filter(isVarying)
  const field = onlyHere ? '' : context.fields.add(classNames(own, values), values)
  const { code, read } = onlyHere ?? { code: context.fields.code(field), read: (item: Item) => item[field] as string }
  return [
    ...(stale.length > 0
      ? [{ code: `removeClass(${stale.map(quote).join(', ')})`, make: () => removeClass(...stale) }]
      : []),
    { code: `addClass(${code})`, make: (item, url) => addClass(read(item, url)) },
  ]
}

/** A value that just the samples that link to their own page have, which is how a menu marks where the reader is. */
function currentStep(
  values: (string | undefined)[],
  { fields, links, url }: ListContext,
): { code: string; read: (item: Item, url: string) => string | false } | undefined {
  const mark = values.find(Boolean)
  if (!mark || !values.every((value, index) => value === (links[index] === url ? mark : undefined))) return undefined
  const field = fields.add(['url'], links)
  return { code: `${fields.code(field)} === url && ${quote(mark)}`, read: (item, here) => item[field] === here && mark }
}
