import { at, collection, getAttr, h, html, parseHtml, pipe, setAttr, setMeta, toHtml } from 'creasework'
import { expect, test } from 'vitest'
import { readSite } from './dialects/old-site.js'
import { Project } from './support/project.js'

const NOTE = '\n\n[^n]: A footnote.\n'

async function entryOf(body, options) {
  const project = new Project({ 'posts/a.md': body })
  return (await collection(project.path('posts'), options))[0]
}

function describedAs(description) {
  const head = pipe(h('head'), setMeta({ title: 'T', description }))
  return getAttr(pipe(head, at('[name=description]'))[0], 'content')
}

test.each([
  [`It was 1999[^n] then.${NOTE}`, 'It was 1999 then.'],
  ['one<br>two', 'one two'],
  ['un**believ**able, H<sub>2</sub>O', 'unbelievable, H2O'],
  ['<div><p>one</p><p>two</p></div><table><tr><td>a<td>b</table>\n\n<!-- more -->\n\nRest', 'one two a b'],
  ['<style>p {}</style>\n\nShown<script>go()</script><span hidden>not</span>.\n\n<!-- more -->', 'Shown.'],
  ['An icon<svg><title>Star</title></svg> here', 'An icon here'],
])('the excerpt of %j describes a page as %j', async (body, words) => {
  const { excerpt } = await entryOf(body)
  expect(describedAs(excerpt)).toBe(words)
  expect(getAttr(pipe(h('meta'), setAttr('content', excerpt))[0], 'content')).toBe(words)
  expect(String(excerpt).trim()).toBe(words)
})

test('a whole body, or any other content, gives its words too', async () => {
  expect(describedAs((await entryOf(`One[^n].${NOTE}`)).body)).toBe('One.')
  expect(describedAs(['a', html('b<br>c'), h('p', 'd'), 'e'])).toBe('ab c d e')
  expect(describedAs(pipe(parseHtml('<!doctype html><title>Old</title>'), at('title')))).toBe('Old')
})

test("a heading's text has a space for its line break, and its id is as GitHub's", async () => {
  expect((await entryOf('## one<br>two')).headings).toEqual([{ depth: 2, id: 'onetwo', text: 'one two' }])
})

test.each([
  [`- one[^n]\n- two${NOTE}`, ''],
  [`# Title[^n]${NOTE}`, ''],
  [`![A](https://example.com/a.png)[^n]\n\nWords.${NOTE}`, '<p>Words.</p>'],
  [`- one[^n]\n\nWords.${NOTE}`, '<p>Words.</p>'],
  ['<div hidden><p>Not this.</p></div>\n\n> Quoted.', '<p>Quoted.</p>'],
])('the excerpt of %j is %j', async (body, excerpt) => {
  expect(toHtml((await entryOf(body)).excerpt)).toBe(excerpt)
})

test.each([
  ['hugo', { 'hugo.toml': '' }, 'content'],
  ['jekyll', { '_config.yml': '' }, ''],
  ['zola', { 'config.toml': 'base_url = "https://example.com"' }, 'content'],
  ['mkdocs', { 'mkdocs.yml': 'site_name: S\nmarkdown_extensions: [footnotes]' }, 'docs'],
])('a footnote is no excerpt in %s', async (dialect, config, folder) => {
  const files = { ...config, [`${folder}/a.md`]: `---\ntitle: A\n---\n- one[^n]\n- two${NOTE}` }
  const { a } = (await readSite(dialect, files, { folder })).entries
  expect([a.html, a.excerpt]).toEqual([expect.stringContaining('A footnote.'), ''])
})

test("a component's heading has its id when the collection's rules run, and no id is given twice", async () => {
  const components = {
    card: ({ attrs }) => h('div', h('h3', attrs.title)),
    anchor: () => h('div#taken'),
  }
  const body = '## Own\n\n::card{title=Own}\n\n::card{title=Own}\n\n::card{title=Taken}\n\n::anchor\n'
  const ids = ['own', 'own-1', 'own-2', 'taken-1']
  const seen = []
  const record = (nodes) => (seen.push(...[nodes].flat().map((node) => getAttr(node, 'id'))), nodes)
  for (const rules of [[['h2, h3', record]], undefined])
    expect((await entryOf(body, { components, rules })).headings.map(({ id }) => id)).toEqual(ids)
  expect(seen).toEqual(ids)
})
