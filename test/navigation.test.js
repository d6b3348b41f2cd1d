import { collection, localize, navigation, nestHeadings } from 'creasework'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Project } from './support/project.js'

const entry = (id, data = {}) => ({ id, url: `/docs/${id}/`.replace(/_?index\/$/, ''), data })
const shape = (items) =>
  items.map(({ title, children }) => (children.length > 0 ? `${title}(${shape(children)})` : title)).join(', ')
const shapeOf = (...entries) => shape(navigation(entries).items)
const titles = (items) => items.map(({ title }) => title)

/** The collection of some files, given by their front matter. */
function entriesOf(files) {
  const texts = Object.entries(files).map(([name, fields]) => [`docs/${name}`, `---\n${fields}\n---\n## Text\n`])
  return collection(new Project(Object.fromEntries(texts)).path('docs'), {
    url: ({ slug }) => (slug ? `/docs/${slug}/` : '/docs/'),
  })
}

describe('navigation', () => {
  const FILES = {
    'index.md': 'title: Welcome',
    'about.md': 'title: About',
    'guide/_index.md': 'title: Guide\nWeight: "1"',
    'guide/b.md': 'title: 1.10\norder: 2',
    'guide/a.md': 'title: Zebra\nORDER: -1.5',
    'guide/deep_end/first-steps.md': 'draft: false',
    'api/README.md': 'title: API\norder: 3',
    'api/call/index.md': 'Title: 404',
  }

  test('nests a real folder', async () => {
    const entries = await entriesOf(FILES)
    const { items, trail, prev, next } = navigation(entries)
    expect(shape(items)).toBe('Welcome, Guide(Zebra, 1.10, Deep end(First steps)), API(404), About')
    expect(items[0].entry).toBe(entries.find(({ id }) => id === 'index'))
    const [, folder, page] = trail('/docs/guide/deep_end/first-steps/')
    expect(folder).toEqual({ title: 'Deep end', url: undefined, entry: undefined, children: [page] })
    expect(titles([prev(page.url), next(page.url), next('/docs/guide/b/')])).toEqual(['1.10', 'API', 'First steps'])
    expect([prev('/docs/'), next('/docs/about/')]).toEqual([undefined, undefined])
  })

  test.each([
    ['a README gives way to an index', ['a/index', 'a/README'], 'A(README)'],
    ['a file beside its folder is its index', ['a', 'a/readme', 'a/b'], 'A(B, Readme)'],
    ['the top README comes first', ['a', 'README'], 'Home, A'],
    ['numbers count', ['part-10', 'Part-9', 'part-09a', 'part'], 'Part, Part 9, Part 09a, Part 10'],
    ['case and accents do not', ['zoo', 'Éclair', 'eel', 'Ant', 'ärger'], 'Ant, Ärger, Éclair, Eel, Zoo'],
    ['names that objects have are names', ['__proto__/constructor', 'toString'], 'Proto(Constructor), ToString'],
    ['nothing', [], ''],
  ])('%s', (_, ids, expected) => {
    expect(shapeOf(...ids.map((id) => entry(id)))).toBe(expected)
  })

  test('`order` beats `weight`, 0 is a number, and the top index may have an order too', () => {
    const entries = [entry('a'), entry('index', { order: 10 }), entry('b', { order: 9, weight: -1 })]
    expect(shapeOf(...entries, entry('c', { order: '', weight: 0 }))).toBe('C, B, Home, A')
  })

  test('an order that is no number is a warning at its line', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const entries = await entriesOf({ 'a.md': 'title: A\norder: first', 'b.md': 'order: 2' })
    expect(shapeOf(...entries)).toBe('B, A')
    expect(warn.mock.calls.join()).toMatch(/a\.md:3.*`order`: it must be a number, not the string "first"/)
  })

  test.each(['/docs/é/', '/docs/é', '/docs/%C3%A9/', '/docs/e\u0301/index.html', '/docs/é/?a#b'])('finds %s', (url) => {
    expect(titles(navigation([entry('é'), entry('index')]).trail(url))).toEqual(['É'])
  })

  test.each(['/nowhere/', '', '#top', 'https://example.com/'])('knows nothing of "%s"', (url) => {
    const { trail, prev, next } = navigation([{ url: '/' }, entry('a')])
    expect([trail(url), prev(url), next(url)]).toEqual([[], undefined, undefined])
  })

  test('items with no id nest by their URLs', () => {
    expect(shapeOf({ url: '/a/b.html', title: 'Bee' }, { url: '/a/' }, { url: '/' })).toBe('Home, A(Bee)')
  })

  test('a translation stands where its original does, and leads to pages of its own language', async () => {
    const files = {
      'index.md': 'title: Home',
      'index.de.md': 'title: Start',
      'guide/index.md': 'title: Guide',
      'de/guide/index.md': 'title: Anleitung',
      'guide/a.md': 'title: Untranslated',
    }
    const pages = localize(await entriesOf(files), ['en', 'de'])
    expect(shapeOf(...pages.filter(({ lang }) => lang === 'de'))).toBe('Start, Anleitung(Untranslated)')
    const { next, trail } = navigation(pages)
    expect(trail('/de/docs/guide/a/').map(({ url }) => url)).toEqual(['/de/docs/guide/', '/de/docs/guide/a/'])
    expect(next('/docs/guide/a/')).toBeUndefined()
  })

  test('reads no body', () => {
    const refuse = { enumerable: true, get: () => expect.unreachable() }
    expect(shapeOf(Object.defineProperties(entry('a'), { headings: refuse, body: refuse, excerpt: refuse }))).toBe('A')
  })

  test('every page is in the tree once, whatever the order of the list, and `next` leads through all', () => {
    const name = fc.constantFrom('a', 'b', 'B', 'c1', 'c01', 'index', '_index', 'README')
    const id = fc.array(name, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/'))
    const data = fc.record({ order: fc.nat(2), title: fc.constantFrom('x', 'X', 7) }, { requiredKeys: [] })
    const list = fc.uniqueArray(fc.tuple(id, data), { selector: ([each]) => entry(each).url, minLength: 1 })
    const pagesIn = (items) => items.flatMap((item) => [...(item.url ? [item] : []), ...pagesIn(item.children)])
    fc.assert(
      fc.property(list, (pairs) => {
        const entries = pairs.map((pair) => entry(...pair))
        const { items, trail, prev, next } = navigation(entries)
        expect(navigation(entries.toReversed()).items).toEqual(items)
        const pages = pagesIn(items)
        expect(pages.map(({ url }) => url).sort()).toEqual(entries.map(({ url }) => url).sort())
        pages.forEach((page, index) => {
          expect(prev(page.url)).toBe(pages[index - 1])
          expect(next(page.url)).toBe(pages[index + 1])
          expect(trail(page.url).at(-1)).toBe(page)
          trail(page.url).forEach((item, depth, all) => expect(all[depth - 1]?.children ?? items).toContain(item))
        })
      }),
      { seed: 12 },
    )
  })

  test.each([
    [() => navigation(Promise.resolve([])), /not a promise[^]*await/],
    [() => navigation([{ id: 'a' }]), 'needs a `url`, and this one is an object with id'],
    [() => navigation([]).next(entry('a')), 'next() needs a URL, not an object'],
    [() => nestHeadings(entry('a')), 'needs a list of headings'],
    [() => nestHeadings(['a']), 'needs a number as its `depth`'],
  ])('refuses %s', (call, message) => {
    expect(call).toThrow(message)
  })
})

describe('nestHeadings', () => {
  test.each([
    ['', ''],
    ['2332', '2(3, 3), 2'],
    ['2434', '2(4, 3(4))'],
    ['43123', '4, 3, 1(2(3))'],
  ])('%s', (depths, expected) => {
    const headings = Array.from(depths, (title) => Object.freeze({ depth: Number(title), title }))
    expect(shape(nestHeadings(headings))).toBe(expected)
  })

  test("takes an entry's headings", async () => {
    const [{ headings }] = await entriesOf({ 'a.md': 'title: A' })
    expect(nestHeadings(headings)).toEqual([{ depth: 2, id: 'text', text: 'Text', children: [] }])
  })
})
