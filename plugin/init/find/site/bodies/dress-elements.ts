import type { Element } from 'hast'
import { selectIn } from '../../../../select/selector.js'
import { classesOf, getAttr } from '../../../../tree/attributes.js'
import { groupsOf } from '../../../../tree/counting.js'
import { isSameExpr, keyOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { attrsOf } from '../tags.js'
import type { BuiltBody } from './built-body.js'
import type { Dressing } from './part.js'

/** The elements to which a theme often gives a class, an attribute or a wrapper. */
const ELEMENTS = { table: 'table', img: 'img', blockquote: 'blockquote', code: ':not(pre) > code', a: 'a[href^=http]' }
/** Highlighters set the numbers of lines in such tables. */
const OF_CODE = 'table:is([class*=lntable], [class*=highlight], [class*=rouge])'
const LEAST_SHARE = 0.8
const OF_THE_AUTHOR = /^(?:class|href|src|alt|title|id|width|height)$/

/** What nearly every element of a kind had in the old bodies, and has not in ours. */
export function dressElements(bodies: readonly BuiltBody[]): Dressing[] {
  return Object.entries(ELEMENTS).flatMap(([name, selector]): Dressing[] => {
    const meant = `${selector}:not(${OF_CODE})`
    const usualSteps = (side: 'ours' | 'old', share: number): Expr[] => {
      const all = bodies.flatMap((body) => selectIn(body[side], meant))
      const wrappers =
        name === 'table' ? bodies.flatMap((body) => selectIn(body[side], `div:has(> ${meant}:only-child)`)) : []
      const wraps = wrappers.map((tag) => js`wrap(h('div', { class: ${getAttr(tag, 'class') ?? ''} }))`)
      const groups = groupsOf([...all.flatMap(stepsFor), ...wraps], keyOf)
      return groups.flatMap((same) => (same.length >= share * all.length ? same[0]! : []))
    }
    if (!bodies.some(({ ours }) => selectIn(ours, meant)[0])) return []
    const known = usualSteps('ours', 1 - LEAST_SHARE)
    const steps = usualSteps('old', LEAST_SHARE).filter((step) => !known.some((each) => isSameExpr(each, step)))
    return steps[0] ? [[`\`${name}\` elements`, js`[${selector}, ...${steps}]`]] : []
  })
}

function stepsFor(tag: Element): Expr[] {
  const attributes = Object.entries(attrsOf(tag)).filter(([name]) => !OF_THE_AUTHOR.test(name))
  const steps = attributes.map(([name, value]) => js`setAttr(${name}, ${value})`)
  return classesOf(tag).length > 0 ? [js`addClass(...${classesOf(tag)})`, ...steps] : steps
}
