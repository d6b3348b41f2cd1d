import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { blog, post, BLOG_LAYOUT } from './support/blog.js'
import { CLI, configWith, REPOSITORY } from './support/project.js'

/** Runs a command, and gives what it printed and how often it did something to the paths that hold some text. */
async function counted(project, args, options = '{ workers: 0 }') {
  project.write({ 'vite.config.ts': configWith(options) })
  const NODE_OPTIONS = `--require ${JSON.stringify(join(REPOSITORY, 'test/support/count-reads.cjs'))}`
  const result = await project.run(CLI, args, { NODE_OPTIONS, COUNTS: project.path('counts.json') })
  const counts = JSON.parse(project.read('counts.json'))
  const total = (kind, text) =>
    Object.entries(counts[kind]).reduce((sum, [path, count]) => sum + (path.includes(text) ? count : 0), 0)
  return { ...result, total }
}

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n))
const entries = (count, bodyOf) =>
  Object.fromEntries(times(count, (n) => [`data/posts/p${n}.md`, post('P', bodyOf(n))]))

test.each([
  ['plain', '\n'],
  ['<b>raw</b>', '\n\n'],
])('a %s entry is read no more often for 5,000 broken links than for one', async (start, gap) => {
  const run = (count) => {
    const links = times(
      count,
      (n) => `[x](${[`/gone/${n}/`, `gone${n}.pdf`, `/posts/b/#gone${n}`, `gone${n}.md`][n % 4]})`,
    )
    return counted(blog({ 'data/posts/a.md': post('A', [start, ...links].join(gap)) }), ['build'])
  }
  const [one, many] = [await run(1), await run(5000)]
  expect(many.output).toContain('with 5000 warnings')
  expect([many.total('thrown', 'gone'), many.total('listings', 'data')]).toEqual([0, one.total('listings', 'data')])
  expect(many.total('reads', 'a.md')).toBe(one.total('reads', 'a.md'))
})

test('3,000 entries with a missing image each list no folder for it, and throw nothing', async () => {
  const project = blog(entries(3000, (n) => `![](${n % 2 ? 'gone' : 'goné'}${n}.png)`))
  const { output, total } = await counted(project, ['build'])
  expect(output).toContain('with 3000 warnings')
  // Once for the collection, and once for other spellings of the accent.
  expect([total('listings', 'data/posts'), total('thrown', '.png')]).toEqual([2, 0])
})

test("a suggestion for a layout's missing file is worked out once for all its pages", async () => {
  const project = blog({
    ...entries(50, () => ''),
    'layouts/page.html': BLOG_LAYOUT.replace('Footer', '<img src="img/logo.png">'),
    'layouts/img/logos.png': '',
  })
  const { output, total } = await counted(project, ['build'])
  expect(output).toContain('Did you mean layouts/img/logos.png?')
  expect(total('listings', 'layouts/img')).toBe(1)
})

test('an image is hashed once, however many copies are made of it', async () => {
  const image = await sharp({ create: { width: 80, height: 40, channels: 3, background: 'red' } })
    .png()
    .toBuffer()
  const project = blog({ 'data/posts/a.md': post('A', '![](p.png) ![again](p.png)'), 'data/posts/p.png': image })
  const options = "{ images: { widths: [20, 40, 60], formats: ['webp'] } }"
  const { code, total } = await counted(project, ['build'], options)
  expect([code, total('reads', 'data/posts/p.png')]).toEqual([0, 1])
})

test('an entry of 8 MB of HTML is built, and one of too many tags is refused by name', async () => {
  const rows = times(16_000, (n) => `<tr><td><a href="/posts/a/">${n}</a><td>${'some words '.repeat(45)}`)
  const project = blog({ 'data/posts/big.html': post('Big', `<table>${rows.join('\n')}</table>`) })
  expect(project.read('data/posts/big.html').length).toBeGreaterThan(8_000_000)
  expect((await project.build())['posts/big/index.html']).toContain('<a href="/posts/a/">15999</a></td>')
  project.write({ 'data/posts/big.html': post('Big', '<br>'.repeat(2_000_001)) })
  expect(await project.failure()).toMatch(/big\.html[^]*the limit is 2,000,000 tags/)
})
