import type { Element } from 'hast'
import { classesOf, getAttr } from '../../../../tree/attributes.js'
import { byCount, grouped } from '../../../../tree/counting.js'
import { isSameExpr, member, named, negated, partsOf, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import { camelCase, tellingWordsOf } from '../../../plan/names.js'
import { linksIn, markupOf, tagsIn } from '../tags.js'
import { explainTest, isReason, testsOf } from './explain-test.js'
import { explainText, summaryFor } from './explain-text.js'
import type { Plan } from './plan.js'
import { COUNT, ELLIPSIS, factsFor, type Fact, type Scope, type Test, type Texts, type Truths } from './scope.js'

/** How a text is made. With no `expr`, the mock-up's is right for all. */
export interface Explained extends Partial<Plan> {
  expr?: Expr | undefined
  /** What must be there for the text to be shown. */
  needs?: Expr | undefined
  /** What the mock-up is to show. */
  sample: string
  name?: string | undefined
}

/** A condition or a kept value, and what it leaves over. */
export interface Reason extends Partial<Plan> {
  expr: Expr
}

const PLAIN_NAMES: Record<string, string> = { a: 'link', p: 'paragraph', li: 'item', ul: 'list', span: 'words' }
const NEARLY_ALL = 0.85
const MOST_ODD = 0.03
const MOST_MISSES = 0.5
/** A rule for an entry's value that fewer entries bear out than this is named to the user. */
const ENOUGH_EXAMPLES = 3

/** Explains some texts. What no rule gives is kept as data, and a new entry goes without it. */
export function explainValue(examples: Texts, scope: Scope, name: string): Explained {
  const { key, language } = scope
  const cued = (fact: Fact): Fact => (fact.cue?.test(scope.context ?? '') ? { ...fact, isTelling: true } : fact)
  const facts = factsFor(scope, examples).map(cued)
  const tests = testsOf(scope).filter(({ flag }) => !flag)
  const wording = explainText(examples, facts, tests, key)
  const { expr, needs, misses, constant } = wording
  const found = { sample: constant ?? examples[0]!.built, name: wording.facts[0]?.name }
  const languages = language && [...grouped(examples, ({ subject }) => language.read(subject)).values()]
  const isByLanguage = languages?.every((all) => all.every(({ built }) => built === all[0]!.built))
  const isPlain = wording.facts.length > 0 && expr.kind !== 'choice' && misses.length === 0
  const isOfEntry = wording.facts.some((fact) => /^(?:date|reading time|count)$/.test(fact.name))
  if (isByLanguage && !isPlain && !isOfEntry && examples.some(({ built }) => built !== examples[0]!.built)) {
    const label = found.sample.length < 30 && /^\p{L}/u.test(found.sample) ? found.sample : name
    const kept = keepAsData(label, examples, scope, true)
    return { ...found, ...kept, expr: js`${kept.expr} ?? keep` }
  }
  // The site's name within other words is left to the mock-up, where people look for those words.
  const isFixed =
    wording.facts.every((fact) => fact.name === 'site name') && expr.kind === 'text' && misses.length === 0
  if (misses.length === 0 || !key) {
    const [count] = partsOf(expr).flatMap((part) => (part.kind === 'literal' && COUNT.exec(`${part.value}`)) || [])
    const doubts = count ? [`a count that stays, as in "${count}"`] : []
    if (constant !== undefined || (isFixed && name !== 'title')) return { ...found, doubts }
    doubts.push(...wording.facts.flatMap((fact) => doubtsOf(fact, facts, examples)))
    return { ...found, expr, needs, doubts }
  }
  const agreeing = new Set(examples.filter((each) => !misses.includes(each)).map(({ subject }) => key.read(subject)))
  // There are many ways to cut a text, so one that a few entries bear out and another does not is chance.
  const isChance = found.name === 'summary' && agreeing.size <= ENOUGH_EXAMPLES
  const isFair = misses.length <= MOST_MISSES * examples.length && !isChance
  const texts = facts.filter(({ isMarkup }) => !isMarkup)
  const summary = isFair && constant === undefined ? undefined : summaryFor(examples, texts)
  // Words that only most entries have, as an author's name may be, are no new entry's.
  const isSettled = agreeing.size >= ENOUGH_EXAMPLES && misses.length <= (1 - NEARLY_ALL) * examples.length
  const isUsual = !summary && isFair && (constant === undefined ? agreeing.size > 1 : isSettled)
  const kept = keepAsData(summary?.name ?? found.name ?? name, isUsual ? misses : examples, scope)
  if (!isUsual && !summary) return { ...found, ...kept, needs: kept.expr }
  const either = js`${kept.expr} ?? ${summary?.expr ?? (constant === undefined ? expr : named('keep'))}`
  if (summary) return { ...found, ...kept, expr: either, name: summary.name, doubts: [doubtOf(summary, examples)] }
  return { ...found, ...kept, expr: either, needs: needs === expr ? either : undefined }
}

/** The form of a date, say, is a guess where it was seldom seen, or where another form would have shown the same. */
function doubtsOf(fact: Fact, facts: readonly Fact[], examples: Texts): string[] {
  if (!/^(?:date|reading time|summary)$/.test(fact.name) || /\d{4}-\d\d-\d\d/.test(examples[0]!.built)) return []
  const values = examples.map(({ subject }) => fact.read(subject))
  const isRival = (other: Fact): boolean =>
    other.name === fact.name &&
    !other.standsIn &&
    !other.isMarkup &&
    !isSameExpr(other.expr, fact.expr) &&
    examples.every(({ subject }, index) => other.read(subject) === values[index])
  if (new Set(values).size < ENOUGH_EXAMPLES || facts.some(isRival)) return [doubtOf(fact, examples)]
  const isAlwaysCut = fact.name === 'summary' && examples.every(({ built }) => ELLIPSIS.test(built))
  return isAlwaysCut ? ['the summary of a text that is too short to be cut'] : []
}

function doubtOf({ name }: Fact, [first]: Texts): string {
  return `the ${name}, as in "${first!.built.slice(0, 40)}"`
}

/** The condition under which the examples are true, for an element whose rules have `shown` something. */
export function explainCondition(examples: Truths, scope: Scope, tag: Element, shown: Expr[]): Reason | undefined {
  const tests = testsOf(scope)
  const expr = explainTest(examples, [...linkTests(tag, scope), ...tests], shown, markupOf([tag]).toLowerCase())
  if (expr || !scope.key) return expr && { expr }
  // An element is there for what it shows, though a few old pages say otherwise. The trial will find those.
  const isNearly = (test: Test): boolean =>
    examples.filter(({ built, subject }) => built !== Boolean(test.read(subject))).length <= MOST_ODD * examples.length
  const near = tests.find((test) => test.about && isReason(test, shown) && isNearly(test))
  if (near) return { expr: near.expr }
  const [[isUsual, count]] = byCount(examples.map(({ built }) => built)) as [[boolean, number]]
  const goesWithout = !isUsual || count < ENOUGH_EXAMPLES || (shown.length > 0 && count < NEARLY_ALL * examples.length)
  const rare = examples.flatMap(({ built, subject }) => (built === goesWithout ? { built: true, subject } : []))
  const kept = keepAsData(`${goesWithout ? 'has' : 'lacks'} ${nameOf(tag)}`, rare, scope)
  return { ...kept, expr: goesWithout ? kept.expr : negated(kept.expr) }
}

/** Keeps some values under their scope's key, or else by language. */
export function keepAsData(name: string, examples: Texts | Truths, scope: Scope, isByLanguage = false): Reason {
  const [key, { entry }] = [isByLanguage ? scope.language : scope.key, scope]
  const table = isByLanguage ? 'words' : entry ? 'entry' : 'asBuilt'
  const field = { kind: 'literal' as const, value: camelCase(name) || 'part' }
  const values = new Map(examples.toReversed().map(({ subject, built }) => [key!.read(subject), built]))
  const expr =
    table === 'entry' ? member(js`${entry}.data`, field) : member(member(named(table), key!.expr), field, true)
  return { expr, leftovers: [{ table, field, values }] }
}

/** What to call an element: by its own labels, or else by those of what it holds. */
export function nameOf(tag: Element): string {
  const labelsOf = (each: Element): (string | undefined)[] => [
    each.tagName === 'meta' ? (getAttr(each, 'property') ?? getAttr(each, 'name')) : undefined,
    ...classesOf(each).filter((name) => !/^(?:has|is|text|fa)-/.test(name)),
    getAttr(each, 'id'),
  ]
  const names = tagsIn(tag).slice(0, 4).flatMap(labelsOf)
  const words = names.map((label = '') => tellingWordsOf(label).slice(-2).join('-'))
  return words.find(Boolean) ?? PLAIN_NAMES[tag.tagName] ?? tag.tagName.replace(/^h\d$/, 'heading').replace(/\W/g, '')
}

/** A link may be marked on the page that it leads to, or on all those below that. */
function linkTests(tag: Element, { url }: Scope): Test[] {
  const [href] = linksIn(tag)
  if (!url || !href?.startsWith('/')) return []
  return [
    { expr: js`${url.expr} === ${href}`, read: (subject) => url.read(subject) === href },
    { expr: js`${url.expr}.startsWith(${href})`, read: (subject) => url.read(subject).startsWith(href) },
  ]
}
