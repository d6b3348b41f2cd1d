import { statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { run } from '../support/project.js'
import { projectWith, readSite } from './old-site.js'
import { blog, manual } from './sites/eleventy.js'

const read = (files, options) => readSite('eleventy', files, options)
const page = (matter, body = 'Text.') => `---\n${matter}\n---\n${body}\n`
const textOf = ({ html }) =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim()
const idsOf = ({ headings }) => headings.map(({ id }) => id)
const NUNJUCKS = { '.eleventy.js': "module.exports = () => ({ markdownTemplateEngine: 'njk' })" }

test('a blog keeps its URLs, data, dates, files, ids and text, with no warning', async () => {
  const { urls, entries, files, log } = await read(blog.files, blog)
  expect(urls).toEqual({
    index: '/',
    404: '/404.html',
    'About Us': '/About%20Us/',
    plain: '/plain/',
    'as-typed': '/as-typed/',
    'no-markdown': '/no-markdown/',
    'posts/2021-03-04-first': '/posts/2021-03-04-first/',
    'posts/raku/raku': '/posts/raku/',
    'posts/salt': '/salt/',
    'posts/listed': '',
    'notes/2020-01-02-a': '/2020/01/elans-oefen-and-pech/',
    'notes/2020-02-03-b/index': '/notes/2020-02-03-b/index-b-cone-%286%29:-50percent.html',
  })
  expect(log).not.toMatch(/warning/)
  expect(Object.keys(files).filter((path) => !path.endsWith('.html'))).toEqual([
    'files/price.txt',
    'posts/plan.pdf',
    'posts/raku/cone.svg',
  ])

  expect(entries['posts/listed']).toMatchObject({ hasPage: false, data: { tags: ['quiet'] } })
  expect(entries['posts/2021-03-04-first']).toMatchObject({
    slug: 'posts/first',
    date: '2021-03-04T00:00:00.000Z',
    data: {
      tags: ['framed', 'posts', 'clay', 'wheel'],
      kind: 'post',
      shop: { town: 'Here', open: false },
      studio: { name: 'Kiln & Co' },
    },
  })
  expect(entries['posts/salt'].date).toBe('2021-06-08T04:30:00.000Z')
  expect(entries.index.date).toBeUndefined()
  expect(entries['notes/2020-01-02-a'].data.label).toBe("Note: Élan's Öfen & Печь in a")

  expect(textOf(entries.index)).toBe(
    'First 2021-03-04 Raku 2021-05-06 Salt 2021-06-08 Kiln &amp; Co has a jug and a bowl. Signed by the potter. {{ kept }} Raku Salt',
  )
  expect(files['index.html']).toContain('<a href="/posts/raku/#firing">Raku</a> <a href="/salt/">Salt</a>')
  expect(files['salt/index.html']).toContain('href="/posts/plan.pdf"')
  expect(files['posts/raku/index.html']).toContain('src="/posts/raku/cone.svg"')
  expect(idsOf(entries['About Us'])).toEqual(['glazes-and-groesse', 'whats-new', 'whats-new-2', 'raw-one'])
  expect(entries['About Us'].html).toContain(
    '<p>"Straight" -- at https://example.org/kiln</p>\n<p>not <em>code</em></p>',
  )
  expect(entries['About Us'].html).toContain('[ ] a task')
  expect(entries['About Us'].html).not.toContain('<pre')
  expect(textOf(entries.plain)).toBe('*PLAIN* at /plain/')
  expect(entries['as-typed'].html).toContain('<em>{{ title }}</em>')
  expect(textOf(entries['no-markdown'])).toBe('*no-markdown*')
})

test('a subfolder has the same URLs, and `url` overrides all but a permalink', async () => {
  const options = 'url: ({ slug }) => `/new/${slug}/`'
  expect((await read(blog.files, { folder: 'src/posts' })).urls['raku/raku']).toBe('/posts/raku/')
  expect((await read(blog.files, { folder: 'src/posts', options })).urls).toEqual({
    '2021-03-04-first': '/new/first/',
    'raku/raku': '/new/raku/raku/',
    salt: '/salt/',
    listed: '',
  })
})

test('a manual in Nunjucks keeps its menu, its Markdown options and its text', async () => {
  const { urls, entries, menu, files, log } = await read(manual.files, manual)
  expect(menu).toEqual(['Start', 'Clay', { Glazing: ['Mix', 'Dip'] }])
  expect(urls.heat).toBe('/heat-and-ash/')
  expect(textOf(entries.heat)).toBe(
    'Fire &amp; &lt;Ash&gt;; bold; CONE 10; none; else high 1. Gas at 13002. Wood at 1320 b,a 7 2 ' +
      '{{ a }} {% raw %}{% b %}{% endraw %} {% c %}',
  )
  expect(entries.index.html).toContain('“One”<br>\ntwo <a href="https://example.org/">')
  expect(textOf(entries.still)).toBe('{{ title }}')
  expect(files['robots.txt']).toBe('User-agent: *')
  expect(log).not.toMatch(/warning/)
})

test('with no configuration: drafts, aliases, lists, and what is no entry', async () => {
  const { urls, entries, menu, files, log } = await read({
    'index.md': '{% for each in collections.all %}{{ each.fileSlug }};{% endfor %}',
    'posts/posts.yaml': 'kind: post',
    'posts/a.md': page('redirect_from: /old/a/\naliases: [/older/, A name]\ndate: "2020-05"'),
    'posts/b.md': page('draft: true'),
    'posts/c.md': page('eleventyExcludeFromCollections: true'),
    'tags.njk': page('pagination: { data: collections, alias: tag }\npermalink: /tags/{{ tag | own }}/'),
    'feed.njk': page('permalink: /feed.xml'),
    'made.11ty.js': 'throw new Error("Run")',
  })
  expect(urls).toEqual({ index: '/', 'posts/a': '/posts/a/', 'posts/c': '/posts/c/' })
  expect(entries['posts/a']).toMatchObject({
    aliases: ['/old/a/', '/older/'],
    date: '2020-05-01T00:00:00.000Z',
    data: { kind: 'post' },
  })
  expect(files['old/a/index.html']).toContain('/posts/a/')
  expect(textOf(entries.index)).toBe('a;feed;;made;tags;')
  expect(menu).toEqual(['Home', { Posts: ['A'] }])
  expect(log).toMatch(/b\.md:2:1 +Not published: `draft`/)
  expect(log).toMatch(/tags\.njk:2:1 +Not an entry: `pagination`/)
  expect(log).toMatch(/feed\.njk:2:1 +Not an entry: \/feed\.xml is no HTML page/)
  expect(log).toMatch(/made\.11ty\.js.* Not an entry: its template language, `11ty\.js`/)
  expect(log).not.toMatch(/warning/)
})

test('the input folder may be set by a call, or on the command line', async () => {
  const pages = { 'web/a/b.md': 'B' }
  const byCall = { ...pages, 'eleventy.config.js': "export default (c) => { c.setInputDirectory('./web/') }" }
  const byFlag = {
    ...pages,
    'package.json': '{ "scripts": { "build": "eleventy --input=web" }, "dependencies": { "@11ty/eleventy": "3" } }',
  }
  for (const files of [byCall, byFlag]) expect((await read(files, { folder: 'web/a' })).urls).toEqual({ b: '/a/b/' })
})

test('code is never run: its literals are read, and the rest is reported by name', async () => {
  const { urls, entries, log } = await read(
    {
      'eleventy.config.js': `throw new Error('Run')
export default function (c) {
  c.addUrlTransform(({ url }) => url.slice(1))
  c.addCollection('best', (all) => all.getAll())
  return { dir: { input: process.env.INPUT } }
}`,
      'src/_data/site.js': "export default { name: 'Kiln', year: new Date().getFullYear() }",
      'src/a/a.11tydata.js': "export default { tags: ['a'], mood: pick(),\n  permalink: (data) => data.title }",
      'src/a/one.md':
        "---js\nconst title = 'One'\n---\n{{ title }} {{ site.name }}\n\n{{ site.year }}{{ collections.best }}",
      'src/two.md': page('permalink: /{{ title | shout }}/\ntitle: Two'),
      'src/three.md': '---js\n{ permalink: "/3/" }\n---\nThree',
    },
    { folder: 'src' },
  )
  expect(urls).toEqual({ 'a/one': '/a/one/', two: '/two/', three: '/3/' })
  expect(entries['a/one'].data).toEqual({ site: { name: 'Kiln' }, tags: ['a'], title: 'One' })
  expect(textOf(entries['a/one'])).toBe('One Kiln')
  expect(log).toMatch(/eleventy\.config\.js.* `addUrlTransform` is not supported/)
  expect(log).toMatch(/eleventy\.config\.js:5:\d+ +`input` is not supported: its value is code/)
  expect(log).toMatch(/a\.11tydata\.js:2:3 +Cannot work out `permalink`.*it is code/)
  expect(log).toMatch(/a\.11tydata\.js:1:\d+ +Code is not run, so pages lack `mood`/)
  expect(log).toMatch(/two\.md:2:1 +Cannot work out `permalink`.*no Liquid filter `shout`/)
  expect(log).toMatch(/one\.md:6 +`year` has no value here: it comes from the code of \S+site\.js/)
  expect(log).toMatch(/one\.md:6 +`best` has no value here/)
})

test("a site's own slugs are guessed with a warning, and its code for drafts needs none", async () => {
  const { urls, log } = await read({
    '.eleventy.js': `const make = require('slugify')
const facts = require('./_data/facts.json')
module.exports = (c) => {
  c.addFilter('slugify', (text) => make(text, { lower: true, remove: /[.]/g }))
  c.addGlobalData('eleventyComputed.permalink', () => (data) => (data.draft ? false : data.permalink))
}`,
    '_data/facts.json': '{}',
    'a.md': page('title: Cone 6.5\npermalink: /{{ title | slugify }}/', '{{ collections.all[0].templateContent }}'),
    'b.md': page('draft: true'),
  })
  expect(urls).toEqual({ a: '/cone-65/' })
  expect(log.match(/^warning .*/gm)).toEqual([
    expect.stringMatching(/a\.md:3:1 .*the site has its own filter `slugify`/),
    expect.stringMatching(/a\.md:5 .*`templateContent` has no value here: it is another page's body/),
  ])
})

test('shortcodes and macros become components, and Nunjucks that is not read is reported at its line', async () => {
  const components = `components: {
    photo: ({ args, attrs }) => h('q', [...args, attrs.size].join('|')),
    aside: ({ args, children }) => h('aside', { title: args[0] }, children),
  }`
  const { entries, log } = await read(
    {
      ...NUNJUCKS,
      'a.md': page(
        'who: Potter\ndate: 2020-03-04\npermalink: /{{ page.date | date("yyyy/MM") }}/',
        `{% photo "jug" ~ ".png", who, size=2 %} {% macro photo(a) %}Unused{% endmacro %}{{ photo("cup") }}

{% aside "Hot" %}
*Mind* it
{% endaside %}

{% gallery %}Kept{% endgallery %}

{% if who.startsWith("P") %}Yes{% else %}No{% endif %}

{% highlight "js" %}
# a *b*

c
{% endhighlight %}
{% css %}p { color: red }{% endcss %}`,
      ),
      'b.liquid': '{% assign who = "Me" %}{% photo "jug.png", who %}',
    },
    { options: components },
  )
  expect(entries.a.url).toBe('/2020/03/')
  expect(entries.a.html).toContain('<q>jug.png|Potter|2</q> <q>cup|</q>')
  expect(entries.a.html).toMatch(/<aside title="Hot">\s*<p><em>Mind<\/em> it<\/p>\s*<\/aside>/)
  expect(textOf(entries.a)).toMatch(/it Kept No # a \*b\* c$/)
  expect(entries.a.html).toContain('language-js')
  expect(entries.b.html).toBe('<q>jug.png|Me|</q>')
  expect(log).toMatch(/a\.md:12 +There is no component `gallery`/)
  expect(log).toMatch(/a\.md:14 +Left out: `\{% if who\.startsWith\("P"\) %\}` is Nunjucks that we do not read/)
  expect(log).toMatch(/a\.md:21 +What `css` adds to a bundle is left out/)
})

test.each([
  ["require('markdown-it-anchor')", ['what%E2%80%99s-a-rakukiln%3F', 'cone-6.5', 'cone-6.5-1']],
  [
    "use(require('markdown-it-anchor'), { slugify: c.getFilter('slugify') })",
    ['what-s-a-rakukiln', 'cone-6-5', 'cone-6-5-1'],
  ],
  [
    "require('slugify'); use(require('markdown-it-anchor'), { slugify: (s) => make(s, { remove: /[.’]/g }) })",
    ['whats-a-rakukiln', 'cone-65', 'cone-65-1'],
  ],
  [
    "import slugify from '@sindresorhus/slugify'; c.addPlugin(IdAttributePlugin, { slugify })",
    ['what-s-a-raku-kiln', 'cone-6-5', 'cone-6-5-2'],
  ],
])('heading ids follow a module of the configuration that says %s', async (code, ids) => {
  const { entries } = await read({
    '.eleventy.js': "module.exports = require('./setup/markdown')",
    'setup/markdown.js': code,
    'a.md': '## What’s a RakuKiln?\n\n## Cone 6.5\n\n## Cone 6.5',
  })
  expect(idsOf(entries.a)).toEqual(ids)
})

test('dates may come from the file and from git', async () => {
  const kinds = { made: 'Created', changed: 'Last Modified', first: 'git Created', last: 'git Last Modified' }
  const pages = (body) => Object.entries(kinds).map(([name, date]) => [`${name}.md`, page(`date: ${date}`, body)])
  const project = projectWith('eleventy', {})
  const git = (...args) =>
    run('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...args], { cwd: project.root })
  await git('init')
  for (const date of ['2019-01-02T03:04:05Z', '2021-01-02T03:04:05Z']) {
    project.write(Object.fromEntries(pages(date).map(([name, text]) => [`old/${name}`, text])))
    await git('add', 'old')
    await git('commit', '--no-gpg-sign', '-m', 'Write', '--date', date)
  }
  const { entries } = JSON.parse((await project.build())['read.json'])
  expect(Object.fromEntries(entries.map(({ id, date }) => [id, date]))).toEqual({
    made: statSync(project.path('old/made.md')).birthtime.toISOString(),
    changed: statSync(project.path('old/changed.md')).ctime.toISOString(),
    first: '2019-01-02T03:04:05.000Z',
    last: '2021-01-02T03:04:05.000Z',
  })
})

test.each([
  [
    'an include out of the site',
    { 'a.md': '{% include "../../package.json" %}' },
    /Cannot include .*outside the old site/,
  ],
  [
    'an include of a dotfile',
    { ...NUNJUCKS, '.env': 'A=1', 'a.md': '\n{% include ".env" %}' },
    /a\.md:2 +Cannot include/,
  ],
  [
    'a circle of includes',
    { ...NUNJUCKS, '_includes/b.njk': '{% include "b.njk" %}', 'a.md': '{% include "b.njk" %}' },
    /go round in a circle/,
  ],
  ['a loop past the limit', { 'a.md': '{% for i in (1..999999999) %}x{% endfor %}' }, /past its limit/],
  ['a broken data file', { 'a.md': 'A', 'a.json': '{ "title": ' }, /a\.json:1/],
])('%s is an error', async (_, files, message) => {
  expect(await projectWith('eleventy', files).failure()).toMatch(message)
})

test('a WebC page is no entry, and is told of', async () => {
  const { urls, log } = await readSite('eleventy', { 'a.md': 'A', 'b.webc': '<p @text="title"></p>' })
  expect(urls).toEqual({ a: '/a/' })
  expect(log).toMatch(/b\.webc.*`webc`, is not read/)
})
