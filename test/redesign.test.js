import { cpSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CLI, configWith, pageOf, Project } from './support/project.js'
import { checked, committed, edit, git } from './support/redesign.js'

const HEADER =
  '<header class="navbar"><a class="navbar-brand" href="index.html">Name</a><nav><a href="index.html">Home</a></nav></header>'
const card = (title) => `<li class="card"><h3 class="card-title">${title}</h3><p>All about ${title}.</p></li>`
const COURSE = pageOf(`${HEADER}
<ol><li>Courses</li><li class="crumb">Photography</li></ol>
<section class="intro"><h2 class="post-title">Photography</h2>
<p class="post-subtitle">Light and shade</p>
<a class="btn" href="index.html">Apply</a></section>
<ul class="related">${card('Drawing')}
${card('Weaving')}</ul>
<aside class="newsletter"><h4>Hear from us</h4><p>Once a month.</p></aside>`)
const VIEW = `import { content, optional, remove, repeat, setAttr, shared, view } from 'creasework'
import home from '../layouts/index.html'
import layout from '../layouts/course.html'
const frame = () => [shared(home, '.navbar', [['.navbar-brand', content('Kiln')]])]
const pages = ['Clay', 'Glass'].map((title) => ({ url: \`/\${title}/\`, title }))
export default [view({ url: '/', layout: home, rules: frame }), view({ pages, layout, rules: ({ title, url }) => [
  ...frame(),
  ['.post-title,  .crumb', content(title)], // Ünïcode 🏺
  [".post-subtitle", content(\`On \${title}\`)],
  ['.btn', setAttr('href', url)],
  ['.related > .card', repeat(pages, (other) => [
    [\`.card-title\`, content(other.title)],
    ['p', content('More')],
  ])],
  [optional('.newsletter'), remove()],
] })]`
const [PAGE, HOME, RULES] = ['layouts/course.html', 'layouts/index.html', 'site/all.view.ts']
const site = (files) =>
  new Project({ 'vite.config.ts': configWith(), [HOME]: pageOf(HEADER), [PAGE]: COURSE, [RULES]: VIEW, ...files })
const redesigned = (...pairs) => edit(committed(site()), PAGE, ...pairs)
const since = (project, ...flags) => checked(project, '--since', 'HEAD', ...flags)
const errorsOf = ({ problems }) => problems.filter(({ severity }) => severity === 'error')
const wordsOf = (files) => Object.values(files).map((html) => html.replace(/<[^>]*>/g, ''))
const PARENTS =
  '<section class="voices"><h2 class="post-title">What parents say</h2><a class="btn" href="/">All</a></section>'

describe('check --since', () => {
  test.each([
    [
      'a renamed member',
      [['"crumb"', '"here"']],
      'lost-match',
      8,
      /lost {2}layouts\/course.html:5 .*"here".*html:5 at HEAD/,
    ],
    ['a renamed optional element', [['"newsletter"', '"signup"']], 'lost-match', 15, /course.html:11 .*signup/],
    [
      'a new link',
      [['<ul', '<a class="btn" href="/">New</a>\n<ul']],
      'new-match',
      10,
      /new +.*html:9 [^]*html:8 at HEAD/,
    ],
    [
      'a class that moved',
      [
        ['class="btn" ', ''],
        ['<ol>', '<ol><a class="btn">B</a>'],
      ],
      'other-match',
      10,
      /lost[^]*new/,
    ],
    [
      'a new wrapper',
      [
        ['<li class="card">', '<div><li class="card">'],
        ['</p></li>', '</p></li></div>'],
      ],
      'lost-match',
      11,
      /Drawing/,
    ],
    ['a rule inside a repeat', [['</h3><p>', '</h3><p>New</p><p>']], 'new-match', 13, /"New"/],
    [
      'an unwrapped element',
      [
        ['<aside class="newsletter">', ''],
        ['</aside>', ''],
      ],
      'lost-match',
      15,
      /what it held is still/,
    ],
    ['a second list', [['<aside', `<ul class="related">${card('Other')}</ul><aside`]], 'new-match', 11, /Other/],
    [
      'what has left a removed element',
      [['<p>Once a month.</p></aside>', '</aside><p>Once a month.</p>']],
      'lost-match',
      15,
      /was inside/,
    ],
  ])('reports %s, at the rule', async (_, pairs, code, line, words) => {
    const result = await since(redesigned(...pairs))
    expect(errorsOf(result)).toMatchObject([{ code, file: RULES, line, message: expect.stringMatching(words) }])
    expect(result.code).toBe(1)
  })

  test.each([
    ['nothing', [['Apply', 'Apply']]],
    [
      'other samples',
      [
        ['Photography', 'Pottery'],
        ['Drawing', 'Etching'],
        ['Light and shade', 'Mud'],
      ],
    ],
    ['more samples', [['<ul class="related">', `<ul class="related">${card('A')}${card('B')}`]]],
    ['fewer samples', [[card('Drawing'), '']]],
    [
      'a wrapper, a tag and a class',
      [
        ['<section', '<div><article'],
        ['</section>', '</article></div>'],
        ['"intro"', '"lead"'],
      ],
    ],
    ['a dropped optional element', [[COURSE.match(/<aside.*/)[0], '']]],
  ])('passes %s', async (_, pairs) => {
    expect(await since(redesigned(...pairs))).toMatchObject({ code: 0, problems: [] })
  })

  test('passes a rule that was edited since, and a new match of every', async () => {
    const project = redesigned(['<ul', '<a class="btn" href="index.html"></a><ul'])
    edit(project, RULES, ["['.btn'", "[every('.btn')"], ['{ content,', '{ content, every,'])
    expect((await since(project)).problems).toEqual([])
    git(project.root, 'commit', '-am', 'Mean all')
    expect((await since(edit(project, PAGE, ['<ol>', '<a class="btn" href="/"></a><ol>']))).problems).toEqual([])
  })

  test('takes neither a new layout of its code nor an edit inside it for an edit of a rule', async () => {
    const project = redesigned(['<aside', `<ul class="related">${card('Other')}</ul><aside`])
    edit(project, RULES, ["['.related > .card', repeat", '[\n".related > .card",\n  repeat'], ["'More'", "'Less'"])
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'new-match' }])
  })

  test('still compares the members of a list that were not edited', async () => {
    const project = redesigned(['"crumb"', '"here"'], ['<ul', '<h2 class="post-title">What parents say</h2><ul'])
    const { fixed, problems } = await since(project, '--fix')
    expect(fixed).toMatchObject([{ to: '.post-title,  .here' }])
    const hint = expect.stringMatching(/^`.intro \S+, {2}.here` matches just what it did/)
    expect(errorsOf({ problems })).toMatchObject([{ code: 'new-match', line: 8, hint }])
  })

  test('still compares a rule whose module was renamed', async () => {
    const project = redesigned(['"newsletter"', '"signup"']).write({
      'site/new/other.view.ts': VIEW.replaceAll('../', '../../'),
    })
    rmSync(project.path(RULES))
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'lost-match', file: 'site/new/other.view.ts' }])
  })

  test('names a mock-up that it cannot compare', async () => {
    const project = edit(committed(site()).write({ 'layouts/one.html': COURSE }), RULES, ['course.html', 'one.html'])
    expect(await since(project)).toMatchObject({
      code: 0,
      problems: [{ code: 'new-mock-up', file: 'layouts/one.html' }],
    })
  })

  test('reports a rule once, whatever mock-ups it serves', async () => {
    const project = edit(redesigned(['"navbar"', '"top"']), HOME, ['"navbar"', '"top"'])
    const message = expect.stringMatching(/index.html:4[^]*course.html:4/)
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'lost-match', message }])
  })

  test('knows a removed field again though its markup is all new', async () => {
    const form = (field) => pageOf(`<form>${field('name')}${field('phone')}</form>`)
    const view = `import { optional, remove, view } from 'creasework'
import layout from '../layouts/course.html'
export default view({ url: '/', layout, rules: [[optional('.group:has(#phone)'), remove()]] })`
    const old = (id) =>
      `<div class="group"><div class="inner"><label>Your ${id}</label><input id="${id}"><p class="help"></p></div></div>`
    const next = (id) =>
      `<div class="floating"><input id="${id}"><label>Your ${id}</label><div class="bad">Required.</div></div>`
    const project = committed(site({ [RULES]: view, [PAGE]: form(old) })).write({ [PAGE]: form(next) })
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'lost-match' }])
  })

  test('knows a heading again at another level, with other words', async () => {
    const project = committed(site({ [RULES]: VIEW.replace("optional('.newsletter')", "optional('h4')") }))
    edit(project, PAGE, ['<h4>Hear from us</h4>', '<h5>Sign up</h5>'])
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'lost-match', line: 15 }])
  })

  test('knows that an element was unwrapped, though its words have changed too', async () => {
    const project = committed(site({ [RULES]: VIEW.replace("optional('.newsletter')", "optional('h4')") }))
    edit(project, PAGE, ['<h4>Hear from us</h4>', 'Sign up'])
    expect(errorsOf(await since(project))).toMatchObject([{ code: 'lost-match', line: 15 }])
  })

  test('lets markCurrent take a new link, and reports a renamed mark', async () => {
    const view = VIEW.replace("content('Kiln')]", "content('Kiln')], ['nav a', markCurrent('/', 'on')]").replace(
      '{ content,',
      '{ content, markCurrent,',
    )
    const project = committed(site({ [RULES]: view, [HOME]: pageOf(HEADER.replace('<nav><a', '<nav><a class="on"')) }))
    expect(errorsOf(await since(edit(project, HOME, ['</nav>', '<a href="/Clay/">Clay</a></nav>'])))).toEqual([])
    expect(errorsOf(await since(edit(project, HOME, ['"on"', '"is-here"'])))).toMatchObject([
      { code: 'lost-match', hint: "Did you mean 'is-here'?" },
    ])
  })

  test('fails on a dead selector, though its fault is switched off', async () => {
    const project = committed(site({ 'vite.config.ts': configWith("{ severities: { 'lost-match': 'off' } }") }))
    expect(errorsOf(await since(edit(project, PAGE, ['post-subtitle', 'lede'])))).toMatchObject([
      { code: 'dead-selector' },
    ])
  })

  test('notes new text that no rule fills', async () => {
    const project = redesigned(['<ul', '<p>\nOpen day</p><ul'], ['Courses', 'Classes'], ['Once a month', 'Weekly'])
    const notes = [5, 10].map((line) => ({ severity: 'note', code: 'new-text', file: PAGE, line }))
    expect(await since(project)).toMatchObject({ code: 0, problems: notes })
  })

  test("reports an edit to a page's own copy of a shared part, unless the part has it too", async () => {
    const link = ['</nav>', '<a href="index.html">Shop</a></nav>']
    const project = redesigned(link)
    const message = expect.stringMatching(/"Shop" was added, and pages show layouts\/index.html:4/)
    expect((await since(project)).problems).toMatchObject([
      { severity: 'error', code: 'edited-copy', file: PAGE, message },
    ])
    expect(errorsOf(await since(edit(project, HOME, link)))).toEqual([])
    expect((await since(redesigned(['<nav><a', '<nav><a class="active"']))).problems).toEqual([])
  })

  test("judges the site's own rules, which may match nothing", async () => {
    const options = "{ rules: [['ol li', (items) => items]] }"
    const project = edit(committed(site({ 'vite.config.ts': configWith(options) })), PAGE, ['ol>', 'ul>'])
    expect((await since(project, '--fix')).fixed).toMatchObject([{ file: 'vite.config.ts', to: 'ul li' }])
  })

  test.each(['.', 'layouts'])('takes a copy of %s in the place of a commit', async (folder) => {
    const project = site()
    cpSync(project.path(folder), project.path('../old'), { recursive: true })
    edit(project, PAGE, ['"newsletter"', '"signup"'])
    expect(errorsOf(await checked(project, '--since', '../old'))).toMatchObject([{ code: 'lost-match', line: 15 }])
    expect((await checked(project, '--since', '../old', '--fix')).code).toBe(0)
    expect(await checked(project, '--since', '../old')).toMatchObject({ code: 0, problems: [] })
  })

  test('says what to do about a ref that is not there, a shallow clone, and no git', async () => {
    const refusal = (words) => ({ code: 2, stderr: expect.stringMatching(words) })
    expect(await since(site())).toMatchObject(refusal(/not a git repository[^]*give --since a folder/))
    const project = committed(site({ '../empty/a.txt': '' }))
    expect(await checked(project, '--since', '0123456')).toMatchObject(refusal(/0123456 is no folder[^]*git fetch/))
    expect(await checked(project, '--since', '../empty')).toMatchObject(refusal('Nothing was compared'))
    expect(await checked(project, '--fix')).toMatchObject(refusal('--since HEAD --fix'))
    expect(await project.run(CLI, ['check', '--since', 'HEAD'], { PATH: '' })).toMatchObject(refusal('Install git'))
    project.write({ '.git/shallow': git(project.root, 'rev-parse', 'HEAD') })
    expect(await checked(project, '--since', 'HEAD~1')).toMatchObject(refusal('fetch-depth: 0'))
  })
})

describe('--fix', () => {
  const RENAMES = [
    ['post-title', 'entry-title'],
    ['post-subtitle', 'lede'],
    ['card-title', 'tile-name'],
    ['card', 'tile'],
    ['newsletter', 'signup'],
    ['navbar-brand', 'brand'],
    ['navbar', 'top'],
  ]
  const renamed = (text) => RENAMES.reduce((all, [from, to]) => all.replaceAll(from, to), text)

  test('follows every rename in one run, and touches no other byte', async () => {
    const view = `\uFEFF${VIEW.replaceAll('\n', '\r\n')}`
    const project = committed(site({ [RULES]: view }))
    const before = wordsOf(await project.build())
    project.write({ [PAGE]: renamed(COURSE), [HOME]: renamed(pageOf(HEADER)) })
    expect(errorsOf(await since(project)).length).toBeGreaterThan(6)
    expect(project.read(RULES)).toBe(view)
    expect(await since(project, '--fix')).toMatchObject({ code: 0, problems: [] })
    expect(project.read(RULES)).toBe(renamed(view))
    expect(wordsOf(await project.build())).toEqual(before)
  })

  test('keeps a rule right for a mock-up that has the old name', async () => {
    const project = redesigned(['"navbar"', '"top"'])
    expect((await since(project, '--fix')).fixed).toMatchObject([{ to: ':is(.navbar, .top)' }])
    expect(wordsOf(await project.build())).toEqual(wordsOf(await site().build()))
  })

  test("does not give a new section's heading the title, though it has the new name", async () => {
    const project = redesigned(['<ul', `${PARENTS}<ul`], ['post-title', 'title'])
    const { fixed, problems } = await since(project, '--fix')
    expect([fixed, errorsOf({ problems })]).toMatchObject([
      [{ to: expect.stringMatching(/^.intro \S+, {2}.crumb$/) }],
      [{ code: 'new-match', line: 10 }],
    ])
    expect((await project.build())['Clay/index.html']).toContain('What parents say')
  })

  test('changes nothing where it is in doubt, and shows the candidates', async () => {
    const twins = '<p class="a">Light and shade</p>\n<p class="b">Light and shade</p>'
    const project = redesigned(['<p class="post-subtitle">Light and shade</p>', twins])
    const hint = expect.stringMatching(/in doubt[^]*class="[ab]"[^]*class="[ab]"/)
    expect(await since(project, '--fix')).toMatchObject({ code: 1, fixed: [], problems: [{ hint }, {}] })
    expect(project.read(RULES)).toBe(VIEW)
  })

  test('does not point a rule at something else that has taken the place of its element', async () => {
    const hours = '<aside class="hours"><h4>Open on Mondays</h4><p>From nine.</p></aside>'
    const project = redesigned([COURSE.match(/<aside.*aside>/)[0], hours])
    expect((await since(project, '--fix')).fixed).toEqual([])
    expect((await project.build())['Clay/index.html']).toContain('Open on Mondays')
  })

  test.each(["'.post-' + 'subtitle'", 'NAME', '`${NAME}`'])('leaves the selector %s', async (code) => {
    const view = `${VIEW.replace('".post-subtitle"', code)}\nconst NAME = '.post-subtitle', other = ['.post-subtitle']`
    const project = edit(committed(site({ [RULES]: view })), PAGE, ['post-subtitle', 'lede'])
    const hint = expect.stringMatching(/`.lede`.*no plain literal/)
    expect(await since(project, '--fix')).toMatchObject({ fixed: [], problems: [{ line: 9, hint }] })
    expect(project.read(RULES)).toBe(view)
  })
})

describe("a dead selector's hint", () => {
  const single = { [RULES]: VIEW.replace('.post-title,  .crumb', '.post-title') }

  test.each([
    [PAGE, 'post-title', 'heading'],
    [HOME, 'navbar-brand', 'logo'],
    [PAGE, 'card-title', 'name'],
  ])("names from git's history what %s now calls .%s", async (file, from, to) => {
    const project = edit(committed(site(single)), file, [from, to])
    const hintOf = async () => errorsOf(await checked(project))[0].hint
    expect(await hintOf()).toContain(`Did you mean \`.${to}\``)
    git(project.root, 'commit', '-am', 'Rename')
    expect(await hintOf()).toContain(`Did you mean \`.${to}\``)
  })

  test("comes from the dev server's last good state, after any saves", async () => {
    const project = site(single)
    const address = await project.serve()
    const page = async () => (await fetch(`${address}Clay/`)).text()
    expect(await page()).toContain('On Clay')
    for (const [from, to] of [
      ['post-title', 'head'],
      ['"head"', '"heading"'],
    ]) {
      edit(project, PAGE, [from, to])
      await expect.poll(page).toContain(`Did you mean \`.${to.replaceAll('"', '')}\``)
    }
  })

  test('says that an element is gone, and offers no other', async () => {
    const project = edit(committed(site(single)), PAGE, ['<h2 class="post-title">Photography</h2>', ''])
    expect(errorsOf(await checked(project))[0].hint).toMatch(/^The element that it matched, .*, is gone. If it may/)
  })

  test.each([
    [PAGE, 'post-title', 'entry-title', 'It has .entry-title'],
    [HOME, 'navbar-brand', 'brand', 'Did you mean `.brand`'],
    [PAGE, 'post-title', 'heading', 'It has '],
    [HOME, 'navbar-brand', 'logo', 'It has '],
  ])('with no history, never offers what another rule fills (%s, %s to %s)', async (file, from, to, start) => {
    const [{ hint }] = errorsOf(await checked(edit(site(single), file, [from, to])))
    expect(hint.slice(0, start.length)).toBe(start)
    expect(hint).not.toContain('.post-subtitle')
  })
})
