import * as c from 'creasework'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Project } from './support/project.js'

const { content, keep, parseHtml, setAttr, setMeta, template, toHtml } = c
const ORIGIN = 'https://example.com'
const mockUp = (head) => `<!doctype html>\n<html lang="en"><head>${head}</head><body></body></html>`
const SAMPLES = `
  <meta charset="utf-8">
  <title>Sample</title>
  <meta name="Description" content="Sample">
  <meta name="description" content="Sample again">
  <meta name="author" content="Sample">
  <link rel="canonical" href="https://sample.example/">
  <meta name="og:title" content="Sample">
  <meta property="og:url" content="https://sample.example/">
  <meta property="og:image" content="https://sample.example/a.png">
  <meta property="og:image:alt" content="Sample">
  <meta property="og:site_name" content="Site">
  <meta property="twitter:url" content="https://sample.example/">
  <meta property="article:published_time" content="Sample">
`

/** A page's head tags by name. It fails on a tag that is there twice. */
function tagsOf(html) {
  const pairs = c
    .at('title, meta[content], link[rel=canonical]')(parseHtml(html))
    .map((tag) => {
      const [name, value] = [
        ['property', 'name', 'rel'],
        ['content', 'href'],
      ].map((names) => names.map((each) => c.getAttr(tag, each)).find(Boolean))
      return [name?.toLowerCase() ?? 'title', value ?? c.textOf(tag)]
    })
  const tags = Object.fromEntries(pairs)
  expect(Object.keys(tags)).toHaveLength(pairs.length)
  return tags
}
const filled = (head, ...rules) => toHtml(template(parseHtml(mockUp(head)), rules)())
const tagsFor = (head, meta, ...rules) => tagsOf(filled(head, ['head', setMeta(meta)], ...rules))

describe('values', () => {
  const META = { title: 'A & "B"', description: c.html('<p>One\n<b>two</b></p>'), author: ['Ann', 'Bo'] }

  test.each([
    ['adds', ''],
    ['sets', SAMPLES.replace(/.*site_name.*/, '')],
  ])('%s each tag once', (_, head) => {
    expect(tagsFor(head, { ...META, image: '//cdn.example/a.png', date: '2024-03-01' })).toEqual({
      title: 'A & "B"',
      'og:title': 'A & "B"',
      'twitter:title': 'A & "B"',
      description: 'One two',
      'og:description': 'One two',
      'twitter:description': 'One two',
      'og:image': 'https://cdn.example/a.png',
      'twitter:image': 'https://cdn.example/a.png',
      'twitter:card': 'summary_large_image',
      'og:type': 'article',
      'article:published_time': '2024-03-01T00:00:00.000Z',
      author: 'Ann, Bo',
      'article:author': 'Ann, Bo',
    })
  })

  test.each([undefined, null, ''])('%s leaves no sample', (none) => {
    const meta = { title: 404, description: none, image: none, type: none, date: none, author: none }
    expect(filled(SAMPLES, ['head', setMeta(meta)])).not.toMatch(/sample/i)
    expect(tagsFor(SAMPLES, meta)).toEqual({
      title: '404',
      'og:title': '404',
      'twitter:title': '404',
      'og:site_name': 'Site',
      'og:type': 'website',
      'twitter:card': 'summary',
    })
  })

  test("`keep` uses the mock-up's", () => {
    expect(tagsFor(SAMPLES, { title: keep, description: keep, image: keep })).toMatchObject({
      'twitter:title': 'Sample',
      'og:description': 'Sample',
      'og:image': 'https://sample.example/a.png',
      'og:image:alt': 'Sample',
      'twitter:card': 'summary_large_image',
    })
  })

  test('what another rule set stays, unless the field has a value or is null', () => {
    const rules = [
      ['title', content('A | Site')],
      ['[name="og:title"]', setAttr('content', 'A')],
      ['[name=author]', setAttr('content', 'Ann')],
      ['link', setAttr('href', 'https://first.example/')],
    ]
    const kept = { title: 'A | Site', 'og:title': 'A', author: 'Ann', canonical: 'https://first.example/' }
    expect(tagsFor(SAMPLES, {}, ...rules)).toMatchObject(kept)
    const tags = tagsFor(SAMPLES, { title: 'B', author: null }, ...rules)
    expect([tags.title, tags['og:title'], tags.author]).toEqual(['B', 'B', undefined])
  })

  test('a second step adds to the first', () => {
    const first = { title: 'A', image: '/a.png' }
    const second = { description: 'B', author: 'Ann' }
    expect(tagsFor(SAMPLES, first, ['head', setMeta(second)])).toEqual(tagsFor(SAMPLES, { ...first, ...second }))
  })

  test("no title is a warning, and the mock-up's stays", () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    expect(tagsFor(SAMPLES, { title: undefined }).title).toBe('Sample')
    expect(warn.mock.calls.join()).toContain('setMeta() has no `title`')
  })

  test.each([
    [() => setMeta('Title'), 'needs an object'],
    [() => setMeta({ descripton: 'a' }), 'Did you mean `description`?'],
    [() => setMeta({ author: { name: 'Ann' } }), 'The `author` of setMeta() must be text, not an object with name'],
    [() => setMeta({ image: { src: 'a.png' } }), 'The `image` of setMeta() must be text'],
    [() => setMeta({ date: 'soon' }), 'The `date` of setMeta() cannot be the string "soon"'],
    [() => filled('', ['body', setMeta({ title: 'A' })]), 'setMeta() is for <head>, not <body>'],
  ])('refuses %s', (call, message) => {
    expect(call).toThrow(message)
  })
})

describe('URLs', () => {
  const site = (files) =>
    new Project({
      'layouts/page.html': mockUp(SAMPLES),
      'data/posts/é/index.md': '---\ntitle: A\nimage: cover.png\n---\n',
      'data/posts/é/cover.png': 'cover',
      'data/posts/b.md': '---\ntitle: B\nimage: /social.png\n---\n',
      'public/social.png': 'social',
      'site/pages.view.ts': `import { collection, setMeta, view } from 'creasework'
import layout from '../layouts/page.html'
const pages = [...(await collection('posts')), { url: '/404.html', data: { title: 'Lost' } }]
export default view({ pages, layout, rules: ({ data }) => [['head', setMeta({ title: data.title, image: data.image })]] })`,
      ...files,
    })

  test.each([
    ['/', `${ORIGIN}/`, `${ORIGIN}/`],
    ['/blog/', `${ORIGIN}/blog/`, `${ORIGIN}/blog/`],
    ['./', `${ORIGIN}/`, `${ORIGIN}/`],
    ['https://cdn.example/files/', `${ORIGIN}/`, 'https://cdn.example/files/'],
  ])('are whole under the base %s', async (base, pages, assets) => {
    const files = await site().build({ origin: ORIGIN }, { base })
    const url = `${pages}posts/%C3%A9/`
    const cover = assets + Object.keys(files).find((path) => files[path] === 'cover')
    expect(tagsOf(files['posts/é/index.html'])).toMatchObject({
      canonical: url,
      'og:url': url,
      'twitter:url': url,
      'og:image': cover,
      'twitter:image': cover,
    })
    expect(tagsOf(files['posts/b/index.html'])).toMatchObject({
      canonical: `${pages}posts/b/`,
      'og:image': `${assets}social.png`,
    })
    expect(files['404.html']).not.toMatch(/canonical|:url/)
  })

  test.each([
    ['/blog/', '/blog/posts/b/'],
    ['./', '../../posts/b/'],
  ])('with no origin and the base %s, the canonical URL is a path, and there is no og:url', async (base, canonical) => {
    const tags = tagsOf((await site().build({}, { base }))['posts/b/index.html'])
    expect([tags.canonical, tags['og:url']]).toEqual([canonical, undefined])
  })

  test('a head that is made once still names each page', async () => {
    const files = await site({
      'site/pages.view.ts': `import { setMeta, template, view } from 'creasework'
import page from '../layouts/page.html'
const layout = template(page, [['head', setMeta({ title: 'Same' })]])()
export default view({ pages: [{ url: '/a/' }, { url: '/b/' }], layout })`,
    }).build({ origin: ORIGIN })
    for (const name of ['a', 'b']) expect(tagsOf(files[`${name}/index.html`]).canonical).toBe(`${ORIGIN}/${name}/`)
  })

  test("a rule of the site's may give another canonical URL", async () => {
    const rules = [['link[rel=canonical]', setAttr('href', 'https://first.example/')]]
    const files = await site().build({ origin: ORIGIN, rules })
    expect(tagsOf(files['posts/b/index.html']).canonical).toBe('https://first.example/')
  })

  test.each([
    ['/é a.png', 'é a.png', '%C3%A9%20a.png'],
    ['beside.png?v=1', 'posts/b/beside.png', 'posts/b/beside.png?v=1'],
  ])('the image %s of public/ is a whole URL', async (image, file, path) => {
    const project = site({ 'data/posts/b.md': `---\ntitle: B\nimage: ${image}\n---\n`, [`public/${file}`]: '' })
    const files = await project.build({ origin: ORIGIN })
    expect([tagsOf(files['posts/b/index.html'])['og:image'], project.log]).toEqual([`${ORIGIN}/${path}`, ''])
  })

  test('an image that does not exist is reported', async () => {
    const project = site({ 'data/posts/b.md': '---\ntitle: B\nimage: gone.png\n---\n' })
    await project.build({ origin: ORIGIN })
    expect(project.log).toContain('gone.png')
  })

  test('the dev server names the page too', async () => {
    const address = await site().serve({ origin: ORIGIN })
    const html = await (await fetch(`${address}posts/b/`)).text()
    expect(tagsOf(html).canonical).toBe(`${ORIGIN}/posts/b/`)
  })
})
