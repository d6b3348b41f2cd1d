import { content, formatDate, markCurrent, nestHeadings, redirects, remove, repeat, setAttr, view } from 'creasework'
import chapterLayout from '../layouts/chapter.html'
import contentsLayout from '../layouts/docs.html'
import { chapters, contents } from './content.js'
import { frame, link, teaser } from './parts.js'

const EDIT_URL = 'https://example.com/creasework/edit/main/docs/'

const inOrder = contents.items.flatMap(({ entry }) => entry ?? [])
const neighbour = (item?: { url?: string; title: string }) => (item?.url ? link(item.url, item.title) : remove())

export default [
  view({
    url: '/docs/',
    layout: contentsLayout,
    rules: [
      ...frame('/docs/', { title: 'Manual', description: 'A tutorial, and the reference of Creasework.' }),
      ['.teaser', repeat(inOrder, teaser)],
    ],
  }),
  view({
    pages: chapters,
    layout: chapterLayout,
    rules: ({ id, url, data, body, headings, updated }) => {
      const outline = nestHeadings(headings.filter(({ depth }) => depth <= 3))
      return [
        ...frame(url, data),
        ['h1', content(data.title)],
        ['.lede', content(data.description)],
        ['.prose', content(body)],
        ['.toc', outline.length < 2 && remove()],
        [
          '.toc > ul > li',
          repeat(outline, (heading) => [['a', link(`#${heading.id}`, heading.text)]], {
            children: (heading) => heading.children,
          }),
        ],
        ['.edit', setAttr('href', `${EDIT_URL}${id}.md`)],
        updated ? ['time', setAttr('datetime', updated), content(formatDate(updated))] : ['.updated', remove()],
        ['a[rel=prev]', neighbour(contents.prev(url))],
        ['a[rel=next]', neighbour(contents.next(url))],
        ['.sidebar li', repeat(inOrder, (chapter) => [['a', link(chapter.url, chapter.data.title), markCurrent(url)]])],
      ]
    },
  }),
  redirects({ '/manual/': '/docs/' }),
]
