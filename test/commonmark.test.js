import { tests } from 'commonmark-spec'
import { collection, parseHtml, removeAttr, toHtml, transform } from 'creasework'
import { expect, test } from 'vitest'
import { Project } from './support/project.js'

/** The examples in which GFM or front matter wins. docs/compatibility.md says how. */
const DIFFERENT = [98, 602, 606, 608, 611, 612]

const withTabs = (text) => text.replaceAll('→', '\t')
const normal = (markup) =>
  toHtml(transform(parseHtml(`<div>${markup}`), [['h1, h2, h3, h4, h5, h6', removeAttr('id')]])).trim()

test('the CommonMark examples come out as the specification says', async () => {
  const project = new Project(
    Object.fromEntries(tests.map(({ number, markdown }) => [`data/spec/${number}.md`, withTabs(markdown)])),
  )
  const bodies = new Map(
    (await collection(project.path('data/spec'))).map(({ id, body }) => [Number(id), toHtml(body)]),
  )
  const different = tests.filter(({ number, html }) => normal(bodies.get(number)) !== normal(withTabs(html)))
  expect(bodies.size).toBe(652)
  expect(different.map(({ number }) => number)).toEqual(DIFFERENT)
})
