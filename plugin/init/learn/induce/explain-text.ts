import { quote } from '../../code/literals.js'
import { sampleOf, type Example, type Fact, type Test } from './scope.js'
import { byCount, squash } from './tag.js'

/** The code that gives a text for most examples. */
interface Wording<Subject> {
  /** It may give `undefined` if `isOptional`. */
  code: string
  isOptional: boolean
  /** Its text, if it is the same for all. */
  constant?: string | undefined
  /** The name of its first fact. */
  name?: string | undefined
  misses: Example<Subject, string>[]
}

type Pattern<Subject> = (string | Fact<Subject>)[]

const MOST_RATED = 40
const MOST_PATTERNS = 6
const MOST_BRANCHES = 5
const LEAST_RATE = 0.6
const SHORTEST_TELLING = 4
const SUMMARY_START = 30

/** Explains texts by one pattern of words and facts, or else by two and a test. In a URL's query, facts are escaped. */
export function explainText<Subject>(
  examples: readonly Example<Subject, string>[],
  facts: readonly Fact<Subject>[],
  tests: readonly Test<Subject>[] = [],
): Wording<Subject> {
  let best = explainPlainly(examples, facts)
  const allowed = Math.max(examples.length / 20, best.misses.length / 3)
  for (const test of best.misses.length > 0 ? tests : []) {
    const sides = [true, false].map((side) => examples.filter(({ subject }) => test.read(subject) === side))
    // A test that sets the misses apart is a reason; one that only halves them is chance.
    const held = best.misses.filter(({ subject }) => test.read(subject)).length
    const stray = Math.min(held, best.misses.length - held)
    if (stray > best.misses.length / 4 || sides.some(({ length }) => length === 0)) continue
    const [yes, no] = sides.map((each) => explainPlainly(each, facts)) as [Wording<Subject>, Wording<Subject>]
    const misses = [...yes.misses, ...no.misses]
    if (misses.length >= best.misses.length || misses.length > allowed) continue
    const code = test.code === yes.code ? `${yes.code} || ${no.code}` : `${test.code} ? ${yes.code} : ${no.code}`
    best = {
      code: `(${code})`,
      isOptional: no.isOptional || (yes.isOptional && test.code !== yes.code),
      name: yes.name ?? no.name,
      misses,
    }
    if (misses.length === 0) break
  }
  const kinds = best.misses.length > 0 ? tests.filter(({ isKind }) => isKind) : []
  return (kinds.length > 0 ? explainByKind(examples, facts, kinds) : undefined) ?? best
}

/** Explains all texts by a few patterns, each for some kinds of page, and one for the rest. */
function explainByKind<Subject>(
  examples: readonly Example<Subject, string>[],
  facts: readonly Fact<Subject>[],
  kinds: readonly Test<Subject>[],
): Wording<Subject> | undefined {
  const branches: { tests: string[]; wording: Wording<Subject> }[] = []
  for (let rest = examples, round = 0; round <= MOST_BRANCHES; round++) {
    const usual = explainPlainly(rest, facts)
    if (usual.misses.length === 0) {
      const code = branches.reduceRight(
        (other, { tests, wording }) => `${tests.join(' || ')} ? ${wording.code} : ${other}`,
        usual.code,
      )
      const isOptional = [usual, ...branches.map(({ wording }) => wording)].some((each) => each.isOptional)
      return { code: `(${code})`, isOptional, name: usual.name, misses: [] }
    }
    const [found] = kinds.flatMap((test) => {
      const own = rest.filter(({ subject }) => test.read(subject))
      const isReason = own.length < rest.length && usual.misses.some(({ subject }) => test.read(subject))
      const wording = isReason ? explainPlainly(own, facts) : undefined
      return wording?.misses.length === 0 ? { test, wording } : []
    })
    if (!found) return undefined
    const last = branches.at(-1)
    if (last?.wording.code === found.wording.code) last.tests.push(found.test.code)
    else branches.push({ tests: [found.test.code], wording: found.wording })
    rest = rest.filter(({ subject }) => !found.test.read(subject))
  }
  return undefined
}

/** The fact that most texts start as, if there is one. */
export function summaryFor<Subject>(
  examples: readonly Example<Subject, string>[],
  facts: readonly Fact<Subject>[],
): Fact<Subject> | undefined {
  const some = sampleOf(examples, MOST_RATED)
  const startsAs = ({ read }: Fact<Subject>, { built, subject }: Example<Subject, string>): boolean =>
    built.length > SUMMARY_START && squash(built).includes(squash(read(subject) ?? '').slice(0, SUMMARY_START) || '\0')
  return facts.find((fact) => fact.isSummary && some.filter((each) => startsAs(fact, each)).length > some.length / 3)
}

function explainPlainly<Subject>(
  examples: readonly Example<Subject, string>[],
  facts: readonly Fact<Subject>[],
): Wording<Subject> {
  const [[constant]] = byCount(examples.map(({ built }) => built)) as [[string, number]]
  let best: Wording<Subject> = {
    code: quote(constant),
    isOptional: false,
    constant,
    misses: examples.filter(({ built }) => built !== constant),
  }
  const rated = ratedFacts(examples, facts, best.misses.length === 0)
  const tried = new Set<string>()
  // An example may fit two patterns, as the third of March does. Those that the best one misses tell them apart.
  function* candidates(): Generator<Example<Subject, string>> {
    yield* sampleOf(examples, MOST_PATTERNS)
    yield* sampleOf(best.misses, MOST_PATTERNS)
  }
  for (const example of rated.length > 0 ? candidates() : []) {
    const pattern = patternOf(example, rated)
    const used = pattern.filter((part) => typeof part !== 'string')
    const code = codeOf(withDatesJoined(pattern))
    if (used.length === 0 || tried.size === tried.add(code).size) continue
    const shown = (subject: Subject): string =>
      pattern.map((part) => (typeof part === 'string' ? part : (part.read(subject) ?? ''))).join('')
    const misses = examples.filter(({ built, subject }) => folded(built) !== folded(shown(subject)))
    const isBetter = misses.length < best.misses.length || (misses.length === 0 && best.constant !== undefined)
    if (isBetter)
      best = { code, isOptional: pattern.length === 1 && Boolean(used[0]!.isOptional), name: used[0]!.name, misses }
  }
  return best
}

/** The facts that most examples hold, the likeliest first. */
function ratedFacts<Subject>(
  examples: readonly Example<Subject, string>[],
  facts: readonly Fact<Subject>[],
  isConstant: boolean,
): Fact<Subject>[] {
  const some = sampleOf(examples, MOST_RATED)
  const texts = some.map(({ built }) => folded(built))
  const rateOf = (fact: Fact<Subject>): number => {
    if (fact.isMarkup || (isConstant && !fact.isTelling)) return 0
    const values: string[] = []
    for (const [index, { subject }] of some.entries()) {
      const value = folded(fact.read(subject) ?? '')
      if (value !== '' && placeOf(value, texts[index]!) >= 0) values.push(value)
      else if (index + 1 - values.length > (1 - LEAST_RATE) * some.length) return 0
    }
    const isProof =
      new Set(values).size > 1 ||
      (fact.isSteady && values[0] !== '1') ||
      (fact.isTelling && (values[0]!.length >= SHORTEST_TELLING || texts.includes(values[0]!)))
    return isProof ? values.length / some.length : 0
  }
  return facts
    .map((fact) => ({ fact, rate: rateOf(fact) }))
    .filter(({ rate }) => rate >= LEAST_RATE)
    .sort((a, b) => b.rate - a.rate)
    .map(({ fact }) => fact)
}

/** An example's text with the longest values in it taken out first. */
function patternOf<Subject>(
  { built, subject }: Example<Subject, string>,
  facts: readonly Fact<Subject>[],
): Pattern<Subject> {
  const values = facts
    .map((fact) => ({ fact, value: folded(fact.read(subject) ?? '') }))
    .filter(({ value }) => value !== '')
  let pattern: Pattern<Subject> = [built]
  for (const { fact, value } of values.sort((a, b) => b.value.length - a.value.length)) {
    const cut = (part: Pattern<Subject>[number]): Pattern<Subject> => {
      const at = typeof part === 'string' ? placeOf(value, folded(part)) : -1
      return at < 0 ? [part] : [(part as string).slice(0, at), fact, ...cut((part as string).slice(at + value.length))]
    }
    pattern = pattern.flatMap(cut).filter((part) => part !== '')
  }
  return pattern
}

/** A pattern in which the parts of a date, and the signs between them, are one fact. */
function withDatesJoined<Subject>(pattern: Pattern<Subject>): Pattern<Subject> {
  const joined: Pattern<Subject> = []
  for (const part of pattern) {
    const [before, signs] = joined.slice(-2)
    const [earlier, own] = [before, part].map((each) => (typeof each === 'object' ? each.datePart : undefined))
    if (
      earlier &&
      own &&
      earlier.codeFor('') === own.codeFor('') &&
      typeof signs === 'string' &&
      !/[a-z]/i.test(signs)
    ) {
      const datePart = { ...own, letters: earlier.letters + signs + own.letters }
      joined.splice(-2, 2, { ...(part as Fact<Subject>), code: own.codeFor(datePart.letters), datePart })
    } else joined.push(part)
  }
  return joined
}

function codeOf<Subject>(pattern: Pattern<Subject>): string {
  const [only] = pattern
  if (pattern.length === 1) return typeof only === 'string' ? quote(only) : only!.code
  let isInQuery = false
  const parts = pattern.map((part, index) => {
    if (typeof part === 'string') {
      isInQuery ||= index === 0 && /^(?:https?|mailto):\S*\?/.test(part)
      return part
        .replace(/[`\\]|\$(?=\{)/g, '\\$&')
        .replace(/[\n\u00A0]/g, (sign) => (sign === '\n' ? '\\n' : '\\u00A0'))
    }
    const code = part.isOptional ? `${part.code} ?? ''` : part.code
    return `\${${isInQuery ? `encodeURIComponent(${code})` : code}}`
  })
  return `\`${parts.join('')}\``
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
