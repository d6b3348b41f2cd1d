import * as c from 'creasework'
import fc from 'fast-check'
import { markdownToHtml } from 'satteri'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BLOG_LAYOUT, post, viewOf } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'
import { CLI, configWith, pageOf, Project } from './support/project.js'

const shown =
  (tagName) =>
  ({ attrs, args, children }) =>
    c.h(tagName, { ...attrs, 'data-args': args.join('|') || undefined }, children)
const COMPONENTS = {
  card: shown('section'),
  key: shown('kbd'),
  'code-group': shown('div'),
  figure: shown('aside'),
  source: ({ text }) => JSON.stringify(text),
}

async function entriesOf(texts, options = { components: COMPONENTS }, ending = 'md') {
  const project = new Project(
    Object.fromEntries(texts.map((text, index) => [`data/posts/${10000 + index}.${ending}`, text])),
  )
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(project.root)
  onTestFinished(() => spy.mockRestore())
  return c.collection('posts', options)
}
const htmlOf = async (text, ...rest) =>
  (await entriesOf([text], ...rest))[0].body.value.replace(/(?<=>)\n+(?=<|$)/g, '')

describe('a call', () => {
  test.each([
    [
      ':::card{title="A &amp; \\"b\\"" #x .y.z one "t wo"}\n*a*\n:::',
      '<section title="A &amp; &quot;b&quot;" id="x" class="y z" data-args="one|t wo"><p><em>a</em></p></section>',
    ],
    ['a\n::: card One Two\nb\n:::\nc', '<p>a</p><section data-args="One|Two"><p>b</p></section><p>c</p>'],
    [':::card[My [label]]{a=b}\n:::', '<section a="b" data-args="My [label]"></section>'],
    ['::::card\n:::code-group\na\n:::\n::::', '<section><div><p>a</p></div></section>'],
    [':::card\n:::card\na\n:::\nb\n:::', '<section><section><p>a</p></section><p>b</p></section>'],
    ['- :::card\n  a\n  :::\n- b', '<ul><li><section>a</section></li><li>b</li></ul>'],
    ['> :::card\n> a\n> :::', '<blockquote><section><p>a</p></section></blockquote>'],
    [':::card\n- a\n  :::\n\nb', '<section><ul><li>a</li></ul></section><p>b</p>'],
    ['a\n::key[*b*]{c=d}\ne', '<p>a</p><kbd c="d"><em>b</em></kbd><p>e</p>'],
    ['::card{id=7}\n::card', '<section id="7"></section><section></section>'],
    [
      ':key[a :key[`]`]{b="]"}] and *:key{c=d}*',
      '<p><kbd>a <kbd b="]"><code>]</code></kbd></kbd> and <em><kbd c="d"></kbd></em></p>',
    ],
    ['<card title="A" open>\n*a*\n</card>', '<section title="A" open><p><em>a</em></p></section>'],
    ['<Card title="A">*a*</Card>', '<section title="A"><em>a</em></section>'],
    ['a <key>b</key> <key n=1 /> c', '<p>a <kbd>b</kbd> <kbd n="1"></kbd> c</p>'],
    ['<card>a\n\nb</card>', '<section><p>a</p><p>b</p></section>'],
    [
      '<card\n  a="b"\n>\n  <card>\n    - a\n\n    ```\n    b\n     c\n    ```\n  </card>\n</card>',
      '<section a="b"><section><ul><li>a</li></ul><pre><code>b\n c\n</code></pre></section></section>',
    ],
    ['<div>\n<card>a</card>\n</div>', '<div><section>a</section></div>'],
    [':::figure\n<figure>a</figure>\n\n:::', '<aside><figure>a</figure></aside>'],
    [
      '| a |\n| - |\n| :key[b] |',
      '<table><thead><tr><th>a</th></tr></thead><tbody><tr><td><kbd>b</kbd></td></tr></tbody></table>',
    ],
    [':::card\n<img src=a>\n:::\n## Next', '<section><img src="a"></section><h2 id="next">Next</h2>'],
    ['<div>\n<card>\n**x**\n</card>\n</div>', '<div><section><p><strong>x</strong></p></section></div>'],
    [
      '::::card\n:::card\n<img src=a>\n:::\n:::card\n```\na<b\n```\n:::\n::::',
      '<section><section><img src="a"></section><section><pre><code>a&lt;b\n</code></pre></section></section>',
    ],
    ['| :key{a="x\\|y"} |\n| - |', '<table><thead><tr><th><kbd a="x|y"></kbd></th></tr></thead></table>'],
    ['按:key[Enter]键', '<p>按<kbd>Enter</kbd>键</p>'],
    ['- :::source\n  *a*\n\n    b\n  :::', '<ul><li>\n"*a*\\n\\n  b"\n</li></ul>'],
    [':source[*a*] <source>', '<p>"*a*" <source></p>'],
    [':::card\n```\n:::\n:::card\n```\n:::', '<section><pre><code>:::\n:::card\n</code></pre></section>'],
    [':::card\n<!--\n:::card\n:::\n-->\n:::', '<section><!--\n:::card\n:::\n--></section>'],
  ])('%j', async (text, html) => expect(await htmlOf(text)).toBe(html))

  test.each([
    'At 10:30, a:key[b], ::key[a] too, :key and \\:key[a]',
    '`:key[a]` `<card>`\n\n    :::card\n    :::\n\n~~~\n::card\n<card>\n  a\n</card>\n~~~',
    '[a](https://a.example/:key[b] ":key[c]") <b title=":key[a]">b</b> <code>:key[a]</code>',
    ':::\n\n</card >x',
    `:card{${"' ".repeat(200)}`,
  ])('stays as it is in %j', async (text) => expect(await htmlOf(text)).toBe(await htmlOf(text, {})))

  test('of no component keeps its own end, inside one that is', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    expect(await htmlOf(':::card\n:::unknown\na\n:::\n:::')).toBe('<section><p>:::unknown\na\n:::</p></section>')
  })

  test('that is nested too deeply is refused', () =>
    expect(htmlOf(':::card\n'.repeat(5000) + ':::\n'.repeat(5000))).rejects.toThrow(/10000\.md.*nested too deeply/))

  test('is a tag in an entry that is HTML', async () =>
    expect(await htmlOf('<p>:key[a] <key>b</key></p><card n="1" />', undefined, 'html')).toBe(
      '<p>:key[a] <kbd>b</kbd></p><section n="1"></section>',
    ))
})

test('text with colons, braces and angle brackets loses no character when components are on', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  const pieces = [
    ':',
    '::',
    ':::',
    '{',
    '}',
    '[',
    ']',
    '<',
    '>',
    '</',
    '/>',
    ' ',
    '\n',
    '\n\n',
    'cards',
    'keys',
    'a',
    '10',
    '"',
    '=',
    '`',
    '- ',
    '\\',
  ]
  const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => `x\n${parts.join('')}`)
  const texts = fc.sample(noise, { seed: 1, numRuns: 1500 })
  const without = (await entriesOf(texts, {})).map(({ body }) => body.value)
  expect((await entriesOf(texts)).map(({ body }) => body.value)).toEqual(without)

  // And around and inside real calls, the words are those of the same text with the calls taken out.
  const prose = fc
    .array(fc.constantFrom(':', '::', '{a}', '{', '}', '< ', '>', ' ', 'a', '10:30', ':b[c]'), { maxLength: 8 })
    .map((parts) => `w${parts.join('')} w`)
  const cases = fc.sample(fc.tuple(prose, prose, prose), { seed: 2, numRuns: 500 })
  const called = await entriesOf(cases.map(([a, b, d]) => `${a} :key[${b}] x\n\n:::card\n${d}\n:::\n`))
  const letters = (content) => c.textOf(content).replace(/\s/g, '')
  expect(called.map(({ body }) => letters(body))).toEqual(
    cases.map(([a, b, d]) => letters(c.html(markdownToHtml(`${a} ${b} x\n\n${d}`).html))),
  )
})

test('excerpts and headings see the result of components and rules, and a component may ask for the headings', async () => {
  const components = {
    part: ({ attrs, children }) => [c.h('h2', attrs.title), children],
    contents: ({ entry }) => c.h('nav', entry.headings.map(({ id }) => id).join()),
    key: shown('kbd'),
  }
  const rules = (entry) => [
    ['kbd', c.setAttr('title', entry.id)],
    ['h3', c.remove()],
  ]
  const [{ body, excerpt, headings }] = await entriesOf(
    ['A :key[b]\n\n::contents\n\n:::part{title="Own"}\n## Own :key[x]\n### Gone\n## Own\n:::'],
    { components, rules },
  )
  expect([excerpt.value, headings.map(({ id }) => id)]).toEqual([
    '<p>A <kbd title="10000">b</kbd></p>',
    ['own-1', 'own-x', 'own'],
  ])
  expect(body.value).toContain('<nav>own-x,gone,own</nav>')
})

test.each([
  [{ components: { card: 'x' } }, 'The component `card` must be a function'],
  [{ components: { 'a b': () => '' } }, "A component's name must be"],
  [{ components: [] }, '`components` must be an object'],
  [{ rules: {} }, '`rules` must be a list'],
])('the options %j are refused', (options, reason) => expect(entriesOf([''], options)).rejects.toThrow(reason))

describe('in a site', () => {
  const PARTS = pageOf(
    '<div class="card">\n<img class="icon" src="icon.png"><h3>Title</h3><img class="photo"><a href="#">More</a><div class="text">Text</div></div>',
  )
  const siteWith = (body, { rule = "['h3', content(attrs.title)]", more = '' } = {}) =>
    new Project({
      'layouts/page.html': BLOG_LAYOUT,
      'layouts/parts/parts.html': PARTS,
      'layouts/parts/icon.png': 'icon',
      'data/posts/a/index.md': post('A', body, 'date: 2024-01-01\n'),
      'data/posts/a/photo.png': 'photo',
      'data/posts/b.md': post('B'),
      'site/blog.view.ts': viewOf(`import parts from '../layouts/parts/parts.html'
const card = c.template(parts, '.card', ({ attrs, children }) => [
  ${rule},
  ['.photo', attrs.photo ? setAttr('src', attrs.photo) : remove()], ['a', setAttr('href', attrs.link ?? '/')], ['.text', content(children)],
])
const posts = await c.collection('posts', { components: { card, ${more} } })
export default [
  view({ pages: posts, layout, rules: (post) => [['.body', content(post.body)], ['ul', remove()]] }),
  view({ url: '/', layout, rules: [['.body', content(posts[0].excerpt)], ['ul', remove()]] }),
  c.feed({ url: '/feed.json', title: 'Feed', entries: posts }),
]`),
    })
  const OPTIONS = { origin: 'https://example.com', strict: 'all' }
  const CARD = ':::card{title="<b>&lt;" photo="photo.png" link="../b.md"}\n![](photo.png)\n:::\n\n<!-- more -->'

  test('URLs start at the file that holds them, in pages, excerpts and feeds, with any number of workers', async () => {
    const project = siteWith(CARD)
    const files = await project.build(OPTIONS, { base: '/b/' })
    const urlsIn = (html) => html.match(/(?<=(?:src|href)=")[^"]*/g).map((url) => url.replace(/-\w+\.png/, ''))
    const urls = ['/b/assets/icon', '/b/assets/photo', '/b/posts/b/', '/b/assets/photo']
    expect([files['posts/a/index.html'], files['index.html']].map(urlsIn)).toEqual([urls, urls])
    expect(urlsIn(JSON.parse(files['feed.json']).items[0].content_html)).toEqual(
      urls.map((url) => OPTIONS.origin + url),
    )
    expect(files['posts/a/index.html']).toContain('>&lt;b&gt;&lt;</h3>')
    expect(await project.build({ ...OPTIONS, workers: 2 }, { base: '/b/' })).toEqual(files)
  })

  test.each([
    [
      'a\n\n::card',
      { rule: "['h4', remove()]" },
      /index\.md:7 {2}The component `card` fails here: `h4` matches nothing[^]*blog\.view\.ts:5:/,
    ],
    ['::card{link="javascript:x" title=a}', {}, /index\.md:5 .*Refused the javascript: URL[^]*blog\.view\.ts:6:/],
    [
      'a\n\n::slow',
      { more: 'slow: async () => "a"' },
      /index\.md:7 {2}The component `slow` is async[^]*Load the data first/,
    ],
    ['a\n\n::::card{title=a}\n:::card{title=b}\n::::', {}, /index\.md:8 {2}This `card` is never closed/],
    ['<card\ntitle="a">\nb\n</card>\n\n<card>', {}, /index\.md:10 {2}This `card` is never closed\n[^]*<\/card>/],
    ['> :::card{title=a}\n\n:::', {}, /index\.md:5 {2}This `card` is not closed in the list item, quote or element/],
    [
      'a\n\n:::crad\nb\n:::',
      {},
      /warning data\/posts\/a\/index\.md:7 {2}There is no component `crad`[^]*Did you mean `card`\?[^]*1 warning,/,
    ],
    ['a :cards[b]', {}, /warning .*index\.md:5 .*`cards`/],
    ['<card\n  title="a"\n>\n[x](/gone/)\n</card>', {}, /index\.md:8.*Broken link/],
  ])('%j is reported', async (body, options, message) =>
    expect(await siteWith(body, options).failure(OPTIONS)).toMatch(message),
  )

  test("check finds a component's sample text", async () => {
    const project = siteWith('::card{title=a}').write({
      'layouts/parts/parts.html': PARTS.replace('More', 'Lorem ipsum'),
      'vite.config.ts': configWith(JSON.stringify(OPTIONS)),
    })
    expect((await project.run(CLI, ['check'])).output).toMatch(/parts\.html:5:\d+ {2}Sample text would ship/)
  })

  test("an edit to a component's mock-up shows in the open page, and the inspector names its line", async () => {
    const project = siteWith(CARD)
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await newPage(browser)
    await page.goto(`${await project.serve(OPTIONS)}posts/a/#creasework-inspect`)
    await page.evaluate(() => (window.isSame = true))
    await expect
      .poll(async () => (await page.hover('.card h3'), page.getByText('layouts/parts/parts.html:5').count()))
      .toBe(1)
    expect(await page.getByText('site/blog.view.ts:5').count()).toBe(1)
    project.write({ 'layouts/parts/parts.html': PARTS.replace('More', 'Edited') })
    await expect.poll(() => page.textContent('.card a')).toBe('Edited')
    expect(await page.evaluate(() => window.isSame)).toBe(true)
  })
})
