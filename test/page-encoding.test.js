import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { onePage, viewOf } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { Project } from './support/project.js'

let browser
beforeAll(async () => void (browser = await launchBrowser()), 60_000)
afterAll(() => browser?.close())

const latin = (text) => Buffer.from(text, 'latin1')
const page = (head, body = 'caf\xE9', before = '<!doctype html>') =>
  `${before}<html lang="en"><head>${head}</head><body><p>${body}</p></body></html>`
const LATIN = '<meta charset="iso-8859-1">'
const LONG = `<!--${'licence '.repeat(700)}-->`
const XML = '<?xml version="1.0" encoding="ISO-8859-2"?>\n<!doctype html>'

/** By name: a mock-up's bytes, the text that it shows, and the rest of its view. */
const CASES = {
  charset: [latin(page(LATIN)), 'café'],
  equiv: [
    latin(page('<META content="text/html;charset=Shift_JIS" HTTP-EQUIV=Content-Type>', '\x93\xFA\x96\x7B')),
    '日本',
  ],
  escapes: [latin(page('<meta charset="iso-2022-jp">', '\x1B$BF|K\\\x1B(B')), '日本'],
  wide: [Buffer.from(`\uFEFF${page('<meta charset="utf-16">')}`, 'utf16le'), 'café'],
  converted: [page(LATIN), 'café'],
  twice: [latin(page(`${LATIN}<meta http-equiv="content-type" content="text/html; charset=koi8-r">`)), 'café'],
  xml: [latin(page('<title>T</title>', '\xB3\xF3d\xBC', XML)), 'łódź'],
  'xml-and-meta': [latin(page(LATIN, '\xB3', XML)), '³'],
  'old-in-comment': [latin(page('<!-- <meta charset="koi8-r"> --><meta charset="windows-1251">', '\xE4\xE0')), 'да'],
  'unknown-label': [latin(page('<meta charset="ansi">')), 'café'],
  late: [latin(page(`${LONG}<meta charset="windows-1251">`, '\xE4\xE0')), 'да'],
  'late-head': [page('<meta charset="utf-8">', 'café', `<!doctype html>${LONG}`), 'café'],
  fragment: [latin(`${LONG}${LATIN}<p>caf\xE9`), 'café'],
  pushed: [
    page('<title></title><meta charset="utf-8">'),
    'café',
    "layout, rules: [['title', content('é'.repeat(600))]]",
  ],
  'by-rule': [page('<meta charset="utf-8">'), 'café', "layout, rules: [['meta', setAttr('charset', 'koi8-r')]]"],
  loaded: [latin(page(LATIN)), 'café', "render: () => c.load('../layouts/loaded.html')"],
  undeclared: [page('<title>T</title>', '&copy;'), '©'],
  'undeclared-latin': [latin(page('')), 'café'],
  'undeclared-mark': [`\uFEFF${page('')}`, 'café'],
  'undeclared-late': [page('', '&eacute;', `<!doctype html>${LONG}`), 'é'],
  'undeclared-fragment': ['<p>&copy;</p>', '©'],
  'undeclared-value': [page('', 'a'), '日本', "layout, rules: [['p', content('日本')]]"],
  headless: ['<p></p>', 'é', "render: () => [{ type: 'doctype' }, h('html', h('p', 'é'))]"],
  string: [latin(page(LATIN)), 'café', 'render: () => c.toHtml(layout)'],
}

test('every page declares UTF-8 in its first 1024 bytes, and reads right from a host that names no encoding', async () => {
  const project = new Project()
  for (const [name, [bytes, , rest = 'layout']] of Object.entries(CASES)) {
    const view = viewOf(`export default view({ url: '/${name}.html', ${rest} })`, name)
    project.write({ [`layouts/${name}.html`]: bytes, [`site/${name}.view.ts`]: view })
  }
  await project.build({ strict: 'all' })
  const tab = await newPage(browser)
  for (const [name, [, text]] of Object.entries(CASES)) {
    const body = readFileSync(project.path('dist', `${name}.html`))
    await tab.route(`**/${name}`, (route) => route.fulfill({ body, headers: { 'content-type': 'text/html' } }))
    await tab.goto(`http://localhost/${name}`)
    const shown = await tab.evaluate(() => [document.characterSet, document.querySelector('p').textContent])
    expect([name, ...shown]).toEqual([name, 'UTF-8', text])
    expect(body.toString('utf8', 0, 1024), name).toMatch(/charset="?utf-8/)
    if (name !== 'old-in-comment') expect(body.toString(), name).not.toMatch(/8859|koi8|jis|utf-16|1251/i)
  }
  expect(project.read('dist/late-head.html')).toContain(LONG)
})

test('a declaration that is right stays as and where it is', async () => {
  const markup = page('<title>T</title><meta charset="UTF-8">', 'é', '<!doctype html><!--c-->')
  expect((await onePage('', { files: { 'layouts/page.html': markup } }).build())['index.html']).toBe(markup)
})

test('no declaration is added to a page that is ASCII, or to a fragment from `render`', async () => {
  const part = viewOf("export default view({ url: '/part.html', render: () => h('li', 'é') })")
  const files = await onePage('&amp;', { files: { 'site/part.view.ts': part } }).build()
  expect([files['index.html'], files['part.html']]).toEqual([expect.not.stringContaining('charset'), '<li>é</li>'])
})

test('a string from `render` declares UTF-8, and bytes stay as they are', async () => {
  const views = `export default [
    view({ url: '/a.xml', render: () => '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>' }),
    view({ url: '/a.css', render: () => '@charset "iso-8859-1";' }),
    view({ url: '/a.html', render: () => '\\uFEFF<!--${LATIN}-->${LATIN}<P>charset=latin1' }),
    view({ url: '/b.html', render: () => Buffer.from('${LATIN}é', 'latin1') }),
  ]`
  const project = onePage('', { files: { 'site/page.view.ts': viewOf(views) } })
  const files = await project.build()
  expect([files['a.xml'], files['a.css'], files['a.html'], project.files('dist', 'latin1')['b.html']]).toEqual([
    '<?xml version="1.0" encoding="utf-8"?><a>é</a>',
    '@charset "utf-8";',
    `\uFEFF<!--${LATIN}--><meta charset="utf-8"><P>charset=latin1`,
    `${LATIN}é`,
  ])
})

test.each([
  ['its @charset', latin('@charset "windows-1251";p::after{content:"\xE4\xE0"}'), 'да'],
  ['no declaration', latin('p::after{content:"caf\xE9"}'), 'café'],
  ['a byte order mark', Buffer.from('\uFEFFp::after{content:"да"}', 'utf16le'), 'да'],
  ['a stale @charset', '@charset "windows-1251";p::after{content:"да"}', 'да'],
])('a stylesheet with %s keeps its text', async (_, css, text) => {
  const project = onePage('', { head: '<link rel="stylesheet" href="a.css">', files: { 'layouts/a.css': css } })
  const files = await project.build({}, { build: { cssMinify: false } })
  const built = Object.entries(files).find(([name]) => name.endsWith('.css'))[1]
  const served = await fetch(`${await project.serve()}layouts/a.css`, { headers: { accept: 'text/css' } })
  for (const each of [built, await served.text()]) {
    expect(each).toContain(`"${text}"`)
    expect(each).not.toContain('1251')
  }
})
