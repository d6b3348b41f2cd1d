import * as c from 'creasework'
import { describe, expect, test } from 'vitest'
import { CLI, configWith, pageOf, Project } from './support/project.js'

const fill = (markup, rules) => c.toHtml(c.template(c.parseHtml(markup), rules)())

/** A site with two courses on one mock-up. `rules` is the code of a course's rules, from line 6. */
const courses = (body, rules, options = '') =>
  new Project({
    'vite.config.ts': configWith(options),
    'layouts/course.html': pageOf(body),
    'site/course.view.ts': `import * as c from 'creasework'
import layout from '../layouts/course.html'
const { content, setAttr, every, one, optional, repeat, keep } = c
const pages = ['Clay', 'Glass'].map((title) => ({ url: \`/\${title}/\`, title }))
export default c.view({ pages, layout, rules: ({ title, url }) => [
${rules}
] })`,
  })
const problemsOf = async (project) => JSON.parse((await project.run(CLI, ['check', '--json'])).stdout).problems
/** The notes of a build, as it prints them. */
const notesOf = async (project) => (await project.build(), project.log)

describe('one', () => {
  test('names the line of each element if it matches several', async () => {
    const project = courses('<h2>A</h2>\n<p>Text</p>\n<h2 class="more">B</h2>', "[one('h2'), content(title)]")
    expect(await project.failure()).toMatch(
      /course.view.ts:6:6 {2}`h2` must match one element, and matches 2:\n {2}layouts\/course.html:4 .*"A"\n {2}layouts\/course.html:6 /,
    )
  })

  test('holds wherever a selector is taken, and may be optional', () => {
    const two = c.parseHtml('<i>a</i>\n<i>b</i><b>c</b>')
    expect(fill('<i>a</i>', [[c.one('i'), c.content('b')]])).toBe('<i>b</i>')
    for (const query of [c.one('i'), c.optional(c.one('i')), c.one(c.optional('i'))]) {
      expect(() => c.template(two, [[query]])()).toThrow(/matches 2:\n {2}line 1 .*\n {2}line 2 /)
      expect(() => c.template(two, query, [])).toThrow('must match one')
      expect(() => c.transform(c.html('<i></i><i></i>'), [[query, c.remove()]])).toThrow('must match one')
      expect(() => c.pipe(two, c.at(query))).toThrow('must match one')
    }
    expect(() => c.transform(two, [[c.one('u')]])).toThrow('matches nothing')
    expect(fill('<i></i>', [[c.optional(c.one('u')), c.remove()]])).toBe('<i></i>')
    expect(() => fill('<i></i>', [[c.every('u')]])).toThrow('matches nothing')
  })
})

describe('findings', () => {
  const BODY = '<h1>Photography</h1>\n<h2>About</h2>\n<a href="/Clay/">A</a> <a href="/Glass/">B</a>'
  const TWIN = '<h1>Photography</h1>\n<ol><li>Courses</li><li class="here">\n  Photography\n</li></ol>'

  test.each([
    ['dead-member', BODY, "['h1, .crumb', content(title)]", /`.crumb`, in `h1, .crumb`, matches nothing/],
    ['dead-member', BODY, "['body', c.within([['h1, h6', c.addClass('a')]])]", /`h6`/],
    ['dead-member', BODY, "['h2', c.replace(c.template(layout, 'h1, h6')())]", /`h6`/],
    ['many-matches', BODY, "[':is(h1, h2)', content(title)]", /one text to 2 .*\n.*course.html:4 .*\n.*course.html:5 /],
    ['many-matches', BODY, "[':is(h1, h2)', c.chain(c.ownText('About'))]", /one text/],
    ['many-matches', BODY, "['h1, a', setAttr('href', url)]", /`a` gives one link to 2/],
    ['sample-twin', TWIN, "['h1', content(title)]", /"Photography" at .*html:4, .* ships from .*html:5/],
  ])('%s is a note at the rule (%#)', async (code, body, rule, words) => {
    const message = expect.stringMatching(words)
    const note = { severity: 'note', code, file: 'site/course.view.ts', line: 6, message }
    expect(await problemsOf(courses(body, rule))).toMatchObject([note])
  })

  test.each([
    [BODY, "[':is(h1, .crumb)', content(title)]"],
    [BODY, "[optional('h1, .crumb'), content(title)]"],
    [BODY, "['h1, h2', content(title)]"],
    [BODY, "[every(':is(h1, h2)'), content(title)]"],
    [BODY, "['a', c.addClass('x'), setAttr('href', (old) => `${old}#top`), content(keep)]"],
    [BODY, "['a', c.remove()]"],
    [BODY, "['a', c.markCurrent(url, 'active')]"],
    [BODY, "['a', repeat([url], () => [['a', content(title), setAttr('href', url)]])]"],
    [BODY, "['body', (body) => c.transform(body, [['h1, h6, a', content(title)]])]"],
    [
      '<b>Name</b><b>Name</b><a href="/Clay/">A</a><a href="/Clay/">B</a>',
      "['b', content(title)], ['a', setAttr('href', url)]",
    ],
    [TWIN, "['h1', content('Courses')]"],
    [TWIN, "['h1', content(title)], ['.here', content(title)]"],
    [TWIN, "['h1', content(title)], ['ol', c.remove()]"],
    [TWIN, "['h1', content(title)], ['.here', content(keep)]"],
    [TWIN, "['h1', c.addClass(title)]"],
  ])('there is none for what is meant (%#)', async (body, rule) => {
    expect(await notesOf(courses(body, rule))).toBe('')
  })

  test('only the rule that made some links the same is blamed for it', async () => {
    const project = courses(BODY, "[every('a'), setAttr('href', url)],\n['a', setAttr('title', title)]")
    expect(await problemsOf(project)).toEqual([])
  })

  test("a page's rule that matches only inside a shared part is named", async () => {
    const project = courses('<header><b>Name</b></header>', "c.shared(layout, 'header'),\n['header b', content(title)]")
    expect(await problemsOf(project)).toMatchObject([{ severity: 'note', code: 'buried-rule', line: 7 }])
  })

  test.each([
    ['h3', '<h2>A</h2>'],
    ['header', '<p>A</p>'],
  ])('no other tag is offered for %s', async (tag, body) => {
    const [{ hint }] = await problemsOf(courses(body, `['${tag}', content(title)]`))
    expect(hint).not.toContain('Did you mean')
  })

  test('a twin is found though the values first vary late, and across views', async () => {
    const late = courses(TWIN, "['h1', content(url === '/99/' ? 'Other' : 'Same')]")
    const view = late.read('site/course.view.ts')
    late.write({ 'site/course.view.ts': view.replace("['Clay', 'Glass']", 'Array.from(Array(100).keys())') })
    expect(await notesOf(late)).toContain('still ships')
    const two = courses(TWIN, "['h1', content(title)]")
    const single = (title) => two.read('site/course.view.ts').replace("'Clay', 'Glass'", `'${title}'`)
    two.write({ 'site/other.view.ts': single('Glass'), 'site/course.view.ts': single('Clay') })
    expect(await notesOf(two)).toContain('still ships')
  })

  test('they are found again by the next build in one process', async () => {
    const project = courses(BODY, "['h1, .crumb', content(title)]")
    expect([await notesOf(project), await notesOf(project)]).toEqual(Array(2).fill(expect.stringContaining('.crumb')))
  })
})

describe('severities', () => {
  const FAULTY = ['<h1>A</h1><a href="/nowhere/">B</a>', "['h1, h6', content(title)]"]
  const withSeverities = (severities, [body, rule] = FAULTY) => courses(body, rule, JSON.stringify({ severities }))

  test('raise, lower and silence a kind of problem', async () => {
    const raised = withSeverities({ 'dead-member': 'error', 'broken-link': 'note' })
    expect((await problemsOf(raised)).map(({ severity }) => severity)).toEqual(['error', 'note'])
    expect(await raised.failure()).toContain('`h6`')
    expect(raised.files()).toEqual({})
    expect(await problemsOf(withSeverities({ 'dead-member': 'off', 'broken-link': 'off' }))).toEqual([])
  })

  test('cannot lower an error that leaves no page', async () => {
    const project = withSeverities({ 'dead-selector': 'off' }, ['<h1>A</h1>', "['h6', content(title)]"])
    expect(await project.failure()).toContain('matches nothing')
  })

  test('hold in a merge of shards', async () => {
    const project = withSeverities({ 'broken-link': 'error' })
    expect((await project.run(CLI, ['build', '--shard', '1/1', '--out', 'one'])).code).toBe(0)
    expect(await project.run(CLI, ['merge', 'one'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('/nowhere/'),
    })
  })

  test.each([
    [{ 'dead-membre': 'error' }, 'Did you mean `dead-member`?'],
    [{ 'dead-member': 'warn' }, "'error', 'warning', 'note' or 'off'"],
  ])('%j is refused', async (severities, words) => {
    await expect(new Project().build({ severities })).rejects.toThrow(words)
  })
})
