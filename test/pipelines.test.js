import {
  addClass,
  at,
  attr,
  chain,
  each,
  extract,
  filter,
  foldLeft,
  foldRight,
  forEach,
  forEachPair,
  h,
} from 'creasework'
import {
  content,
  optional,
  parseHtml,
  parseXml,
  pipe,
  repeat,
  replace,
  setAttr,
  template,
  text,
  textOf,
  toHtml,
  toXml,
  transform,
  wrap,
} from 'creasework'
import { xpath } from 'creasework/xpath'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

test('lists', () => {
  const steps = [each(text(), wrap('li')), wrap('ul')]
  const upper = (items) => items.map((item) => String(item).toUpperCase())
  expect(toHtml(pipe(['a', 10, true], ...steps))).toBe('<ul><li>a</li><li>10</li><li>true</li></ul>')
  expect(toHtml(chain(...steps)([0, false]))).toBe('<ul><li>0</li><li>false</li></ul>')
  expect(toHtml(chain(upper, ...steps)(['a', 10, true]))).toBe('<ul><li>A</li><li>10</li><li>TRUE</li></ul>')
  expect(pipe([], ...steps)).toEqual([])
})

test('a step works by itself, on one item or many', () => {
  expect(toHtml(addClass('x')(h('p')))).toBe('<p class="x"></p>')
  expect(toHtml([h('p'), parseHtml('<a></a>')].map(addClass('x')))).toBe('<p class="x"></p><a class="x"></a>')
  expect(toHtml(repeat([1, 2], (n) => [['li', content(n)]])(h('li')))).toBe('<li>1</li><li>2</li>')
  expect(() => pipe('a', 'b')).toThrow('A step must be a function')
})

test('tables', () => {
  const result = parseXml(
    '<result><record name="Joe" age="34"/><record name="Jane" age="31"/><record name="Bill" age="42"/><record name="Marc"/></result>',
  )
  const rows = (...steps) => pipe(result, at('record', attr('name', 'age'), ...steps, wrap('tr'))).map(toHtml)
  const padded = (items) => (items.length < 2 ? [items, 'unknown'] : items)
  const tableMaker = (step) =>
    chain(at('record', attr('name', 'age'), step, each(text(), wrap('td')), wrap('tr')), wrap('table'))
  expect(pipe(result, at('record'))).toHaveLength(4)
  expect(rows()).toEqual([
    '<tr name="Joe" age="34"></tr>',
    '<tr name="Jane" age="31"></tr>',
    '<tr name="Bill" age="42"></tr>',
    '<tr name="Marc"></tr>',
  ])
  expect(rows(text())).toEqual(['<tr>Joe34</tr>', '<tr>Jane31</tr>', '<tr>Bill42</tr>', '<tr>Marc</tr>'])
  expect(rows(each(text(), wrap('td')))[0]).toBe('<tr><td>Joe</td><td>34</td></tr>')
  expect(toHtml(tableMaker(padded)(result))).toMatch(
    /^<table><tr><td>Joe.*<tr><td>Marc<\/td><td>unknown<\/td><\/tr><\/table>$/,
  )
})

describe.each([
  ['CSS', 'article.story', ':is(h2, h3, h5) a', '.byline', 'p.summary'],
  [
    'XPath',
    xpath('article[contains(@class, "story")]'),
    xpath('(h2|h3|h5)//a'),
    xpath('*[$in(@class, "byline")]'),
    xpath('p[@class = "summary"]'),
  ],
])('scraping with %s', (_, story, headline, byline, summary) => {
  const front =
    parseHtml(`<BODY><article class="top story"><h2><a href=/1>One\n  fold</a></h2><p class="x byline">By A<p class=summary>First
    <article class=story><h5><b><a href=/2>Two</b></a></h5></article></article>
    <article class=story><h3><a href=/3>Three</a></h3><p class=bylines>No<p class=summary>Third</article>`)

  test('at finds nested matches, and extract the outermost', () => {
    expect([pipe(front, at(story)).length, pipe(front, extract(story)).length]).toEqual([3, 2])
  })

  test('several rules give document order and no duplicates', () => {
    expect(pipe(front, extract(summary, headline, 'h2 > a', byline), text()).map(textOf)).toEqual([
      'One fold',
      'By A',
      'First',
      'Two',
      'Three',
      'Third',
    ])
  })

  test('incomplete stories are easy to drop', () => {
    const field = (selector, name) => chain(extract(selector), (items) => items[0], text(), wrap(name))
    const fields = (items) =>
      [field(headline, 'headline'), field(byline, 'byline'), field(summary, 'summary')].map((step) => step(items))
    const stories = pipe(
      front,
      at(story, fields, (items) => (items.length === 3 ? items : []), wrap('story')),
    )
    expect(toXml(stories)).toBe(
      '<story><headline>One fold</headline><byline>By A</byline><summary>First</summary></story>',
    )
  })
})

describe('XPath', () => {
  const feed = parseXml(
    '<feed xmlns="urn:a" xmlns:m="urn:m"><entry id="1"><m:t m:u="x">a</m:t></entry><entry id="2"><t>b</t></entry></feed>',
  )
  test.each([
    ['entry/@id', ['1', '2']],
    ['/feed/entry[2]', ['b']],
    ['m:t/@m:u', ['x']],
    ['*:t/text()', ['a', 'b']],
    ['(//entry)[last()] | m:t', ['a', 'b']],
    ['count(//entry)', ['2']],
    ['//entry/(t|m:t) ! upper-case(.)', ['A', 'B']],
    ['t/ancestor::entry/preceding-sibling::*', ['a']],
  ])('%s', (expression, expected) => expect(pipe(feed, at(xpath(expression)), text()).map(textOf)).toEqual(expected))

  test('a plain path gives what the engine gives for it in brackets', () => {
    const tree = parseXml('<a k="1"><b>1<a><b k="/">2</b><b>3</b></a></b><c><b k="2">4</b></c><b>5</b></a>')
    const step = fc.tuple(
      fc.constantFrom('/', '//'),
      fc.constantFrom('a', 'b', '*', '(b|c)', 'text()', '@k'),
      fc.constantFrom('', '[1]', '[last()]', '[@k = "/"]', '[b/text()]'),
    )
    fc.assert(
      fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), fc.boolean(), (steps, isRelative) => {
        const path = steps
          .flat()
          .join('')
          .replace(/^\/+/, isRelative ? '' : '$&')
        expect(pipe(tree, at(xpath(path)))).toEqual(pipe(tree, at(xpath(`(${path})`))))
      }),
      { seed: 9, numRuns: 300 },
    )
  })

  test('takes prefixes of its own', () => {
    expect(pipe(feed, at(xpath('z:t', { namespaces: { z: 'urn:m' } }))).map(textOf)).toEqual(['a'])
  })

  test('works in rules', () => {
    const svg = parseHtml('<svg><use xlink:href="#a"></use><text>x</text></svg>')
    const rules = [
      [xpath('use[@xlink:href]'), setAttr('xlink:href', '#b')],
      [xpath('text/text()'), replace('y')],
      [optional(xpath('b'))],
    ]
    expect(toHtml(template(svg, rules)())).toBe('<svg><use xlink:href="#b"></use><text>y</text></svg>')
    expect(template(svg, [[xpath('b')]])).toThrow('matches nothing')
    expect(() => transform(svg, [[xpath('@*')]])).toThrow('gives attributes')
  })

  test.each([
    ['a[', /position 2/],
    ['a/nope(1)', /position 3.*not registered/],
    ['a[$x]', /position 4/],
  ])('%s is refused with a position', (expression, message) => expect(() => xpath(expression)).toThrow(message))
})

describe('sequences', () => {
  function* naturals() {
    for (let n = 1; ; n++) yield n
  }

  test('forEach flattens, and filter filters', () => {
    expect(forEach(new Set([1, 2]), (n) => [n, [null, `${n}!`]])).toEqual([1, '1!', 2, '2!'])
    expect(filter([0, 1, 2, 3], (n) => n % 2 === 0)).toEqual([0, 2])
  })

  test('forEachPair stops with the shorter', () => {
    expect(forEachPair(['a', 'b'], naturals(), (a, b) => a + b)).toEqual(['a1', 'b2'])
    expect(forEachPair(naturals(), ['a', 'b'], (a, b) => [a, b])).toEqual([1, 'a', 2, 'b'])
  })

  test('the folds differ, take the empty sequence, and use no stack', () => {
    const minus = (a, b) => a - b
    const million = Array.from({ length: 1e6 }, () => 1)
    expect([foldLeft([1, 2, 3], 0, minus), foldRight([1, 2, 3], 0, minus)]).toEqual([-6, 2])
    expect([foldLeft([], 7, minus), foldRight([], 7, minus)]).toEqual([7, 7])
    expect([foldLeft(million, 0, minus), foldRight(million, 0, minus), forEach([1], () => million).length]).toEqual([
      -1e6, 0, 1e6,
    ])
  })

  test('foldRight is foldLeft from the other end', () => {
    fc.assert(
      fc.property(fc.array(fc.string()), (items) => {
        expect(foldRight(items, '', (item, all) => `(${item}${all})`)).toBe(
          foldLeft(items.toReversed(), '', (all, item) => `(${item}${all})`),
        )
      }),
      { seed: 6 },
    )
  })
})
