import { collection, toHtml } from 'creasework'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Project } from '../support/project.js'

const yaml = (fields, body = '') => `---\n${fields}\n---\n${body}\n`
const toml = (fields, body = '') => `+++\n${fields}\n+++\n${body}\n`
const WITHHELD = ['expiryDate: 2001-01-01', 'date: 2999-01-01', 'headless: true', 'build: { render: never }']

/** For each dialect: its least configuration, the folder of its content, that content, and the URLs and markup that it gives. */
const SITES = {
  hugo: {
    config: { 'hugo.toml': 'title = "Café"\n' },
    folder: 'content/',
    content: {
      'glazes/a.md': yaml('slug: celadon', '{{<details>}}\nÉté\n{{</details>}}\n\n```\n{{</* clip */>}}\n```'),
      'Salt Glaze.md': yaml('title: Salt'),
      '2020-01-02-kiln.md': yaml('title: Kiln'),
      'trip/index.md': yaml('title: Trip'),
      'trip/notes.md': yaml('title: Notes'),
      'trip/map.pdf': 'map',
      ...Object.fromEntries(
        WITHHELD.flatMap((field, index) => [
          [`own${index}/index.md`, yaml(field)],
          [`all${index}/_index.md`, yaml(`build: { render: never }\ncascade: { ${field} }`)],
          [`all${index}/a/index.md`, yaml('title: A')],
        ]),
      ),
    },
    urls: ['/2020-01-02-kiln/', '/glazes/celadon/', '/salt-glaze/', '/trip/'],
    html: ['<p>Été</p></details>', '{{&lt; clip &gt;}}'],
    kept: ['trip/map.pdf'],
  },
  jekyll: {
    config: { '_config.yml': 'title: Café\ntimezone: America/New_York\n' },
    content: {
      '_posts/2020-03-04-a.md': yaml('date: 2020-03-04 12:30:00 -0500\ncategory: Clay'),
      '_posts/2020-03-05-b.md': yaml(
        'tags: one two',
        '## Cones\n{: #id .class}\n\n{% raw %}`{{ a }}`{% endraw %} [a]({% post_url 2020-03-04-a %}) {{ page.tags[1] }} {% include a.html %}\n\n{% highlight js %}\nb\n{% endhighlight %}',
      ),
      '_posts/2020-03-06-c.md': yaml('published: false'),
      '_includes/a.html': '{{ site.data.kiln.name }}',
      '_data/kiln.yml': 'name: Été\n',
    },
    urls: ['/2020/03/05/b.html', '/clay/2020/03/04/a.html'],
    html: [
      'id="id"',
      'class="class"',
      '<code>{{ a }}</code> <a href="/clay/2020/03/04/a.html">a</a> two Été',
      'language-js',
    ],
  },
  zola: {
    config: { 'config.toml': 'title = "Café"\n' },
    folder: 'content/',
    content: {
      'a.md': toml('path = "2020/kiln"', '[Été](@/posts/b.md)'),
      'posts/b.md': toml(''),
      'posts/c.md': toml('render = false'),
    },
    urls: ['/2020/kiln/', '/posts/b/'],
    html: ['<a href="/posts/b/">Été</a>'],
  },
  eleventy: {
    config: { 'eleventy.config.js': '// Café\nexport default function () {}\n' },
    content: {
      'posts/posts.json': '{ "glaze": "Été" }',
      'posts/a.md': yaml('permalink: false'),
      'posts/b.md': yaml('title: B', '{{ glaze }}'),
    },
    urls: ['', '/posts/b/'],
    html: ['<p>Été</p>'],
  },
  vitepress: {
    config: { '.vitepress/config.ts': '// Café\nexport default {}\n' },
    content: {
      'a.md': '## 6 cones\n\n::: code-group\n```js [One]\na\n```\n:::\n\n<<< ./a.js\n\n<!--\n[[toc]]\n-->\n',
      'a.js': 'Été\n',
    },
    urls: ['/a.html'],
    html: ['id="_6-cones"', '<p class="tab-label">One</p>', '<code class="language-js">Été\n'],
  },
  mkdocs: {
    config: { 'mkdocs.yml': 'site_name: Café\n' },
    folder: 'docs/',
    content: { 'a.md': '## Cones { #heat }\n\n!!! note\n\n    Été\n\n=== "Tab"\n\n    Dry\n' },
    urls: ['/a/'],
    html: ['id="heat"', '<p>Été</p></aside>', '<p class="tab-label">Tab</p>'],
  },
}

const SAVED_AS = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
}

const below = (folder, files, save = (text) => text) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, save(text)]))

/** A project with a dialect's site under `data/`, and the folder of its content there. */
function projectFor(dialect, hasConfig, save) {
  const { config, content, folder = '' } = SITES[dialect]
  const name = hasConfig ? `old/${folder}` : 'notes/'
  const files = { ...(hasConfig && below('data/old/', config, save)), ...below(`data/${name}`, content, save) }
  return { project: new Project(files), name }
}

function expectRight(dialect, pages) {
  const { urls, html } = SITES[dialect]
  expect(pages.map(([url]) => url).sort()).toEqual(urls)
  for (const piece of html) expect(pages.map(([, body]) => body).join('')).toContain(piece)
}

/** Reads a site with no Vite, and gives what was printed. */
async function readInNode(dialect, { project, name }) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const entries = await collection(project.path('data', name), { dialect })
  expectRight(
    dialect,
    entries.map(({ url, body }) => [url, toHtml(body)]),
  )
  return warn.mock.calls.join('\n')
}

const withEach = (values) => Object.keys(SITES).flatMap((dialect) => values.map((value) => [dialect, value]))

test.for(withEach(['a', 'no']))(
  '%s under data/, with %s configuration, is read in a build and in Node',
  async ([dialect, which]) => {
    const site = projectFor(dialect, which === 'a')
    site.project.write({
      'site/old.view.ts': `import { collection, toHtml, view } from 'creasework'
const pages = await collection('${site.name}', { dialect: '${dialect}' })
export default [
  view({ pages, render: ({ body }) => body }),
  view({ url: '/read.json', render: () => JSON.stringify(pages.map(({ url, body }) => [url, toHtml(body)])) }),
]`,
    })
    const { 'read.json': read, ...built } = await site.project.build()
    expectRight(dialect, JSON.parse(read))
    expect(Object.keys(built).filter((path) => !path.endsWith('.html'))).toEqual(SITES[dialect].kept ?? [])
    expect(site.project.log).toBe('')
    expect(await readInNode(dialect, site)).toBe('')
  },
)

test.for(withEach(Object.keys(SAVED_AS)))('%s reads files that were saved with %s', async ([dialect, form]) => {
  await readInNode(dialect, projectFor(dialect, true, SAVED_AS[form]))
})

test.for(Object.keys(SITES))('%s reads a site whose files are all empty', async (dialect) => {
  const { project, name } = projectFor(dialect, true, () => '')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const entries = await collection(project.path('data', name), { dialect })
  expect(entries.map(({ body }) => toHtml(body)).join('')).toBe('')
})
