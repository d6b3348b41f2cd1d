import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blog, onePage, post, viewOf } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { pageOf, Project } from './support/project.js'

let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser.close())

const RED = 'rgb(255, 0, 0)'
const pictureOf = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"><!--${' '.repeat(5000)}--></svg>`
const styleOf = (page, selector, name = 'color') =>
  page.$eval(selector, (each, key) => getComputedStyle(each)[key], name)
const virtual = (names, code) => ({
  name: 'virtual',
  resolveId: (id) => (names.includes(id) ? `\0virtual${names.indexOf(id)}` : undefined),
  load: (id) => (id.startsWith('\0virtual') ? code : undefined),
})

describe.each(['build', 'dev'])('in %s, under a base', (mode) => {
  async function open(project, more, path = '') {
    const config = { base: '/b/', ...more }
    if (mode === 'build') await project.build({ strict: 'all' }, config)
    const page = await newPage(browser)
    await page.goto((await project[mode === 'build' ? 'preview' : 'serve']({}, config)) + path)
    return page
  }
  const logOf = async (page) => [await page.evaluate(() => window.log), page.failures]

  test("a view's stylesheets reach its pages and no others, in order, with their images", async () => {
    const project = onePage('<h1>A</h1><p>B</p><i>C</i>', {
      files: {
        'site/page.view.ts': viewOf(`import './first.css'; import { name } from './part.ts'; import './last.scss'
export default view({ url: '/', layout, rules: [['p', c.addClass(name)]] })`),
        'site/other.view.ts': viewOf("export default view({ url: '/other/', layout })"),
        'site/part.ts': "import classes from './a.module.css'\nexport const name = classes.name",
        'site/first.css': 'h1 { color: blue } i { background: url(./a.svg) }',
        'site/a.module.css': '.name { color: red }',
        'site/last.scss': '$red: red; h1 { color: $red }',
        'site/a.svg': pictureOf(1),
      },
    })
    const page = await open(project)
    expect([await styleOf(page, 'h1'), await styleOf(page, 'p'), page.failures]).toEqual([RED, RED, []])
    expect(await styleOf(page, 'i', 'backgroundImage')).toMatch(/\/b\/.*\.svg/)
    expect(await (await fetch(`${page.url()}other/`)).text()).not.toContain('stylesheet')
    if (mode === 'build') expect(Object.keys(project.files()).filter((name) => name.endsWith('.js'))).toEqual([])
  })

  test('a view gets the URL of an asset, of a processed stylesheet and of what a plugin emits', async () => {
    const made = {
      name: 'made',
      resolveId: (id) => (id.startsWith('made:') ? `\0${id}` : undefined),
      configureServer: ({ middlewares }) =>
        void middlewares.use('/b/@made', (_, response) =>
          response.setHeader('content-type', 'image/svg+xml').end(pictureOf(2)),
        ),
      load(id) {
        if (!id.startsWith('\0made:')) return undefined
        if (mode === 'dev') return 'export default "/b/@made"'
        const reference = this.emitFile({ type: 'asset', name: 'made.svg', source: pictureOf(2) })
        const forms = {
          vite: `"__VITE_ASSET__${reference}__"`,
          rollup: `import.meta.ROLLUP_FILE_URL_${reference}`,
          name: `"/b/${this.getFileName(reference)}"`,
        }
        return `export default ${forms[id.slice(6)]}`
      },
    }
    const project = onePage('<h1>A</h1><img>', {
      head: '<link rel="stylesheet">',
      files: {
        'site/page.view.ts': viewOf(`import a from './a.svg?no-inline'; import css from './a.scss?url'
import one from 'made:vite'; import two from 'made:rollup'; import three from 'made:name'
export default view({ url: '/', layout, rules: [['link', setAttr('href', css)], ['img', repeat([a, one, two, three], (src) => [[':scope', setAttr('src', src)]])]] })`),
        'site/a.scss': '$red: red; h1 { color: $red }',
        'site/a.svg': pictureOf(1),
      },
    })
    const page = await open(project, { plugins: [made] })
    expect([
      await page.$$eval('img', (all) => all.map((each) => each.naturalWidth)),
      await styleOf(page, 'h1'),
    ]).toEqual([[1, 2, 2, 2], RED])
  })

  test("a script may be a plugin's or an alias's, and an inline one gets import.meta.env and define", async () => {
    const scripts = ['/@virtual/x.js', 'virtual:y', '@/z.js'].map(
      (src) => `<script type="module" src="${src}"></script>`,
    )
    const inline = ['log.push(import.meta.env.BASE_URL)', 'log.push(__NAME__)', "import 'virtual:w'"].map(
      (code) => `<script type="module">${code}</script>`,
    )
    const project = onePage(['<script>log = []</script>', ...scripts, ...inline].join(''), {
      files: { 'src/z.js': 'log.push("z")' },
    })
    const plugins = [virtual(['/@virtual/x.js', 'virtual:y', 'virtual:w'], 'log.push("v")')]
    const page = await open(project, {
      plugins,
      define: { __NAME__: '"N"' },
      resolve: { alias: { '@': project.path('src') } },
    })
    expect(await logOf(page)).toEqual([['v', 'v', 'z', '/b/', 'N', 'v'], []])
  })

  test('a stylesheet that a <style> imports, or whose name has no ending, is processed with its images', async () => {
    const head = '<style>@import url("css/s.css");</style><link rel="stylesheet" href="css/plain">'
    const css = (name) => `${name} { color: red; background: url(../a.svg) }`
    const files = { 'layouts/css/s.css': css('h1'), 'layouts/css/plain': css('p'), 'layouts/a.svg': pictureOf(1) }
    const page = await open(onePage('<h1>A</h1><p>B</p>', { head, files }))
    expect([await styleOf(page, 'h1'), await styleOf(page, 'p'), page.failures]).toEqual([RED, RED, []])
  })

  test("an import map's names stay its own, and its files are one module however they are named", async () => {
    const imports = {
      lib: './vendor/lib.js',
      'kit/': './kit/',
      open: '/open.js',
      far: 'data:text/javascript,export default "far"',
    }
    const project = onePage(
      `<script type="module" src="main.js"></script><script type="module" src="vendor/lib.js"></script>
       <script type="module">import { name } from 'lib'; log.push(name)</script>`,
      {
        head: `<script>log = []</script><script type="importmap">${JSON.stringify({ imports })}</script>`,
        files: {
          'layouts/main.js':
            "import { name } from 'lib'; import a from 'kit/a.js'; import open from 'open'; import far from 'far'; log.push(name, a, open, far)",
          'layouts/vendor/lib.js': "export { name } from './name.js'; log.push('once')",
          'layouts/vendor/name.js': 'export const name = "lib"',
          'layouts/kit/a.js': 'export { default } from "./b.js"',
          'layouts/kit/b.js': 'export default "kit"',
          'layouts/kit/.secret': 'x',
          'public/open.js': 'export default "open"',
        },
      },
    )
    expect(await logOf(await open(project))).toEqual([['once', 'lib', 'kit', 'open', 'far', 'lib'], []])
    expect(Object.keys(project.files()).join()).not.toContain('secret')
  })

  test('a preloaded file has the URL that the stylesheet gives it', async () => {
    const head = '<link rel="preload" as="image" href="a.png"><link rel="stylesheet" href="a.css">'
    const page = await open(
      onePage('<p>A</p>', { head, files: { 'layouts/a.css': 'p { background: url(a.png) }', 'layouts/a.png': 'png' } }),
    )
    const preloaded = await page.$eval('link', ({ href }) => href)
    expect([await styleOf(page, 'p', 'backgroundImage'), page.failures]).toEqual([`url("${preloaded}")`, []])
  })

  test("a manifest's icons and pages lead somewhere", async () => {
    const manifest = {
      start_url: 'page.html?from=app',
      scope: './',
      icons: [{ src: 'icons/a.svg' }, { src: '/open.svg' }],
      shortcuts: [{ url: '/' }],
    }
    const files = {
      'layouts/app.webmanifest': JSON.stringify(manifest),
      'layouts/icons/a.svg': 'a',
      'public/open.svg': 'open',
    }
    const page = await open(
      onePage('<link rel="icon" href="icons/a.svg">', { head: '<link rel="manifest" href="app.webmanifest">', files }),
    )
    const [address, icon] = await page.$$eval('link', (all) => all.map(({ href }) => href))
    const { start_url, scope, icons, shortcuts } = await (await fetch(address)).json()
    const urls = [start_url, scope, shortcuts[0].url, ...icons.map(({ src }) => src)].map(
      (url) => new URL(url, address).href,
    )
    expect(urls).toEqual([`${page.url()}?from=app`, page.url(), page.url(), icon, `${page.url()}open.svg`])
  })

  test('additionalAssetSources hold in mock-ups and entries, and vite-ignore leaves a tag alone', async () => {
    const tags =
      '<img data-src="a.svg" data-set="a.svg 2x"><img data-src="a.svg" class="not"><link vite-ignore rel="x" href="/gone.css">'
    const project = blog({ 'data/posts/a.md': post('A', tags), 'data/posts/a.svg': pictureOf(1) })
    const img = {
      srcAttributes: ['data-src'],
      srcsetAttributes: ['data-set'],
      filter: ({ attributes }) => !attributes.class,
    }
    const page = await open(project, { html: { additionalAssetSources: { img } } }, 'posts/a/')
    expect((await page.innerHTML('.body')).replaceAll(/\/a-\w+/g, '/a')).toContain(
      '<img data-src="/b/assets/a.svg" data-set="/b/assets/a.svg 2x"><img data-src="a.svg" class="not"><link rel="x" href="/gone.css">',
    )
  })
})

test("a view's missing stylesheet is an error at its import", async () => {
  const project = onePage('', {
    files: { 'site/page.view.ts': viewOf("import './gone.css'\nexport default view({ url: '/', layout })") },
  })
  expect(await project.failure()).toMatch(/page\.view\.ts:3:\d+ {2}Cannot find the module .*gone\.css/)
})

test("Vite's resolver does not lead a mock-up's URL out of the project, or to a dotfile", async () => {
  const project = onePage('', {
    files: { '../out.css': 'a{content:"secret"}', 'layouts/.in.css': 'a{content:"secret"}' },
  })
  for (const href of [
    project.path('../out.css'),
    `/@fs${project.path('../out.css')}`,
    '../../out.css',
    '.in.css',
    'vite/../../../out.css',
  ]) {
    project.write({ 'layouts/page.html': `<link rel="stylesheet" href="${href}">` })
    expect([href, JSON.stringify(await project.build().catch(() => ''))]).toEqual([
      href,
      expect.not.stringContaining('secret'),
    ])
  }
})

describe('scripts that share a chunk', () => {
  const files = {
    'layouts/a.js': 'import "./c.js"; console.log(1)',
    'layouts/b.js': 'import "./c.js"; console.log(2)',
    'layouts/c.js': 'console.log(3)',
  }
  const linksWith = async (modulePreload) => {
    const project = onePage('<script type="module" src="a.js"></script><script type="module" src="b.js"></script>', {
      files,
    })
    return (await project.build({}, { build: { modulePreload } }))['index.html'].match(
      /(?<=modulepreload" href=")\/\w+\/\w/g,
    )
  }
  test('preload it', async () => expect(new Set(await linksWith(undefined))).toEqual(new Set(['/assets/c'])))
  test('unless modulePreload says otherwise', async () =>
    expect([await linksWith(false), await linksWith({ resolveDependencies: () => [] })]).toEqual([null, null]))
})

test.each([undefined, 'files/[hash:12]-[name].[ext]', 'files/[name][extname]'])(
  'a file has one URL in a tag, a stylesheet and a script (assetFileNames: %s)',
  async (assetFileNames) => {
    const project = onePage('<img src="a.svg"><script type="module" src="a.js"></script>', {
      head: '<link rel="preload" as="font" href="small.woff2"><link rel="stylesheet" href="a.css">',
      files: {
        'layouts/a.css': '@font-face { src: url(small.woff2) } a { background: url(a.svg) }',
        'layouts/a.js': 'import a from "./a.svg"; console.log(a)',
        'layouts/small.woff2': 'font',
        'layouts/a.svg': pictureOf(1),
      },
    })
    const files = await project.build({}, { build: { rolldownOptions: { output: { assetFileNames } } } })
    const named = Object.values(files)
      .join()
      .match(/\/[\w/-]+\.(?:svg|woff2)/g)
    const published = Object.keys(files).filter((name) => /svg|woff2/.test(name))
    expect([named.length, [...new Set(named)].sort()]).toEqual([5, published.map((name) => `/${name}`)])
    expect(published).toHaveLength(2)
  },
)

test('renderBuiltUrl gives the URLs of files for each page, and not those of pages', async () => {
  const project = blog({
    'data/posts/a.md': post(
      'A',
      '[b](b.md) <img src="/open.png" srcset="a.png 1x, a.png 2x" style="background:url(a.png)">',
    ),
    'data/posts/a.png': 'a',
    'public/open.png': 'open',
  })
  const renderBuiltUrl = (name, { type, hostId, hostType }) =>
    type === 'public' ? { relative: true } : `https://cdn.example/${name}?${hostType}=${hostId}`
  const page = (await project.build({ strict: true }, { base: '/b/', experimental: { renderBuiltUrl } }))[
    'posts/a/index.html'
  ]
  expect(page.replaceAll(/https:\/\/cdn\.example\/assets\/a-\w+\.png\?html=posts\/a\/index\.html/g, 'CDN')).toContain(
    '<a href="/b/posts/b/">b</a> <img src="../../open.png" srcset="CDN 1x, CDN 2x" style="background:url(CDN)">',
  )
})

test('a script that only an entry names is built with rolldownOptions', async () => {
  const project = blog({
    'data/posts/a.md': post('A', '<script type="module" src="late.js"></script>'),
    'data/posts/late.js': 'import far from "far"; console.log(far)',
  })
  const files = await project.build(
    {},
    { build: { rolldownOptions: { external: ['far'], output: { chunkFileNames: 'js/[name].js' } } } },
  )
  expect([files['js/late.js'], files['posts/a/index.html']]).toEqual([
    expect.stringMatching(/from ?.far./),
    expect.stringContaining('"/js/late.js"'),
  ])
})

test('chunkImportMap puts its map in the pages', async () => {
  const project = onePage('<script type="module" src="a.js"></script>', {
    files: {
      'layouts/a.js': 'import("./b.js").then((b) => (document.title = b.default))',
      'layouts/b.js': 'export default "Loaded"',
    },
  })
  await project.build({}, { build: { chunkImportMap: true } })
  const page = await newPage(browser)
  await page.goto(await project.preview())
  await expect.poll(() => page.title()).toBe('Loaded')
})

test('views that need nothing of Vite give what they give through it: modules run once, and lines are named', async () => {
  const project = new Project({
    'layouts/page.html': pageOf('<h1></h1>'),
    'site/count.ts':
      'export enum Step { one = 1 }\nlet count: number = 0\nexport const next = () => (count += Step.one)',
    'site/again.mjs': "export { next } from './count'",
    'site/a.view.ts': `import { content, view, type View } from 'creasework'
      import { basename } from 'node:path'
      import layout from '../layouts/page.html'
      import { next } from './count.js'
      import { next as again } from './again.mjs'
      const page: View = view({ url: '/', layout, rules: [['h1', content(basename('a/b') + next() + again())]] })
      export default page`,
  })
  const throughVite = { plugins: [{ name: 'idle', transform: () => undefined }] }
  const built = await project.build()
  expect(built['index.html']).toContain('<h1>b12</h1>')
  expect(await project.build({}, throughVite)).toEqual(built)

  project.write({ 'site/count.ts': "type Unused = 1\n\nexport function next(): never {\n  throw new Error('No')\n}" })
  const failure = await project.failure()
  expect(failure).toContain('site/count.ts:4:9')
  expect(await project.failure({}, throughVite)).toBe(failure)
})
