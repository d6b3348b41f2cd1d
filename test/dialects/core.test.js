import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { blog, post, viewOf } from '../support/blog.js'
import { pageOf, Project, REPOSITORY, VITE } from '../support/project.js'
import { projectWith, readSite } from './old-site.js'

const withOptions = (options, files) =>
  blog({
    'site/blog.view.ts': viewOf(`const posts = await c.collection('posts', ${options})
export default view({ url: '/a.txt', render: () => posts.map(({ date }) => date?.toISOString() + ' ' + (date && c.formatDate(date, 'en-US'))).join('\\n') })`),
    ...files,
  })

test.for([
  ["{ dialect: 'jekyl' }", /There is no dialect `jekyl`.*Did you mean `jekyll`\?/s],
  ["{ dialect: '11ty' }", /Did you mean `eleventy`\?/],
  ["{ timeZone: 'Mars/Olympus' }", /`timeZone` must be the name of a time zone/],
])('%s is refused', async ([options, message]) => {
  expect(await withOptions(options).failure()).toMatch(message)
})

test('timeZone is the zone of dates with no offset, and the one in which dates are shown', async () => {
  const built = await withOptions("{ timeZone: 'America/New_York' }", {
    'data/posts/a.md': post('A', '', 'date: 2020-07-04 22:30\n'),
    'data/posts/b.md': '+++\ndate = 2020-01-04T22:30:00\n+++',
    'data/posts/c.md': post('C', '', 'date: 2019-01-02T01:00:00Z\n'),
    'data/posts/2018-03-04-d.md': post('D'),
  }).build()
  expect(built['a.txt'].split('\n')).toEqual([
    '2020-07-05T02:30:00.000Z July 4, 2020',
    '2020-01-05T03:30:00.000Z January 4, 2020',
    '2019-01-02T01:00:00.000Z January 1, 2019',
    '2018-03-04T05:00:00.000Z March 4, 2018',
  ])
})

test("timeZone and url override the old site's, but not a URL that a page has written", async () => {
  const files = {
    'hugo.toml': 'timeZone = "Asia/Tokyo"',
    'content/a.md': '---\ndate: 2020-01-01\n---\n[b]({{< ref "b" >}}) [c](c.md)',
    'content/b.md': '---\nurl: /own/\n---',
    'content/c.md': 'C',
  }
  const options = "timeZone: 'Europe/Paris', url: ({ slug }) => `/new/${slug}/`"
  const { entries, urls } = await readSite('hugo', files, { folder: 'content', options })
  expect(urls).toEqual({ a: '/new/a/', b: '/own/', c: '/new/c/' })
  expect(entries.a.date).toBe('2019-12-31T23:00:00.000Z')
  expect(entries.a.html).toBe('<p><a href="/own/">b</a> <a href="/new/c/">c</a></p>\n')
})

test('a copied file outside the collection is published if a body names it, under the base', async () => {
  const files = {
    'hugo.toml': '',
    'static/img/used.png': 'used',
    'static/img/unused.png': 'unused',
    'content/a.md': '![A](/img/used.png)',
  }
  const { files: built, log } = await readSite('hugo', files, { folder: 'content', vite: { base: '/sub/' } })
  expect(Object.keys(built)).toEqual(['a/index.html', 'img/used.png'])
  expect(built['a/index.html']).toContain('src="/sub/img/used.png"')
  expect(log).toBe('')
})

test('of two pages at one URL one is kept, with a warning', async () => {
  const { urls, log } = await readSite('hugo', { 'a.md': '---\nslug: b\n---', 'b.md': 'B' })
  expect(urls).toEqual({ b: '/b/' })
  expect(log).toMatch(/warning old\/a.md +Not published: old\/b.md has the same URL/)
})

test('front matter that cannot be read whole still withholds a draft', async () => {
  const { urls, log } = await readSite('hugo', {
    'a.md': '---\ntitle: a: b: [\ndraft: true\n---',
    'b.md': '---\ntitle: a: b: [\nslug: bee\n---',
  })
  expect(urls).toEqual({ b: '/bee/' })
  expect(log).toMatch(/warning old\/b.md:2.*Its other fields are read/)
})

test('no dotfile is published, and nothing through a link out of the site', async () => {
  const project = projectWith('hugo', { 'a/index.md': 'A', 'a/.env': 'secret', 'a/kept.txt': 'kept' })
  project.write({ '../outside.txt': 'secret' })
  symlinkSync(project.path('../outside.txt'), project.path('old/a/link.txt'))
  expect(Object.keys(await project.build())).toEqual(['a/index.html', 'a/kept.txt', 'read.json'])
  expect(project.log).toMatch(/link.txt +Skipped: this symbolic link/)
})

test("a project in the old site's root publishes none of its own files, build after build", async () => {
  const project = new Project({
    '_config.yml': 'title: Site',
    '_posts/2020-01-02-a.md': post('A'),
    'robots.txt': 'robots',
    'layouts/page.html': pageOf('<main>Sample</main>'),
    'site/page.view.ts': viewOf(`const pages = await c.collection('..', { dialect: 'jekyll' })
export default view({ pages, layout, rules: ({ body }) => [['main', content(body)]] })`),
  })
  await project.build()
  expect(Object.keys(await project.build())).toEqual(['2020/01/02/a.html', 'robots.txt'])
})

test('the dev server shows drafts and kept files, and follows the configuration', async () => {
  const project = projectWith('jekyll', {
    '_config.yml': 'permalink: /:title',
    '_posts/2020-01-02-a.md': post('A', 'First {{ site.word }}'),
    '_drafts/b.md': post('B', 'Second'),
    'files/a.txt': 'kept',
  })
  const address = await project.serve()
  const get = async (path) => (await fetch(address + path, { headers: { accept: 'text/html' } })).text()
  expect(await get('a')).toContain('First')
  expect(await get('b')).toContain('Second')
  expect(await get('files/a.txt')).toBe('kept')
  project.write({ 'old/_config.yml': 'permalink: /:title\nword: again' })
  await expect.poll(() => get('a')).toContain('First again')
  project.write({ 'old/_config.yml': 'permalink: /:year/:title/', 'old/_posts/2021-01-02-c.md': post('C', 'Third') })
  await expect.poll(() => get('2021/c/')).toContain('Third')
})

test('threads give the same bodies as one thread', async () => {
  const body = '## "Hi"\n\n{{< details summary="S" >}}\n[a]({{< ref "p0" >}}) <b>b</b>\n{{< /details >}}\n\n<i>i</i>'
  const files = Object.fromEntries(Array.from({ length: 650 }, (_, index) => [`content/p${index}.md`, post('P', body)]))
  const { entries } = await readSite('hugo', { 'hugo.toml': '', ...files }, { folder: 'content' })
  expect([...new Set(Object.values(entries).map(({ html }) => html))]).toEqual([
    '<h2 id="hi">“Hi”</h2>\n<details><summary>S</summary><p><a href="/p0/">a</a> <b>b</b></p></details>\n<p>i</p>\n',
  ])
})

test('a site with no dialect loads none of them', async () => {
  const loadedBy = async (project) => {
    const hooks = `import { appendFileSync } from 'node:fs'
export function load(url, context, next) { appendFileSync('loaded.txt', url + '\\n'); return next(url, context) }`
    project.write({
      'vite.config.ts': "import creasework from 'creasework/vite'\nexport default { plugins: [creasework()] }",
      'hooks.js': hooks,
      'register.js': "import { register } from 'node:module'\nregister('./hooks.js', import.meta.url)",
    })
    expect((await project.run(VITE, ['build'], { NODE_OPTIONS: '--import ./register.js' })).code).toBe(0)
    const urls = project.read('loaded.txt').trim().split('\n')
    const mapOf = (url) => join(REPOSITORY, `lib/${url.split('/').at(-1)}.map`)
    return urls
      .flatMap((url) => (existsSync(mapOf(url)) ? JSON.parse(readFileSync(mapOf(url))).sources : url))
      .join('\n')
  }
  const ofDialects = /dialects\/(?!collection\.ts)|liquidjs|gemoji|any-ascii/
  expect(await loadedBy(projectWith('hugo', { 'a.md': 'A' }))).toMatch(ofDialects)
  expect(await loadedBy(blog())).not.toMatch(ofDialects)
})

test('a use in the name of a tag gives its text, and one among attributes is a warning', async () => {
  const { entries, log } = await readSite('hugo', {
    'hugo.toml': '[markup.goldmark.renderer]\nunsafe = true',
    'content/a.md': '---\nword: kiln\n---\na <{{< param word >}}>\n\n<p {{< param word >}}>b</p>',
  })
  expect(entries['content/a'].html).toBe('<p>a &lt;kiln&gt;</p>\n<p>b</p>\n')
  expect(log).toMatch(/warning old\/content\/a.md:6 +`param` stands among the attributes/)
})

test("a use may start in a fence's language and end in its code", async () => {
  const { entries } = await readSite('hugo', { 'a.md': '```js{{< box >}}\na\n{{< /box >}}\n```' })
  expect(entries.a.html).toBe('<pre><code class="language-js">a\n\n</code></pre>\n')
})

test.for([
  ['eleventy', { 'a.md': 'A', 'a.11tydata.js': 'export default { permalink: (data) => made(data) }' }],
  ['eleventy', { 'a.md': 'A', 'a.11tydata.js': "export default make('permalink')" }],
  ['zola', { '釉.md': '+++\n+++' }],
])('%s warns of a URL that it cannot work out, unless there is a `url` option', async ([dialect, files]) => {
  expect((await readSite(dialect, files)).log).toMatch(/warning/)
  expect((await readSite(dialect, files, { options: "url: () => '/a/'" })).log).not.toMatch(/warning/)
})
