import { expect, onTestFinished, test, vi } from 'vitest'
import { projectWith, readSite } from './old-site.js'

const loop = (rounds, body) => `{% for i in (1..${rounds}) %}${body}{% endfor %}`
const pageWith = (...lines) => `---\nclay: { cone: 6 }\n---\n${lines.join('\n')}\n`
const PAST_LIMIT = /a\.md:5 .*limit of work: 30,000,000 steps/

/** Uses all but 100,000 of a page's steps in no time: taking a text of a million characters costs a thousand. */
const NEARLY_ALL =
  `{% capture long %}${loop(1000, 'ash '.repeat(250))}{% endcapture %}{% assign list = (1..1000) %}` +
  loop(29_800, '{% assign same = long %}')

test.each([
  ['jekyll', 'a.md', loop(200, '{{ i }} ')],
  ['eleventy', 'a.md', loop(200, '{{ i }} ')],
  ['eleventy', 'a.njk', '{% for i in [199, 200] %}{{ i }} {% endfor %}'],
])('%s builds %s on a machine so busy that a minute passes between any two steps', async (dialect, name, body) => {
  let now = performance.now()
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 60_000))
  onTestFinished(() => clock.mockRestore())
  const { entries } = await readSite(dialect, { [name]: pageWith(body) })
  expect(entries.a.html).toContain('199 200')
})

test('each page has the whole limit, and a look at one item of a list costs no more for its length', async () => {
  const text = pageWith(NEARLY_ALL, loop(1000, '{% if list[i] == list.size or list == empty %}Done{% endif %}'))
  const { entries } = await readSite('jekyll', { 'a.md': text, 'b.md': text })
  expect([entries.a.html.trim(), entries.b.html.trim()]).toEqual(['<p>Done</p>', '<p>Done</p>'])
})

test.each([
  ['rounds of an empty loop', loop(200_000, '')],
  [
    'fields',
    loop(10_000, '{% if page.clay.cone and page.clay.cone and page.clay.cone and page.clay.cone %}{% endif %}'),
  ],
  ['a search of a list', loop(200, '{% if list contains 0 %}{% endif %}')],
  ['a comparison of lists', loop(200, '{% if list == list %}{% endif %}')],
  ['a search by a filter', loop(200, '{% assign found = list | find: "cone", 6 %}')],
  ['sorting', loop(200, '{% assign sorted = list | sort %}')],
  ['Markdown', loop(200, `{% assign made = "${'ash '.repeat(2500)}" | markdownify %}`)],
  ['dates', loop(10_000, '{% assign day = 0 | date: "%Y" %}')],
  ['includes', loop(2000, '{% include empty.html %}')],
  ['components', `{% capture unused %}${loop(10_000, '{% gist 1 %}')}{% endcapture %}`],
])('the limit of work counts %s', async (_, body) => {
  const files = { 'a.md': pageWith(NEARLY_ALL, body), '_includes/empty.html': '' }
  expect(await projectWith('jekyll', files).failure()).toMatch(PAST_LIMIT)
})

test('what `render` does in a scope of its own counts for the page', async () => {
  const files = { 'a.md': pageWith(NEARLY_ALL, '{% render "busy" %}'), '_includes/busy.liquid': loop(200_000, '') }
  expect(await projectWith('eleventy', files).failure()).toMatch(PAST_LIMIT)
})
