import { existsSync, readdirSync } from 'node:fs'
import { textOf } from 'creasework'
import { describe, expect, test } from 'vitest'
import { pageOf } from './support/project.js'
import { attributes, image, select, siteFrom, wordsOf } from './support/theme-site.js'

const edit = (site, path, old, replacement) => {
  expect(site.read(path)).toMatch(old)
  site.write({ [path]: site.read(path).replace(old, replacement) })
}
const texts = (markup, selector) => select(markup, selector).map(textOf)

describe('the frame', () => {
  const item = (href, label, marks, submenu = '') =>
    `<li${marks.includes(label) ? ' class="active"' : ''}><a href="${href}">${label}</a>${submenu}</li>`
  const page = (title, marks, { up = '', headerClass = '' } = {}) => `<!doctype html>
<html><head><title>${title} | Kiln Notes</title><link rel="stylesheet" href="${up}site.css"></head><body>
<header class="top${headerClass}">
  <a class="brand" href="${up}index.html"><img src="${up}logo.svg" alt=""> Kiln Notes</a>
  <p class="motto">Fired weekly</p>
  <nav><ul class="menu">
    ${item(`${up}index.html`, 'Home', marks)}
    ${item(`${up}blog.html`, 'Blog', marks)}
    ${item('#', 'Wares', marks, `<ul>${item(`${up}wares/cups.html`, 'Cups', marks)}${item(`${up}wares/jugs.html`, 'Jugs', marks)}</ul>`)}
  </ul></nav>
</header>
<main><header><h1>${title}</h1></header></main>
<footer><p>© 2024 Kiln Notes. Made of clay.</p></footer>
</body></html>`
  const theme = {
    'index.html': page('Welcome', ['Home'], { headerClass: ' tall' }),
    'blog.html': page('Blog', ['Blog']),
    'post.html': page('A post', ['Blog']),
    'wares/cups.html': page('Cups', ['Wares', 'Cups'], { up: '../' }),
    'wares/jugs.html': page('Jugs', ['Wares', 'Jugs'], { up: '../' }),
    'login.html': pageOf('<p>Sign in</p>'),
    'site.css': 'body { color: teal }',
    'print.css': 'body { color: black }',
    'logo.svg': image('logo'),
  }
  const framed = ['', 'blog/', 'post/', 'wares/cups/', 'wares/jugs/'].map((folder) => `${folder}index.html`)

  test('gives each page its own marks and classes, and takes one edit to every page', async () => {
    const site = await siteFrom(theme)
    expect(site.warnings).toBe('')
    expect(site.files('layouts')).toEqual(theme)
    expect(readdirSync(site.path('data'))).toEqual(['menu.yaml', 'site.yaml'])
    expect(site.said).toContain('layouts/index.html  .top, on 5 pages')
    const built = framed.map((file) => site.read(`dist/${file}`))
    expect(built.map(wordsOf)).toEqual(Object.values(theme).slice(0, 5).map(wordsOf))
    expect(built.map((each) => texts(each, '.active > a').join())).toEqual([
      'Home',
      'Blog',
      'Blog',
      'Wares,Cups',
      'Wares,Jugs',
    ])
    expect(built.map((each) => select(each, '.tall').length)).toEqual([1, 0, 0, 0, 0])

    edit(site, 'layouts/index.html', 'Fired weekly', 'Fired daily')
    edit(site, 'layouts/index.html', 'Made of clay', 'Made of mud')
    edit(site, 'layouts/index.html', '</head>', '<link rel="stylesheet" href="print.css"></head>')
    edit(site, 'data/site.yaml', 'Kiln Notes', 'Ash & Ember')
    edit(site, 'data/menu.yaml', 'label: Jugs', 'label: Pitchers')
    const pages = await site.build()
    for (const html of framed.map((file) => pages[file])) {
      expect(html).not.toContain('Kiln Notes')
      expect(texts(html, 'title')[0]).toMatch(/. \| Ash & Ember$/)
      expect(texts(html, '.brand, .motto, .menu ul a, footer')).toEqual([
        ' Ash & Ember',
        'Fired daily',
        'Cups',
        'Pitchers',
        '© 2024 Ash & Ember. Made of mud.',
      ])
      expect(select(html, 'link[rel=stylesheet]')).toHaveLength(2)
      expect(site.read(`dist${attributes(html, '.brand img', 'src')}`)).toBe(theme['logo.svg'])
    }
    expect(select(pages['login/index.html'], 'header, link')).toEqual([])
  })

  test('shares the pieces of a header that has more in it on the front page', async () => {
    const site = await siteFrom({
      ...theme,
      'index.html': theme['index.html'].replace('</nav>', '</nav><h2>Hello</h2>'),
    })
    edit(site, 'layouts/index.html', 'Fired weekly', 'Fired daily')
    edit(site, 'data/site.yaml', 'Kiln Notes', 'Ember')
    const pages = await site.build()
    expect(framed.map((file) => texts(pages[file], '.top > :not(nav)').join())).toEqual([
      ' Ember,Fired daily,Hello',
      ...Array(4).fill(' Ember,Fired daily'),
    ])
  })

  test("marks the reader's page though the theme does not, and gives a title that names only the theme the page's", async () => {
    const plain = (html) =>
      html.replaceAll(' class="active"', '').replace(/<title>.*?</, '<title>Clay - Kiln Notes Template<')
    const site = await siteFrom(Object.fromEntries(Object.entries(theme).map(([path, text]) => [path, plain(text)])))
    expect(site.read('site/frame.ts')).toMatch(/shared\(layout, '\.top'[^]*markCurrent\(url\)/)
    const built = framed.map((file) => site.read(`dist/${file}`))
    expect(built.map((each) => texts(each, '[aria-current]').join())).toEqual(['Home', 'Blog', '', 'Cups', 'Jugs'])
    expect(built.slice(0, 3).flatMap((each) => texts(each, 'title'))).toEqual([
      'Kiln Notes',
      'Blog · Kiln Notes',
      'Post · Kiln Notes',
    ])
  })

  test('keeps one file for a menu whose markup differs on a page', async () => {
    const other = theme['blog.html']
      .replace('<nav>', '<p>Only here</p><nav><b>Go to</b>')
      .replace('class="menu"', 'class="menu-wide"')
    const site = await siteFrom({ ...theme, 'blog.html': other })
    expect(readdirSync(site.path('data'))).toEqual(['menu.yaml', 'site.yaml'])
    expect(wordsOf(site.read('dist/blog/index.html'))).toBe(wordsOf(other))
    expect(texts(site.read('dist/blog/index.html'), '.active')).toEqual(['Blog'])
  })
})

test('a menu is one file though it has three levels, openers that are no links, and a word for screen readers', async () => {
  const link = (name, here) =>
    name === here
      ? `<li class="active"><a href="${name}.html">${name} <span class="sr-only">(current)</span></a></li>`
      : `<li><a href="${name}.html">${name}</a></li>`
  const page = (here) =>
    pageOf(`<main><nav><ul>${link('index', here)}${link('about', here)}<li><span class="opener">More</span><ul>
      ${link('clay', here)}<li><a href="#">Deeper</a><ul>${link('ash', here)}${link('salt', here)}</ul></li>
    </ul></li></ul></nav><p>On ${here}</p></main>`)
  const names = ['index', 'about', 'clay', 'ash', 'salt']
  const site = await siteFrom(Object.fromEntries(names.map((name) => [`${name}.html`, page(name)])))
  expect(readdirSync(site.path('data'))).toEqual(['menu.yaml'])
  expect(site.data('menu')[0]).toEqual({ url: '/', label: 'index' })
  expect(site.data('menu')[2].links[1].links[1]).toEqual({ url: '/salt/', label: 'salt' })
  for (const name of names) {
    const built = site.read(`dist/${name === 'index' ? '' : `${name}/`}index.html`)
    expect(wordsOf(built)).toBe(wordsOf(page(name)).replace('(current)', ''))
    expect(texts(built, '.active > [aria-current=page], span.opener').sort()).toEqual(['More', name])
  }
})

test('files keep working under a sub-path, and those that others ask for keep their addresses', async () => {
  const kept = { 'robots.txt': 'User-agent: *', CNAME: 'kiln.example', 'feed.xml': '<feed/>', 'js/glazes.json': '[]' }
  const site = await siteFrom({
    ...kept,
    'index.html': pageOf(
      `<img data-src="a.svg" data-srcset="a.svg 1x, b.svg 2x"><p data-background="b.svg">One</p><p data-background="red">Two</p>
      <ul class="pots"><li><img data-src="a.svg"></li><li><img data-src="b.svg"></li></ul>
      <a href="notes/v2.1/index.html">Notes</a>`,
      '<link rel="alternate" href="feed.xml">',
    ),
    'shop.html': pageOf('<script src="js/app.js"></script>'),
    'notes/v2.1/index.html': pageOf('Notes'),
    'js/app.js': "fetch('js/glazes.json')",
    'unused.json': '{}',
    ...Object.fromEntries(['a', 'b', 'card'].map((name) => [`${name}.svg`, image(name)])),
  })
  edit(site, 'vite.config.ts', 'plugins:', "base: '/sub/', plugins:")
  edit(site, 'site/shop.view.ts', '{ view }', '{ setMeta, view }')
  edit(
    site,
    'site/shop.view.ts',
    'layout }',
    "layout, rules: [['head', setMeta({ title: 'Shop', image: 'card.svg' })]] }",
  )
  const pages = await site.build()
  const home = pages['index.html']
  const fileAt = (url) => site.read(url.replace(/^\/sub\//, 'dist/'))
  expect(attributes(home, 'img', 'data-src').map(fileAt)).toEqual(['a', 'a', 'b'].map(image))
  expect(
    attributes(home, '[data-srcset]', 'data-srcset')[0]
      .match(/\S+svg/g)
      .map(fileAt),
  ).toEqual(['a', 'b'].map(image))
  const [background, colour] = attributes(home, 'p', 'data-background')
  expect([fileAt(background), colour]).toEqual([image('b'), 'red'])
  expect(attributes(home, '[href]', 'href')).toEqual(['/sub/feed.xml', '/sub/notes/v2.1/'])
  expect(pages['notes/v2.1/index.html']).toContain('Notes')
  expect(site.files('dist')).toMatchObject({ ...kept, 'shop/js/glazes.json': '[]' })
  expect(existsSync(site.path('dist/unused.json'))).toBe(false)
  const [shared] = attributes(pages['shop/index.html'], '[property="og:image"]', 'content')
  expect(shared).toMatch(/^https:\/\/example.com\/sub\//)
  expect(fileAt(new URL(shared).pathname)).toBe(image('card'))
})

test('lists are found and named by meaning, and outlive an edit to their samples', async () => {
  const teaser = (title, day) => `<div class="overflow-hidden wow fadeInUp story">
    <a href="post.html"><img src="a.svg" alt=""></a><h2 class="truncate"><a href="post.html">${title}</a></h2>
    <p class="byline">Written by <a href="#">us</a> on May ${day}, 2024</p><a class="more" href="post.html">Read on</a></div>`
  const site = await siteFrom({
    'index.html': pageOf(`<div id="block-5f3a9c21">${teaser('Ash', 1)}${teaser('Birch', 2)}</div>
      <div id="glazes">${['Celadon', 'Shino', 'Tenmoku'].map((name, index) => `<div class="color-${index + 1}"><h3>${name}</h3></div>`).join('')}</div>
      <section id="w-node-a81f03c2"><h2>Tools</h2><ul id="comp-k2x9f7q1"><li>Rib</li><li>Wire</li></ul></section>
      <ul>${[1, 2, 3].map((number) => `<li><a href="#">${number}</a></li>`).join('')}</ul>`),
    'post.html': pageOf(''),
    'a.svg': image('a'),
  })
  expect(readdirSync(site.path('data'))).toEqual(['stories.yaml', 'tools.yaml'])
  expect(select(site.read('dist/index.html'), '#glazes .color-2')).toHaveLength(1)
  expect(Object.values(site.data('stories')[0]).filter((value) => value === '/post/')).toHaveLength(1)
  expect(site.read('site/home.view.ts')).not.toMatch(/overflow|wow|fadeIn|truncate|5f3a|a81f|k2x9/)

  const before = site.read('dist/index.html')
  edit(site, 'layouts/index.html', 'May 1, 2024', 'some day')
  edit(site, 'layouts/index.html', '>Ash<', '>A title<')
  expect((await site.build())['index.html']).toBe(before)
})

test('a class that goes with a submenu or with a place is in no data, and an icon is', async () => {
  const slide = (name, index) =>
    `<div class="slide${index ? '' : ' active'}"><i class="fa fa-${name}"></i><h3>${name}</h3></div>`
  const index = pageOf(`<nav><ul><li><a href="index.html">Home</a></li>
    <li class="dropdown"><a href="#" data-toggle="menu">More</a><ul><li><a href="a.html">A</a></li> <li><a href="#b">B</a></li></ul></li>
    </ul></nav><div>${['cup', 'jug', 'urn'].map(slide).join('')}</div>`)
  const site = await siteFrom({ 'index.html': index, 'a.html': pageOf('A') })
  expect(Object.values(site.files('data')).join()).not.toMatch(/dropdown|toggle|active/)
  expect(site.data('slides')[1]).toEqual({ icon: 'fa-jug', title: 'jug' })

  site.write({ 'data/slides.yaml': `- { icon: fa-pot, title: pot }\n${site.read('data/slides.yaml')}` })
  const home = (await site.build())['index.html']
  expect(texts(home, '.slide.active, .dropdown > [data-toggle]')).toEqual(['More', 'pot'])
  expect(select(home, '.dropdown, [data-toggle]')).toHaveLength(2)
})
