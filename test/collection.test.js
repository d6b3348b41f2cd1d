import { symlinkSync } from 'node:fs'
import {
  collection,
  content,
  formatDate,
  paginate,
  parseHtml,
  setAttr,
  slugify,
  taxonomy,
  template,
  textOf,
  toHtml,
  transform,
} from 'creasework'
import fc from 'fast-check'
import { load as loadYaml } from 'js-yaml'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { Project } from './support/project.js'

function inProject(files) {
  const project = new Project(
    Object.fromEntries(Object.entries(files).map(([name, data]) => [`data/posts/${name}`, data])),
  )
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(project.root)
  onTestFinished(() => spy.mockRestore())
  return project
}
const read = (files, options) => inProject(files) && collection('posts', options)
const one = async (text, options) => (await read({ 'a.md': text }, options))[0]
const matter = (fields, body = '') => `---\n${fields}\n---\n${body}`

test('entries are newest first, then by id, with ids, slugs and URLs', async () => {
  const entries = await read({
    'b.markdown': '',
    'a b#.html': '<p>x</p>',
    '2024-01-02-dated.md': '',
    'deep/2024-01-03-trip/index.md': '',
    'named.md': matter('slug: other\ndate: 2020-01-01'),
    'pinned.md': matter('permalink: /here/'),
    'draft.md': matter('draft: true'),
    'quoted-draft.md': matter('draft: "yes"'),
    '.hidden.md': '',
    'notes.txt': '',
  })
  expect(entries.map(({ id, slug, url, date }) => [id, slug, url, date?.toISOString().slice(0, 10)])).toEqual([
    ['deep/2024-01-03-trip/index', 'deep/trip', '/posts/deep/trip/', '2024-01-03'],
    ['2024-01-02-dated', 'dated', '/posts/dated/', '2024-01-02'],
    ['named', 'other', '/posts/other/', '2020-01-01'],
    ['a b#', 'a b#', '/posts/a%20b%23/', undefined],
    ['b', 'b', '/posts/b/', undefined],
    ['pinned', 'pinned', '/here/', undefined],
  ])
})

describe('dates', () => {
  test.each([
    ['2024-03-01', '2024-03-01T00:00:00.000Z'],
    ['2024-3-1', '2024-03-01T00:00:00.000Z'],
    ['March 1, 2024', '2024-03-01T00:00:00.000Z'],
    ['1 Mar 2024', '2024-03-01T00:00:00.000Z'],
    ['2013-05-06 02:12:52 +0200', '2013-05-06T00:12:52.000Z'],
    ['2024-03-01T10:30', '2024-03-01T10:30:00.000Z'],
    ['Fri, 01 Mar 2024 10:30:00 GMT', '2024-03-01T10:30:00.000Z'],
    ['Mar 1st, 2024 at 12:05 am', '2024-03-01T00:05:00.000Z'],
    ['31.01.2024', '2024-01-31T00:00:00.000Z'],
  ])('%s', async (written, expected) => {
    const entries = await read({ 'a.md': matter(`date: ${written}`), 'b.md': matter(`date: "${written}"`) })
    expect(entries.map(({ date }) => date.toISOString())).toEqual([expected, expected])
  })

  test.each([
    [matter('title: x\ndate: 03/04/2024'), /data\/posts\/a\.md:3:1 .*ambiguous/],
    [matter('title: x\ndate: 2024-02-30'), /a\.md:3:1 .*no such day/],
    [matter('date: soon'), /a\.md:2:1 .*not a date/],
    ['+++\ntitle = "x"\ndate = 2024-02-30\n+++\n', /a\.md:3.* (no such day|date)/],
  ])('a bad one is an error: %#', (text, message) => expect(one(text)).rejects.toThrow(message))

  test('formatDate is UTC and English unless told otherwise', () => {
    const date = new Date('2024-03-01T23:30:00Z')
    expect([
      formatDate(date),
      formatDate(date, 'de'),
      formatDate(date, 'en', { timeZone: 'Asia/Tokyo' }),
      formatDate(undefined),
    ]).toEqual(['March 1, 2024', '1. März 2024', 'March 2, 2024', ''])
  })
})

describe('front matter', () => {
  const CLEAN = matter('title: Café “one”\ndate: 2024-03-01', 'Naïve – text\n')
  const WINDOWS = Buffer.from(CLEAN.replace('“', '\x93').replace('”', '\x94').replace('–', '\x96'), 'latin1')
  test.each([
    ['YAML', CLEAN],
    ['a byte order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', WINDOWS],
    ['blank lines and spaces', `\n\n${CLEAN.replaceAll('---', '---  ')}`],
    ['TOML', '+++\ntitle = "Café “one”"\ndate = 2024-03-01T00:00:00\n+++\nNaïve – text\n'],
    ['JSON', '{\n  "title": "Café “one”",\n  "date": "2024-03-01"\n}\nNaïve – text\n'],
    ['fenced JSON', '---json\n{ "title": "Café “one”", "date": "2024-03-01" }\n---\nNaïve – text\n'],
  ])('%s', async (_, text) => {
    const { data, date, body } = await one(text)
    expect([data.title, date.toISOString(), toHtml(body)]).toEqual([
      'Café “one”',
      '2024-03-01T00:00:00.000Z',
      '<p>Naïve – text</p>\n',
    ])
  })

  test('another code page is an error until it is named', async () => {
    const russian = Buffer.from([0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2])
    await expect(one(russian)).rejects.toThrow(/a\.md:1:1 .*encoding/)
    expect(textOf((await one(russian, { encoding: 'windows-1251' })).body)).toBe('Привет\n')
  })

  test.each([
    ['', ''],
    ['Just text', '<p>Just text</p>\n'],
    ['---\n---\nx', '<p>x</p>\n'],
    ['{{ x }} {% y %} $& %MODE%', '<p>{{ x }} {% y %} $&amp; %MODE%</p>\n'],
  ])('%j is a post', async (text, expected) => expect(toHtml((await one(text)).body)).toBe(expected))

  test.each([
    [matter('title: x\na: 1\nb: c: d\nz: 1'), /a\.md:4:\d+ {2}Broken YAML/],
    [matter('title: x\na: 1\nb: "open\nz: 1'), /a\.md:4 {2}Broken YAML/],
    ['---\ntitle: x\n\nText', /a\.md:1 .*never closed/],
    ['+++\na = 1\nb = \n+++\n', /a\.md:3:\d+ {2}Broken TOML/],
    ['{\n"a": 1,\n"b": x\n}\n', /a\.md:3:6 {2}Broken JSON/],
    [matter('permalink: /:year/:title/'), /a\.md:2:1 .*placeholder/],
  ])('a broken one names its true line: %#', (text, message) => expect(one(text)).rejects.toThrow(message))

  test('the quick reader agrees with the YAML parser', async () => {
    const piece = fc.constantFrom(
      'a',
      'é',
      'B c',
      ' ',
      ':',
      ': ',
      '#',
      ' #',
      '"',
      "'",
      ',',
      '[',
      ']',
      '{',
      '1',
      '.5',
      '-',
      '/',
      'true',
      'Null',
      '~',
      '\\n',
      '\u00A0',
      '2024-01-02',
      '&',
      '*',
      '\t',
    )
    const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''))
    const value = fc.oneof(
      text,
      text.map((each) => `"${each}"`),
      text.map((each) => `'${each}'`),
      fc.array(text, { maxLength: 2 }).map((items) => `[${items.join(', ')}]`),
    )
    const files = {}
    const expected = {}
    for (const [index, written] of fc.sample(value, { seed: 7, numRuns: 3000 }).entries()) {
      try {
        expected[index] = loadYaml(`k: ${written}\n`)
        files[`${index}.md`] = matter(`k: ${written}`)
      } catch {
        files[`broken/${index}.md`] = matter(`k: ${written}`)
      }
    }
    const project = inProject(files)
    const error = await collection('posts/broken').catch((thrown) => thrown)
    expect(error.errors).toHaveLength(3000 - Object.keys(expected).length)
    project.write({ 'data/posts/broken': null })
    expect(Object.fromEntries((await collection('posts')).map(({ id, data }) => [id, data]))).toEqual(expected)
  })
})

describe('schemas', () => {
  test.each([
    ['zod', z.object({ title: z.string(), stars: z.number().optional() })],
    ['valibot', v.object({ title: v.string(), stars: v.optional(v.number()) })],
  ])('%s reports every bad entry, with file, line and field', async (_, schema) => {
    const files = {
      'a.md': matter('title: x\nstars: many'),
      'b.md': matter('stars: 1'),
      'c.md': matter('a: b: c'),
      'd.md': matter('title: fine'),
    }
    const { errors } = await read(files, { schema }).catch((error) => error)
    expect(errors.map(({ message }) => message.split('\n')[0]).sort()).toEqual([
      expect.stringMatching(/^data\/posts\/a\.md:3:1 {2}`stars`/),
      expect.stringMatching(/^data\/posts\/b\.md:1:1 {2}`title`/),
      expect.stringMatching(/^data\/posts\/c\.md:2/),
    ])
  })

  test('a schema may ask for a date or a list as read or as written', async () => {
    const text = matter('date: 2024-03-01\ntags: css')
    const asRead = await one(text, { schema: z.object({ date: z.date(), tags: z.array(z.string()) }) })
    const asWritten = await one(text, { schema: z.object({ date: z.string(), tags: z.string() }) })
    expect([asRead.data, asWritten.data]).toEqual([
      { date: new Date('2024-03-01'), tags: ['css'] },
      { date: '2024-03-01', tags: 'css' },
    ])
  })
})

describe('bodies', () => {
  test('headings get ids, and the label of the footnotes is not among them', async () => {
    const { headings, body } = await one(
      '# A *b* & c\n## Same\n## Same\n### 日本語\n## Own {#mine}\n```\n<h2>no</h2>\n```\nx[^1]\n\n[^1]: note',
    )
    expect(headings.map(({ depth, id, text }) => `${depth} ${id} ${text}`)).toEqual([
      '1 a-b--c A b & c',
      '2 same Same',
      '2 same-1 Same',
      '3 日本語 日本語',
      '2 mine Own',
    ])
    expect(toHtml(body)).toContain('<h2 id="mine">Own</h2>')
  })

  test('the excerpt ends at the marker, else with the first paragraph', async () => {
    const [a, b] = await read({
      'a.md': 'One [r]\n\n- two <!-- more --> three\n\n[r]: /x/',
      'b.md': '# Title\n\n![](a.png)\n\nFirst[^1]\n\nSecond\n\n[^1]: n',
    })
    expect(toHtml(a.excerpt)).toBe('<p>One <a href="/x/">r</a></p>\n<ul>\n<li>two </li></ul>')
    expect(toHtml(b.excerpt)).toMatch(
      /^<p>First<sup><a href="\/posts\/b\/#user-content-fn-1" data-footnote-ref="">1<\/a><\/sup><\/p>$/,
    )
  })

  test('one paragraph fits in a <p>, and gives its text to an attribute', async () => {
    const { excerpt } = await one('A *b*')
    expect(toHtml(template(parseHtml('<p></p>'), [['p', content(excerpt), setAttr('title', excerpt)]])())).toBe(
      '<p title="A b">A <em>b</em></p>',
    )
  })

  test('links to other entries resolve, and rules can look inside', async () => {
    const [a] = await read({
      'a.md': '[b](./b%20c.md#x) [d][] <a href="d/index.md">e</a>\n\n[d]: ./d/index.md',
      'b c.md': '',
      'd/index.md': '',
    })
    const made = transform(a.body, [['a[href^="/"]', content('!')]])
    expect(toHtml(made)).toBe(
      '<p><a href="/posts/b%20c/#x">!</a> <a href="/posts/d/">!</a> <a href="/posts/d/">!</a></p>\n',
    )
  })

  test('a body is read when it is used', async () => {
    const project = inProject({ 'a.md': 'old' })
    const [entry] = await collection('posts')
    project.write({ 'data/posts/a.md': 'new' })
    expect(textOf(entry.body)).toBe('new\n')
  })
})

test('a link out of the project is skipped, with a warning', async () => {
  const project = inProject({ 'a.md': '' }).write({ '../secret.md': 'secret' })
  symlinkSync(project.path('../secret.md'), project.path('data/posts/b.md'))
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  expect((await collection('posts')).map(({ id }) => id)).toEqual(['a'])
  expect(warn.mock.calls[0][0]).toContain('data/posts/b.md  Skipped')
  await expect(collection('post')).rejects.toThrow(/data\/post does not exist[^]*Did you mean data\/posts/)
})

describe('slugs, terms and pages', () => {
  test('slugify keeps letters of every script', async () => {
    expect(['日本語', "Don't stop!", 'Ünï  côde', 'हिन्दी', 'C++', 'C#'].map(slugify)).toEqual([
      '日本語',
      'dont-stop',
      'ünï-côde',
      'हिन्दी',
      'c-plus-plus',
      'c-sharp',
    ])
    await expect(one(matter('title: "?!"'), { url: ({ data }) => `/${slugify(data.title)}/` })).rejects.toThrow(
      /a\.md .*empty slug/,
    )
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => slugify(slugify(`a${text}`)) === slugify(`a${text}`)),
      { seed: 8 },
    )
  })

  test('taxonomy takes tags as people write them', async () => {
    const tags = ['css', '', '[2024]', '[CSS, css, C]', '[C++, "C#"]', '[.NET, NET]']
    const entries = await read(Object.fromEntries(tags.map((each, index) => [`${index}.md`, matter(`tags: ${each}`)])))
    expect(entries.slice(0, 3).map(({ data }) => data.tags)).toEqual([['css'], [], ['2024']])
    expect(
      taxonomy(entries, ({ data }) => data.tags).map(({ name, url, items }) => `${name} ${url} ${items.length}`),
    ).toEqual([
      '2024 /tags/2024/ 1',
      'C /tags/c/ 1',
      'C++ /tags/c-plus-plus/ 1',
      'C# /tags/c-sharp/ 1',
      'css /tags/css/ 2',
      'NET /tags/net/ 1',
      '.NET /tags/net-2/ 1',
    ])
  })

  test('paginate', () => {
    expect(paginate([1, 2, 3], { url: '/b/', size: 2 })).toEqual([
      { url: '/b/', items: [1, 2], number: 1, count: 2, prev: undefined, next: '/b/page/2/' },
      { url: '/b/page/2/', items: [3], number: 2, count: 2, prev: '/b/', next: undefined },
    ])
    expect(paginate([], { url: '/', size: 2 })).toEqual([
      { url: '/', items: [], number: 1, count: 1, prev: undefined, next: undefined },
    ])
    const numbered = paginate([1, 2], { url: '/b.html', size: 1, pageUrl: (number) => `/b-${number}.html` })
    expect(numbered.map(({ prev, url, next }) => [prev, url, next])).toEqual([
      [undefined, '/b.html', '/b-2.html'],
      ['/b.html', '/b-2.html', undefined],
    ])
    expect(() => paginate([], { url: '/', size: 0 })).toThrow('whole number')
  })
})
