import { expect, onTestFinished, test } from 'vitest'
import { readSite } from './old-site.js'
import { based, broken, kramdown, underTags } from './sites/fine-points.js'
import { page, siteOf } from './sites/zola.js'

const read = (dialect, site) => readSite(dialect, site.files, site)
const urlsIn = (html) => Array.from(html.matchAll(/ (?:href|src|poster|data-page)="([^"]*)"/g), ([, url]) => url)
const zola = (body, config) => read('zola', siteOf({ 'a.md': page('', body) }, config))

test.for(Object.keys(based))('in %s, a URL that has the base typed out gets it once', async (dialect) => {
  const { files } = await read(dialect, based[dialect])
  const html = files['a/index.html']
  expect(urlsIn(html)).toEqual(['b/', 'b/?x', 'i.png', '', 'blog/b/', 'i.png', 'b/'].map((path) => `/blog/${path}`))
  expect(html).toMatch(/\[g\]\(\/blog\/b\/\)[^]*\[h\]\(\/blog\/b\/\)/)
})

test("Hugo's ref and relref have the base once, in a link and as text", async () => {
  const { files, log } = await read('hugo', based.hugo)
  const html = files['refs/index.html']
  expect(html).toContain('<p>https://example.org/blog/b/ /blog/blog/b/#x <code>/blog/b/</code>')
  expect(urlsIn(html)).toEqual(['/blog/blog/b/', '/blog/b/', '/blog/b/', '/blog/b/', '/blog/i.png'])
  expect(log).toBe('')
})

test("VitePress's outline leaves out a heading's badge", async () => {
  const text = '## Setup <Badge text="2.5" />\n\n## *Use <Badge>new</Badge>* it\n\n[[toc]]'
  const { headings, html } = (await readSite('vitepress', { 'a.md': text })).entries.a
  expect(headings.map(({ text }) => text)).toEqual(['Setup', 'Use it'])
  expect(html).toMatch(/Setup <span class="badge" data-kind="tip">2\.5<\/span><\/h2>/)
})

test('in VitePress, only HTML has the base typed out', async () => {
  const { files, log } = await read('vitepress', {
    vite: { base: '/blog/' },
    files: {
      '.vitepress/config.js': "export default { base: '/blog/' }",
      'a.md': '[a](/blog/b) <a href="/blog/b">b</a> <a href="/blog/">c</a>',
      ...Object.fromEntries(['index.md', 'b.md', 'blog/b.md'].map((path) => [path, 'Text.'])),
    },
  })
  expect(urlsIn(files['a.html'])).toEqual(['/blog/blog/b.html', '/blog/b.html', '/blog/'])
  expect(log).toBe('')
})

test('a link that names a page only with the words of the base keeps them', async () => {
  const { files } = await read('mkdocs', {
    ...based.mkdocs,
    files: { ...based.mkdocs.files, 'docs/a.md': '[c](/blog/c/)', 'docs/blog/c.md': 'Text.' },
  })
  expect(urlsIn(files['a/index.html'])).toEqual(['/blog/blog/c/'])
})

test.for(['', '/blog', '/a/b'])("Jekyll's baseurl '%s' and a slash before a tag give one path", async (base) => {
  const links =
    '[a]({{ site.baseurl }}/{% post_url 2020-01-02-p %}#x) <a href="{{ site.baseurl }}/{% link b.md %}">b</a>'
  const { files, log } = await read('jekyll', {
    vite: { base: `${base}/` },
    files: {
      '_config.yml': `baseurl: '${base}'`,
      'a.md': `---\n---\n${links} [c](//example.org/b.html)`,
      'b.md': '---\n---\n',
      '_posts/2020-01-02-p.md': '---\n---\n# X',
    },
  })
  expect(urlsIn(files['a.html'])).toEqual([`${base}/2020/01/02/p.html#x`, `${base}/b.html`, '//example.org/b.html'])
  expect(log).toBe('')
})

test.for(kramdown)('kramdown reads %s', async ([typed, html]) => {
  const { entries } = await readSite('jekyll', { 'a.md': `---\n---\n${typed}` })
  expect(entries.a.html.trim()).toBe(`<p>${html}</p>`)
})

test('in MkDocs, a block may stand straight under a tag', async () => {
  const { html, headings } = (await read('mkdocs', underTags)).entries.a
  expect(headings.map(({ id }) => id).join(' ')).toBe('one two three four same same_1 same_2 same_3 _1 _2')
  expect(html).toMatch(/<pre><code>a&lt;b\n[^]*<blockquote>\s*<p><em>quoted/)
})

test.for([
  ['mkdocs', 'same_599'],
  ['vitepress', 'same-599'],
  ['hugo', 'same-599'],
  ['eleventy', 'same-600'],
])('in %s, a repeated heading does not try the ids of those before it', async ([dialect, last]) => {
  const { has } = Set.prototype
  let tries = 0
  const restore = () => void Object.assign(Set.prototype, { has })
  onTestFinished(restore)
  Object.assign(Set.prototype, {
    has(value) {
      if (typeof value === 'string' && value.startsWith('same')) tries++
      return has.call(this, value)
    },
  })
  const { entries } = await readSite(dialect, { 'a.md': '## Same\n\n'.repeat(600) })
  restore()
  expect(entries.a.headings.at(-1).id).toBe(last)
  expect(tries).toBeGreaterThan(600)
  expect(tries).toBeLessThan(600 * 20)
})

test('VitePress follows `breaks`, and makes no link of a bare www.', async () => {
  const { html } = (await read('vitepress', broken)).entries.a
  expect(html).toMatch(/<p>one<br>\n<em>two<\/em><br>\nthree<br>\nfour<\/p>\s*<ul>\s*<li>a<br>\nb\n<ul>/)
  expect(urlsIn(html)).toEqual(['https://example.org/a', 'mailto:me@example.org', 'http://www.example.com'])
})

test("Zola's slugs", async () => {
  const slugs = { объект: 'ob-ekt', Ξένος: 'ksenos', '§ 1': 'ss-1', ταξί: 'taxi', Подъём: 'pod-iom', şəhər: 's-h-r' }
  const content = Object.fromEntries(Object.keys(slugs).map((name) => [`${name}.md`, page()]))
  const { entries, log } = await read('zola', siteOf(content))
  for (const [name, slug] of Object.entries(slugs)) expect(entries[name].url).toBe(`/${slug}/`)
  expect(log).toBe('')
})

test('a rare letter in a Zola slug is a note, unless another script stands beside it', async () => {
  const rare = await read('zola', siteOf({ 'ʒa.md': page() }))
  expect(rare.log).toMatch(/note .*URL may differ from Zola's, which spells ʒ in ASCII/)
  expect(rare.log).not.toContain('warning')
  const mixed = await read('zola', siteOf({ 'ʒう.md': page() }))
  expect(mixed.log).toMatch(/warning.*URL may differ from Zola's, which spells ʒう in ASCII/)
})

test('in Zola, a tilde inside a word is text', async () => {
  const { entries } = await zola('5~10 or 20~30, 三~五 `a~b`\n\n~a~ ~~b~~')
  expect(entries.a.html.trim()).toBe('<p>5~10 or 20~30, 三~五 <code>a~b</code></p>\n<p><del>a</del> <del>b</del></p>')
})

test("Zola's options for links to other sites are followed, in Markdown alone", async () => {
  const config =
    '[markdown]\nexternal_links_target_blank = true\nexternal_links_no_follow = true\nexternal_links_class = "out"'
  const { entries } = await zola('[a](https://example.com/) [b](/a/) <a href="https://example.com/">c</a>', config)
  expect(entries.a.html.match(/<a [^>]*>/g)).toEqual([
    '<a class="out" rel="noopener nofollow" target="_blank" href="https://example.com/">',
    '<a href="/a/">',
    '<a href="https://example.com/">',
  ])
})

test("a broken @/ link of Zola's names the file that was sought", async () => {
  const { log } = await read('zola', siteOf({ 'deep/a.md': page('', '[a](@/gone/b.md#c)') }))
  expect(log).toMatch(/a\.md:4 .*no published entry has the file old\/content\/gone\/b\.md$/m)
})
