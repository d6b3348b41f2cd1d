import { quote } from '../../code/literals.js'
import { byCount, classesIn, isFilled, trailsIn, type Tag } from '../induce/tag.js'
import type { BuiltBody } from './built-body.js'
import type { Dressing } from './dressing.js'

/** The elements to which a theme often gives a class, an attribute or a wrapper. */
const ELEMENTS: [selector: string, isOne: (tag: Tag, parent: Tag) => boolean][] = [
  ['table', (tag) => tag.name === 'table' && !/lntable|highlight|rouge/.test(tag.attrs.class ?? '')],
  ['img', (tag) => tag.name === 'img'],
  ['blockquote', (tag) => tag.name === 'blockquote'],
  [':not(pre) > code', (tag, parent) => tag.name === 'code' && parent.name !== 'pre'],
  ['a[href^=http]', (tag) => tag.name === 'a' && /^https?:/.test(tag.attrs.href ?? '')],
]
const LEAST_SHARE = 0.8
const OF_THE_AUTHOR = /^(?:href|src|alt|title|id|width|height)$/

/** What nearly every element of a kind had in the old bodies, and has not in ours. */
export function dressElements(bodies: readonly BuiltBody[]): Dressing[] {
  const [ours, old] = (['ours', 'old'] as const).map((side) =>
    bodies.flatMap((body) => Array.from(trailsIn(body[side]), (trail) => trail.slice(-2)).slice(1)),
  )
  return ELEMENTS.flatMap(([selector, isOne]) => {
    const usualIn = (pairs: (readonly Tag[])[], share: number): string[] => {
      const found = pairs.filter(([parent, tag]) => isOne(tag!, parent!))
      const counts = byCount(found.flatMap(([parent, tag]) => stepsFor(tag!, parent!)))
      return counts.filter(([, count]) => count >= share * found.length).map(([step]) => step)
    }
    const known = usualIn(ours!, 1 - LEAST_SHARE)
    const steps = usualIn(old!, LEAST_SHARE).filter((step) => !known.includes(step))
    const isOurs = ours!.some(([parent, tag]) => isOne(tag!, parent!))
    const rule = `[${[quote(selector), ...steps].join(', ')}]`
    return isOurs && steps.length > 0
      ? { about: `\`${/\w+(?=\[|$)/.exec(selector)![0]}\` elements`, declarations: () => [], rule }
      : []
  })
}

/** The steps that would give an element its attributes and its wrapper. */
function stepsFor(tag: Tag, parent: Tag): string[] {
  const attributes = Object.entries(tag.attrs).filter(([name]) => name !== 'class' && !OF_THE_AUTHOR.test(name))
  const isWrapped = tag.name === 'table' && parent.name === 'div' && parent.children.filter(isFilled).length === 1
  return [
    ...(tag.attrs.class ? [`addClass(${classesIn(tag).map(quote).join(', ')})`] : []),
    ...attributes.map(([name, value]) => `setAttr(${quote(name)}, ${quote(value)})`),
    ...(isWrapped ? [`wrap(h('div', { class: ${quote(parent.attrs.class ?? '')} }))`] : []),
  ]
}
