import { at, getAttr, parseXml, pipe, textOf } from 'creasework'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { blog, post } from './support/blog.js'

const ORIGIN = { origin: 'https://example.com' }
const feeds = (options) =>
  `...['/atom.xml', '/rss.xml', '/feed.json'].map((url) => c.feed({ url, title: 'T', entries: posts, ${options} }))`
const textsIn = (xml, selector) => pipe(parseXml(xml), at(selector)).map(textOf)

test.each([
  ['author: Ash', ['Ash']],
  ['author: [Ash, Elm & Oak]', ['Ash', 'Elm & Oak']],
  ['author: { name: Ash, email: ash@example.com }', ['Ash']],
  ['Authors: [{ Name: Ash }, Elm, "", null]', ['Ash', 'Elm']],
])('every format names the people of `%s`', async (field, names) => {
  const project = blog({ 'data/posts/a.md': post('A', 'Text', `${field}\n`), 'data/posts/b.md': null }, feeds(''))
  const files = await project.build(ORIGIN)
  expect(textsIn(files['atom.xml'], 'entry > author > name')).toEqual(names)
  expect(textsIn(files['rss.xml'], 'item > dc\\:creator')).toEqual(names)
  expect(JSON.parse(files['feed.json']).items[0].authors).toEqual(names.map((name) => ({ name })))
  expect(Object.values(files).join()).not.toContain('ash@')
  expect(project.log).toBe('')
})

test("a feed's own authors have their links, and one with no name gets a note", async () => {
  const project = blog(
    { 'data/posts/a.md': post('A', '', 'author: { nick: ash }\n') },
    feeds("author: [{ name: 'Ash', url: '/' }, 'Elm']"),
  )
  const files = await project.build({ ...ORIGIN, strict: true })
  expect(textsIn(files['atom.xml'], 'feed > author > *')).toEqual(['Ash', 'https://example.com/', 'Elm'])
  expect(textsIn(files['rss.xml'], 'channel > dc\\:creator')).toEqual(['Ash', 'Elm'])
  expect(JSON.parse(files['feed.json']).authors).toEqual([
    { name: 'Ash', url: 'https://example.com/' },
    { name: 'Elm' },
  ])
  expect(project.log).toMatch(/note data\/posts\/a\.md:3.*cannot name an author/)
})

test('any text comes out of a feed as it went in', async () => {
  const piece = fc.constantFrom('a', '&', '<', '>', '"', "'", ' ', '\n  ', ']]>', '<![CDATA[', '&amp;', 'é')
  const texts = fc.sample(
    fc.array(piece).map((pieces) => `x${pieces.join('')}x`),
    { seed: 8, numRuns: 200 },
  )
  const entries = texts.map((text, n) => ({ url: `/a&${n}/`, data: { title: text, author: text, tags: [text] } }))
  const files = await blog({}, feeds(`title: 'T & T', entries: ${JSON.stringify(entries)}`)).build(ORIGIN)
  const urls = entries.map(({ url }) => `https://example.com${url}`)
  expect(textsIn(files['atom.xml'], 'title')).toEqual(['T & T', ...texts])
  expect(textsIn(files['atom.xml'], 'entry name')).toEqual(texts)
  expect(textsIn(files['atom.xml'], 'entry > id')).toEqual(urls)
  // XML reads a line break in an attribute as a space.
  expect(pipe(parseXml(files['atom.xml']), at('category')).map((each) => getAttr(each, 'term'))).toEqual(
    texts.map((text) => text.replaceAll('\n', ' ')),
  )
  expect(textsIn(files['rss.xml'], 'title')).toEqual(['T & T', ...texts])
  expect(textsIn(files['rss.xml'], 'category')).toEqual(texts)
  expect(textsIn(files['rss.xml'], 'guid')).toEqual(urls)
})

test("a feed's date is its newest entry's, however old, and RSS makes none up", async () => {
  const old = await blog({}, feeds("entries: [{ url: '/', date: new Date('1950-01-02') }]")).build(ORIGIN)
  expect(textsIn(old['atom.xml'], 'feed > updated')).toEqual(['1950-01-02T00:00:00.000Z'])
  expect((await blog({}, feeds('')).build(ORIGIN))['rss.xml']).not.toContain('lastBuildDate')
})

test.each([
  ["{ url: '/x/', date: '2020-01-02' }", /blog\.view\.ts:14.*`date` of \/x\/ must be a valid Date/],
  ["{ url: '/x/', date: new Date('soon') }", /`date` of \/x\/ must be a valid Date/],
  ["{ link: '/x/' }", /needs a `url`/],
])('the entry %s is refused', async (entry, message) => {
  expect(await blog({}, feeds(`entries: [${entry}]`)).failure(ORIGIN)).toMatch(message)
})
