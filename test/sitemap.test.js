import { at, parseXml, pipe, textOf } from 'creasework'
import { expect, test } from 'vitest'
import { blog, onePage, post, viewOf } from './support/blog.js'
import { CLI, configWith, pageOf, Project } from './support/project.js'

const ORIGIN = { origin: 'https://example.com' }
const pathsIn = (xml) => pipe(parseXml(xml), at('loc')).map((loc) => textOf(loc).replace(ORIGIN.origin, ''))

const HEADS = {
  'out-1': '<META CONTENT="NoIndex,follow" NAME=Robots>',
  'out-2': "<meta name='robots' content=' none '>",
  'out-3': '<meta name="robots" content="index"><meta name="robots" content="nofollow noindex">',
  'in-1': '<!-- <meta name="robots" content="noindex"> -->',
  'in-2': '<meta name="robots" content="max-image-preview: none, noimageindex">',
  'in-3': '<meta name="description" content="robots, noindex">',
  'in-4': `<script>'<meta name="robots" content="noindex">'</script>`,
}
const LISTED = ['/', '/in-1/', '/in-2/', '/in-3/', '/in-4/', '/in-5/', '/posts/a/', '/posts/b/']

/** Each page whose URL starts with `/out` forbids indexing, in its own way. */
const mixedSite = () =>
  blog(
    {
      'vite.config.ts': `import { append, h } from 'creasework'\n${configWith(
        "{ origin: 'https://example.com', rules: ({ url }) => url === '/out-site/' ? [['head', append(h('meta', { name: 'robots', content: 'noindex' }))]] : [] }",
      )}`,
      'layouts/hidden.html': pageOf('', '<meta name="robots" content="noindex">'),
      'site/hidden.view.ts': viewOf(
        `export default [view({ pages: [{ url: '/out-4/' }, { url: '/out-5/' }], layout }),
          view({ url: '/in-5/', layout, rules: [['meta', setAttr('content', 'all')]] })]`,
        'hidden',
      ),
    },
    `view({ pages: Object.entries(${JSON.stringify(HEADS)}).map(([name, head]) => ({ url: '/' + name + '/', head })), render: ({ head }) => head }),
    view({ url: '/out-bytes/', render: () => Buffer.from('<meta name="robots" content="none">') }),
    view({ url: '/out-rule/', layout, rules: [['head', c.append(h('meta', { name: 'robots', content: 'NONE' }))]] }),
    view({ url: '/out-site/', layout })`,
  )

test('a page that forbids indexing is not in the sitemap, in a build or in the dev server', async () => {
  const project = mixedSite()
  const built = (await project.build())['sitemap.xml']
  expect(pathsIn(built)).toEqual(LISTED)
  expect(await (await fetch(`${await project.serve()}sitemap.xml`)).text()).toBe(built)
})

test('merged shards leave out the same pages', async () => {
  const project = mixedSite()
  const whole = await project.build()
  for (const index of [1, 2, 3]) await project.run(CLI, ['build', '--shard', `${index}/3`, '--out', `s${index}`])
  expect((await project.run(CLI, ['merge', 's3', 's1', 's2', '--out', 'merged'])).code).toBe(0)
  expect(project.files('merged')).toEqual(whole)
})

test('a build makes each page once', async () => {
  const files = await blog({}, "view({ url: '/n/', render: ((n) => () => `<p>${++n}`)(0) })").build(ORIGIN)
  expect([files['n/index.html'], pathsIn(files['sitemap.xml']).includes('/n/')]).toEqual(['<p>1', true])
})

const manyPages = (count, url, render) =>
  onePage('', {
    files: {
      'site/page.view.ts': viewOf(
        `export default view({ pages: Array.from({ length: ${count} }, (_, n) => ({ n, url: ${url} })), render: ${render} })`,
      ),
    },
  })

test('a sitemap is split by the pages that it lists', async () => {
  const project = manyPages(50_001, '`/${n}/`', `({ n }) => n ? '' : '<meta name=robots content=none>'`)
  const address = await project.serve(ORIGIN)
  expect((await (await fetch(`${address}sitemap.xml`)).text()).match(/<url>/g)).toHaveLength(50_000)
  expect((await fetch(`${address}sitemap-2.xml`)).status).toBe(404)
})

test('a sitemap is split at 50 MB', async () => {
  const address = await manyPages(27_000, "`/${n}/${`${'折'.repeat(72)}/`.repeat(3)}`", "() => ''").serve(ORIGIN)
  const read = async (name) => (await fetch(address + name)).text()
  expect(pathsIn(await read('sitemap.xml'))).toEqual(['/sitemap-1.xml', '/sitemap-2.xml'])
  const parts = [await read('sitemap-1.xml'), await read('sitemap-2.xml')]
  expect(parts[0].length).toBeLessThanOrEqual(52_428_800)
  expect(parts.join('').match(/<url>/g)).toHaveLength(27_000)
})

test('a date that cannot be written is no lastmod', async () => {
  const pages = "[{ url: '/x/', date: new Date(NaN) }, { url: '/y/', date: new Date('+012000-01-01') }]"
  expect((await blog({}, `view({ pages: ${pages}, layout })`).build(ORIGIN))['sitemap.xml']).not.toContain('lastmod')
})

test('each URL of the sitemap is escaped, and leads to its page in the dev server and the preview', async () => {
  const names = ['f#', 'q?', '50%', 'a b', 'a&b', 'a+b', "it's", 'x[1]', 'a|b^', 'é', 'a%23']
  const permalinks = ['/100%/', '/%E9/', '/a%2Cb/', "/o'c/", '/5%/é/']
  const titles = [...names, ...permalinks].map((_, n) => `T${n}`)
  const project = blog({
    'data/posts/a.md': null,
    'data/posts/b.md': null,
    ...Object.fromEntries(names.map((name, n) => [`data/posts/${name}.md`, post(`T${n}`)])),
    ...Object.fromEntries(
      permalinks.map((url, n) => [`data/posts/p${n}.md`, post(`T${names.length + n}`, '', `permalink: "${url}"\n`)]),
    ),
  })
  const config = { base: '/blog/' }
  const sitemap = (await project.build(ORIGIN, config))['sitemap.xml']
  const paths = pathsIn(sitemap)
  expect(paths).toEqual(expect.arrayContaining(['/blog/100%25/', '/blog/posts/f%23/', '/blog/posts/x%5B1%5D/']))
  expect(sitemap).toContain('/o&apos;c/')
  for (const path of paths) expect(path).toMatch(/^(?:[\w.~!$&'()*+,;=:@/-]|%[\da-f]{2})+$/i)
  for (const address of [await project.serve(ORIGIN, config), await project.preview(ORIGIN, config)]) {
    const titleAt = async (path) => /<h1>(.*?)</.exec(await (await fetch(new URL(path, address))).text())?.[1]
    expect((await Promise.all(paths.map(titleAt))).sort()).toEqual(['Home', ...titles].sort())
    expect(await titleAt('/blog/posts/f%23?x=1')).toBe('T0')
  }
})

test.each([
  ['Europe/Berlin', 'date: 2026-03-01', '2026-03-01'],
  ['America/Los_Angeles', 'date: 2026-03-01 23:30', '2026-03-01'],
  ['Asia/Tokyo', 'date: 2020-01-01\nupdated: 2025-12-31T20:00:00Z', '2026-01-01'],
])('in %s, an entry with %j was last modified on %s', async (timeZone, fields, day) => {
  const files = await new Project({
    'data/posts/a.md': `---\n${fields}\n---\n`,
    'site/a.view.ts': `import { collection, view } from 'creasework'
      export default view({ pages: await collection('posts', { timeZone: '${timeZone}' }), render: () => 'A' })`,
  }).build({ origin: 'https://example.com' })
  expect(files['sitemap.xml']).toContain(`<lastmod>${day}</lastmod>`)
})
