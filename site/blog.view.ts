import { content, feed, paginate, remove, repeat, setAttr, transform, view } from 'creasework'
import listLayout from '../layouts/blog.html'
import postLayout from '../layouts/post.html'
import { posts, tags, type Post } from './content.js'
import { dated, link, sharedParts, teaser } from './parts.js'
import { rules as proseRules } from './prose.js'

const tagLinks = (shown: typeof tags, here?: string) =>
  repeat(shown, ({ url, name }) => [['a', link(url, name), setAttr('aria-current', url === here && 'true')]])

const list = (title: string, url: string, items: Post[]) =>
  view({
    pages: paginate(items, { url, size: 4 }),
    layout: listLayout,
    rules: (page) => [
      ...sharedParts(page.url, {
        title: page.number > 1 ? `${title}, page ${page.number}` : title,
        description: 'Short recipes for Creasework.',
      }),
      ['h1', content(title)],
      ['.tags li', tagLinks(tags, url)],
      ['.teaser', repeat(page.items, (post) => [...teaser(post), ['time', dated(post)]])],
      ['a[rel=prev]', page.prev ? setAttr('href', page.prev) : remove()],
      ['a[rel=next]', page.next ? setAttr('href', page.next) : remove()],
      ['.pager', page.count === 1 && remove()],
    ],
  })

export default [
  list('Blog', '/blog/', posts),
  ...tags.map((tag) => list(`Posts about ${tag.name}`, tag.url, tag.items)),
  view({
    pages: posts,
    layout: postLayout,
    rules: (post) => [
      ...sharedParts(post.url, post.data, post.date),
      ['h1', content(post.data.title)],
      ['time', dated(post)],
      ['.lede', content(post.data.description)],
      ['.tags li', tagLinks(tags.filter((tag) => tag.items.includes(post)))],
      // Here and not on the collection, or the feed would get the copy buttons.
      ['.prose', content(transform(post.body, proseRules))],
    ],
  }),
  feed({ url: '/feed.xml', title: 'Creasework', home: '/blog/', language: 'en', entries: posts }),
]
