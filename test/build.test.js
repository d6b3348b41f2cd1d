import { symlinkSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { blog, blogViews, onePage, post, viewOf } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { configWith, pageOf, Project, VITE } from './support/project.js'

const BASE = { base: '/blog/' }
const ASSET = String.raw`/blog/assets/[\w-]+`

describe('vite build', () => {
  test('writes the pages, and ends with one line of pages and time', async () => {
    const project = blog({
      'vite.config.ts': configWith(),
      'data/posts/c.md': post('C', '', 'draft: true\n'),
      'public/.well-known/x': 'x',
    })
    const { code, stdout, stderr } = await project.run(VITE, ['build'])
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/^✓ Built 3 pages in [\d.]+ s\n$/)
    expect(Object.keys(project.files())).toEqual([
      '.well-known/x',
      'index.html',
      'posts/a/index.html',
      'posts/b/index.html',
    ])
    expect(project.read('dist/index.html')).toContain(
      '<ul><li><a href="/posts/a/">A</a></li><li><a href="/posts/b/">B</a></li></ul>',
    )
  })

  test('reports the errors of several pages together, each once, with no stack', async () => {
    const project = blog({
      'vite.config.ts': configWith(),
      'site/blog.view.ts': blogViews().replace("'.body', content", "'.bdoy', content").replace("['li'", "['li >'"),
    })
    const { code, output } = await project.run(VITE, ['build'])
    expect(code).toBe(1)
    expect(output.match(/site\/blog\.view\.ts:\d+:\d+ .*/g)).toEqual([
      'site/blog.view.ts:9:8  `.bdoy` matches nothing in layouts/page.html',
      expect.stringMatching(/:13:\d+ {2}The selector `li >` cannot be used/),
    ])
    expect(output).toContain('Did you mean `.body` (layouts/page.html:5)?')
    expect(output).toContain('On the page /posts/a/ (data/posts/a.md), and 1 more.')
    expect(output).not.toMatch(/\n\s+at /)
  })

  test("runs views with the user's aliases, plugins and imports", async () => {
    const files = {
      'site/page.view.ts': `import { content, setAttr, view } from 'creasework'\nimport layout from '@/page.html'\nimport word from 'virtual:word'\nimport logo from './logo.png'
        export default view({ url: '/', layout, rules: [['p', content([word, WHO, String(import.meta.env.PROD)])], ['img', setAttr('src', logo)]] })`,
      'site/logo.png': 'png',
      'vite.config.ts': `import creasework from 'creasework/vite'
        const word = { name: 'word', resolveId: (id) => id === 'virtual:word' ? id : null, load: (id) => id === 'virtual:word' ? 'export default "hi"' : null }
        export default { base: '/blog/', plugins: [word, creasework()], define: { WHO: '"you"' }, resolve: { alias: { '@': import.meta.dirname + '/layouts' } } }`,
    }
    const project = onePage('<p></p><img>', { files })
    expect((await project.run(VITE, ['build'])).stderr).toBe('')
    expect(project.read('dist/index.html')).toMatch(new RegExp(`<p>hiyoutrue</p><img src="${ASSET}.png">`))
  })

  test('writes what render gives, where the URL says', async () => {
    const views = `export default [
      view({ url: '/a.txt', render: async () => '<b>' }), view({ url: '/b.bin', render: () => new Uint8Array([65]) }),
      view({ url: '/c', render: () => h('p', '<') }), view({ url: '/d.xml', render: () => h('pubDate') }),
      view({ url: '/CNAME', render: () => 'x' }), view({ pages: [{ url: '/v1.2' }, { url: '/%E6%97%A5/' }], layout })]`
    const files = await onePage('', { files: { 'site/page.view.ts': viewOf(views) } }).build()
    expect(files).toEqual({
      'a.txt': '<b>',
      'b.bin': 'A',
      'c/index.html': '<p>&lt;</p>',
      'd.xml': expect.stringMatching(/^<\?xml.*\n<pubDate\/>/),
      CNAME: 'x',
      'v1.2/index.html': expect.any(String),
      '日/index.html': expect.any(String),
    })
  })

  test('a hostile title is text', async () => {
    const files = await blog({ 'data/posts/a.md': post('</title><script>alert(1)</script>') }).build()
    expect(files['posts/a/index.html']).toContain('<title>&lt;/title&gt;&lt;script&gt;')
    expect(Object.values(files).join()).not.toContain('<script')
  })

  test.each([
    [
      'a missing layout',
      { 'site/blog.view.ts': viewOf('export default view({ url: "/", layout })', 'pgae') },
      /site\/blog\.view\.ts:2:\d+ {2}The layout layouts\/pgae\.html does not exist[^]*Did you mean layouts\/page\.html/,
    ],
    [
      'a missing module',
      { 'site/x.view.ts': "\nimport './nope.ts'" },
      /site\/x\.view\.ts:2:\d+ {2}Cannot find the module/,
    ],
    ['a syntax error', { 'site/x.view.ts': '\nconst a = (' }, /site\/x\.view\.ts:2:\d+ /],
    [
      "a view's own error",
      {
        'site/x.view.ts': viewOf('type A = 1\nexport default view({ url: "/x/", layout, rules: (page) => page.a.b })'),
      },
      /site\/x\.view\.ts:4:\d+ {2}TypeError/,
    ],
    [
      'a dead selector in a shared module',
      {
        'site/x.view.ts': viewOf(
          'import { rules } from "./rules.ts"\nexport default view({ url: "/x/", layout, rules })',
        ),
        'site/rules.ts': "\nexport const rules = [['.nope', () => 1]]",
      },
      /site\/rules\.ts:2:\d+ {2}`\.nope`/,
    ],
    ['no default export', { 'site/x.view.ts': 'export const a = 1' }, /site\/x\.view\.ts:1 .*no default export/],
    ['no views', { 'site/blog.view.ts': null }, /no views.*site\/\*\*\/\*\.view\.ts/],
    [
      'a misspelled option',
      { 'site/x.view.ts': viewOf('export default view({ url: "/x/", layout, rule: [] })') },
      /x\.view\.ts:3:\d+ .*`rule`[^]*Did you mean `rules`/,
    ],
    ['broken front matter', { 'data/posts/a.md': '---\na: 1\nb: c: d\n---\n' }, /data\/posts\/a\.md:3/],
    [
      'two entries at one URL',
      { 'data/posts/a/index.md': post('A') },
      /Two pages have the URL \/posts\/a\/: data\/posts\/a\.md .* and data\/posts\/a\/index\.md/,
    ],
    [
      'a redirect from a page',
      { 'site/x.view.ts': viewOf("export default c.redirects({ '/posts/a/': '/' })") },
      /data\/posts\/a\.md .* and the redirect at site\/x\.view\.ts:3/,
    ],
    ['a page that is a public file', { 'public/index.html': '' }, /Two pages.*public\/index\.html/],
    [
      'a URL that climbs out',
      { 'data/posts/a.md': post('A', '', 'permalink: /a/%2e%2e/../x/\n') },
      /data\/posts\/a\.md:3 .*climbs out/,
    ],
    [
      'a missing asset',
      {
        'layouts/page.html': pageOf('<h1></h1><div class="body"></div><ul><li><a></a></li></ul>\n<img src="logo.png">'),
      },
      /layouts\/page\.html:5:1 .*logo\.png does not exist/,
    ],
  ])('%s is a located error, and the last output stays', async (_, files, message) => {
    const project = blog()
    const before = await project.build()
    expect(await project.write(files).failure()).toMatch(message)
    expect(project.files()).toEqual(before)
  })

  test('a misspelled or wrong plugin option is refused', async () => {
    await expect(blog().build({ orign: 'x' })).rejects.toThrow('Did you mean `origin`?')
    await expect(blog().build({ origin: 'example.com' })).rejects.toThrow('a scheme and a host')
  })

  test('the options name other folders', async () => {
    const project = blog({ 'site/blog.view.ts': null, 'pages/x.ts': blogViews(), 'text/posts/z.md': post('Z') })
    expect(Object.keys(await project.build({ views: 'pages/*.ts', data: 'text' }))).toEqual([
      'index.html',
      'posts/z/index.html',
    ])
  })
})

describe('layouts', () => {
  test('a partial may be a lone row', async () => {
    const files = {
      'layouts/row.html': '<tr><td>x</td></tr>',
      'site/page.view.ts': viewOf(
        "import row from '../layouts/row.html'\nexport default view({ url: '/', layout, rules: [['tbody', content(row)]] })",
      ),
    }
    expect((await onePage('<table><tbody></tbody></table>', { files }).build())['index.html']).toContain(
      '<tbody><tr><td>x</td></tr></tbody>',
    )
  })

  test('a <p> filled with paragraphs, and a repeated id, are warned of once', async () => {
    const layout = pageOf('<h1></h1>\n<p class="body"></p>\n<ul><li id="row"><a></a></li></ul>')
    const project = blog({
      'layouts/page.html': layout,
      'data/posts/a.md': post('A', 'x\n\ny'),
      'data/posts/b.md': post('B', 'x\n\ny'),
    })
    await project.build()
    expect(project.log.match(/^warning .{50}/gm)).toEqual([
      expect.stringContaining('layouts/page.html:5:1  This <p> is filled'),
      expect.stringContaining('layouts/page.html:6:5  Duplicate id "row"'),
    ])
    expect(await project.failure({ strict: true })).toContain('2 warnings')
  })

  test('the base is added once, wherever a URL can stand', async () => {
    const head = `<link rel="canonical" href="/"><meta property="og:image" content="/a.png"><style>p{background:url(/a.png)}</style>
      <noscript><img src="/a.png"></noscript><meta http-equiv="refresh" content="9; url=/">`
    const body = `<p style="background:url('/a.png')"></p><template><img src="/a.png" srcset="/a.png 1x,/a.png?b,c 2x"></template><video poster="/a.png"></video>
      <form action="/"></form><a href="//example.com/">/a.png</a><a href="#top"></a><svg><use href="/a.png#i"></use></svg>`
    const project = onePage(body, {
      head,
      rules: "[['noscript img, template img', setAttr('alt', 'x')]]",
      files: { 'public/a.png': '' },
    })
    const page = (await project.build({ origin: 'https://example.com', strict: true }, BASE))['index.html']
    const expected = pageOf(body, head)
      .replaceAll(/(?<=["'(,=])\/(?!\/)/g, '/blog/')
      .replace('content="/', 'content="https://example.com/')
    expect(page.replaceAll(' alt="x"', '').replaceAll('\n', '')).toBe(expected.replaceAll('\n', ''))
    expect(page.match(/alt="x"/g)).toHaveLength(2)
  })

  test('a relative base leads back to the root from each page', async () => {
    const files = await blog({ 'data/posts/a.md': post('A', '[b](b.md)') }).build({}, { base: './' })
    expect([files['index.html'], files['posts/a/index.html']]).toEqual([
      expect.stringContaining('"./posts/a/"'),
      expect.stringContaining('"../../posts/b/"'),
    ])
  })

  test("a theme's URLs may start at its own top folder", async () => {
    const views =
      "import deep from '../layouts/sub/deep.html'\nexport default [view({ url: '/', layout }), view({ url: '/x/', layout: deep })]"
    const files = {
      'site/page.view.ts': viewOf(views),
      'layouts/sub/deep.html': pageOf('<a href="/page.html"><img src="/img/a.png"></a>'),
      'layouts/img/a.png': '',
    }
    const built = await onePage('', { files }).build({ strict: true }, BASE)
    expect(built['x/index.html']).toMatch(new RegExp(`<a href="/blog/"><img src="${ASSET}.png">`))
  })

  test('links between mock-ups lead to their pages', async () => {
    const views = `import list from '../layouts/list.html'\nimport item from '../layouts/sub/item.html'
      export default [view({ url: '/', layout }), view({ pages: c.paginate([1, 2], { url: '/all/', size: 1 }), layout: list }), view({ pages: [{ url: '/1/' }, { url: '/2/' }], layout: item })]`
    const files = {
      'site/page.view.ts': viewOf(views),
      'layouts/list.html': pageOf('<p id="x">'),
      'layouts/sub/item.html': pageOf('<a href="../page.html"></a>'),
    }
    const project = onePage('<a href="list.html#x"></a><a href="sub/item.html"></a>', { files })
    const built = await project.build({}, BASE)
    expect([built['index.html'], built['1/index.html']]).toEqual([
      expect.stringContaining('"/blog/all/#x"'),
      expect.stringContaining('"/blog/"'),
    ])
    expect(project.log.trim()).toBe(
      'warning layouts/page.html:4  Broken link sub/item.html: 2 pages use that mock-up, so a rule must set this link',
    )
  })
})

describe('assets', () => {
  test('stylesheets and modules go through Vite, keep their tags, and work in a browser', async () => {
    const head = `<link id="s" rel="stylesheet" href="a.scss" media="all"><style>p{color:green}</style><script type="module" src="a.ts" data-x="1"></script>
      <script type="module">import { mark } from './b.ts'; mark('inline')</script>`
    const files = {
      'layouts/a.scss': '$c: red; p { color: $c; background: url(big.png) }',
      'layouts/big.png': 'x'.repeat(5000),
      'layouts/a.ts': "import './b.css'\nimport { mark } from './b.ts'\nmark('module')",
      'layouts/b.ts': 'export const mark = (name: string) => document.body.classList.add(name)',
      'layouts/b.css': 'p { width: 7px }',
      'layouts/classic.js': "document.body.classList.add( 'classic' )",
      'layouts/late.css': 'p { height: 9px }',
    }
    const rules = "[['head', c.append(h('link', { rel: 'stylesheet', href: '/layouts/late.css' }))]]"
    const project = onePage(
      '<p @click="a" x-on:click.prevent="b" :class="c" hx-get="/d">x</p><script src="classic.js"></script>',
      { head, rules, files },
    )
    const built = await project.build({ strict: true }, BASE)
    expect(built['index.html']).toMatch(
      new RegExp(
        `<link id="s" rel="stylesheet" href="${ASSET}.css" media="all"><style>.*<script type="module" src="${ASSET}.js" data-x="1">`,
      ),
    )
    expect(Object.values(built)).toContain(files['layouts/classic.js'])

    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    for (const address of [await project.preview({}, BASE), await project.serve({}, BASE)]) {
      const page = await newPage(browser)
      await page.goto(address)
      const seen = () =>
        page.$eval('p', (p) => [
          [...document.body.classList].sort(),
          ['color', 'width', 'height'].map((name) => getComputedStyle(p)[name]),
          p.getAttributeNames(),
        ])
      await expect.poll(seen).toEqual([
        ['classic', 'inline', 'module'],
        ['rgb(0, 128, 0)', '7px', '9px'],
        ['@click', 'x-on:click.prevent', ':class', 'hx-get'],
      ])
      expect(page.failures.filter((failure) => !failure.includes('favicon'))).toEqual([])
    }
  })

  test("a post's files resolve beside it, from its body and from its data, on any page", async () => {
    const cover = "['img', setAttr('src', post.data.cover)]"
    const views = `const posts = await c.collection('posts')
      export default [view({ pages: posts, layout, rules: (post) => [${cover}, ['div', content(post.body)]] }), view({ url: '/', layout, rules: [['li', repeat(posts, (post) => [${cover}])]] })]`
    const project = new Project({
      'layouts/page.html': pageOf('<li><img></li><div></div>'),
      'site/a.view.ts': viewOf(views),
      ...Object.fromEntries(
        ['a', 'b'].flatMap((name) => [
          [
            `data/posts/${name}/index.md`,
            post(name, '![](<p é.png>) [doc](doc.pdf#page=2)\n\n![](gone.png)', 'cover: p é.png\n'),
          ],
          [`data/posts/${name}/p é.png`, name],
          [`data/posts/${name}/doc.pdf`, 'pdf'],
        ]),
      ),
    })
    const built = await project.build({}, BASE)
    const contents = (page) => Array.from(built[page].matchAll(/"\/blog\/(assets[^"#]+)/g), ([, path]) => built[path])
    expect(['index.html', 'posts/b/index.html'].map(contents)).toEqual([
      ['a', 'b'],
      ['b', 'b', 'pdf'],
    ])
    expect(project.log).toContain('data/posts/a/index.md:7  Missing asset gone.png')
  })

  test('nothing outside the root, no dotfile and no draft is published or served', async () => {
    const body =
      '![](../../.env) ![](../../../secret.png) ![](link.png) [x](draft.md) ![](/.hidden/a.png) ![](../../node_modules/kit/a.png)'
    const project = blog({
      '.env': 'SECRET',
      '../secret.png': 'SECRET',
      '.hidden/a.png': 'SECRET',
      'node_modules/kit/a.png': 'kit',
      'data/posts/draft.md': post('SECRET', '', 'draft: true\n'),
      'data/posts/a.md': post('A', body),
    })
    symlinkSync(project.path('../secret.png'), project.path('data/posts/link.png'))
    const contents = Object.values(await project.build())
    expect(contents.join()).not.toContain('SECRET')
    expect(contents).toContain('kit')
    expect(project.log.match(/outside the project or a dotfile/g)).toHaveLength(3)

    const address = await project.serve()
    for (const path of ['.env', '.hidden/a.png', 'data/posts/link.png'])
      expect([path, (await fetch(address + path)).ok]).toEqual([path, false])
    expect(await onePage('<img src="../.env">', { files: { '.env': '' } }).failure()).toContain('a dotfile')
  })
})
