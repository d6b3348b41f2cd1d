// What releases d8498a6 and 0ed81de promised. Their tests pass on those commits, and may be added to but never changed.
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as api from 'creasework'
import creasework from 'creasework/vite'
import { xpath } from 'creasework/xpath'
import { load } from 'js-yaml'
import { describe, expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, post } from './support/blog.js'
import { outputOf, postNumber, sourcesOf } from './support/old-blog.js'
import { CLI, configWith, pageOf, Project, REPOSITORY } from './support/project.js'
import { select, within } from './support/theme-site.js'

const FIXTURES = join(REPOSITORY, 'test/released')
const FUNCTIONS = `
  CreaseworkError absoluteUrl addClass after append assetUrl at attr before chain collection content each element
  extract feed fetchHtml filter foldLeft foldRight forEach forEachPair formatDate getAttr h html load localize optional
  paginate parseHtml parseXml pipe prepend readLayout redirects remove removeAttr removeClass rename repeat replace
  replaceText responsiveImage setAttr setLanguage slugify taxonomy template text textOf toHtml toXml transform unwrap
  update view when within wrap`.match(/\w+/g)
const BROKEN = { 'data/posts/a.md': post('A', '[x](/gone/)') }
const site = (files, options) => blog({ 'vite.config.ts': configWith(options), ...files })

test('the exports and the entry points stay', () => {
  expect(FUNCTIONS.filter((name) => typeof api[name] !== 'function')).toEqual([])
  expect([typeof api.keep, typeof creasework, typeof xpath]).toEqual(['symbol', 'function', 'function'])
  const { exports, bin } = JSON.parse(readFileSync(join(REPOSITORY, 'package.json')))
  expect([...Object.keys(exports), ...Object.keys(bin)]).toEqual(
    expect.arrayContaining(['.', './vite', './xpath', './client', './package.json', 'creasework']),
  )
})

test('a program that names every type passes the type checker', async () => {
  const compilerOptions = { strict: true, noEmit: true, target: 'es2023', module: 'preserve', skipLibCheck: true }
  const project = new Project(
    {
      'program.ts': readFileSync(join(FIXTURES, 'program.ts')),
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: ['creasework/client'] } }),
    },
    ['zod', '@types/hast'],
  )
  const check = async () => (await project.run(join(REPOSITORY, 'node_modules/typescript/bin/tsc'))).output
  expect(await check()).toBe('')
  project.write({ 'program.ts': project.read('program.ts').replace('depth: number', 'depth: string') })
  expect(await check()).toContain('program.ts')
})

test.each([
  [{ views: 'more' }, 'other/index.html', 'other'],
  [{ views: ['more/*.view.ts'] }, 'other/index.html', 'other'],
  [{ data: 'words' }, 'posts/z/index.html', '<h1>Z</h1>'],
  [{ origin: 'https://example.com' }, 'sitemap.xml', '<loc>https://example.com/posts/a/</loc>'],
  [{ highlight: true }, 'posts/b/index.html', 'github-light-default github-dark-default'],
  [{ highlight: { light: 'min-light', dark: 'min-dark' } }, 'posts/b/index.html', 'min-light min-dark'],
  [{ search: true }, 'pagefind/pagefind-entry.json', '"page_count":3'],
  [{ markdown: { smartPunctuation: true } }, 'posts/b/index.html', '“b”'],
  [{ markdown: { gfm: false } }, 'posts/b/index.html', ' www.example.com'],
  [{ rules: [['footer', api.content('Mine')]] }, 'index.html', '<footer>Mine'],
  [{ rules: ({ url }) => [['footer', api.content(url)]] }, 'posts/a/index.html', '<footer>/posts/a/'],
  [{ rehype: [() => () => api.h(null, 'plugged')] }, 'index.html', 'plugged'],
  [{ workers: 1, strict: true, links: 'error', images: { widths: [9] } }, 'posts/a/index.html', '<h1>A</h1>'],
])('the options %j keep their meaning', async (options, path, text) => {
  const project = blog({
    'data/posts/b.md': post('B', '"b" www.example.com\n\n```js\nb()\n```'),
    'words/posts/z.md': post('Z'),
    'more/a.view.ts':
      "import { view } from 'creasework'\nexport default view({ url: '/other/', render: () => 'other' })",
  })
  expect((await project.build(options))[path]).toContain(text)
})

test.each([
  ['{}', 0, true],
  ['{ strict: true }', 1, true],
  ["{ links: 'error' }", 1, true],
  ['{ links: false, strict: true }', 0, false],
])('with %s, a broken link makes a build exit with %i', async (options, code, isReported) => {
  const result = await site(BROKEN, options).run(CLI, ['build'])
  expect([result.code, result.output.includes('Broken link /gone/')]).toEqual([code, isReported])
})

test('the flags of build keep their meaning', async () => {
  const project = site({
    'layouts/page.html': BLOG_LAYOUT.replace('Footer', '<a href="/">Footer</a>'),
    'own.config.js': `import creasework from 'creasework/vite'
      export default ({ mode }) => ({ plugins: [creasework({ origin: 'https://' + mode + '.example' })] })`,
  })
  const flags = ['--config', 'own.config.js', '--mode', 'trial', '--base', '/sub/', '--workers', '1', '--profile']
  for (const out of ['--out', '--outDir']) {
    const { code, stdout } = await project.run(CLI, ['build', '.', ...flags, out, out.slice(2)])
    expect([code, stdout]).toEqual([0, expect.stringContaining('Time by phase')])
    expect(project.read(`${out.slice(2)}/sitemap.xml`)).toContain('https://trial.example/sub/posts/a/')
  }
  expect((await project.run(CLI, ['build', '--shard', '1/1'])).code).toBe(0)
  expect(JSON.parse(project.read('dist/creasework-shard.json'))).toMatchObject({ index: 1, count: 1 })
  expect((await project.run(CLI, ['check', '.', '--config', 'own.config.js', '--mode', 'trial'])).code).toBe(0)
})

test.each([['chek'], ['check', '--nope'], ['build', '--shard', '0/1'], ['build', '--workers', 'x'], ['merge']])(
  'a command that is typed wrongly exits with 2: %s %s',
  async (...args) => expect((await site().run(CLI, args)).code).toBe(2),
)

test('check keeps its exit codes, its JSON and its annotations', async () => {
  const sound = await site().run(CLI, ['check', '--json'])
  expect([sound.code, JSON.parse(sound.stdout)]).toMatchObject([0, { pages: 3, problems: [] }])

  const project = blog(
    { ...BROKEN, 'vite.config.ts': configWith() },
    "view({ url: '/dead/', layout, rules: [['.bdy']] })",
  )
  const { code, stdout } = await project.run(CLI, ['check', '--json'])
  const [message, hint] = [expect.stringContaining('matches nothing'), expect.stringContaining('Did you mean `.body`')]
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      pages: 4,
      problems: [
        { severity: 'error', code: 'dead-selector', file: 'site/blog.view.ts', line: 14, column: 42, message, hint },
        { severity: 'warning', code: 'broken-link', file: 'data/posts/a.md', line: 4 },
      ],
    },
  ])
  expect((await project.run(CLI, ['check', '--github'])).stdout).toMatch(/^::warning file=data\/posts\/a\.md,line=4/m)
  expect((await site(BROKEN).run(CLI, ['check'])).code).toBe(1)
})

test('init keeps its flag', async () => {
  const project = new Project({ 'theme/About Us.html': BLOG_LAYOUT })
  expect((await project.run(CLI, ['init', 'plain'])).code).toBe(0)
  expect((await project.run(CLI, ['init', 'themed', '--from', 'theme'])).code).toBe(0)
  expect(existsSync(project.path('plain/vite.config.ts'))).toBe(true)
  expect(project.read('themed/site/about-us.view.ts')).toContain("'/about-us/'")
})

test('shards of format 1 merge, whole', async () => {
  const project = new Project()
  cpSync(join(FIXTURES, 'shards'), project.path('shards'), { recursive: true })
  const { code, stderr } = await project.run(CLI, ['merge', 'shards/1', 'shards/2', '--out', 'whole'])
  expect([code, stderr.match(/data\/posts\/\S+ +Broken link [^:]*/g)]).toEqual([
    0,
    ['data/posts/crane.md:3  Broken link /posts/dove/#tail', 'data/posts/crane.md:3  Broken link /boat/'],
  ])
  const stored = { ...project.files('shards/1'), ...project.files('shards/2') }
  delete stored['creasework-shard.json']
  expect(Object.keys(stored)).toHaveLength(6)
  expect(project.files('whole')).toMatchObject({ ...stored, 'pagefind/pagefind-entry.json': expect.any(String) })
  expect(existsSync(project.path('whole/creasework-shard.json'))).toBe(false)
})

describe('release 0ed81de', () => {
  const typeCheck = async (project) => (await project.run(join(REPOSITORY, 'node_modules/typescript/bin/tsc'))).output
  /** The page that a view makes of some code, which has the API as `c`. */
  const rendered = async (code, files) => {
    const view = `import * as c from 'creasework'\nconst made = ${code}\nexport default c.view({ url: '/made.txt', render: () => made })`
    return (await new Project({ 'site/a.view.ts': view, ...files }).build())['made.txt']
  }

  test('a program that names its new types passes the type checker', async () => {
    const compilerOptions = { strict: true, noEmit: true, target: 'es2023', module: 'preserve', skipLibCheck: true }
    const program = readFileSync(join(FIXTURES, 'program-0ed81de.ts'), 'utf8')
    const project = new Project({ 'program.ts': program, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
    expect(await typeCheck(project)).toBe('')
    project.write({ 'program.ts': program.replace('hasPage: boolean', 'hasPage: string') })
    expect(await typeCheck(project)).toContain('program.ts')
  })

  test.each([
    ["c.toHtml(await c.markdown('*a* <b>b</b>', { inline: true, html: true }))", '<em>a</em> <b>b</b>'],
    ['c.nestHeadings([{ depth: 2 }, { depth: 3 }])[0].children.map(({ depth }) => depth).join()', '3'],
    ["c.navigation(await c.collection('docs')).next('/docs/a/').title", 'B'],
    ["c.navigation(await c.collection('docs')).trail('/docs/b/').at(-1).url", '/docs/b/'],
    ['c.paginate([1, 2], { size: 1, pageUrl: (number) => `/p${number}/` })[1].url', '/p2/'],
    [
      "c.toHtml((await c.collection('docs', { components: { key: (use) => c.h('kbd', use.children) } }))[0].body)",
      '<kbd>K</kbd>',
    ],
    ["c.toHtml((await c.collection('docs', { rules: [['p', c.addClass('x')]] }))[0].body)", '<p class="x">'],
    ["(await c.collection('docs', { timeZone: 'Asia/Tokyo' }))[0].date.toISOString()", '2020-01-01T03:00:00.000Z'],
  ])('%s keeps its meaning', async (code, text) => {
    const files = {
      'data/docs/a.md': post('A', 'Press :key[K].', 'date: 2020-01-01 12:00\n'),
      'data/docs/b.md': post('B', 'Text.', 'date: 2019-01-01\n'),
    }
    expect(await rendered(code, files)).toContain(text)
  })

  test.each([
    ['hugo', { 'hugo.toml': '', 'content/notes/a.md': post('A') }, '/notes/a/'],
    ['jekyll', { '_config.yml': '', '_posts/2020-01-02-a.md': post('A') }, '/2020/01/02/a.html'],
    ['zola', { 'config.toml': 'base_url = "/"', 'content/2020-01-02-a.md': '+++\ntitle = "A"\n+++\n' }, '/a/'],
    ['eleventy', { 'eleventy.config.js': 'export default () => {}', 'notes/a.md': post('A') }, '/notes/a/'],
    ['vitepress', { '.vitepress/config.js': 'export default {}', 'notes/a.md': post('A') }, '/notes/a.html'],
    ['mkdocs', { 'mkdocs.yml': 'site_name: A', 'docs/notes/a.md': post('A') }, '/notes/a/'],
  ])('the dialect %s keeps its URLs', async (dialect, files, url) => {
    const code = `(await c.collection('../old', { dialect: '${dialect}' })).map(({ url }) => url).join()`
    expect(await rendered(code, within('old', files))).toBe(url)
  })

  test.each([
    [{ markdown: { callouts: true } }, '<aside class="callout" data-kind="tip">'],
    [{ remark: [() => (tree) => void tree.children.push({ type: 'thematicBreak' })] }, '<hr>'],
    [{ origin: 'https://example.com', rules: [['head', api.setMeta({ description: 'D' })]] }, 'content="D"'],
  ])('the options %j keep their meaning', async (options, text) => {
    const files = await blog({ 'data/posts/b.md': post('B', '> [!TIP]\n> Dry it.') }).build(options)
    expect(files['posts/b/index.html']).toContain(text)
  })

  test("a note fails a build only with `strict: 'all'`", async () => {
    const project = blog({ 'data/posts/a.md': post('A', '{{< box >}}') })
    expect(await project.build({ strict: true })).toHaveProperty(['posts/a/index.html'])
    expect(await project.failure({ strict: 'all' })).toContain('strict')
  })

  test('compare keeps its exit codes and its JSON', async () => {
    const project = new Project({
      'old/index.html': pageOf('<h1 id="top">Ash</h1>'),
      'old/gone.html': pageOf('Gone'),
      'new/index.html': pageOf('<h1>Elm</h1>'),
    })
    const { code, stdout } = await project.run(CLI, ['compare', 'old', 'new', '--json'])
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        gone: ['/gone.html'],
        changed: [{ url: '/', old: expect.stringContaining('Ash'), new: expect.stringContaining('Elm') }],
        anchors: [{ url: '/', ids: ['top'] }],
        unchecked: [],
        compared: { urls: 2, pages: 1, anchors: 1 },
      },
    ])
    expect((await project.run(CLI, ['compare', 'old', 'old'])).code).toBe(0)
  })

  test.for([
    ['--starter blog', 'about/index.html'],
    ['--starter docs --content ../notes', 'ash/index.html'],
    ['--content ../notes', 'posts/ash/index.html'],
    ['--from ../out --content ../old', 'notes/birch/index.html'],
  ])('init %s keeps its meaning', async ([flags, page]) => {
    const posts = [0, 1, 2, 3].map(postNumber)
    const files = { ...within('../out', outputOf(posts)), ...within('../old', sourcesOf(posts)) }
    const project = new Project({ ...files, '../notes/ash.md': post('Ash') }, ['shiki', 'pagefind'])
    expect(await project.run(CLI, ['init', ...flags.split(' ')])).toMatchObject({ code: 0 })
    expect(await project.run(CLI, ['build'])).toMatchObject({ code: 0 })
    expect(project.files()).toHaveProperty([page])
  })

  test('the dev server lists its routes at /__creasework/', async () => {
    const address = await blog().serve()
    expect(await (await fetch(`${address}__creasework/`)).text()).toContain('/posts/a/')
    expect(await (await fetch(`${address}posts/a/`)).text()).toContain('<h1>A</h1>')
  })

  test.for(['blog', 'given-blog', 'docs', 'theme', 'theme-blog', 'old-site'])(
    'the site "%s" that its init wrote builds the same routes, with no warning, and type-checks',
    async (name) => {
      const { files, routes } = load(readFileSync(join(FIXTURES, `sites/${name}.yaml`), 'utf8'))
      const project = new Project(files, ['shiki', 'pagefind'])
      const built = await project.build()
      expect(project.log).not.toMatch(/warning/)
      const wordsOf = (html) => api.textOf(select(html, 'main')).replace(/\s+/g, ' ').trim()
      const made = Object.entries(built).map(([path, text]) => [path, path.endsWith('.html') ? wordsOf(text) : null])
      expect(Object.fromEntries(made)).toMatchObject(routes)
      expect(await typeCheck(project)).toBe('')
    },
  )
})
