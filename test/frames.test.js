import { expect, onTestFinished, test } from 'vitest'
import { blog, post } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, configWith } from './support/project.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>'
const PLOT = `<!doctype html>
<html><head><title>Plot</title><link rel="stylesheet" href="lib/plot.css"><script src="lib/plot.js"></script></head>
<body><h1>Thé</h1><img src="lib/dot.svg"><iframe src="lib/inner.html"></iframe>
<script type="module">import { word } from './lib/word.js'; document.title += word</script></body></html>`

const plotted = (body) =>
  blog({
    'data/posts/a.md': post('A', body),
    'data/posts/plot.html': PLOT,
    'data/posts/lib/plot.css': 'h1 { color: rgb(1, 2, 3) }',
    'data/posts/lib/plot.js': "document.title += ' drawn'",
    'data/posts/lib/word.js': "export const word = ' twice'",
    'data/posts/lib/dot.svg': SVG,
    'data/posts/lib/inner.html':
      '<p>Inner</p><img src="dot.svg"><iframe hidden loading="lazy" src="../plot.html"></iframe>',
    'site/blog.view.ts': `import { collection, content, view } from 'creasework'
      import layout from '../layouts/page.html'
      const pages = (await collection('posts')).filter(({ file }) => file.endsWith('.md'))
      export default view({ pages, layout, rules: (post) => [['body', content(post.body)]] })`,
  })
const framesIn = (files) => Object.keys(files).filter((path) => path.startsWith('frames/'))

test('a frame shows the whole of a file beside the post, and what that names loads', async () => {
  const project = plotted('<iframe src="plot.html#top"></iframe>')
  const options = { strict: 'all', rules: [['h1', () => []]] }
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await newPage(browser)
  const look = async (address) => {
    await page.goto(`${address}posts/a/`)
    const [frame] = page.mainFrame().childFrames()
    const [inner] = frame.childFrames()
    const seen = await frame.evaluate(() => {
      const heading = document.querySelector('h1')
      return [
        location.hash,
        document.title,
        heading.textContent,
        getComputedStyle(heading).color,
        document.images[0].naturalWidth,
      ]
    })
    expect(seen).toEqual(['#top', 'Plot drawn twice', 'Thé', 'rgb(1, 2, 3)', 7])
    expect(await inner.evaluate(() => [document.body.innerText.trim(), document.images[0].naturalWidth])).toEqual([
      'Inner',
      7,
    ])
  }
  project.write({ 'data/posts/plot.html': PLOT.replace('<head>', '<head><meta charset="utf-8">') })
  for (const base of ['/blog/', './']) {
    expect(framesIn(await project.build(options, { base }))).toHaveLength(2)
    await look(await project.preview(options, { base }))
  }
  await look(await project.serve(options, { base: '/blog/' }))
})

test('a frame shows the file whole though it is an entry too, also from a feed, and shards agree on it', async () => {
  const project = blog(
    {
      'vite.config.ts': configWith("{ origin: 'https://example.com' }"),
      'data/posts/a.md': post('A', '<iframe src="plot.html"></iframe>'),
      'data/posts/b.md': post('B', '<iframe src="plot.html"></iframe>'),
      'data/posts/plot.html': '<!doctype html><title>Plot</title><script>draw()</script>',
    },
    "c.feed({ url: '/feed.json', title: 'Feed', entries: posts })",
  )
  const files = await project.build()
  const [path] = framesIn(files)
  expect(files[path]).toContain('<title>Plot</title><script>draw()</script>')
  expect(files['posts/b/index.html']).toContain(`src="/${path}"`)
  expect(files['feed.json']).toContain(`https://example.com/${path}`)
  for (const index of [1, 2]) await project.run(CLI, ['build', '--shard', `${index}/2`, '--out', `s${index}`])
  await project.run(CLI, ['merge', 's1', 's2', '--out', 'merged'])
  expect(project.files('merged')).toEqual(files)
})

test('an embed and an object show the same copy', async () => {
  const files = await plotted('<embed src="plot.html"> <object data="./plot.html?a"></object>').build({ strict: 'all' })
  const url = `/${framesIn(files).find((path) => path.includes('plot-'))}`
  expect(files['posts/a/index.html']).toContain(`<embed src="${url}"> <object data="${url}?a"></object>`)
})

test.each([
  ['draft.html', '---\ndraft: true\n---\nSECRET'],
  ['toml.html', '+++\ntitle = "T"\n+++\nSECRET'],
  ['code.html', '---js\n{ draft: true }\n---\nSECRET'],
  ['loose.html', 'draft: true\n\nSECRET'],
  ['_drafts/plain.html', 'SECRET'],
  ['.hidden.html', 'SECRET'],
  ['../../../outside.html', 'SECRET'],
  ['draft.md', '---\ndraft: true\n---\nSECRET'],
])('a frame does not publish %s', async (name, text) => {
  const project = plotted(`<iframe src="${name}"></iframe><embed src="${name}">`).write({
    [`data/posts/${name}`]: text,
  })
  expect(Object.values(await project.build()).join()).not.toContain('SECRET')
})

test("a file that a frame lacks is a note at the frame's line", async () => {
  const project = plotted('<iframe src="plot.html"></iframe>').write({
    'data/posts/plot.html': '<p>\n<img src="gone.png">',
  })
  await project.build({ strict: true })
  expect(project.log).toMatch(/note data\/posts\/plot\.html:2:1 {2}Missing asset gone\.png/)
})

test('a frame keeps a file that the site has beside the page', async () => {
  const files = await plotted('<iframe src="plot.html"></iframe>')
    .write({ 'public/posts/a/plot.html': 'Own' })
    .build({ strict: true })
  expect([framesIn(files), files['posts/a/index.html']]).toEqual([[], expect.stringContaining('src="plot.html"')])
})
