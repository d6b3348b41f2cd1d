import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import * as c from 'creasework'
import remarkGemoji from 'remark-gemoji'
import remarkGfm from 'remark-gfm'
import remarkToc from 'remark-toc'
import { describe, expect, test } from 'vitest'
import { blog, blogViews, post, viewOf } from './support/blog.js'
import { CLI, configWith } from './support/project.js'

const bodyIn = (page) => c.toHtml(c.pipe(c.parseHtml(page), c.at('.body'))[0].children).replace(/(?<=>)\n+(?=<|$)/g, '')
async function bodyOf(text, options, files) {
  const project = blog({ 'data/posts/a.md': post('A', text), ...files })
  return [bodyIn((await project.build(options))['posts/a/index.html']), project.log.trim()]
}
const CALLOUTS = { markdown: { callouts: true } }
const aside = (kind, title, inner) =>
  `<aside class="callout" data-kind="${kind}"><p class="callout-title">${title}</p>${inner}</aside>`

describe('callouts', () => {
  test.each([
    ['> [!NOTE]\n> *a*\n>\n> b', aside('note', 'Note', '<p><em>a</em></p><p>b</p>')],
    ['> [!Précision]\n> a', aside('précision', 'Précision', '<p>a</p>')],
    [
      '> [!faq]- Why?\n> a',
      '<details class="callout" data-kind="faq"><summary class="callout-title">Why?</summary><p>a</p></details>',
    ],
    [
      '> [!faq]+ Why?\n> a',
      '<details class="callout" data-kind="faq" open><summary class="callout-title">Why?</summary><p>a</p></details>',
    ],
    ['> [!faq] Why `x`?\n> > [!TIP]\n> > a', aside('faq', 'Why <code>x</code>?', aside('tip', 'Tip', '<p>a</p>'))],
    ['::: tip 1. My <title>\na\n:::', aside('tip', '1. My &lt;title&gt;', '<p>a</p>')],
    [':::DANGER[Hot]\n:::\n:::info{title="I"}\n:::', aside('danger', 'Hot', '') + aside('info', 'I', '')],
    ['```\n> [!NOTE]\n::: tip\n```', '<pre><code>&gt; [!NOTE]\n::: tip\n</code></pre>'],
    ['> a [!NOTE]', '<blockquote><p>a [!NOTE]</p></blockquote>'],
  ])('%j', async (text, html) => expect(await bodyOf(text, CALLOUTS)).toEqual([html, '']))

  test('are the markup of a component named callout, if there is one', async () => {
    const callout =
      "callout: ({ attrs, children, text }) => h('div', { title: [attrs.kind, attrs.title, text].join() }, children)"
    const files = { 'site/blog.view.ts': blogViews().replace("'posts')", `'posts', { components: { ${callout} } })`) }
    expect(await bodyOf('> [!WARNING]\n> a\n\n::: tip T\nb\n:::', CALLOUTS, files)).toEqual([
      '<div title="warning,Warning,a"><p>a</p></div><div title="tip,T,b"><p>b</p></div>',
      '',
    ])
  })
})

test.each([
  ['js title="a b.js"', 'a b.js', []],
  ["js title='{1}' {2}", '{1}', [2]],
  ['js [pages/[id].js] {1,3-4}', 'pages/[id].js', [1, 3, 4]],
  ['js{2, 4-99}', undefined, [2, 4]],
  ['title=a.txt', 'a.txt', []],
  ['js subtitle="a" lines="[1]"', undefined, []],
])('a fence opened with %j', async (info, title, marked) => {
  for (const highlight of [false, true]) {
    const [body] = await bodyOf(`\`\`\`${info}\na\nb\nc\nd\n\`\`\``, {
      highlight,
      rules: [['.highlighted', c.addClass('seen')]],
    })
    const lines = c.pipe(c.html(body), c.at('.line'))
    expect(c.getAttr(c.pipe(c.html(body), c.at('pre'))[0], 'data-title')).toBe(title)
    expect(
      lines.flatMap((line, index) => (c.getAttr(line, 'class') === 'line highlighted seen' ? index + 1 : [])),
    ).toEqual(highlight ? marked : [])
  }
})

describe('markdown()', () => {
  test.each([
    ['# A\n\n*b*', {}, '<h1>A</h1>\n<p><em>b</em></p>\n'],
    ['1. _a_\n\n# b', { inline: true }, '1. <em>a</em> # b'],
    ['_a_ <b>c</b>', { inline: true }, '<em>a</em> &lt;b&gt;c&lt;/b&gt;'],
    ['<script>a</script>', {}, '<p>&lt;script&gt;a&lt;/script&gt;</p>\n'],
    ['<b>a</b>', { html: true, inline: true }, '<b>a</b>'],
    [
      '[a](javascript:x) [b](<JAVA&#9;SCRIPT:x>) ![c](vbscript:x) <javascript:x>',
      { inline: true },
      /^a (?:b|<a href="JAVA%09SCRIPT:x">b<\/a>) <img alt="c"> javascript:x$/,
    ],
    ['<a href="javascript:x">a</a>', { html: true, inline: true }, 'a'],
    [undefined, {}, ''],
    [null, { inline: true }, ''],
    [1.5, { inline: true }, '1.5'],
  ])('%j with %j', async (text, options, html) =>
    expect(c.toHtml(await c.markdown(text, options))).toEqual(html.test ? expect.stringMatching(html) : html),
  )

  test('refuses what is no text, and an option that it does not have', async () => {
    await expect(c.markdown({})).rejects.toThrow('needs a string')
    await expect(c.markdown('', { inlin: true })).rejects.toThrow('Did you mean `inline`?')
  })

  test("has the site's options, but sets no attribute that runs", async () => {
    const text = JSON.stringify('"a" *b*{onclick=x .c} [d](/)\n\n> [!TIP] `<i>` <i>\n> e\n\n```js\nf\n```')
    const project = blog({
      'site/blog.view.ts': viewOf(
        `const text = await c.markdown(${text})\nexport default view({ url: '/', render: () => text })`,
      ),
    })
    const { 'index.html': page } = await project.build(
      { highlight: true, markdown: { callouts: true, attributes: true, smartPunctuation: true } },
      { base: '/b/' },
    )
    expect(page).toContain('<p>“a” <em class="c">b</em> <a href="/b/">d</a></p>')
    expect(page).toMatch(/<p class="callout-title"><code>&lt;i&gt;<\/code> &lt;i&gt;<\/p>[^]*<pre class="shiki/)
  })
})

describe('remark plugins', () => {
  test('work unchanged, beside our own options and components', async () => {
    const text =
      '## Contents\n\n## One :tada:\n\n> [!TIP]\n> "a" m^2^ <b>c</b> [b](b.md) [[b]]\n\n```js title=t\nx\n```'
    const options = {
      remark: [remarkGemoji, [remarkToc, { tight: true }]],
      workers: 1,
      markdown: { callouts: true, smartPunctuation: true, superscript: true, wikilinks: true },
    }
    expect(await bodyOf(text, options)).toEqual([
      '<h2 id="contents">Contents</h2><ul><li><a href="#one-">One 🎉</a></li></ul><h2 id="one-">One 🎉</h2>' +
        aside('tip', 'Tip', '<p>“a” m<sup>2</sup> <b>c</b> <a href="/posts/b/">b</a> <a href="/posts/b/">b</a></p>') +
        '<pre data-title="t"><code class="language-js">x\n</code></pre>',
      '',
    ])
  })

  test('may be async, add syntax, and leave messages at their lines', async () => {
    const slow = () => async (tree, file) => {
      await new Promise(setImmediate)
      if (file.path.endsWith('a.md')) file.message('Looked', tree.children.at(-1))
      tree.children.push({ type: 'thematicBreak' })
    }
    const [body, log] = await bodyOf('a\n\n~b~ [x](/gone/)', { remark: [slow, [remarkGfm, { singleTilde: true }]] })
    expect(body).toBe('<p>a</p><p><del>b</del> <a href="/gone/">x</a></p><hr>')
    expect(log).toMatch(/a\.md:6 {2}Broken link[^]*note data\/posts\/a\.md:6:1 {2}Looked/)
  })

  test('that fail name the entry', async () => {
    const failing = () => (tree, file) => file.fail('No', tree.children[0])
    expect(await blog().failure({ remark: [failing] })).toMatch(/a\.md:4:1 {2}A remark plugin failed: No/)
  })

  test('are not loaded for a site that has none', async () => {
    const hooks =
      'export const resolve = (name, about, next) => (/remark|mdast/.test(name) && console.log("Loads", name), next(name, about))'
    const register = `import { register } from 'node:module'; register(${JSON.stringify(`data:text/javascript,${hooks}`)})`
    const loads = async (options) => {
      const project = blog({ 'vite.config.ts': configWith(options), 'register.js': register })
      return (await project.run(CLI, ['build'], { NODE_OPTIONS: '--import ./register.js' })).output.includes('Loads')
    }
    expect([await loads(''), await loads('{ remark: [() => () => {}] }')]).toEqual([false, true])
  })
})

describe('entry.updated', () => {
  const git = (cwd, args, date = '2020-01-01T00:00:00Z') =>
    execFileSync(
      'git',
      ['-c', 'user.name=T', '-c', 'user.email=t@example.com', '-c', 'commit.gpgsign=false', ...args],
      { cwd, stdio: 'pipe', env: { ...process.env, GIT_AUTHOR_DATE: date } },
    )
  const VIEW = viewOf(`const posts = await c.collection('posts', { gitDates: true })
export default view({ url: '/dates.json', render: () => JSON.stringify(Object.fromEntries(posts.map(({ id, updated }) => [id, updated?.getUTCFullYear() ?? null]))) })`)
  const datesOf = async (project, config) => [JSON.parse((await project.build({}, config))['dates.json']), project.log]

  test('comes from front matter, and feeds and the sitemap use it', async () => {
    const fields = [
      'updated: 2021-02-03\nlastmod: 2019-01-01',
      'Lastmod: 2021-02-03',
      'last_modified_at: 2021-02-03 00:00:00 +0000',
      'updated: soon',
    ]
    const project = blog(
      Object.fromEntries(
        fields.map((field, index) => [`data/posts/${'abcd'[index]}.md`, post('P', '', `date: 2020-01-01\n${field}\n`)]),
      ),
      "['/feed.xml', '/feed.json'].map((url) => c.feed({ url, title: 'F', entries: posts }))",
    )
    const files = await project.build({ origin: 'https://example.com', strict: true })
    expect(['sitemap.xml', 'feed.xml', 'feed.json'].map((name) => files[name].match(/2021-02-03/g).length)).toEqual([
      3, 4, 3,
    ])
    expect(project.log).toMatch(/note data\/posts\/d\.md:4.*cannot read the date "soon"/)
  })

  test("or from the file's last commit, and is never false", async () => {
    const project = blog({
      'site/blog.view.ts': VIEW,
      'data/posts/é f/c.md': '',
      'data/posts/own.md': post('O', '', 'updated: 2030-01-01\n'),
      '.gitignore': 'node_modules',
    })
    const none = { a: null, b: null, 'é f/c': null, own: 2030 }
    expect(await datesOf(project)).toEqual([none, expect.stringMatching(/warning data\/posts .*not a git repository/)])
    git(project.root, ['init'])
    git(project.root, ['add', 'data'])
    git(project.root, ['commit', '-m', 'One'])
    git(
      project.write({ 'data/posts/b.md': post('Changed'), 'data/posts/new.md': '' }).root,
      ['commit', '-am', 'Two'],
      '2022-06-01T00:00:00+02:00',
    )
    expect(await datesOf(project)).toEqual([{ a: 2020, b: 2022, 'é f/c': 2020, own: 2030, new: null }, ''])

    git(project.root, ['clone', '--depth', '1', `file://${project.root}`, 'shallow'])
    project.write({ 'site/blog.view.ts': VIEW.replace("'posts'", JSON.stringify(join('..', 'shallow/data/posts'))) })
    expect(await datesOf(project)).toEqual([none, expect.stringMatching(/warning .*shallow clone[^]*fetch-depth: 0/)])
  })
})

describe("another tool's syntax", () => {
  const KINDS = [
    ['{{< clip id="7" >}}', 'Hugo'],
    ['{{<clip id="7">}}', 'Hugo'],
    ['{{% note %}}', 'Hugo'],
    ['{% include shelf.html %}', 'Liquid'],
    ['{{ site.owner }}', 'Jekyll'],
    ['> [!WARNING]', 'callouts'],
    ['::: tip', 'callouts'],
    ['!!! note', 'MkDocs'],
    ['{: #id}', 'attributes'],
  ]
  test.each(KINDS)('%s stays, with one note at its line', async (text, reader) => {
    const [body, log] = await bodyOf(`a\n*b*\n\n- c\n  \`d\`\n  ${text}\n  e`, { strict: true })
    expect([c.textOf(c.html(body)), log.match(/^note \S+/gm)]).toEqual([
      expect.stringContaining(text.replace(/^> |<clip id.*/, '')),
      ['note data/posts/a.md:9'],
    ])
    expect(log).toContain(reader)
  })

  test('gets none in code or a comment, or if it is escaped', async () => {
    const all = KINDS.map(([text]) => text)
    const text = [
      ...all.map((each) => `\`${each}\``),
      `~~~\n${all.join('\n')}\n~~~`,
      '<!-- {{ a }} -->',
      '<script>{{ a }}</script>',
      '\n\n\n\\{\\{ a }}',
    ].join('\n\n')
    expect((await bodyOf(text, { strict: 'all' }))[1]).toBe('')
  })

  test("gets none if the collection's rules replace it", async () => {
    const rules = "{ rules: [['p', c.replaceText('{{ a }}', 'A')]] }"
    const [, log] = await bodyOf(
      '{{ a }}\n\n{{ b }}',
      {},
      { 'site/blog.view.ts': blogViews().replace("'posts')", `'posts', ${rules})`) },
    )
    expect(log.match(/^note \S+/gm)).toEqual(['note data/posts/a.md:6'])
  })

  test('an .mdx file is skipped with a note', async () =>
    expect((await bodyOf('', { strict: true }, { 'data/posts/c.mdx': '' }))[1]).toMatch(
      /note data\/posts\/c\.mdx:1 {2}Skipped/,
    ))
})
