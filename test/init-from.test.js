import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { textOf } from 'creasework'
import { describe, expect, test } from 'vitest'
import { CLI, pageOf, Project } from './support/project.js'
import { attributes, image, select, siteFrom, wordsOf } from './support/theme-site.js'

const menu = (current) =>
  `<nav><ul>${['index', 'about', 'post']
    .map(
      (name) =>
        `<li${name === current ? ' class="active"' : ''}><a href="${name}.html"${name === current ? ' aria-current="page"' : ''}>${name}</a></li>`,
    )
    .join('\n')}</ul></nav>`
const teaser = (title, subtitle, day, tags) => `<article class="post-preview">
  <img src="img/${title}.svg" alt="${title}">
  <h2><a href="post.html#text">${title}</a></h2>
  ${subtitle ? `<p class="subtitle">${subtitle}</p>` : ''}
  <p class="meta">Posted by <a href="about.html">the editors</a> on May ${day}, 2024</p>
  <ul class="tags">${tags.map((tag) => `<li>${tag}</li>`).join('')}</ul>
</article>`
const blog = (teasers) => ({
  'index.html': pageOf(`${menu('index')}<main>${teasers}</main>`, '<link rel="stylesheet" href="css/site.css">'),
  'about.html': pageOf(menu('about')),
  'post.html': pageOf(`${menu('post')}<p id="text">One.</p><p>Two.</p>`),
  '404.html': pageOf(menu()),
  'css/site.css': 'body { color: teal }',
  ...Object.fromEntries(['Ash', 'Birch', 'Cedar'].map((name) => [`img/${name}.svg`, image(name)])),
})
const TEASERS = [
  teaser('Ash', "It's: &lt;tall&gt; &amp; grey", 1, ['a', 'b']),
  teaser('Birch', '', 2, ['c']),
  teaser('Cedar', 'true', 3, []),
]

describe('lists', () => {
  test('become data and a repeat that give the mock-up back, and grow with the data', async () => {
    const theme = blog(TEASERS.map((each) => `${each}\n<hr>\n`).join(''))
    const site = await siteFrom(theme)
    expect(site.files('layouts')).toEqual(theme)
    expect(site.warnings).toBe('')
    expect(wordsOf(site.read('dist/index.html'))).toBe(wordsOf(theme['index.html']))
    const images = attributes(site.read('dist/index.html'), 'img', 'src').map((url) => site.read(`dist${url}`))
    expect(images).toEqual(['Ash', 'Birch', 'Cedar'].map(image))
    expect(site.data('posts')[1]).toMatchObject({
      url: '/post/#text',
      image: 'img/Birch.svg',
      date: 'May 2, 2024',
      tags: [{ text: 'c' }],
    })
    expect(site.read('site/home.view.ts')).toContain("['.subtitle', post.subtitle ? content(post.subtitle) : remove()]")

    const added = '- { url: /about/, image: img/Ash.svg, title: Damson, author: us, date: June, tags: [] }\n'
    site.write({ 'data/posts.yaml': site.read('data/posts.yaml') + added })
    const page = (await site.build())['index.html']
    expect(select(page, 'article h2').map(textOf)).toEqual(['Ash', 'Birch', 'Cedar', 'Damson'])
    expect(select(page, 'article + hr')).toHaveLength(4)
  })

  test('share one menu, which marks the page that the reader is on', async () => {
    const site = await siteFrom(blog(''))
    expect(readdirSync(site.path('data'))).toEqual(['menu.yaml'])
    expect(site.data('menu')[1]).toEqual({ url: '/about/', label: 'about' })
    const marked = (file) => attributes(site.read(`dist/${file}`), '.active [aria-current]', 'href')
    expect(['index.html', 'about/index.html', '404.html'].map(marked)).toEqual([['/'], ['/about/'], []])
  })

  test('may have a poorer sample first, and separators only between samples', async () => {
    const theme = blog([TEASERS[1], TEASERS[0], TEASERS[2]].join('\n<hr>\n'))
    const site = await siteFrom(theme)
    expect(site.data('posts').map(({ title }) => title)).toEqual(['Birch', 'Ash', 'Cedar'])
    expect(wordsOf(site.read('dist/index.html'))).toBe(wordsOf(theme['index.html']))
    expect(select(site.read('dist/index.html'), 'hr')).toHaveLength(2)
  })

  test('may be tables, definitions and prose with inline markup, under names that code cannot use', async () => {
    const index =
      pageOf(`<table id="new"><tr><th>Class</th><th>Año</th></tr><tr><td>A</td><td>01</td></tr><tr><td>B</td><td>02</td></tr></table>
      <dl id="glossary"><dt>One</dt><dd>First</dd><dt>Two</dt><dd>Second</dd></dl>
      <ul id="notes"><li>Plain</li><li>Quite <em>loud</em></li></ul>`)
    const site = await siteFrom({ 'index.html': index })
    expect(site.data('new-items')).toEqual([
      { class: 'A', ano: '01' },
      { class: 'B', ano: '02' },
    ])
    expect(site.data('glossary')[1]).toEqual({ term: 'Two', description: 'Second' })
    expect(site.data('notes')[1]).toEqual({ textHtml: 'Quite <em>loud</em>' })
    expect(wordsOf(site.read('dist/index.html'))).toBe(wordsOf(index))
  })

  test.each([
    ['the spacing', '<div><a href="#a" id="a">a</a><a href="#b" id="b">b</a> <a href="#c" id="c">c</a></div>'],
    ['a script link', '<ul><li><a href="javascript:a()">a</a></li><li><a href="javascript:b()">b</a></li></ul>'],
  ])('are left alone where a repeat would change %s', async (_, markup) => {
    const site = await siteFrom({ 'index.html': pageOf(markup) })
    expect(existsSync(site.path('data'))).toBe(false)
    expect(site.read('dist/index.html')).toContain(markup)
  })
})

describe('files', () => {
  test('get working URLs whatever their names, and fragments get no page', async () => {
    const links = ['About%20Us.html', 'a.html', 'a/', '/a/index.html', "it's%20%231.HTM", '%E6%97%A5%E8%A8%98.html']
    const site = await siteFrom({
      'index.html': pageOf(links.map((link) => `<p><a href="${link}">Link</a></p>`).join('')),
      'a/index.html': pageOf('<img src="/logo.svg"><p data-bg="../logo.svg"><a href="..">Home</a></p>'),
      ...Object.fromEntries(
        ['About Us.html', 'a.html', "it's #1.HTM", '日記.html'].map((name) => [name, pageOf(name)]),
      ),
      'logo.svg': image('logo'),
      'parts/footer.html': '<footer>Foot</footer>',
    })
    expect(site.warnings).toBe('')
    expect(attributes(site.read('dist/index.html'), 'a', 'href')).toEqual([
      '/about-us/',
      '/a-2/',
      '/a/',
      '/a/',
      '/its-1/',
      '/日記/',
    ])
    expect(site.read('dist/a/index.html')).toMatch(/src="(\/assets\/logo-[^"]+)"><p data-bg="\1"><a href="\/">/)
    expect(site.said).toContain('layouts/parts/footer.html is a fragment')
  })

  test('are found from a `<base>`', async () => {
    const site = await siteFrom({
      'index.html': pageOf(''),
      'a/b.html': pageOf('<a href="index.html"><img src="logo.svg"></a>', '<base href="../">'),
      'logo.svg': image('logo'),
    })
    expect(site.warnings).toBe('')
    expect(site.read('dist/a/b/index.html')).toMatch(/<base>[^]*<a href="\/"><img src="\/assets\/logo-/)
  })

  test('are not copied if they are hidden, packages, or links out of the theme', async () => {
    const theme = { 'index.html': pageOf(''), '.env': 'A=1', 'node_modules/a/index.html': '', '../private.txt': '' }
    const site = await siteFrom(theme, '../theme', (project) => {
      for (const [name, target] of Object.entries({
        'out.txt': '../private.txt',
        'env.txt': '.env',
        loop: '.',
        'in.txt': 'index.html',
      }))
        symlinkSync(target, project.path('../theme', name))
    })
    expect(Object.keys(site.files('layouts'))).toEqual(['in.txt', 'index.html'])
    expect(site.said).toMatch(/Left out of the theme.*\n {2}.env\n {2}env.txt .*\n {2}node_modules\/\n {2}out.txt /)
  })

  test.each(['.', 'theme', 'layouts', 'public', '..'])('may lie in %s, seen from the site', async (folder) => {
    const site = await siteFrom({ 'index.html': pageOf('Hello') }, folder)
    expect(site.read('dist/index.html')).toContain('Hello')
    const before = site.files('layouts')
    expect((await site.run(CLI, ['init', '--from', folder])).stdout).toContain('Wrote 0 files')
    expect(site.files('layouts')).toEqual(before)
  })

  test('that are missing are named, and rules do without them', async () => {
    const theme = blog(TEASERS.join(''))
    delete theme['img/Ash.svg']
    theme['css/site.css'] = 'body { background: url(lost.png) }'
    theme['about.html'] = pageOf(
      `<img src="img/Birch.svg" srcset="img/Birch.svg 1x, big.png 2x"><p style="color: red; background: url('bg.png')">Text</p><script src="app.js"></script>`,
      '<link rel="stylesheet" href="gone.css"><style>@import "more.css"; p { background: url(dots.png) }</style>',
    )
    const site = await siteFrom(theme)
    for (const name of [
      'img/Ash.svg',
      'css/lost.png',
      'big.png',
      'bg.png',
      'app.js',
      'gone.css',
      'more.css',
      'dots.png',
    ]) {
      expect(site.said).toContain(`\n  layouts/${name}`)
      expect(site.read('dist/about/index.html') + site.read('dist/index.html')).not.toContain(name)
    }
    expect(select(site.read('dist/index.html'), 'article img[src]')).toHaveLength(2)
    expect(site.read('dist/about/index.html')).toContain('color: red; background: none')
  })

  test('that Vite refuses are published as they are', async () => {
    const theme = {
      'index.html': pageOf(
        '<script type="module" src="app.js"></script>',
        '<link rel="stylesheet" href="old.css"><link rel="stylesheet" href="css/broken.css">',
      ),
      'old.css': 'p { *zoom: 1 }',
      'css/broken.css': '@import "nowhere.css"; p { background: url(../dot.svg) }',
      'dot.svg': image('dot'),
      'app.js': "import './part.js'\nimport 'mapped-elsewhere'",
      'part.js': 'console.log(1)',
    }
    const site = await siteFrom(theme)
    const page = site.read('dist/index.html')
    expect(attributes(page, 'link', 'href').map((url) => site.read(`dist${url}`).trim())).toEqual([
      theme['old.css'],
      theme['css/broken.css'],
    ])
    expect(attributes(page, 'script', 'src')).toEqual(['/theme/app.js'])
    expect(Object.keys(site.files('dist/theme'))).toEqual(['app.js', 'css/broken.css', 'dot.svg', 'part.js'])
    expect(site.said).toMatch(/cannot minify layouts\/old.css[^]*cannot bundle layouts\/css\/broken.css/)
  })
})

test.each([
  ['nowhere', 'does not exist'],
  ['styles', 'has no HTML files'],
  ['styles/site.css', 'is a file'],
])('--from %s says that it %s, and writes nothing', async (theme, reason) => {
  const project = new Project({ 'styles/site.css': '', 'styles/.hidden/index.html': '' })
  expect(await project.run(CLI, ['init', 'new', '--from', theme])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(reason),
  })
  expect(existsSync(project.path('new'))).toBe(false)
})
