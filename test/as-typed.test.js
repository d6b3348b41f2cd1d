// Drafts however they are spelled, and front matter and data files as people type them.
import { collection, load, slugify, taxonomy, toHtml } from 'creasework'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { pageOf, Project } from './support/project.js'

let project
function inProject(files) {
  project = new Project(files)
  const spies = [
    vi.spyOn(process, 'cwd').mockReturnValue(project.root),
    vi.spyOn(console, 'warn').mockImplementation((text) => (project.log += text)),
  ]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
}
// Plain Node prints a message once, so each file has a name of its own.
let count = 0
const entries = (text, options) => (inProject({ [`data/posts/${count++}.md`]: text }), collection('posts', options))
const one = async (text, options) => (await entries(text, options))[0]
const data = (ending, text) => (inProject({ [`data/${++count}.${ending}`]: text }), load(`${count}.${ending}`))
const yaml = (fields) => `---\n${fields}\n---\nText\n`
const toml = (fields) => `+++\n${fields}\n+++\nText\n`
const NBSP = '\u00A0'

describe('drafts', () => {
  test.each([
    ...['published: no', 'Published: "False"', 'PUBLISHED: Off', 'publish: 0', 'is_published: n'].map(yaml),
    ...['Draft: true', 'DRAFT: Yes', 'isDraft: on', "is-draft: '1'", '_draft: y', 'unpublished: true'].map(yaml),
    ...['status: draft\ndraft: true', 'post_status: trash', 'published: draft'].map(yaml),
    yaml('draft: true\npublished: 2020-01-02'),
    yaml(`draft${NBSP}: ${NBSP}true`),
    yaml('tags: [\n  a\n]\ndraft: true'),
    toml('Draft = true'),
    '{ "Published": "no" }\nText',
    '---YAML\ndraft: true\n---\n',
    '--- # fields\ndraft: true\n---\n',
    `---${NBSP}\ndraft: true\n---${NBSP}\n`,
  ])('%j is one', async (text) => expect([await entries(text), project.log]).toEqual([[], '']))

  test.each([
    ...['draft: No', 'Draft: false', 'draft:', 'published: Yes', 'draft: false\npublished: true'].map(yaml),
    ...['2020-01-02', '2020', 'March 2020', '03/04/2020', 'Fri, 01 Mar 2024 10:30:00 GMT', '1577923200'].map((date) =>
      yaml(`published: ${date}`),
    ),
    ...['status: published', 'status: stable', 'status: 0', 'drafted: true', 'publisher: no'].map(yaml),
    yaml('review:\n  draft: true'),
    toml('published = 2020-01-02'),
    '# Drafts\n\ndraft: true\n',
    '```yaml\ndraft: true\n```\n',
    '--- Anon\n\nWords\n\n---\n',
  ])('%j is none', async (text) => expect([(await entries(text)).length, project.log]).toEqual([1, '']))

  test.each([
    [yaml('title: x\npublished: later'), /md:3:1 .*Not published: `published` is the string "later"/],
    [yaml('status: draft'), /md:2:1 .*`status` is the string "draft"/],
    [yaml('Status: Private'), /Not published/],
    [yaml('published: maybe 2030'), /could mean either/],
    [yaml('published:'), /`published` is empty/],
    [yaml('Draft: maybe'), /md:2:1 .*`Draft`/],
    [yaml('draft: false\npublished: no'), /md:3:1 .*`published` and `draft` contradict/],
    [yaml('draft: false\nDraft: true'), /md:3:1 .*contradict/],
    ['---js\n{ title: "x" }\n---\nText', /md:1 .*front matter in `js` is not read/],
    ['\n--- JavaScript\nlet a\n', /md:2 .*`javascript`/],
    ['--- python\na = 1\n---\n', /`python`/],
    ['Title: x\nStatus: draft\n\nText', /md:2:1 .*outside any front matter/],
    ['<!-- a -->\n---\ndraft: true\n---\n', /md:3:1 .*outside/],
    ['—\ndraft: true\n—\n', /outside/],
    ['----\npublished: "no"\n----\n', /outside/],
    ['---\ndraft：true\n---\n', /outside/],
    ['```markdown\n---\ndraft: true\n---\nText\n```', /outside/],
  ])('%j may be one, and gets a note', async (text, note) => {
    expect(await entries(text)).toEqual([])
    expect(project.log).toMatch(note)
  })

  test.each([
    ['draft: maybe', /md:2:1 .*true or false/],
    ['draft: []', /true or false/],
    ["title: 'Cats\ndraft: true\nfor: the dogs'", /md:2 .*never closed/],
  ])('%j is an error', (fields, message) => expect(entries(yaml(fields))).rejects.toThrow(message))

  const SITE = {
    'layouts/post.html': pageOf('<main>x</main>'),
    'site/posts.view.ts': `
      import { collection, content, feed, taxonomy, view } from 'creasework'
      import layout from '../layouts/post.html'
      const posts = await collection('posts')
      const tags = taxonomy(posts, (post) => post.data.tags)
      const pages = view({ layout, pages: posts, rules: (post) => [['main', content(post.body)]] })
      const lists = view({ layout, pages: tags, rules: (tag) => [['main', content(tag.name)]] })
      const atom = feed({ url: '/feed.xml', title: 'Feed', entries: posts })
      export default [pages, lists, atom]`,
    'data/posts/a.md': yaml('Title: 1.10\nSlug: 007\nDate: 2020-02-03\nTags: [🙂, "?"]'),
    'data/posts/secret-1.md': yaml('published: no\ntags: secret'),
    'data/posts/secret-2.md': yaml('published: later'),
    'data/posts/secret-3.md': '---js\n{ code: true }\n---\nWords',
    'data/posts/_drafts/secret-4.md': 'Words',
  }

  test('a strict build leaves them out of everything, and passes', async () => {
    const site = new Project(SITE)
    const files = await site.build({ origin: 'https://example.com', strict: true })
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(['posts/007/index.html', 'tags/🙂/index.html', 'tags/u3f/index.html', 'sitemap.xml']),
    )
    expect(JSON.stringify(files)).not.toContain('secret')
    expect(files['feed.xml']).toMatch(/<title[^>]*>1\.10<\/title>/)
    expect(site.log).toMatch(/secret-2\.md:2[^]*secret-3\.md:1/)
  })

  test('the dev server shows them, without the code of their front matter', async () => {
    const url = await new Project(SITE).serve({ origin: 'https://example.com' })
    expect(await (await fetch(`${url}posts/secret-3/`)).text()).toContain('<main><p>Words</p>')
  })
})

describe('known fields', () => {
  test.each([
    yaml('title: 1.10\nslug: 1e3\nauthor: -0\ntags: [3.1, 3.10, x]\ncategories: 2.0\nweight: 1.10'),
    yaml('title: &t 1.10\nslug: !!float 1e3\nauthor: -0\ntags: [\n3.1,\n3.10, x\n]\ncategories:\n- 2.0\nweight: *t'),
    toml('title = 1.10 # "\nslug=1e3\nauthor = -0\ntags = [\n3.1, # =\n3.10, "x"]\ncategories = 2.0\nweight = 1.10'),
    '{"title": 1.10, "slug": 1e3, "author": -0, "tags": [3.1, 3.10, "x"], "categories": 2.0, "weight": 1.10}',
  ])('keep their digits in %j', async (text) => {
    const entry = await one(text)
    expect([entry.url, entry.data]).toEqual([
      '/posts/1e3/',
      { title: '1.10', slug: '1e3', author: '-0', tags: ['3.1', '3.10', 'x'], categories: ['2.0'], weight: 1.1 },
    ])
  })

  test.each([
    [yaml('slug: 007'), '/posts/007/'],
    [yaml('slug: 0x1F'), '/posts/0x1F/'],
    [yaml('permalink: 1.50'), '/1.50'],
    [toml('slug = 1234567890123456789'), '/posts/1234567890123456789/'],
    [toml('slug = 2024-03-01'), '/posts/2024-03-01/'],
    [toml('a = """\nslug = "1\n"""\nslug = 1_000\n[2024]\n1 = { 2 = 3 }'), '/posts/1_000/'],
    [yaml('Permalink: /here/'), '/here/'],
    [yaml('Slug: b\nslug: a'), '/posts/a/'],
  ])('%j is at %s', async (text, url) => expect((await one(text)).url).toBe(url))

  test('are found in any letter case, and stay as written too', async () => {
    const entry = await one(toml('Date = 2020-02-03\nTITLE = "x"\nTags = "a"\nOther = 1'))
    const date = new Date('2020-02-03')
    expect([entry.date, entry.data]).toEqual([
      date,
      { Date: date, date, TITLE: 'x', title: 'x', Tags: 'a', tags: ['a'], Other: 1 },
    ])
  })

  test('one in another case that we cannot use gets a note', async () => {
    const entry = await one(yaml('Date: soon\nSlug: [a]\nPermalink: /:year/'))
    expect([entry.date, Object.keys(entry.data)]).toEqual([undefined, ['Date', 'Slug', 'Permalink']])
    expect(project.log).toMatch(/md:4 .*placeholder[^]*md:3 .*must be text[^]*md:2 .*Ignored: Cannot read the date/)
  })

  test.each([
    ['title: 1.10\nslug: 007', z.object({ title: z.number(), slug: z.string() }), { title: 1.1, slug: '007' }],
    ['tags: [3.1, 3.10]', z.object({ tags: z.array(z.number()) }), { tags: [3.1, 3.1] }],
    ['author: 7', z.union([z.object({ author: z.number() }), z.object({ author: z.null() })]), { author: 7 }],
    [
      'Title: 7\nDate: 2020-02-03',
      z.strictObject({ Title: z.number(), Date: z.string() }),
      { Title: 7, Date: '2020-02-03' },
    ],
    [
      'Title: 7\nDate: 2020-02-03',
      z.object({ title: z.string(), date: z.date() }),
      { title: '7', date: new Date('2020-02-03') },
    ],
  ])('a schema gets %j as it asks', async (fields, schema, expected) =>
    expect((await one(yaml(fields), { schema })).data).toEqual(expected),
  )

  test("a schema's objection has the line of a field in another case", () =>
    expect(one(yaml('a: 1\nTitle: x'), { schema: z.object({ title: z.string().min(2) }) })).rejects.toThrow(/md:3:1 /))

  test('a tag needs no letter', async () => {
    const post = await one(yaml('tags: [🙂, ❤️, ❤, 🇫🇷, ★★, "++", "..."]'))
    const slugs = taxonomy([post], (each) => each.data.tags).map(({ slug }) => slug)
    expect(slugs).toEqual(['u2b-u2b', 'u2e-u2e-u2e', '★★', '❤', '🇫🇷', '🙂'])
    expect([slugify('🙂'), slugify('Go 🙂'), toHtml(post.body)]).toEqual(['🙂', 'go', '<p>Text</p>\n'])
  })
})

describe('data', () => {
  test.each([
    ['yaml', 'a: [\n  x, # ]\n\t"]", it\'s\n]\nb: 1', { a: ['x', ']', "it's"], b: 1 }],
    ['yaml', '---\n- a: &n {\nx: [1,\n2]\n}\n- [\ny\n]', [{ a: { x: [1, 2] } }, ['y']]],
    ['yaml', 'a: "one\ntwo\n\nthree"\nb:\n  [x,\ny]', { a: 'one two\nthree', b: ['x', 'y'] }],
    ['yaml', 'a: |\n  b: [\n  ]\nc: d\n  "e\nf: [\n]', { a: 'b: [\n]\n', c: 'd "e', f: [] }],
    [
      'yaml',
      `a: |\n  ${NBSP}b\n  c:${NBSP}d\ne:\n- f${NBSP}:${NBSP}g`,
      { a: `${NBSP}b\nc:${NBSP}d\n`, e: [`f${NBSP}:${NBSP}g`] },
    ],
    ['yaml', '```yaml\na: 1.0\n```\n', { a: 1 }],
    ['json', '\n```json\n{ "a": 1 }\n```', { a: 1 }],
    ['toml', '~~~\na = 1\n~~~\n', { a: 1 }],
    [
      'toml',
      '2024-02-30 = """\na = 2024-02-30""" # 2024-02-30\n[2023-02-30]',
      { '2024-02-30': 'a = 2024-02-30', '2023-02-30': {} },
    ],
    ['csv', '```csv\na,b\n1,2\n```\n', [{ a: '1', b: '2' }]],
    ['csv', 'a,b\n"Hi, you" she said,"x ""y"",""z"" w"\n', [{ a: '"Hi, you" she said', b: 'x "y","z" w' }]],
    ['tsv', 'a\tb\n"Hi" she said\t"Yes" or "no"\n', [{ a: '"Hi" she said', b: '"Yes" or "no"' }]],
    ['tsv', 'a\tb\n"Hi\t"x\ty\nz"\n', [{ a: '"Hi', b: 'x\ty\nz' }]],
    ['tsv', 'a\nAsh, B\nElm, C\n', [{ a: 'Ash, B' }, { a: 'Elm, C' }]],
  ])('%s %j is read', async (ending, text, expected) =>
    expect([await data(ending, text), project.log]).toEqual([expected, '']),
  )

  test.each([
    ['yaml', `a:${NBSP}x\n\nb: 1`, /yaml:1:3 .*no-break/],
    ['yaml', `a:\n${NBSP}${NBSP}- x`, /yaml:2:1 .*no-break/],
    ['yaml', `a: "x"${NBSP}\nb: 1`, /yaml:1:7 .*no-break/],
    ['yaml', 'a:\n\t- x', /yaml:2.* tab /],
    ['yaml', 'a:x\nb: 1', /yaml:1:2 .*a colon and a space/],
    ['yaml', 'a: [\n]\nb: c: d', /yaml:3:5 .*holds a colon/],
    ['yaml', 'a: [\n]\nb: [x\nc: 1', /yaml:3 .*never closed/],
    ['yaml', 'a: "Hi" she said', /text follows the closing quote/],
    ['yaml', 'a: {{ b }}', /starts with a sign/],
    ['yaml', 'a: 1\na: 2', /yaml:2.*duplicated/],
    ['json', 'Here it is:\n\n```json\n{}\n```', /json:3 .*Markdown fence/],
    ['json', `{\n"a":${NBSP}1}`, /json:2:5 .*no-break/],
    ['json', '{ "a": 007 }', /start with a zero/],
    ['json', '{ “a”: 1 }', /json:1:3 .*curly/],
    ['toml', `a = "${NBSP}"\nb =${NBSP}1`, /toml:2:4 .*no-break/],
    ['toml', 'a = 007', /start with a zero/],
    ['toml', 'a = [2024-02-30]', /toml:1:6 .*no such day/],
    ['toml', '"a" = [\n  [2024-02-29],\n  [2023-02-29 10:00:00],\n]', /toml:3:4 .*no such day/],
    ['toml', 'a = { b = "#", c = 2024-04-31T10:00:00Z }', /no such day/],
    ['csv', 'a,b\n1,"2\n3,4\n5,6\n', /csv:2 .*never closed/],
  ])('%s %j names its cause', (ending, text, message) => expect(data(ending, text)).rejects.toThrow(message))

  test('so does front matter of one field', () =>
    expect(one(yaml(`title:${NBSP}x`))).rejects.toThrow(/md:2:7 .*no-break/))

  test.each([`a:\n${NBSP}${NBSP}b: 1`, `a:\n  -${NBSP}x`, `a: 1\ntitle:${NBSP}x: y`])(
    '%j parses, but not as it looks, and gets a note',
    async (text) => {
      await data('yaml', text)
      expect(project.log).toMatch(/yaml:2 .*no-break/)
      await one(yaml(text))
      expect(project.log).toMatch(/md:3 .*no-break/)
    },
  )

  test('JSON is a YAML value, however it is indented', async () => {
    const cases = fc.sample(fc.tuple(fc.jsonValue({ maxDepth: 3 }), fc.constantFrom(' ', '\t', '\n')), {
      seed: 3,
      numRuns: 500,
    })
    const text = cases.map(([value, gap]) => `- a: ${JSON.stringify(value, null, gap)}\n`).join('')
    expect(await data('yaml', text)).toEqual(cases.map(([value]) => ({ a: JSON.parse(JSON.stringify(value)) })))
  })

  test.each([
    ['csv', ','],
    ['tsv', '\t'],
  ])('a quoted %s cell comes back as it was', async (ending, delimiter) => {
    const cell = fc.string({ unit: fc.constantFrom('"', ',', '\t', '\n', ' ', 'x'), maxLength: 6 })
    const rows = fc.sample(fc.record({ n: fc.constant('n1'), a: cell, b: cell }), { seed: 4, numRuns: 500 })
    const line = (cells) => `${cells.map((each) => `"${each.replaceAll('"', '""')}"`).join(delimiter)}\n`
    expect(await data(ending, [['n', 'a', 'b'], ...rows.map(Object.values)].map(line).join(''))).toEqual(rows)
  })
})
