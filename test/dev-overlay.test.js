import { renameSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, blogViews, onePage, post } from './support/blog.js'
import { launchBrowser } from './support/chromium.js'
import { openTab } from './support/dev-tab.js'

let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser.close())

const OVERLAY = 'vite-error-overlay'
const MESSAGE = `${OVERLAY} .message-body`
const views = (from, to) => ({ 'site/blog.view.ts': blogViews().replace(from, to) })
const layout = (from, to) => ({ 'layouts/page.html': BLOG_LAYOUT.replace(from, to) })

test.for([
  ['post-title', 'entry-title', '<h1 class="post-title">Clay</h1><h2 class="post-subtitle">Wet</h2>'],
  ['navbar-brand', 'brand', '<nav class="navbar"><a class="navbar-brand" href="/">Kiln</a><a href="/">Home</a></nav>'],
])('when `%s` is renamed, the hint names `%s`', async ([old, now, body]) => {
  const project = onePage(body, { rules: `[['.${old}', content('Filled')]]` })
  const page = await openTab(browser, await project.serve())
  project.write({ 'layouts/page.html': project.read('layouts/page.html').replace(old, now) })
  await page.shows(MESSAGE, `\`.${now}\``)
  expect(await page.textContent(MESSAGE)).not.toMatch(/`\.(post-subtitle|navbar)`/)
})

test('each of several errors has a link to its line', async () => {
  const project = blog({ 'site/blog.view.ts': blogViews().replace("'title, h1'", "'.one'").replace("'ul'", "'.two'") })
  const page = await openTab(browser, `${await project.serve()}posts/a/`)
  await page.has(`${OVERLAY} .file-link`, 2)
  for (const link of await page.locator(`${OVERLAY} .file-link`).all()) await link.click()
  await expect
    .poll(() => page.opened)
    .toEqual([8, 10].map((line) => `/ ${project.path('site/blog.view.ts')}:${line}:8`))
})

test.for([
  [
    'a.css',
    '<link rel="stylesheet" href="a.css">',
    'h1 { src: url(/); width: 7px }',
    'h1 { src: url(/)',
    'Unclosed block',
  ],
  [
    'a.ts',
    '<script type="module" src="a.ts"></script>',
    'document.querySelector("h1").style.width = "7px"',
    'let = = 1',
    'a.ts',
  ],
])(
  'a tab that is loaded while %s is broken shows the overlay, until it is mended',
  async ([name, tag, sound, broken, message]) => {
    const project = blog(
      { ...layout('</head>', `${tag}</head>`), [`layouts/${name}`]: sound },
      "view({ url: '/plain/', render: () => h('p') })",
    )
    const address = await project.serve({}, { base: '/blog/' })
    const [page, other] = [await openTab(browser, address), await openTab(browser, `${address}plain/`)]
    project.write({ [`layouts/${name}`]: broken })
    await page.shows(MESSAGE, message)
    await page.reload()
    await page.shows(MESSAGE, message)
    await other.reload()
    project.write({ [`layouts/${name}`]: sound })
    await expect.poll(() => page.$eval('h1', (h1) => h1.offsetWidth).catch(() => 0)).toBe(7)
    await page.has(OVERLAY, 0)
  },
)

describe('a problem that `severities` makes an error', () => {
  test.for([
    ['dead-member', views("'title, h1'", "'title, h1, .crumb'"), '`.crumb`, in'],
    ['many-matches', layout('Footer', '<h1>Other</h1>'), 'gives one text to 2 elements'],
    ['sample-twin', layout('Footer', 'Sample'), 'still ships from'],
    ['option', views("'posts')", "'posts', { shema: 1 })"), 'no option `shema`'],
    ['broken-link', { 'data/posts/a.md': post('A', '[x](/gone/)') }, 'Broken link /gone/'],
    ['duplicate-id', layout('Footer', '<i id="x"></i><i id="x"></i>'), 'Duplicate id'],
    ['sample', layout('Footer', 'Lorem ipsum dolor'), 'Sample text would ship'],
    ['foreign-syntax', { 'data/posts/a.md': post('A', '{{< note >}}') }, '{{<'],
  ])('%s shows in the overlay until it is mended', async ([code, fault, message]) => {
    const project = blog()
    const sound = Object.fromEntries(Object.keys(fault).map((file) => [file, project.read(file)]))
    const page = await openTab(browser, `${await project.serve({ severities: { [code]: 'error' } })}posts/a/`)
    expect(await page.locator(OVERLAY).count()).toBe(0)
    project.write(fault)
    await page.shows(MESSAGE, message)
    project.write({ 'data/posts/b.md': post('Elsewhere') })
    await page.reload()
    await page.shows(MESSAGE, message)
    project.write(sound)
    await page.has(OVERLAY, 0)
  })

  test('is on every page that meets it, and on no other', async () => {
    const project = blog(views("'title, h1'", "'title, h1, .crumb'"))
    const address = await project.serve({ severities: { 'dead-member': 'error' } })
    for (const name of ['a', 'b']) await (await openTab(browser, `${address}posts/${name}/`)).shows(MESSAGE, '.crumb')
    for (const url of [address, `${await project.serve()}posts/a/`]) {
      const page = await openTab(browser, url)
      project.write({ 'data/posts/a.md': post(`Seen at ${url}`) })
      await page.shows('body', `Seen at ${url}`)
      expect(await page.locator(OVERLAY).count()).toBe(0)
    }
  })
})

test("a tab follows its post to a new name, folder or URL, and not to another post's page", async () => {
  const project = blog({ 'data/posts/twin.md': post('A') })
  const address = await project.serve({}, { base: '/blog/' })
  const page = await openTab(browser, `${address}posts/a/?x#y`)
  const isAt = (path) => page.arrivesAt(`${address}${path}?x#y`)
  project.write({ 'data/posts/old/keep.txt': '' })
  renameSync(project.path('data/posts/a.md'), project.path('data/posts/old/né.md'))
  await isAt('posts/old/n%C3%A9/')
  renameSync(project.path('data/posts/old'), project.path('data/posts/new'))
  await isAt('posts/new/n%C3%A9/')
  project.write({ 'data/posts/new/né.md': post('A', 'Text.', 'permalink: /own/\n') })
  await isAt('own/')
  project.write({ 'data/posts/new/né.md': null, 'data/posts/c.md': post('C') })
  await page.shows('h1', '404')
  expect(await (await openTab(browser, `${address}posts/a/`)).textContent('h1')).toBe('404')
})
