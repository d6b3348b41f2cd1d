const TYPED =
  '[a](/blog/b/) <a href="/blog/b/?x">c</a> ![i](/blog/i.png) [e](/blog/) [f](/blog/blog/b/) `[g](/blog/b/)`\n\n<video poster="/blog/i.png" data-page="/blog/b/"></video>\n\n    [h](/blog/b/)\n'
const vite = { base: '/blog/' }
const bare = '---\n---\n'

/** For each dialect, a site under the base `/blog/` whose page `a` has that base typed out. It has a section `blog` too. */
export const based = {
  hugo: {
    vite,
    folder: 'content',
    files: {
      'hugo.toml': 'baseURL = "https://example.org/blog/"\n[markup.goldmark.renderer]\nunsafe = true',
      'content/a.md': bare + TYPED,
      'content/refs.md': `${bare}{{< ref "b" >}} {{< relref "blog/b#x" >}} \`{{< relref "b" >}}\`
[a]({{< relref "blog/b" >}}) <a href="{{< relref "b" >}}">b</a> [c]({{< ref "b" >}})\n\n{{< figure src="/blog/i.png" link="/blog/b/" >}}`,
      ...Object.fromEntries(['_index.md', 'b.md', 'blog/b.md'].map((path) => [`content/${path}`, `${bare}Text.`])),
      'content/i.png': 'image',
    },
  },
  jekyll: {
    vite,
    files: {
      '_config.yml': 'baseurl: /blog\npermalink: pretty\ndefaults: [{ scope: { path: "" }, values: { layout: bare } }]',
      'a.md': bare + TYPED,
      ...Object.fromEntries(['index.md', 'b.md', 'blog/b.md'].map((path) => [path, `${bare}Text.`])),
      'i.png': 'image',
    },
  },
  zola: {
    vite,
    folder: 'content',
    files: {
      'config.toml': 'base_url = "https://example.org/blog"',
      'content/a.md': `+++\n+++\n${TYPED}`,
      ...Object.fromEntries(['_index.md', 'b.md', 'blog/b.md'].map((path) => [`content/${path}`, '+++\n+++\nText.'])),
      'content/i.png': 'image',
    },
  },
  mkdocs: {
    vite,
    folder: 'docs',
    files: {
      'mkdocs.yml': 'site_name: Kiln\nsite_url: https://example.org/blog/',
      'docs/a.md': TYPED,
      ...Object.fromEntries(['index.md', 'b.md', 'blog/b.md'].map((path) => [`docs/${path}`, 'Text.'])),
      'docs/i.png': 'image',
    },
  },
  eleventy: {
    vite,
    files: {
      '.eleventy.js': "module.exports = (c) => { c.addPassthroughCopy('i.png'); return { pathPrefix: '/blog/' } }",
      '_includes/bare.liquid': '<main>{{ content }}</main>',
      'a.md': `---\nlayout: bare\n---\n${TYPED.replace('    [h]', '    `[h]').replace(/\n$/, '`\n')}\n{{ '/b/' | url }}`,
      ...Object.fromEntries(['index.md', 'b.md', 'blog/b.md'].map((path) => [path, '---\nlayout: bare\n---\nText.'])),
      'i.png': 'image',
    },
  },
}

/** Lines of kramdown, and the HTML of each. */
export const kramdown = [
  ['**注意：**中文', '<strong>注意：</strong>中文'],
  ['**Note:**text', '<strong>Note:</strong>text'],
  ['见**（一）**和*「二」*等', '见<strong>（一）</strong>和<em>「二」</em>等'],
  ['a**`b`**c and *d.*e', 'a<strong><code>b</code></strong>c and <em>d.</em>e'],
  ['2*(3) and 4 * 5, `a:**b`', '2*(3) and 4 * 5, <code>a:**b</code>'],
  ['a <code>ls --all</code> -- b', 'a <code>ls --all</code> – b'],
  ['a <script>go("m", x*y*z, a--)</script> "b"', 'a <script>go("m", x*y*z, a--)</script> “b”'],
  ['a <kbd class="k">--x *y* "z"</kbd>', 'a <kbd class="k">--x *y* "z"</kbd>'],
]

/** Blocks of Python-Markdown straight under a line of inline HTML. */
export const underTags = {
  folder: 'docs',
  files: {
    'mkdocs.yml': 'site_name: Kiln\nmarkdown_extensions: [admonition]',
    'docs/a.md': [
      '<br>\n## One',
      '<img src="https://example.org/a.png" alt="a>b">\n```\na<b\n```',
      'text<br>\n## Two',
      '<br/>\n> *quoted*',
      '<a name="x"></a>\n## Three',
      '<br>\n<br>\n## Four',
      '## Same\n## Same\n## Same_1\n## Same\n## !\n## ?',
    ].join('\n\n'),
  },
}

/** VitePress with `breaks`, and with bare addresses. */
export const broken = {
  files: {
    '.vitepress/config.js': 'export default { markdown: { breaks: true } }',
    'a.md':
      'one\n*two*\nthree  \nfour\n\n- a\n  b\n  - c\n\nwww.example.org https://example.org/a me@example.org [www.example.com](http://www.example.com)',
  },
}
