import { beforeEach, describe, expect, test } from 'vitest'
import { gistOf } from './compare.js'
import { projectWith, readSite } from './old-site.js'
import { handbook, page, pottery, siteOf } from './sites/zola.js'

const read = (site, more) => readSite('zola', site.files, { ...site, ...more })

describe('a Zola site', () => {
  let site
  beforeEach(async () => void (site ??= await read(pottery)))

  test('has the pages that Zola renders, at their URLs', () => {
    expect(site.urls).toEqual({
      _index: '/',
      '_index.fr': '/fr/',
      'posts/_index': '/posts/',
      'posts/a': '/2020/kiln/',
      'posts/b': '/posts/celadon/',
      'posts/b.fr': '/fr/posts/b/',
      'posts/2019-05-06_first firing': '/posts/first-firing/',
      'posts/2018-01-02-trip/index': '/posts/trip/',
      'posts/2018-01-02-trip/index.fr': '/fr/posts/voyage/',
      'Raw Clay/Salt Glaze': '/Raw%20Clay/salt-glaze/',
      'bare/Crème brûlée & Straße': '/bare/creme-brulee-strasse/',
      'bare/Синяя глина': '/bare/siniaia-glina/',
    })
  })

  test('builds with no warning, and tells of a page that cannot be sorted', () => {
    expect(site.log).not.toMatch(/warning/)
    expect(site.log).toMatch(/undated\.md:1 +Not published, as in Zola/)
  })

  test('publishes the files of bundles and sections, and no others', () => {
    expect(
      Object.keys(site.files)
        .filter((path) => !path.endsWith('.html'))
        .sort(),
    ).toEqual([
      'bare/list.txt',
      'fr/posts/voyage/map.pdf',
      'fr/posts/voyage/more/plan.svg',
      'posts/cover.txt',
      'posts/trip/map.pdf',
      'posts/trip/more/plan.svg',
    ])
  })

  test('has dates, taxonomies and inherited templates', () => {
    const { entries } = site
    expect(entries['posts/a']).toMatchObject({
      date: '2020-03-05T03:30:00.000Z',
      updated: '2021-01-02T00:00:00.000Z',
      data: { tags: ['clay', 'fire'], categories: ['Kilns'], template: 'post.html' },
    })
    expect(entries['posts/b'].data.template).toBe('own.html')
    expect(entries['posts/2018-01-02-trip/index']).toMatchObject({ date: '2018-01-02T00:00:00.000Z', slug: 'trip' })
  })

  test('keeps aliases, and sections that redirect', () => {
    expect(site.entries['posts/a'].aliases).toEqual(['/old/kiln/', '/kiln.html'])
    expect(site.entries['posts/_index'].aliases).toEqual(['/journal/', '/latest/', '/news/'])
  })

  test("resolves @/ links, and relative ones from the page's URL", () => {
    const gist = (path) => gistOf(path, site.files[path])
    expect(gist('2020/kiln/index.html').links).toEqual([
      '/posts/celadon/',
      '/posts/celadon/#heat',
      '/posts/',
      '/fr/posts/b/',
      '/posts/celadon/',
      '/Raw Clay/salt-glaze/',
    ])
    expect(gist('posts/trip/index.html')).toMatchObject({
      links: ['/posts/trip/map.pdf', '/posts/celadon/#heat'],
      images: ['/posts/trip/more/plan.svg'],
    })
    expect(gist('fr/posts/voyage/index.html').links).toEqual(['/fr/posts/voyage/map.pdf'])
  })

  test('gives the same URLs for its root and for a subfolder', async () => {
    expect((await read(pottery, { folder: '' })).urls['content/posts/b']).toBe('/posts/celadon/')
    expect((await read(pottery, { folder: 'content/posts' })).urls.b).toBe('/posts/celadon/')
  })

  test('shows drafts in dev, and serves the files beside pages', async () => {
    const address = await projectWith('zola', pottery.files, pottery).serve()
    const paths = ['posts/draft/', 'secret/inner/recipe/', 'fr/posts/voyage/map.pdf', 'posts/unrendered/']
    const statuses = await Promise.all(paths.map(async (path) => (await fetch(address + path)).status))
    expect(statuses).toEqual([200, 200, 200, 404])
  })
})

describe('the menu', () => {
  test('follows weights and `sort_by`, through transparent sections', async () => {
    expect((await read(handbook)).menu).toEqual([
      'Home',
      { Wheel: ['Wedge', 'Throw', 'Trim'] },
      { Log: ['May', 'April'] },
      { 'All cones': ['cone 6', 'Cone 10'] },
    ])
  })

  test("starts at the collection's folder", async () => {
    expect((await read(handbook, { folder: 'content/wheel' })).menu).toEqual(['Wheel', 'Wedge', 'Throw', 'Trim'])
  })
})

describe('the configuration', () => {
  const content = { '2020-01-02-Été (chaud).md': page('', '## Très chaud?') }

  test.each([
    ['paths = "safe"\nanchors = "safe"', '/Été%20%28chaud%29/', 'Très_chaud?'],
    ['paths = "off"\npaths_keep_dates = true', '/2020-01-02-Été%20%28chaud%29/', 'tres-chaud'],
  ])('may say %j', async (lines, url, id) => {
    const [entry] = Object.values((await read(siteOf(content, `[slugify]\n${lines}`))).entries)
    expect([entry.url, entry.headings[0].id]).toEqual([url, id])
  })

  test('is zola.toml before config.toml', async () => {
    const site = siteOf({ '2020-01-02-a.md': page() }, '', { 'zola.toml': 'slugify.paths_keep_dates = true' })
    expect(Object.values((await read(site)).urls)).toEqual(['/2020-01-02-a/'])
  })

  test('may be missing', async () => {
    const { urls } = await readSite('zola', { 'content/posts/A b.md': page() }, { folder: 'content/posts' })
    expect(urls).toEqual({ 'A b': '/posts/a-b/' })
  })

  test('is an error if it cannot be read', async () => {
    const { files, folder } = siteOf({ 'a.md': page() }, 'title = ')
    expect(await projectWith('zola', files, { folder }).failure()).toMatch(/config\.toml:2/)
  })
})

test('what cannot be done as Zola does is reported', async () => {
  const content = {
    '釉うわ.md': page('', '\n## うわ\n\n## 🏺 Jar\n\n[gone](@/gone.md)'),
    'plain.md': 'No front matter',
    'shop/_index.md': page('redirect_to = "https://example.org/shop"'),
    'round/_index.md': page('redirect_to = "round"'),
  }
  const config = 'ignored_content = ["{a"]\n[slugify]\npaths = "ascii"'
  const { log, urls, entries } = await read(siteOf(content, config))
  expect(entries['釉うわ'].headings.map(({ id }) => id)).toEqual(['uwa', 'amphora-jar'])
  expect(Object.values(urls)).toEqual(['/you-uwa/'])
  expect(log).toMatch(/config\.toml:2.*`ignored_content` is not supported: `\{a` is no glob/)
  expect(log).toMatch(/config\.toml:4.*`slugify\.paths` is not supported/)
  expect(log).toMatch(/warning.*URL may differ from Zola's, which spells 釉うわ in ASCII/)
  expect(log).toMatch(/\.md:5 .*id may differ from Zola's/)
  expect(log).toMatch(/\.md:9 .*content\/gone\.md/)
  expect(log).toMatch(/plain\.md:1 +Not published/)
  expect(log).toContain("redirects({ '/shop/': 'https://example.org/shop' })")
  expect(log).toContain('/round/ has no page')
})
