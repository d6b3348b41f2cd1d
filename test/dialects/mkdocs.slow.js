import { spawnSync } from 'node:child_process'
import { beforeAll, expect, test } from 'vitest'
import { aptInstall } from '../support/apt.js'
import { builtBothWays } from './compare.js'
import { extended, handbook } from './sites/mkdocs.js'

beforeAll(() => {
  const hasBoth = (python) => spawnSync(python, ['-c', 'import mkdocs, pymdownx']).status === 0
  if (['python3', '/usr/bin/python3'].some(hasBoth)) return
  aptInstall(['mkdocs', 'python3-pymdownx'], 'Install MkDocs and PyMdown Extensions.')
}, 300_000)

test.each([
  ['pages, links and plain Python-Markdown', handbook, 'mkdocs.yml'],
  ['extensions', extended, 'mkdocs.yaml'],
])('%s are as MkDocs builds them', async (_, site, config) => {
  const { ours, theirs } = await builtBothWays('mkdocs', site, {
    command: ['mkdocs', 'build', '--config-file', 'bare.yml', '--site-dir', 'out'],
    templates: {
      'bare.yml': `INHERIT: ${config}\nplugins: []\ntheme: { name: null, custom_dir: bare }\n`,
      'bare/main.html': '<meta charset="utf-8"><main>{{ page.content }}</main>',
    },
    ignores: /^sitemap\./,
  })
  expect(ours).toEqual(theirs)
})
