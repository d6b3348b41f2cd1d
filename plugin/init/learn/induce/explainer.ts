import { quote } from '../../code/literals.js'
import { camelCase, tellingWordsOf } from '../../code/names.js'
import { explainTest, testsOf, type Condition } from './explain-test.js'
import { explainText, summaryFor } from './explain-text.js'
import type { Leftover, Plan } from './plan.js'
import type { Example, Scope, Test } from './scope.js'
import { classesIn, tagsIn, type Tag } from './tag.js'

/** The code for a value, and what it leaves over. With no code, the mock-up's is right for all. */
interface Value extends Pick<Plan, 'leftovers'> {
  code: string | undefined
  /** What the mock-up is to show. */
  sample: string
  name: string | undefined
}

const MOST_MISSES = 0.5

/** Finds the code for the values and conditions of one site. What it cannot explain, it keeps as data. */
export class Explainer {
  private marks = 0

  /** The code for a text. `keeps` is false for one that is not worth keeping as data. */
  text<Subject>(
    examples: readonly Example<Subject, string>[],
    scope: Scope<Subject>,
    name: string,
    keeps = true,
  ): Value {
    const wording = explainText(examples, scope.facts, testsOf(scope))
    const { misses, constant, isOptional } = wording
    const sample = constant ?? examples[0]!.built
    const code = wording.code.replace(/^\((.*)\)$/s, isOptional || misses.length > 0 ? '$&' : '$1')
    const isFair = misses.length <= MOST_MISSES * examples.length
    const own = isOptional ? `${code} ?? null` : code
    if (misses.length === 0 || !scope.key || !keeps) {
      const isUsed = isFair || !scope.key
      return {
        code: isUsed ? (constant === undefined ? own : undefined) : 'null',
        sample,
        name: wording.name,
        leftovers: [],
      }
    }
    const summary =
      isFair && constant === undefined
        ? undefined
        : summaryFor(
            examples,
            scope.facts.filter(({ isMarkup }) => !isMarkup),
          )
    const isOwnUsed = !summary && (isFair || constant === undefined)
    const kept = this.leftover(summary ? 'summary' : name, isOwnUsed ? misses : examples, scope)
    return {
      code: `${kept.code} ?? ${isOwnUsed ? own : (summary?.code ?? 'null')}`,
      sample,
      name: summary?.name ?? wording.name,
      leftovers: [kept.leftover],
    }
  }

  /** The condition under which the examples are true. With no scope's key, it may find none. */
  condition<Subject>(
    examples: readonly Example<Subject, boolean>[],
    scope: Scope<Subject>,
    tag: Tag,
    hints: readonly string[] = [],
  ): (Condition & Pick<Plan, 'leftovers'>) | undefined {
    const found = explainTest(examples, [...testsOf(scope, hints), ...linkTests(tag, scope)])
    if (found || !scope.key) return found && { ...found, leftovers: [] }
    const isUsual = examples.filter(({ built }) => built).length > examples.length / 2
    const rare = examples.filter(({ built }) => built !== isUsual).map(({ subject }) => ({ subject, built: true }))
    const { code, leftover } = this.leftover(`${isUsual ? 'lacks' : 'has'} ${nameOf(tag)}`, rare, scope)
    return { code: isUsual ? `!${code}` : code, opposite: isUsual ? code : `!${code}`, leftovers: [leftover] }
  }

  /** Keeps some values under their keys, and gives the code that reads one. */
  leftover<Subject>(
    name: string,
    examples: readonly Example<Subject, string | boolean>[],
    { key }: Scope<Subject>,
  ): { code: string; leftover: Leftover } {
    const mark = `leftover${++this.marks}_`
    const values = new Map(examples.toReversed().map(({ subject, built }) => [key!.read(subject), built]))
    return { code: `asBuilt[${key!.code}]?.${mark}`, leftover: { mark, name: camelCase(name) || 'part', values } }
  }
}

/** What to call a tag. */
export function nameOf(tag: Tag): string {
  const words = [...classesIn(tag), tag.attrs.id ?? ''].map((label) => tellingWordsOf(label).slice(-2).join('-'))
  return words.find(Boolean) ?? (tag.name === 'a' ? 'link' : tag.name.replace(/\W/g, ''))
}

/** A link may be marked on the page that it leads to, or on all those below that. */
function linkTests<Subject>(tag: Tag, { url }: Scope<Subject>): Test<Subject>[] {
  const href = tagsIn(tag).find(({ name }) => name === 'a')?.attrs.href
  if (!url || !href?.startsWith('/')) return []
  return [
    { code: `${url.code} === ${quote(href)}`, read: (subject) => url.read(subject) === href },
    { code: `${url.code}.startsWith(${quote(href)})`, read: (subject) => url.read(subject).startsWith(href) },
  ]
}
