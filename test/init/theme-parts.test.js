import { html, parseHtml, template, toHtml, transform } from 'creasework'
import { expect, test, vi } from 'vitest'
import { patternOf } from '../../plugin/init/find/dates.js'
import { partsIn } from '../../plugin/init/find/theme/parts.js'
import { RuleList } from '../../plugin/init/find/theme/rule-list.js'
import { dateAs, ownTexts, pictureIn, textsIn } from '../../plugin/init/plan/helpers.js'
import { js } from '../../plugin/init/plan/js.js'
import { print } from '../../plugin/init/plan/print.js'
import { SitePlan } from '../../plugin/init/plan/site-plan.js'
import { outline } from '../../plugin/select/outline.js'

// The sources of the whole package have a CommonJS module, which Vitest cannot load.
vi.mock('../../plugin/index.js', () => import('creasework'))

test.each([
  ['Sep 21st, 2021', 'Mar 2nd, 2024'],
  ['08 July 2021', '02 March 2024'],
  ['2021-11-28', '2024-03-02'],
  ['28.11.21', '02.03.24'],
  ['11/8/2021', '3/2/2024'],
  ['8 de julio de 2021', '2 de marzo de 2024'],
  ['Friday, May 7', 'Saturday, March 2'],
  ['Sept', 'Mar'],
])('a date is written as the sample `%s` is', (sample, written) => {
  expect(dateAs(new Date('2024-03-02'), ...patternOf(sample))).toBe(written)
})

test.each(['May 1, 2021', '3 days ago', 'Yesterday'])('the sample `%s` needs no pattern', (sample) => {
  expect(patternOf(sample)).toEqual([])
})

test('a list of rules says how many elements each is for, and runs as it is printed', () => {
  const layout = parseHtml('<h1>A</h1><p class="note">B</p><a href="#">C</a><a href="#">D</a>')
  const page = outline(layout)
  const [heading, note, ...links] = partsIn(page)
  const rules = new RuleList(page)
  for (const link of links) rules.add(link, js`setAttr('href', '/')`)
  rules.add(note, js`content(words)`)
  rules.keepIf(note, js`words`)
  rules.add(heading, js`content('Title')`)
  expect(rules.rules().map(print)).toEqual([
    '[one("h1"), content("Title")]',
    '[".note", (words ? content(words) : remove())]',
    '[every("a"), setAttr("href", "/")]',
  ])
  const made = template(layout, new SitePlan().valueOf(js`${rules.rules()}`, { words: '' }))()
  expect(toHtml(made)).toBe('<h1>Title</h1><a href="/">C</a><a href="/">D</a>')
})

test('ownTexts sets each text by its place, and keeps the space around it', () => {
  const line = transform(html('<p>By <a>us</a> on May 1 <b>!</b> end</p>'), [['p', ownTexts(undefined, 'today', null)]])
  expect(toHtml(line)).toBe('<p>By <a>us</a> today <b>!</b> </p>')
})

test('fields of any shape give words, and a cover that is lost gives no URL', () => {
  expect(textsIn([{ name: 'Ash' }, [2024, true, null], ''])).toEqual(['Ash', '2024'])
  const covers = ['https://example.com/a.png', { src: 'img/b.png' }, 'gone.png', undefined]
  const urls = covers.map((field) => pictureIn(field, undefined, { lost: ['gone.png'] }))
  expect(urls).toEqual(['https://example.com/a.png', '/img/b.png', undefined, undefined])
})
