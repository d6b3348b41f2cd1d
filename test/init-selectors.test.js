import { describe, expect, test } from 'vitest'
import { outputOf, postNumber, sourcesOf } from './support/old-blog.js'
import { BLOG_THEME, smallSite } from './support/old-sites.js'
import { CLI, pageOf, Project, VITE } from './support/project.js'
import { checked, edit } from './support/redesign.js'
import { attributes, differences, image, initialised, select, siteFrom, within, wordsOf } from './support/theme-site.js'

const FINDINGS = ['dead-member', 'many-matches', 'sample-twin']
const PACKAGES = ['@types/node', 'pagefind', 'shiki']
const POSTS = Array.from({ length: 5 }, (_, number) => postNumber(number))
const findingsIn = async (site) => (await checked(site)).problems.filter(({ code }) => FINDINGS.includes(code))

/** A blog in a theme whose teasers have some markup. */
function blogWithTeasers(teaser) {
  const teasers = ['Sample one', 'Sample two', 'Sample three'].map(teaser).join('\n')
  const index = BLOG_THEME['index.html'].replace(/(?<=<main>)[^]*(?=<\/main>)/, teasers)
  const theme = { ...BLOG_THEME, 'index.html': index, 'cover.svg': image('cover') }
  const project = new Project({ ...within('../theme', theme), ...within('../old', smallSite('plain')) })
  return initialised(project, ['--from', '../theme', '--content', '../old'])
}

test.each([
  '--starter blog',
  '--starter docs',
  '--starter blog --content ../old',
  '--starter docs --content ../old',
  '--from ../theme',
  '--from ../theme --content ../old',
  '--from ../out --content ../old',
])('the site of `init %s` has no finding about a selector, and stops at two of them', async (flags) => {
  const files = { ...within('../theme', BLOG_THEME), ...within('../old', sourcesOf(POSTS)) }
  const site = new Project({ ...files, ...within('../out', outputOf(POSTS)) }, PACKAGES)
  expect((await site.run(CLI, ['init', ...flags.split(' ')])).code).toBe(0)
  expect(await findingsIn(site)).toEqual([])

  site.write({
    'layouts/loose.html': pageOf('<h2>One</h2><h2>Two</h2>'),
    'site/loose.view.ts': `import { content, view } from 'creasework'
import layout from '../layouts/loose.html'
export default view({ url: '/loose/', layout, rules: [['h2, .gone', content('All')]] })`,
  })
  expect(await findingsIn(site)).toMatchObject([
    { code: 'dead-member', severity: 'error' },
    { code: 'many-matches', severity: 'error' },
  ])
  expect((await site.run(VITE, ['build'])).code).toBe(1)
})

describe('the rules for a theme', () => {
  test('lead each link of a teaser to its post', async () => {
    const site = await blogWithTeasers(
      (title) => `<article class="teaser"><div><a href="#"><img src="cover.svg" width="600"></a></div>
<h2><a href="post.html">${title}</a></h2><time>May 1, 2021</time><a href="post.html">Read more</a></article>`,
    )
    const links = attributes(site.read('dist/index.html'), '.teaser:first-of-type a', 'href')
    expect(links).toEqual(Array(3).fill('/posts/ash/'))
  })

  test('leave a divider empty, though it has the tag of a summary', async () => {
    const site = await blogWithTeasers(
      (title) => `<article class="teaser"><h2><a href="post.html">${title}</a></h2><time>May 1, 2021</time>
<p>Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod.</p></article><p class="divider"></p>`,
    )
    const page = site.read('dist/index.html')
    expect(page).toContain('<p>The ash burns well.</p>')
    expect(select(page, '.divider:empty')).toHaveLength(2)
  })

  test('mend a missing file on links that spell one page in two ways', async () => {
    const link = (href) => `<a href="${href}" style="background: url(gone.png)">About</a>`
    const site = await siteFrom({
      'index.html': pageOf(
        `<p><a href="about">Us</a>, <a href="/about.html">we</a>, ${link('about')} or ${link('/about.html')}</p>`,
      ),
      'about.html': pageOf('<h1>About</h1>'),
    })
    expect(attributes(site.read('dist/index.html'), 'a', 'href')).toEqual(Array(4).fill('/about/'))
  })

  test('share no list with a page on which one of its selectors would match more', async () => {
    const cards = (more) =>
      pageOf(
        `<div>${['Ash', 'Elm', 'Fir'].map((name) => `<div class="card"><a href="${name}.html"><b>${name}</b></a>${more(name)}</div>`).join('')}</div>`,
      )
    const site = await siteFrom({
      'index.html': cards(() => ''),
      'more.html': cards((name) => `<a class="cover" href="./${name}.html"></a>`),
      ...Object.fromEntries(['Ash', 'Elm', 'Fir'].map((name) => [`${name}.html`, pageOf(`<h1>${name}</h1>`)])),
    })
    expect(attributes(site.read('dist/more/index.html'), '.cover', 'href')).toEqual(['/ash/', '/elm/', '/fir/'])
  })

  test('set a lone text beside an icon with `ownText`', async () => {
    const items = ['Wheels', 'Kilns', 'Glazes'].map((name) => `<li><i class="tick"></i> ${name}</li>`)
    const page = pageOf(
      `<header><a class="brand" href="index.html"><i></i> Inkwell</a></header><ul class="perks">${items.join('')}</ul>`,
    )
    const site = await siteFrom({ 'index.html': page })
    expect(site.read('site/home.view.ts').match(/\bownText\(/g)).toHaveLength(2)
    expect(Object.keys(site.files('site'))).not.toContain('own-text.ts')
    edit(site, 'data/site.yaml', ['Inkwell', 'Ember'])
    edit(site, 'data/perks.yaml', ['Kilns', 'Ovens'])
    expect((await site.build())['index.html']).toMatch(/<i><\/i> Ember<[^]*<i class="tick"><\/i> Ovens</)
  })
})

test("the rules for an old site do not take its own `data-part` for one element's mark", async () => {
  const marked = (html) => html.replace(/<(h1|time)\b/g, '<$1 data-part="label"')
  const output = Object.fromEntries(Object.entries(outputOf(POSTS)).map(([path, text]) => [path, marked(text)]))
  const project = new Project({ ...within('../old', sourcesOf(POSTS)), ...within('../out', output) })
  const site = await initialised(project, ['--from', '../out', '--content', '../old'])
  expect(await differences(site, '../out')).toEqual({ gone: [], changed: [], anchors: [] })
  expect(select(site.read('dist/notes/ash/index.html'), '[data-part=label]')).toHaveLength(2)
})

test.each([[[]], [['--content', '../old']]])(
  "the blog starter has the home page's frame on every page: %j",
  async (flags) => {
    const site = new Project(within('../old', sourcesOf(POSTS)))
    await site.run(CLI, ['init', ...flags])
    edit(site, 'layouts/index.html', ['>Posts<', '>Diary<'], ['>Feed<', '>Follow<'])
    const pages = await site.build()
    const current = (path) => attributes(pages[path], '.masthead [aria-current=page]', 'href')
    expect(['index.html', 'about/index.html', '404.html'].map(current)).toEqual([['/'], ['/about/'], []])
    for (const path of ['about/index.html', '404.html']) expect(wordsOf(pages[path])).toMatch(/Diary.*Follow$/)
  },
)
