import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { viewOf } from './support/blog.js'
import { pageOf, Project } from './support/project.js'

/** A site with a page at each URL, whose robots tag says what is given. */
function siteOf(robots) {
  const pages = JSON.stringify(Object.entries(robots).map(([url, says]) => ({ url, says })))
  const rules = "({ says }) => [['meta', setAttr('content', says)]]"
  const files = {
    'layouts/page.html': pageOf('<p>Paper cranes</p>', '<meta name="robots" content="all">'),
    'site/a.view.ts': viewOf(`export default view({ pages: ${pages}, layout, rules: ${rules} })`),
  }
  return new Project(files, ['pagefind'])
}

function indexedUrls(project) {
  return Object.entries(project.files('dist', 'base64'))
    .filter(([path]) => path.endsWith('.pf_fragment'))
    .map(([, data]) => /"url":"(.*?)"/.exec(gunzipSync(Buffer.from(data, 'base64')).toString())[1])
    .sort()
}

test('the index has no 404 page in any folder, and no page that forbids indexing', async () => {
  const project = siteOf({
    '/': 'all',
    '/error-404.html': 'nofollow, max-image-preview: none',
    '/404.html': 'all',
    '/de/404.html': 'all',
    '/thanks/': 'NOINDEX, follow',
    '/none/': 'none',
  })
  await project.build({ search: true, strict: 'all' })
  expect(indexedUrls(project)).toEqual(['/', '/error-404.html'])
})

test('a site that forbids all indexing builds, and is told why its search finds nothing', async () => {
  const project = siteOf({ '/': 'noindex', '/404.html': 'all' })
  await project.build({ search: true, strict: true })
  expect(indexedUrls(project)).toEqual([])
  expect(project.log).toContain('The search index is empty, since every page says `noindex`')
})
