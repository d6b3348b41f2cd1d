import { expect, test } from 'vitest'
import { builtBothWays } from './compare.js'
import { projectWith } from './old-site.js'
import { based, kramdown } from './sites/fine-points.js'
import { page, studio, styled } from './sites/jekyll.js'

const LAYOUT = '<!doctype html><meta charset="utf-8"><main>{{ content }}</main>'
const command = ['jekyll', 'build', '--destination', 'out', '--disable-disk-cache']

test('a blog with collections is built as by Jekyll', async () => {
  const templates = { '_layouts/bare.html': LAYOUT }
  const { ours, theirs } = await builtBothWays('jekyll', studio, { command, templates, ignores: /^redirects\.json$/ })
  expect(ours).toEqual(theirs)
})

test.each(['date', 'pretty', 'ordinal', 'weekdate', 'none', '/:year/:title', '/blog/:title.html'])(
  'the permalink %s gives the URLs that Jekyll gives',
  async (permalink) => {
    const templates = { 'src/_layouts/bare.html': LAYOUT }
    const { ours, theirs } = await builtBothWays('jekyll', styled(permalink), { command, templates })
    expect(ours).toEqual(theirs)
  },
)

test('a loop that would run for hours is an error at its line', async () => {
  const loop =
    '{% assign r = (1..9999) %}{% for a in r %}{% for b in r %}{% for c in r %}{% endfor %}{% endfor %}{% endfor %}'
  const message = await projectWith('jekyll', { 'a.md': page('', loop) }).failure()
  expect(message).toMatch(/a.md:4.*limit of work: 30,000,000 steps/)
})

test('a typed base, and emphasis beside punctuation, are as in Jekyll', async () => {
  const files = { ...based.jekyll.files, 'c.md': page('', kramdown.map(([typed]) => typed).join('\n\n')) }
  const templates = { '_layouts/bare.html': LAYOUT }
  const { ours, theirs } = await builtBothWays('jekyll', { ...based.jekyll, files }, { command, templates })
  expect(ours).toEqual(theirs)
})
