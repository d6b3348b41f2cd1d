import { expect, test } from 'vitest'
import { blog, post } from './support/blog.js'

const find = (node, name) =>
  node.tagName === name ? node : node.children?.map((child) => find(child, name)).find(Boolean)
const saying = (say, name = 'footer') => ({ rehype: [() => (tree, file) => void say(file, find(tree, name))] })

test.each([
  ['a node', (file, node) => file.message('Too plain', node)],
  ['a position', (file, node) => file.info('Too plain', node.position)],
  ['a point', (file, node) => file.message('Too plain', node.position.start)],
  ['a place', (file, node) => file.message('Too plain', { place: node.position })],
  ['ancestors', (file, node) => file.message('Too plain', { ancestors: [node, { type: 'text', value: '' }] })],
])("a plugin's message that names %s is one note at its line", async (_, say) => {
  const project = blog()
  await project.build({ ...saying(say), strict: true })
  expect(project.log.match(/^note .*/gm)).toEqual(['note layouts/page.html:7:1  Too plain'])
})

test("a message about a body's node is at its line in the entry", async () => {
  const project = blog({ 'data/posts/a.md': post('A', 'One.\n\nTwo *words*.') })
  await project.build(saying((file, node) => node && file.message('No stress', node), 'em'))
  expect(project.log).toContain('note data/posts/a.md:6:5  No stress')
})

test('a message that names no node is placed at the entry, and names its rule', async () => {
  const project = blog()
  await project.build(saying((file) => file.path === 'posts/a/index.html' && file.message('Dull', 'lint:dull')))
  expect(project.log).toContain('note data/posts/a.md  Dull (lint:dull)')
})

test('a fatal message is an error at its line, in a build and in the dev server', async () => {
  const options = saying((file, node) => file.fail('No footers', node))
  const project = blog()
  expect(await project.failure(options)).toMatch(/error layouts\/page\.html:7:1 {2}No footers[^]*stopped at 1 error/)
  const response = await fetch(await project.serve(options))
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('page.html:7:1  No footers')])
})

test("a plugin's own exception is not hidden by its messages", async () => {
  const say = (file) => {
    file.message('Harmless')
    throw new Error('Broken plugin')
  }
  expect(await blog().failure(saying(say))).toContain('Broken plugin')
})

test('a message that is marked fatal, but not thrown, fails nothing', async () => {
  const project = blog()
  await project.build({ ...saying((file, node) => (file.message('No footers', node).fatal = true)), strict: true })
  expect(project.log).toContain('No footers')
})
