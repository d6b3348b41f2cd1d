import { existsSync, renameSync } from 'node:fs'
import { get } from 'node:http'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blog, BLOG_LAYOUT, blogViews, post, viewOf } from './support/blog.js'
import { launchBrowser } from './support/chromium.js'
import { openTab } from './support/dev-tab.js'
import { configWith } from './support/project.js'

const BASE = { base: '/blog/' }
const text = (url) =>
  fetch(url).then(
    (response) => response.text(),
    () => '',
  )
const status = async (url) => (await fetch(url)).status
const withoutClient = (page) => page.replace(/<script type="module" src="[^"]*@[^>]*><\/script>/g, '')

describe('over HTTP', () => {
  test('dev and preview give the same answers', async () => {
    const project = blog(
      {
        'public/docs/index.html': 'public',
        'data/posts/日本 語.md': post('J', '![](p.png)'),
        'data/posts/p.png': 'png',
      },
      "view({ url: '/404.html', render: () => h('p', 'Lost') })",
    )
    const image = /assets\/p-\w+\.png/.exec(Object.keys(await project.build({}, BASE)).join())[0]
    const paths = [
      '',
      'posts/a/',
      'posts/a/index.html',
      'posts/a?x=1',
      'nope',
      'nope/',
      '%E0%A4',
      'docs/',
      'docs',
      'posts/日本 語/',
      image,
      'layouts/page.html',
    ]
    const answers = async (address) => {
      const all = []
      for (const path of paths) {
        const response = await fetch(address + path, { redirect: 'manual' })
        all.push([path, response.status, response.headers.get('location'), withoutClient(await response.text())])
      }
      return all
    }
    const dev = await answers(await project.serve({}, BASE))
    expect(dev).toEqual(await answers(await project.preview({}, BASE)))
    expect(dev.slice(3, 5)).toEqual([
      ['posts/a?x=1', 301, '/blog/posts/a/?x=1', ''],
      ['nope', 404, null, '<p>Lost</p>'],
    ])
  })

  test('posts, folders and views come and go, and drafts show', async () => {
    const project = blog()
    const address = await project.serve()
    expect(await status(`${address}posts/a/`)).toBe(200)
    project.write({ 'data/posts/a.md': null, 'data/posts/new/c.md': post('Draft', '', 'draft: true\n') })
    await expect
      .poll(() => text(address))
      .toMatch(/<ul><li><a href="\/posts\/b\/">B<\/a><\/li><li><a href="\/posts\/new\/c\/">Draft<\/a><\/li><\/ul>/)
    expect(await status(`${address}posts/a/`)).toBe(404)
    renameSync(project.path('data/posts/new'), project.path('data/posts/old'))
    await expect.poll(() => status(`${address}posts/old/c/`)).toBe(200)
    project.write({
      'data/posts/a.md': post('Back'),
      'site/x.view.ts': viewOf("export default view({ url: '/x/', layout })"),
    })
    await expect
      .poll(async () => [await status(`${address}posts/a/`), await status(`${address}x/`)])
      .toEqual([200, 200])
    project.write({ 'site/x.view.ts': null })
    await expect.poll(() => status(`${address}x/`)).toBe(404)
  })

  test('a new body reaches excerpts, and whatever a view made of it', async () => {
    const views =
      "const [a] = await c.collection('posts')\nconst { length } = c.textOf(a.body)\nexport default view({ url: '/x/', render: () => [length, a.excerpt] })"
    const project = blog({ 'site/x.view.ts': viewOf(views) })
    const address = `${await project.serve()}x/`
    expect(await text(address)).toContain('6<p>Text.</p>')
    project.write({ 'data/posts/a.md': post('A', 'New') })
    await expect.poll(() => text(address)).toContain('4<p>New</p>')
  })

  test("a page's assets are served although the site has changed since", async () => {
    const project = blog({ 'data/posts/a.md': post('A', '![](p.png)'), 'data/posts/p.png': 'png' })
    const address = await project.serve()
    const [image] = /assets\/p-\w+\.png/.exec(await text(`${address}posts/a/`))
    project.write({ 'data/posts/b.md': post('Changed') })
    await expect.poll(() => text(address)).toContain('Changed')
    expect(await text(address + image)).toBe('png')
  })

  test('no broken edit needs a restart', async () => {
    const project = blog({ 'site/x.view.ts': viewOf("export default view({ url: '/x/', render: () => 'start' })") })
    const address = `${await project.serve()}x/`
    const step = async (files, expected) => {
      project.write(files)
      await expect
        .poll(() =>
          fetch(address, { signal: AbortSignal.timeout(1000) }).then(
            (response) => response.text(),
            () => '',
          ),
        )
        .toMatch(expected)
    }
    const showing = (code, more = '') => ({
      'site/x.view.ts': viewOf(
        `${more}\nconst value = ${code}\nexport default view({ url: '/x/', render: () => String(value) })`,
      ),
    })
    await step({}, 'start')
    await step(showing("await c.load('x.yaml')"), 'data/x.yaml does not exist')
    await step({ 'data/x.yaml': '' }, 'This file is empty')
    await step({ 'data/x.yaml': 'filled' }, /^filled/)
    await step(showing('word', "import { word } from './word'"), 'Cannot find the module')
    await step({ 'site/word.ts': 'export const word = (' }, /site\/word\.ts:1/)
    await step({ 'site/word.ts': 'export const word = "mended"' }, /^mended/)
    await step(showing('list[0]', "import list from '../data/list.json'"), 'Cannot find the module')
    await step({ 'data/list.json': '["one"]' }, /^one/)
    await step({ 'data/list.json': '["two"]' }, /^two/)
    await step({ 'layouts/page.html': null }, 'does not exist')
    await step({ 'layouts/page.html': BLOG_LAYOUT }, /^two/)
    await step(showing('await new Promise(() => {})'), /^$/)
    await step(showing("'end'"), /^end/)
  })

  test("after an edit of the config, a post's edit shows", async () => {
    const project = blog({ 'vite.config.ts': configWith() })
    const address = `${await project.serve()}posts/a/`
    expect(await text(address)).toContain('Footer')
    project.write({ 'vite.config.ts': configWith("{ rules: [['footer', () => 'Restarted']] }") })
    await expect.poll(() => text(address)).toContain('Restarted')
    project.write({ 'data/posts/a.md': post('Edited') })
    await expect.poll(() => text(address)).toContain('Edited')
  })

  test("the index lists routes and problems, and every endpoint obeys Vite's restrictions", async () => {
    const project = blog({
      'data/posts/a.md': post('A', '[x](/gone/<b>) ![](key.pem)'),
      'data/posts/key.pem': 'SECRET',
    })
    const address = await project.serve()
    const index = await text(`${address}__creasework/`)
    expect(index.replace(/(<[^>]*>)+/g, ' ')).toContain(
      '/posts/b/ site/blog.view.ts:5 layouts/page.html data/posts/b.md',
    )
    expect(index).toContain('data/posts/a.md:4')
    expect(await status(address + /assets\/key[^"]+/.exec(await text(`${address}posts/a/`))[0])).toBe(403)
    for (const path of ['', '__creasework/']) {
      const answer = await new Promise((resolve) =>
        get(address + path, { headers: { host: 'other.example' } }, resolve),
      )
      expect(answer.resume().statusCode).toBe(403)
    }
  })
})

describe('in a browser', () => {
  let browser
  beforeAll(async () => (browser = await launchBrowser()))
  afterAll(() => browser.close())

  const open = async (project, path = 'posts/a/') => openTab(browser, (await project.serve({}, BASE)) + path)

  test('edits to a post, a layout and a view show in place, and state survives', async () => {
    const layout = BLOG_LAYOUT.replace(
      '<footer>',
      '<input id="i" value="a"><textarea></textarea><details><summary>s</summary>d</details><div style="height:3000px"></div><script>document.body.classList.add("js");document.body.append(document.createElement("aside"))</script><footer>',
    )
    const project = blog({ 'layouts/page.html': layout })
    const page = await open(project)
    await page.click('summary')
    await page.fill('textarea', 'long')
    await page.fill('#i', 'typed')
    await page.evaluate(() => {
      document.documentElement.style.overflowAnchor = 'none'
      scrollTo(0, 900)
    })

    project.write({ 'data/posts/a.md': post('A', 'New text\n\nMore') })
    await page.shows('.body', 'New text')
    project.write({
      'layouts/page.html': layout
        .replace('<body>', '<body class="new"><details id="added"></details><div>Banner</div>')
        .replace('Footer', 'New footer'),
    })
    await page.shows('footer', 'New footer')
    project.write({ 'site/blog.view.ts': blogViews().replace('post.data.title)', "post.data.title + '!')") })
    await page.shows('h1', 'A!')

    const state = await page.evaluate(() => ({
      title: document.title,
      scroll: scrollY,
      focus: document.activeElement.id,
      values: [...document.querySelectorAll('input, textarea')].map(({ value }) => value),
      open: [...document.querySelectorAll('details')].map(({ open }) => open),
      classes: document.body.className,
      children: [...document.body.children].map(({ localName, id }) => localName + id).join(),
    }))
    expect(state).toEqual({
      title: 'A!',
      scroll: 900,
      focus: 'i',
      values: ['typed', 'long'],
      open: [false, true],
      classes: 'new js',
      children: 'detailsadded,div,h1,div,inputi,textarea,details,div,script,aside,footer',
    })
    expect(await page.isSameLoad()).toBe(true)
  })

  describe('while the views are still running', () => {
    const views = viewOf(`import { existsSync, writeFileSync } from 'node:fs'
const isBusy = () => existsSync(new URL('../busy', import.meta.url))
if (isBusy()) writeFileSync(new URL('../waiting', import.meta.url), '')
while (isBusy()) await new Promise((resolve) => setTimeout(resolve, 10))
const posts = await c.collection('posts')
const titles = posts.map((post) => post.data.title).join()
const colours = Object.fromEntries(posts.map((post) => [post.data.description, { name: 'red' }]))
export default view({
  pages: posts, layout,
  rules: ({ data, body }) => [
    ['h1', content(data.title), setAttr('class', colours[data.description].name)],
    ['.body', content(body)],
    ['ul', content(titles)],
  ],
})`)
    async function saveWhileBusy(name, contents) {
      const project = blog({ 'site/blog.view.ts': views, 'layouts/more.css': 'h1 { width: 2px }' })
      const page = await open(project)
      project.write({ busy: '', saved: contents })
      renameSync(project.path('saved'), project.path(name))
      await expect.poll(() => existsSync(project.path('waiting'))).toBe(true)
      return { project, page, finish: () => project.write({ busy: null }) }
    }

    test('a request waits for them, and an open page gets all that they make of a new title', async () => {
      const { page, finish } = await saveWhileBusy('data/posts/a.md', post('New', 'Other text'))
      const fetched = text(page.url())
      finish()
      expect(await fetched).toContain('New,B')
      await page.shows('ul', 'New,B')
      expect([await page.textContent('h1'), await page.textContent('.body')]).toEqual(['New', 'Other text\n'])
      expect(await page.isSameLoad()).toBe(true)
    })

    test('a new layout shows, with its stylesheets', async () => {
      const layout = BLOG_LAYOUT.replace('</head>', '<link rel="stylesheet" href="more.css"></head>')
      const { project, page, finish } = await saveWhileBusy('layouts/page.html', layout.replace('Footer', 'New'))
      finish()
      await page.shows('footer', 'New')
      expect(await page.getAttribute('link', 'href')).toBe('/blog/layouts/more.css')
      await expect.poll(() => page.$eval('h1', (h1) => h1.offsetWidth)).toBe(2)
      expect(project.log).toBe('')
    })

    test('no fault shows that they would mend', async () => {
      const project = blog({ 'site/blog.view.ts': views, 'data/posts/a.md': post('A', '', 'description: One\n') })
      const page = await open(project)
      await page.evaluate(() => {
        window.added = []
        new MutationObserver((records) =>
          window.added.push(...records.flatMap(({ addedNodes }) => [...addedNodes].map(({ localName }) => localName))),
        ).observe(document.body, { childList: true })
      })
      project.write({ 'data/posts/a.md': post('New', '', 'description: Two\n') })
      await page.shows('ul', 'New,B')
      expect([await page.evaluate(() => window.added), project.log]).toEqual([[], ''])
    })
  })

  test('CSS is swapped, and only a changed script reloads', async () => {
    const layout = BLOG_LAYOUT.replace(
      '</head>',
      '<link rel="stylesheet" href="a.css"><link rel="stylesheet" href="/b.css"><script src="a.js"></script></head>',
    )
    const project = blog({
      'layouts/page.html': layout,
      'layouts/a.css': 'h1 { width: 1px }',
      'public/b.css': '',
      'layouts/a.js': 'window.v = 1',
    })
    const page = await open(project)
    project.write({ 'layouts/a.css': 'h1 { width: 2px }', 'public/b.css': 'h1 { height: 3px }' })
    const size = () => page.$eval('h1', (h1) => [h1.offsetWidth, h1.offsetHeight])
    await expect.poll(size).toEqual([2, 3])
    project.write({ 'data/posts/a.md': post('Edited') })
    await page.shows('h1', 'Edited')
    expect([await page.isSameLoad(), await size()]).toEqual([true, [2, 3]])
    project.write({ 'layouts/a.js': 'window.v = 2' })
    await expect.poll(() => page.evaluate(() => window.v).catch(() => 0)).toBe(2)
  })

  test('three atomic saves give three updates and no error, and an edit elsewhere gives none', async () => {
    const project = blog()
    const page = await open(project)
    await page.evaluate(() => {
      window.changes = []
      new MutationObserver((records) =>
        window.changes.push(
          ...records
            .filter(({ target }) => target !== document.documentElement)
            .map(({ target }) => target.textContent),
        ),
      ).observe(document, { subtree: true, childList: true, characterData: true, attributes: true })
    })
    project.write({ 'data/posts/b.md': post('Elsewhere') })
    for (const word of ['one', 'two', 'six']) {
      project.write({ 'layouts/page.html.tmp': BLOG_LAYOUT.replace('Footer', word) })
      if (word === 'two') renameSync(project.path('layouts/page.html'), project.path('layouts/page.html~'))
      renameSync(project.path('layouts/page.html.tmp'), project.path('layouts/page.html'))
      await page.shows('footer', word)
    }
    expect([await page.evaluate(() => window.changes), project.log]).toEqual([['one', 'two', 'six'], ''])
  })

  test('an error shows in the overlay, as text, and clears when mended', async () => {
    const project = blog()
    const page = await open(project)
    project.write({ 'site/blog.view.ts': blogViews().replace("'title, h1'", `'[title="<img src=x>"]'`) })
    await page.shows('vite-error-overlay .message-body', '`[title="<img src=x>"]` matches nothing')
    await page.shows('vite-error-overlay .file', 'site/blog.view.ts:8:8')
    expect(await page.locator('vite-error-overlay img').count()).toBe(0)
    project.write({ 'site/blog.view.ts': blogViews() })
    await expect.poll(() => page.locator('vite-error-overlay').count()).toBe(0)
    expect(await page.isSameLoad()).toBe(true)
  })

  test('a page that opens broken, or is deleted, follows its sources', async () => {
    const project = blog({ 'data/posts/a.md': '---\na: b: c\n---\n' })
    const page = await open(project)
    await page.shows('vite-error-overlay .message-body', 'Broken YAML')
    project.write({ 'data/posts/a.md': post('Mended') })
    await page.shows('h1', 'Mended')
    project.write({ 'data/posts/a.md': null })
    await page.shows('h1', '404')
  })

  test('the inspector names source lines, opens them, and offers a selector', async () => {
    const project = blog()
    const page = await open(project)
    const before = await page.content()
    expect(before).not.toMatch(/creasework|<script/)

    await page.keyboard.press('Alt+KeyI')
    const panel = 'creasework-inspector .panel'
    await page.hover('footer')
    await page.shows(panel, 'Layoutlayouts/page.html:7')
    await page.shows(panel, 'Selectorfooter')
    await page.hover('.body p')
    await page.shows(panel, 'Contentdata/posts/a.md:4Rulesite/blog.view.ts:9.body')
    await page.click('h1')
    await page.shows(panel, 'Layoutlayouts/page.html:4Rulesite/blog.view.ts:8title, h1')
    for (const button of await page.locator(`${panel} button`).all()) await button.click()
    await expect
      .poll(() => page.opened)
      .toEqual([`/blog/ ${project.path('layouts/page.html')}:4:1`, `/blog/ ${project.path('site/blog.view.ts')}:8:8`])

    await page.check('creasework-inspector input')
    expect([await page.locator('.outline.filled').count(), await page.locator('.outline.sample').count()]).toEqual([
      2, 1,
    ])
    await page.keyboard.press('Escape')
    expect(await page.content()).toBe(before)
  })
})
