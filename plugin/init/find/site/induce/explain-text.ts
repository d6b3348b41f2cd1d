import { commonest, sampleOf } from '../../../../tree/counting.js'
import { chained, isSameExpr, joined, keyOf, toExpr, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { squash } from '../tags.js'
import { isReason } from './explain-test.js'
import type { Example, Fact, Scope, Subject, Test, Texts } from './scope.js'

/** The expression that gives a text for most examples. */
interface Wording {
  expr: Expr
  /** What must be there for the text to make sense. */
  needs?: Expr | undefined
  /** Its text, if it is the same for all. */
  constant?: string | undefined
  facts: Fact[]
  misses: Example<string>[]
}

type Pattern = (string | Fact)[]

const MOST_RATED = 40
const MOST_PATTERNS = 6
const MOST_BRANCHES = 10
const LEAST_RATE = 0.6
const SHORTEST_TELLING = 4
const SUMMARY_START = 30

/** Explains texts by one pattern of words and facts, or else by two and a test. In a URL's query, facts are escaped. */
export function explainText(examples: Texts, facts: Fact[], tests: Test[] = [], key?: Scope['key']): Wording {
  let best = explainPlainly(examples, facts)
  const allowed = Math.max(examples.length / 20, best.misses.length / 3)
  /** A wording that only one entry has is that entry's own, and owes nothing to its place. */
  const isShared = (side: Texts): boolean => !key || new Set(side.map(({ subject }) => key.read(subject))).size > 1
  for (const test of best.misses.length > 0 ? tests : []) {
    // A test that sets the misses apart is a reason; one that only halves them is chance.
    const held = best.misses.filter(({ subject }) => test.read(subject)).length
    if (Math.min(held, best.misses.length - held) > best.misses.length / 4) continue
    const sides = [true, false].map((side) => examples.filter(({ subject }) => Boolean(test.read(subject)) === side))
    if (sides.some(({ length }) => length === 0)) continue
    const [yes, no] = sides.map((each) => explainPlainly(each, facts)) as [Wording, Wording]
    const misses = [...yes.misses, ...no.misses]
    if (misses.length >= best.misses.length || misses.length > allowed || !isReason(test, [yes.expr, no.expr])) continue
    if (!test.about && !test.isKind && !sides.every(isShared)) continue
    const isFallback = isSameExpr(test.expr, yes.expr)
    const expr = isFallback ? js`${yes.expr} || ${no.expr}` : js`${test.expr} ? ${orEmpty(yes)} : ${orEmpty(no)}`
    best = { expr, needs: isFallback && no.needs ? expr : undefined, facts: [...yes.facts, ...no.facts], misses }
    if (misses.length === 0) break
  }
  const kinds = tests.filter(({ isKind }) => isKind)
  return (best.misses[0] && kinds[0] && explainByKind(examples, facts, kinds)) ?? best
}

function orEmpty({ expr, needs }: Wording): Expr {
  return needs === expr ? js`${expr} ?? ''` : expr
}

/** Explains all texts by a few patterns, each for some kinds of page, and one for the rest. */
function explainByKind(examples: Texts, facts: readonly Fact[], kinds: readonly Test[]): Wording | undefined {
  const branches: { tests: Expr[]; wording: Wording }[] = []
  for (let rest = examples, round = 0; round <= MOST_BRANCHES; round++) {
    const usual = explainPlainly(rest, facts)
    if (usual.misses.length === 0) {
      const choose = (other: Expr, { tests, wording }: (typeof branches)[number]): Expr =>
        js`${chained('||', tests)} ? ${orEmpty(wording)} : ${other}`
      const used = [usual, ...branches.map(({ wording }) => wording)].flatMap((each) => each.facts)
      return { expr: branches.reduceRight(choose, orEmpty(usual)), facts: used, misses: [] }
    }
    let wording: Wording | undefined
    const test = kinds.find(({ read }) => {
      const own = rest.filter(({ subject }) => read(subject))
      const setsApart = own.length < rest.length && usual.misses.some(({ subject }) => read(subject))
      return setsApart && (wording = explainPlainly(own, facts)).misses.length === 0
    })
    if (!test) return undefined
    const like = branches.find((each) => isSameExpr(each.wording.expr, wording!.expr))
    if (like && like === branches.at(-1)) like.tests.push(test.expr)
    else branches.push({ tests: [test.expr], wording: wording! })
    rest = rest.filter(({ subject }) => !test.read(subject))
  }
  return undefined
}

/** The fact that most texts start as, or that stands in for them, if there is one. */
export function summaryFor(examples: Texts, facts: readonly Fact[]): Fact | undefined {
  const some = sampleOf(examples, MOST_RATED)
  const startsAs = ({ read }: Fact, { built, subject }: Example<string>): boolean =>
    built.length > SUMMARY_START && squash(built).includes(squash(read(subject) ?? '').slice(0, SUMMARY_START) || '\0')
  const isUsual = (fact: Fact): boolean => some.filter((each) => startsAs(fact, each)).length > some.length / 3
  return facts.find((fact) => fact.standsIn ?? (fact.isSummary && isUsual(fact)))
}

function explainPlainly(examples: Texts, facts: readonly Fact[]): Wording {
  const constant = commonest(examples.map(({ built }) => built))!
  const others = examples.filter(({ built }) => built !== constant)
  let best: Wording = { expr: toExpr(constant), constant, facts: [], misses: others }
  const rated = ratedFacts(examples, facts, best.misses.length === 0)
  const tried = new Set<string>()
  // An example may fit two patterns, as the third of March does. Those that the best one misses tell them apart.
  function* candidates(): Generator<Example<string>> {
    yield* sampleOf(examples, MOST_PATTERNS)
    yield* sampleOf(best.misses, MOST_PATTERNS)
  }
  for (const example of rated.length > 0 ? candidates() : []) {
    const pattern = patternOf(example, rated)
    const used = pattern.filter((part) => typeof part !== 'string')
    const expr = exprOf(pattern)
    if (used.length === 0 || tried.size === tried.add(keyOf(expr)).size || isMadeUpLink(pattern)) continue
    const shown = (subject: Subject): string =>
      pattern.map((part) => (typeof part === 'string' ? part : (part.read(subject) ?? ''))).join('')
    const misses = examples.filter(({ built, subject }) => folded(built) !== folded(shown(subject)))
    // Words around a fact that fit only the example they came from are that example's own.
    const isHeldOut = pattern.length === 1 || examples.length === 1 || examples.length - misses.length > 1
    if (isHeldOut && (misses.length < best.misses.length || (misses.length === 0 && best.constant !== undefined))) {
      const needed = used.length === 1 && used[0]!.isOptional ? used[0]!.expr : undefined
      best = { expr, needs: needed, facts: used, misses }
    }
  }
  return best
}

/** A page's URL that is put together from another's, as a translation's might be, need not exist for a new entry. */
function isMadeUpLink(pattern: Pattern): boolean {
  const [first, last] = [pattern[0], pattern.at(-1)]
  const endsAsPage = typeof last === 'string' ? /(?:\/|\.html)$/.test(last) : /^(?:page )?url$/.test(last!.name)
  const isOfEntry = pattern.some((part) => typeof part !== 'string' && /^(?:url|page url|slug|file)$/.test(part.name))
  return typeof first === 'string' && /^\/(?!\/)[^?#]*$/.test(first) && isOfEntry && endsAsPage
}

/** The facts that most examples hold, the likeliest first. */
function ratedFacts(examples: Texts, facts: readonly Fact[], isConstant: boolean): Fact[] {
  const some = sampleOf(examples, MOST_RATED)
  const texts = some.map(({ built }) => folded(built))
  const rateOf = (fact: Fact): number => {
    const isCued = fact.cue?.test(texts[0]!)
    if (fact.isMarkup || (isConstant && !fact.isTelling && !isCued)) return 0
    const values: string[] = []
    for (const [index, { subject }] of some.entries()) {
      const value = folded(fact.read(subject) ?? '')
      if (value !== '' && placeOf(value, texts[index]!) >= 0) values.push(value)
      else if (index + 1 - values.length > (1 - LEAST_RATE) * some.length) return 0
    }
    const isTold = fact.isTelling && (values[0]!.length >= SHORTEST_TELLING || texts.includes(values[0]!))
    return new Set(values).size > 1 || isCued || isTold ? values.length / some.length : 0
  }
  const rates = new Map(facts.map((fact) => [fact, rateOf(fact)]))
  return facts.filter((fact) => rates.get(fact)! >= LEAST_RATE).sort((a, b) => rates.get(b)! - rates.get(a)!)
}

/** An example's text with the longest values in it taken out first. */
function patternOf({ built, subject }: Example<string>, facts: readonly Fact[]): Pattern {
  const values = facts.map((fact) => ({ fact, value: folded(fact.read(subject) ?? '') })).filter(({ value }) => value)
  let pattern: Pattern = [built]
  for (const { fact, value } of values.sort((a, b) => b.value.length - a.value.length)) {
    const cut = (part: Pattern[number]): Pattern => {
      const at = typeof part === 'string' ? placeOf(value, folded(part)) : -1
      return at < 0 ? [part] : [(part as string).slice(0, at), fact, ...cut((part as string).slice(at + value.length))]
    }
    pattern = pattern.flatMap(cut).filter((part) => part !== '')
  }
  return pattern
}

function exprOf(pattern: Pattern): Expr {
  const [first] = pattern
  const isQuery = typeof first === 'string' && /^(?:https?|mailto):\S*\?/.test(first)
  const textOf = ({ expr, isOptional }: Fact): Expr => (isOptional && pattern[1] ? js`${expr} ?? ''` : expr)
  const escaped = (fact: Fact): Expr => (isQuery ? js`encodeURIComponent(${textOf(fact)})` : textOf(fact))
  return joined(pattern.map((part) => (typeof part === 'string' ? part : escaped(part))))
}

/** Where a value stands in a text as a whole word or number. */
function placeOf(value: string, text: string): number {
  const joins = (a = '', b = ''): boolean => /^\d\d$|^\p{Ll}\p{Ll}$|^\p{Lu}\p{L}$/u.test(a + b)
  for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1))
    if (!joins(text[at - 1], value[0]) && !joins(value.at(-1), text[at + value.length])) return at
  return -1
}

/** A text of the same length, with straight quotes. A theme may curl those of a title. */
function folded(text: string): string {
  return text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"')
}
