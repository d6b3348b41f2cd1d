import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, pageOf, Project } from './support/project.js'
import { initialised, within } from './support/theme-site.js'

const PHONE = 360
const LONG = 'x'.repeat(150)
const cells = (text) => `|${` ${text} |`.repeat(12)}\n`
const WIDE = {
  link: `https://example.org/${LONG}`,
  code: `Call \`${LONG}\`.\n\n\`\`\`\n${LONG}\n\`\`\``,
  iframe: '<iframe title="Film" width="900" height="300"></iframe>',
  video: '<video width="900" controls></video>',
  box: '<div style="width: 900px">Box</div>',
  picture: '<img src="wide.svg" width="900" height="300" alt="">',
  table: cells('Heading') + cells('-') + cells('Unbroken'),
}
const POSTS = {
  ...Object.fromEntries(
    Object.entries(WIDE).map(([name, text]) => [`${name}.md`, `---\ntitle: ${name}\ndate: 2030-01-01\n---\n${text}\n`]),
  ),
  'wide.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"/>',
}

const framed = (main) =>
  pageOf(
    `<header><a href="index.html">Inkwell</a></header>\n<div class="row"><main>${main}</main></div>`,
    '<meta charset="utf-8"><link rel="stylesheet" href="site.css">',
  )
const LOREM = '<p>Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor.</p>'
const teaser = (day) =>
  `<article class="teaser"><h2><a href="post.html">Sample ${day}</a></h2>${LOREM}<time>May ${day}, 2021</time></article>`
const themeWith = (css) => ({
  'index.html': framed([1, 2, 3].map(teaser).join('\n')),
  'post.html': framed(
    `<article><h1>Sample 1</h1><time>May 1, 2021</time><div class="entry-content">${LOREM.repeat(6)}</div></article>`,
  ),
  'site.css': `${css} table { width: 100% }`,
})

let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser?.close())

/** A function that shows one of a site's pages on a phone. */
async function phoneFor(site) {
  const home = await site.preview()
  const page = await newPage(browser, { viewport: { width: PHONE, height: 640 } })
  onTestFinished(() => page.close())
  return (path) => page.goto(home + path).then(() => page)
}

async function expectToFit(visit) {
  for (const path of ['', ...Object.keys(WIDE).map((name) => `posts/${name}/`)]) {
    const page = await visit(path)
    expect(await page.evaluate(() => document.documentElement.scrollWidth), `/${path}`).toBe(PHONE)
  }
  // A table scrolls by itself, with its words whole, and a picture keeps its shape.
  const table = (await visit('posts/table/')).locator('table')
  await table.evaluate((element) => element.scrollTo(100, 0))
  expect(await table.evaluate((element) => element.scrollLeft)).toBe(100)
  const { width, height } = await (await visit('posts/picture/')).locator('main img').boundingBox()
  expect(width / height).toBeCloseTo(3, 1)
}

test.for([
  ['blocks', ''],
  ['a flex row', '.row { display: flex } main { flex: 1 }'],
  ['a grid', '.row { display: grid; grid-template-columns: 1fr }'],
])('no post scrolls sideways on a phone, in a theme of %s', async ([, css]) => {
  const project = new Project({ ...within('../theme', themeWith(css)), ...within('../posts', POSTS) })
  const visit = await phoneFor(await initialised(project, ['--from', '../theme', '--content', '../posts']))
  await expectToFit(visit)

  const page = await visit('posts/table/')
  await page.setViewportSize({ width: 1400, height: 800 })
  const widthOf = async (selector) => (await page.locator(selector).boundingBox()).width
  expect(await widthOf('thead')).toBeGreaterThan((await widthOf('main')) - 10)
})

test('no post scrolls sideways on a phone, in the blog starter', async () => {
  await expectToFit(await phoneFor(await initialised(new Project(within('data/posts', POSTS)), [])))
})

test('in the blog starter, a post with no title has its heading or its name, and is named in a warning', async () => {
  const project = new Project({
    'data/posts/2030-01-03-first.md': '# A wet fold\n\nText.',
    'data/posts/2030-01-02-dry-folds.md': 'Text.',
    'data/posts/2030-01-01-blank.md': '---\ntitle: ""\n---\nText.',
    'data/pages/contact.md': 'Text.',
  })
  const site = await initialised(project, [])
  const visit = await phoneFor(site)
  const titles = { 'posts/first/': 'A wet fold', 'posts/dry-folds/': 'Dry folds', 'posts/blank/': 'Blank' }
  for (const [path, title] of Object.entries({ ...titles, 'contact/': 'Contact' })) {
    const page = await visit(path)
    expect(await page.locator('h1').allTextContents()).toEqual([title])
    expect(await page.title()).toMatch(new RegExp(`^${title} · `))
  }
  expect((await (await visit('')).locator('.teaser h2').allTextContents()).slice(0, 3)).toEqual(Object.values(titles))
  expect(site.read('dist/feed.xml')).toContain('<title>Dry folds</title>')

  const { output } = await site.run(CLI, ['check'])
  for (const said of [site.warnings, output])
    expect(said.match(/data\/\S+(?= has no title, so)/g).sort()).toEqual([
      'data/pages/contact.md',
      'data/posts/2030-01-01-blank.md',
      'data/posts/2030-01-02-dry-folds.md',
      'data/posts/2030-01-03-first.md',
    ])
})
