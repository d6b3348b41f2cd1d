import type { Example, Fact, Scope, Test } from './scope.js'

/** A condition that was found. Its code is for the start of a `&&`. */
export interface Condition {
  code: string
  /** The code of its opposite. */
  opposite: string
}

/** The tests of a scope, with whether each of its optional facts has a value. Those of the `hints` come first. */
export function testsOf<Subject>({ tests, facts }: Scope<Subject>, hints: readonly string[] = []): Test<Subject>[] {
  const ofFact = ({ code, read }: Fact<Subject>): Test<Subject> => ({ code, read: (subject) => Boolean(read(subject)) })
  const all = [...tests, ...facts.filter(({ isOptional, isMarkup }) => isOptional && !isMarkup).map(ofFact)]
  const isHinted = ({ code }: Test<Subject>): boolean =>
    hints.some((hint) => hint.includes(code.replace(/\.length > 0$/, '')))
  return [...all.filter(isHinted), ...all.filter((test) => !isHinted(test))]
}

/** The plainest condition that holds for just the examples that are true: a test, its opposite, or two of them. */
export function explainTest<Subject>(
  examples: readonly Example<Subject, boolean>[],
  tests: readonly Test<Subject>[],
): Condition | undefined {
  const rows = tests.flatMap((test) => {
    const values = examples.map(({ subject }) => test.read(subject))
    if (!values.includes(!values[0])) return []
    const opposite = negated(test.code)
    return [
      { code: test.code, opposite, values },
      { code: opposite, opposite: test.code, values: values.map((value) => !value) },
    ]
  })
  const fits = (read: (index: number) => boolean): boolean =>
    examples.every(({ built }, index) => built === read(index))
  const single = rows.find(({ values }) => fits((index) => values[index]!))
  if (single) return single
  const needed = rows.filter(({ values }) => examples.every(({ built }, index) => !built || values[index]))
  const enough = rows.filter(({ values }) => examples.every(({ built }, index) => built || !values[index]))
  for (const [candidates, isBoth] of [
    [needed, true],
    [enough, false],
  ] as const) {
    for (const [index, a] of candidates.entries()) {
      const joins = (b: typeof a): boolean =>
        fits((at) => (isBoth ? a.values[at]! && b.values[at]! : a.values[at]! || b.values[at]!))
      const b = candidates.slice(index + 1).find(joins)
      if (b && isBoth) return { code: `${a.code} && ${b.code}`, opposite: `(${a.opposite} || ${b.opposite})` }
      if (b) return { code: `(${a.code} || ${b.code})`, opposite: `${a.opposite} && ${b.opposite}` }
    }
  }
  return undefined
}

function negated(code: string): string {
  if (/^[^ ]+ === [^ ]+$/.test(code)) return code.replace('===', '!==')
  if (/^[^ ]+\.length > 0$/.test(code)) return code.replace('> 0', '=== 0')
  return /^[^ ]+$|^[\w.?]+\(.*\)$/.test(code) ? `!${code}` : `!(${code})`
}
