import { join, relative } from 'node:path'
import { content, formatDate, markCurrent, nestHeadings, remove, repeat, setAttr, view, within } from 'creasework'
import type { NavigationItem } from 'creasework'
import layout from '../layouts/page.html'
import { docs, nav, site } from './content.js'
import { frame, linkTo, summaryOf } from './frame.js'

const root = join(import.meta.dirname, '..')
const nested = { children: <Item>(item: { children: Item[] }) => item.children }
const editUrl = (file: string) => site.editUrl + encodeURI(relative(root, file).replaceAll('\\', '/'))

const neighbour = (item?: NavigationItem) =>
  item
    ? within([
        ['a', setAttr('href', item.url)],
        ['span', content(item.title)],
      ])
    : remove()

/** The top groups are open, and so are those on the way to the current page. */
const sidebar = (trail: NavigationItem[]) =>
  repeat(
    nav.items,
    (item) => [
      // Unlike `markCurrent`, this step is the same on most pages, so a large sidebar's items are made once.
      ['a', item.url ? linkTo(item) : remove(), setAttr('aria-current', item === trail.at(-1) && 'page')],
      ['summary span', content(item.title)],
      ['details', item.children.length ? setAttr('open', trail.includes(item) || nav.items.includes(item)) : remove()],
    ],
    nested,
  )

export default view({
  pages: docs,
  layout,
  rules: ({ url, file, data, body, headings, updated }) => {
    const trail = nav.trail(url)
    const here = trail.at(-1)
    const outline = nestHeadings(headings.filter(({ depth }) => depth === 2 || depth === 3))
    return [
      ...frame(here?.title, data.description),
      ['.sidebar > ul > li', sidebar(trail)],
      ['.crumb', repeat(trail, (item) => [['a', linkTo(item), markCurrent(url)]])],
      ['h1', content(here?.title)],
      ['.lede', data.description ? content(data.description) : remove()],
      ['.prose', content(body)],
      [
        '.subpages li',
        repeat(here?.children, (item) => [
          ['a', linkTo(item)],
          ['p', summaryOf(item)],
        ]),
      ],
      ['.subpages', !here?.children.length && remove()],
      ['.edit', site.editUrl ? setAttr('href', editUrl(file)) : remove()],
      updated ? ['.updated time', content(formatDate(updated)), setAttr('datetime', updated)] : ['.updated', remove()],
      ['[rel=prev]', neighbour(nav.prev(url))],
      ['[rel=next]', neighbour(nav.next(url))],
      [
        '.outline > ul > li',
        repeat(outline, ({ id, text }) => [['a', setAttr('href', `#${id}`), content(text)]], nested),
      ],
      ['.outline, .outline-button', outline.length === 0 && remove()],
    ]
  },
})
