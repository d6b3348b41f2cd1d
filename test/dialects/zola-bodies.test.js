import { beforeEach, describe, expect, test } from 'vitest'
import { readSite } from './old-site.js'
import { page, siteOf } from './sites/zola.js'

const options = `components: {
  show: ({ attrs }) => h('output', JSON.stringify(attrs)),
  box: ({ attrs, children }) => h('aside', { title: attrs.title }, children),
  chart: ({ text }) => h('pre', text),
}`

/** Reads some bodies by name, once, and gives what looks up each one's HTML. */
function withBodies(bodies, config, others) {
  const site = {}
  const content = Object.entries(bodies).map(([name, body]) => [`${name}.md`, page('title = "Kiln"', body)])
  const { files, folder } = siteOf(Object.fromEntries(content), config, others)
  beforeEach(async () => void (site.entries ?? Object.assign(site, await readSite('zola', files, { folder, options }))))
  return Object.assign(site, { html: (name) => site.entries[name].html.replace(/\n+(?=<|$)/g, '') })
}

describe('shortcodes', () => {
  const site = withBodies(
    {
      values: `{{ show(a="x, y)", b='"', c=\`}}\`,\n  d=-1.5, e=true, f=[1, 'g', [false],]) }}`,
      nested: '{% box(title="A") %}\n    **Hot**\n\n    {% box() %}in{% end %}\n{% end %}',
      listed: '- One\n\n  {% box() %}\n  *Two*\n  {% end %}\n- Three',
      typed: '{% chart() %}\na --> *b*\n  c\n{% end %}',
      escaped:
        '{{/* show(a=1) */}}\n\n```\n{%/* box() */%}\n{{ show() }}\n{%/* end */%}\n{{ page.title }}\n```\n\n`{{/* show() */}}`',
      inCode: '`{{ show(a=1) }}`',
      embeds:
        '{{ youtube(id="a1", autoplay=true, class="wide") }}\n\n{{ streamable(id="b2") }}\n\n{{ gist(url="https://example.org/c3", file="a.rs") }}',
      own: '{{ vimeo(id="1") }}\n\n{% glaze() %}Kept{% end %}\n\n{{ glaze() }}',
      broken: "{{ show(a='it's') }}\n\n{% end %}\n\n{{ youtube() }}\n\n{% box() %}",
    },
    '',
    { 'templates/shortcodes/vimeo.html': '<video></video>' },
  )

  test('give their arguments as text, and lists as JSON', () => {
    const attrs = { a: 'x, y)', b: '"', c: '}}', d: '-1.5', e: 'true', f: '[1,"g",[false]]' }
    expect(site.html('values')).toBe(`<output>${JSON.stringify(attrs)}</output>`)
  })

  test('hold Markdown at any indentation, and give it as it was typed too', () => {
    expect(site.html('nested')).toBe('<aside title="A"><p><strong>Hot</strong></p><aside>in</aside></aside>')
    expect(site.html('listed')).toContain('<p>One</p><aside><p><em>Two</em></p></aside></li>')
    expect(site.html('typed')).toMatch(/^<pre>a --(?:>|&gt;) \*b\*\n {2}c<\/pre>$/)
  })

  test('count in code too, unless they are escaped', () => {
    expect(site.html('inCode')).toBe('<p><code>{&quot;a&quot;:&quot;1&quot;}</code></p>')
    expect(site.html('escaped')).toBe(
      '<p>{{ show(a=1) }}</p><pre><code>{% box() %}\n{{ show() }}\n{% end %}\n{{ page.title }}</code></pre><p><code>{{ show() }}</code></p>',
    )
    expect(site.log).not.toContain('escaped.md')
  })

  test('that were built in need no set-up', () => {
    const html = site.html('embeds')
    expect(html).toContain('<div class="wide"><iframe src="https://www.youtube-nocookie.com/embed/a1?autoplay=1"')
    expect(html).toContain('<iframe src="https://www.streamable.com/e/b2"')
    expect(html).toContain('<script src="https://example.org/c3.js?file=a.rs">')
  })

  test("of the site's own are one warning each, and keep what they hold", () => {
    expect(site.html('own')).toBe('<p>Kept</p>')
    expect(site.log.match(/There is no component `\w+/g).map((each) => each.split('`')[1])).toEqual(['vimeo', 'glaze'])
  })

  test('that are malformed are reported at their lines', () => {
    expect(site.log).toMatch(/broken\.md:4 .*is no whole shortcode/)
    expect(site.log).toMatch(/broken\.md:6 .*closes nothing/)
    expect(site.log).toMatch(/broken\.md:8 .*`youtube` has no `id`/)
    expect(site.log).toMatch(/broken\.md:10 .*is never closed/)
  })
})

describe('Tera in a body', () => {
  const site = withBodies(
    {
      calls: '{{ <show a="b" n={2} t={page.title} /> }}\n\n{% <box title="A"> %}\n*Hot*\n{% </box> %}',
      values: '{{ page.title }} {{ config.extra.cone }}{# why #}  {{- lang }}',
      raw: '```\n{% raw -%}\n{{ <show /> }}\n{%- endraw %}\n```',
      logic: '{% if page.title %}Hot{% endif %}',
    },
    'extra.cone = 6',
    { 'templates/parts.html': '{% component box(title) %}{{ body }}{% endcomponent %}' },
  )

  test('calls components, fills in values, and leaves raw text', () => {
    expect(site.html('calls')).toBe(
      '<output>{"a":"b","n":"2","t":"Kiln"}</output><aside title="A"><p><em>Hot</em></p></aside>',
    )
    expect(site.html('values')).toBe('<p>Kiln 6en</p>')
    expect(site.html('raw')).toMatch(/^<pre><code>\{\{ &lt;show \/(?:>|&gt;) \}\}<\/code><\/pre>$/)
  })

  test('runs no logic, and says so', () => {
    expect(site.log).toMatch(/logic\.md:4 +`\{% if page\.title %\}` is Tera that we do not run/)
  })
})

describe("Markdown, with Zola's defaults", () => {
  const site = withBodies({
    headings: [
      "# What's `new_in` 2.0?",
      '## Cones\n\n## Cones\n\n## Other {#cones-1 .hot}',
      '## 🔥 Größe\n\n## 도자기\n\n## فخار\n\n## Kiln ![lit](https://example.org/a.png)\n\n<h2>Raw</h2>',
    ].join('\n\n'),
    plain: '"Hot" -- :fire:\n\n> [!NOTE]\n> Dry\n\nSlip\n: Clay',
    addresses: 'https://example.org/a <https://example.org/b> kiln@example.org',
    fence: '```rust,linenos,hl_lines=1 3-4,hide_lines=2,name=a.rs\none\ntwo\nthree\n```',
    more: 'One\n\nTwo\n\n<!-- more -->\n\nThree',
    notes: 'Hot[^cone]\n\n[^cone]: Six\n\n[^lone]: Unused',
    newer: '{{ <show a="b" /> }}',
  })

  test("gives headings Zola's ids", () => {
    expect(site.entries.headings.headings.map(({ id }) => id)).toEqual(
      'what-s-new-in-2-0 cones cones-2 cones-1 fire-grosse dojagi fkhr kiln-lit'.split(' '),
    )
    expect(site.html('headings')).toContain('<h2 id="cones-1" class="hot">Other</h2>')
  })

  test('has no extras, and links no bare address', () => {
    expect(site.html('plain')).toBe(
      '<p>"Hot" -- :fire:</p><blockquote><p>[!NOTE]\nDry</p></blockquote><p>Slip\n: Clay</p>',
    )
    expect(site.html('addresses')).toBe(
      '<p>https://example.org/a <a href="https://example.org/b">https://example.org/b</a> kiln@example.org</p>',
    )
  })

  test("reads a fence's annotations", () => {
    expect(site.html('fence')).toBe('<pre data-title="a.rs"><code class="language-rust">one\nthree</code></pre>')
  })

  test('marks the lines of `hl_lines`, counted before any is hidden', async () => {
    const { files, folder } = siteOf({ 'a.md': page('', '```txt,hl_lines=3,hide_lines=1\none\ntwo\nthree\n```') })
    const { entries } = await readSite('zola', files, { folder, plugin: { highlight: true } })
    expect(entries.a.html.match(/class="line[^"]*/g)).toEqual(['class="line', 'class="line highlighted'])
  })

  test('ends the excerpt at <!-- more -->, which can be linked to', () => {
    expect(site.entries.more.excerpt).toBe('<p>One</p>\n<p>Two</p>')
    expect(site.html('more')).toContain('<span id="continue-reading"></span>')
  })

  test("keeps footnotes' ids, and one that nothing refers to", () => {
    expect(site.html('notes')).toMatch(/href="#cone".*<sup>lone<\/sup> Unused.*<li id="cone">/s)
  })

  test('knows a Tera component when the templates define none', () => {
    expect(site.html('newer')).toBe('<output>{"a":"b"}</output>')
  })
})

describe('Markdown, with options', () => {
  const site = withBodies(
    { all: '"Hot" -- dry[^a]\n\n## :fire: Hot `:fire:`\n\n> [!NOTE]\n> Dry\n\nSlip\n: Clay\n\n[^a]: Six' },
    '[markdown]\nsmart_punctuation = true\ngithub_alerts = true\ndefinition_list = true\nbottom_footnotes = true\nrender_emoji = true',
  )

  test.each([
    '“Hot” – dry',
    '<aside class="callout" data-kind="note">',
    '<dt>Slip</dt>',
    '<h2 id="fire-hot-fire">🔥 Hot <code>:fire:</code>',
    '<li id="fn-a">',
  ])('has %s', (piece) => expect(site.html('all')).toContain(piece))
})
