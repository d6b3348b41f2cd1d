import { afterAll, beforeAll, expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, blogViews, post } from './support/blog.js'
import { launchBrowser } from './support/chromium.js'
import { openTab } from './support/dev-tab.js'
import { CLI, configWith } from './support/project.js'

let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser.close())

const DRAFT = { 'data/posts/a.md': post('A', '[Soon](/posts/b/)'), 'data/posts/b.md': post('B', '', 'draft: true\n') }
const withHead = (tags) => ({ 'layouts/page.html': BLOG_LAYOUT.replace('</head>', `${tags}</head>`) })
const STYLED = withHead('<link rel="stylesheet" href="a.css">')
const openIndex = async (project, config) => openTab(browser, `${await project.serve({}, config)}__creasework/`)
const firstLines = async (page) => (await page.locator('pre').allTextContents()).map((text) => text.split('\n')[0])

test.for([
  ['a link to a draft', DRAFT, '', ['warning broken-link data/posts/a.md:4']],
  [
    'a stylesheet that cannot be minified',
    { ...STYLED, 'layouts/a.css': 'a {}\nh1 { top: 0 }}\n.x {}' },
    '',
    ['error bundle layouts/a.css:2'],
  ],
  [
    'a stylesheet that cannot be parsed',
    { ...STYLED, 'layouts/a.css': 'a { src: url(/) }\nh1 {' },
    '',
    ['error bundle layouts/a.css:2'],
  ],
  [
    'a script that imports nothing',
    { ...withHead('<script type="module" src="a.js"></script>'), 'layouts/a.js': '\nimport "./gone.js"' },
    '',
    ['error bundle layouts/a.js:2'],
  ],
  [
    'chosen severities',
    {
      'layouts/page.html': BLOG_LAYOUT.replace('Sample body', 'Sample').replace(
        'Footer',
        '<p class="tag">One</p><p class="tag">Two</p>',
      ),
      'site/blog.view.ts': blogViews()
        .replace("['ul', remove()]", "['ul, .gone', remove()], ['.tag', content('x')]")
        .replace("['.body', content(post.body)]", "['.body', c.setAttr('id', 'x')]"),
    },
    "{ severities: { 'dead-member': 'error', 'many-matches': 'warning', sample: 'off' } }",
    [
      'error dead-member site/blog.view.ts:10',
      'warning many-matches site/blog.view.ts:10',
      'note sample-twin site/blog.view.ts:8',
    ],
  ],
])('the index lists what check does, for %s', async ([, files, options, expected]) => {
  const project = blog({ ...files, 'vite.config.ts': configWith(options) })
  const { problems } = JSON.parse((await project.run(CLI, ['check', '--json'])).stdout)
  expect(problems.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`)).toEqual(expected)
  // The bundler writes a path from the working folder, which is the project's only for the command.
  const lines = (await firstLines(await openIndex(project))).map((line) => line.replace(/ \.\.\S*\/project\//, ' '))
  expect(lines).toEqual(
    problems.map(
      ({ severity, file, line, column, message }) =>
        `${severity} ${[file, line, column].filter(Boolean).join(':')}  ${message.split('\n')[0]}`,
    ),
  )
})

test.for([
  ['a config file', { 'vite.config.ts': configWith() }],
  ['plugins from a program', {}],
])('with %s, drafts are marked, sources open, and a mended problem goes', async ([, config]) => {
  const project = blog({ ...DRAFT, ...STYLED, 'layouts/a.css': '', ...config })
  const page = await openIndex(project, { base: '/blog/' })
  expect(await page.locator('td:has(mark)').allTextContents()).toEqual(['/posts/b/ draft'])
  expect(await page.getAttribute('pre a:not(.source)', 'href')).toBe('/blog/posts/a/')
  for (const link of await page.locator('pre a.source, tr:has(mark) a.source').all()) await link.click()
  const places = ['data/posts/a.md:4:1', 'site/blog.view.ts:5:1', 'layouts/page.html:1:1', 'data/posts/b.md:1:1']
  await expect.poll(() => page.opened).toEqual(places.map((place) => `/blog/ ${project.path(place)}`))

  project.write({ 'data/posts/b.md': post('B') })
  await page.shows('h2', '0 problems')
  await page.has('mark', 0)
  project.write({ 'layouts/a.css': 'h1 { top: 0 }}\n.x {}' })
  await page.shows('pre.error', 'layouts/a.css:1')
  project.write({ 'layouts/a.css': 'h1 { top: 0 }' })
  await page.shows('h2', '0 problems')
  expect([await page.isSameLoad(), page.failures]).toEqual([true, []])
})

test('a draft that stops the dev server and no build is listed apart', async () => {
  const views = blogViews().replace(
    'export default',
    "if (posts.length > 1) throw new Error('Unready')\nexport default",
  )
  const page = await openIndex(blog({ ...DRAFT, 'data/posts/a.md': post('A'), 'site/blog.view.ts': views }))
  expect(await page.locator('h2').allTextContents()).toEqual(['0 problems', 'In the dev server only', '0 routes'])
  expect(await firstLines(page)).toEqual([expect.stringMatching(/^error site\/blog.view.ts:4:\d+  Unready/)])
})

test('each kind of problem names a page that has it', async () => {
  const views = blogViews()
    .replace("['ul', remove()]", "['ul', post.id !== 'b' && remove()]")
    .replace('content(post.data.title)]', "content(post.id === 'c' ? undefined : post.data.title)]")
  const project = blog({
    'site/blog.view.ts': views,
    'data/posts/c.md': post('C'),
    'data/posts/d.md': post('D', '![](no.png)'),
  })
  const texts = await (await openIndex(project)).locator('pre.warning').allTextContents()
  const pageOf = (words) => /Page: (.*)$/.exec(texts.find((text) => text.includes(words)))?.[1]
  expect(['sample link', 'undefined', 'no.png'].map(pageOf)).toEqual(['/posts/b/', '/posts/c/', '/posts/d/'])
})

test('a view that hangs, or a plugin that writes a file in every build, does not stop the index', async () => {
  const plugin =
    "{ name: 'stamp', apply: 'build', buildStart() { writeFileSync(new URL('./stamp.txt', import.meta.url), String(Math.random())) } }"
  const config = `import { writeFileSync } from 'node:fs'\n${configWith().replace('creasework()', `creasework(), ${plugin}`)}`
  const stamped = await blog({ 'vite.config.ts': config }).serve()
  expect(await (await fetch(`${stamped}__creasework/`)).text()).toContain('0 problems')

  const hang =
    "(await import('node:fs')).writeFileSync(new URL('../node_modules/hangs', import.meta.url), 'yes'); await new Promise(() => setInterval(() => {}, 1000))"
  const views = `${blogViews()}\nif (process.argv[1].includes('check')) { ${hang} }`
  const project = blog({ 'vite.config.ts': configWith(), 'site/blog.view.ts': views })
  const index = fetch(`${await project.serve()}__creasework/`)
  await expect.poll(() => project.read('node_modules/hangs')).toBe('yes')
  project.write({ 'site/blog.view.ts': blogViews() })
  expect(await (await index).text()).toContain('0 problems')
})
