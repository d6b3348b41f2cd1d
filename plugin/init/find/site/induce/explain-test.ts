import { chained, holdsPart, negated, type Expr } from '../../../plan/expression.js'
import type { Scope, Test, Truths } from './scope.js'

/** How many examples each side of a flag needs: if the element bears the flag's name, and if it does not. */
const LEAST_FOR_FLAG = { named: 1, other: 4 }

/** The tests of a scope, with whether each of its optional facts has a value. */
export function testsOf({ tests, facts }: Scope): Test[] {
  const optional = facts.filter(({ isOptional, isMarkup }) => isOptional && !isMarkup)
  return [...optional.map(({ expr, read }) => ({ expr, read, about: expr })), ...tests]
}

/** Whether a test is about something that some rules show, or about a place. */
export function isReason({ about }: Test, shown: readonly Expr[]): boolean {
  return !about || shown.some((expr) => holdsPart(expr, about))
}

/**
 * The plainest condition that holds for just the examples that are true: a test, its opposite, or two of them. It is
 * about what the element has `shown`, or about its place. A flag needs more proof, unless it is among the `words`.
 */
export function explainTest(examples: Truths, tests: Test[], shown: readonly Expr[], words = ''): Expr | undefined {
  const trues = examples.filter(({ built }) => built).length
  const fewest = Math.min(trues, examples.length - trues)
  const isProven = ({ flag }: Test): boolean => {
    const isNamed = flag && words.includes(flag.replace(/^(?:show|hide|has|is|no)_?/i, '').toLowerCase())
    return flag !== undefined && fewest >= LEAST_FOR_FLAG[isNamed ? 'named' : 'other']
  }
  const reasons = tests.filter((test) => isReason(test, shown)).sort((a, b) => Number(!a.about) - Number(!b.about))
  const rowsOf = (test: Test): { expr: Expr; values: boolean[] }[] => {
    const values = examples.map(({ subject }) => Boolean(test.read(subject)))
    const opposite = { expr: negated(test.expr), values: values.map((value) => !value) }
    return values.includes(!values[0]) ? [{ expr: test.expr, values }, opposite] : []
  }
  const rows = [...reasons, ...tests.filter(isProven)].flatMap(rowsOf)
  const single = rows.find(({ values }) => examples.every(({ built }, at) => built === values[at]))
  // With one example on a side, some pair of tests would always fit.
  if (single || fewest < 2) return single?.expr
  // Each of two tests that `&&` joins holds for all that are true, and each that `||` joins fails for all the others.
  for (const isBoth of [true, false]) {
    const candidates = rows.filter(({ values }) =>
      examples.every(({ built }, at) => built !== isBoth || values[at] === isBoth),
    )
    for (const [index, a] of candidates.entries()) {
      const joins = (b: typeof a): boolean =>
        examples.every(({ built }, at) => built === a.values[at] || built === b.values[at])
      const b = candidates.slice(index + 1).find(joins)
      if (b) return chained(isBoth ? '&&' : '||', [a.expr, b.expr])
    }
  }
  return undefined
}
