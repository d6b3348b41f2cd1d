import { expect, test } from 'vitest'
import { projectWith, readSite } from './old-site.js'
import * as sites from './sites/hugo.js'

const read = ({ files, folder }, more) => readSite('hugo', files, { folder, ...more })
const one = (body, more, config = 'title = "Site"') =>
  readSite(
    'hugo',
    { 'hugo.toml': config, 'content/a.md': `---\ntitle: A\n---\n${body}` },
    { folder: 'content', ...more },
  )

test('pages have their usual URLs, and what Hugo withholds is not published', async () => {
  const { urls, entries, files, menu, log } = await read(sites.plain)
  expect(urls).toEqual({
    _index: '/',
    'Salt Glaze': '/salt-glaze/',
    'Ça, c’est (très) bon!': '/ça-cest-très-bon/',
    '2020-01-02-kiln': '/2020-01-02-kiln/',
    'v1.2': '/v1.2/',
    bare: '/bare/',
    'glazes/_index': '/finishes/',
    'glazes/a': '/finishes/celadon/',
    'glazes/b': '/finishes/tenmoku-black/',
    'glazes/c': '/Own/Place/',
    'glazes/d': '/d.html',
    'glazes/e': '/finishes/7/',
    'Trip/index': '/journey/',
    'tags/clay/_index': '/tags/clay/',
    'no/link': '',
    'no/by4/kept': '/no/by4/kept/',
    'quiet/index': '/quiet/',
    'shut/a': '/shut/a/',
  })
  expect(Object.keys(files).filter((path) => !path.endsWith('.html'))).toEqual([
    'Loose Files/Sub Dir/Read Me.txt',
    'finishes/Chart One.txt',
    'finishes/More Files/a.txt',
    'journey/img/View.png',
    'journey/map.pdf',
    'logo.txt',
    'no/by2/b/shared.txt',
    'no/by3/b/shared.txt',
    'no/headless/part.txt',
  ])
  expect(files['journey/index.html']).toContain('<a href="/journey/map.pdf">map</a>')
  expect(entries['glazes/a'].aliases).toEqual(['/old/a/', '/finishes/near/', '/up.html'])
  expect(entries['glazes/a'].data).toMatchObject({ kiln: 'wood', shelf: 'top', params: { shelf: 'top' } })
  expect(entries['glazes/b'].data).toMatchObject({ title: 'B', kiln: 'gas' })
  expect(entries['glazes/_index'].date).toBe('2022-01-01T00:00:00.000Z')
  expect(menu).toContainEqual({ Glazes: ['Bee', 'A', 'D', 'C'] })
  expect(log.match(/^(?:note|warning).*/gm)).toEqual([
    expect.stringMatching(/^note .*_index.md:3.*renames the section/),
  ])
})

test('permalinks read dates in the zone that they were written in', async () => {
  const { urls, entries, files } = await read(sites.patterns)
  expect(urls).toMatchObject({
    about: '/top/about/',
    'posts/a': '/2020/03/04/creme-brulee-a-b-c/',
    'posts/b': '/2020/03/04/b/',
    'posts/2019-05-06-from-name': '/2019/05/06/from-name/',
    'posts/own': '/2018/mine/',
    'posts/_index': '/posts/',
    'notes/n': '/notes/20/feb/3/february/1/34/one--two-three/',
    'docs/Kilns/_index': '/manual/kilns/',
    'docs/Kilns/plain/Gas Kiln': '/kilns/gas-kiln/',
  })
  expect(entries['posts/b']).toMatchObject({ date: '2020-03-05T04:30:00.000Z', updated: '2021-01-01T05:00:00.000Z' })
  expect(files['2017/08/09/bundle/f.txt']).toBe('f')
})

test('a subfolder gets the URLs of the whole, and only its own files', async () => {
  const { urls, files } = await read(sites.plain, { folder: 'content/glazes' })
  expect(urls).toMatchObject({ _index: '/finishes/', a: '/finishes/celadon/' })
  expect(Object.keys(files).filter((path) => path.endsWith('.txt'))).toHaveLength(2)
})

test('with no configuration, the folder is the top of the content', async () => {
  const { urls, entries } = await readSite('hugo', { 'glazes/a.md': '---\nslug: celadon\n---\n<b>Kept</b>' })
  expect(urls).toEqual({ 'glazes/a': '/glazes/celadon/' })
  expect(entries['glazes/a'].html).toContain('<b>Kept</b>')
})

test('ugly URLs, and letter case', async () => {
  const { urls, entries } = await read(sites.ugly)
  expect(urls).toMatchObject({ 'Big Name': '/Big-Name.html', 'Guide/_index': '/Guide/', 'posts/a': '/P/My-Post.html' })
  expect(entries['Big Name'].aliases).toEqual(['/was.html', '/had.html'])
})

test('languages, and static files when the collection is the whole site', async () => {
  const { urls, entries, files } = await read(sites.languages)
  expect(urls).toMatchObject({
    'content/posts/a.fr': '/fr/billets/le-a/',
    'deutsch/a': '/de/eigen/',
    'deutsch/b': '/oben/',
  })
  expect(urls).not.toHaveProperty(['content/posts/a.es'])
  expect(entries['content/posts/a.fr'].html).toContain('href="/fr/billets/le-b/"')
  expect(files['robots.txt']).toBe('robots')
})

test("Goldmark's ids and marks, the built-in shortcodes, and references", async () => {
  const { entries, log } = await read(sites.text)
  expect(entries.ids.headings.map(({ id }) => id).join(' ')).toBe(
    'whats-new--and-old crème--code_x-now 1-start again again-1 mine link-here heading 日本語-text fire-fire a--b',
  )
  for (const part of [
    '“Quoted” – it’s — so… 😄 <code>:smile:</code>',
    '<dt>Term</dt>',
    '<p class="wide" id="para">A paragraph</p>',
    '\\(a_1 * b_2 * c\\)',
    '<p>H2O</p>',
    'Cone 6 in North.',
    '{{&lt; clip &gt;}} {{% b x="y" %}} 6',
    '<code class="language-go"># not a heading\na := "b"\n</code>',
    '<figure><a href="/ids/"><img src="/a.png" alt="A"></a><figcaption><p>A <em>pot</em></p></figcaption></figure>',
    'src="https://www.youtube.com/embed/abc123?',
    'src="https://player.vimeo.com/video/42?',
    '<details><summary>More</summary><p>Hidden <strong>words</strong></p></details>',
  ])
    expect(entries.marks.html).toContain(part)
  expect(entries.marks.html).not.toContain('Left out')
  expect(log).toMatch(/note old\/content\/marks.md:16 +Raw HTML is left out/)
  expect(Array.from(entries['posts/links'].html.matchAll(/href="(.*?)"/g), ([, href]) => href).join(' ')).toBe(
    '/ids/ /marks/#para /docs/deep/one/ /docs/ /posts/other/ /posts/links/#top /posts/ /posts/other/ /docs/deep/one/ /posts/other/',
  )
})

test("a site's own shortcodes are components, which override the built-in ones", async () => {
  const options = `components: {
    aside: ({ children, args }) => h('aside', { title: args[0] }, children),
    youtube: ({ attrs }) => h('a.video', attrs.id),
    raw: ({ text }) => c.html(text),
  }`
  const body =
    '{{<aside "A \\"b\\" >}}">}}\n*Hi* {{< youtube id=`x y` />}}\n{{</aside>}}\n\n{{< raw >}}<i>r</i>{{< /raw >}}'
  const { entries, log } = await one(body, { options })
  expect(entries.a.html).toContain(
    '<aside title="A &quot;b&quot; &gt;}}"><p><em>Hi</em> <a class="video">x y</a></p></aside>',
  )
  expect(entries.a.html).toContain('<i>r</i>')
  expect(log).toBe('')
})

test('a shortcode that nothing supplies is one warning, and its text stays', async () => {
  const { entries, log } = await one('{{% box %}}Kept{{% /box %}}\n\n{{< box >}}<b>Too</b>{{< /box >}}')
  expect(entries.a.html).toBe('<p>Kept</p>\n<p><b>Too</b></p>\n')
  expect(log.match(/^warning.*/gm)).toEqual([expect.stringMatching(/a.md:4 +There is no component `box`/)])
})

test('posts of other services are links, and a comment is nothing', async () => {
  const { entries } = await one(
    '{{< x user="u" id="1" >}} {{< instagram p >}} {{< gist u g >}}{{% comment %}}No{{% /comment %}}',
  )
  expect(entries.a.html).toMatch(/x.com\/u\/status\/1.*instagram.com\/p\/p\/.*gist.github.com\/u\/g.js/s)
  expect(entries.a.html).not.toContain('No')
})

test('other settings of Goldmark', async () => {
  const config = `[markup.goldmark]
renderer = { unsafe = true, hardWraps = true }
extensions = { typographer = { disable = true } }
parser = { autoHeadingIDType = "github-ascii", autoDefinitionTermID = true }`
  const { entries } = await one('Crème\n: "a"\n\n## Crème\n\n<b>b</b>\nc', {}, config)
  expect(entries.a.html).toMatch(/<dt id="creme">.*"a".*<h2 id="creme-1">.*<b>b<\/b><br>\nc/s)
})

test('what we cannot follow is reported by name', async () => {
  const { log } = await readSite('hugo', {
    'hugo.toml': '[permalinks]\nposts = "/:colour/"\n[versions]',
    'content/posts/a.md': 'A\n\n[b]({{< ref "gone" >}})',
    'content/b.adoc': '= B',
  })
  expect(log).toMatch(/hugo.toml:1:2 +`:colour` in `permalinks` is not supported/)
  expect(log).toMatch(/hugo.toml:3:2 +`versions` is not supported/)
  expect(log).toMatch(/b.adoc +Skipped: only Markdown and HTML/)
  expect(log).toMatch(/a.md:3 +`gone` names no page/)
})

test('a configuration that cannot be read is an error at its line', async () => {
  const project = projectWith('hugo', { 'hugo.toml': 'title = "A"\nbroken', 'content/a.md': 'A' })
  expect(await project.failure()).toContain('old/hugo.toml:2')
})

test('`config.yaml` is read, and a content adapter, a module and `qr` are reported', async () => {
  const { urls, log } = await readSite(
    'hugo',
    {
      'config.yaml':
        'uglyURLs: true\nmodule:\n  imports:\n    - path: example.org/kiln\n      mounts: [{ source: docs, target: content/docs }]',
      'content/a.md': '{{< qr text="a" />}}',
      'content/_content.gotmpl': '{{ .AddPage (dict "path" "b") }}',
    },
    { folder: 'content' },
  )
  expect(urls).toEqual({ a: '/a.html' })
  for (const name of ['_content.gotmpl', '`module', '`qr`']) expect(log).toContain(name)
})

test('a render hook is not run', async () => {
  const { entries } = await one('## Kiln', { 'layouts/_markup/render-heading.html': '<p>{{ .Text }}</p>' })
  expect(entries.a.html).toBe('<h2 id="kiln">Kiln</h2>\n')
})

test("footnotes have Goldmark's ids and no heading, and an indented row stays in its table", async () => {
  const { files } = await read(sites.goldmark)
  const page = files['a/index.html']
  expect(Array.from(page.matchAll(/ id="(fn.*?)"/g), ([, id]) => id)).toEqual([
    'fnref:1',
    'fnref:2',
    'fnref1:1',
    'fn:1',
    'fn:2',
  ])
  expect(page).toMatch(/<div class="footnotes"[^>]*><hr>/)
  expect(files['b/index.html']).toMatch(/<td>Ash<[^]*<td>Celadon<[^]*<code>--\|--\n {4}a \| b/)
})

test.each([0, 1])('a paired shortcode is one word to the Markdown around it, with %i workers', async (workers) => {
  const { entries } = await read(sites.pairs, { options: sites.pairs.options, plugin: { workers } })
  const htmlOf = (id) => entries[id].html.replace(/\n(?=<|$)|(?<=>)\n/g, '')
  expect(htmlOf('list')).toMatch(/^<ol><li>a<section>.*y.*<\/section><\/li><li>b<\/li><\/ol>$/)
  expect(htmlOf('indented')).toMatch(/<section><p>inner<\/p><h2 id="inside">Inside<\/h2><\/section>.*<li><p>b/)
  const rest = '</td><td>c</td></tr><tr><td>d</td><td>e</td></tr></tbody></table>'
  expect(htmlOf('pipe')).toContain(`<td><section>a|b</section>${rest}`)
  expect(htmlOf('lines')).toContain(`<td><section><p>a</p><p>b</p></section>${rest}`)
  expect(htmlOf('code')).toContain(`<td><pre><code class="language-go">a | b</code></pre>${rest}`)
  expect(htmlOf('spliced')).toBe('<div><p><strong>x</strong></p></div>')
  expect(htmlOf('param')).toBe('<h2 id="version-12">Version 1.2</h2>')
  expect(htmlOf('raw')).toMatch(/<h2 id="next">Next<\/h2><div><section>.*<strong>x<\/strong>/)
})
