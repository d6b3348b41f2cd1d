import * as c from 'creasework'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { pageOf, Project } from './support/project.js'

const { addClass, content, optional, parseHtml, remove, repeat, setAttr, template, toHtml, within } = c
const fill = (markup, rules) => toHtml(template(parseHtml(markup), rules)())
const node = (title, ...children) => ({ title, children })
const TREE = [node('A', node('A1', node('A1x')), node('A2')), node('B')]
const children = (item) => item.children
const titled = (item) => [['a', content(item.title)]]
const nested = (items = TREE, rules = titled, options = {}) => repeat(items, rules, { children, ...options })

const LIST = '<ul><li><a>One</a><ul><li><a>Inner</a></li></ul></li></ul>'
const listOf = (items) =>
  `<ul>${items.map((item) => `<li><a>${item.title}</a>${item.children.length > 0 ? listOf(item.children) : ''}</li>`).join('')}</ul>`

describe('samples', () => {
  test.each([
    ['one sample', LIST],
    [
      'several, at both levels',
      '<ul><li><a>1</a><ul><li><a>2</a></li><li><a>3</a></li></ul></li><li><a>4</a></li></ul>',
    ],
    ['three levels', '<ul><li><a>1</a><ul><li><a>2</a><ul><li><a>3</a></li></ul></li></ul></li></ul>'],
    ['a first sample with no nested one', '<ul><li><a>1</a></li><li><a>2</a><ul><li>3</li></ul></li><li></li></ul>'],
    ['two that nest', '<ul><li><a>1</a><ul><li></li></ul></li><li><b>2</b><ol><li></li></ol></li></ul>'],
  ])('%s', (_, markup) => {
    expect(fill(markup, [['li', nested()]])).toBe(listOf(TREE))
    expect(fill(`<nav>${markup}</nav>`, [['nav > ul > li', nested()]])).toBe(`<nav>${listOf(TREE)}</nav>`)
    expect(toHtml(c.transform(c.html(markup), [['li', nested()]]))).toBe(listOf(TREE))
  })

  test('any tree comes out as a recursive function writes it, also after other rules and in a pipeline', () => {
    const { forest } = fc.letrec((tie) => ({
      forest: fc.oneof({ maxDepth: 5 }, fc.constant([]), fc.array(tie('item'), { maxLength: 4 })),
      item: fc.record({ title: fc.stringMatching(/^[a-z]{1,4}$/), children: tie('forest') }),
    }))
    const layout = parseHtml(LIST)
    const plain = template(layout, (items) => [['li', nested(items)]])
    const changed = template(layout, (items) => [
      ['a', content('x')],
      ['li', setAttr('id', null), nested(items)],
    ])
    const sample = c.at('ul:not(li ul) > li')(layout)
    fc.assert(
      fc.property(forest, (items) => {
        expect(toHtml(plain(items))).toBe(listOf(items))
        expect(toHtml(changed(items))).toBe(listOf(items))
        expect(`<ul>${toHtml(nested(items)(sample))}</ul>`).toBe(listOf(items))
      }),
      { seed: 12 },
    )
  })

  test('each list that the selector matches is filled', () => {
    expect(fill(LIST + LIST, [['li', nested()]])).toBe(listOf(TREE).repeat(2))
  })

  test('the space between samples is kept at each level', () => {
    const markup = '<ul>\n<li><a></a><ul>\t<li></li>\t<li></li> </ul></li>\n<li></li>\n</ul>'
    expect(fill(markup, [['li', nested([node('A', node('1'), node('2')), node('B')])]])).toBe(
      '<ul>\n<li><a>A</a><ul>\t<li><a>1</a></li>\t<li><a>2</a></li> </ul></li>\n<li><a>B</a></li>\n</ul>',
    )
  })

  test('what stands beside the nested samples stays, and goes with their parent', () => {
    const markup = '<ul><li class="i"><a></a><ul><li class="i"></li><li>All</li><li class="i"></li></ul></li></ul>'
    expect(fill(markup, [['.i', nested([node('A', node('1'))])]])).toContain(
      '<a>A</a><ul><li class="i"><a>1</a></li><li>All</li></ul>',
    )
  })

  test('a sample that holds its children itself stays when there are none', () => {
    expect(fill('<div><a></a><div>Inner</div><hr></div>', [['div', nested([node('A', node('1'))])]])).toBe(
      '<div><a>A</a><div><a>1</a><hr></div><hr></div>',
    )
  })

  test.each([
    ['dt', 'dd'],
    ['.top > dt', '.top > dd'],
  ])('%s including %s', (selector, including) => {
    const inner = '<dl><dt>2</dt><dd>2</dd><dt>3</dt><dd>3</dd></dl>'
    const markup = `<dl class="top"><dt>1</dt><dd><a></a>${inner}</dd><dt>4</dt><dd>4</dd></dl>`
    const rules = (item) => [['dt, a', content(item.title)]]
    expect(fill(markup, [[selector, nested([node('A', node('1')), node('B')], rules, { including })]])).toBe(
      '<dl class="top"><dt>A</dt><dd><a>A</a><dl><dt>1</dt><dd><a>1</a></dd></dl></dd><dt>B</dt><dd><a>B</a></dd></dl>',
    )
  })

  test('an included sibling that is the parent of the nested samples goes when there are none', () => {
    const markup = '<nav><a>1</a><div><a>2</a></div></nav>'
    expect(fill(markup, [['a', nested([node('A', node('1')), node('B')], titled, { including: 'div' })]])).toBe(
      '<nav><a>A</a><div><a>1</a></div><a>B</a></nav>',
    )
  })
})

describe("an item's rules", () => {
  test('get the items in reading order, with their index among their siblings', () => {
    const seen = []
    fill(LIST, [['li', nested(TREE, (item, index) => (seen.push(`${item.title} ${index}`), []))]])
    expect(seen).toEqual(['A 0', 'A1 0', 'A1x 0', 'A2 1', 'B 1'])
  })

  test('see neither the nested samples nor the children', () => {
    const markup = '<ul><li><a></a><ul><li><b></b></li></ul></li></ul>'
    expect(() => fill(markup, [['li', nested(TREE, () => [['b', remove()]])]])).toThrow('`b` matches nothing')
    const rules = (item) => [
      [':scope', within(titled(item))],
      ['ul', within([[optional('li, a'), remove()]])],
    ]
    expect(fill(markup, [['li', nested(TREE, rules)]])).toBe(listOf(TREE))
  })

  test("may change the children's list, and leave no trace where there is none", () => {
    const rules = (item) => [...titled(item), ['ul', addClass(item.title), c.wrap('div')]]
    expect(fill(LIST, [['li', nested([node('A', node('1'))], rules)]])).toBe(
      '<ul><li><a>A</a><div><ul class="A"><li><a>1</a></li></ul></div></li></ul>',
    )
  })

  test('may repeat something else', () => {
    const rules = (item) => [['a', repeat([1, 2], (n) => [[':scope', content(item.title + n)]])]]
    expect(fill(LIST, [['li', nested([node('A', node('B'))], rules)]])).toBe(
      '<ul><li><a>A1</a><a>A2</a><ul><li><a>B1</a><a>B2</a></li></ul></li></ul>',
    )
  })
})

describe('data', () => {
  test.each([undefined, null, false, new Set()])('%s is no children', (none) => {
    expect(fill(LIST, [['li', nested([{ title: 'A', children: none }])]])).toBe(listOf([node('A')]))
  })

  test('an item may stand in two places', () => {
    const shared = node('S', node('T'))
    const items = [node('A', shared), shared]
    expect(fill(LIST, [['li', nested(items)]])).toBe(listOf(items))
  })

  test('250 levels are written', () => {
    const deep = Array.from({ length: 250 }).reduce((inner) => [node('x', ...inner)], [])
    expect(fill(LIST, [['li', nested(deep)]])).toBe(listOf(deep))
  })

  const circle = node('Loop')
  circle.children.push(node('Inner', circle))
  test.each([
    ['a circle', () => nested([circle]), 'go round in a circle: "Loop" is inside itself'],
    ['no end', () => nested(TREE, titled, { children: () => [node('x')] }), 'nest more than 250 levels deep'],
    ['a name', () => nested(TREE, titled, { children: 'children' }), 'must be a function, not the string "children"'],
    ['a promise', () => nested(TREE, titled, { children: async () => [] }), 'a list from `children`, not a promise'],
  ])('%s is an error', (_, step, message) => {
    expect(() => fill(LIST, [['li', step()]])).toThrow(message)
  })
})

describe('on page after page', () => {
  test('a template gives what a new one would, whatever it was given before', () => {
    const word = fc.constantFrom('a', 'b')
    const STEPS = [
      (value) => content(value),
      (value) => content([value]),
      (value) => content(c.h(value === 'a' ? 'i' : 'b')),
      (value) => content(c.html(`<i>${value}</i>`)),
      (value) => c.element(addClass('x', value)),
      (value) => content(value === 'a' ? c.keep : null),
      (value) => setAttr('id', value),
      (value) => setAttr({ [value]: true }),
      (value) => setAttr('id', () => value),
      (value) => addClass(value),
      (value) => c.removeClass(value),
      (value) => c.rename(value),
      (value) => (value === 'a' ? remove() : c.unwrap()),
      (value) => value === 'a' && c.removeAttr('class'),
      (value) => c.when(value === 'a', addClass('x')),
      (value) => c.chain(addClass('x'), content(value)),
      (value) => within([[':scope', setAttr('title', value)]]),
      (value) => (items) => [items, value],
    ]
    const rule = fc.tuple(fc.constantFrom('a', 'ul', ':scope'), fc.nat(STEPS.length - 1), word)
    const { forest } = fc.letrec((tie) => ({
      forest: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('item'), { maxLength: 3 })),
      item: fc.record({ rules: fc.array(rule, { maxLength: 2 }), children: tie('forest') }),
    }))
    const make = () =>
      template(parseHtml(LIST.replace('<a>', '<a class="a b">')), (items, changed) => {
        let rank = 0
        const rules = (item) => {
          const isChanged = rank++ === changed
          return item.rules.map(([selector, step, value]) => [selector, STEPS[step](isChanged ? 'a' : value)])
        }
        return [changed > 3 && ['a', addClass(`c${changed}`)], ['li', nested(items, rules)]]
      })
    const used = make()
    fc.assert(
      fc.property(forest, fc.array(fc.nat(5), { minLength: 4 }), (items, pages) => {
        for (const page of pages) expect(toHtml(used(items, page))).toBe(toHtml(make()(items, page)))
      }),
      { seed: 12, numRuns: 200 },
    )
  })

  test.each([
    ['plain steps', content],
    ['functions', (title) => c.element(content(title))],
  ])('the rules are asked for each time, and a copy that %s leave the same is used again', (_, step) => {
    const seen = []
    const page = template(parseHtml(LIST), (current) => [
      ['li', nested(TREE, (item) => (seen.push(item), [['a', step(item.title), item === current && addClass('on')]]))],
    ])
    const [first, second] = [page(), page(TREE[1])].map((tree) => tree.children[0].children)
    expect(seen).toHaveLength(10)
    expect(second[0]).toBe(first[0])
    expect(toHtml(second[1])).toBe('<li><a class="on">B</a></li>')
  })

  test("URLs get the base, a relative one starts at each page's entry, and a broken link is reported", async () => {
    const names = ['a', 'b', 'c', 'd']
    const project = new Project({
      ...Object.fromEntries(
        names.flatMap((name) => ['index.md', 'notes.txt'].map((file) => [`data/docs/${name}/${file}`, name])),
      ),
      'layouts/page.html': pageOf(LIST),
      'site/page.view.ts': `import { collection, repeat, setAttr, view } from 'creasework'
import layout from '../layouts/page.html'
const items = [{ url: '/docs/a/', children: [{ url: 'notes.txt' }] }, { url: '/gone/' }]
export default view({ pages: await collection('docs'), layout, rules: () => [
  ['li', repeat(items, ({ url }) => [['a', setAttr('href', url)]], { children: (item) => item.children })],
] })`,
    })
    const files = await project.build({}, { base: '/b/' })
    for (const name of names) {
      const [page, notes] = Array.from(
        files[`docs/${name}/index.html`].matchAll(/href="\/b\/(.*?)"/g),
        (match) => match[1],
      )
      expect([page, files[notes]]).toEqual(['docs/a/', name])
    }
    expect(project.log).toContain('/gone/')
  })
})

test('a nested sample that another rule removed is an error', () => {
  expect(() =>
    fill(LIST, [
      ['li ul', remove()],
      ['li', nested()],
    ]),
  ).toThrow('has lost the <li> inside it to another rule')
})

test('a sample with none inside it is an error that names the rule and the mock-up', async () => {
  const project = new Project({
    'layouts/page.html': pageOf('<ul>\n<li>One</li></ul>'),
    'site/page.view.ts': `import { repeat, view } from 'creasework'
import layout from '../layouts/page.html'
export default view({ url: '/', layout, rules: [
  ['li', repeat([1], () => [], { children: () => [] })],
] })`,
  })
  expect(await project.failure()).toMatch(
    /page\.view\.ts:4:\d+ .*the sample <li> of layouts\/page\.html:5 has no <li> inside it/,
  )
})
