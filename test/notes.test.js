import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { blog, blogViews, onePage } from './support/blog.js'
import { CLI, configWith, REPOSITORY } from './support/project.js'

const misspelled = (options) =>
  blog({
    'vite.config.ts': configWith(options),
    'site/blog.view.ts': blogViews().replace("'posts')", "'posts', { shema: undefined })"),
  })
const NOTE = /note site\/blog\.view\.ts:3:\d+ {2}collection\(\) has no option `shema`[^]*Did you mean `schema`\?/

test.each([
  ['{}', 0, /Built 3 pages .*, with 1 note/],
  ['{ strict: true }', 0, /Built 3 pages .*, with 1 note/],
  ["{ strict: 'all' }", 1, /stopped at 1 note, which `strict` does not allow/],
])('with %s, a note is printed, and build and check exit with %i', async (options, code, ending) => {
  const project = misspelled(options)
  const built = await project.run(CLI, ['build'])
  expect([built.code, built.output, built.output]).toEqual([
    code,
    ...[NOTE, ending].map((each) => expect.stringMatching(each)),
  ])
  expect(await project.run(CLI, ['check'])).toMatchObject({ code, stdout: expect.stringMatching(NOTE) })
})

test('check lists a note as JSON and as an annotation', async () => {
  const project = misspelled()
  const { code, stdout } = await project.run(CLI, ['check', '--json'])
  expect([code, JSON.parse(stdout).problems]).toMatchObject([
    0,
    [{ severity: 'note', code: 'option', file: 'site/blog.view.ts', line: 3, hint: 'Did you mean `schema`?' }],
  ])
  expect((await project.run(CLI, ['check', '--github'])).stdout).toMatch(/^::notice file=site\/blog\.view\.ts,line=3/)
})

test("the dev server's terminal and index show a note", async () => {
  const project = misspelled()
  const index = await (await fetch(`${await project.serve()}__creasework/`)).text()
  expect(index).toMatch(/<pre class="note">.*has no option `shema`/)
  expect(project.log).toMatch(NOTE)
})

test.each([
  ["await c.load('a.csv', { delimeter: ',' })", 'load', 'delimiter'],
  ['c.paginate([], { pageSize: 2 })', 'paginate', 'size'],
  ["c.taxonomy([], String, { URL: '/' })", 'taxonomy', 'url'],
  ["repeat([], () => [], { include: 'a' })", 'repeat', 'including'],
  ["c.formatDate('2020-01-01', 'en', { timezone: 'UTC' })", 'formatDate', 'timeZone'],
  ["(await import('creasework/xpath')).xpath('a', { namespace: {} })", 'xpath', 'namespaces'],
])('%s gets a note', async (call, name, meant) => {
  const project = onePage('', { rules: `[(${call}, null)]`, files: { 'data/a.csv': 'a\n1' } })
  await project.build({ strict: true })
  expect(project.log).toMatch(
    new RegExp(`page.view.ts:3:\\d+  ${name}\\(\\) has no option[^]*Did you mean \`${meant}\``),
  )
})

test('a note about a misspelled header does not show its value', async () => {
  const rules = "[(await c.load('a.json', { header: { key: 'hunter2' } }), null)]"
  const project = onePage('', { rules, files: { 'data/a.json': '1' } })
  await project.build()
  expect([project.log.includes('`headers`'), project.log.includes('hunter2')]).toEqual([true, false])
})

test('many notes of one kind print as a count, and check lists all', async () => {
  const calls = Array.from({ length: 9 }, (_, index) => `c.paginate([], { odd${index}: 1 })`).join('\n')
  const project = blog({ 'vite.config.ts': configWith(), 'site/blog.view.ts': `${blogViews()}${calls}` })
  await project.build()
  expect(project.log.match(/has no option/g)).toHaveLength(1)
  expect(project.log).toContain(
    'There are 9 notes of this kind, the next at site/blog.view.ts:17, site/blog.view.ts:18',
  )
  expect((await project.run(CLI, ['check'])).stdout.match(/has no option/g)).toHaveLength(9)
})

test('severities knows the code of every problem in the source, and no other', () => {
  const folder = join(REPOSITORY, 'plugin')
  const read = (path) => readFileSync(join(folder, path), 'utf8')
  const listed = /`([^]*)`/.exec(read('report/codes.ts'))[1].trim().split(/\s+/)
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /(?<!codes)\.ts$/.test(path))
  const source = paths
    .filter((path) => !path.startsWith('init'))
    .map(read)
    .join('\n')
  const named = Array.from(source.matchAll(/\bcode(?::| =) '([a-z-]+)'/g), ([, code]) => code)
  expect(named.filter((code) => !listed.includes(code))).toEqual([])
  expect(listed.filter((code) => !source.includes(`'${code}'`))).toEqual([])
})
