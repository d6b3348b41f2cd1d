import { collection, content, formatDate, paginate, remove, repeat, replaceText, setAttr, view } from 'creasework'
import type { Entry, Rules } from 'creasework'
import about from '../layouts/about.html'
import home from '../layouts/index.html'
import article from '../layouts/post.html'

const posts = await collection('posts')

const shared = (title: string): Rules => [
  ['title', content(title)],
  ['.nav-item:has([href="post.html"], [href="contact.html"])', remove()],
]
const byline = (selector: string, post: Entry): Rules => [
  [`${selector} a`, content(post.data.author ?? 'Node.js'), setAttr('href', null)],
  [selector, replaceText(/\w+ \d+, 2023/, formatDate(post.date))],
]

export default [
  view({
    pages: posts,
    layout: article,
    rules: (post) => [
      ...shared(post.data.title),
      ...byline('.meta', post),
      ['h1', content(post.data.title)],
      ['.subheading', content(post.data.category ?? null)],
      ['article .col-md-10', content(post.body)],
    ],
  }),
  view({
    pages: paginate(posts, { url: '/', size: 10 }),
    layout: home,
    rules: (page) => [
      ...shared('Node.js blog'),
      [
        '.post-preview',
        repeat(
          page.items,
          (post) => [
            [':scope > a', setAttr('href', post.url)],
            ['.post-title', content(post.data.title)],
            ['.post-subtitle', content(post.data.category ?? null)],
            ...byline('.post-meta', post),
          ],
          { including: 'hr' },
        ),
      ],
      ['.btn-primary', page.next ? setAttr('href', page.next) : remove()],
    ],
  }),
  view({ url: '/about/', layout: about, rules: shared('About') }),
]
