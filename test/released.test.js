// What release d8498a6 promised. These tests pass on that commit, and may be added to but never changed.
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as api from 'creasework'
import creasework from 'creasework/vite'
import { xpath } from 'creasework/xpath'
import { expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, post } from './support/blog.js'
import { CLI, configWith, Project, REPOSITORY } from './support/project.js'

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
