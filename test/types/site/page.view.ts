import {
  collection,
  content,
  feed,
  optional,
  paginate,
  remove,
  repeat,
  setAttr,
  taxonomy,
  view,
  when,
} from 'creasework'
import type { Rules } from 'creasework'
import layout from '../layouts/page.html'

const posts = await collection('posts')
const shared: Rules = [['title', content('Shared')]]

export const unused = () => [
  feed({ url: '/feed.xml', title: 'Feed', entries: posts }),
  taxonomy(posts, (post) => post.data.tags),
]

export default view({
  pages: paginate(posts, { url: '/', size: 10 }),
  layout,
  rules: (page) => [
    ...shared,
    ['#top', content(page.number), page.count > 1 && remove(), when((element) => element.tagName === 'p', remove())],
    [
      '.teaser',
      repeat(page.items, (post) => [
        ['a:not(.any)', content([post.data.title, post.data.stars]), setAttr('href', post.url)],
      ]),
    ],
    [optional('nav'), (items) => items],
  ],
})
