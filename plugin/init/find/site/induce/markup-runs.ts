import { isElement } from '../../../../tree/content.js'
import { best, commonest, sampleOf } from '../../../../tree/counting.js'
import { js } from '../../../plan/js.js'
import { groupOf, isFilled, markupOf, squash, tagOf, tagsIn, textIn, withRunReplaced } from '../tags.js'
import type { Piece, Span } from '../tags.js'
import { keepAsData } from './explain.js'
import type { Plan } from './plan.js'
import { asExamples, ELLIPSIS, type Example, type Fact, type Scope } from './scope.js'

const BLOCK = /^(?:p|ul|ol|dl|h\d|pre|blockquote|figure|table|hr|img)$/
const MOST_TRIED = 20
/** A title and a date, say. */
const MOST_PLAIN_SIBLINGS = 3
const LEAST_SHARE = 0.7

/** The examples with a slot in the place of a body or a summary that most of them show, alone or between other children. */
export function withMarkupOut(examples: readonly Example[], scope: Scope): [Example[], Partial<Plan>?] | undefined {
  if (!examples.every(({ built }) => built.children.some(isProse))) return undefined
  const some = sampleOf(examples, MOST_TRIED).filter(({ built }) => textIn(built).trim() !== '')
  const fits = (fact: Fact): boolean => {
    const others = some.flatMap(({ built, subject }) => {
      const [span, rest] = [spanOf(fact, { built, subject }), [...built.children]]
      const shown = span && textIn(groupOf(rest.splice(span.start, span.end - span.start)))
      // Dots after a summary are for a rule on its text to explain.
      return shown && ELLIPSIS.test(shown) === ELLIPSIS.test(fact.read(subject)!)
        ? rest.filter(isPlainBlock).length
        : []
    })
    // An excerpt is the start of a longer summary too, but then the rest of that is left beside it.
    const isBeside = others.every((count) => count <= MOST_PLAIN_SIBLINGS) && new Set(others).size <= 2
    return others.length > LEAST_SHARE * some.length && isBeside
  }
  const coverOf = (fact: Fact): number =>
    some.reduce((sum, each) => sum + (spanOf(fact, each) ? squash(fact.read(each.subject)!).length : 0), 0)
  const fitting = scope.facts.filter((each) => each.isMarkup && fits(each))
  const fact = best(fitting, coverOf)
  if (!fact) return undefined

  const spans = examples.map((example) => spanOf(fact, example))
  const usualCount = (outside: (children: Piece[], span: Span) => Piece[]): number =>
    commonest(spans.map((span, at) => span && outside(examples[at]!.built.children, span).filter(isFilled).length))!
  const before = usualCount((children, { start }) => children.slice(0, start))
  const after = usualCount((children, { end }) => children.slice(end))
  const places = examples.map(({ built: { children } }, index): Span => {
    const filled = [...children.keys()].filter((place) => isFilled(children[place]!))
    return spans[index] ?? { start: filled[before] ?? children.length, end: (filled.at(-1 - after) ?? -1) + 1 }
  })
  // The few that the old generator cut elsewhere keep their own.
  const shown = asExamples(examples, ({ children }, at) =>
    markupOf(children.slice(places[at]!.start, places[at]!.end)).trim(),
  )
  const odd = shown.filter((_, at) => !spans[at] && fact.name === 'summary')
  const kept = scope.key && odd.length > 0 ? keepAsData('summary html', odd, scope) : undefined
  const content = kept ? js`markup(${kept.expr}) ?? ${fact.expr}` : fact.expr
  const name = fact.name.replace('body', 'text')
  const slot = tagOf('div', [tagOf('p', [`The ${fact.name}.`])], { name, content })
  return [asExamples(examples, (built, at) => withRunReplaced(built, places[at]!, slot)), kept]
}

function isProse(piece: Piece): boolean {
  return isFilled(piece) && (!isElement(piece) || BLOCK.test(piece.tagName))
}

function isPlainBlock(piece: Piece): boolean {
  return isElement(piece) && BLOCK.test(piece.tagName) && !piece.properties.className
}

/** The children that are a fact's markup. Its bare text in a paragraph is not. */
function spanOf({ read, elementsOf }: Fact, { built, subject }: Example): Span | undefined {
  const { children } = built
  const whole = squash(read(subject) ?? '')
  const texts = children.map((child) => squash(textIn(child)))
  const isSilent = (place: number): boolean =>
    texts[place] === '' && (isElement(children[place]) ? isProse(children[place]) : !isFilled(children[place]!))
  for (const first of texts.keys()) {
    let [start, end, length] = [first, first, 0]
    while (length < whole.length && end < texts.length && whole.startsWith(texts[end]!, length))
      length += texts[end++]!.length
    if (texts[first] === '' || whole === '' || length < whole.length) continue
    while (isSilent(start - 1)) start--
    while (isSilent(end)) end++
    const own = children.slice(start, end)
    const tags = own.filter(isElement).flatMap((tag) => tagsIn(tag))
    // An element with a class of its own, or a wrapper, belongs to the theme.
    const isBare = own.some(isProse) && !(tags.length === 1 && tags[0]!.properties.className)
    return isBare && Math.min(2, tags.length) === elementsOf?.(subject) ? { start, end } : undefined
  }
  return undefined
}
