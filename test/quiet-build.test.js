import { stripVTControlCharacters } from 'node:util'
import { expect, test } from 'vitest'
import { onePage } from './support/blog.js'
import { CLI, configWith, VITE } from './support/project.js'

const site = (body = '', config = configWith()) =>
  onePage(`<script type="module" src="a.js"></script>${body}`, {
    files: { 'layouts/a.js': `console.log('${'a'.repeat(2000)}')`, 'vite.config.ts': config },
  })
const printed = async (project, ...command) => stripVTControlCharacters((await project.run(...command)).output)

test.each([
  ['vite', VITE],
  ['creasework', CLI],
])('`%s build` prints the summary alone', async (_, program) => {
  expect(await printed(site(), program, ['build'])).toMatch(/^✓ Built 1 page in [\d.]+ s\n$/)
})

test("problems, the bundler's warnings and a plugin's words are still printed", async () => {
  const plugin = "{ name: 'talker', closeBundle() { this.environment.logger.info('A word') } }"
  const config = configWith(`), (${plugin}`, 'build: { chunkSizeWarningLimit: 1 }')
  const output = await printed(site('<a href="/gone/">x</a>', config), VITE, ['build'])
  for (const words of ['/gone/', 'Some chunks are larger than 1 kB', 'A word']) expect(output).toContain(words)
  expect(output).not.toContain('dist/')
})

test('`--logLevel info` lists the files', async () => {
  expect(await printed(site(), VITE, ['build', '--logLevel', 'info'])).toMatch(/^dist\/assets\/a-\S+\.js +2\.\d+ kB/m)
})
