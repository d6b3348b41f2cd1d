import { content, redirects, remove, repeat, setAttr, view } from 'creasework'
import chapterLayout from '../layouts/chapter.html'
import contentsLayout from '../layouts/docs.html'
import { chapters } from './content.js'
import { frame, link, prose, teaser } from './parts.js'

export default [
  view({
    url: '/docs/',
    layout: contentsLayout,
    rules: [
      ...frame('/docs/', { title: 'Manual', description: 'A tutorial, and the reference of Creasework.' }),
      ['.teaser', repeat(chapters, teaser)],
    ],
  }),
  view({
    pages: chapters,
    layout: chapterLayout,
    rules: (chapter) => {
      const index = chapters.indexOf(chapter)
      const [prev, next] = [chapters[index - 1], chapters[index + 1]]
      const sections = chapter.headings.filter(({ depth }) => depth === 2)
      return [
        ...frame(chapter.url, chapter.data),
        ['h1', content(chapter.data.title)],
        ['.lede', content(chapter.data.description)],
        ['.prose', content(prose(chapter.body))],
        ['.toc', sections.length < 2 && remove()],
        ['.toc li', repeat(sections, ({ id, text }) => [['a', link(`#${id}`, text)]])],
        ['a[rel=prev]', prev ? link(prev.url, prev.data.title) : remove()],
        ['a[rel=next]', next ? link(next.url, next.data.title) : remove()],
        [
          '.sidebar li',
          repeat(chapters, ({ url, data }) => [
            ['a', link(url, data.title), setAttr('aria-current', url === chapter.url && 'page')],
          ]),
        ],
      ]
    },
  }),
  redirects({ '/manual/': '/docs/' }),
]
