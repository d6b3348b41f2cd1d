import { after, content, feed, h, paginate, remove, repeat, setAttr, view } from 'creasework'
import list from '../layouts/index.html'
import article from '../layouts/post.html'
import { dateline, frame, site } from './frame.js'
import { authorOf, coverOf, feedUrl, pages, posts, summaryOf, tags, tagsOf, warnsOfNoTitle } from './posts.js'
import { bodyOf, checkTitle, titleOf } from './titles.js'

const newest = posts.slice(0, 20).map((post) => ({ ...post, data: { ...post.data, title: titleOf(post) } }))

/** The list of all posts, and one for each tag. */
const lists = [{ name: undefined, url: '/', items: posts }, ...tags].flatMap(({ name, url, items }) =>
  paginate(items, { url, size: 10 }).map((page) => ({ ...page, tag: name })),
)

export default [
  view({
    pages: lists,
    layout: list,
    rules: (page) => [
      ...frame([page.tag, page.number > 1 && `Page ${page.number}`].filter(Boolean).join(' · '), page.url),
      ['h1', content(page.tag ?? site.name)],
      ['.tagline', site.description && !page.tag ? content(site.description) : remove()],
      [
        '.teaser',
        repeat(page.items, (post) => [
          dateline(post.date),
          ['h2 a', content(titleOf(post)), setAttr('href', post.url)],
          ['.summary', content(summaryOf(post))],
        ]),
      ],
      ['a[rel=prev]', page.prev ? setAttr('href', page.prev) : remove()],
      ['a[rel=next]', page.next ? setAttr('href', page.next) : remove()],
      ['.pager', page.count === 1 && remove()],
    ],
  }),

  view({
    pages: [...posts, ...pages],
    layout: article,
    rules: (post) => {
      const [title, author, image] = [titleOf(post), authorOf(post), coverOf(post)]
      return [
        ...frame(title, post.url, { description: summaryOf(post), image, date: post.date, author }),
        dateline(post.date),
        ['h1', content(title), warnsOfNoTitle && checkTitle(post), after(author && h('p.tagline', `By ${author}`))],
        ['.prose', content([image && h('img', { src: image, alt: '' }), bodyOf(post)])],
        ['.tags li', repeat(tagsOf(post), ({ name, url }) => [['a', content(name), setAttr('href', url)]])],
        ['.tags', tagsOf(post).length === 0 && remove()],
      ]
    },
  }),

  feed({ url: feedUrl, title: site.name, description: site.description, entries: newest }),
]
