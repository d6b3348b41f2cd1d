import { expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, blogViews, post } from './support/blog.js'
import { CLI, configWith, pageOf, Project } from './support/project.js'

const site = (files, views) => blog({ 'vite.config.ts': configWith(), ...files }, views)

test.each([
  [['--version'], 0, /creasework\/\d+\.\d+\.\d+/],
  [['--help'], 0, /init[^]*check[^]*build[^]*merge/],
  [['build', '--help'], 0, /--shard/],
  [['chek'], 2, /Did you mean `check`/],
  [['check', '--jsno'], 2, /Did you mean `--json`/],
  [['build', '--shard', '3/2'], 2, /i\/n/],
  [['merge'], 2, /missing required args/],
  [['check'], 2, /no Vite config/],
])('creasework %j', async (args, code, message) => {
  expect(await new Project().run(CLI, args)).toMatchObject({ code, output: expect.stringMatching(message) })
})

test('build prints an error once', async () => {
  const { code, output } = await site({ 'site/b.view.ts': 'x(' }).run(CLI, ['build'])
  expect([code, output.match(/site\/b\.view\.ts:1:\d|The build stopped|plugin/g)]).toEqual([
    1,
    ['site/b.view.ts:1:3', 'The build stopped'],
  ])
})

test('check passes a sound site, and writes nothing', async () => {
  const project = site()
  const before = project.files('site')
  const { code, stdout } = await project.run(CLI, ['check'], { CI: 'true' })
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^✓ Checked 3 pages in [\d.]+ s\n$/)])
  expect([project.files('site'), project.files()]).toEqual([before, {}])
})

test('check finds each kind of problem, as JSON and as annotations', async () => {
  const samples =
    '<p>\n  Lorem ipsum dolor.</p>\n<a href="#">More</a><a href="#" role="button">Menu</a><i id="x"></i>\n<i id="x"></i><q>Lorem ipsum</q><footer>'
  const project = site(
    { 'layouts/page.html': BLOG_LAYOUT.replace('<footer>', samples), 'data/posts/a.md': post('A', '[x](/gone/)') },
    "view({ url: '/dead/', layout, rules: [['.nope']] })",
  )
  project.write({
    'site/blog.view.ts':
      project.read('site/blog.view.ts').replaceAll(/(?=\['(?:ul|\.body)', remove)/g, "['q', content(c.keep)], ") +
      'console.log("noise")',
  })
  const { code, stdout } = await project.run(CLI, ['check', '--json'])
  expect(code).toBe(1)
  expect(
    JSON.parse(stdout).problems.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`),
  ).toEqual([
    'error dead-selector site/blog.view.ts:14',
    'warning broken-link data/posts/a.md:4',
    'warning sample layouts/page.html:8',
    'warning sample layouts/page.html:9',
    'warning duplicate-id layouts/page.html:10',
  ])
  const annotated = await project.run(CLI, ['check'], { GITHUB_ACTIONS: 'true' })
  expect(annotated.stdout).toMatch(
    /^::error file=site\/blog\.view\.ts,line=14,col=\d+::`\.nope` matches nothing in layouts\/page\.html%0A/m,
  )
  expect(annotated.stdout).toContain(
    'see dead-selector, broken-link, sample, duplicate-id in node_modules/creasework/docs/problems.md',
  )
})

test('check names the data file from which a rule takes a broken link or a sample link', async () => {
  const { stdout } = await new Project({
    'vite.config.js': configWith(),
    'layouts/page.html': pageOf('<a class="menu" href="#!">A</a>\n<a class="more" href="/a/">B</a>'),
    'data/menu.yaml': "- /gone/\n- '#!'\n",
    'site/a.view.ts': `import { load, repeat, setAttr, view } from 'creasework'
      import layout from '../layouts/page.html'
      const menu = await load('menu.yaml')
      const rules = [['.menu', repeat(menu, (url) => [['a', setAttr('href', url)]])], ['.more', setAttr('href', menu[1])]]
      export default [view({ url: '/a/', layout, rules }),
        view({ url: '/b/', layout, rules })]`,
  }).run(CLI, ['check', '--json'])
  const hint = 'A rule may take it from data/menu.yaml:2:3. Give it a URL there.'
  expect(JSON.parse(stdout).problems).toMatchObject([
    { severity: 'warning', code: 'broken-link', file: 'data/menu.yaml', line: 1 },
    { severity: 'warning', code: 'sample', file: 'layouts/page.html', line: 4, hint },
    { severity: 'note', code: 'sample', file: 'layouts/page.html', line: 5, hint },
  ])
})

test('check reports what stops the views from running', async () => {
  const schema = "{ schema: { '~standard': { validate: () => ({ issues: [{ path: ['title'], message: 'No' }] }) } } }"
  const { code, stdout } = await site({
    'site/blog.view.ts': blogViews().replace("'posts')", `'posts', ${schema})`),
  }).run(CLI, ['check', '--json'])
  expect([code, JSON.parse(stdout).problems.map(({ code, file }) => `${code} ${file}`)]).toEqual([
    1,
    ['schema data/posts/a.md', 'schema data/posts/b.md'],
  ])
})

test('build --profile tells the time by phase and by view', async () => {
  const { stdout } = await site().run(CLI, ['build', '--profile'], { CI: 'true', NO_COLOR: '' })
  expect(stdout).toMatch(
    /Time by phase[^]*views and content +\d+ ms[^]*Time by view[^]*site\/blog\.view\.ts:5 +\d+ ms.* 2 pages/,
  )
  expect(stdout).not.toContain('\x1B')
})
