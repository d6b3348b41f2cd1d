import { expect, test } from 'vitest'
import { projectWith, readSite } from './old-site.js'
import { page } from './sites/jekyll.js'

const siteWith = (body, more) => ({ '_config.yml': '', 'a.md': page('clip: xyz', body), ...more })

test('tags and includes become components, and `gist` is built in', async () => {
  const body = `{% clip page.clip size=2 "a b" %}

{% box warm %}
*Inside*
{% endbox %}

{% include parts/figure.html src=page.clip %}

{% gist someone/123 a.rb %}`
  const options = `components: {
    clip: ({ args, attrs }) => h('p', args.join('|'), attrs.size),
    box: ({ args, children }) => h('aside', { class: args[0] }, children),
    figure: ({ attrs }) => h('figure', attrs.src),
  }`
  const { entries, log } = await readSite('jekyll', siteWith(body, { '_includes/parts/figure.html': 'Old' }), {
    options,
  })
  expect(entries.a.html.replaceAll('\n', '')).toBe(
    '<p>xyz|a b2</p><aside class="warm"><p><em>Inside</em></p></aside><figure>xyz</figure>' +
      '<script src="https://gist.github.com/someone/123.js?file=a.rb"></script>',
  )
  expect(log).not.toMatch(/warning/)
})

test('an unknown tag, include or filter is one warning, and the text stays', async () => {
  const body =
    '{% box %}In{% endbox %} {% box %}too{% endbox %}\n\n{{ "as is" | shout }}{{ 1 | shout }}\n\n{% include theme.html %}'
  const { entries, log } = await readSite('jekyll', siteWith(body, { 'b.md': page('', '{{ 2 | shout }}') }))
  expect(entries.a.html).toMatch(/In too[^]*as is1/)
  expect(log.match(/There is no .*?`\w+`/g).sort()).toEqual([
    'There is no Liquid filter `shout`',
    'There is no component `box`',
    'There is no component `theme`',
  ])
  expect(log).toMatch(/a.md:4.*`box`/)
})

test("what Ruby's parser passes over does not stop the build", async () => {
  const body = "A{{ don't }}B{{ a: 1, b }}C{% assign x = {{page.clip}} %}{{ x | upcase junk }}"
  const { entries, log } = await readSite('jekyll', siteWith(body))
  expect(entries.a.html).toContain('<p>ABCXYZ</p>')
  expect(log).toMatch(/a.md:4.*Cannot read the Liquid `\{\{ a: 1, b \}\}`/)
})

test('Liquid reaches no prototype', async () => {
  const body =
    '{% for i in (1..1) %}<{{ forloop.index }}{{ forloop.__proto__ }}{{ page.constructor.name }}{{ forloop.toString }}{% endfor %}'
  expect((await readSite('jekyll', siteWith(body))).entries.a.html).toContain('<p>&lt;1</p>')
})

test('an include may call itself, if that ends', async () => {
  const count =
    '{{ include.n }}{% if include.n > 1 %}{% assign n = include.n | minus: 1 %}{% include count.html n=n %}{% endif %}'
  const { entries } = await readSite(
    'jekyll',
    siteWith('{% include count.html n=3 %}', { '_includes/count.html': count }),
  )
  expect(entries.a.html).toContain('321')
})

test.each([
  ['leaves the site', '{% include ../../layouts/page.html %}', /outside the old site/],
  ['names a dotfile', '{% include_relative .hidden %}', /or a dotfile/],
  ['includes in a circle', '{% include x.html %}', /circle: \S+x.html → \S+y.html → \S+x.html/],
  ['makes too long a range', '{% for i in (1..999999999) %}{% endfor %}', /limit of memory/],
  [
    'doubles a text',
    '{% assign a = "x" %}{% for i in (1..99) %}{% capture a %}{{a}}{{a}}{% endcapture %}{% endfor %}',
    /limit of memory/,
  ],
  [
    'doubles a list',
    '{% assign a = "x" | split: "" %}{% for i in (1..99) %}{% assign a = a | push: a %}{% endfor %}',
    /limit of memory/,
  ],
  ['never closes a tag', '{% if page.clip %}', /not closed/],
])('Liquid that %s is an error at its line', async (_, body, reason) => {
  const more = {
    '.hidden': 'No',
    '_includes/x.html': '{% include y.html %}',
    '_includes/y.html': '{% include x.html %}',
  }
  const message = await projectWith('jekyll', siteWith(`Text.\n\n${body}`, more)).failure()
  expect(message).toMatch(reason)
  expect(message).toContain('a.md:6')
})

test('`sample` takes the first items, so that each build gives the same page', async () => {
  const body =
    '{% assign all = (1..50) | sort %}{{ all | sample }} {{ all | sample: 3 | join: "," }}{{ none | sample }}'
  const { entries } = await readSite('jekyll', siteWith(body))
  expect(entries.a.html.trim()).toBe('<p>1 1,2,3</p>')
})
