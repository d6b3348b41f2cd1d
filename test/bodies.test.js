import * as c from 'creasework'
import fc from 'fast-check'
import { toHtml as theirHtml } from 'hast-util-to-html'
import { parseFragment, serialize } from 'parse5'
import { markdownToHtml } from 'satteri'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { blog, BLOG_LAYOUT, post } from './support/blog.js'
import { CLI, configWith, Project } from './support/project.js'

async function entriesOf(texts) {
  const project = new Project(Object.fromEntries(texts.map((text, index) => [`data/posts/${1000 + index}.md`, text])))
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(project.root)
  onTestFinished(() => spy.mockRestore())
  return c.collection('posts')
}
const select = (markup, selector) => c.pipe(c.parseHtml(markup), c.at(selector))
const values = (markup, selector, name) => select(markup, selector).map((each) => c.getAttr(each, name))
const bodyIn = (page) => c.toHtml(select(page, '.body')[0].children).trim()
async function bodyOf(text, options, files) {
  const project = blog({ 'data/posts/a.md': post('A', text), ...files })
  return [bodyIn((await project.build(options))['posts/a/index.html']), project.log.trim()]
}

const INLINE = ['word', 'é😀 & "<"', '*em*', '**[deep](https://a.example/?a&b)**', '`<code>`', '[in](/posts/ "t")']
INLINE.push('![pic](https://a.example/p.png)', 'x  \ny', 'n[^1]', '<kbd class="x">K</kbd>', '<b>', '</b>', '<br>')
const line = fc.array(fc.constantFrom(...INLINE), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(' '))
const block = fc.oneof(
  line,
  line.map((text) => `## ${text}`),
  fc.array(line, { minLength: 1, maxLength: 3 }).map((items) => items.map((text) => `- ${text}`).join('\n')),
  line.map((text) => `> ${text}\n>\n> 1. ${text}`),
  line.map((text) => `| a | b |\n| :- | - |\n| ${text} | c |`),
  fc.constantFrom('```js title="a"\nlet a = "<b>"\n```', '    code', '***', '- [x] done', '## Own {#own}'),
  fc.constantFrom(
    '<div class="x">',
    '</div>',
    '<details><summary>S</summary>',
    '<p>open',
    '<table><tr><td>',
    '<!-- c -->',
    '<svg viewBox="0 0 1 1"><a href="#own"><title>a<b></title></a><linearGradient/></svg>',
    '<template><p class="x y" hidden="">t</template><textarea>\n\n<a></textarea><pre>\n\nx</pre>',
  ),
)
const markdown = fc
  .array(block, { minLength: 1, maxLength: 6 })
  .map((blocks) => `${blocks.join('\n\n')}\n\n[^1]: Note\n`)
const compound = fc.constantFrom(
  ...'a p li ul h2 code pre td span * .x .line [href] [style] #own a[href^="http"] :is(em,strong)'.split(' '),
  ...'li:first-child p:nth-of-type(2) a:not(.x) p:has(a) :empty li:last-child a:only-child code:not(pre>*) :is(li,td)>a'.split(
    ' ',
  ),
)
const selector = fc
  .tuple(fc.array(fc.tuple(compound, fc.constantFrom(' ', '>', '+', '~', ',')), { maxLength: 2 }), compound)
  .map(([before, last]) => before.flat().join('') + last)
const STEPS = {
  setAttr: 'c.setAttr("rel", "x")',
  unwrap: 'c.unwrap()',
  wrap: 'c.wrap("i")',
  text: 'c.replaceText(/o/g, "0")',
  within: 'c.within([["a, em, span:first-child", c.addClass("in")]])',
  repeat: 'c.repeat([1, 2], (n) => [["a, code", c.content(n)]], { including: "ul, p:has(em), pre" })',
  place: '(items, place) => c.setAttr("title", [place.index, place.count, place.matches.length])(items)',
  spread: 'c.element((each) => ({ ...each, children: each.children.toReversed() }))',
}
const stepOf = (name) => new Function('c', `return ${STEPS[name]}`)(c)
const rules = fc.array(fc.tuple(selector, fc.constantFrom(...Object.keys(STEPS))), { minLength: 1, maxLength: 2 })

describe('a body is one tree, whichever way it is written', () => {
  test("it has the DOM of the parser's own HTML", async () => {
    const texts = fc.sample(markdown, { seed: 1, numRuns: 400 }).filter((text) => !text.includes('{#own}'))
    const domOf = (html) => serialize(parseFragment(`<div>${html}`)).replace(/ (?:id|data-title)="[^"]*"|\n/g, '')
    const ours = (await entriesOf(texts)).map(({ body }) => domOf(body.value))
    expect(ours).toEqual(texts.map((text) => domOf(markdownToHtml(text, { features: { frontmatter: false } }).html)))
  })

  test('any rules give the same bytes as on a plain copy of the whole tree', async () => {
    const cases = fc.sample(fc.tuple(markdown, rules), { seed: 2, numRuns: 2500 })
    const entries = await entriesOf(cases.map(([text]) => text))
    const outcome = (content, list, more) => {
      try {
        return c.toHtml(c.transform(content, [...list.map(([each, step]) => [each, stepOf(step)]), more])) // prettier-ignore
      } catch (error) {
        return error.reason
      }
    }
    let changed = 0
    cases.forEach(([text, list], index) => {
      const { body } = entries[index]
      const fast = outcome(body, list)
      // `:empty` can be judged only in a whole tree.
      expect([text, list, fast]).toEqual([text, list, outcome(structuredClone(body.parse()), list, [':empty'])])
      if (fast !== body.value) changed++
    })
    expect(changed).toBeGreaterThan(400)
  })

  test("and so do a site's rules, with highlighting and any number of workers", async () => {
    const texts = fc.sample(markdown, { seed: 3, numRuns: 200 })
    const lists = fc.sample(rules, { seed: 4, numRuns: 200 })
    const code = lists.map((list) => `[${list.map(([each, step]) => `['.body :is(${each})', ${STEPS[step]}]`)}]`)
    const project = blog(Object.fromEntries(texts.map((text, index) => [`data/posts/${index}.md`, post('P', text)])))
    const build = async (more, workers) => {
      const options = `{ highlight: true, links: false, rules: ({ id }) => [...([${code}][id] ?? []), ${more}] }`
      project.write({ 'vite.config.ts': `import * as c from 'creasework'\n${configWith(options)}` })
      expect(await project.run(CLI, ['build', '--workers', workers])).toMatchObject({ code: 0 })
      return project.files()
    }
    const whole = await build("[':empty']", '0')
    for (const workers of ['0', '1', '3']) expect(await build('null', workers)).toEqual(whole)
  })

  test('other programs see ordinary hast', async () => {
    const [{ body }] = await entriesOf(['A [b](https://b.example/) *c*\n\n- d'])
    const tree = c.h('div', c.transform(body, [['a', c.addClass('x')]]))
    expect(theirHtml(tree)).toBe(c.toHtml(tree))
    expect(JSON.parse(JSON.stringify(tree)).children[2].children[1]).toMatchObject({ children: [{ value: 'd' }] })
  })
})

describe('lines', () => {
  test('a problem is at the line of its node, wherever else its text stands', async () => {
    const text =
      '`/gone/`\n\n> - [a](/gone/)\n\n<div>\n<p>\n<a href="/lost/">b</a>\n\n[c](/gone/c)\n\n</div>\n\nd <i>e</i>\n[f](/lost/f)'
    const [, log] = await bodyOf(text, {}, { 'data/posts/h.html': post('H', '<p>\n<img src="no.png">') })
    expect(log.match(/\w\.\w+:\d+/g)).toEqual(['a.md:6', 'a.md:10', 'a.md:12', 'a.md:17', 'h.html:5'])
  })

  test.each([0, 1])('so it is in plain Markdown and its excerpt, with %i workers', async (workers) => {
    const [, log] = await bodyOf('One\n[a](/gone/)\n\n> - ![b](no.png)\n\nSay {{< c >}}', { workers })
    expect(log.match(/a\.md:\d+/g).sort()).toEqual(['a.md:5', 'a.md:7', 'a.md:9'])
    const [{ excerpt }] = await entriesOf(['# Title\n\nOne\n*two*'])
    const { position } = excerpt.parse().children[0].children[1]
    expect(position).toEqual({ start: { line: 4, column: 1 }, end: { line: 4, column: 6 } })
  })

  test('a stray end tag closes nothing of the layout, and gets a note', async () => {
    const [html, log] = await bodyOf('One\n\n</div>\n\nTwo\n\n<section>', { strict: true })
    expect(html).toBe('<p>One</p>\n\n<p>Two</p>\n<section>\n</section>')
    expect(log).toMatch(/^note data\/posts\/a\.md:6:1 {2}This <\/div> closes nothing/)
  })
})

describe('ids', () => {
  test('entries that are whole on one page keep their own notes and headings', async () => {
    const text = (name) => post(name, `## Setup\n\n[up](#setup) x[^1] y[^é]\n\n[^1]: ${name}\n[^é]: ${name}`)
    const all = 'view({ url: "/all/", render: () => posts.map(({ body }) => h("article", body)) })'
    const before = 'view({ pages: [{ ...posts[1], url: "/own/" }], render: (each) => [posts[0].body, each.body] })'
    const project = blog({ 'data/posts/a.md': text('A'), 'data/posts/b.md': text('B') }, `${all}, ${before}`)
    const files = await project.build({ strict: true })
    for (const article of select(files['all/index.html'], 'article').map(c.toHtml)) {
      const named = [...values(article, 'a', 'href'), ...values(article, '[aria-describedby]', 'aria-describedby')]
      expect(values(article, '[id]', 'id')).toEqual(expect.arrayContaining(named.map((each) => each.replace('#', ''))))
    }
    expect(values(files['all/index.html'], 'h2:not(.sr-only)', 'id')).toEqual(['setup', 'setup--2'])
    expect(values(files['own/index.html'], 'h2:not(.sr-only)', 'id')).toEqual(['setup--2', 'setup'])
    expect(files['posts/b/index.html']).toContain('<li id="user-content-fn-1">')
  })

  test.each([
    ['<a name="setup"></a>\n\n## Setup', ['setup-1']],
    ['## Setup\n\n## Other {#setup}', ['setup-1', 'setup']],
    ['<h2>Setup</h2>\n\n## Setup[^1]\n\n[^1]: n', ['setup', 'setup-1', 'footnote-label']],
  ])('%j has no id twice', async (text, ids) => {
    const [html, log] = await bodyOf(text)
    expect([values(html, 'h2', 'id'), log]).toEqual([ids, ''])
  })
})

describe('links to entries', () => {
  const files = {
    'data/posts/deep/2020-01-02-my-page.md': post('The Title', '## Part One'),
    'data/posts/the\u0301.md': post('T', '', 'slug: tea\n'),
    'data/posts/caf\u00E9.md': post('C', '', 'slug: coffee\n'),
    'data/posts/framed.html': post('F'),
  }
  test.each([
    ['[[b]]', '/posts/b/'],
    ['[[b.md|words]]', '/posts/b/'],
    ['[[My Page#Part One]]', '/posts/deep/my-page/#part-one'],
    ['[[deep/my-page]]', '/posts/deep/my-page/'],
    ['[[the title]]', '/posts/deep/my-page/'],
    ['<i></i>[[b]]', '/posts/b/'],
    ['[b](/posts/b.md)', '/posts/b/'],
    ['[b](/data/posts/b.md?x)', '/posts/b/?x'],
    ['[t](th\u00E9.md)', '/posts/tea/'],
    ['[c](cafe\u0301.md)', '/posts/coffee/'],
    ['<iframe src="framed.html"></iframe>', '/posts/framed/'],
  ])('%s leads to %s', async (text, url) => {
    const [html, log] = await bodyOf(text, { markdown: { wikilinks: true } }, files)
    expect([/(?:href|src)="(.*?)"/.exec(html)[1], log]).toEqual([url, ''])
  })

  test('a file that the site publishes is still linked to, and a name of no entry is reported', async () => {
    const [html, log] = await bodyOf(
      '[b](/posts/b.md) [[z]]',
      { markdown: { wikilinks: true } },
      { 'public/posts/b.md': '' },
    )
    expect([values(html, 'a', 'href'), log]).toEqual([['/posts/b.md', 'z'], expect.stringMatching(/a\.md:4 .*link z/)])
  })
})

test('a link whose words are in brackets is no wikilink', async () => {
  const [html] = await bodyOf('[[1]](b)\n\n```js title\n```', { links: false })
  expect(values(html, 'a', 'href')).toEqual(['b'])
})

test('no text is lost to the directive option', async () => {
  const [html] = await bodyOf(':::warning\nAt 10:30 :wave[hi]\n:::', { markdown: { directive: true } })
  expect(html).toBe('<p>:::warning\nAt 10:30 :wave[hi]\n:::</p>')
})

test('smart punctuation leaves code and scripts in a line alone', async () => {
  const [html] = await bodyOf('"a" <code>ls --all</code> -- <script>go("m")</script>', {
    markdown: { smartPunctuation: true },
  })
  expect(html).toBe('<p>“a” <code>ls --all</code> – <script>go("m")</script></p>')
})

describe('code blocks', () => {
  test.each([
    ['js{2}', ['language-js']],
    ['js[a.js]', ['language-js']],
    ['title="x"', [undefined]],
  ])('of the fence %s have the language alone for a class', async (words, classes) => {
    expect(values((await bodyOf(`\`\`\`${words}\na\n\`\`\``))[0], 'code', 'class')).toEqual(classes)
  })

  test('are highlighted with attributes or in HTML, unless they are for a script of the author', async () => {
    const text =
      '```js {.wide}\na()\n```\n\n<pre><code class="language-js">a()</code></pre>\n\n<pre id="own"><code>a()</code></pre>'
    const [html] = await bodyOf(text, { highlight: true, markdown: { attributes: true } })
    expect(values(html, '.shiki > code:has(.line > [style])', 'class')).toEqual(['wide language-js', 'language-js'])
    expect(html).toContain('<pre id="own"><code>a()</code></pre>')
  })

  test.each([false, true])('give a rehype plugin their meta string (highlight: %s)', async (highlight) => {
    const metas = []
    const plugin = () => (tree) => void metas.push(...c.pipe(tree, c.at('code')).map(({ data }) => data.meta))
    await bodyOf('```js title="a.js"\na\n```\n\n- <b>x</b>\n  ```js {2}\n  b\n  ```', { highlight, rehype: [plugin] })
    expect(metas).toEqual(['title="a.js"', '{2}'])
  })
})

test("a plugin's raw HTML gets the base, even if its tags are in several pieces", async () => {
  const pieces = ['<a href="/posts/a/">', '</a>'].map((value) => ({ type: 'raw', value }))
  const plugin = () => (tree) => void c.pipe(tree, c.at('footer'))[0].children.push(...pieces)
  const files = await blog({ 'layouts/page.html': BLOG_LAYOUT }).build({ rehype: [plugin] }, { base: '/sub/' })
  expect(files['index.html']).toContain('Footer<a href="/sub/posts/a/"></a></footer>')
})
