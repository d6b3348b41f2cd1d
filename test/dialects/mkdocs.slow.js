import { expect, test } from 'vitest'
import { builtBothWays } from './compare.js'
import { based, underTags } from './sites/fine-points.js'
import { extended, handbook, lacking } from './sites/mkdocs.js'

test.each([
  ['pages, links and plain Python-Markdown', handbook, 'mkdocs.yml'],
  ['extensions', extended, 'mkdocs.yaml'],
  ['snippets that are not there', lacking, 'mkdocs.yml'],
  ['URLs with the base typed out', based.mkdocs, 'mkdocs.yml'],
  ['blocks under a tag, and repeated headings', underTags, 'mkdocs.yml'],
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
