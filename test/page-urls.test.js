import { expect, onTestFinished, test } from 'vitest'
import { blog, onePage, post } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'

const refresh = (content) => `<meta http-equiv="refresh" content="${content.replaceAll('"', '&quot;')}">`

test('a refresh gets the base in every form that a browser follows', async () => {
  const forms = ['0; @', '0,@', '0 @', '0.1;URL = @', "0; url='@' x", '0;"@"', "0; ' @", ' 0 ; url=@ ']
  const layouts = forms.map((form) => refresh(form.replace('@', '/posts/a/?url=/x')))
  const project = blog(
    {},
    `...${JSON.stringify(layouts)}.map((each, n) => view({ url: \`/\${n}/\`, layout: c.html(each) }))`,
  )
  const files = await project.build({ strict: true }, { base: '/b/' })
  const address = await project.preview({}, { base: '/b/' })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const tab = await newPage(browser)
  for (const [index, form] of forms.entries()) {
    expect(files[`${index}/index.html`]).toBe(refresh(form.replace('@', '/b/posts/a/?url=/x')))
    await tab.goto(`${address}${index}/`, { waitUntil: 'commit' })
    await tab.waitForURL(`${address}posts/a/?url=/x`)
  }
}, 60_000)

test('a refresh with no URL of the site stays, and one to no page is reported', async () => {
  const head = ['5', '5;', '5; https://example.org/?url=/a', '5; /gone/'].map(refresh).join('')
  const project = onePage('', { head })
  expect((await project.build({}, { base: '/b/' }))['index.html']).toContain(head.replace('/gone', '/b/gone'))
  expect(project.log.match(/Broken link \S+/g)).toEqual(['Broken link /gone/:'])
})

test('a path in Markdown may have backslashes', async () => {
  const body = String.raw`![](.\img\z.svg) ![](..\up.svg#a) ![](\img\p.svg) [b](.\b.md#top) [f](img\z.svg) [p](\posts\b/)`
  const project = blog({
    'data/posts/a.md': post('A', body),
    'data/posts/img/z.svg': '<svg>z</svg>',
    'data/up.svg': '<svg>up</svg>',
    'public/img/p.svg': '<svg>p</svg>',
  })
  const page = (await project.build({ strict: true }, { base: '/b/' }))['posts/a/index.html']
  expect(page.replace(/-\w{10}\./g, '.').match(/(?<=(?:src|href)=")[^"]+/g)).toEqual([
    '/b/assets/z.svg',
    '/b/assets/up.svg#a',
    '/b/img/p.svg',
    '/b/posts/b/#top',
    '/b/assets/z.svg',
    '/b/posts/b/',
  ])
})

test('backslashes reach no more than slashes do', async () => {
  const project = blog({
    'data/posts/a.md': post('A', String.raw`![](img\gone.svg) ![](..\\..\\..\outside.svg)`),
    '../outside.svg': '<svg/>',
  })
  expect(Object.keys(await project.build()).filter((path) => path.endsWith('.svg'))).toEqual([])
  expect(project.log).toContain('data/posts/img/gone.svg does not exist')
  expect(project.log).toContain('it is outside the project')
})
