import { h, parseXml, toXml, update } from 'creasework'
import { xpath } from 'creasework/xpath'
import { expect, test } from 'vitest'

const AB = '<xml><a/><b/></xml>'
const run = (record, xml = AB) => toXml(update(parseXml(xml), record).tree)

test.each([
  ['forEachPair', (u) => u.forEachPair(u.select('a, b'), ['d', 'e'], u.rename), '<xml><d/><e/></xml>'],
  [
    'mapForEach',
    (u) => u.mapForEach({ id: 'id0', value: 456 }, (key, value) => u.setAttr('a', key, value)),
    '<xml><a id="id0" value="456"/><b/></xml>',
  ],
  ['mapForEach on a Map', (u) => u.mapForEach(new Map([['a', 'c']]), u.rename), '<xml><c/><b/></xml>'],
  ['apply', (u) => u.apply(u.rename, ['a', 'c']), '<xml><c/><b/></xml>'],
  ['forEach', (u) => u.forEach(['a', 'b'], u.remove), '<xml/>'],
  ['a swap', (u) => [u.rename('a', 'b'), u.rename('b', 'a')], '<xml><b/><a/></xml>'],
  [
    'inserts',
    (u) => [u.append('a', 1), u.append('a', 2), u.prepend('a', 0), u.before('a', 'x'), u.after('a', 'y')],
    '<xml>x<a>012</a>y<b/></xml>',
  ],
  ['siblings of a removed node', (u) => [u.remove('a'), u.after('a', h('c'))], '<xml><c/><b/></xml>'],
  ['a replacement and a removal', (u) => [u.replace('a', h('c')), u.remove('a')], '<xml><c/><b/></xml>'],
  ['a new content and an insert', (u) => [u.content('a', 'x'), u.append('a', h('c'))], '<xml><a>x</a><b/></xml>'],
  ['selectors that see the old tree', (u) => [u.append('a', h('c')), u.rename('c', 'd')], '<xml><a><c/></a><b/></xml>'],
])('%s', (_, record, expected) => expect(run(record)).toBe(expected))

test('output holds items as they were', () => {
  const { tree, output } = update(parseXml('<r><price>1</price><price>2</price></r>'), (u) => {
    u.remove('price')
    u.content('price', 'gone')
    u.output(['Prices deleted.', u.select('price')[0]])
  })
  expect([toXml(tree), output[0], toXml(output[1])]).toEqual(['<r/>', 'Prices deleted.', '<price>1</price>'])
})

test('cache shows the output, and clears it if asked', () => {
  const seen = []
  const { output } = update(parseXml(AB), (u) => {
    u.output(1)
    seen.push(u.cache(), u.cache(true), u.cache())
    u.output(2)
  })
  expect([seen, output]).toEqual([[[1], [1], []], [2]])
})

test('XPath names attributes and text', () => {
  expect(run((u) => [u.remove(xpath('@id')), u.replace(xpath('text()'), 'y')], '<a id="1" b="2">x</a>')).toBe(
    '<a b="2">y</a>',
  )
})

test('a node that stands in two places can be changed in one', () => {
  const shared = h('i')
  expect(toXml(update(h('p', shared, shared), (u) => u.rename(u.select('i')[1], 'b')).tree)).toBe('<p><i/><b/></p>')
})

test.each([
  [(u) => [u.rename('a', 'c'), u.rename('a', 'd')], /two renames/],
  [(u) => [u.replace('a', 'c'), u.replace('a', 'd')], /two replacements/],
  [(u) => [u.content('a', 'c'), u.content('a', 'd')], /two new contents/],
  [(u) => [u.setAttr('a', 'x', 1), u.setAttr('a', 'x', 2)], /two values/],
  [(u) => [u.remove('a'), u.remove(h('a'))], /another tree/],
  [(u) => [u.remove('a'), JSON.parse('')], /JSON/],
  [async (u) => u.remove('a'), /cannot be async/],
])('a conflict or a throw changes nothing: %#', (record, message) => {
  const tree = parseXml(AB)
  expect(() => update(tree, record)).toThrow(message)
  expect(toXml(tree)).toBe(AB)
})
