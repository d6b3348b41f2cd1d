const page = (matter, body = 'Text.') => `---\n${matter}\n---\n${body}\n`
const LAYOUT = '<main>{{ content }}</main>'

/** A blog in Liquid, whose input folder is `src`. */
export const blog = {
  folder: 'src',
  files: {
    'eleventy.config.mjs': `// input: 'elsewhere'
import { IdAttributePlugin, InputPathToUrlTransformPlugin } from '@11ty/eleventy'
const INPUT = 'src'
export default function (config) {
  config.addPlugin(IdAttributePlugin)
  config.addPlugin(InputPathToUrlTransformPlugin)
  config.addPassthroughCopy('src/posts/**/*.{svg,pdf}').addPassthroughCopy({ 'src/static': 'files' })
  config.ignores.add('src/private/**')
  config.addGlobalData('layout', 'bare')
  return { dir: { input: INPUT, includes: 'parts', data: 'facts' } }
}`,
    '.gitignore': 'src/scratch.md\n',
    '.eleventyignore': '# Not for readers\nsrc/**/*.todo.md\n',
    'src/scratch.md': 'Scratch',
    'src/private/a.md': 'Private',
    'src/posts/b.todo.md': 'To do',
    'src/facts/studio.json': '{ "name": "Kiln & Co", "hours": { "open": 9 } }',
    'src/facts/shelf/top.json': '["jug", "bowl"]',
    'src/parts/bare.liquid': LAYOUT,
    'src/parts/post.liquid': page('layout: bare\ntags: framed\nkind: post', '{{ content }}'),
    'src/parts/sign.liquid': 'Signed by {{ who }}.',
    'src/parts/notes.md': 'No page.',
    'src/static/price.txt': '12',
    'src/index.md': page(
      'title: Home',
      `{% for post in collections.posts %}
- [{{ post.data.title }}]({{ post.url | url }}) {{ post.date | date: "%Y-%m-%d" }}
{%- endfor %}

{{ studio.name }} has a {{ shelf.top | join: " and a " }}. {% include "sign", who: "the potter" %}

{% raw %}\`{{ kept }}\`{% endraw %} [Raku](posts/raku/raku.md#firing) [Salt]({{ "posts/salt.md" | inputPathToUrl }})`,
    ),
    'src/About Us.md': page(
      'eleventyExcludeFromCollections: true\ntags: posts',
      `## Glazes & Größe

## What's new?

## What's new?

<h2>Raw one</h2>

"Straight" -- at https://example.org/kiln

    not *code*

- [ ] a task

  still the item

      not code either`,
    ),
    'src/plain.html': page('title: Plain', '<p>*{{ title | upcase }}* at {{ page.url }}</p>'),
    'src/as-typed.md': page('templateEngineOverride: md', '*{{ title }}* in `{% code %}`'),
    'src/no-markdown.md': page('templateEngineOverride: liquid', '*{{ page.fileSlug }}*'),
    'src/404.md': page('permalink: 404.html'),
    'src/posts/posts.json': '{ "layout": "post", "tags": ["posts"], "shop": { "town": "Here", "open": true } }',
    'src/posts/2021-03-04-first.md': page('title: First\ntags: clay,wheel\nshop:\n  open: false'),
    'src/posts/raku/raku.md': page(
      'title: Raku\ndate: 2021-05-06',
      '## Firing\n\n![Cone](cone.svg) [Salt](../../salt/)',
    ),
    'src/posts/raku/cone.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'src/posts/raku/cone.xcf': 'Not copied',
    'src/posts/salt.md': page('title: Salt\ndate: 2021-06-07T23:30:00-05:00', '[Plan](../posts/plan.pdf)'),
    'src/posts/salt.11tydata.json': '{ "permalink": "{{ page.fileSlug }}/index.html" }',
    'src/posts/plan.pdf': 'PDF',
    'src/posts/listed.md': page('title: Listed\ndate: 2999-01-01\npermalink: false\noverride:tags: [quiet]'),
    'src/notes/notes.11tydata.mjs': `const data = {
  permalink: '/{{ page.date | date: "%Y/%m" }}/{{ title | slugify }}/',
  eleventyComputed: { label: '{{ title }} in {{ page.fileSlug }}', title: 'Note: {{ title }}' },
}
export default data`,
    'src/notes/2020-01-02-a.md': page("title: Élan's Öfen & Печь", '{{ label }}'),
    'src/notes/2020-02-03-b/index.md': page(
      'title: B\npermalink: "{{ page.filePathStem }}-{{ page.fileSlug }}-{{ \'Cone (6): 50%\' | slug }}.html"',
    ),
  },
}

/** A manual in Nunjucks, with a menu. */
export const manual = {
  folder: '',
  files: {
    '.eleventy.js': `module.exports = function (config) {
  config.amendLibrary('md', (md) => md.set({ typographer: true, linkify: true, breaks: true }))
  return { markdownTemplateEngine: 'njk', htmlTemplateEngine: false, templateFormats: 'md,njk,html,txt' }
}`,
    '_data/layout.json': '"bare.njk"',
    '_data/kilns.js': 'module.exports = function () { return { gas: 1280, wood: 1300 } }',
    '_includes/bare.njk': '<main>{{ content | safe }}</main>',
    '_includes/row.njk': '{# A row #}{{ loop.index }}. {{ name | title }} at {{ heat + 20 }}',
    'robots.txt': 'User-agent: *',
    'index.md': page('title: Start\neleventyNavigation: { key: Start, order: 1 }', '"One"\ntwo https://example.org/'),
    'glaze.md': page('eleventyNavigation: { key: Glaze, title: Glazing, order: 3 }'),
    'clay.md': page('eleventyNavigation: { key: Clay, order: 2 }'),
    'a/dip.md': page('eleventyNavigation: { key: Dip, parent: Glaze, order: 2 }'),
    'b/mix.md': page('eleventyNavigation: { key: Mix, parent: Glaze, order: 1 }'),
    'still.html': page('title: Still', '<code>{{ title }}</code>'),
    'heat.njk': page(
      "title: Fire & <Ash>\ncones: [6, 10]\npermalink: \"/{{ title | replace('Fire', 'Heat') | slugify }}/\"",
      `{# Not shown #}{% set hot = cones | last %}{% set words %}cone {{ hot }}{% endset -%}
<p>{{ title }}; {{ "<b>bold</b>" | safe }}; {{ words | upper }}; {{ missing | default("none") }}; {{ missing or "else" }}</p>
<p>{% if hot < 6 %}low{% elif not (hot == 6 or missing) and 6 in cones %}high{% else %}mid{% endif %}</p>
{% for name, heat in kilns %}<p>{% include "row.njk" %}</p>{% endfor %}
<p>{% for each in ["a", "b"] | reverse %}{{ each ~ ("," if not loop.last) }}{% endfor %} {{ { x: 1 + 2 * 3 }["x"] }} {{ cones | length }}</p>
<code>{% raw %}{{ a }} {% raw %}{% b %}{% endraw %}{% endraw %} {{ "{% c %}" }}</code>`,
    ),
  },
}
