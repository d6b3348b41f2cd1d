import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outputOf, postNumber } from './support/old-blog.js'
import { CLI, Project } from './support/project.js'
import { attributes, differences, image, initialised, select, within, wordsOf } from './support/theme-site.js'

const NONE = { gone: [], changed: [], anchors: [] }
const NAMES = ['Kettles', 'Pots', 'Pans', 'Lids', 'Spouts', 'Handles']
const postsUpTo = (count) => Array.from({ length: count }, (_, number) => postNumber(number))
const edit = (site, path, old, replacement) => site.write({ [path]: site.read(path).replace(old, replacement) })

/** A site that was moved, and whose old folder is gone. `../copy` has its files. */
async function moved(files, content) {
  const project = new Project({
    ...within('../out', files),
    ...within('../copy', files),
    ...within('../old', content ?? {}),
  })
  const site = await initialised(project, ['--site', '../out', ...(content ? ['--content', '../old'] : [])])
  expect(await differences(site, '../copy')).toEqual(NONE)
  return site.write({ '../out': null })
}

/** A page of a hand-written site. No two have the same form. */
function handWritten(name, { footer = '© The Tin Works', up = '' } = {}) {
  const link = (each) => `<li><a href="${up}${each}.html"${each === name ? ' class="here"' : ''}>${each}</a></li>`
  return `<!doctype html><html><head><title>${name}</title><link rel="stylesheet" href="${up}css/Main.css"></head><body>
<div id="top"><ul>${NAMES.map(link).join('')}</ul></div>
<div class="of-${name}"><h1>${name}</h1><p>All about ${name.toLowerCase()}. <a href="javascript:print()">Print</a></p></div>
<div class="footer">${footer}</div></body></html>`
}
const HAND_WRITTEN = {
  ...Object.fromEntries(NAMES.map((name) => [`${name}.html`, handWritten(name)])),
  'index.html': handWritten('Home'),
  'old/Price_List.htm': handWritten('Prices', { up: '../' }),
  'css/Main.css': 'body { background: url(../img/dot.svg) }',
  'img/dot.svg': image('dot'),
  'google0000.html': 'google-site-verification: google0000.html',
}

describe('a hand-written site', () => {
  test('keeps every URL and name, under one view and one frame', async () => {
    const site = await moved(HAND_WRITTEN)
    expect(readdirSync(site.path('site')).filter((name) => name.endsWith('.view.ts'))).toEqual(['pages.view.ts'])
    expect(site.said).toContain('11 URLs kept\n  8 of 8 pages with the same text\n  8 pages left whole')

    edit(site, 'layouts/frame.html', 'Tin Works', 'Zinc Works')
    edit(site, 'layouts/frame.html', '</ul>', '<li><a href="/New.html">New</a></li></ul>')
    site.write({ 'layouts/pages/New.html': site.read('layouts/pages/Pots.html').replace('about pots', 'that is new') })
    const files = await site.build()
    for (const path of ['index.html', 'Pots.html', 'old/Price_List.htm', 'New.html'])
      expect(wordsOf(files[path])).toMatch(/HandlesNew.*ZincWorks$/)
    expect(select(files['New.html'], '.here').map(({ children }) => children[0].value)).toEqual(['New'])
    expect(files['Pots.html']).toContain('href="javascript:print()"')
    expect(attributes(files['old/Price_List.htm'], 'link', 'href')).toEqual(['../css/Main.css'])
    expect(files['css/Main.css']).toBe(HAND_WRITTEN['css/Main.css'])
  })

  test('keeps the footers that have drifted, until one line unifies them', async () => {
    const drifted = (name, footer) => ({ [`${name}.html`]: handWritten(name, { footer }) })
    const site = await moved({
      ...HAND_WRITTEN,
      ...drifted('Pots', '© 1999'),
      ...drifted('Pans', '© 1999'),
      ...drifted('Lids', '© 2004'),
    })
    expect(site.said).toContain('footer  layouts/variants/footer-2.html: /Pans.html, /Pots.html')
    expect(site.said).toContain('footer  a copy of its own: /Lids.html')
    const files = await site.write({ 'data/drift.yaml': '{}' }).build()
    for (const name of NAMES) expect(files[`${name}.html`]).toContain('The Tin Works')
  })

  test('keeps a heading that stands in its header', async () => {
    const pages = Object.entries(HAND_WRITTEN).map(([path, text]) => [
      path,
      text.replace(/<h1>.*?<\/h1>/, '').replace('<div id="top">', '$&<h1>Tin and more</h1>'),
    ])
    await moved(Object.fromEntries(pages))
  })

  test('keeps its scripts as they were, with the paths that they spell out', async () => {
    const script = `document.querySelector("[href$='Main.css']").disabled = true`
    const tags = `<script src="js/app.js"></script><script type="module" src="js/more.js"></script><script type="module">import './js/more.js'</script><script><!--\nold()\n//--></script>`
    const more = { 'js/app.js': script, 'js/more.js': "import('./late.js')", 'js/late.js': '' }
    const site = await moved({
      ...HAND_WRITTEN,
      ...more,
      'index.html': handWritten('Home').replace('</body>', `${tags}$&`),
    })
    const files = await site.build()
    expect(files).toMatchObject(more)
    expect(attributes(files['index.html'], 'script[src]', 'src').join()).toMatch(
      /^(?:\.\/)?js\/app.js,(?:\.\/)?js\/more.js$/,
    )
    expect(files['index.html']).toContain("import './js/more.js'</script><script><!--\nold()\n//--></script>")
  })

  test('keeps pages in an old encoding, with frames, with odd names, and that cannot be read', async () => {
    const latin = handWritten('Café').replace('<title>', '<meta charset="iso-8859-1">$&')
    const site = await moved({
      ...HAND_WRITTEN,
      'cafe.html': Buffer.from(latin, 'latin1'),
      'frames.html':
        '<html><head><title>Frames</title></head><frameset cols="*"><frame src="Pots.html"></frameset></html>',
      'Why not? 100%.html': handWritten('Why'),
      'a b/ü.html': handWritten('Space', { up: '../' }),
      'deep.html': `<html><body>${'<div>'.repeat(5000)}`,
    })
    expect((await site.build())['cafe.html']).toMatch(/charset="utf-8"[^]*Café/i)
    expect(site.said).toMatch(/Copied to public.*\n(?: {2}.*\n)* {2}\/deep.html {2}\w/)
  })

  test('is named as one, when it is given as a theme', async () => {
    const project = new Project(within('../out', { ...HAND_WRITTEN, CNAME: 'example.org' }))
    expect((await project.run(CLI, ['init', '--from', '../out'])).stdout).toMatch(/looks like a live site[^]*--site/)
  })

  test('any pages keep their URLs and their text', async () => {
    const blocks = [
      '<p>Word</p>',
      '<h1>Head</h1>',
      '<nav><a href="/">Top</a></nav>',
      '<footer>© Us</footer>',
      '<footer>© Them</footer>',
      '<ul><li><a href="p0.html">Page 0</a></li><li><a href="p1.html">Page 1</a></li></ul>',
      '<time>2020-01-02</time>',
      '<div class="text">',
      '</div>',
      '<table><tr><td>',
      '<pre>\n\n a</pre>',
      '* _x_ &lt;',
      '<main>',
    ]
    const pages = fc.array(fc.array(fc.constantFrom(...blocks), { maxLength: 6 }), { minLength: 4, maxLength: 8 })
    for (const all of fc.sample(pages, { seed: 24, numRuns: Number(process.env.ROUNDS ?? 3) })) {
      const pageOf = (parts, index) =>
        `<!doctype html><title>Page ${index}</title><nav><a href="p1.html">One</a></nav><div class="text"><p>Words of page ${'again '.repeat(index)}</p>${parts.join('')}`
      await moved({
        'index.html': pageOf([], 0),
        ...Object.fromEntries(all.map((parts, index) => [`p${index}.html`, pageOf(parts, index)])),
      })
    }
  })
})

describe('a blog whose source is lost', () => {
  test('gets front matter and Markdown, and its next post is on its lists and in its feed', async () => {
    const site = await moved(outputOf(postsUpTo(9)))
    expect(site.read('data/posts/birch.md')).toMatch(
      /^---\ntitle: Birch & its glaze\ndate: '2020-02-05'\ntags:\n {2}- fire\n {2}- clay\n[^]*---\n\nWood of the Birch.*\n\n## Firing\n/,
    )
    const fields = 'title: Quince\ndate: 2031-12-24\ntags: [salt]'
    const files = await site
      .write({ 'data/posts/quince.md': `---\n${fields}\n---\nA new opening.\n\n## Cooling\n` })
      .build()
    expect(wordsOf(files['notes/quince/index.html'])).toBe(
      'KilnNotesHomeTagsAboutQuinceDec24,2031Anewopening.Cooling¶saltMadeofclay',
    )
    expect(wordsOf(files['index.html'])).toContain('QuinceDec24,2031Anewopening.Juniper')
    expect(wordsOf(files['tags/index.html'])).toContain('salt1')
    expect(files['tags/salt/index.html']).toContain('Quince')
    expect(files['index.xml']).toContain('https://example.org/notes/quince/')
    expect(attributes(files['notes/quince/index.html'], '[rel=canonical]', 'href')).toEqual([
      'https://example.org/notes/quince/',
    ])
  })

  test("takes no post for a list because it ends in the next one's title", async () => {
    const pages = Object.entries(outputOf(postsUpTo(7))).map(([path, text]) => [
      path,
      text
        .replace(/<p>Then wait\./, `$& ${`The ${path} cools. `.repeat(20)}`)
        .replace(/class="next">(.*?)</, 'class="next"><span class="title">$1</span><'),
    ])
    expect((await moved(Object.fromEntries(pages))).said).toContain('layouts/post.html  7 pages')
  })

  test('names a page that links to the newest post by hand', async () => {
    const output = outputOf(postsUpTo(5))
    output['wheel/index.html'] += '<a href="/notes/fir/">The latest</a>'
    expect((await moved(output)).said).toContain('will not take new ones:\n  /wheel/\n')
  })

  test('keeps the feed of a tag whose URL has an escape', async () => {
    const output = outputOf(postsUpTo(6).map((post, index) => ({ ...post, tags: [index % 2 ? 'c%23' : 'clay'] })))
    const files = Object.entries({ ...output, 'tags/c#/index.xml': output['index.xml'] })
    await moved(Object.fromEntries(files.map(([path, text]) => [unescape(path), text.replaceAll('>c%23', '>c#')])))
  })

  test('keeps a page beside a folder of the same name', async () => {
    const output = outputOf(postsUpTo(5))
    const beside = Object.entries(output).map(([path, text]) => [
      path.replace(/^(notes\/\w+)\/index/, '$1'),
      text.replace(/(\/notes\/\w+)\//g, '$1.html'),
    ])
    await moved({ ...Object.fromEntries(beside), 'notes/ash/index.html': output['wheel/index.html'] })
  })

  test('keeps the order of posts of one day', async () => {
    const posts = [3, 0, 4, 1, 2, 5].map((number) => ({
      ...postNumber(number),
      date: new Date(Date.UTC(2020, number >> 2)),
    }))
    expect((await moved(outputOf(posts))).said).toContain('\n  2 pages left whole')
  })

  test('has its search index made anew, or named as going stale', async () => {
    const rows = postsUpTo(7)
      .map(({ slug, title }) => ({ url: `/notes/${slug}/`, title }))
      .reverse()
    const site = await moved({
      ...outputOf(postsUpTo(7)),
      'search.json': JSON.stringify(rows),
      'lunr-index.js': 'x = {}',
    })
    expect(site.said).toContain('will go stale:\n  /lunr-index.js')
    const files = await site.write({ 'data/posts/new.md': '---\ntitle: New\ndate: 2031-01-01\n---\nWords.' }).build()
    expect(JSON.parse(files['search.json'])).toEqual([{ url: '/notes/new/', title: 'New' }, ...rows])
  })
})

describe('Markdown with no dialect', () => {
  const sourceOf = ({ title, date, tags, opening }) =>
    `---\ntitle: ${title}\ndate: ${date.toISOString()}\ntags: [${tags}]\n---\n${opening}\n\n## Firing\n\nThen wait.\n`
  const sourcesOf = (posts) => Object.fromEntries(posts.map((post) => [`_posts/${post.slug}.md`, sourceOf(post)]))
  const outputFor = (posts) =>
    Object.fromEntries(
      Object.entries(
        outputOf(posts.map((post) => ({ ...post, author: 'us', opening: post.opening.replace("'", '’') }))),
      ).map(([path, text]) => [path, text.replace(/<aside.*<\/aside>/, '').replaceAll('firing"', 'Firing"')]),
    )
  const postsTo = (count) => postsUpTo(count).map((post) => ({ ...post, opening: `It's so. ${post.opening}` }))

  test("is paired by its text, and a new post gets the old URLs' pattern, heading ids and quotes", async () => {
    const site = await moved(outputFor(postsTo(8)), sourcesOf(postsTo(8)))
    await site
      .write({ ...within('../old', sourcesOf(postsTo(9))), ...within('../copy', outputFor(postsTo(9))) })
      .build()
    expect(await differences(site, '../copy')).toEqual(NONE)
  })

  test('is refused if no page shows it', async () => {
    const project = new Project({ ...within('../out', HAND_WRITTEN), '../old/a.md': '# Other\n\nQuite other words.' })
    const { code, stderr } = await project.run(CLI, ['init', 'site', '--site', '../out', '--content', '../old'])
    expect([code, stderr]).toEqual([2, expect.stringContaining('shows the text of an entry')])
    expect(readdirSync(project.root)).toEqual(['node_modules', 'package.json'])
  })
})
