import { describe, expect, test } from 'vitest'
import { gistOf } from './compare.js'
import { projectWith, readSite } from './old-site.js'
import { page, studio, styled } from './sites/jekyll.js'

const read = (files, options) => readSite('jekyll', files, options)
const oneLine = (html) => html.replace(/\s*\n\s*/g, ' ')

describe('a blog with collections', () => {
  let built
  const site = () => (built ??= read(studio.files))

  test('has the URLs and the pages that Jekyll gives it', async () => {
    expect((await site()).urls).toEqual({
      '_posts/2020-01-02-first': '/2020/01/02/first.html',
      '_posts/2020-03-05-late': '/clay/2020/03/04/late.html',
      '_posts/2020-03-06-bare-time': '/2020/03/05/bare-time.html',
      '_posts/2020-03-07-short-time': '/2020/03/07/short-time.html',
      '_posts/2020-03-08-odd-time': '/2020/03/09/odd-time.html',
      '_posts/deep/2020-4-1-No Front Matter': '/2020/04/01/No-Front-Matter.html',
      '_posts/2020-05-01-liquid': '/2020/05/01/liquid.html',
      '_posts/2020-06-01-parts': '/salt-fire/20/6/June/153/23/Mon/own-slug/Own-Slug',
      'notes/_posts/2020-02-01-kiln': '/notes/gas/wood/2020/02/01/kiln.html',
      '_glazes/ash': '/glazes/ash.html',
      '_glazes/tin': '/glazes/tin.html',
      '_tools/rib': '/kit/rib/',
      '_tools/wire': '/kit/wire/',
      '_people/potter': '',
      '_pages/visit': '/visit',
      about: '/about.html',
      kramdown: '/kramdown.html',
      moved: '/moved.html',
      index: '/',
    })
  })

  test('builds with no warning, and copies what is not excluded', async () => {
    const { files, log } = await site()
    expect(log).not.toMatch(/warning/)
    expect(Object.keys(files).filter((path) => !path.endsWith('.html'))).toEqual([
      'README.md',
      'files/a b.png',
      'files/map.pdf',
      'glazes/tile.txt',
    ])
    expect(files).toHaveProperty(['visit.html'])
  })

  test('has dates, titles, lists of names and defaults', async () => {
    const { entries } = await site()
    expect(entries['_posts/2020-03-05-late'].date).toBe('2020-03-05T03:30:00.000Z')
    expect(entries['_posts/2020-01-02-first'].data).toMatchObject({
      title: 'First',
      tags: ['one', 'two'],
      author: 'All',
    })
    expect(entries['notes/_posts/2020-02-01-kiln'].data).toMatchObject({
      author: 'Notes',
      categories: ['notes', 'gas', 'wood'],
    })
  })

  test('keeps its redirects', async () => {
    const { entries, files } = await site()
    expect(entries['_posts/2020-01-02-first'].aliases).toEqual(['/old/', '/older.html'])
    expect(gistOf('moved.html', files['moved.html'])).toEqual({ leadsTo: 'https://example.com/new' })
    expect(files['moved.html']).not.toContain('Gone')
  })

  test('orders a collection by `sort_by` or `order`', async () => {
    const menu = JSON.stringify((await site()).menu)
    expect(menu).toContain('["Tin","Ash"]')
    expect(menu).toContain('["Wire","Rib"]')
  })

  test.each([
    'Studio by Potter: LIQUID, 2020-05-01 00:00:00 -0400.',
    '6=12 10=12',
    'Tin+Ash 1 Late Mar 4 01 May 2020 crème-brûlée Parts',
    '<div class="note"><p>Mind <em>the</em> heat</p> Liquid</div>',
    'Beside liquid.',
    '<p>Write {{ this }} or <code>{% that %}</code>.</p>',
    '<code class="language-ruby">if a &lt; b fire "*it*" end </code></pre> </figure> </li>',
    '<a href="/2020/01/02/first.html">post</a> <a href="/glazes/ash.html#top">glaze</a> <a href="/files/map.pdf">map</a>',
    '<a href="/about.html">about</a> <a href="https://example.org/x/">whole</a>',
    '<p>Lax a\\b</p>',
  ])('renders Liquid as %s', async (html) => {
    expect(oneLine((await site()).entries['_posts/2020-05-01-liquid'].html)).toContain(html)
  })

  test('renders Liquid in HTML, and not where a page says so', async () => {
    const { entries } = await site()
    expect(entries.index.html).toMatch(/^<a href="\/2020\/01\/02\/first.html">First<\/a>.*<p>Start.<\/p>\s*$/)
    expect(entries.about.html).toContain('Shown: {{ site.title }}')
  })

  test('follows links to files', async () => {
    expect((await site()).entries['_pages/visit'].html).toContain(
      '<a href="/about.html#top">about</a> <a href="/files/map.pdf">',
    )
  })

  test("has kramdown's heading ids", async () => {
    const { ids } = gistOf('kramdown.html', (await site()).files['kramdown.html'])
    expect(ids).toEqual(['not-listed', '1-its-hot--very_hot', 'wedging--kneading', 'heat', 'twice', 'twice-1'])
  })

  test.each([
    '<ul id="markdown-toc"><li><a href="#1-its-hot--very_hot" id="markdown-toc-1-its-hot--very_hot">1. It’s “hot” – very_hot</a><ul>',
    '<p id="id" class="class">A paragraph.</p>',
    '<blockquote class="wide" data-x="1">',
    '<a href="https://example.com/" target="_blank">Out</a> and <em class="mark">this</em>, ~5 or ~6, «',
    '<code>{: .code}</code>',
    '<ul> <li class="first">one</li> <li>two</li> </ul>',
    '<li>outer <ul> <li>inner</li>',
    '<div class="box"> <p><strong>Bold</strong> inside</p> </div>',
    '<div> *Plain* inside </div> <p><em>After</em></p>',
    '<p>A <em>span</em></p>',
    '<em>Caption</em> <img src="/files/a%20b.png" alt="spaced"></p> <dl> <dt>Bisque</dt>',
    '<abbr title="Portable Document Format">PDF</abbr>',
    '<table> <tbody> <tr> <td>a</td> <td><code>b|c</code></td>',
    '<p>1) No list <a name="spot"></a> <code>--a *b* http://www.a-b.example/c.html</code> <b>open</b></p>',
    '<p>Let \\(a_1 * b_1 * c\\) hold.</p> <p>\\[x_1 \\\\ y_1\\]</p>',
    '<li id="fn:kiln">',
  ])('reads kramdown as %s', async (html) => {
    expect(oneLine((await site()).entries.kramdown.html)).toContain(html)
  })
})

test.each([
  ['pretty', '/fire/2021/01/03/Raku/', '/docs/a/b/', '/shop/cups/'],
  ['weekdate', '/fire/2021/W53/Sun/Raku.html', '/docs/a/b', '/shop/cups'],
  ['/blog/:title.html', '/blog/Raku.html', '/docs/a/b', '/shop/cups'],
])('the permalink %s shapes the URLs of posts, documents and pages', async (permalink, post, doc, cups) => {
  const { urls } = await read(styled(permalink).files, { folder: 'src' })
  expect(urls).toEqual({
    'all/_posts/2021-01-03-Raku': post,
    'all/_posts/2999-01-01-soon': expect.stringContaining('soon'),
    'all/_docs/a/b': doc,
    'wait...': cups.replace('shop/cups', 'wait'),
    order: '/order.php',
    'shop/index': '/shop/',
    'shop/cups': cups,
  })
})

test('a subfolder has the URLs of the whole, from a configuration in TOML or from none', async () => {
  const posts = { '_posts/2020-01-02-a.md': page() }
  const toml = await read({ ...posts, '_config.toml': 'permalink = "/:year/:title/"' }, { folder: '_posts' })
  expect(toml.urls).toEqual({ '2020-01-02-a': '/2020/a/' })
  expect((await read(posts, { folder: '_posts' })).urls).toEqual({ '2020-01-02-a': '/2020/01/02/a.html' })
})

test('the dev server shows drafts', async () => {
  const address = await projectWith('jekyll', {
    '_config.yml': 'permalink: /:title/',
    '_drafts/idea.md': page('', 'Soon.'),
  }).serve()
  expect(await (await fetch(`${address}idea/`)).text()).toContain('Soon.')
})

test("the old base is not put before Vite's", async () => {
  const links = `[a]({{ site.baseurl }}/b.html) [b]({{ "b.html" | relative_url }}) [c]({% link b.md %})
[d]({{ site.baseurl }}{% link b.md %}) [e](/blog/b.html) [f]({{ site.url }}{{ site.baseurl }}/b.html)`
  const config = 'url: https://example.org\nbaseurl: /blog'
  const { files } = await read(
    { '_config.yml': config, 'a.md': page('', links), 'b.md': page() },
    { vite: { base: '/blog/' } },
  )
  expect(gistOf('a.html', files['a.html']).links).toEqual(Array(6).fill('/blog/b.html'))
})

test('with GitHub Pages, Markdown needs no front matter, and a README is an index', async () => {
  const { urls, entries } = await read({
    Gemfile: 'gem "github-pages", group: :jekyll_plugins',
    'README.md': '# The *studio*\n',
    'LICENSE.md': 'Free.',
    'guide/clay.md': 'Clay.',
  })
  expect(urls).toEqual({ README: '/', 'guide/clay': '/guide/clay.html' })
  expect(entries.README.data.title).toBe('The studio')
})

test("kramdown's settings and a separator of excerpts apply", async () => {
  const { entries } = await read({
    '_config.yml':
      'excerpt_separator: <!--cut-->\nkramdown: { input: kramdown, hard_wrap: true, parse_block_html: true }',
    'a.md': page('', 'One\ntwo\n\nThree\n\n<!--cut-->\n\n## 2 Cones\n\n<div>\n*In*\n</div>'),
  })
  expect(oneLine(entries.a.excerpt)).toBe('<p>One<br> two</p> <p>Three</p>')
  expect(oneLine(entries.a.html)).toContain('<h2 id="cones">2 Cones</h2> <div> <p><em>In</em></p>')
})

test('a setting that we cannot follow is reported by name', async () => {
  const { log } = await read({
    '_config.yml':
      'permalink: /:author/:title\nplugins: [jekyll-polyglot]\ntimezone: Mars/Base\ninclude: [.well-known]',
    '.well-known/a.txt': 'A',
    '_posts/2020-01-02-a.md': page('', '\n[b]({% post_url 2020-01-01-gone %})'),
    'feed.xml': page(),
  })
  expect(log).toMatch(/_config.yml:1.*`permalink` is not supported: Jekyll has no `:author`/)
  expect(log).toMatch(/_config.yml:2.*`plugins` is not supported: `jekyll-polyglot`/)
  expect(log).toMatch(/_config.yml:3.*`timezone`/)
  expect(log).toMatch(/a.md:5.*`post_url` names `2020-01-01-gone`/)
  expect(log).toMatch(/_config.yml:4.*`.well-known` starts with a dot/)
  expect(log).toMatch(/feed.xml.*Not published/)
})

test('a configuration that cannot be read is an error', async () => {
  expect(await projectWith('jekyll', { '_config.yml': 'a: [', 'a.md': page() }).failure()).toMatch(/_config.yml:\d/)
})

test('Sass is reported and not published, and `linenos` numbers no line', async () => {
  const { entries, files, log } = await readSite('jekyll', {
    'main.scss': '---\n---\na { color: red }',
    'a.md': '---\n---\n{% highlight text linenos %}\nkiln\n{% endhighlight %}',
  })
  expect(Object.keys(files)).toEqual(['a.html'])
  expect(entries.a.html.replace(/<[^>]*>/g, '').trim()).toBe('kiln')
  expect(log).toContain('main.scss')
})
