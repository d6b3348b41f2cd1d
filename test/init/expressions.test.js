import fc from 'fast-check'
import { expect, test } from 'vitest'
import { evaluate } from '../../plugin/init/plan/evaluate.js'
import { joined, lambda, member, named, negated, record, toExpr, usesOf } from '../../plugin/init/plan/expression.js'
import { js } from '../../plugin/init/plan/js.js'
import { print, typeOf } from '../../plugin/init/plan/print.js'
import { formatted } from '../../plugin/init/write/formatted.js'

const VARIABLES = { post: { title: 'A', tags: ['b'], 'x-y': 0 }, none: undefined, pair: (...all) => all }
const words = fc.string({ unit: fc.constantFrom(...'a \'"`$\\{}\n\u2028/') })
const { expr } = fc.letrec((tie) => ({
  expr: fc.oneof(
    { maxDepth: 5 },
    fc.oneof(words, fc.nat(3), fc.boolean(), fc.constant(null)).map(toExpr),
    fc.constantFrom('post', 'none').map(named),
    fc.tuple(tie('expr'), fc.constantFrom('title', 'x-y', 'length', 0)).map(([of, key]) => member(of, key, true)),
    fc.array(tie('expr'), { maxLength: 3 }).map((items) => js`pair(...${items})`),
    fc.array(tie('expr'), { maxLength: 3 }).map(toExpr),
    fc.tuple(tie('expr'), tie('expr')).map(([a, b]) => record({ a, 'b-c': b })),
    fc.tuple(words, tie('expr'), words).map(([a, b, c]) => joined([a, js`pair(${b}).length`, c])),
    tie('expr').map((of) => js`!${of}`),
    tie('expr').map((body) => js`post.tags.map(${lambda(['none'], body)})`),
    fc.tuple(tie('expr'), tie('expr'), tie('expr')).map(([test, yes, no]) => js`${test} ? ${yes} : ${no}`),
    fc
      .tuple(fc.constantFrom('&&', '||', '??', '===', '-', '+', '>'), tie('expr'), tie('expr'))
      .map(([operator, left, right]) => ({ kind: 'binary', operator, left, right })),
  ),
}))

const codeOf = async (tree) => (await formatted(`x = ${print(tree)}`)).slice('x ='.length).trim()

test('an expression gives what its printed code gives in JavaScript', async () => {
  await fc.assert(
    fc.asyncProperty(expr, async (tree) => {
      const run = new Function(...Object.keys(VARIABLES), `return (${await codeOf(tree)})`)
      expect(evaluate(tree, VARIABLES, () => undefined)).toEqual(run(...Object.values(VARIABLES)))
    }),
    { seed: 24, numRuns: 1000 },
  )
})

test('what fills a hole is data, and never code', async () => {
  expect(await codeOf(js`content(${"'); remove("}, ${['a', 1]}, ...${[2, 3]})`)).toBe(
    `content("'); remove(", ['a', 1], 2, 3)`,
  )
})

test('an expression uses the names that it does not bind, and its types', () => {
  const tree = js`load<Item[]>('a').map(({ url }, index: Rank) => ({ href: url, n: index + first, s: 'title' }))`
  expect([...usesOf(tree)].sort()).toEqual(['Item', 'Rank', 'first', 'load'])
})

test.each([
  [js`post.tags.length > 0`, 'post.tags.length === 0'],
  [js`!post.draft`, 'post.draft'],
  [js`a === b`, 'a !== b'],
  [js`a === b || c`, '!(a === b || c)'],
])('the opposite of a condition is plain: %#', async (condition, opposite) => {
  expect(await codeOf(negated(condition))).toBe(opposite)
})

test('a rule has its comment above it', async () => {
  const rules = [['a', js`content(post.title)`], { ...toExpr(['p', js`remove()`]), comment: 'Why\nnot.' }]
  expect(await codeOf(toExpr(rules))).toBe("[\n  ['a', content(post.title)],\n  // Why not.\n  ['p', remove()],\n]")
})

test('the type of some data owes nothing to its prototype', () => {
  expect(typeOf([Object.create(null), { constructor: 'Ash' }, {}])).toBe('{ constructor?: string }')
})

test('the type of some data has each field that any of it has', async () => {
  const items = [{ url: '/', 'a-b': 1, links: [{ on: true }, {}] }, { url: 2, links: [], at: new Date() }, null]
  expect(await formatted(`type Item = ${typeOf(items)}`)).toBe(
    "type Item = { url: string | number; 'a-b'?: number; links: { on?: boolean }[]; at?: Date }\n",
  )
})
