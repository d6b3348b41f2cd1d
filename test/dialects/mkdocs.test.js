import { beforeEach, describe, expect, test } from 'vitest'
import { CLI, configWith } from '../support/project.js'
import { projectWith, readSite } from './old-site.js'
import { extended, handbook, material } from './sites/mkdocs.js'

const read = (files, options) => readSite('mkdocs', files, { folder: 'docs', ...options })
const htmlOf = (site, id) => site.entries[id].html.replace(/\n(?=<)|(?<=>)\n/g, '')
const SNIPPETS = 'markdown_extensions: [pymdownx.snippets]\n'

describe('a plain site', () => {
  let site
  beforeEach(async () => void (site ??= await read(handbook.files, handbook)))

  test('has the URLs of its `docs_dir`, with no README beside an index and no templates', () => {
    expect(site.urls).toEqual({
      index: '/',
      old: '/old/',
      plain: '/plain/',
      unlisted: '/unlisted/',
      'guide/README': '/guide/',
      'guide/Salt Glaze': '/guide/Salt%20Glaze/',
      'guide/wood_ash': '/guide/wood_ash/',
    })
    expect(site.files['files/unlinked.txt']).toBe('kept')
    expect(site.log).not.toContain('warning')
  })

  test('has the menu of its `nav`, with titles from there, meta-data, the first heading or the name', () => {
    const firing = ['Second first', 'From meta', { Deeper: ['Wood ash'] }]
    expect(site.menu).toEqual(['The kiln book', { Firing: firing }, 'Cones', 'Bare fields'])
    expect(site.entries['guide/Salt Glaze'].data.title).toBe('Second first')
  })

  test("reads MultiMarkdown's meta-data", () => {
    expect(site.entries.old.data).toEqual({ title: 'Bare fields', summary: 'one two' })
    expect(htmlOf(site, 'old')).toBe('<p>The body.</p>')
  })

  test('gives the ids of `toc`, and lists them for [TOC]', () => {
    const html = htmlOf(site, 'plain')
    const ids = ['cones', 'cones_1', 'cones_2', 'creme-brulee-2', '_1', 'heat']
    expect(Array.from(html.matchAll(/<h\d id="(.*?)"/g), ([, id]) => id)).toEqual(ids)
    expect(html).toContain('<h2 id="heat" class="hot">Cones</h2><h2>Raw</h2>')
    expect(html).toContain('<div class="toc"><ul><li><a href="#cones">Cones</a><ul><li><a href="#cones_1">')
  })

  test.each([
    'See https://example.org/a, www.example.org or pots@example.org, ~~not~~ ==this== C:\\$',
    '<strong>Note:</strong>text\n- no list</p><p>1) nor this</p><ol><li>',
    '<li><p>two</p><ul><li>inner</li></ul><p>held</p></li></ol><p>outside</p><pre><code>code</code>',
    '<p>!!! note</p><div>    *raw*</div><p><em>after</em></p>',
    '<td><code>x|y</code></td>',
  ])('reads as Python-Markdown does: %s', (html) => expect(htmlOf(site, 'plain')).toContain(html))

  test("resolves Markdown's links from the file, and other URLs from the page", () => {
    const urlsIn = (path) => Array.from(site.files[path].matchAll(/(?:href|src)="(.*?)"/g), ([, url]) => url)
    expect(urlsIn('index.html')).toEqual([
      '/guide/#guide',
      '/guide/Salt%20Glaze/',
      '/old/',
      '/files/plan.pdf',
      '/plain/',
    ])
    expect(urlsIn('guide/Salt Glaze/index.html')).toEqual([
      '/files/pot.svg',
      '/files/pot.svg',
      '/guide/pot.svg',
      '/guide/wood_ash/',
      '/plain/#cones',
    ])
  })

  test('gives a subfolder the same URLs', async () => {
    const { urls } = await read(handbook.files, { folder: 'pages/guide' })
    expect(urls).toEqual({ README: '/guide/', 'Salt Glaze': '/guide/Salt%20Glaze/', wood_ash: '/guide/wood_ash/' })
  })
})

describe('a site with extensions', () => {
  let site
  beforeEach(async () => void (site ??= await read(extended.files)))

  test("has `.html` URLs, MkDocs's own order, and no message", () => {
    expect(site.urls).toMatchObject({ Zinc: '/Zinc.html', 'ash-glazes/index': '/ash-glazes/index.html' })
    expect(site.menu).toEqual([
      'Crème à 釉',
      'Included title',
      'Callouts',
      'Phrases',
      { 'Ash glazes': ['About ash', 'B'] },
    ])
    expect(site.log).toBe('')
  })

  test.each([
    ['callouts', '<aside class="callout" data-kind="note"><p class="callout-title">Note</p><p>Indented <em>prose</em>'],
    ['callouts', '"callout inline" data-kind="warning"><p class="callout-title">Mind the <code>door</code></p>'],
    ['callouts', '<p>item</p><aside class="callout" data-kind="tip"><pre><code>!!! code</code></pre></aside></li>'],
    ['callouts', '<details data-kind="info"><summary><a href="/index.html">Shut</a> <span class="keys">'],
    ['callouts', '<details open data-kind="example"><summary>Example</summary><p>b</p></details>'],
    ['callouts', '<p>c</p></section><section class="tab"><p class="tab-label">Wood</p><p>d</p></section></div>'],
    ['index', '<h1 id="crème_à_釉">'],
    ['index', '“Hot” – it’s <abbr title="Pyrometric cone equivalent">PCE</abbr>…'],
    ['ash-glazes/b', 'def fire():\n    return 1</code></pre><h1 id="included_title">'],
    ['phrases', '<span>+</span><kbd class="key-page-up">Page Up</kbd>'],
    ['phrases', '<mark>m</mark> <ins>i</ins> x<sup>2</sup> H<sub>2</sub>O <del>d</del> <ins class="critic">a</ins>'],
    ['phrases', '<code class="language-py">a &lt; 1</code> © <span class="arithmatex">\\(a_1 * b_2\\)</span>'],
    ['phrases', '<p class="lead"><a href="/index.html" class="button" target="_blank" download="download">go</a>'],
    ['phrases', '<em id="e:1">em</em> [no]{ .x }</p>'],
    ['phrases', '<dl><dt>Bisque</dt><dt>Biscuit</dt><dd>Fired <em>once</em>.</dd></dl>'],
    ['phrases', '<div class="grid"><p><strong>Inside</strong></p><p><em>span</em></p></div>'],
    ['phrases', 'Later<sup id="fnref:b"><a class="footnote-ref" href="#fn:b" data-footnote-ref="">2</a>'],
    ['phrases', '<li id="fn:b"><p>Second.'],
  ])('%s has %s', (id, html) => expect(htmlOf(site, id)).toContain(html))
})

describe('a site with plugins', () => {
  let site
  beforeEach(async () => void (site ??= await read(material.files)))

  test('publishes posts at their URLs, and no draft or excluded file', () => {
    expect(Object.keys(site.files).filter((path) => !path.startsWith('syntax/'))).toEqual([
      'blog/2020/03/04/own/index.html',
      'blog/2020/03/04/été-a--b/index.html',
      'blog/index.html',
      'blog/pot.svg',
      'guide/index.html',
      'guide/keep.py',
      'guide/kilns/index.html',
      'index.html',
      'news/open-days/20-3/d/index.html',
      'was/here/index.html',
      'was/index.html',
    ])
    expect(site.entries['blog/posts/a']).toMatchObject({
      date: '2020-03-04T00:00:00.000Z',
      updated: '2021-01-01T00:00:00.000Z',
    })
    expect(site.log).not.toContain('warning')
  })

  test('has aliases, inherited fields, and index pages of sections', () => {
    expect(site.entries['guide/kilns']).toMatchObject({
      aliases: ['/was/here/'],
      data: { tags: ['clay', 'fire'], status: 'new' },
    })
    expect(site.menu).toEqual(['Home', 'Blog', { Guide: ['Kilns'] }])
  })

  test.each([
    ['blocks', 'Outer</p><details open data-kind="tip"><summary>Inner</summary><p>a</p></details></aside>'],
    ['blocks', '<p>b</p></section><section class="tab"><p class="tab-label">Two</p>'],
    ['blocks', '<div class="wide"><p>d</p></div><div class="caption"><p>e</p></div><dl><dt>Term</dt><dd><p>f</p>'],
    [
      'code',
      '<div id="fire"><pre data-title="fire.py"><code class="language-py">one\ntwo\nthree\n--8&lt;-- "fire.py"</code>',
    ],
    ['icons', '<h2 id="stdvectorat">std::vector::at</h2>'],
    ['code', '<li><p>Load</p><pre><code>a</code></pre></li><li><p>Fire</p></li></ol>'],
    ['icons', '<h2 id="été-chaud">🚀 Été'],
    ['icons', '<span class="icon big" data-icon="material-fire"></span> at 10:30:15 :unheard_of:'],
  ])('%s has %s', (id, html) => expect(htmlOf(site, `syntax/${id}`)).toContain(html))

  test('shows drafts in dev', async () => {
    const address = await projectWith('mkdocs', material.files, material).serve()
    const { entries } = await (await fetch(`${address}read.json`)).json()
    expect(entries.map(({ id }) => id)).toEqual(expect.arrayContaining(['_soon', 'blog/posts/drafts/c']))
  })

  test('tells of an icon that it cannot draw', () => {
    expect(site.log).toContain('note old/docs/syntax/icons.md:3  `:material-fire:` is shown as an empty span')
  })
})

test.each([
  ['no configuration', {}],
  ['no `markdown_extensions`', { 'mkdocs.yml': 'site_name: Kiln\n' }],
])('with %s, admonitions, tabs and ids are read, and components override', async (_, files) => {
  const text = '## Cones { #heat }\n\n!!! note\n    Prose.\n\n!!! tip\n    a\n\n=== "Tab"\n    b\n'
  const options = "components: { tip: ({ children }) => h('div.tip', children) }"
  expect(htmlOf(await read({ ...files, 'docs/a.md': text }, { options }), 'a')).toBe(
    '<h2 id="heat">Cones</h2><aside class="callout" data-kind="note"><p class="callout-title">Note</p><p>Prose.</p></aside>' +
      '<div class="tip"><p>a</p></div><div class="tabs"><section class="tab"><p class="tab-label">Tab</p><p>b</p></section></div>',
  )
})

describe('bad input', () => {
  test('what is not followed is reported by name', async () => {
    const { log, urls, project } = await read({
      'mkdocs.yml': `plugins: [i18n, macros, blog, { redirects: { redirect_maps: { a.md: 'https://example.org/' } } }]
hooks: [own.py]
markdown_extensions: [own_syntax, pymdownx.snippets, { toc: { slugify: !!python/name:own.slug '' } }]`,
      'docs/index.md': 'a\n\n--8<-- "gone.md"\n\n=== "Off"\n',
      'docs/blog/posts/undated.md': 'a',
    })
    expect(urls).toEqual({ index: '/' })
    expect(log).toMatch(/warning old\/mkdocs.yml.*`plugins.i18n` is not supported/)
    expect(log).toMatch(/warning old\/mkdocs.yml.*`markdown_extensions.toc.slugify` is not supported/)
    expect(log).toMatch(/warning old\/docs\/blog\/posts\/undated.md.*needs a `date`/)
    project.write({ 'vite.config.js': configWith() })
    const { output } = await project.run(CLI, ['check'])
    expect(output).toContain('The plugin `macros` is not run')
    expect(output).toContain('The hook `own.py` is not run')
    expect(output).toContain('The extension `own_syntax` is not read')
    expect(output).toContain('The redirect from /a/ is left out')
    expect(output).toContain('index.md:3  Cannot include `gone.md`: there is no such file')
    expect(output).toContain('index.md:5  `=== "Off"` is shown as text')
  })

  test.each([
    ['a broken configuration', { 'mkdocs.yml': 'nav: [\n' }, /mkdocs\.yml/],
    ['a circle of INHERIT', { 'mkdocs.yml': 'INHERIT: b.yml', 'b.yml': 'INHERIT: mkdocs.yml' }, /in a circle/],
    ['a circle of snippets', { 'docs/a.md': '--8<-- "b.md"', 'b.md': '--8<-- "b.md"' }, /includes itself/],
  ])('%s is an error', async (_, files, message) => {
    const project = projectWith('mkdocs', { 'mkdocs.yml': SNIPPETS, 'docs/a.md': 'a', ...files }, { folder: 'docs' })
    await expect(project.build()).rejects.toThrow(message)
  })
})
