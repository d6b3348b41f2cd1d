import { readdirSync } from 'node:fs'
import { textOf } from 'creasework'
import { describe, expect, test } from 'vitest'
import { postNumber, sourcesOf } from './support/old-blog.js'
import { CLI, pageOf, Project } from './support/project.js'
import { attributes, image, initialised, select, within } from './support/theme-site.js'

const texts = (markup, selector) => select(markup, selector).map((element) => textOf(element).trim())
const framed = (main) =>
  pageOf(
    `<header><a class="brand" href="index.html">Inkwell</a><nav><ul>
<li><a href="index.html">Home</a></li><li><a href="about.html">About</a></li><li><a href="post.html">Sample post</a></li>
</ul></nav></header>\n<main>${main}</main>\n<footer><p>© Inkwell</p></footer>`,
    '<link rel="stylesheet" href="site.css">',
  )
const teaser = (title, day) => `<article class="teaser"><a href="post.html"><img src="sample.svg" alt=""></a>
<h2><a href="post.html">${title}</a></h2><p class="excerpt">Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do.</p>
<p class="meta">Posted by <a href="#">Sample Writer</a> on May ${day}, 2021</p></article>`
const LOREM =
  '<p>Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt ut labore.</p>\n'
const theme = {
  'index.html':
    framed(`${['Sample one', 'Sample two', 'Sample three'].map((title, index) => teaser(title, index + 1)).join('\n')}
<nav class="pagination"><a class="prev" href="#">Newer</a> <a class="next" href="#">Older</a></nav>`),
  'post.html':
    framed(`<article><h1>Sample one</h1><p class="meta">Posted by <a href="#">Sample Writer</a> on May 1, 2021</p>
<img class="cover" src="sample.svg" alt=""><div class="entry-content">${LOREM.repeat(5)}</div>
<ul class="tags"><li><a href="#">Sample</a></li><li><a href="#">Travel</a></li></ul></article>
<script>/* ${'A long script is no post. '.repeat(80)} */</script>`),
  'about.html': framed('<h1>About</h1><p>Who we are.</p>'),
  'site.css': 'body { color: teal }',
  'sample.svg': image('sample'),
}
const postOf = (number, more = '') =>
  `---\ntitle: Firing ${number}\ndate: 2024-01-${10 + number}\nauthor: The crew\ntags: [${number % 2 ? 'odd' : 'even'}]\n${more}---\nThe kiln was lit for time ${number}.\n\n## Results\n\nGood.\n`
const posts = {
  ...Object.fromEntries(Array.from({ length: 12 }, (_, number) => [`firing-${number}.md`, postOf(number)])),
  'firing-11.md': postOf(11, 'cover: pot.svg\n'),
  'pot.svg': image('pot'),
  'hidden.md': postOf(13, 'draft: true\n'),
}
const projectWith = (files, content = posts) =>
  new Project({ ...within('../theme', files), ...within('../posts', content) })
const FLAGS = ['--from', '../theme', '--content', '../posts']

/** The posts that a list leads to, from page to page. */
function listedIn(pages, url, { base = '', item, next }) {
  const page = pages[`${url.slice(base.length + 1)}index.html`]
  const [older] = attributes(page, next, 'href')
  return [...attributes(page, item, 'href'), ...(older ? listedIn(pages, older, { base, item, next }) : [])]
}

describe('a theme and posts', () => {
  test("take a post whose name ends in `_index` for no section's page", async () => {
    const content = { ...sourcesOf([postNumber(0)]), 'content/notes/my_index.md': postOf(1) }
    const site = await initialised(projectWith(theme, content), FLAGS)
    expect(site.said).toContain('Found 2 published posts')
    expect(texts((await site.build())['index.html'], '.teaser h2')).toEqual(['Firing 1', 'Ash & its glaze'])
  })

  test('give every post, paged lists, tags and a feed, and no sample, under any base', async () => {
    const site = await initialised(projectWith(theme), FLAGS)
    expect(site.warnings).toBe('')
    expect([site.files('../theme'), site.files('../posts'), site.files('layouts')]).toEqual([theme, posts, theme])
    expect(site.said).toMatch(/layouts\/post.html .* each post: title, .*body[^]*layouts\/index.html .*pager/)

    for (const base of ['', '/sub']) {
      const pages = await site.build(undefined, { base: `${base}/` })
      expect(site.log).toBe('')
      const links = { base, item: '.teaser h2 a', next: 'a.next' }
      const urls = Array.from({ length: 12 }, (_, index) => `${base}/posts/firing-${11 - index}/`)
      expect(listedIn(pages, `${base}/`, links)).toEqual(urls)
      expect(pages).toHaveProperty(['page/2/index.html'])
      expect(listedIn(pages, `${base}/tags/odd/`, links)).toEqual(urls.filter((_, index) => index % 2 === 0))
      expect(pages['feed.xml']).toContain(`https://example.com${urls[0]}`)
      expect(Object.values(pages).join()).not.toMatch(/Sample |Lorem|Firing 13/)

      const post = pages['posts/firing-11/index.html']
      expect(texts(post, 'title, h1, .meta, .entry-content h2, .tags a')).toEqual([
        'Firing 11 · Inkwell',
        'Firing 11',
        'Posted by The crew on January 21, 2024',
        'Results',
        'odd',
      ])
      const [cover] = attributes(post, '.cover', 'src')
      expect(pages[cover.slice(base.length + 1)]).toBe(image('pot'))
    }

    const later = await site.write({ '../posts/new.md': postOf(14) }).build()
    expect(
      ['index.html', 'feed.xml', 'posts/new/index.html'].filter((path) => later[path].includes('Firing 14')),
    ).toHaveLength(3)
  })

  test("keep an old site's URLs", async () => {
    const site = await initialised(projectWith(theme, sourcesOf([0, 1].map(postNumber))), FLAGS)
    const pages = site.files()
    expect(attributes(pages['index.html'], '.teaser h2 a', 'href')).toEqual(['/notes/birch/', '/notes/ash/'])
    expect(pages['about/index.html']).toContain('We fire a kiln')
    expect(site.said).toMatch(/takes their place:\n {2}layouts\/about.html/)
  })

  test('fill a featured card that stands by itself, and leave out the words for a field that a post lacks', async () => {
    const featured = `<div class="hero"><div class="h2">A featured heading</div>${LOREM}<a href="#">Read more</a><img src="sample.svg"></div>`
    const blog = theme['index.html'].replace('<main>', `<main><section>${featured}</section>`)
    const files = { ...theme, 'index.html': framed('<h1>Welcome</h1>'), 'blog.html': blog }
    const content = { ...posts, 'firing-10.md': postOf(10).replace('author: The crew\n', '') }
    const page = (await initialised(projectWith(files, content), FLAGS)).read('dist/blog/index.html')
    expect(texts(page, '.hero .h2, .teaser h2').slice(0, 2)).toEqual(['Firing 11', 'Firing 10'])
    expect(texts(page, '.meta').slice(0, 2)).toEqual(['on January 20, 2024', 'Posted by The crew on January 19, 2024'])
  })

  test("build though the theme's own picture is missing", async () => {
    const site = await initialised(projectWith({ ...theme, 'sample.svg': null }), FLAGS)
    expect(site.said).toContain('builds without them:\n  layouts/sample.svg')
    expect(select(site.read('dist/index.html'), '.teaser img[src]')).toHaveLength(1)
  })

  test('get a plain list if the theme has no teasers', async () => {
    const site = await initialised(projectWith({ ...theme, 'index.html': framed('<h1>Welcome</h1>') }), FLAGS)
    expect(site.said).toContain('No mock-up has teasers, so /blog/ lists the posts')
    expect(attributes(site.read('dist/blog/index.html'), 'main [href^="/posts/"]', 'href')).toHaveLength(12)
  })

  test('are refused if no page could show a post, and nothing is written', async () => {
    const project = projectWith({ 'index.html': pageOf('<form><input name="q"></form>') })
    const { code, stderr } = await project.run(CLI, ['init', 'site', ...FLAGS])
    expect(stderr).toMatch(/could show a post/)
    expect(code).toBe(2)
    expect(readdirSync(project.root)).toEqual(['node_modules', 'package.json'])
  })
})

describe('with no theme', () => {
  test('the blog starter shows the posts, and none of its own', async () => {
    const site = await initialised(projectWith({}), ['--content', '../posts'])
    const pages = site.files()
    expect(Object.keys(pages).filter((path) => path.startsWith('posts/') && path.endsWith('.html'))).toHaveLength(12)
    expect(pages['index.html']).toContain('Firing 11')
    expect(pages['feed.xml']).toContain('Firing 11')
    expect(site.files('data')).toEqual({ 'site.yaml': expect.any(String) })
  })

  test('the documentation starter shows them in its sidebar', async () => {
    const files = within('../docs', { 'index.md': '# Pottery\n\nHello.', 'kilns/gas.md': '# Gas\n\nHot.' })
    const site = await initialised(new Project(files, ['shiki', 'pagefind']), [
      '--starter',
      'docs',
      '--content',
      '../docs',
    ])
    expect(attributes(site.read('dist/index.html'), 'nav a', 'href')).toContain('/kilns/gas/')
    expect(site.read('dist/kilns/gas/index.html')).toContain('Hot.')
  })
})
