import * as c from 'creasework'
import { describe, expect, test } from 'vitest'
import { pageOf, Project } from './support/project.js'
import { attributes, select } from './support/theme-site.js'

const fill = (markup, rules) => c.toHtml(c.template(c.parseHtml(markup), rules)())

describe('shared', () => {
  const home = c.parseHtml('<header><b>Name</b></header><main></main><footer>Home</footer><i>1</i><i>2</i>')

  test("puts a filled part of one mock-up in the place of another's", () => {
    const rules = [c.shared(home, 'header', [['b', c.content('Kiln')]]), c.shared(home, 'footer')]
    expect(fill('<header>Own</header><p>A</p><footer>Own</footer>', rules)).toBe(
      '<header><b>Kiln</b></header><p>A</p><footer>Home</footer>',
    )
    expect(c.toHtml(c.template(home, rules)())).toContain('<header><b>Kiln</b></header><main>')
  })

  test('pairs the parts of a list, and of every', () => {
    expect(fill('<header></header>A<footer></footer>', [c.shared(home, 'header, footer')])).toBe(
      '<header><b>Name</b></header>A<footer>Home</footer>',
    )
    expect(fill('<i></i>-<i></i>', [c.shared(home, c.every('i'))])).toBe('<i>1</i>-<i>2</i>')
    expect(() => fill('<i></i>', [c.shared(home, c.every('i'))])).toThrow('cannot pair the parts')
  })

  test('must find one part in each mock-up, though a page may go without an optional one', () => {
    expect(() => fill('<header></header><article><header>', [c.shared(home, 'header')])).toThrow('matches 2')
    expect(() => fill('<i></i>', [c.shared(home, 'i')])).toThrow('matches 2')
    expect(() => fill('<p>', [c.shared(home, 'header')])).toThrow(
      /shared-parts.test.js:\d+:\d+ {2}`header` matches nothing/,
    )
    expect(() => fill('<nav>', [c.shared(home, c.optional('nav'))])).toThrow('`nav` matches nothing')
    expect(fill('<p></p>', [c.shared(home, c.optional('header'))])).toBe('<p></p>')
  })
})

describe('markCurrent', () => {
  const MENU = `<header><nav><a class="active" aria-current="page" href="index.html">Home</a>
<a class="link" href="company/who.html">About</a> <a href="index.html#team">Team</a> <a href="#">Top</a>
<a class="blog" href="#">Blog</a> <a href="https://example.com/sub/help/">Help</a> <a href="/café">Café</a></nav></header>`
  const view = `import { markCurrent, setAttr, shared, view } from 'creasework'
import home from '../layouts/index.html'
import who from '../layouts/company/who.html'
import other from '../layouts/other.html'
const rules = ({ url }) => [
  shared(home, 'header', [['.blog', setAttr('href', '/blog/')], ['nav a', markCurrent(url, 'active')]]),
]
const pages = ['/blog/', '/help/', '/café/', '/else/'].map((url) => ({ url }))
export default [view({ url: '/', layout: home, rules }), view({ url: '/about/', layout: who, rules }), view({ pages, layout: other, rules })]`

  test('marks the one link that leads to the page, by whatever spelling', async () => {
    const own = pageOf('<header></header>')
    const layouts = { 'layouts/index.html': pageOf(MENU), 'layouts/company/who.html': own, 'layouts/other.html': own }
    const files = await new Project({ ...layouts, 'site/all.view.ts': view }).build(
      { origin: 'https://example.com' },
      { base: '/sub/' },
    )
    const marked = (path, selector) => select(files[`${path}index.html`], selector).map((link) => c.textOf(link))
    const expected = {
      '': ['Home'],
      'about/': ['About'],
      'blog/': ['Blog'],
      'help/': ['Help'],
      'café/': ['Café'],
      'else/': [],
    }
    for (const [path, labels] of Object.entries(expected))
      for (const selector of ['.active', '[aria-current=page]']) expect(marked(path, selector), path).toEqual(labels)
    expect(attributes(files['about/index.html'], 'a', 'class').slice(0, 2)).toEqual([undefined, 'link active'])
  })

  test('works with no site, and on the item around a link', () => {
    const menu = '<li class="on"><a href="index.html" aria-current="page">A</a></li><li><a href="about.html">B</a></li>'
    expect(fill(menu, [['li', c.markCurrent('/about/', 'on')]])).toBe(
      '<li><a href="index.html">A</a></li><li class="on"><a href="about.html" aria-current="page">B</a></li>',
    )
    expect(fill(menu, [['a', c.markCurrent('/')]])).toBe(menu)
    expect(() => c.markCurrent(undefined)).toThrow("needs the page's URL")
  })
})

test.each([
  ['<a><i></i> Sample</a>', 'Q&A', '<a><i></i> Q&amp;A</a>'],
  ['<a>\n  Two\n  words <i>x</i>\n</a>', '$&', '<a>\n  $&amp; <i>x</i>\n</a>'],
  ['<a>One <i></i> two <b></b></a>', 3, '<a>3 <i></i> <b></b></a>'],
  ['<a><i></i> </a>', 'New', '<a><i></i> New</a>'],
  ['<a>Sample <i></i></a>', null, '<a> <i></i></a>'],
  ['<a>Sample <i></i></a>', c.keep, '<a>Sample <i></i></a>'],
  ['<a><i></i>&nbsp;Sample</a>', c.h('b', 'B'), '<a><i></i>\u00A0<b>B</b></a>'],
])('ownText in %j keeps the children and their space', (markup, value, expected) => {
  expect(fill(markup, [['a', c.ownText(value)]]).replace('&nbsp;', '\u00A0')).toBe(expected)
})

test('a forgotten first argument is refused', () => {
  expect(() => c.markCurrent('active')).toThrow("needs the page's URL")
  expect(() => c.shared('header', [])).toThrow('needs the mock-up')
})
