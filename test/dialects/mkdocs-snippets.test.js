import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { projectWith, readSite } from './old-site.js'
import { lacking } from './sites/mkdocs.js'

const configOf = (options) => `markdown_extensions: [{ pymdownx.snippets: { ${options} } }]\n`
const siteWith = (name, options = '') => ({
  'mkdocs.yml': configOf(options),
  'docs/a.md': `Before.\n\n--8<-- "${name}"\n\nAfter.\n`,
  '.env': 'SECRET',
  '.parts/b.md': 'SECRET',
  '../beside.md': 'SECRET',
  'b.md': 'Open.',
})
const read = (files, plugin) => readSite('mkdocs', files, { folder: 'docs', plugin })
const REFUSED = /warning old\/docs\/a\.md:3 +Cannot include .*outside the old site, or a dotfile/

test.each([
  ['.env'],
  ['.env:1:1'],
  ['.gone'],
  ['.parts/b.md'],
  ['docs/../.env'],
  ['../beside.md'],
  ['../gone.md'],
  ['b.md', 'base_path: [.parts, .]'],
])('the snippet %s is left out with a warning at its line', async (name, options) => {
  const { entries, files, log } = await read(siteWith(name, options))
  expect(entries.a.html.trim()).toBe('<p>Before.</p>\n<p>After.</p>')
  expect(log).toMatch(REFUSED)
  expect(JSON.stringify([files, log])).not.toContain('SECRET')
})

test('so is a link to a dotfile', async () => {
  const project = projectWith('mkdocs', siteWith('link.txt'), { folder: 'docs' })
  symlinkSync(project.path('old/.env'), project.path('old/link.txt'))
  expect(JSON.stringify(await project.build())).not.toContain('SECRET')
  expect(project.log).toMatch(REFUSED)
})

test('with `check_paths` it is an error', async () => {
  await expect(read(siteWith('.env', 'check_paths: true'))).rejects.toThrow(/a\.md:3 .*or a dotfile/)
})

test('a missing snippet is a note, which a strict build passes, or with `check_paths` a warning', async () => {
  expect((await read(siteWith('gone.md'), { strict: true })).log).toMatch(/note .*a\.md:3 +Cannot include `gone.md`/)
  const { log } = await read(siteWith('gone.md', 'check_paths: true'))
  expect(log).toMatch(/warning .*a\.md:3 +Cannot include `gone.md`/)
})

test('the search goes on past a base that may not be read, and a block past a file that it lacks', async () => {
  const { entries } = await read(lacking.files)
  expect(entries.index.html.replace(/<.*?>|\s/g, '')).toBe('Before.Found.Found.After.')
})
