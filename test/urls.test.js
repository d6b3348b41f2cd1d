import { redirects } from 'creasework'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BLOG_LAYOUT, blog, post } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'

const ORIGIN = { origin: 'https://example.com' }
const STYLED = {
  'layouts/page.html': BLOG_LAYOUT.replace('</head>', '<link rel="stylesheet" href="s.css"></head>'),
  'layouts/s.css': 'p { color: red }',
}

describe('redirects', () => {
  test.each([
    { '/old': '/old/' },
    { '/old/': '/old' },
    { '/old/': '/old/index.html' },
    { '/old/': '/old/?page=1#top' },
    { '/é/': '/%C3%A9/' },
    { '/old/': '/x/../old/' },
    { '/in/': '/a', '/a/': '/b', '/b/': '/a#x' },
  ])('%j is a circle', (targets) => expect(() => redirects(targets)).toThrow(/urls\.test\.js:\d+.*circle/))

  test.each([
    "c.redirects({ '/x/': '/y/' }), c.redirects({ '/y/': '/x/' })",
    "c.redirects({ '/x/': 'https://example.com/blog/x' })",
  ])('so is %s', async (views) => {
    expect(await blog({}, views).failure(ORIGIN, { base: '/blog/' })).toMatch(/blog\.view\.ts:14.*circle/)
  })

  test('a chain, another host and a page outside the base are no circles', async () => {
    const targets =
      "'/v.html': '/v/', '/v/': '/', '/x/': 'https://example.org/blog/x/', '/y/': 'https://example.com/y/'"
    const project = blog({}, `c.redirects({ ${targets} })`)
    await project.build(ORIGIN, { base: '/blog/' })
    expect(project.log).toBe('')
  })

  test('the canonical URL is absolute, and a browser stays on the host that it asked', async () => {
    const project = blog(
      { 'data/posts/c.md': post('C', '', `permalink: "/it's\u3000100%/"\n`) },
      `c.redirects({ '/old/': '/posts/a/', '/odd/': "/it's\u3000100%/", '/index.xml': '/posts/b/', '/o.xhtml': '/' })`,
    )
    const files = await project.build({ ...ORIGIN, strict: true }, { base: '/blog/' })
    expect(files['old/index.html']).toContain('<link rel="canonical" href="https://example.com/blog/posts/a/">')
    const address = await project.preview(ORIGIN, { base: '/blog/' })
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    for (const [from, to, javaScriptEnabled] of [
      ['old/#x', 'posts/a/#x', true],
      ['odd/', 'it%27s%E3%80%80100%25/', false],
      ['index.xml', 'posts/b/', true],
      ['o.xhtml', '', true],
    ]) {
      const page = await newPage(browser, { javaScriptEnabled })
      await page.goto(address + from, { waitUntil: 'commit' })
      await page.waitForURL(address + to)
      expect(page.failures).toEqual([])
    }
  })

  test.each(['/index.xml', '/feed.json', '/a.PDF'])('one from %s gets a note', async (from) => {
    const project = blog({}, `c.redirects({ '${from}': '/' })`)
    await project.build({ strict: true })
    expect(project.log).toMatch(new RegExp(`note site/blog.view.ts:14.*redirect from ${from} is a web page`))
  })
})

test.each(['https://cdn.example/', 'https://cdn.example/v1/', '//cdn.example/v1/'])(
  'with the base %s, pages are at the origin and their files are not',
  async (base) => {
    const project = blog(
      { ...STYLED, 'data/posts/a.md': post('A', '![](p.png) [b](b.md) [c](/posts/b/#top)'), 'data/posts/p.png': 'png' },
      "c.feed({ url: '/feed.json', title: 'T', entries: posts }), c.redirects({ '/old/': '/posts/a/' })",
    )
    const files = await project.build({ ...ORIGIN, strict: true }, { base })
    expect(files['sitemap.xml']).toContain('<loc>https://example.com/posts/a/</loc>')
    expect(files['old/index.html']).toMatch(/href="https:\/\/example.com\/posts\/a\/".*url=\/posts\/a\//)
    for (const part of [`href="${base}assets/`, `src="${base}assets/p-`, 'href="/posts/b/"', 'href="/posts/b/#top"'])
      expect(files['posts/a/index.html']).toContain(part)
    const [item] = JSON.parse(files['feed.json']).items
    expect(item.url).toBe('https://example.com/posts/a/')
    expect(item.content_html).toContain(`src="${new URL(base, ORIGIN.origin)}assets/p-`)
    expect(item.content_html).toContain('href="https://example.com/posts/b/"')
  },
)

test('a 404 page gets a note if its URLs are relative', async () => {
  const project = blog(STYLED, "view({ url: '/404.html', layout })")
  await project.build({ strict: true }, { base: './' })
  expect(project.log).toMatch(/note site\/blog\.view\.ts:14.*\/404\.html cannot load at other depths/)
  await project.build({}, { base: '/blog/' })
  expect(project.log).toBe('')
})

describe('a page that a disk cannot hold', () => {
  const withUrls = (urls, files) =>
    blog({
      ...Object.fromEntries(urls.map((url, n) => [`data/posts/p${n}.md`, post('P', '', `permalink: '${url}'\n`)])),
      ...files,
    })

  test.each([
    [['/x/A/', '/x/a/']],
    [['/x/Ab/', '/x/aB/']],
    [['/é/', '/e\u0301/']],
    [['/ΟΔΟΣ/', '/οδοσ/']],
    [['/x/', '/x/Index.html']],
  ])('%j each get a note', async (urls) => {
    const project = withUrls(urls)
    await project.build({ strict: true })
    for (const n of [0, 1]) expect(project.log).toMatch(new RegExp(`note data/posts/p${n}.md:3 .*macOS or Windows`))
  })

  test('so does one beside a public file', async () => {
    const project = withUrls(['/license/'], { 'public/LICENSE': '' })
    await project.build({ strict: true })
    expect(project.log).toMatch(/p0\.md:3 .*macOS or Windows beside public\/LICENSE/)
  })

  test.each([
    '/con/',
    '/a/AUX/b/',
    '/nul.html',
    '/com1.x/',
    '/a./',
    '/a /',
    '/a:b/',
    '/a*/',
    '/"/',
    '/<>/',
    '/a|b/',
    '/%3F/',
  ])('%s gets a note', async (url) => {
    const project = withUrls([url])
    await project.build({ strict: true })
    expect(project.log).toMatch(/note data\/posts\/p0\.md:3 .*cannot stand on Windows/)
  })

  test('names that only look like those get none', async () => {
    const project = withUrls([
      '/console/',
      '/bacon/',
      '/com10/',
      '/v1.2/',
      '/About/',
      '/é/',
      '/e/',
      `/${'é'.repeat(127)}a/`,
    ])
    await project.build()
    expect(project.log).toBe('')
  })

  test.each([
    ['256 letters', 'a'.repeat(256)],
    ['86 kanji', '折'.repeat(86)],
    ['5,000 bytes in parts', `${'a'.repeat(99)}/`.repeat(50)],
  ])('a slug of %s is an error at its entry', async (_, slug) => {
    const project = blog({ 'data/posts/a.md': post('A', '', `slug: ${slug}\n`) })
    expect(await project.failure()).toMatch(/data\/posts\/a\.md:3 .*too long/)
  })
})
