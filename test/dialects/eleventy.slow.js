import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/project.js'
import { builtBothWays } from './compare.js'
import { blog, manual } from './sites/eleventy.js'
import { based } from './sites/fine-points.js'

const ELEVENTY = join(REPOSITORY, 'node_modules/@11ty/eleventy')
const command = [process.execPath, join(ELEVENTY, 'cmd.cjs'), '--output=out']

test('a blog in Liquid is as Eleventy builds it', async () => {
  const entry = pathToFileURL(join(ELEVENTY, 'src/Eleventy.js')).href
  const templates = { 'eleventy.config.mjs': blog.files['eleventy.config.mjs'].replace('@11ty/eleventy', entry) }
  const { ours, theirs } = await builtBothWays('eleventy', blog, { command, templates })
  expect(ours).toEqual(theirs)
})

test('a manual in Nunjucks is as Eleventy builds it', async () => {
  const { ours, theirs } = await builtBothWays('eleventy', manual, { command })
  expect(ours).toEqual(theirs)
})

test('a path prefix that is typed out is as in Eleventy', async () => {
  const { ours, theirs } = await builtBothWays('eleventy', based.eleventy, { command })
  expect(ours).toEqual(theirs)
})

test('slugs are as Eleventy spells them', async () => {
  const titles = [
    'Äpfel, Öl & Süßes',
    'Żółć i Łódź',
    'Smørbrød på Ærø',
    'Щи, хлеб и чай',
    'Ψωμί θερμό',
    "It's 5 € — “ok”?",
    'C++/C# a_b',
    'İyi ışık',
  ]
  const body = titles
    .map((_, at) => `{{ titles[${at}] | slugify }} {{ titles[${at}] | slug | url_encode }};`)
    .join('\n')
  const site = {
    files: {
      'a.html': `---\ntitles: ${JSON.stringify(titles)}\nlayout: bare\n---\n${body}`,
      '_includes/bare.liquid': '<main>{{ content }}</main>',
    },
  }
  const { ours, theirs } = await builtBothWays('eleventy', site, { command })
  expect(ours).toEqual(theirs)
})
