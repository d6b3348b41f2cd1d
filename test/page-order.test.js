import { expect, test } from 'vitest'
import { blog, post, viewOf } from './support/blog.js'

const POSTS = 600
const LISTS = 200
const idOf = (index) => `p${1000 + index}`

const VIEWS = `let count = 0
const next = () => String(++count)
const posts = await c.collection('posts', {
  components: { use: () => h('output', next()) },
  rules: [['em', c.element(() => h('output', next()))]],
})
const lists = Array.from({ length: ${LISTS} }, (_, index) => ({ url: \`/lists/\${index}/\` }))
export default [
  view({ pages: posts, layout, rules: ({ body }) => [['.body', content(body)]] }),
  view({ pages: lists, layout, rules: () => [['.body', content(h('output', next()))]] }),
  view({ url: '/count.txt', render: () => String(count) }),
]`

test('components and rules that keep state give the same bytes with any number of workers', async () => {
  const posts = Array.from({ length: POSTS }, (_, index) => [
    `data/posts/${idOf(index)}.md`,
    post('Title', ':::use\n:::\n\n*Stressed*'),
  ])
  const gone = { 'data/posts/a.md': null, 'data/posts/b.md': null }
  const project = blog({ ...gone, ...Object.fromEntries(posts), 'site/blog.view.ts': viewOf(VIEWS) })
  const alone = await project.build({ workers: 0 })
  const countsIn = (path) => Array.from(alone[path].matchAll(/<output>(\d+)/g), ([, count]) => Number(count)).sort()
  expect(countsIn(`posts/${idOf(0)}/index.html`)).toEqual([1, 2])
  expect(countsIn(`posts/${idOf(POSTS - 1)}/index.html`)).toEqual([2 * POSTS - 1, 2 * POSTS])
  expect(countsIn('lists/0/index.html')).toEqual([2 * POSTS + 1])
  expect(alone['count.txt']).toBe(String(2 * POSTS + LISTS))

  for (const workers of [1, 3]) {
    const files = await project.build({ workers })
    expect(Object.keys({ ...alone, ...files }).filter((path) => files[path] !== alone[path])).toEqual([])
  }
})
