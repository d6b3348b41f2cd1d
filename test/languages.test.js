import { at, getAttr, parseHtml, pipe } from 'creasework'
import { expect, test } from 'vitest'
import { viewOf } from './support/blog.js'
import { pageOf, Project } from './support/project.js'

const select = (page, selector) => pipe(parseHtml(page), at(selector))
const inBoth = (url) => `c.localize([{ url: '${url}' }], ['en', 'de'])`

test("`setLanguage` leaves one link for each language, and none of the mock-up's samples", async () => {
  const head = `
    <link rel="alternate" hreflang="en" href="page.html">
    <link rel="Alternate" hreflang="DE" type="text/html" href="gone.html">
    <link rel="alternate" hreflang="de" href="https://theme.example/de/">
    <link rel="alternate" hreflang="fr" href="https://theme.example/fr/">
    <link rel="alternate" hreflang="x-default" href="https://theme.example/">
    <link rel="alternate" hreflang="it" href="#">
    <link rel="alternate" hreflang="de" type="application/rss+xml" href="https://example.com/de.rss">`
  const rules = `(page) => [['[hreflang=it]', setAttr('href', 'https://example.it/')], ['html', c.setLanguage(page), c.setLanguage(page)]]`
  const files = await new Project({
    'layouts/page.html': pageOf('', head),
    'site/a.view.ts': viewOf(`export default view({ pages: ${inBoth('/a/')}, layout, rules: ${rules} })`),
  }).build({ origin: 'https://example.com', strict: true })
  const links = select(files['de/a/index.html'], 'link')
  expect(links.map((link) => `${getAttr(link, 'hreflang')} ${getAttr(link, 'href')}`)).toEqual([
    'en https://example.com/a/',
    'de https://example.com/de/a/',
    'x-default https://example.com/a/',
    'it https://example.it/',
    'de https://example.com/de.rss',
  ])
})

test.each([
  [
    'a second view uses',
    `[${inBoth('/contact/')}, ${inBoth('/thanks/')}].map((pages) => view({ pages, layout: contact }))`,
  ],
  [
    'a page in no language uses',
    `[${inBoth('/contact/')}, [{ url: '/thanks/' }]].map((pages) => view({ pages, layout: contact }))`,
  ],
  ['`render` composes', `view({ pages: ${inBoth('/contact/')}, render: () => contact })`],
])('a link to a mock-up that %s stays in its language', async (_, views) => {
  const files = await new Project({
    'layouts/page.html': pageOf('<a href="contact.html#form">Contact</a>'),
    'layouts/contact.html': pageOf('<form id="form"></form>'),
    'site/a.view.ts': viewOf(`import contact from '../layouts/contact.html'
      export default [view({ pages: ${inBoth('/')}, layout }), ${views}]`),
  }).build({ strict: true }, { base: '/b/' })
  expect(['index.html', 'de/index.html'].map((path) => getAttr(select(files[path], 'a')[0], 'href'))).toEqual([
    '/b/contact/#form',
    '/b/de/contact/#form',
  ])
})
