import { commonest } from '../../../../tree/counting.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { named, toExpr, usesOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { lettersIn, markupOf, piecesOf, textIn, type Piece } from '../tags.js'
import { summaryFor } from './explain-text.js'
import { explainValue, keepAsData, nameOf } from './explain.js'
import type { Plan } from './plan.js'
import { asExamples, type Example, type Scope } from './scope.js'

/** What an element holds in the mock-up, and what takes the place of that. */
export interface Inside extends Partial<Plan> {
  children: (Piece | string)[]
  content?: Expr | undefined
  /** What must be there for the element to be shown. */
  needs?: Expr | undefined
  name?: string | undefined
}

const RAW_TEXT = /^(?:script|style|pre|textarea)$/

/** Plans what some elements hold, where that is only text. */
export function planText(examples: readonly Example[], scope: Scope, name: string): Inside {
  const { tagName, children } = examples[0]!.built
  const isRaw = RAW_TEXT.test(tagName)
  const texts = asExamples(examples, (built) => (isRaw ? textOf(built) : collapse(textOf(built))))
  // A script from data has its `<!--` escaped, and so would not run.
  if (isRaw && texts.some(({ built }) => built.includes('<!--'))) return { children: piecesOf(children) }
  // A title in a script would need that language's escapes.
  const safe = { facts: scope.facts.filter((fact) => /url$|^root$/.test(fact.name)), fits: [] }
  const { expr, sample, ...value } = explainValue(texts, isRaw ? { ...scope, ...safe } : scope, name)
  const shown = examples[texts.findIndex(({ built }) => built === sample)]!.built
  const inside = { ...value, children: piecesOf(shown.children) }
  const title = scope.facts.find((fact) => fact.name === 'title')?.expr ?? named('keep')
  if (tagName === 'title' && value.needs) return { ...inside, content: js`${expr} ?? ${title}`, needs: undefined }
  // Space at an element's edge may be all that parts it from its neighbour.
  const isInLine = expr && !usesOf(expr).has('keep') && /^(?:span|a|b|i|em|strong|time)$/.test(shown.tagName)
  const [before, after] = [/^[ \t\n]/, /[ \t\n]$/].map((edge) => (isInLine && edge.test(textOf(shown)) ? [' '] : []))
  return { ...inside, content: before![0] || after![0] ? toExpr([...before!, expr, ...after!]) : expr }
}

/** Each example's markup as data. A new page has the commonest, or a summary, or nothing. */
export function keptWhole(examples: readonly Example[], scope: Scope): Inside {
  const all = asExamples(examples, (built) => markupOf(built.children).trim())
  const usual = commonest(all.map(({ built }) => built))
  const children = piecesOf(examples[all.findIndex(({ built }) => built === usual)]!.built.children)
  const others = all.filter(({ built }) => built !== usual)
  if (!scope.key || others.length === 0) return { children }
  const markups = scope.facts.filter(({ isMarkup }) => isMarkup)
  const summary = summaryFor(asExamples(examples, textIn), markups)
  // A menu in which one link differs from page to page is better than none.
  const alike = examples.filter(({ built }) => lettersIn([built]) === lettersIn(children))
  const isUsual = !summary && alike.length > Math.max(2, all.length / 2)
  const name = summary ? 'summary' : nameOf(examples[0]!.built)
  const kept = { ...keepAsData(`${name} html`, isUsual ? others : all, scope), children, name }
  const [own, otherwise] = [js`markup(${kept.expr})`, summary?.expr ?? (isUsual ? named('keep') : undefined)]
  return otherwise ? { ...kept, content: js`${own} ?? ${otherwise}` } : { ...kept, content: own, needs: kept.expr }
}
