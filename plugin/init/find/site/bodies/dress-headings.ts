import { isElement } from '../../../../tree/content.js'
import { commonest } from '../../../../tree/counting.js'
import type { Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { Stock } from '../induce/scope.js'
import { isFilled, lettersIn, setAttribute, slotOf, tagsIn, textIn } from '../tags.js'
import { CHILDREN, withSlotFor, type BuiltBody } from './built-body.js'
import type { BodyParts, Dressing } from './part.js'

const HEADINGS = ':is(h1, h2, h3, h4, h5, h6)[id]'

/** What the old site put in a heading beside its words, such as a link to it. */
export function dressHeadings(plan: SitePlan, parts: BodyParts, bodies: readonly BuiltBody[]): Dressing[] {
  const all = bodies.flatMap(({ ours, old, entry }) => {
    const byId = new Map(tagsIn(old, HEADINGS).map((tag) => [tag.properties.id, tag]))
    return tagsIn(ours, HEADINGS).flatMap(({ tagName, properties: { id }, children }) => {
      const theirs = children.some(isElement) ? undefined : byId.get(id)
      const built = theirs && withSlotFor(theirs, children, CHILDREN)?.tag.children
      if (!built) return []
      for (const tag of tagsIn(theirs))
        if (String(tag.properties.href).startsWith(`${entry.url}#`)) setAttribute(tag, 'href', `#${id}`)
      const isDressed = built.some((piece) => isFilled(piece) && !slotOf(piece))
      return { tagName, isDressed, built, subject: { id, text: children.map(textIn).join('') } }
    })
  })
  const isBare = (name: string): boolean => {
    const own = all.filter(({ tagName }) => tagName === name)
    return own.filter(({ isDressed }) => !isDressed).length > own.length / 2
  }
  const names = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].filter((name) => !isBare(name))
  const examples = all.filter(({ tagName, isDressed }) => isDressed && names.includes(tagName))
  const scope = new Stock(plan).shows('link', js`id`).shows('title', js`text`)
  // Translations may have other words there.
  const usual = commonest(examples.map(({ built }) => lettersIn(built)))
  const alike = examples.filter(({ built }) => lettersIn(built) === usual)
  const learn = (some: typeof all): Expr | undefined => parts.learn(some, scope, 'heading', 'HeadingParts')
  const value = learn(examples) ?? (alike[1] && learn(alike))
  const template = value && plan.define('linkedHeading', { module: 'prose', value })
  return template ? [['links to headings', js`[${`:is(${names.join(', ')})[id]`}, fillHeading(${template})]`]] : []
}
