import { cpSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { extractFromJson, extractFromXml } from '@extractus/feed-extractor'
import { at, content, parseHtml, parseXml, pipe, textOf, getAttr } from 'creasework'
import rehypeAutolinkHeadings from 'rehype-autolink-headings'
import rehypeExternalLinks from 'rehype-external-links'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { blog, onePage, post, viewOf } from './support/blog.js'
import { configWith, pageOf, Project, REPOSITORY, VITE } from './support/project.js'

const ORIGIN = { origin: 'https://example.com' }
const BASE = { base: '/blog/' }
const select = (markup, selector) => pipe(parseHtml(markup), at(selector))

describe('feeds', () => {
  const TITLE = 'A ]]> & <b> 😀'
  const project = () =>
    blog(
      {
        'data/posts/a.md': post(
          `"${TITLE}\\u0001"`,
          '<p>]]> &amp; \u0001😀</p>\n\n![](pic.png) [b](b.md) [up](#x)',
          'date: 2024-03-01\n',
        ),
        'data/posts/pic.png': 'png',
      },
      "...['/feed.xml', '/rss.xml', '/feed.json'].map((url) => c.feed({ url, title: 'T & T', entries: posts }))",
    )

  test.each([
    ['feed.xml', extractFromXml, (xml) => textOf(pipe(parseXml(xml), at('content'))[0])],
    ['rss.xml', extractFromXml, (xml) => textOf(pipe(parseXml(xml), at('item > description'))[0])],
    ['feed.json', (json) => extractFromJson(JSON.parse(json)), (json) => JSON.parse(json).items[0].content_html],
  ])("another party's parser reads %s, whose URLs are absolute and exist", async (name, extract, bodyOf) => {
    const files = await project().build(ORIGIN, BASE)
    const { title, entries } = extract(files[name])
    expect([title, entries.length, entries[0].link, entries[0].published]).toEqual([
      'T & T',
      2,
      'https://example.com/blog/posts/a/',
      '2024-03-01T00:00:00.000Z',
    ])
    expect(entries[0].title.replace('\u0001', '')).toBe(TITLE)
    const body = bodyOf(files[name]).replace('\u0001', '')
    expect(body).toContain('<p>]]&gt; &amp; 😀</p>')
    expect(select(body, 'a').map((link) => getAttr(link, 'href'))).toEqual([
      'https://example.com/blog/posts/b/',
      'https://example.com/blog/posts/a/#x',
    ])
    expect(files[getAttr(select(body, 'img')[0], 'src').replace('https://example.com/blog/', '')]).toBe('png')
  })

  test('a feed may be empty, and needs the origin', async () => {
    const empty = blog(
      {},
      "...['/feed.xml', '/rss.xml', '/feed.json'].map((url) => c.feed({ url, title: 'T', entries: [] }))",
    )
    expect(JSON.parse((await empty.build(ORIGIN))['feed.json']).items).toEqual([])
    expect(await empty.failure()).toMatch(/site\/blog\.view\.ts:\d+.*needs the option `origin`/)
  })
})

test('the sitemap lists pages, but no redirect and no 404', async () => {
  const files = await blog(
    { 'data/posts/é&.md': post('E') },
    "c.redirects({ '/old/': '/posts/a/' }), view({ url: '/404.html', layout })",
  ).build(ORIGIN, BASE)
  expect(pipe(parseXml(files['sitemap.xml']), at('loc')).map(textOf)).toEqual(
    ['', 'posts/a/', 'posts/b/', 'posts/%C3%A9&/'].map((path) => `https://example.com/blog/${path}`),
  )
  expect(files['old/index.html']).toContain('content="0; url=/blog/posts/a/"')
})

test('the sitemap is split at 50,000 URLs', async () => {
  const views = 'export default view({ pages: Array.from({ length: 50_001 }, (_, n) => ({ url: `/${n}/` })), layout })'
  const address = await onePage('', { files: { 'site/page.view.ts': viewOf(views) } }).serve(ORIGIN)
  const locations = async (name) => (await (await fetch(address + name)).text()).match(/(?<=<loc>)[^<]+/g)
  expect(await locations('sitemap.xml')).toEqual([
    'https://example.com/sitemap-1.xml',
    'https://example.com/sitemap-2.xml',
  ])
  expect([(await locations('sitemap-1.xml')).length, (await locations('sitemap-2.xml')).length]).toEqual([50_000, 1])
})

describe('the link check', () => {
  const project = () =>
    blog(
      {
        'layouts/page.html': pageOf(
          '<h1></h1><div class="body"></div><ul><li><a></a></li></ul>\n<a href="/gone/"></a><a href="/posts/a" id="ok"></a><a href="https://example.org/gone"></a>',
        ),
        'data/posts/a.md': post(
          'A',
          '[1](b.md#here) [2](#ok) [3](../b/) [4](/file.txt)\n[5](b.md#nope)\n[6](c.md)\n[7](#nope2)\n![8](/no.png)',
        ),
        'data/posts/b.md': post('B', '## Here'),
        'public/file.txt': '',
      },
      "view({ pages: [{ url: '/x/' }, { url: '/y/' }], render: () => h('a', { href: '/lost/' }) })",
    )

  test('reports each broken link once, at its source', async () => {
    const site = project()
    await site.build({}, BASE)
    expect(site.log.trim().split('\n')).toEqual([
      'warning data/posts/a.md:5  Broken link /posts/b/#nope: /posts/b/ has no id "nope"',
      'warning data/posts/a.md:6  Broken link c.md: no published entry has the file data/posts/c.md',
      'warning data/posts/a.md:7  Broken link #nope2: /posts/a/ has no id "nope2"',
      'warning data/posts/a.md:8  Missing asset /no.png: the site has no such file',
      'warning layouts/page.html:5  Broken link /gone/: the site has no such page',
      'warning site/blog.view.ts:14  Broken link /lost/: the site has no such page',
    ])
  })

  test('can fail the build, or be off', async () => {
    const site = project()
    expect(await site.failure({ links: 'error' })).toContain('6 errors')
    await site.build({ links: false })
    expect(site.log).toBe('')
  })
})

test('code is highlighted for light and dark, and an unknown language is plain', async () => {
  const body = '```js\nconst a = "<b>"\n```\n\n```nope\n<i>\n```'
  const page = (await blog({ 'data/posts/a.md': post('A', body) }).build({ highlight: true }))['posts/a/index.html']
  expect(select(page, 'pre').map(textOf)).toEqual(['const a = "<b>"', '<i>'])
  expect(['js', 'nope'].map((name) => select(page, `.language-${name} [style*="light-dark("]`).length > 1)).toEqual([
    true,
    false,
  ])
})

test('images get sizes, formats and their turned shape, and are cached by content', async () => {
  const turned = await sharp({ create: { width: 800, height: 600, channels: 3, background: 'red' } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer()
  const project = blog(
    {
      'data/posts/a.md': post('A', '![alt](p.jpg) ![](v.svg)'),
      'data/posts/p.jpg': turned,
      'data/posts/v.svg': '<svg/>',
    },
    "view({ url: '/step/', render: () => c.responsiveImage({ widths: [100], formats: ['webp'] })(h('img', { src: c.assetUrl('p.jpg', posts[0]) })) })",
  )
  const files = await project.build({ images: true, strict: true }, BASE)
  const page = files['posts/a/index.html']
  const [image] = select(page, 'picture > img')
  expect(['width', 'height', 'loading', 'alt'].map((name) => getAttr(image, name))).toEqual([
    '600',
    '800',
    'lazy',
    'alt',
  ])
  const candidates = select(page + files['step/index.html'], '[srcset]').flatMap((each) =>
    getAttr(each, 'srcset').split(', '),
  )
  const made = await Promise.all(
    candidates.map((each) => sharp(project.path('dist', each.split(' ')[0].slice(6))).metadata()),
  )
  expect(made.map(({ format, width, height }) => `${format} ${width}x${height}`)).toEqual([
    'heif 480x640',
    'heif 600x800',
    'webp 480x640',
    'webp 600x800',
    'jpeg 480x640',
    'jpeg 600x800',
    'webp 100x133',
    'jpeg 100x133',
  ])

  const cache = project.path('node_modules/.cache/creasework/images')
  const stamps = () => readdirSync(cache).map((name) => statSync(`${cache}/${name}`).ino)
  const before = stamps()
  await project.write({ dist: null }).build({ images: true })
  expect(stamps()).toEqual(before)
  expect(await project.write({ 'data/posts/p.jpg': 'not a picture' }).failure({ images: true })).toContain(
    'data/posts/p.jpg  Cannot read this image',
  )
})

test('one mock-up gives a page per language, with a fallback', async () => {
  const views = `import home from '../layouts/index.html'
    const pages = c.localize(await c.collection('posts'), ['en', 'de'])
    export default [view({ pages, layout, rules: (page) => [['html', c.setLanguage(page)], ['main', content(page.body), setAttr('lang', page.textLang)]] }),
      view({ pages: c.localize([{ url: '/' }], ['en', 'de']), layout: home })]`
  const files = await new Project({
    'layouts/page.html': pageOf('<a href="index.html"></a><main></main>'),
    'layouts/index.html': pageOf(''),
    'site/a.view.ts': viewOf(views),
    'data/posts/a.md': 'Hello',
    'data/posts/a.de.md': 'Hallo [b](b.md)',
    'data/posts/b.md': 'Only English',
  }).build({ ...ORIGIN, strict: true })
  const german = files['de/posts/a/index.html']
  expect(german).toMatch(/<html lang="de">[^]*<a href="\/de\/">.*Hallo <a href="\/de\/posts\/b\/">/)
  expect(select(german, 'link').map((link) => `${getAttr(link, 'hreflang')} ${getAttr(link, 'href')}`)).toEqual([
    'en https://example.com/posts/a/',
    'de https://example.com/de/posts/a/',
    'x-default https://example.com/posts/a/',
  ])
  expect(files['de/posts/b/index.html']).toContain('<main lang="en"><p>Only English')
})

test('rehype plugins, site-wide rules and Markdown options apply to each page', async () => {
  const files = await blog({
    'data/posts/a.md': post('A', '## H\n\n"[x](https://example.org)" $a$ [b](/posts/b/)'),
  }).build(
    {
      rehype: [
        [rehypeExternalLinks, { rel: ['nofollow'] }],
        [rehypeAutolinkHeadings, { behavior: 'wrap' }],
      ],
      rules: [
        ['footer', content('Everywhere')],
        ['.absent', content('')],
      ],
      markdown: { math: true, smartPunctuation: true },
    },
    BASE,
  )
  expect(files['posts/a/index.html']).toMatch(
    /<h2 id="h"><a href="#h">H<\/a><\/h2>\n<p>“<a href="https:\/\/example.org" rel="nofollow">x<\/a>” <code class="language-math.*"\/blog\/posts\/b\/"/,
  )
  expect(Object.values(files).every((page) => page.includes('<footer>Everywhere</footer>'))).toBe(true)
})

test('a URL made from a date is the same in every zone', async () => {
  const views =
    "export default view({ pages: await c.collection('posts', { url: ({ date }) => `/${date.toISOString().slice(0, 10).replaceAll('-', '/')}/` }), render: ({ date }) => c.formatDate(date) })"
  const project = onePage('', {
    files: {
      'vite.config.ts': configWith(),
      'site/page.view.ts': viewOf(views),
      'data/posts/a.md': post('A', '', 'date: 2024-03-01\n'),
    },
  })
  await project.run(VITE, ['build'], { TZ: 'America/Los_Angeles' })
  expect(project.files()).toEqual({ '2024/03/01/index.html': 'March 1, 2024' })
})

test.each([
  ['highlight', 'shiki'],
  ['images', 'sharp'],
  ['search', 'pagefind'],
])('%s without its package gives the command that installs it', async (option, name) => {
  const project = blog({
    'vite.config.ts': configWith(`{ ${option}: true }`),
    'data/posts/a.md': post('A', '![](p.png)'),
    'data/posts/p.png': '',
  })
  // A copy of the package, since the checkout has the optional ones beside it.
  rmSync(project.path('node_modules/creasework'))
  for (const part of ['lib', 'package.json'])
    cpSync(REPOSITORY + part, project.path('node_modules/creasework', part), { recursive: true })
  symlinkSync(`${REPOSITORY}node_modules/satteri`, project.path('node_modules/satteri'))
  const { code, output } = await project.run(VITE, ['build'])
  expect([code, output]).toEqual([1, expect.stringContaining(`npm install -D ${name}`)])
})
