import * as c from 'creasework'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

const { addClass, after, append, content, h, optional, parseHtml, remove, repeat, setAttr, template, toHtml, within } =
  c
const fill = (markup, rules) => toHtml(template(parseHtml(markup), rules)())

function warnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return spy.mock.calls
}

describe('steps', () => {
  const P = '<p class="a b" title="t">one <b>two</b></p>'
  test.each([
    ['content', content(['x', 1, h('i')]), '<p class="a b" title="t">x1<i></i></p>'],
    ['content of nothing', content([null, false, '', []]), '<p class="a b" title="t"></p>'],
    ['content of 0', content(0), '<p class="a b" title="t">0</p>'],
    ['content of keep', content(c.keep), P],
    ['replace', c.replace(c.html('<hr>')), '<hr>'],
    ['remove', remove(), ''],
    ['unwrap', c.unwrap(), 'one <b>two</b>'],
    ['rename', c.rename('h1'), '<h1 class="a b" title="t">one <b>two</b></h1>'],
    ['rename to template', c.rename('template'), '<template class="a b" title="t">one <b>two</b></template>'],
    ['append', append('!'), '<p class="a b" title="t">one <b>two</b>!</p>'],
    ['prepend', c.prepend('!'), '<p class="a b" title="t">!one <b>two</b></p>'],
    ['before', c.before('!'), `!${P}`],
    ['after', after('!'), `${P}!`],
    ['wrap', c.wrap(h('div.w')), `<div class="w">${P}</div>`],
    [
      'setAttr',
      setAttr({ title: undefined, class: null, hidden: true, 'data-n': 0 }),
      '<p title="t" hidden data-n="0">one <b>two</b></p>',
    ],
    ['setAttr with a function', setAttr('TITLE', (old) => `${old}!`), '<p class="a b" title="t!">one <b>two</b></p>'],
    ['removeAttr', c.removeAttr('class', 'title'), '<p>one <b>two</b></p>'],
    ['addClass', addClass('b c', false), '<p class="a b c" title="t">one <b>two</b></p>'],
    ['removeClass', c.removeClass('a', 'b'), '<p title="t">one <b>two</b></p>'],
    ['replaceText', c.replaceText('o', '$&'), '<p class="a b" title="t">$&amp;ne <b>tw$&amp;</b></p>'],
    [
      'replaceText with a function',
      c.replaceText(/t(w)/, (_, w) => h('i', w)),
      '<p class="a b" title="t">one <b><i>w</i>o</b></p>',
    ],
    ['when', c.when((p) => c.getAttr(p, 'title') === 'x', remove(), c.unwrap()), 'one <b>two</b>'],
    ['element', c.element((p) => p.tagName), 'p'],
    ["a user's step", (items) => [items, [items]], P + P],
    ['a falsy step', false, P],
  ])('%s', (_, step, expected) => expect(fill(P, [['p', step], null])).toBe(expected))

  test('replaceText matches across the line breaks of a mock-up, and warns if it matches nothing', () => {
    const seen = warnings()
    expect(fill('<p>on August\n   24</p>', [['p', c.replaceText('August 24', 'May 1')]])).toBe('<p>on May 1</p>')
    expect(seen).toEqual([])
    fill('<p>on June 2</p>', [['p', c.replaceText('August 24', 'May 1')]])
    expect(seen[0][0]).toContain('matches no text')
  })

  test('content(undefined) keeps the sample and warns once per rule', () => {
    const seen = warnings()
    const page = template(parseHtml('<p>a</p><p>b</p>'), () => [['p', content(undefined)]])
    expect([toHtml(page()), toHtml(page())]).toEqual(['<p>a</p><p>b</p>', '<p>a</p><p>b</p>'])
    expect(seen).toHaveLength(1)
    expect(seen[0][0]).toMatch(/rules\.test\.js:\d+.*sample/)
  })

  test("a step's second argument has the original element and its place", () => {
    const tell = (_, { original, index, count }) => `${c.textOf(original)}${index}/${count} `
    expect(fill('<ul><li>a</li><li>b</li></ul><ol><li>c</li></ol>', [['li', content('x'), tell]])).toBe(
      '<ul>a0/2 b1/2 </ul><ol>c0/1 </ol>',
    )
  })

  test.each([
    [() => content({ title: 'x' }), /an object with title[^]*post\.data\.title/],
    [() => content(Promise.resolve()), /a promise[^]*await/],
    [() => content(() => 'x'), /a function[^]*Call it/],
    [() => content({ type: 'raw', value: '<b>' }), /Expected content/],
    [() => fill('<p></p>', [['p', 'x']]), /A step must be a function[^]*content\(value\)/],
    [() => fill('<p></p>', ['p', remove()]), /needs a list around it/],
    [() => fill('<p></p>', [['p', async () => 'x']]), /a promise/],
    [() => fill('<img>', [['img', content('x')]]), /<img> cannot hold content/],
    [() => c.rename('a b'), /tag name/],
    [() => setAttr('a="', 'x'), /attribute name/],
    [() => template('layouts/a.html', []), /must be a tree/],
  ])('a wrong use says what to write: %#', (use, message) => expect(use).toThrow(message))
})

describe('the laws of rules', () => {
  test('selectors never see what a rule inserted', () => {
    const rules = [
      ['p', append(h('a')), after(h('a'))],
      ['a', addClass('x')],
    ]
    expect(fill('<p></p><a></a>', rules)).toBe('<p><a></a></p><a></a><a class="x"></a>')
    expect(fill('<p><a></a></p>', [['p', append(h('a')), within([['a', addClass('x')]])]])).toBe(
      '<p><a class="x"></a><a></a></p>',
    )
  })

  test('selectors see what a rule took away', () => {
    expect(
      fill('<p class="a"><b></b></p>', [
        ['p', c.removeClass('a')],
        ['.a b', content('x')],
      ]),
    ).toBe('<p><b>x</b></p>')
  })

  test('inner elements go first', () => {
    expect(
      fill('<p><b>a</b></p>', [
        ['p', c.text()],
        ['b', content('x')],
      ]),
    ).toBe('x')
  })

  test('rules on one element run in order, on what is left of it', () => {
    expect(
      fill('<p></p>', [
        ['p', content('a')],
        ['p', append('b')],
      ]),
    ).toBe('<p>ab</p>')
    expect(
      fill('<p></p>', [
        ['p', remove()],
        ['p', c.replace('x')],
      ]),
    ).toBe('')
    expect(
      fill('<p></p>', [
        ['p', c.wrap('div')],
        ['p', addClass('x')],
      ]),
    ).toBe('<div class="x"><p></p></div>')
    expect(
      fill('<p></p>', [
        ['p', after(h('hr'))],
        ['p', addClass('x')],
      ]),
    ).toBe('<p class="x"></p><hr>')
  })

  test('a dead selector is an error at its line, with a suggestion', () => {
    const rules = [
      ['h1', content('a')],
      ['.titel', content('b')],
    ]
    expect(() => fill('<h1></h1><p class="title"></p>', rules)).toThrow(
      /rules\.test\.js:\d+:\d+ {2}`\.titel` matches nothing[^]*\['\.titel'.*\n.*\^\nDid you mean `\.title`/,
    )
  })

  test.each([
    ['.body', '.post-body'],
    ['body > p', 'body p'],
    ['#post-body', '.post-body'],
    ['div.post-body.wide p', 'div.post-body p'],
  ])('for %s it suggests %s', (dead, meant) => {
    expect(() => fill('<body><div class="post-body"><p>', [[dead]])).toThrow(`Did you mean \`${meant}\``)
  })

  test('nested rules are matched inside their element alone', () => {
    expect(() => fill('<p></p><a></a>', [['p', within([['a', remove()]])]])).toThrow(/matches outside that element/)
    expect(fill('<p></p><p id="b"></p>', [['#b', within([['p', content('x')]])]])).toBe('<p></p><p id="b">x</p>')
  })

  test('optional and transform accept no match', () => {
    expect(fill('<p></p>', [[optional('a'), remove()]])).toBe('<p></p>')
    expect(
      toHtml(
        c.transform(h('p'), [
          ['a', remove()],
          ['p', within([['b', remove()]])],
        ]),
      ),
    ).toBe('<p></p>')
  })

  test('a layout never changes, and a page shares what no rule touched', () => {
    const layout = parseHtml('<header><a></a></header><main></main>')
    expect(template(layout, [['main', content('x')]])().children[0]).toBe(layout.children[0])
    expect(() => template(layout, [['main', ([main]) => main.children.push(h('b'))]])()).toThrow(TypeError)
    expect(toHtml(layout)).toBe('<header><a></a></header><main></main>')
  })
})

describe('repeat', () => {
  const each = (items, options) => repeat(items, (item, index) => [['a', content([item, index])]], options)

  test('copies the first sample and drops the others, in each parent', () => {
    const list = '<ul><li id="h"></li><li class="r"><a>1</a></li><li class="r x"><a>2</a></li></ul>'
    const made = '<ul><li id="h"></li><li class="r"><a>p0</a></li><li class="r"><a>q1</a></li></ul>'
    expect(fill(list + list, [['.r', each(new Set(['p', 'q']))]])).toBe(made + made)
    expect(fill(list, [['.r', each([])]])).toBe('<ul><li id="h"></li></ul>')
  })

  test('keeps the space between inline samples', () => {
    expect(fill('<p><a>1</a> <a>2</a> <a>3</a>.</p>', [['a', each(['p', 'q'])]])).toBe('<p><a>p0</a> <a>q1</a>.</p>')
  })

  test('counts included siblings as part of each sample', () => {
    const rules = [
      [
        'dt',
        repeat(
          ['a', 'b'],
          (item) => [
            [':scope', content(item)],
            ['dd', content(item + item)],
          ],
          { including: 'dd, hr' },
        ),
      ],
      ['hr', addClass('x')],
    ]
    expect(fill('<dl><dt>1</dt><dd>1</dd><hr><dt>2</dt><dd>2</dd><p></p><hr></dl>', rules)).toBe(
      '<dl><dt>a</dt><dd>aa</dd><hr class="x"><dt>b</dt><dd>bb</dd><hr class="x"><p></p><hr class="x"></dl>',
    )
    expect(() => fill('<p><a></a></p>', [['p', each(['a'], { including: 'hr' })]])).toThrow('`hr` matches nothing')
  })

  test('works with the rules before it, inside it and after it', () => {
    const rules = [
      ['li', addClass('a'), each(['p', 'q'])],
      ['li', addClass('b')],
      ['a', setAttr('rel', 'x')],
    ]
    expect(fill('<li><a></a></li>', rules)).toBe(
      '<li class="a b"><a rel="x">p0</a></li><li class="a b"><a rel="x">q1</a></li>',
    )
  })

  test('nests, and a template may call itself', () => {
    const menu = template(parseHtml('<ul><li><a></a></li></ul>'), (items) => [
      [
        'li',
        repeat(items, ([name, inner]) => [[':scope', inner && append(menu(inner)), within([['a', content(name)]])]]),
      ],
    ])
    expect(toHtml(menu([['a', [['b']]], ['c']]))).toBe(
      '<ul><li><a>a</a><ul><li><a>b</a></li></ul></li><li><a>c</a></li></ul>',
    )
  })

  test("a template's copies can be told apart by a later template", () => {
    const list = template(parseHtml('<ul><li><a>x</a></li></ul>'), [['li', repeat([1, 2], () => [])]])()
    expect(toHtml(template(list, [['li:last-child a', content('y')]])())).toBe(
      '<ul><li><a>x</a></li><li><a>y</a></li></ul>',
    )
  })
})

test('a template takes a fragment, and any number of arguments', () => {
  const layout = parseHtml('<!doctype html><title>t</title><nav><b>0</b></nav>')
  const nav = template(layout, 'nav', (...args) => [
    [':scope', addClass('n')],
    ['b', content(args)],
  ])
  expect(toHtml(nav(1, 2, 3, 4, 5, 6))).toBe('<nav class="n"><b>123456</b></nav>')
  expect(toHtml(template(layout, 'nav')())).toBe('<nav><b>0</b></nav>')
  expect(() => template(layout, 'nva', [])).toThrow('Did you mean `nav`')
})
