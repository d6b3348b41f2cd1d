import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { collection, CreaseworkError, h, toHtml } from 'creasework'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { temporaryFolder } from '../support/project.js'

const MARKDOWN = [
  [
    '\n',
    '\n',
    '\n\n',
    '\n\n',
    ' ',
    '    ',
    'word',
    '# ',
    '\n## ',
    '\n- ',
    '\n1. ',
    '\n> ',
    '\n===\n',
    '\n: ',
    '*',
    '\\',
  ],
  ['`', '\n```', '\n```\n', '[', '](', '![', ')', ']', '"', '[^n]', '\n\n[^n]: ', '\n\n[r]: ', '[r]', '| a |\n|-|\n| '],
  ['<div>', '</div>', '<a href="', '">', '<', '>', '<!--', '-->', '<!-- more -->', '<script>', '</script>', '&'],
  ['<textarea>', '<svg>', '<table>', '<template>', 'https://example.org/', '\n> [!NOTE] '],
].flat()
const LIQUID = [
  ['{% box a %}', '{% endbox %}', '{% other %}', '{% endother %}', '{% raw %}', '{% endraw %}', '{{', '}}', '{%', '%}'],
  ['{% if page %}', '{% endif %}', '{% highlight js %}', '{% endhighlight %}', '{% include "a.html" %}'],
  ['{% capture x %}', '{% endcapture %}', '{{ x }}', '{{ x | upcase }}', '{{ x | slugify }}', '{{ x | downcase }}'],
].flat()
const ATTRIBUTES = ['{#id}', '{: .a #b}', '\n{.a}\n', ' { title="', '"}']

/** For each dialect, the other files of a site, and the pieces of a body. */
const SITES = {
  hugo: [
    { 'hugo.toml': '[markup.goldmark.renderer]\nunsafe = true\n[markup.goldmark.parser.attribute]\nblock = true' },
    [
      '{{< box >}}',
      '{{< /box >}}',
      '{{% other a="b" %}}',
      '{{% /other %}}',
      '{{< box />}}',
      '{{<',
      '>}}',
      '{{</* a */>}}',
    ],
    ['{{< ref "a" >}}', '{{< figure src="a" >}}', '{{< highlight js >}}', '{{< /highlight >}}', '{{< details >}}'],
    ['{{< /details >}}', '{{< param title >}}', ...ATTRIBUTES],
  ],
  jekyll: [
    { '_includes/a.html': '{% box %}' },
    [...LIQUID, ...ATTRIBUTES, '{% include a.html %}', '{% link a.md %}', '{% gist 1 %}', '{{ x | markdownify }}'],
    ['\n* a\n{:toc}\n', '{::comment}', '{:/}', '$$', '<div markdown="1">', '\n*[word]: '],
  ],
  zola: [
    {},
    [
      '{{ box() }}',
      '{% box(a="b") %}',
      '{% other() %}',
      '{% end %}',
      '{{/* a() */}}',
      '{{',
      '}}',
      '{%',
      '%}',
      '@/a.md',
    ],
    ['{{ <box /> }}', '{% <box> %}', '{% </box> %}', '{% raw %}', '{% endraw %}', '{{ youtube(id="a") }}'],
    ['\n```js,hide_lines=1,name=', ...ATTRIBUTES],
  ],
  eleventy: [
    { '_includes/a.html': '{% box %}' },
    [...LIQUID, '{% box "a", b %}', '{#', '#}', '{% set x %}', '{% endset %}', '{% call box() %}', '{% endcall %}'],
  ],
  vitepress: [
    { 'part.txt': '::: tip\n' },
    ['\n::: tip ', '\n::: details\n', '\n::: code-group\n', '\n::: v-pre\n', '\n::: other\n', '\n:::\n', '\n::::\n'],
    ['<Box>', '</Box>', '<Badge text="a" />', '<Box :a="', '<template #a>', '</template>', '<i v-pre>', '{{', '}}'],
    [
      '\n<<< ./part.txt',
      '<!--@include: ./part.txt-->',
      '\n[[toc]]\n',
      '\n```js{1} [a]\n',
      '// [!code ++]',
      ...ATTRIBUTES,
    ],
  ],
  mkdocs: [
    { 'part.txt': '!!! note\n' },
    [
      '\n!!! note ',
      '\n??? tip "',
      '\n=== "Tab"\n',
      '\n    ',
      '\n/// tab | ',
      '\n/// caption\n',
      '\n/// html | div\n',
      '\n///\n',
    ],
    ['\n--8<-- "part.txt"\n', '\n[TOC]\n', ':smile:', ':material-check:', '++a++', '==', '{++', '++}', '$', '`#!js a`'],
    ['<div markdown>', '\n*[word]: ', '\n``` js title="', ...ATTRIBUTES],
  ],
}
const FRONT_MATTER = ['title: A', 'title: A\ntemplateEngineOverride: njk,md']
const box = ({ children }) => h('span', children)

test.for(Object.keys(SITES))('any body of %s builds whole, or fails at its place', async (dialect) => {
  const [others, ...pieces] = SITES[dialect]
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const top = temporaryFolder()
  let count = 0
  const isSound = async (parts, matter) => {
    const folder = join(top, String(count++))
    for (const [path, text] of Object.entries({ ...others, 'a.md': `---\n${matter}\n---\n${parts.join('')}` })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    }
    let shown
    try {
      const [{ body, excerpt, headings, data }] = await collection(folder, { dialect, components: { box, Box: box } })
      shown = toHtml(body) + toHtml(excerpt) + JSON.stringify([headings, data])
    } catch (error) {
      if (!(error instanceof CreaseworkError && error.file?.startsWith(folder) && error.line > 0)) throw error
    }
    expect(shown ?? '').not.toMatch(/CWCALL|CWEND/i)
  }
  const piece = fc.oneof(fc.constantFrom(...MARKDOWN), fc.constantFrom(...pieces.flat()))
  const parts = fc.array(piece, { minLength: 1, maxLength: 16, size: 'max' })
  await fc.assert(fc.asyncProperty(parts, fc.constantFrom(...FRONT_MATTER), isSound), { seed: 1, numRuns: 200 })
})
