import { parseHtml } from 'creasework'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { findFrame } from '../../plugin/init/find/frame.js'
import { dateIn } from '../../plugin/init/find/dates.js'
import { learnUrls } from '../../plugin/init/find/site/entries/url-pattern.js'
import { dateFacts } from '../../plugin/init/find/site/scopes/date-facts.js'
import { explainTest } from '../../plugin/init/find/site/induce/explain-test.js'
import { explainText } from '../../plugin/init/find/site/induce/explain-text.js'
import { known } from '../../plugin/init/find/site/induce/scope.js'
import { curled, dateAs, pagesWithGaps } from '../../plugin/init/plan/helpers.js'
import { js } from '../../plugin/init/plan/js.js'
import { print } from '../../plugin/init/plan/print.js'
import { SitePlan } from '../../plugin/init/plan/site-plan.js'

// The sources of the whole package have a CommonJS module, which Vitest cannot load.
vi.mock('../../plugin/index.js', () => import('creasework'))

const plan = new SitePlan()
const days = fc.date({ min: new Date('1995-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
const PATTERNS = ['D MMM YYYY', 'MMMM Do, YYYY', 'YYYY-MM-DD', 'DD.MM.YYYY']

test('a day is read back from each usual way to write it', () => {
  fc.assert(
    fc.property(days, fc.constantFrom(...PATTERNS), (day, pattern) => {
      expect(dateIn(`On ${dateAs(day, pattern)}, at noon`)).toBe(day.toISOString().slice(0, 10))
    }),
    { seed: 24 },
  )
  expect(['31 Feb 2020', '01/02/2020', '3. März 2020'].map(dateIn)).toEqual([undefined, undefined, '2020-03-03'])
})

test('dates that share a month and a year give a rule for any date', () => {
  const [date, language] = [js`date`, js`'en'`]
  fc.assert(
    fc.property(days, fc.constantFrom(...PATTERNS), (day, pattern) => {
      const olds = [3, 17, 24].map((each) => new Date(Date.UTC(2023, 1, each)))
      const texts = olds.map((each) => ({ built: `Posted ${dateAs(each, pattern)}`, subject: { date: each } }))
      const { expr } = explainText(texts, dateFacts(plan, date, texts, language))
      expect(plan.valueOf(expr, { date: day })).toBe(`Posted ${dateAs(day, pattern)}`)
    }),
    { seed: 24, numRuns: 30 },
  )
})

test('a test that fits is no reason, unless it is about what the element shows', () => {
  const examples = [true, false, true].map((built) => ({ built, subject: { post: { cover: built } } }))
  const tests = [{ ...known(plan, js`post.cover`), about: js`post.cover` }]
  expect(explainTest(examples, tests, [js`content(post.views)`])).toBeUndefined()
  expect(print(explainTest(examples, tests, [js`setAttr('src', post.cover)`]))).toBe('post.cover')
})

test.each([
  [({ slug }) => `/blog/${slug}.html`],
  [({ slug, date }) => `/${dateAs(date, 'YYYY/MM/DD')}/${slug}/`],
  [({ slug, date }) => `/news/${dateAs(date, 'YYYY-MM-DD')}-${slug}.htm`],
])('the pattern of some URLs gives a new entry its URL: %s', (urlOf) => {
  const entryOf = (slug, day) => ({ id: slug, slug, date: new Date(day), data: {} })
  const olds = ['ash', 'elm', 'fir'].map((slug, index) => entryOf(slug, `2020-03-1${index}`))
  const odd = entryOf('oak', '2020-03-20')
  const { url, misses } = learnUrls(plan, new Map([...olds.map((entry) => [entry, urlOf(entry)]), [odd, '/other/']]))
  const entry = entryOf('new', '2031-11-02')
  expect([plan.valueOf(url, { entry }), misses]).toEqual([urlOf(entry), [odd]])
})

test('a frame is what is named so, or is on many pages word for word', () => {
  const pageOf = (word) =>
    parseHtml(`<table><tr><td><a href="/a">A</a> <a href="/b">B</a> <a href="/c">C</a></td><td><p>${word.repeat(9)}</p></td></tr></table>
<div class="pager"><a href="/a">Next</a></div><footer>© ${word}</footer>`)
  const parts = []
  findFrame(['one', 'two', 'three'].map(pageOf), {
    treeOf: (tree) => tree,
    isOwn: () => false,
    take: ({ kind, copies }) => parts.push([kind, [...copies.values()][0].tagName, copies.size]),
  })
  expect(parts.sort()).toEqual([
    ['footer', 'footer', 3],
    ['nav', 'td', 3],
  ])
})

test('a pager has one gap for each run of pages that it leaves out', () => {
  const urls = Array.from({ length: 9 }, (_, index) => `/${index + 1}/`)
  const shown = (number) =>
    pagesWithGaps({ urls, number }, 1)
      .map((each) => each.number)
      .join(' ')
  expect([1, 5, 8].map(shown)).toEqual(['1 2 … 9', '1 … 4 5 6 … 9', '1 … 7 8 9'])
})

test('quotes are curled, but not in code or in a link', () => {
  expect(curled(`"It's" \`a'b\` [c](/d'e "f")...`)).toBe(`“It’s” \`a'b\` [c](/d'e "f")…`)
})
