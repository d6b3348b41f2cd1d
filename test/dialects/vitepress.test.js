import { beforeEach, describe, expect, test } from 'vitest'
import { readSite } from './old-site.js'
import { configured, everyday, plain } from './sites/vitepress.js'

const read = (files, options) => readSite('vitepress', files, options)
const htmlOf = (site, id) => site.entries[id].html.replace(/(?<=>)\n+(?=<(?!span|\/code))/g, '').trim()
const hrefsOf = (site, id) => Array.from(site.entries[id].html.matchAll(/href="(.*?)"/g), ([, href]) => href)
const callout = (kind, title, inner) =>
  `<aside class="callout" data-kind="${kind}"><p class="callout-title">${title}</p>${inner}</aside>`
const CONFIG = '.vitepress/config.js'

describe('a site with no configuration', () => {
  let site
  beforeEach(async () => void (site ??= await read(plain.files, plain)))

  test('builds with no warning', () => {
    expect(site.log).not.toMatch(/warning/)
  })

  test('has `.html` URLs, and no pages from `public/` or `dist/`', () => {
    expect(site.urls).toMatchObject({
      index: '/',
      README: '/README.html',
      'guide/index': '/guide/',
      'guide/Salt Glaze': '/guide/Salt%20Glaze.html',
    })
    expect(Object.keys(site.files).filter((path) => /public|old|^notes/.test(path))).toEqual([])
  })

  test('takes a title from the front matter, or else from the first heading', () => {
    const titles = ['guide/index', 'index', 'guide/Salt Glaze', 'README'].map((id) => site.entries[id].data.title)
    expect(titles).toEqual(['Guide', 'The kiln book', 'Salt', undefined])
    expect(site.entries['guide/index']).toMatchObject({ date: '2021-03-04T00:00:00.000Z', data: { tags: ['clay'] } })
  })

  test('gives headings their ids, and lists them at [[toc]]', () => {
    const ids = [
      '_2-firings',
      'what-s-kiln-fire-cafe',
      'twice',
      'twice-1',
      'my_heat',
      'soak',
      'done',
      'cone-frontmatter-cone',
    ]
    expect(site.entries['guide/ids'].headings.map(({ id }) => id)).toEqual(['ids', ...ids, 'deep'])
    expect(hrefsOf(site, 'guide/ids')).toEqual(ids.map((id) => `#${id}`))
    expect(htmlOf(site, 'guide/ids')).toContain('Soak <span class="badge" data-kind="warning">beta</span></h2>')
    expect(htmlOf(site, 'guide/ids')).toContain('>Cone 6</h2>')
  })

  test('reads links in each spelling', () => {
    expect(hrefsOf(site, 'guide/links')).toEqual([
      '/guide/ids.html',
      '/guide/ids.html#twice',
      '/guide/ids.html',
      '/guide/ids.html#_2-firings',
      '/guide/',
      '/',
      '/guide/Salt%20Glaze.html',
      '#links',
      '/guide/ids.html#my_heat',
    ])
    expect(site.entries['guide/links'].html).toContain('src="../cone.svg"')
  })

  test('reads containers and alerts', () => {
    expect(htmlOf(site, 'guide/containers')).toBe(
      [
        callout('tip', 'TIP', '<p>Dry it.</p>'),
        callout('warning', 'Mind the <code>lid</code>', '<p>Hot.</p>'),
        callout('info', 'Outer', `${callout('danger', 'DANGER', '<p>Inner.</p>')}<p>After.</p>`),
        '<details open><summary>Why</summary><p>Because.</p></details>',
        `<ul><li><p>Step</p>${callout('tip', 'TIP', '<p>In a list.</p>')}</li></ul><p>Outside.</p>`,
        callout('note', 'NOTE', '<p>Alert.</p>'),
        '<div class="vp-raw"><p>Bare.</p></div><div><p>{{ kept }}</p></div>',
        '<pre><code class="language-md">::: tip\n</code></pre>',
      ].join(''),
    )
  })

  test('reads a code group as tabs, and snippets as code', () => {
    const tab = (label, language, code) =>
      `<section class="tab"><p class="tab-label">${label}</p><pre><code class="language-${language}">${code}\n</code></pre></section>`
    expect(htmlOf(site, 'guide/code')).toContain(
      `<div class="tabs">${tab('npm', 'sh', 'npm i')}${tab('js', 'js', 'fire()')}${tab('kiln.js', 'js', 'warm()\nsoak()')}</div>` +
        '<pre data-title="Heat"><code class="language-ts">warm()\nsoak()\n</code></pre>',
    )
  })

  test('reads the marks of lines', () => {
    expect(htmlOf(site, 'guide/code')).toContain(
      '<pre data-title="kiln.js" data-line-numbers="5"><code class="language-js"><span class="line">const a = 1</span>\n' +
        '<span class="line diff remove"><del>const b = 2</del></span>\n<span class="line diff add"><ins>const b = 3</ins></span>',
    )
  })

  test('includes lines, a region and a section', () => {
    expect(htmlOf(site, 'guide/includes')).toBe(
      '<p>two\nthree</p><p>Short.</p><p>See <a href="/parts/more.html">the lines</a>.</p><h3 id="below">Below</h3><p>Deeper.</p>',
    )
  })

  test('reads what Vue needs no code for, and leaves out scripts and styles with a note', () => {
    expect(
      htmlOf(site, 'guide/vue')
        .replace(/&(?:#x3C|lt);/g, '<')
        .replaceAll('&gt;', '>'),
    ).toBe(
      '<p>*Big* <one> and <code>*Big* <one></code> and <span>{{ kept }}</span> and {.</p>' +
        '<p title="*Big* <one>">Inside <span class="dot"></span> it</p>' +
        '<p>From 1~3 to 5~6 🚀 <a href="https://example.org" target="_blank">out</a> <a href="https://example.org/a">https://example.org/a</a></p>' +
        '<pre><code><Indented />\n</code></pre><pre><code class="language-js">\'*Big* <one>\'\n</code></pre>',
    )
    expect(site.log).toMatch(/vue\.md:4 .*`<script>`.* neither run nor published/)
    expect(site.log).not.toContain('shown as text')
  })
})

describe('a configuration', () => {
  let site
  beforeEach(async () => void (site ??= await read(configured.files, configured)))

  test('gives srcDir, srcExclude, cleanUrls and rewrites', () => {
    expect(site.urls).toEqual({
      404: '/404.html',
      old: '/new/',
      'en/index': '/',
      'en/guide/fire': '/guide/fire',
      'en/guide/wedge': '/guide/wedge',
      'packages/wheel/docs/use': '/wheel/use',
    })
    expect(site.files).toHaveProperty(['guide/fire.html'])
    expect(hrefsOf(site, 'en/guide/wedge')).toEqual(['/wheel/use', '/guide/fire', '/new/'])
    expect(site.log.match(/^(?:warning|note) .*/gm)).toEqual([
      expect.stringMatching(/^note .*`transformHtml` is not followed/),
    ])
  })

  test("gives the sidebar, the site's title and the options of Markdown", () => {
    expect(site.menu).toEqual([{ Basics: ['Wedging', 'Fire'] }, { Wheel: ['Use'] }])
    expect(site.entries['en/index'].data.title).toBe('Pottery')
    expect(htmlOf(site, 'en/guide/fire')).toContain(callout('tip', 'Hint', '<p>“Slowly”</p>'))
  })

  test('is found from a subfolder, whose links follow the `url` option', async () => {
    const part = await read(configured.files, { folder: 'src/en/guide', options: 'url: ({ id }) => `/${id}/`' })
    expect(part.urls).toEqual({ fire: '/fire/', wedge: '/wedge/' })
    expect(hrefsOf(part, 'wedge')).toEqual(['/wheel/use', '/fire/', '/new/'])
  })

  test('is never run, and what is code in it is reported by name', async () => {
    const { urls, log } = await read({
      [CONFIG]: `throw new Error('ran')
export default {
  cleanUrls: true && process.env.CLEAN,
  srcExclude: ['b.md', more()],
  rewrites(id) { return id },
  themeConfig: { sidebar: generateSidebar({}) },
  markdown: { anchor: { slugify } },
  ...others,
}`,
      'a.md': 'A',
      'b.md': 'B',
      'posts/[id].md': '{{ $params.id }}',
    })
    expect(urls).toEqual({ a: '/a.html' })
    expect(log).toMatch(/config\.js:3\S* +`cleanUrls` is not supported/)
    for (const part of [
      '`srcExclude` is not',
      '`rewrites` is not',
      '`sidebar` is made',
      '.slugify` is code',
      'Part of this configuration',
    ])
      expect(log).toContain(part)
    expect(log).toMatch(/\[id\]\.md +Not published: the pages of a dynamic route/)
  })
})

test('Vue components and unknown containers are components, and other Vue is reported', async () => {
  const page = `<KilnCard size="big" :cone="6" :shelves="all">
  <template #title>Top</template>
</KilnCard>

<kiln-card />

<Missing>Stays.</Missing> <Missing /> <Badge text="b" />

::: recipe Celadon
Ash.
:::

::: unknown
Also stays.
:::

<b v-if="hot">{{ count + 1 }}</b> :amphora: :no_such:

:::
`
  const options = `components: {
    KilnCard: ({ attrs, children }) => h('figure', Object.entries(attrs).join(' '), children),
    recipe: ({ attrs, children }) => h('section', attrs.title, children),
    Badge: () => h('i', 'own'),
  }`
  const site = await read({ [CONFIG]: 'export default {}', 'a.md': page }, { options })
  expect(htmlOf(site, 'a').replace(/\s*(?=<div)/, '')).toBe(
    '<figure>size,big cone,6 :shelves,all<div slot="title">Top</div></figure><figure></figure><p>Stays.  <i>own</i></p>' +
      '<section>Celadon<p>Ash.</p></section><p>Also stays.</p><p><b>{{ count + 1 }}</b> 🏺 :no_such:</p><p>:::</p>',
  )
  expect(site.log.match(/a\.md:\d+ +There is no component `\w+`/g).map((line) => line.replace(/ .* /, ' '))).toEqual([
    'a.md:7 `Missing`',
    'a.md:13 `unknown`',
  ])
  for (const part of ['`v-if` is left out', '`{{ count + 1 }}` is shown as text'])
    expect(site.log).toContain(`a.md:17  ${part}`)
  expect(site.log).toContain('ends no container')
})

test('marks lines of highlighted code, and cuts what Twoslash hides', async () => {
  const page = '```js{1} twoslash\nhidden()\n// ---cut---\na()\n// [!code focus:2]\nb()\nc() // [!code ++]\n```\n'
  const files = { [CONFIG]: 'export default { markdown: { codeTransformers: [transformerTwoslash()] } }', 'a.md': page }
  const { html } = (await read(files, { plugin: { highlight: true } })).entries.a
  expect(html.match(/(?<=class=")line[^"]*/g)).toEqual(['line highlighted', 'line focused', 'line diff add focused'])
  expect(html).not.toMatch(/hidden|!code/)
})

test('a site with custom elements keeps them, and a computed rewrite is reported', async () => {
  const { entries, log } = await read({
    [CONFIG]:
      "export default { rewrites: { [name]: 'b.md' }, vue: { template: { compilerOptions: { isCustomElement } } } }",
    'a.md': '<kiln-clock zone="utc"></kiln-clock> [b](./as)',
  })
  expect(entries.a.html).toContain('<kiln-clock zone="utc"></kiln-clock> <a href="./as">')
  expect(log).toContain('`rewrites` is not supported')
})

test.each([
  ['^1.6.4', ['cone-frontmatter-cone', 'in-frontmatter-kiln-name', 'no-frontmatter-gone']],
  ['^2.0.0-alpha.21', ['cone-6', 'in-big-one', 'no-frontmatter-gone']],
])('a heading that shows a field has the id that VitePress %s gives it', async (vitepress, ids) => {
  const files = { ...everyday.files, 'package.json': JSON.stringify({ devDependencies: { vitepress } }) }
  expect((await read(files, everyday)).entries.fields.headings.map(({ id }) => id)).toEqual(ids)
})

test('an alert of an unknown kind is a quote', async () => {
  const site = await read({ [CONFIG]: 'export default {}', 'a.md': '> [!OTHER] Title\n> Text' })
  expect(htmlOf(site, 'a')).toBe('<blockquote><p>[!OTHER] Title\nText</p></blockquote>')
  expect(site.log).toBe('')
})

describe('an include', () => {
  const around = { 'docs/.vitepress/config.js': 'export default {}', 'docs/.env': 'KEY=1', 'README.md': 'Read me.' }
  const readPage = (text, more) => read({ ...around, 'docs/a.md': text, ...more }, { folder: 'docs' })

  test.each([
    ['<<< ../README.md', /a\.md:1.*outside the old site, or a dotfile/],
    ['<!--@include: ./.env-->', /a\.md:1.*outside the old site, or a dotfile/],
    ['<!--@include: ./a.md-->', /make a circle/],
  ])('such as %s is an error', async (text, message) => {
    await expect(readPage(text)).rejects.toThrow(message)
  })

  test('may reach the package that builds the site, and is a warning if it finds nothing', async () => {
    const text =
      '<!--@include: ../README.md-->\n\n<<< ./gone.js\n\n<<< ../README.md#gone\n\n<<< @/.vitepress/config.js\n'
    const { entries, log } = await readPage(text, { 'package.json': '{ "devDependencies": { "vitepress": "1" } }' })
    expect(entries.a.html).toContain('<p>Read me.</p>')
    expect(entries.a.html).not.toContain('export')
    expect(log).toMatch(
      /a\.md:3 +Left out: there is no file[^]*a\.md:5 .*has no part `gone`[^]*a\.md:7 +Cannot include/,
    )
  })
})

test('a Vue tag inside a block of HTML holds HTML, and no Markdown', async () => {
  const files = { '.vitepress/config.ts': 'export default {}', 'a.md': '<div>\n<Box>\n**x**\n</Box>\n</div>' }
  const { entries } = await readSite('vitepress', files, {
    options: "components: { Box: (use) => h('section', use.children) }",
  })
  expect(entries.a.html.replaceAll('\n', '')).toBe('<div><section>**x**</section></div>')
})
